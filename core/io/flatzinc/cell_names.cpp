#include "io/flatzinc/cell_names.h"

#include "authored/cells.h"

#include <algorithm>

namespace quarbor::flatzinc {
namespace {

class CellNamer {
public:
    explicit CellNamer(Model& model) : model_(model) {}

    void nameCellsOf(const DeclaredVariable& declared) {
        for (int cell = declared.shape.firstCell; cell < declared.shape.firstCell + declared.shape.cellCount; ++cell) {
            nameValue(cell, declared);
            nameMembers(cell);
            namePresence(cell);
        }
    }

private:
    /// Null if the operand is a constant, or if an earlier cell has named its variable.
    Variable* takeUnnamed(const Operand& operand, int cell, const std::string& name) {
        if (operand.variable == none || model_.variables[operand.variable].cell != none ||
            model_.variables[operand.variable].claim)
            return nullptr;
        Variable& variable = model_.variables[operand.variable];
        variable.cell = cell;
        variable.name = variable.label = variable.shortLabel = name;
        return &variable;
    }

    /// Whether an optional cell can be present with the value 0, which is also the value that it has when absent.
    bool canHoldZero(int number) {
        const Cell& cell = model_.cells[number];
        if (cell.type || !cell.occurs)
            return false;
        const zinc::Item* item =
            model_.program ? model_.program->declarationOf(declaredOf(model_, number)->name) : nullptr;
        if (item == nullptr)
            return true;
        if (!evaluator_)
            evaluator_.emplace(*model_.program);
        const zinc::Datum domain = evaluator_->evaluate(model_.program->resolved(item->declared.type).domain);
        return !domain.is(zinc::Datum::Kind::Set) || isMember(0, domain);
    }

    ValueNames valueNamesFor(int number) {
        const Cell& cell = model_.cells[number];
        ValueNames names = cell.type ? cell.type->names : nullptr;
        if (cell.kind == Cell::Kind::Boolean)
            names = truthNames();
        const bool isSurelyPresent = cell.occurs && cell.occurs->variable == none && cell.occurs->constant != 0;
        if (!cell.isOptional || (isSurelyPresent && canHoldZero(number)))
            return names;
        std::string zero = "absent";
        if (canHoldZero(number))
            zero = cell.kind == Cell::Kind::Boolean ? "false or absent" : "0 or absent";
        ValueNames& known = namesWithAbsent_[{names, zero}];
        if (!known) {
            std::vector<std::string> all = names ? *names : std::vector<std::string>(1);
            all.front() = zero;
            known = std::make_shared<std::vector<std::string>>(std::move(all));
        }
        return known;
    }

    void nameValue(int number, const DeclaredVariable& declared) {
        const Cell& cell = model_.cells[number];
        if (Variable* variable = takeUnnamed(cell.value, number, cell.name))
            variable->valueNames = valueNamesFor(number);
        else if (cell.value.variable != none && !declared.isDefined)
            model_.mergedCells[cell.value.variable].push_back(number);
    }

    void nameMembers(int number) {
        const Cell& cell = model_.cells[number];
        for (const Cell::Member& member : cell.members) {
            if (Variable* variable = takeUnnamed(member.isIn, number, memberName(cell, member.value))) {
                const std::string text = memberText(cell.type, member.value);
                variable->claim = std::make_shared<Claim>(
                    Claim{text, "in " + cell.name, 1, text + "∈" + cell.name, text + "∉" + cell.name});
            }
        }
    }

    void namePresence(int number) {
        const Cell& cell = model_.cells[number];
        Variable* variable = cell.occurs ? takeUnnamed(*cell.occurs, number, "occurs(" + cell.name + ')') : nullptr;
        if (variable == nullptr)
            return;
        variable->label = variable->shortLabel = "the presence of " + cell.name;
        variable->claim =
            std::make_shared<Claim>(Claim{cell.name, "absent", 0, cell.name + " absent", cell.name + " present"});
        // If 0 can mean nothing but absent, the value says it all, and steps on this Boolean would only repeat it.
        if (!canHoldZero(number)) {
            variable->isIntroduced = true;
            variable->cell = none;
        }
    }

    Model& model_;
    std::optional<zinc::Evaluator> evaluator_;
    /// Cells with the same values share one list of names.
    std::map<std::pair<ValueNames, std::string>, ValueNames> namesWithAbsent_;
};

void settleOptionalBoolean(Model& model, int number) {
    static const auto bothTrue = std::make_shared<const Tuples>(Tuples{{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}});
    Cell& cell = model.cells[number];
    const VarId free = cell.value.variable;
    Variable settled = model.variables[free];
    model.variables[free].name = "deopt(" + cell.name + ')';
    model.variables[free].label = model.variables[free].shortLabel = "the truth of " + cell.name;
    model.variables[free].valueNames = truthNames();
    model.variables[free].cell = none;
    model.variables[free].isIntroduced = model.variables[free].derived = true;
    if (cell.occurs->variable == none) {
        cell.value = {none, 0};
        return;
    }
    cell.value = {countOf(model.variables)};
    settled.domain = ValueSet::range(0, 1);
    settled.definition = countOf(model.constraints);
    model.variables.push_back(std::move(settled));
    Constraint& link =
        model.constraints[model.addConstraint(Table{{cell.occurs->variable, free, cell.value.variable}, bothTrue})];
    if (const int statement = declaredOf(model, number)->statement; statement != none) {
        link.statement = statement;
        link.label = model.statements[statement].label;
        link.line = model.statements[statement].line;
        link.file = model.statements[statement].file;
    }
}

} // namespace

ValueNames truthNames() {
    static const ValueNames names =
        std::make_shared<std::vector<std::string>>(std::vector<std::string>{"false", "true"});
    return names;
}

void nameVariablesAfterCells(Model& model) {
    CellNamer namer(model);
    for (const bool isDefined : {false, true})
        for (const DeclaredVariable& declared : model.declared)
            if (declared.isDefined == isDefined)
                namer.nameCellsOf(declared);
    // The compiler also asks for a helper to be printed if the output model computes something from it.
    for (Variable& variable : model.variables)
        if (variable.cell == none && variable.name.starts_with("X_INTRODUCED_"))
            variable.isIntroduced = variable.derived = true;
}

void settleOptionalBooleans(Model& model) {
    for (int number = 0; number < countOf(model.cells); ++number) {
        const Cell& cell = model.cells[number];
        const bool mayBeAbsent = cell.occurs && (cell.occurs->variable != none || cell.occurs->constant == 0);
        if (cell.kind == Cell::Kind::Boolean && mayBeAbsent && cell.value.variable != none &&
            model.variables[cell.value.variable].cell == number && !model.variables[cell.value.variable].claim)
            settleOptionalBoolean(model, number);
    }
}

} // namespace quarbor::flatzinc
