#pragma once

#include "circuit/blocks.h"
#include "circuit/registers.h"

namespace quarbor {

/// What the block has just done, given the state after it.
std::string blockSentence(const Block& block, const Superposition& after);

struct WireName {
    std::string_view symbol, role;
};

WireName nameOf(Wire wire);

/// "x1=1,2; x2=2", or a count if that is long and not wanted whole. `edges` are those that the set's numbers stand for.
std::string edgeSetText(const Model& model, const std::vector<Literal>& edges, const EdgeSet& set, bool isWhole);

/// What a basis state holds in the register.
std::string contentsText(const Model& model, const std::vector<Literal>& edges, const Registers& state, Wire wire,
                         bool isWhole = false);

} // namespace quarbor
