#pragma once

#include "constraints/operands.h"

// The constraints of this folder put a sequence in order. Modellers mostly use them to break symmetry: when many
// solutions are just rearrangements of each other, an order keeps one of them, and search need not visit the rest.
//
// If the rows of a matrix can be swapped, `lex_less` or `lex_lesseq` sorts them as a dictionary sorts words (lex.cpp).
// If values can be swapped, as the colours of a map can, `value_precede` makes them first appear in a given order
// (value_precede.cpp).
//
// Both filters read the sequence from left to right, and reach domain consistency without building a graph. The fixed
// entries at the front can never matter again, so each filter remembers where they end and starts there the next time.
namespace quarbor {

/// What a reason calls an entry that is a constant: "…, which rules out the entry 3".
inline constexpr std::string_view entryRole = "the entry";

} // namespace quarbor
