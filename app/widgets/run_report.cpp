#include "widgets/run_report.h"

#include "widgets/markup.h"
#include "widgets/pill_bar.h"

#include <QBoxLayout>

namespace quarbor {

RunReport::RunReport(Session& run, const char* whyPageName)
    : why_(new WhyPage(run, whyPageName)), back_(makePill(tr("‹ Back"), tr("Go back to the previous explanation"))) {
    QAbstractButton* done = makePill(tr("Done"), tr("Close this answer"));
    verdict_->setAccessibleName(tr("The verdict on the other run's solution"));
    auto* buttons = new QVBoxLayout;
    buttons->addWidget(done);
    buttons->addWidget(back_);
    buttons->addStretch();
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(why_, 1);
    row->addWidget(verdict_, 1);
    row->addLayout(buttons);
    connect(back_, &QAbstractButton::clicked, why_, &WhyPage::goBack);
    connect(done, &QAbstractButton::clicked, this, [this] {
        if (why_->hasExplanation())
            why_->finish();
        else if (lab_ != nullptr)
            lab_->setAnswer({});
    });
    connect(why_, &WhyPage::changed, this, &RunReport::refresh);
    hide();
}

void RunReport::follow(AnswerLab& lab) {
    lab_ = &lab;
    verdict_->setObjectName(QStringLiteral("secondVerdict"));
    connect(&lab, &AnswerLab::changed, why_, &WhyPage::forget);
}

/// An explanation would go on tinting the board in other workspaces, where it cannot be seen or closed.
void RunReport::hideEvent(QHideEvent* event) {
    if (!event->spontaneous() && why_->hasExplanation())
        QMetaObject::invokeMethod(why_, &WhyPage::forget, Qt::QueuedConnection);
}

QString RunReport::verdictHtml() const {
    using namespace markup;
    constexpr int mostFindings = 30;
    constexpr int mostInstances = 4;
    constexpr int indent = 16;
    QString html = paragraph(bold(tr("The first run's solution, checked against this version")), 0);
    const AnswerCheck* check = lab_->check();
    if (check == nullptr)
        return html + paragraph(lab_->isRunning() ? tr("Checking… Esc stops.") : tr("The check was stopped."));
    html += paragraph(escaped(verdictText(*check)));
    for (const Finding& finding : std::span(check->broken).first(std::min(countOf(check->broken), mostFindings))) {
        html += paragraph(bold(escaped(finding.statement.label)) + u' ' + escaped(finding.statement.briefText));
        const int count = countOf(finding.instances);
        for (const Instance& instance : std::span(finding.instances).first(std::min(count, mostInstances)))
            html += paragraph(escaped(instance.text.empty() ? instance.label : instance.text), 1, indent);
        if (count > mostInstances)
            html += paragraph(tr("and %1 more").arg(count - mostInstances), 1, indent);
    }
    return html;
}

void RunReport::refresh() {
    const bool showsVerdict = !why_->hasExplanation() && lab_ != nullptr && !lab_->answer().empty();
    why_->setVisible(why_->hasExplanation());
    why_->refresh();
    back_->setVisible(why_->canGoBack());
    verdict_->setVisible(showsVerdict);
    if (showsVerdict)
        verdict_->setHtml(verdictHtml());
    setVisible(why_->hasExplanation() || showsVerdict);
}

} // namespace quarbor
