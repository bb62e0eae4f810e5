#pragma once

#include "model/operand.h"

#include <memory>
#include <string_view>
#include <tuple>
#include <vector>

// The rules that count values, or order a sequence of them.
namespace quarbor {

/// A deterministic automaton. Its states count from 1, and 0 rejects.
struct Automaton {
    int stateCount = 0;
    Value firstSymbol = 1;
    int symbolCount = 0;
    /// A row for each state, with the next state for each symbol.
    std::vector<int> next;
    int start = 1;
    /// Sorted.
    std::vector<int> accepting;

    /// `symbol` counts from 0.
    int after(int state, int symbol) const {
        return next[(static_cast<std::size_t>(state - 1) * symbolCount) + symbol];
    }
};

/// The automaton accepts the entries as a word.
struct Regular {
    static constexpr std::string_view name = "regular";
    std::vector<Operand> entries;
    std::shared_ptr<const Automaton> automaton;
    auto mentions() const { return std::tie(entries); }
};

/// x comes before y in a dictionary, where a word comes before any longer one that begins with it.
struct LexOrder {
    std::vector<Operand> x, y;
    auto mentions() const { return std::tie(x, y); }
};
struct LexLess : LexOrder {
    static constexpr std::string_view name = "lex_less";
};
struct LexLessEq : LexOrder {
    static constexpr std::string_view name = "lex_lesseq";
};

/// Each value of the chain occurs only after the one before it has.
struct ValuePrecede {
    static constexpr std::string_view name = "value_precede";
    std::vector<Value> chain;
    std::vector<Operand> entries;
    auto mentions() const { return std::tie(entries); }
};

/// The number of entries that equal the value stands in the relation to `count`.
struct ValueCount {
    static constexpr std::string_view name = "count";
    std::vector<Operand> entries;
    Operand value;
    Relation relation = Relation::Equal;
    Operand count;
    auto mentions() const { return std::tie(entries, value, count); }
};

/// values[i] occurs counts[i] times. Other values may occur any number of times.
struct GlobalCardinality {
    static constexpr std::string_view name = "global_cardinality";
    std::vector<Operand> entries;
    std::vector<Value> values;
    std::vector<Operand> counts;
    auto mentions() const { return std::tie(entries, counts); }
};

/// The entries take `count` different values.
struct NValue {
    static constexpr std::string_view name = "nvalue";
    std::vector<Operand> entries;
    Operand count;
    auto mentions() const { return std::tie(entries, count); }
};

/// The result is the least or the greatest entry. There must be one.
struct ArrayExtreme {
    std::vector<Operand> entries;
    Operand result;
    auto mentions() const { return std::tie(entries, result); }
};
struct ArrayMinimum : ArrayExtreme {
    static constexpr std::string_view name = "minimum";
};
struct ArrayMaximum : ArrayExtreme {
    static constexpr std::string_view name = "maximum";
};

/// The stops that are not their own successors form one cycle, or there are none.
struct Subcircuit {
    static constexpr std::string_view name = "subcircuit";
    std::vector<Operand> next;
    /// The number of the first stop.
    Value first = 1;
    auto mentions() const { return std::tie(next); }
};

} // namespace quarbor
