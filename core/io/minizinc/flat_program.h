#pragma once

#include "authored/answer.h"
#include "io/flatzinc/builtins.h"
#include "io/flatzinc/declared_reader.h"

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

    /// The text must outlive it. Throws InputError.
    FlatProgram(std::string_view text, const std::string& outputModel);
    FlatProgram(const FlatProgram&) = delete;
    FlatProgram& operator=(const FlatProgram&) = delete;

    /// Its constraints have been moved out of it, into items().
    const Program& program() const { return program_; }
    const std::vector<Item>& items() const { return items_; }
    const Model& model() const { return model_; }
    /// What each entry of the user's variables stands for. It leaves out the defined arrays, which are made of helpers.
    const std::map<Entry, Operand>& entries() const { return entries_; }
    /// Also finds a single defined variable that the compiler has replaced by another, or by a constant.
    std::optional<Operand> findEntry(const Entry& entry);
    const DefinedParts& definedParts() const { return defined_; }
    Symbols& symbols() { return symbols_; }
    /// Null for a variable that only the model has, such as one that stands for a constant.
    const Declaration* declarationOf(VarId x) const { return declarations_[x]; }
    /// The variables in an expression, which may be an array or an annotation.
    Scope variablesIn(const Expression& expression);

    /// The domains as they were declared. Those of the model start as these, and setDomain() and propagate() change
    /// them.
    const std::vector<ValueSet>& declared() const { return declared_; }
    const ValueSet& domain(VarId x) const { return model_.variables[x].domain; }
    void setDomain(VarId x, ValueSet values) { model_.variables[x].domain = std::move(values); }
    void resetDomains();
    /// Narrows the domains by propagation, within a fixed amount of work. If that proves that there is no solution, it
    /// returns false and leaves them as they were. Within a StopScope it may throw Stopped.
    bool propagate(std::set<ConstraintId> disabled = {});

private:
    void addItem(ConstraintItem source, bool comesFromDeclaration, Builtins& builtins);

    OutputModel output_;
    Program program_;
    DefinedParts defined_;
    Model model_;
    Symbols symbols_;
    std::vector<const Declaration*> declarations_;
    std::vector<Item> items_;
    std::map<Entry, Operand> entries_;
    std::vector<ValueSet> declared_;
};

/// Whether every value of `inner` is one of `outer`.
bool isSubset(const ValueSet& inner, const ValueSet& outer);

} // namespace quarbor::flatzinc
