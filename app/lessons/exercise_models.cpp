#include "lessons/exercise_models.h"

#include "paint/figure.h"

#include <QObject>
#include <QStringList>

#include <numeric>

namespace quarbor {

Model randomVariables(Random& random, int count, int values, Interval sizes) {
    Model model;
    model.name = "Exercise";
    std::vector<Value> all(values);
    std::iota(all.begin(), all.end(), 1);
    for (int x = 0; x < count; ++x) {
        random.shuffle(all);
        model.addVariable(
            std::string(1, static_cast<char>('a' + x)),
            ValueSet::of({all.begin(), all.begin() + sizes.min + random.below(sizes.max - sizes.min + 1)}));
    }
    return model;
}

void addRandomComparisons(Random& random, Model& model, double chanceOfNone, double chanceOfOrder) {
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        for (VarId y = x + 1; y < countOf(model.variables); ++y) {
            if (random.chance(chanceOfNone))
                continue;
            const bool isOrder = random.chance(chanceOfOrder);
            model.addConstraint(Linear{{{1, x}, {-1, y}}, isOrder ? Relation::Less : Relation::NotEqual, 0},
                                model.variables[x].name + (isOrder ? " < " : " ≠ ") + model.variables[y].name);
        }
    }
}

QString domainsText(const Model& model) {
    QStringList all;
    for (const Variable& variable : model.variables) {
        QStringList values;
        for (const Value value : variable.domain.values())
            values << QString::number(value);
        all << QString(qtText(variable.name) + " ∈ {" + values.join(", ") + u'}').replace(u' ', QChar::Nbsp);
    }
    return all.join("; ") + u'.';
}

QString constraintsText(const Model& model) {
    QStringList labels;
    for (const Constraint& constraint : model.constraints)
        labels << qtText(constraint.label).replace(u' ', QChar::Nbsp);
    return QObject::tr("The constraints are %1.").arg(labels.join("; "));
}

void addRemovedValues(const Model& model, const Removal& removal, std::set<QString>& removed) {
    for (Value value = removal.gone.min; value <= removal.gone.max; ++value)
        removed.insert(qtText(model.variables[removal.variable].name) + u'=' + QString::number(value));
}

} // namespace quarbor
