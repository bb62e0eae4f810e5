#pragma once

#include "analysis/finding_text.h"
#include "storage/source_draft.h"
#include "workbench/workbench.h"

#include <QTextBrowser>

namespace quarbor {

/// Sentences and lists of findings. Clicking a finding selects its constraints and shows its line.
class FindingsPage final : public QTextBrowser {
    Q_OBJECT

public:
    FindingsPage(Workbench& bench, const char* name, const QString& accessibleName);

    /// The add functions take plain text and append it to a draft of the page, which finish() then shows.
    void addHeading(const QString& text);
    void addNote(const QString& text);
    /// Text that a program has printed, with its lines and spaces kept.
    void addPrinted(const QString& text);
    void addFindings(const std::vector<Finding>& findings);
    /// Lists the findings by name, on one line after the title.
    void addDeclarations(const QString& title, const std::vector<Finding>& findings);
    /// Lists each with links to its lines, and one that tries it.
    void addWidenings(const std::vector<Widening>& widenings);
    /// If the model is a copy with a widening, it says so, and offers to put the change in the draft or to drop it.
    void addWideningInUse(SourceDraft& draft);
    void addAction(const QString& title, std::function<void()> act);
    /// Replaces the page with the draft, and starts an empty draft.
    void finish();

signals:
    /// The user has asked for the rest of a long list, so the page should be written again.
    void expanded();

private:
    void addFinding(const Finding& finding, const FindingText& text);
    /// How many of a list's items to show. `list` tells the list from the others on the page.
    int shownOf(const std::string& list, int count, int atFirst) const;
    /// Says how many items are left out, with a link that shows more of them.
    void addRest(const std::string& list, int count, int shown, int indent);
    /// Returns the HTML of a link that calls `act` when it is clicked.
    QString linkTo(const QString& content, std::function<void()> act);
    QString linkToLine(const Finding& finding, const Instance* instance, const QString& title);

    Workbench& bench_;
    QString draftHtml_, shownHtml_;
    /// The action of each link. A link's address is its index here.
    std::vector<std::function<void()>> draftActions_, shownActions_;
    /// How many items to show of each list that the user has expanded.
    std::map<std::string, int> expandedTo_;
};

} // namespace quarbor
