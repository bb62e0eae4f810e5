#include "io/json/drawing.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "filter/descriptor.h"
#include "io/input_error.h"
#include "io/json/expression_text.h"
#include "io/json/json_array.h"
#include "io/json/json_model.h"
#include "io/json/kind_readers.h"
#include "io/json/typed_domain.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

/// In the order of Relation.
const QStringList typedRelations{"=", "!=", "<", "<=", ">", ">="};
const QStringList objectiveKeys{"minimize", "maximize"};

/// A name as the reader understands it.
QString tidyName(const QString& name) {
    return name.normalized(QString::NormalizationForm_C).trimmed();
}

/// Throws unless the reader would take the text as a name.
QString checkedName(const QString& typed) {
    return QString::fromStdString(JsonField::of(typed).name());
}

QString linearExpression(const QJsonObject& linear) {
    const QJsonArray names = linear["vars"].toArray();
    std::array<QStringList, 2> sides;
    for (int term = 0; term < names.size(); ++term) {
        const qint64 factor = linear["coefficients"][term].toInteger();
        sides[factor < 0 ? 1 : 0] << (std::abs(factor) == 1 ? QString() : QString::number(std::abs(factor)) + u'*') +
                                         nameInExpression(tidyName(names[term].toString()));
    }
    const qint64 constant = linear["rhs"].toInteger();
    if (linear["rhs"].isString())
        sides[1] << inMarks(linear["rhs"].toString(), u'"');
    else if (constant != 0 || sides[1].isEmpty())
        sides[1] << QString::number(constant);
    const auto sumOf = [](const QStringList& terms) {
        return terms.isEmpty() ? QStringLiteral("0") : terms.join(" + ").replace(" + -", " - ");
    };
    return sumOf(sides[0]) + u' ' + linear["op"].toString() + u' ' + sumOf(sides[1]);
}

} // namespace

Drawing::Drawing(std::string_view fileText) : header_(parseJson(fileText).toObject()), comments_(commentsOf(fileText)) {
    const JsonField root = JsonField::of(header_);
    root["kind"].choice({"csp"}, "kind");
    const auto objectsUnder = [&](const char* key, int most) {
        const QJsonArray list = header_.take(key).toArray();
        if (list.size() > most)
            throw InputError(fmt::format("it has {} {}, and a drawing may have at most {}", groupedText(list.size()),
                                         key, groupedText(most)));
        QList<QJsonObject> objects;
        for (const QJsonValue item : list)
            objects << item.toObject();
        return objects;
    };
    variables_ = objectsUnder("variables", mostVariables);
    constraints_ = objectsUnder("constraints", mostConstraints);
    placeVariables(checkCsp(root).model);
    for (int constraint = 0; constraint < constraintCount(); ++constraint)
        if (givenNameOf(constraint) == nameOfPairs(constraint))
            constraints_[constraint].remove("name");
}

/// A variable that has no place goes to the middle of its outline, or else onto a circle below those that have one.
void Drawing::placeVariables(const Model& model) {
    constexpr double spacing = 100;
    places_.resize(variableCount());
    QList<int> unplaced;
    double bottom = 0;
    for (int x = 0; x < variableCount(); ++x) {
        const QList<QPointF> corners = outlineOf(x);
        if (const auto spot = model.spots.find(x); spot != model.spots.end())
            places_[x] = {spot->second.x, spot->second.y};
        else if (!corners.isEmpty())
            places_[x] = std::accumulate(corners.begin(), corners.end(), QPointF()) / countOf(corners);
        else
            unplaced << x;
        bottom = std::max(bottom, places_[x].y());
    }
    const double radius = std::max(spacing, spacing * countOf(unplaced) / (2 * std::numbers::pi));
    for (int step = 0; step < unplaced.size(); ++step) {
        const double angle = 2 * std::numbers::pi * step / countOf(unplaced);
        places_[unplaced[step]] = {radius * std::sin(angle), bottom + spacing + (radius * (1 - std::cos(angle)))};
    }
}

QJsonObject Drawing::rootWith(const QList<QJsonObject>& constraints) const {
    QJsonArray variables;
    for (int x = 0; x < variableCount(); ++x) {
        QJsonObject variable = variables_[x];
        if (writesPlaces_)
            variable["at"] = QJsonArray{places_[x].x(), places_[x].y()};
        variables.append(variable);
    }
    QJsonObject root = header_;
    root["variables"] = variables;
    root["constraints"] = arrayOf(constraints, std::identity());
    return root;
}

std::string Drawing::text() const {
    QList<QJsonObject> named = constraints_;
    for (int constraint = 0; constraint < constraintCount(); ++constraint)
        if (const QString name = nameOfPairs(constraint); givenNameOf(constraint).isEmpty() && !name.isEmpty())
            named[constraint]["name"] = name;
    return problemFileText(rootWith(named), comments_);
}

QStringList Drawing::faults() const {
    QStringList causes;
    // Each message starts with the path of its field, which means nothing in a drawing.
    for (const std::string& fault : checkCsp(JsonField::of(rootWith(constraints_))).faults)
        causes << QString::fromStdString(fault).section(QStringLiteral(": "), 1);
    return causes;
}

void Drawing::setTitle(const QString& typed) {
    header_["name"] = typed.trimmed().isEmpty() ? QString() : checkedName(typed);
}

QString Drawing::nameOf(int variable) const {
    return tidyName(variables_[variable]["name"].toString());
}

QString Drawing::valuesOf(int variable) const {
    return typedTextOf(variables_[variable]["domain"]);
}

QList<QPointF> Drawing::outlineOf(int variable) const {
    QList<QPointF> corners;
    for (const QJsonValue corner : variables_[variable]["outline"].toArray())
        corners << QPointF(corner[0].toDouble(), corner[1].toDouble());
    return corners;
}

int Drawing::findVariable(const QString& name) const {
    for (int x = 0; x < variableCount(); ++x)
        if (nameOf(x) == name)
            return x;
    return none;
}

bool Drawing::isValue(const QString& name) const {
    return std::ranges::any_of(variables_, [&](const QJsonObject& x) { return domainHolds(x["domain"], name); });
}

QJsonObject Drawing::withNamesChanged(QJsonObject constraint,
                                      const std::function<QString(const QString&)>& change) const {
    if (constraint.value("type") == "expression") {
        QString text;
        for (const ExpressionPiece& piece : expressionPieces(constraint.value("text").toString())) {
            const bool mayBeVariable = !piece.name.isEmpty() && !(piece.prefersValue() && isValue(piece.name));
            const QString changed = mayBeVariable ? change(piece.name) : piece.name;
            text += changed == piece.name ? piece.written : nameInExpression(changed);
        }
        constraint["text"] = text;
        return constraint;
    }
    const auto changeEntry = [&](const QJsonValue& entry) {
        return entry.isString() ? QJsonValue(change(tidyName(entry.toString()))) : entry;
    };
    static const QStringList keysWithoutVariables{"type", "name", "op", "rhs", "values", "tuples"};
    for (const QString& key : constraint.keys())
        if (const QJsonValue field = constraint.value(key); !keysWithoutVariables.contains(key))
            constraint[key] = field.isArray() ? arrayOf(field.toArray(), changeEntry) : changeEntry(field);
    return constraint;
}

void Drawing::addVariable(QPointF place) {
    if (variableCount() == mostVariables)
        throw InputError(fmt::format("a drawing may have at most {} variables", mostVariables));
    constexpr int letters = 26;
    QString name = QStringLiteral("A");
    for (int number = 1; findVariable(name) != none || isValue(name); ++number)
        name = QChar('A' + (number % letters)) + (number < letters ? QString() : QString::number(number / letters));
    variables_ << QJsonObject{
        {"name", name}, {"domain", variables_.isEmpty() ? domainOfTyped("1..3") : variables_.back().value("domain")}};
    places_.emplace_back();
    move(variableCount() - 1, place);
}

void Drawing::rename(int variable, const QString& typed) {
    const QString old = nameOf(variable);
    const QString name = checkedName(typed);
    if (name == old)
        return;
    if (findVariable(name) != none)
        throw InputError(fmt::format("there is already a variable {}", inQuotes(name.toStdString())));
    // If one word named both a variable and a value, a constraint that mentions it could change its meaning.
    QList<QJsonObject> renamed;
    for (const QJsonObject& constraint : std::as_const(constraints_))
        renamed << withNamesChanged(constraint, [&](const QString& each) {
            if (each == name && isValue(name))
                throw InputError(fmt::format("a constraint uses {} as a value", inQuotes(name.toStdString())));
            return each == old ? name : each;
        });
    const Drawing before = *this;
    constraints_ = renamed;
    variables_[variable]["name"] = name;
    for (int constraint = 0; constraint < constraintCount(); ++constraint)
        if (before.isNamedByItsWords(constraint))
            setGivenName(constraint, wordsOf(constraint).left(limits::nameLength));
    for (const QString& key : objectiveKeys)
        if (tidyName(header_.value(key).toString()) == old)
            header_[key] = name;
}

void Drawing::setValues(int variable, const QString& typed) {
    const QJsonValue domain = domainOfTyped(typed);
    for (const QJsonValue value : domain.toArray())
        if (value.isString())
            checkedName(value.toString());
    variables_[variable]["domain"] = domain;
    for (QJsonObject& constraint : constraints_) {
        const qsizetype column = constraint.value("vars").toVariant().toStringList().indexOf(nameOf(variable));
        if (constraint.value("type") != "table" || column < 0)
            continue;
        QJsonArray rows;
        for (const QJsonValue row : constraint.value("tuples").toArray())
            if (domainHolds(domain, row[column]))
                rows.append(row);
        constraint["tuples"] = rows;
    }
}

void Drawing::move(int variable, QPointF place) {
    const auto kept = [](double along) { return std::clamp(std::round(along), -farthestSpot, farthestSpot); };
    places_[variable] = {kept(place.x()), kept(place.y())};
    writesPlaces_ = true;
}

void Drawing::removeVariable(int variable) {
    const QString name = nameOf(variable);
    for (int constraint = constraintCount() - 1; constraint >= 0; --constraint) {
        QList<int> others = scopeOf(constraint);
        if (!others.removeOne(variable))
            continue;
        if (typeOf(constraint) == u"alldifferent" && others.size() > 1)
            constraints_[constraint]["vars"] = arrayOf(others, [&](int x) { return nameOf(x); });
        else
            removeConstraint(constraint);
    }
    for (const QString& key : objectiveKeys)
        if (tidyName(header_.value(key).toString()) == name)
            header_.remove(key);
    variables_.removeAt(variable);
    places_.removeAt(variable);
}

QList<int> Drawing::scopeOf(int constraint) const {
    QList<int> scope;
    withNamesChanged(constraints_[constraint], [&](const QString& name) {
        if (const int x = findVariable(name); x != none && !scope.contains(x))
            scope << x;
        return name;
    });
    return scope;
}

QString Drawing::nameOfPairs(int constraint) const {
    const QJsonArray names = constraints_[constraint]["vars"].toArray();
    if (typeOf(constraint) != u"table" || names.size() != 2)
        return {};
    // Two of these fit within the limit on a name.
    constexpr int longest = 80;
    return QStringLiteral("the table of %1 and %2")
        .arg(names[0].toString().left(longest), names[1].toString().left(longest));
}

QString Drawing::wordsOf(int constraint) const {
    if (const std::optional<QString> expression = expressionOf(constraint))
        return shownExpression(*expression);
    if (QString name = nameOfPairs(constraint); !name.isEmpty())
        return name;
    QStringList names;
    for (const int x : scopeOf(constraint))
        names << nameOf(x);
    return QStringLiteral("%1(%2)").arg(typeOf(constraint), names.join(QStringLiteral(", ")));
}

std::optional<QString> Drawing::expressionOf(int constraint) const {
    const QJsonObject& stated = constraints_[constraint];
    if (stated["type"] == "expression")
        return stated["text"].toString();
    if (stated["type"] == "linear")
        return linearExpression(stated);
    if (stated["type"] != "alldifferent")
        return std::nullopt;
    QStringList names;
    for (const QJsonValue name : stated["vars"].toArray())
        names << nameInExpression(tidyName(name.toString()));
    return names.size() == 2 ? names.join(" != ") : QStringLiteral("alldifferent(%1)").arg(names.join(", "));
}

std::optional<Relation> Drawing::relationOf(int constraint) const {
    std::vector<ExpressionPiece> pieces = expressionPieces(expressionOf(constraint).value_or(QString()));
    std::erase_if(pieces, [](const ExpressionPiece& piece) { return piece.written.trimmed().isEmpty(); });
    const qsizetype relation = pieces.size() == 3 ? typedRelations.indexOf(pieces[1].inMiniZinc()) : -1;
    if (relation < 0 || scopeOf(constraint).size() != 2)
        return std::nullopt;
    return static_cast<Relation>(relation);
}

AllowedPairs Drawing::pairsOf(int constraint) const {
    const QList<int> scope = scopeOf(constraint);
    const Model plain = readCsp(JsonField::of(rootWith({})));
    const auto valuesJson = [&](VarId x) {
        const Variable& variable = plain.variables[x];
        if (variable.domain.size() > mostValuesInGrid)
            throw InputError(fmt::format("{} has more than {} values, which is too many for a grid of pairs",
                                         variable.name, mostValuesInGrid));
        return arrayOf(variable.domain.values(), [&](Value value) { return valueJson(plain, x, value); });
    };
    AllowedPairs pairs{valuesJson(scope[0]).toVariantList(), valuesJson(scope[1]).toVariantList(), {}};
    const JsonField alone = JsonField::of(rootWith({constraints_[constraint]}));
    const std::vector<Constraint> read =
        checkCsp(alone).faults.front().empty() ? readCsp(alone).constraints : std::vector<Constraint>();
    std::vector<Value> values(variableCount());
    for (const Value first : plain.variables[scope[0]].domain.values()) {
        for (const Value second : plain.variables[scope[1]].domain.values()) {
            values[scope[0]] = first;
            values[scope[1]] = second;
            pairs.isAllowed << (!read.empty() && Valuation{values}.satisfies(read.front().rule));
        }
    }
    return pairs;
}

QString Drawing::comparison(int left, Relation relation, int right) const {
    return nameInExpression(nameOf(left)) + u' ' + typedRelations[static_cast<int>(relation)] + u' ' +
           nameInExpression(nameOf(right));
}

void Drawing::addConstraint(const QString& expression) {
    if (constraintCount() == mostConstraints)
        throw InputError(fmt::format("a drawing may have at most {} constraints", groupedText(mostConstraints)));
    constraints_.emplace_back();
    setExpression(constraintCount() - 1, expression);
}

void Drawing::setGivenName(int constraint, const QString& typed) {
    if (typed.trimmed().isEmpty())
        constraints_[constraint].remove("name");
    else
        constraints_[constraint].insert("name", checkedName(typed));
}

bool Drawing::isNamedByItsWords(int constraint) const {
    return !givenNameOf(constraint).isEmpty() && givenNameOf(constraint) == wordsOf(constraint);
}

void Drawing::replaceConstraint(int constraint, QJsonObject stated) {
    if (const QString name = givenNameOf(constraint); !name.isEmpty() && !isNamedByItsWords(constraint))
        stated["name"] = name;
    constraints_[constraint] = std::move(stated);
}

void Drawing::setExpression(int constraint, const QString& expression) {
    replaceConstraint(constraint, {{"type", "expression"}, {"text", expression}});
}

void Drawing::setPairs(int constraint, const AllowedPairs& pairs) {
    QJsonArray tuples;
    for (int cell = 0; cell < pairs.isAllowed.size(); ++cell)
        if (pairs.isAllowed[cell])
            tuples.append(QJsonArray::fromVariantList(
                {pairs.rows[cell / pairs.columns.size()], pairs.columns[cell % pairs.columns.size()]}));
    const QJsonArray names = arrayOf(scopeOf(constraint), [&](int x) { return nameOf(x); });
    replaceConstraint(constraint, {{"type", "table"}, {"vars", names}, {"tuples", tuples}});
}

} // namespace quarbor
