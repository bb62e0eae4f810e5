#pragma once

#include "model/model.h"

#include <QJsonObject>
#include <QPointF>
#include <QStringList>
#include <QVariant>

#include <functional>

namespace quarbor {

/// Which pairs of values a constraint on two variables allows.
struct AllowedPairs {
    /// The values of the first variable, and those of the second.
    QVariantList rows, columns;
    /// Row by row.
    QList<bool> isAllowed;
};

/// A JSON problem while the user draws it. It holds the file's own objects and changes only what is edited, so
/// anything that the editor has no control for is written back as it was read. It is cheap to copy.
///
/// Its variables are always valid, but a constraint may have a fault, as when its expression is only half typed.
/// Functions that refuse something throw InputError, whose message is a cause without a place.
class Drawing {
public:
    static constexpr int mostVariables = 200;
    static constexpr int mostConstraints = 2000;
    /// The most values along one side of the grid of allowed pairs.
    static constexpr int mostValuesInGrid = 30;

    Drawing() = default;
    /// Reads a JSON model of the kind `csp`. An error names the field.
    explicit Drawing(std::string_view fileText);
    bool operator==(const Drawing&) const = default;

    /// The content of its file.
    std::string text() const;
    /// For each constraint, what is wrong with it, or an empty string.
    QStringList faults() const;

    QString title() const { return header_["name"].toString(); }
    void setTitle(const QString& typed);

    int variableCount() const { return countOf(variables_); }
    QString nameOf(int variable) const;
    QString valuesOf(int variable) const;
    QPointF placeOf(int variable) const { return places_[variable]; }
    QList<QPointF> outlineOf(int variable) const;
    /// The new variable is the last. It gets a free name, and the values of the variable before it.
    void addVariable(QPointF place);
    /// Also renames it in the constraints and the objective.
    void rename(int variable, const QString& typed);
    /// Also drops the rows of tables that have a value which is gone.
    void setValues(int variable, const QString& typed);
    void move(int variable, QPointF place);
    /// Also removes the constraints on it, except that an `alldifferent` goes on among the others.
    void removeVariable(int variable);

    int constraintCount() const { return countOf(constraints_); }
    QString typeOf(int constraint) const { return constraints_[constraint]["type"].toString(); }
    /// The variables that it mentions, each once.
    QList<int> scopeOf(int constraint) const;
    /// What it says, such as "WA ≠ NT".
    QString wordsOf(int constraint) const;
    /// The name that the user gave it, if any.
    QString givenNameOf(int constraint) const { return constraints_[constraint]["name"].toString(); }
    /// Nothing for a type that an expression cannot state, such as a table.
    std::optional<QString> expressionOf(int constraint) const;
    /// Nothing unless it only compares two variables.
    std::optional<Relation> relationOf(int constraint) const;
    /// The constraint must be on two variables. One that has a fault allows no pair.
    AllowedPairs pairsOf(int constraint) const;
    /// The expression that compares two variables.
    QString comparison(int left, Relation relation, int right) const;

    /// The new constraint is the last.
    void addConstraint(const QString& expression);
    void setGivenName(int constraint, const QString& typed);
    /// Each of these two replaces what the constraint says, and keeps its name.
    void setExpression(int constraint, const QString& expression);
    void setPairs(int constraint, const AllowedPairs& pairs);
    void removeConstraint(int constraint) { constraints_.removeAt(constraint); }

private:
    int findVariable(const QString& name) const;
    /// Whether some domain lists the name.
    bool isValue(const QString& name) const;
    /// Passes every name in the constraint that may be a variable's through `change`.
    QJsonObject withNamesChanged(QJsonObject constraint, const std::function<QString(const QString&)>& change) const;
    void placeVariables(const Model& model);
    /// Whether its name only repeats what it says, as "WA ≠ NT" does. Such a name must not outlast an edit.
    bool isNamedByItsWords(int constraint) const;
    void replaceConstraint(int constraint, QJsonObject stated);
    /// What sentences call a table on two variables that has no name. Empty for any other constraint.
    QString nameOfPairs(int constraint) const;
    QJsonObject rootWith(const QList<QJsonObject>& constraints) const;

    /// Everything in the file's object but its variables and constraints.
    QJsonObject header_{{"kind", "csp"}, {"name", "My problem"}};
    QList<QJsonObject> variables_, constraints_;
    QList<QPointF> places_;
    /// Whether the user has added or moved a variable. Until then, places that the file lacked are not written to it,
    /// so that the network goes on being laid out automatically.
    bool writesPlaces_ = false;
    std::string comments_;
};

} // namespace quarbor
