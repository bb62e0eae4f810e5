#pragma once

#include "panes/figure_pane.h"

#include <QAction>
#include <QComboBox>

namespace quarbor {

class AnswerEditor;
class BoardEditor;

/// The model's board at the current step. The user can edit the problem on it, or type an answer into it.
class BoardPane final : public FigurePane {
public:
    explicit BoardPane(const PaneSetup& setup);

    /// The checkable action that switches editing on the board on and off.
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
