#pragma once

#include "labs/answer_lab.h"
#include "widgets/why_page.h"

#include <QAbstractButton>

namespace quarbor {

/// What the user last asked about one of two runs: a "why?", or whether its model accepts the other run's solution. It
/// is hidden until there is something to say.
class RunReport final : public QWidget {
public:
    RunReport(Session& run, const char* whyPageName);

    /// Its signal changed() also comes when the report is shown or hidden.
    WhyPage& whyPage() { return *why_; }
    /// Shows the verdict on each answer that the lab checks.
    void follow(AnswerLab& lab);

private:
    void refresh();
    QString verdictHtml() const;
    void hideEvent(QHideEvent* event) override;

    WhyPage* why_;
    QTextBrowser* verdict_ = new QTextBrowser;
    QAbstractButton* back_;
    AnswerLab* lab_ = nullptr;
};

} // namespace quarbor
