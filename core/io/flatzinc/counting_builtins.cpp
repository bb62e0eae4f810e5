// The globals that count values, or order a sequence of them.

#include "authored/wording.h"
#include "base/limits.h"
#include "constraints/tables/layered_graph.h"
#include "io/flatzinc/builtins.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor::flatzinc {

std::vector<Operand> Builtins::entriesOf(int place) {
    std::vector<Operand> entries;
    for (const Expression& entry : symbols_.items(argument(place)))
        entries.push_back(symbols_.operand(entry));
    return entries;
}

/// Gives a helper variable a label such as "the maximum of a, b and c". If the entries are many, or are helpers
/// themselves, the label only says how many there are.
Operand Builtins::labelResult(const Operand& result, const std::string& what, const std::vector<Operand>& entries) {
    constexpr std::size_t mostNamed = 4;
    if (result.variable == none)
        return result;
    symbols_.describe(result.variable, what + countText(countOf(entries), "entry", "entries"));
    std::vector<std::string> names;
    for (const Operand& entry : entries) {
        if (entries.size() > mostNamed || (entry.variable != none && model_.variables[entry.variable].isIntroduced))
            return result;
        names.push_back(entry.variable == none ? std::to_string(entry.constant)
                                               : model_.variables[entry.variable].label);
    }
    symbols_.describe(result.variable, what + listText(names));
    return result;
}

void Builtins::postRegular(bool hasSymbolSet) {
    takeArguments(6);
    const Value states = symbols_.integer(argument(1));
    const std::vector<Interval> symbols =
        hasSymbolSet ? symbols_.set(argument(2)) : std::vector<Interval>{{1, symbols_.integer(argument(2))}};
    const std::vector<Value> next = symbols_.integers(argument(3));
    const Value start = symbols_.integer(argument(4));
    if (symbols.size() != 1 || symbols.front().min < -maxValue || symbols.front().max > maxValue || next.empty() ||
        states < 1 || WideValue{states} * (symbols.front().max - symbols.front().min + 1) != countOf(next))
        symbols_.fail("the transitions need an entry for each state and each symbol of a range");
    if (start < 1 || start > states || std::ranges::min(next) < 0 || std::ranges::max(next) > states)
        symbols_.fail(fmt::format("the automaton names a state outside 1..{}", states));
    Automaton automaton{static_cast<int>(states),   symbols.front().min,     static_cast<int>(countOf(next) / states),
                        {next.begin(), next.end()}, static_cast<int>(start), {}};
    for (const Interval run : symbols_.set(argument(5)))
        for (Value state = std::max<Value>(run.min, 1); state <= std::min(run.max, states); ++state)
            automaton.accepting.push_back(static_cast<int>(state));
    std::vector<Operand> entries = entriesOf(0);
    if (!LayeredGraph::fits(automaton, countOf(entries)))
        symbols_.fail(LayeredGraph::limitText());
    add(Regular{std::move(entries), std::make_shared<Automaton>(std::move(automaton))});
}

/// A value v > 1 may only occur after v − 1 has occurred, so no value can exceed the length of the array.
void Builtins::postSeqPrecedeChain() {
    takeArguments(1);
    ValuePrecede rule{{}, entriesOf(0)};
    const Value length = countOf(rule.entries);
    Value highest = 0;
    for (const Operand& entry : rule.entries) {
        const Value most = entry.variable == none ? entry.constant : model_.variables[entry.variable].domain.max();
        highest = std::max(highest, most);
        if (most <= length)
            continue;
        if (entry.variable == none)
            addFailure();
        else
            add(Linear{{{1, entry.variable}}, Relation::LessOrEqual, length});
    }
    rule.chain.resize(std::min(highest, length));
    std::iota(rule.chain.begin(), rule.chain.end(), 1);
    add(std::move(rule));
}

bool Builtins::postCount(std::string_view name) {
    // MiniZinc's names compare the count with the occurrences, and ours the other way round.
    using enum Relation;
    static const std::map<std::string_view, Relation> countLast{
        {"fzn_count_eq", Equal},           {"fzn_count_neq", NotEqual}, {"fzn_count_lt", Greater},
        {"fzn_count_leq", GreaterOrEqual}, {"fzn_count_gt", Less},      {"fzn_count_geq", LessOrEqual}};
    static const std::map<std::string_view, Relation> countFirst{
        {"fzn_exactly_int", Equal}, {"fzn_at_least_int", GreaterOrEqual}, {"fzn_at_most_int", LessOrEqual}};
    name.remove_suffix(name.ends_with("_par") ? 4 : 0);
    const int shift = countFirst.contains(name) ? 1 : 0;
    if (shift == 0 && !countLast.contains(name))
        return false;
    takeArguments(3);
    ValueCount rule{entriesOf(shift), symbols_.operand(argument(shift + 1)),
                    (shift == 0 ? countLast : countFirst).at(name), symbols_.operand(argument((shift + 2) % 3))};
    if (const VarId y = rule.value.variable; rule.relation == Equal)
        labelResult(rule.count,
                    fmt::format("the count of {} in ",
                                y == none ? std::to_string(rule.value.constant) : model_.variables[y].label),
                    rule.entries);
    add(std::move(rule));
    return true;
}

void Builtins::postVariableCardinality(bool isClosed) {
    takeArguments(3);
    const GlobalCardinality rule{entriesOf(0), symbols_.integers(argument(1)), entriesOf(2)};
    if (rule.values.size() != rule.counts.size())
        symbols_.fail("the list of counted values and the list of their counts differ in length");
    if (const Value edges = std::ssize(rule.entries) * (countOf(rule.values) + 1); edges > limits::graphEdges)
        symbols_.fail(fmt::format("this constraint is too large: it has {} entries and counts {} values, but its value "
                                  "graph may have at most {} edges",
                                  groupedText(countOf(rule.entries)), groupedText(countOf(rule.values)),
                                  groupedText(limits::graphEdges)));
    for (std::size_t i = 0; i < rule.values.size(); ++i)
        labelResult(rule.counts[i], fmt::format("the count of {} in ", rule.values[i]), rule.entries);
    if (isClosed) {
        const std::vector<Interval> cover =
            symbols_.set({.kind = Expression::Kind::Set, .items = symbols_.items(argument(1))});
        for (const Operand& entry : rule.entries) {
            if (symbols_.isWithin(entry, cover))
                continue;
            if (entry.variable == none)
                addFailure();
            else
                postMembership(entry.variable, cover, {});
        }
    }
    add(rule);
}

void Builtins::postSubcircuit(bool hasFirstIndex) {
    takeArguments(hasFirstIndex ? 2 : 1);
    Subcircuit rule{entriesOf(0), hasFirstIndex ? symbols_.integer(argument(1)) : 1};
    if (rule.first > maxValue - countOf(rule.next))
        symbols_.fail(fmt::format("Quarbor holds only numbers within ±{}", groupedText(maxValue)));
    checkGraphSize(mentionedVariables(rule));
    add(std::move(rule));
}

void Builtins::postArrayExtreme(bool isMaximum) {
    takeArguments(2);
    const std::vector<Operand> entries = entriesOf(1);
    if (entries.empty())
        symbols_.fail(std::string(item_->call.name) + " takes an array that is not empty");
    const ArrayExtreme rule{entries, labelResult(symbols_.operand(argument(0)),
                                                 isMaximum ? "the maximum of " : "the minimum of ", entries)};
    if (isMaximum)
        add(ArrayMaximum{rule});
    else
        add(ArrayMinimum{rule});
}

bool Builtins::postCounting(std::string_view name) {
    if (name == "fzn_regular" || name == "fzn_regular_set" || name == "quarbor_regular") {
        postRegular(name != "fzn_regular");
    } else if (name == "fzn_lex_less_int" || name == "fzn_lex_less_bool") {
        takeArguments(2);
        add(LexLess{{entriesOf(0), entriesOf(1)}});
    } else if (name == "fzn_lex_lesseq_int" || name == "fzn_lex_lesseq_bool") {
        takeArguments(2);
        add(LexLessEq{{entriesOf(0), entriesOf(1)}});
    } else if (name == "fzn_value_precede_int") {
        takeArguments(3);
        add(ValuePrecede{{symbols_.integer(argument(0)), symbols_.integer(argument(1))}, entriesOf(2)});
    } else if (name == "fzn_value_precede_chain_int") {
        takeArguments(2);
        add(ValuePrecede{symbols_.integers(argument(0)), entriesOf(1)});
    } else if (name == "fzn_seq_precede_chain_int") {
        postSeqPrecedeChain();
    } else if (name == "fzn_global_cardinality" || name == "quarbor_global_cardinality" ||
               name == "fzn_global_cardinality_closed") {
        postVariableCardinality(name.ends_with("closed"));
    } else if (name == "fzn_nvalue") {
        takeArguments(2);
        const std::vector<Operand> entries = entriesOf(1);
        add(NValue{entries, labelResult(symbols_.operand(argument(0)), "the number of values in ", entries)});
    } else if (name == "fzn_subcircuit" || name == "quarbor_subcircuit") {
        postSubcircuit(name == "quarbor_subcircuit");
    } else {
        return postCount(name);
    }
    return true;
}

} // namespace quarbor::flatzinc
