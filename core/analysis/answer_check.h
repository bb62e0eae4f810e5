#pragma once

#include "analysis/conflicts.h"

namespace quarbor {

struct AnswerCheck {
    enum class Status : std::uint8_t { Valid, Extendable, Invalid, Unknown };

    Status status = Status::Unknown;
    bool isWhole = false;
    /// Of a whole answer, each statement that it breaks. Of a partial one, a conflict.
    std::vector<Finding> broken = {};
    /// The user's variables in those. Sorted.
    std::vector<VarId> variables = {};
    /// No limit cut the list short, or left a conflict larger than it need be.
    bool isFinished = true;
    /// A solution that has the answer's values.
    std::vector<Value> solution = {};
};

std::string_view nameOf(AnswerCheck::Status status);

/// Judges the inquiry's answer. If it is stopped, it returns what it has.
AnswerCheck checkAnswer(Inquiry inquiry, const StopSignal& stop);

/// A sentence, which leads on to the list if there is one.
std::string verdictText(const AnswerCheck& check);

} // namespace quarbor
