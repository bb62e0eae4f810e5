#pragma once

#include "io/flatzinc/builtins.h"

#include <set>

namespace quarbor::flatzinc {

/// FlatZinc text together with the model that it becomes, so that one can be found from the other.
class FlatProgram {
public:
    /// A constraint of the text.
    struct Item {
        ConstraintItem source;
        /// The model's constraints that it became are from `first` to just before `end`.
        ConstraintId first = 0, end = 0;
        /// The declared variables in it, each once.
        Scope variables = {};
        /// It is not in the text, but stands for the domain of a declaration.
        bool comesFromDeclaration = false;
    };

    /// The text must outlive it. `keptNames` are those that keepItems() was given, if the text was compiled with
    /// them. Throws InputError.
    FlatProgram(std::string_view text, const std::string& outputModel, const std::vector<std::string>& keptNames = {});
    FlatProgram(const FlatProgram&) = delete;
    FlatProgram& operator=(const FlatProgram&) = delete;

    /// Without its constraints, which are among the items.
    const Program& program() const { return program_; }
    const std::vector<Item>& items() const { return items_; }
    const Model& model() const { return model_; }
    /// What each name of the user's stands for: "x[2]", "3 in s".
    const std::map<std::string, Operand>& entries() const { return entries_; }
    Symbols& symbols() { return symbols_; }
    /// Null for a variable that only the model has, such as one that stands for a constant.
    const Declaration* declarationOf(VarId x) const { return declarations_[x]; }
    /// The variables in an expression, which may be an array or an annotation.
    Scope variablesIn(const Expression& expression);

    /// The model's domains start as these, and can be changed.
    const std::vector<ValueSet>& declared() const { return declared_; }
    const ValueSet& domain(VarId x) const { return model_.variables[x].domain; }
    void setDomain(VarId x, ValueSet values) { model_.variables[x].domain = std::move(values); }
    void resetDomains();
    /// Narrows the domains by propagation, within a fixed amount of work. If that proves that there is no solution, it
    /// returns false and leaves them as they were. Within a StopScope it may throw Stopped.
    bool propagate(std::set<ConstraintId> disabled = {});

private:
    void addItem(ConstraintItem source, bool comesFromDeclaration, Builtins& builtins);

    Enums enums_;
    Program program_;
    Model model_;
    Symbols symbols_;
    std::vector<const Declaration*> declarations_;
    std::vector<Item> items_;
    std::map<std::string, Operand> entries_;
    std::vector<ValueSet> declared_;
};

/// MiniZinc items that stop the compiler from dropping these variables when nothing uses them.
std::string keepItems(const std::vector<std::string>& names);

/// Whether every value of `inner` is one of `outer`.
bool isSubset(const ValueSet& inner, const ValueSet& outer);

} // namespace quarbor::flatzinc
