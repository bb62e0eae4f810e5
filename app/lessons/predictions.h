#pragma once

#include "lessons/lesson.h"

namespace quarbor {

class Workbench;

/// One thing that may be predicted.
struct Candidate {
    QString label;
    /// What to click for it, if it is in a drawing.
    Target target = {};
};

/// A place among the candidates or, if there are none, a number. A chance is in per cent.
using Prediction = double;

struct Verdict {
    bool isRight = false;
    /// What the engine found.
    QString truth;
    /// How that comes about, and what is wrong with the prediction. Either may be empty.
    QString reasoning = {}, whyWrong = {};
    /// If the answer is one.
    double number = 0;
};

inline bool isChance(Subject subject) {
    return subject == Subject::GroverChance || subject == Subject::ZeroChance;
}

/// Those that would show the answer before the question's moves are made.
QStringList panesThatTell(Subject subject, const Workbench& bench);

/// From the window as it is before the question's moves. Empty if the answer is a number.
std::vector<Candidate> candidatesFor(Subject subject, const Workbench& bench);

/// From the window as it is after them. Throws InputError if it shows no such thing.
Verdict mark(const Question& question, const std::vector<Candidate>& candidates, std::optional<Prediction> prediction,
             const Workbench& bench);

} // namespace quarbor
