#pragma once

#include "lessons/lesson.h"

namespace quarbor {

class Workbench;

/// One thing that may be predicted.
struct Candidate {
    QString label;
    /// The part of a drawing that the student clicks to choose it. It is empty for a candidate that is a button.
    Target target = {};
    /// The value goes because the search branches on its own variable, as green goes from WA when WA = red is decided.
    bool isLostToDecision = false;
};

/// The index of a candidate or, if the question has no candidates, the predicted number. A chance is in per cent.
using Prediction = double;

struct Verdict {
    bool isRight = false;
    /// What the engine found.
    QString truth;
    /// How that comes about, and what is wrong with the prediction. Either may be empty.
    QString reasoning = {}, whyWrong = {};
    /// The right answer, if it is a number.
    double number = 0;
    /// Otherwise, all the answers that count as right. The values of one variable share an entry.
    QStringList rightAnswers = {};
};

inline bool isChance(Subject subject) {
    return subject == Subject::GroverChance || subject == Subject::ZeroChance;
}

/// The panes that would give the answer away before the question's moves are made, and so must be hidden.
QStringList panesThatRevealAnswer(Subject subject, const Workbench& bench);

/// The possible answers, read from the workbench before the question's moves. Empty if the answer is a number.
std::vector<Candidate> candidatesFor(const Question& question, const Workbench& bench);

/// The text of the candidate at that place, with the marks of a lesson.
QString choiceText(const Question& question, const std::vector<Candidate>& candidates, int place);

/// The nodes on the path to the one on show whose decisions rule out the value of some candidate.
std::vector<NodeId> nodesDecidingOn(const std::vector<Candidate>& candidates, const Workbench& bench);
/// Notes the candidates whose values were still there until the decision of the node on show ruled them out.
void noteValuesLostToDecision(std::vector<Candidate>& candidates, const Workbench& bench);

/// Marks the prediction against the workbench as it is after the question's moves. Throws InputError if the workbench
/// does not show what the question asks about.
Verdict mark(const Question& question, const std::vector<Candidate>& candidates, std::optional<Prediction> prediction,
             const Workbench& bench);

} // namespace quarbor
