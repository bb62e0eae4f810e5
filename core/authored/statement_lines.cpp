#include "authored/statement_lines.h"

#include "authored/line_difference.h"
#include "authored/statements.h"
#include "zinc/program.h"

#include <algorithm>

namespace quarbor {
namespace {

Interval linesSpannedBy(const zinc::Expr& expression) {
    return {expression.span.first.first, expression.span.last.first};
}

Interval linesOfInstance(const Model& model, ConstraintId id) {
    const int first = model.constraints[id].line;
    const WrittenInstance* instance = instanceOf(model, id);
    // The expression of an instance that lies inside a predicate is in the predicate's lines, and not in the statement.
    return instance != nullptr && linesSpannedBy(*instance->expression).min == first
               ? linesSpannedBy(*instance->expression)
               : Interval{first, first};
}

/// The smallest loop, conjunction or single demand in the expression that covers the line.
const zinc::Expr& demandAround(const zinc::Expr& expression, int line) {
    using Kind = zinc::Expr::Kind;
    std::span<const zinc::Expr> parts;
    if (expression.is(Kind::Comprehension))
        parts = std::span(expression.items).first(1);
    else if (expression.is(Kind::Binary, "/\\") || expression.is(Kind::Call, "forall"))
        parts = expression.items;
    for (const zinc::Expr& part : parts)
        if (linesSpannedBy(part).contains(line))
            return demandAround(part, line);
    return expression;
}

/// The statement's lines without their indentation. It is empty if the model has no source for them.
std::vector<std::string_view> trimmedLinesOf(const Model& model, const Statement& statement) {
    if (!model.sources)
        return {};
    for (const SourceFile& file : *model.sources) {
        if (!statement.isIn(file.path.substr(file.path.rfind('/') + 1)))
            continue;
        std::vector<std::string_view> lines = sourceLinesOf(file.text);
        lines.resize(statement.lastLine);
        lines.erase(lines.begin(), lines.begin() + statement.line - 1);
        for (std::string_view& line : lines)
            line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
        return lines;
    }
    return {};
}

} // namespace

std::vector<ConstraintId> constraintsOnLine(const Model& model, const Statement& statement, int line) {
    const auto meeting = [&](Interval lines) {
        std::vector<ConstraintId> found = statement.constraints;
        std::erase_if(found, [&](ConstraintId id) { return !linesOfInstance(model, id).meets(lines); });
        return found;
    };
    if (std::vector<ConstraintId> own = meeting({line, line}); !own.empty())
        return own;
    if (!model.program || statement.item == none)
        return statement.constraints;
    const Interval around = linesSpannedBy(demandAround(model.program->items()[statement.item].declared.value, line));
    return around.contains(line) ? meeting(around) : statement.constraints;
}

int lineInOtherVersion(const Model& model, const Statement& statement, int line, const Model& otherModel,
                       const Statement& otherStatement) {
    const std::vector<std::string_view> before = trimmedLinesOf(model, statement);
    const std::vector<std::string_view> after = trimmedLinesOf(otherModel, otherStatement);
    const int offset = line - statement.line;
    // A difference would take a line that changed places with another for one that was deleted.
    if (offset < countOf(before) && std::ranges::count(before, before[offset]) == 1 &&
        std::ranges::count(after, before[offset]) == 1)
        return otherStatement.line + static_cast<int>(std::ranges::find(after, before[offset]) - after.begin());
    const int moved = lineAfterEdit(hunksBetween(before, after), offset);
    return moved == none ? none : std::min(otherStatement.line + moved, otherStatement.lastLine);
}

} // namespace quarbor
