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
    /// The truth value that a test is tied to. A plain test must hold, so its value is the constant 1. A reified test
    /// holds exactly when `value` is true. A half-reified one (`isHalf`) only has to hold if `value` is true.
    struct Flag {
        Operand value{none, 1};
        bool isHalf = false;
    };

    // The functions that take a name return false if it is not one of theirs.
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
    void postSeqPrecedeChain();
    void postVariableCardinality(bool isClosed);
    void postSubcircuit(bool hasFirstIndex);
    void postArrayExtreme(bool isMaximum);
    std::vector<Operand> entriesOf(int place);
    Operand labelResult(const Operand& result, const std::string& what, const std::vector<Operand>& entries);

    /// Checks that the call has `count` arguments, and one more if it is reified. Returns that last one as a Flag.
    Flag takeArguments(int count);
    const Expression& argument(int place) const { return item_->call.items[place]; }
    void addTerm(Linear& linear, Value coefficient, const Expression& expression);
    Scope positions(int array, int first);
    Scope checkGraphSize(Scope scope) const;
    VarId newFlag(const Linear& test);
    void add(Rule rule);
    /// Adds a constraint that can never hold: a clause with no literals.
    void addFailure() { add(Clause{}); }

    Symbols& symbols_;
    Model& model_;
    /// The consistency that the current item's annotation asks for.
    std::optional<Consistency> consistency_;
    /// The tables read so far, by the name of their array and their number of columns. Many constraints often share
    /// one.
    std::map<std::pair<std::string_view, std::size_t>, std::shared_ptr<const Tuples>> tables_;
    const ConstraintItem* item_ = nullptr;
    enum class Form : std::uint8_t { Plain, Reified, Implied } form_ = Form::Plain;
};

} // namespace quarbor::flatzinc
