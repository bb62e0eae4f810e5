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
    /// False if a limit cut the list short, or left a conflict that may not be minimal.
    bool isFinished = true;
    /// A solution that has the answer's values.
    std::vector<Value> solution = {};
};

std::string_view nameOf(AnswerCheck::Status status);

/// Judges the inquiry's answer. If it is stopped, it returns what it has.
AnswerCheck checkAnswer(Inquiry inquiry, const StopSignal& stop);

/// The verdict as a sentence, which introduces the list of broken statements if there is one.
std::string verdictText(const AnswerCheck& check);

} // namespace quarbor
