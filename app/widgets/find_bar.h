#pragma once

#include "widgets/source_editor.h"

#include <QAbstractButton>
#include <QLabel>
#include <QLineEdit>

namespace quarbor {

/// A field above a SourceEditor that finds text as it is typed, whatever its case, or goes to a line. It is hidden
/// until it is asked for.
class FindBar final : public QWidget {
public:
    explicit FindBar(SourceEditor& editor);

    void askForText();
    void askForLine();
    /// Selects the next or the previous match, and goes round at the end of the text.
    void findNext(bool isForwards);
    /// Looks through the text again, and leaves the cursor where it is.
    void countMatches();
    /// Hides the bar, and puts the focus in the text.
    void dismiss();

private:
    void open(bool asksForLine, const QString& text);
    /// Selects the first match that starts at this position or after it.
    void selectMatchFrom(int position);
    void goToTypedLine();
    void showCount();
    void keyPressEvent(QKeyEvent* event) override;

    SourceEditor& editor_;
    QLineEdit* field_ = new QLineEdit;
    QLabel* count_;
    QList<QAbstractButton*> arrows_;
    QString wanted_;
    /// Where each match starts, in rising order.
    std::vector<int> matches_;
    bool asksForLine_ = false;
};

} // namespace quarbor
