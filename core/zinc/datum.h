#pragma once

#include "model/declared.h"

namespace quarbor::zinc {

struct Contents;

/// The value of a MiniZinc expression. It is cheap to copy, because sets and arrays share their contents.
struct Datum {
    enum class Kind : std::uint8_t {
        /// It cannot be computed here: it may depend on a variable, or use floats, strings or an unknown function.
        Unknown,
        /// It has no value, as with an index that is out of range. The nearest test around it is then false.
        Undefined,
        Absent,
        Boolean,
        Integer,
        /// A cell of a decision variable, whose value is not known. `number` is the cell's number in the model.
        Variable,
        Set,
        Array,
        /// A tuple or a record.
        Fields
    };

    Kind kind = Kind::Unknown;
    Value number = 0;
    /// The enum of an integer, or of a set's members.
    EnumPointer type = {};
    std::shared_ptr<const Contents> contents = {};

    static Datum truth(bool isTrue) { return {Kind::Boolean, isTrue ? 1 : 0}; }
    /// Unknown if the number is too large to hold.
    static Datum integer(WideValue value, EnumPointer enumType = {});
    /// The runs may come in any order, and may overlap or be empty.
    static Datum set(std::vector<Interval> runs, EnumPointer enumType = {});
    /// With no index sets, it is indexed from 1.
    static Datum array(std::vector<Datum> entries, std::vector<IndexSet> indexSets = {});
    /// With no names, it is a tuple.
    static Datum fields(std::vector<Datum> parts, std::vector<std::string> names = {});

    bool is(Kind other) const { return kind == other; }
    /// A truth value counts as the number 0 or 1.
    bool isNumber() const { return kind == Kind::Integer || kind == Kind::Boolean; }
    bool isTrue() const { return kind == Kind::Boolean && number != 0; }
    bool isFalse() const { return kind == Kind::Boolean && number == 0; }
    /// Whether it and all its parts have values.
    bool isKnown() const;

    /// Each is empty for a datum of another kind.
    const std::vector<Interval>& runs() const;
    const std::vector<Datum>& items() const;
    const std::vector<IndexSet>& indexSets() const;
};

struct Contents {
    /// A set's members, as runs of consecutive values in rising order.
    std::vector<Interval> runs = {};
    /// The entries of an array, row by row, or the fields of a tuple or a record.
    std::vector<Datum> items = {};
    std::vector<IndexSet> indexSets = {};
    std::vector<std::string> names = {};
};

WideValue sizeOfSet(const Datum& set);
bool isMember(Value value, const Datum& set);
/// The members of a set or the entries of an array, in order. Nothing for another kind, or for a huge set.
std::optional<std::vector<Datum>> elementsOf(const Datum& collection);
/// Nothing unless it is a set with no gap.
std::optional<IndexSet> asIndexSet(const Datum& set);
/// Both must be known.
bool areEqual(const Datum& first, const Datum& second);

/// A known value as people read it: "3", "Night", "{1, 3}", "[4, 7, 9]". The middle of a long list is left out.
std::string textOf(const Datum& value);

} // namespace quarbor::zinc
