#pragma once

#include "analysis/conflicts.h"

namespace quarbor {

struct AnswerCheck {
    enum class Status : std::uint8_t { Valid, Extendable, Invalid, Unknown };

    Status status = Status::Unknown;
    /// Whether the answer gives a value to every variable.
    bool isWhole = false;
    /// For a whole answer, each statement that it breaks. For a partial one, a conflict that prevents completing it.
    std::vector<Finding> broken = {};
    /// The user's variables in those statements, sorted.
    std::vector<VarId> variables = {};
    /// The values of the answer that lead to those of the statements that it does not break by itself: "x[2] = 3".
    std::vector<std::string> valuesToBlame = {};
    /// False if a limit cut the list short, or left a conflict that may not be minimal.
    bool isFinished = true;
    /// A solution that has the answer's values.
    std::vector<Value> solution = {};
    /// If the model optimises, the value of the objective in that solution.
    std::optional<Value> objective = std::nullopt;

    // findBoundsInTheWay() fills in the rest.

    /// The declarations whose bounds the conflict needs, where it is not the answer's own values that break them.
    std::vector<Finding> declarations = {};
    /// With any one of these, the model accepts the answer.
    std::vector<Widening> widenings = {};
    /// If the first of them makes the answer valid, its objective then.
    std::optional<Value> widenedObjective = std::nullopt;
};

std::string_view nameOf(AnswerCheck::Status status);

/// Judges the inquiry's answer. If it is stopped, it returns what it has.
AnswerCheck checkAnswer(Inquiry inquiry, const StopSignal& stop);

/// Adds to the check of an invalid answer which declared bounds reject it, and how to widen them. That takes several
/// compiles, so it is kept apart from the verdict. If it is stopped, it leaves what it has.
void findBoundsInTheWay(const Inquiry& inquiry, const StopSignal& stop, AnswerCheck& check);

/// The sentence that lists the check's `valuesToBlame`, or nothing if there are none.
std::string valuesToBlameText(const AnswerCheck& check);

/// The sentence that introduces the check's widenings.
std::string wideningsText(const AnswerCheck& check);

/// The verdict as a sentence, which introduces the list of broken statements if there is one.
std::string verdictText(const AnswerCheck& check);

} // namespace quarbor
