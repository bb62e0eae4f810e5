#pragma once

#include "workbench/workbench.h"

#include <QTextBrowser>

namespace quarbor {

/// Sentences and lists of findings. Clicking a finding selects its constraints and shows its line.
class FindingsPage final : public QTextBrowser {
public:
    FindingsPage(Workbench& bench, const char* name, const QString& accessibleName);

    /// The add functions take plain text and append it to a draft of the page, which finish() then shows.
    void addHeading(const QString& text);
    void addNote(const QString& text);
    void addFindings(const std::vector<Finding>& findings);
    /// Lists the findings by name, on one line after the title.
    void addDeclarations(const QString& title, const std::vector<Finding>& findings);
    void addAction(const QString& title, std::function<void()> act);
    /// Replaces the page with the draft, and starts an empty draft.
    void finish();

private:
    /// Returns the HTML of a link that calls `act` when it is clicked.
    QString linkTo(const QString& content, std::function<void()> act);
    QString linkToLine(const Finding& finding, const Instance* instance, const QString& title);

    Workbench& bench_;
    QString draftHtml_, shownHtml_;
    /// The action of each link. A link's address is its index here.
    std::vector<std::function<void()>> draftActions_, shownActions_;
};

} // namespace quarbor
