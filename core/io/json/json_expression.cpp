#include "io/json/json_expression.h"

#include <QJsonArray>
#include <QJsonObject>

namespace quarbor {
namespace {

using zinc::Expr;

Expr expressionOfObject(const QJsonObject& object) {
    using enum Expr::Kind;
    if (object.size() == 1 && object["set"].isArray()) {
        Expr set{Set, "{"};
        for (const QJsonValue member : object["set"].toArray())
            set.items.push_back(member.isArray()
                                    ? Expr{Binary, "..", {expressionOfJson(member[0]), expressionOfJson(member[1])}}
                                    : expressionOfJson(member));
        return set;
    }
    // A member of an enum is {"e": "Day"}, {"c": "On", "e": {"e": "Day"}} or {"e": "Seat", "i": 3}.
    if (object.size() == 1 && object["e"].isString())
        return expressionOfJson(object["e"]);
    if (object.size() == 2 && object["c"].isString() && object.contains("e"))
        return {Call, object["c"].toString().toStdString(), {expressionOfJson(object["e"])}};
    if (object.size() == 2 && object["e"].isString() && object.contains("i"))
        return {Call, "to_enum", {expressionOfJson(object["e"]), expressionOfJson(object["i"])}};
    Expr record{Record};
    for (auto field = object.constBegin(); field != object.constEnd(); ++field)
        record.items.push_back({Keyed, {}, {{Name, field.key().toStdString()}, expressionOfJson(field.value())}});
    return record;
}

} // namespace

zinc::Expr expressionOfJson(const QJsonValue& value) {
    using enum Expr::Kind;
    if (value.isObject())
        return expressionOfObject(value.toObject());
    if (value.isArray()) {
        Expr array{Array, "["};
        for (const QJsonValue entry : value.toArray())
            array.items.push_back(expressionOfJson(entry));
        return array;
    }
    if (value.isString())
        return value == "_" ? Expr{Anonymous} : Expr{Name, value.toString().toStdString()};
    if (value.isBool())
        return {.kind = Boolean, .number = value.toBool() ? 1 : 0};
    if (!value.isDouble())
        return {Absent};
    // toInteger() gives its default for a number that is not whole.
    if (value.toInteger(0) != value.toInteger(1))
        return {OtherLiteral, value.toVariant().toString().toStdString()};
    return {.kind = Integer, .number = value.toInteger()};
}

} // namespace quarbor
