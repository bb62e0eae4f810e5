#pragma once

#include "io/flatzinc/enums.h"
#include "io/flatzinc/syntax.h"

#include <QHash>

namespace quarbor::flatzinc {

/// The declarations of a program, as variables of a model. The user's own come first, under the names that they wrote.
/// Members throw InputError, at the line last set.
class Symbols {
public:
    /// The program and the model must outlive it.
    Symbols(const Program& program, const Enums& enums, Model& model);

    void setLine(int line) { line_ = line; }
    [[noreturn]] void fail(const std::string& cause) const;

    bool isDeclared(const Expression& name) const { return declarations_.contains(Key(name.name)); }
    /// Follows names and accesses to a literal, or to the name of a variable that has no value, whose declaration
    /// then goes to `variable`.
    const Expression& resolve(const Expression& expression, const Declaration** variable = nullptr) const;
    Operand operand(const Expression& expression);
    /// A constant gets a variable of its own.
    VarId variable(const Expression& expression);
    Value integer(const Expression& expression) const;
    double real(const Expression& expression) const;
    const std::vector<Expression>& items(const Expression& array) const;
    Scope variables(const Expression& array);
    std::vector<Value> integers(const Expression& array) const;
    /// Sorted, and none empty.
    std::vector<Interval> set(const Expression& expression) const;

    /// Whether the operand's declared values all lie in the set.
    bool isWithin(const Operand& operand, const std::vector<Interval>& runs) const;

    VarId introduce(ValueSet domain, const std::string& label);
    /// Gives an introduced variable the expression that defines it as its label, if that is short enough to read.
    void describe(VarId variable, const std::string& label);
    std::vector<FlatModel::Output> takeOutputs() { return std::move(outputs_); }

private:
    /// Comparing the hashes first spares a look at the text of every other name on the way.
    struct Key {
        explicit Key(std::string_view text) : hash(std::hash<std::string_view>()(text)), name(text) {}

        std::size_t hash;
        std::string_view name;
        bool operator==(const Key&) const = default;
        friend std::size_t qHash(const Key& key, std::size_t /*seed*/) { return key.hash; }
    };

    void joinBooleansToTheirIntegers(const Program& program);
    VarId variableOf(const Declaration& declared);
    VarId add(std::string name, ValueSet domain);
    ValueSet domainOf(const Declaration& declared) const;
    void check(const Declaration& declared);
    void addOutput(const Declaration& declared, const Enums& enums);
    void addSets(const SetOutput& sets, const Enums& enums);
    void nameIndices(FlatModel::Output& output, const std::vector<Expression>& ranges, std::size_t size,
                     const Enums& enums) const;
    VarId claim(const Expression& entry, const std::string& name, const ValueNames& valueNames);

    Model& model_;
    QHash<Key, const Declaration*> declarations_;
    const Declaration* firstDeclaration_;
    /// By the place of a declaration: its variable, if it has one yet, and the one that it is the same as, if any.
    std::vector<VarId> variables_;
    std::vector<const Declaration*> originals_;
    std::vector<FlatModel::Output> outputs_;
    Value listedValues_ = 0;
    int line_ = 0;
};

} // namespace quarbor::flatzinc
