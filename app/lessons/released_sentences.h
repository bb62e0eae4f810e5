#pragma once

#include "circuit/circuit_run.h"
#include "circuit/compiled/gate_run.h"
#include "filter/story.h"

#include <QStringList>

// The sentences of the releases that wrote lessons of versions 1 and 2. Nobody is ever shown them, and they must not be
// reworded: they only let released_moves.h recognise the steps that such lessons quote.
//
// Each function returns the sentences that a step may have had. Names and numbers are filled in from the step's event
// where it has them, and "{}" stands for the rest.
namespace quarbor {

QStringList releasedSentencesOf(const Model& model, const NodeStory& story, int step);
/// For a step of a quantum search, of the kind that WalkLab::kindAt() names.
QStringList releasedWalkSentences(const QString& kind);
QStringList releasedSentencesOf(const CircuitRun& run, const CircuitFrame& frame);
/// For a step that enters a block of real gates.
QStringList releasedSentencesOf(const gates::GateRun& run, int step);

/// Every pattern, with nothing filled in.
QStringList allReleasedPatterns();

} // namespace quarbor
