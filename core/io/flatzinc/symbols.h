#pragma once

#include "io/flatzinc/syntax.h"
#include "model/model.h"

#include <QHash>

namespace quarbor::flatzinc {

/// The declarations of a program, as variables of a model. The user's own come first.
/// Its functions throw InputError, with the line that was last given to setLine().
class Symbols {
public:
    /// The program and the model must outlive it.
    Symbols(const Program& program, Model& model);

    void setLine(int line) { line_ = line; }
    [[noreturn]] void fail(const std::string& cause) const;

    bool isDeclared(const Expression& name) const { return declarations_.contains(Key(name.name)); }
    /// Follows names and array accesses until it reaches a literal or a variable. For a variable it returns its name,
    /// and stores its declaration in `variable`.
    const Expression& resolve(const Expression& expression, const Declaration** variable = nullptr) const;
    Operand operand(const Expression& expression);
    /// None unless a variable of that name has been made.
    VarId variableNamed(std::string_view name);
    /// Like operand(), but a constant is given a fixed variable of its own.
    VarId variable(const Expression& expression);
    Value integer(const Expression& expression) const;
    double real(const Expression& expression) const;
    const std::vector<Expression>& items(const Expression& array) const;
    Scope variables(const Expression& array);
    std::vector<Value> integers(const Expression& array) const;
    /// A set of integers as its runs of consecutive values, in rising order.
    std::vector<Interval> set(const Expression& expression) const;

    /// Whether the operand's declared values all lie in the set.
    bool isWithin(const Operand& operand, const std::vector<Interval>& runs) const;

    VarId introduce(ValueSet domain, const std::string& label);
    /// Gives a helper a label. A label that is empty, or too long to read, is not used unless it `mayBeLong`.
    void describe(VarId variable, const std::string& label, bool mayBeLong = false);
    /// The variables and arrays that the program asks a solver to print.
    const std::vector<FlatModel::Output>& outputs() const { return outputs_; }

private:
    /// A name with its hash. Comparing the hashes first avoids reading the text of most other names during a look-up.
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
    void addDeclaration(const Declaration& declared);
    void addOutput(const Declaration& declared);
    VarId variableOfOutputEntry(const Expression& entry);

    Model& model_;
    QHash<Key, const Declaration*> declarations_;
    const Declaration* firstDeclaration_;
    /// Both are indexed like the declarations. The first has each one's variable, once that is made. The second has the
    /// Boolean that an integer from bool2int is an alias of, or null.
    std::vector<VarId> variables_;
    std::vector<const Declaration*> aliasOf_;
    std::vector<FlatModel::Output> outputs_;
    Value listedValues_ = 0;
    int line_ = 0;
};

} // namespace quarbor::flatzinc
