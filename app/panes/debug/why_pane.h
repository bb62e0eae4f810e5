#pragma once

#include "panes/pane.h"

#include <QTextBrowser>

namespace quarbor {

/// The answer to the last "why?", as a chain to follow back to the decisions and clues.
class WhyPane final : public Pane {
public:
    explicit WhyPane(const PaneSetup& setup);

private:
    void refresh() override;
    void showEvent(QShowEvent* event) override;
    void adopt(const std::shared_ptr<const Explanation>& explanation);
    void follow(const QUrl& link);
    void visit();
    void explainFailureOnShow();
    void forget();
    QString linkTo(int cause) const;
    QString causeHtml() const;
    QString earlierHtml() const;
    QString rootsHtml() const;

    QTextBrowser* page_ = new QTextBrowser;
    QAbstractButton* back_;
    QAbstractButton* return_;
    std::shared_ptr<const Explanation> explanation_;
    /// The causes followed so far, the one on show last.
    std::vector<int> trail_;
    Position askedAt_;
};

} // namespace quarbor
