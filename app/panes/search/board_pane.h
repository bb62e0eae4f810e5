#pragma once

#include "panes/figure_pane.h"

#include <QAction>
#include <QComboBox>

namespace quarbor {

class AnswerEditor;
class BoardEditor;

class BoardPane final : public FigurePane {
public:
    explicit BoardPane(const PaneSetup& setup);

    /// Checkable.
    QAction* editAction() const { return edit_; }

private:
    void refresh() override;
    void addChoosers();
    void fillChoosers();
    void showMenu(const Target& target, QPoint where);

    QAction* edit_ = new QAction(tr("&Edit on the board"), this);
    BoardEditor* editor_;
    AnswerEditor* answerEditor_;
    QComboBox* arrays_ = new QComboBox;
    QComboBox* slices_ = new QComboBox;
    QLabel* hint_ = makeHint();
};

} // namespace quarbor
