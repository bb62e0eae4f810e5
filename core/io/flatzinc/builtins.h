#pragma once

#include "io/flatzinc/symbols.h"

#include <map>

namespace quarbor::flatzinc {

/// Turns FlatZinc's integer and Boolean builtins, and the predicates of our MiniZinc library, into constraints.
class Builtins {
public:
    /// Both must outlive it.
    Builtins(Symbols& symbols, Model& model) : symbols_(symbols), model_(model) {}

    /// Throws InputError.
    void post(const ConstraintItem& item);
    /// A sentence if the item that was just posted asks for a strength, such as `:: domain`, that it does not get.
    /// Its constraints start at `firstAdded`.
    std::string annotationWarning(ConstraintId firstAdded) const;

private:
    /// What the last argument of a test says of it.
    struct Flag {
        Operand value{none, 1};
        bool isHalf = false;
    };

    bool postGlobal(std::string_view name);
    bool postPacking(std::string_view name);
    void postBinPacking(std::vector<Operand> loads, Value firstBin);
    bool postFunction(std::string_view name);
    bool postTest(std::string_view name);
    bool postComparison(std::string_view name);
    bool postLogic(std::string_view name);
    void postCardinality();
    void postTable();
    void postElement();
    void postMembership(VarId x, const std::vector<Interval>& runs, Flag flag);
    bool postDomainChange(VarId x, const std::vector<Interval>& runs);
    void postLinear(Linear linear, Flag flag);
    void postClause(const std::vector<Expression>& positive, const std::vector<Expression>& negative, Flag flag);
    bool isOnValues(const Linear& linear) const;

    bool postCounting(std::string_view name);
    bool postCount(std::string_view name);
    void postRegular(bool hasSymbolSet);
    void postRisingChain();
    void postVariableCardinality(bool isClosed);
    void postSubcircuit(bool hasFirstIndex);
    void postArrayExtreme(bool isMaximum);
    std::vector<Operand> entriesOf(int place);
    Operand resultOver(const Operand& result, const std::string& what, const std::vector<Operand>& entries);

    /// Checks the number of arguments, and gives the flag of a reified form.
    Flag takeArguments(int count);
    const Expression& argument(int place) const { return item_->call.items[place]; }
    void addTerm(Linear& linear, Value coefficient, const Expression& expression);
    Scope positions(int array, int first);
    Scope graphScope(Scope scope) const;
    VarId newFlag(const Linear& test);
    void add(Rule rule);

    Symbols& symbols_;
    Model& model_;
    /// What the item asks for.
    std::optional<Consistency> consistency_;
    /// By the name of their array and their length, since many constraints often name one table.
    std::map<std::pair<std::string_view, std::size_t>, std::shared_ptr<const Tuples>> tables_;
    const ConstraintItem* item_ = nullptr;
    enum class Form : std::uint8_t { Plain, Reified, Implied } form_ = Form::Plain;
};

} // namespace quarbor::flatzinc
