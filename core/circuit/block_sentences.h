#pragma once

#include "circuit/blocks.h"
#include "circuit/registers.h"

namespace quarbor {

/// A sentence on what the block has just done, given the state after it.
std::string blockSentence(const Block& block, const Superposition& after);

struct WireName {
    std::string_view symbol, role;
};

WireName nameOf(Wire wire);

/// The set as text, such as "x1=1,2; x2=2". A long set is only counted, unless `isWhole` is set. The set's numbers are
/// indices into `edges`.
std::string edgeSetText(const Model& model, const std::vector<Literal>& edges, const EdgeSet& set, bool isWhole);

/// What a basis state holds in the register.
std::string contentsText(const Model& model, const std::vector<Literal>& edges, const Registers& state, Wire wire,
                         bool isWhole = false);

} // namespace quarbor
