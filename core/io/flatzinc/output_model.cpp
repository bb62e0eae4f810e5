#include "io/flatzinc/output_model.h"

#include "zinc/parser.h"

#include <QRegularExpression>

#include <algorithm>
#include <unordered_map>

namespace quarbor::flatzinc {
namespace {

bool isPlainNumber(const zinc::Expr& entry) {
    return (entry.is(zinc::Expr::Kind::Integer) || entry.is(zinc::Expr::Kind::Boolean)) &&
           std::abs(entry.number) <= maxValue;
}

/// A FlatZinc literal for a number or a plain list of numbers, which may stand in a call such as `array2d`.
std::optional<Expression> literalOf(const zinc::Expr& value) {
    if (isPlainNumber(value))
        return Expression{.number = value.number};
    if (value.is(zinc::Expr::Kind::Call) && value.text.starts_with("array") && !value.items.empty())
        return literalOf(value.items.back());
    if (!value.is(zinc::Expr::Kind::Array) || !std::ranges::all_of(value.items, isPlainNumber))
        return std::nullopt;
    Expression list{Expression::Kind::Array};
    for (const zinc::Expr& entry : value.items)
        list.items.push_back({.number = entry.number});
    return list;
}

Expression outputAnnotationFor(const Expression& literal) {
    if (literal.kind != Expression::Kind::Array)
        return {.kind = Expression::Kind::Name, .name = "output_var"};
    const Expression ranges{.kind = Expression::Kind::Array,
                            .items = {{Expression::Kind::Range, 1, countOf(literal.items)}}};
    return {.kind = Expression::Kind::Call, .name = "output_array", .items = {ranges}};
}

} // namespace

OutputModel::OutputModel(const std::string& text) {
    const std::vector<zinc::Token> tokens = zinc::tokensOf(text);
    for (const zinc::Tokens item : zinc::splitAt(tokens, ";"))
        if (!item.front().is("function") && !item.front().is("output"))
            program.add(zinc::parseItem(item));
    // The output item prints each variable in .dzn syntax, after a string such as "name = ".
    static const QRegularExpression shown(QStringLiteral(R"re([\[,]"('[^'\n]*'|[^\s"]+) = )re"));
    const QString all = QString::fromStdString(text);
    for (const QRegularExpressionMatch& match :
         shown.globalMatch(all, std::max<qsizetype>(0, all.indexOf(uR"(\"dzn\": )"))))
        if (std::string name = match.captured(1).remove(u'\'').toStdString(); program.declarationOf(name) != nullptr)
            shownNames.push_back(std::move(name));
}

void declareFixedVariables(Program& program, const OutputModel& output) {
    if (output.shownNames.empty())
        return;
    std::unordered_map<std::string_view, int> places;
    for (int place = 0; place < countOf(program.declarations); ++place)
        if (!program.declarations[place].name.starts_with("X_INTRODUCED_"))
            places[program.declarations[place].name] = place;
    for (const std::string& name : output.shownNames) {
        const zinc::Declaration& shown = output.program.declarationOf(name)->declared;
        const std::optional<Expression> literal = literalOf(shown.value);
        const bool isBoolean = shown.type.base == zinc::Type::Base::Bool;
        if (!literal || shown.type.isSet || (!isBoolean && shown.type.base != zinc::Type::Base::Int))
            continue;
        const bool isArray = literal->kind == Expression::Kind::Array;
        const std::string_view flatName = program.ownedTexts.emplace_back(zinc::spelledName(name));
        const auto [place, isNew] = places.try_emplace(flatName, countOf(program.declarations));
        if (isNew)
            program.declarations.push_back({0,
                                            isArray,
                                            true,
                                            isBoolean ? Declaration::Type::Bool : Declaration::Type::Int,
                                            {},
                                            flatName,
                                            {},
                                            literal});
        if (Declaration& declared = program.declarations[place->second];
            declared.isArray == isArray && declared.output() == nullptr)
            declared.annotations.push_back(outputAnnotationFor(*literal));
    }
}

} // namespace quarbor::flatzinc
