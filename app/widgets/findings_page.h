#pragma once

#include "workbench/workbench.h"

#include <QTextBrowser>

namespace quarbor {

/// Sentences and lists of findings. Clicking a finding selects its constraints and shows its line.
class FindingsPage final : public QTextBrowser {
public:
    FindingsPage(Workbench& bench, const char* name, const QString& accessibleName);

    /// These take plain text, and build the next page up.
    void addHeading(const QString& text);
    void addNote(const QString& text);
    void addFindings(const std::vector<Finding>& findings);
    /// On one line, by their names.
    void addDeclarations(const QString& title, const std::vector<Finding>& findings);
    void addAction(const QString& title, std::function<void()> act);
    void finish();

private:
    QString linkTo(const QString& content, std::function<void()> act);
    QString linkToLine(const Finding& finding, const Instance* instance, const QString& title);

    Workbench& bench_;
    QString draft_, shown_;
    std::vector<std::function<void()>> draftActs_, acts_;
};

} // namespace quarbor
