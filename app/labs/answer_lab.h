#pragma once

#include "analysis/answer_check.h"
#include "session/inquiry.h"
#include "work/experiment.h"

namespace quarbor {

/// The user's own answer, whole or partial, and what the model says to it. It outlasts a reload.
class AnswerLab final : public QObject {
    Q_OBJECT

public:
    explicit AnswerLab(Session& session);

    const Answer& answer() const { return answer_; }
    /// Null while it is being checked, or if there is no answer.
    const AnswerCheck* check() const { return check_ ? &*check_ : nullptr; }
    bool isRunning() const { return experiment_.isRunning(); }
    void setTimeLimit(int seconds) { seconds_ = seconds; }

    /// Checks it, and goes to where the search lost it if it is invalid.
    void setAnswer(Answer answer);
    void give(VarId variable, std::optional<Value> value);
    void light();

    /// While it is, the board shows the answer and takes keys. The end of it is like setAnswer().
    bool isTyping() const { return isTyping_; }
    void setTyping(bool isTyping);
    /// The declared domains, with the answer's values fixed.
    std::shared_ptr<const Moment> moment() const;

    void findLoss();
    /// What happens to the answer at the current step, if it is the one that findLoss() came to.
    QString lossText() const;

signals:
    void changed();
    void typingChanged(bool isTyping);

private:
    void recheck();
    void adopt(const AnswerCheck& check);
    std::vector<Literal> followed() const;

    Session& session_;
    Answer answer_;
    std::optional<AnswerCheck> check_;
    Setup checked_;
    bool isTyping_ = false, seeksLoss_ = false;
    int seconds_ = 0;
    Experiment experiment_;
};

} // namespace quarbor
