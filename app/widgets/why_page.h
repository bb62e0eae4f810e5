#pragma once

#include "session/session.h"

#include <QTextBrowser>

namespace quarbor {

/// The answer to a "why?" about one run, as a chain to follow back to the decisions and clues. Following a link takes
/// the run's timeline to that step.
class WhyPage final : public QTextBrowser {
    Q_OBJECT

public:
    WhyPage(Session& session, const char* name);

    /// Takes what Session::explained() brings.
    void showExplanation(const std::shared_ptr<const Explanation>& explanation);
    /// If the timeline is at a failure that is not explained here yet, this asks for the explanation.
    void explainCurrentFailure();
    bool hasExplanation() const { return explanation_ != nullptr; }
    bool canGoBack() const { return followedCauses_.size() > 1; }
    /// Goes one link back along the chain.
    void goBack();
    /// Goes back to the step at which the user asked, and forgets the answer.
    void finish();
    void forget();
    /// Writes the page again. Its owner calls this after changed(), once the page can be seen.
    void refresh();

signals:
    void changed();

private:
    void follow(const QUrl& link);
    /// The cause on show or, if its step is folded away, the one that it leads to.
    const Cause& causeToVisit() const;
    void goToCurrentCause();
    QString linkTo(int cause) const;
    std::string writtenForm(ConstraintId constraint) const;
    QString causeHtml() const;
    QString earlierHtml() const;
    QString rootsHtml() const;

    Session& session_;
    std::shared_ptr<const Explanation> explanation_;
    /// The causes followed so far, the one on show last.
    std::vector<int> followedCauses_;
    Position askedAt_;
    /// Whether the steps about helper variables are listed, instead of being folded away.
    bool showsHelperSteps_ = false;
    /// Whether the step numbers on the page count the steps about helpers.
    bool numbersHelperSteps_ = false;
};

} // namespace quarbor
