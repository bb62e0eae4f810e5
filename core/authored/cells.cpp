#include "authored/cells.h"

#include <algorithm>
#include <set>

namespace quarbor {

bool isHelper(const Model& model, VarId x) {
    const Variable& variable = model.variables[x];
    return variable.isIntroduced && variable.cell == none && variable.domain.size() > 1 &&
           model.objective.value_or(Objective{}).variable != x;
}

const DeclaredVariable* findDeclared(const Model& model, std::string_view name) {
    const auto found = std::ranges::find(model.declared, name, &DeclaredVariable::name);
    return found == model.declared.end() ? nullptr : &*found;
}

const DeclaredVariable* declaredOf(const Model& model, int cell) {
    const auto endOf = [](const DeclaredVariable& each) { return each.shape.firstCell + each.shape.cellCount; };
    return cell == none ? nullptr : &*std::ranges::upper_bound(model.declared, cell, {}, endOf);
}

int authorsVariableCount(const Model& model) {
    const auto standsForItself = [](const Variable& each) { return !each.isIntroduced && each.cell == none; };
    return countOf(model.cells) + static_cast<int>(std::ranges::count_if(model.variables, standsForItself));
}

std::vector<VarId> userVariablesOf(const Model& model, const std::vector<ConstraintId>& constraints, Reach reach) {
    std::set<VarId> seen;
    for (std::vector<ConstraintId> waiting = constraints; !waiting.empty();) {
        const Scope scope = mentionedVariables(model.constraints[waiting.back()].rule);
        waiting.pop_back();
        for (const VarId x : scope) {
            const Variable& variable = model.variables[x];
            if (seen.insert(x).second && variable.definition != none &&
                (variable.cell == none || reach == Reach::Decisions))
                waiting.push_back(variable.definition);
        }
    }
    std::erase_if(seen, [&](VarId x) { return model.variables[x].isIntroduced && model.variables[x].cell == none; });
    return {seen.begin(), seen.end()};
}

std::vector<VarId> variablesOf(const Cell& cell) {
    std::vector<VarId> variables{cell.value.variable, cell.occurs.value_or(Operand{}).variable};
    for (const Cell::Member& member : cell.members)
        variables.push_back(member.isIn.variable);
    std::erase(variables, none);
    return variables;
}

std::string memberName(const Cell& set, Value member) {
    return memberText(set.type, member) + " in " + set.name;
}

zinc::Datum valueIn(const std::vector<Value>& solution, const Cell& cell) {
    const auto valueOf = [&](const Operand& each) {
        return each.variable == none ? each.constant : solution[each.variable];
    };
    if (cell.kind == Cell::Kind::Set) {
        std::vector<Interval> members;
        for (const Cell::Member& member : cell.members)
            if (valueOf(member.isIn) != 0)
                members.push_back({member.value, member.value});
        return zinc::Datum::set(std::move(members), cell.type);
    }
    if (cell.isOptional && valueOf(cell.occurs.value_or(cell.value)) == 0)
        return {zinc::Datum::Kind::Absent};
    return cell.kind == Cell::Kind::Boolean ? zinc::Datum::truth(valueOf(cell.value) != 0)
                                            : zinc::Datum::integer(valueOf(cell.value), cell.type);
}

zinc::Datum assembled(const CellShape& shape, const std::function<zinc::Datum(int cell)>& valueOfCell) {
    if (shape.kind == CellShape::Kind::Cell)
        return valueOfCell(shape.firstCell);
    std::vector<zinc::Datum> parts;
    parts.reserve(shape.partCount());
    for (int place = 0; place < shape.partCount(); ++place)
        parts.push_back(assembled(shape.part(place), valueOfCell));
    return shape.kind == CellShape::Kind::Array ? zinc::Datum::array(std::move(parts), shape.indexSets)
                                                : zinc::Datum::fields(std::move(parts), shape.fields);
}

zinc::Decisions unvaluedDecisionsOf(const Model& model) {
    return {[&model](const std::string& name) {
        const DeclaredVariable* declared = findDeclared(model, name);
        const auto placeholder = [&](int cell) {
            return zinc::Datum{zinc::Datum::Kind::Variable, cell, model.cells[cell].type};
        };
        return declared == nullptr ? zinc::Datum{} : assembled(declared->shape, placeholder);
    }};
}

} // namespace quarbor
