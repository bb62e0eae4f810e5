#include "io/flatzinc/declared_domains.h"

#include "io/text/text.h"

#include <ranges>
#include <unordered_map>

namespace quarbor::flatzinc {

std::vector<ConstraintItem> domainConstraints(const Declaration& declared, Symbols& symbols, bool skipsRedundant) {
    if (!declared.isVariable || !declared.domain || declared.type != Declaration::Type::Int)
        return {};
    symbols.setLine(declared.line);
    const std::vector<Interval> runs = symbols.set(*declared.domain);
    const Expression self{.kind = Expression::Kind::Name, .name = declared.name};
    std::vector<ConstraintItem> items;
    const auto confine = [&](const Expression& entry) {
        items.push_back({declared.line,
                         {.kind = Expression::Kind::Call, .name = "set_in", .items = {entry, *declared.domain}},
                         {}});
    };
    if (declared.isArray) {
        for (const Expression& entry : symbols.items(self))
            if (!symbols.isWithin(symbols.operand(entry), runs))
                confine(entry);
    } else if (runs.empty() || (declared.value && !(skipsRedundant && symbols.isWithin(symbols.operand(self), runs)))) {
        confine(self);
    }
    return items;
}

void moveBoundsIntoDeclarations(Program& program) {
    std::unordered_map<std::string_view, Declaration*> defined;
    for (Declaration& declared : program.declarations)
        if (declared.isVariable && !declared.isArray && !declared.value && declared.type == Declaration::Type::Int)
            defined[declared.name] = &declared;
    std::erase_if(program.constraints, [&](const ConstraintItem& item) {
        const std::vector<Expression>& sides = item.call.items;
        const Expression* path = findAnnotation(item.annotations, "mzn_path");
        if (item.call.name != "int_le" || sides.size() != 2 || path == nullptr || path->items.empty() ||
            findAnnotation(item.annotations, "domain_change_constraint") == nullptr)
            return false;
        const bool isLower = sides[0].kind == Expression::Kind::Integer;
        const auto found = defined.find(sides[isLower ? 1 : 0].name);
        const std::vector<std::string_view> steps = split(path->items.front().name, ";");
        if (found == defined.end() || sides[isLower ? 0 : 1].kind != Expression::Kind::Integer ||
            std::ranges::none_of(steps | std::views::take(2),
                                 [](std::string_view step) { return step.ends_with("|vd"); }))
            return false;
        Expression range =
            found->second->domain.value_or(Expression{Expression::Kind::Range, -maxValue - 1, maxValue + 1});
        range.number = isLower ? std::max(range.number, sides[0].number) : range.number;
        range.end = isLower ? range.end : std::min(range.end, sides[1].number);
        if (range.kind != Expression::Kind::Range || range.number > range.end)
            return false;
        found->second->domain = range;
        return true;
    });
}

} // namespace quarbor::flatzinc
