#pragma once

#include "model/operand.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

// The variables that a MiniZinc author declared, and how each is made of the solver's variables.
//
// The solver knows only integers. An author's variable may be an array, a set, an optional value or a record, and the
// compiler may have fixed some of its parts or merged them with others. So each declared variable is broken down into
// cells, which are the things that a person would fill in one at a time: an entry of an array, a field of a record.
namespace quarbor {

/// Entry v names the value v.
using ValueNames = std::shared_ptr<const std::vector<std::string>>;

/// An enumerated type. Its members are the values from 1 up, so entry 0 of each list is empty.
struct EnumType {
    std::string name;
    /// What people read, such as "On(Night)" or "Seat 3".
    ValueNames names;
    /// What MiniZinc reads, such as "On(Night)" or "to_enum(Seat,3)".
    std::vector<std::string> spellings;

    bool has(Value value) const { return value >= 1 && value < countOf(spellings); }
};

/// Null stands for plain integers.
using EnumPointer = std::shared_ptr<const EnumType>;

/// The member's name, or the number if it has none.
inline std::string memberText(const EnumPointer& type, Value value) {
    return type && type->has(value) ? (*type->names)[value] : std::to_string(value);
}

/// The indices of one dimension of an array.
struct IndexSet {
    Interval range{1, 0};
    EnumPointer type = {};

    Value size() const { return range.max < range.min ? 0 : range.max - range.min + 1; }
    /// The name of the index at a place, which counts from 0.
    std::string nameAt(Value place) const { return memberText(type, range.min + place); }
};

/// One number, truth value or set of the author's.
struct Cell {
    enum class Kind : std::uint8_t { Integer, Boolean, Set };

    /// A value that a set can hold, and whether it does: 1 for yes and 0 for no.
    struct Member {
        Value value = 0;
        Operand isIn;
    };

    /// Such as "shift[Ash,Tue]" or "job[1].start".
    std::string name;
    Kind kind = Kind::Integer;
    /// The type of the integer, or of the set's members.
    EnumPointer type = {};
    /// Not used for a set. It is 0 while an optional value is absent.
    Operand value = {};
    /// In rising order. A value that is not listed is never in the set.
    std::vector<Member> members = {};
    bool isOptional = false;
    /// Whether an optional value is present. If there is no such operand, it is present unless `value` is 0.
    std::optional<Operand> occurs = std::nullopt;
};

/// How some consecutive cells of a model are arranged into an array, a tuple or a record.
struct CellShape {
    enum class Kind : std::uint8_t { Cell, Array, Tuple, Record };

    Kind kind = Kind::Cell;
    int firstCell = 0, cellCount = 1;
    /// Of an array, whose entries go row by row.
    std::vector<IndexSet> indexSets = {};
    /// Of a record, one for each part.
    std::vector<std::string> fields = {};
    /// The entries or fields. An array whose entries are single cells does not list them.
    std::vector<CellShape> parts = {};

    int partCount() const { return parts.empty() ? cellCount : countOf(parts); }
    CellShape part(int place) const { return parts.empty() ? CellShape{Kind::Cell, firstCell + place} : parts[place]; }
};

struct DeclaredVariable {
    std::string name;
    CellShape shape;
    /// Its declaration gives it a value, as in `var int: total = sum(x)`, so a data file must not.
    bool isDefined = false;
    /// The number of the statement that declares it, or none if the source is not known.
    int statement = none;
};

} // namespace quarbor
