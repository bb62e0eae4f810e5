#pragma once

#include "analysis/answer_check.h"
#include "io/minizinc/solution_output.h"
#include "labs/settings_store.h"
#include "session/inquiry.h"
#include "work/experiment.h"

namespace quarbor {

/// The user's own answer, whole or partial, and whether the model accepts it. The answer is kept across a reload.
class AnswerLab final : public QObject {
    Q_OBJECT

public:
    AnswerLab(Session& session, const SettingsStore& store);

    const Answer& answer() const { return answer_; }
    /// Null while it is being checked, or if there is no answer.
    const AnswerCheck* check() const { return check_ ? &*check_ : nullptr; }
    /// What the model's solution checker says of the answer, or of its completion. Null if it has not been run.
    const SolutionOutput* checkerOutput() const { return checkerOutput_ ? &*checkerOutput_ : nullptr; }
    bool isRunning() const { return experiment_.isRunning(); }

    /// Checks it, and goes to where the search lost it if it is invalid.
    void setAnswer(Answer answer);
    /// Highlights in the other panes what the answer breaks.
    void highlight();

    /// While the user is typing, the board shows the answer and takes keys. When typing ends, an invalid answer leads
    /// to where the search lost it, as with setAnswer().
    bool isTyping() const { return isTyping_; }
    void setTyping(bool isTyping);
    /// A moment for the board to draw: the declared domains, with the answer's values fixed.
    std::shared_ptr<const Moment> moment() const;

    /// Goes to the step at which the search removes one of the answer's values, fails with it, or finds it.
    void findLoss();
    /// A sentence on what happens to the answer at the current step. It is empty unless findLoss() would stop here.
    QString lossText() const;

signals:
    void changed();
    void typingChanged(bool isTyping);

private:
    void recheck();
    void adopt(const AnswerCheck& check);
    std::vector<Literal> literalsToFollow() const;

    Session& session_;
    const SettingsStore& store_;
    Answer answer_;
    std::optional<AnswerCheck> check_;
    std::optional<SolutionOutput> checkerOutput_;
    /// The setup that the answer was last checked against.
    Setup checked_;
    bool isTyping_ = false;
    /// If the coming check finds the answer invalid, findLoss() follows.
    bool seeksLoss_ = false;
    Experiment experiment_;
};

} // namespace quarbor
