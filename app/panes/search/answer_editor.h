#pragma once

#include "labs/answer_lab.h"
#include "widgets/figure_canvas.h"

namespace quarbor {

/// Fills in the user's answer on any board, by pointer or by keyboard, while the lab says that it is being typed.
class AnswerEditor final : public QObject {
public:
    AnswerEditor(Session& session, AnswerLab& lab, FigureCanvas& canvas);

    /// A click on a candidate value enters that value. A click on a filled cell only moves the cursor there.
    void click(const Target& target);
    /// The line below the board: the variable at the cursor, what has been typed for it so far, and the keys.
    QString hint() const;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void handleKey(const QKeyEvent& key);
    void type(const QString& text, bool isFinished);
    /// Gives the variable at the cursor this value in the answer, or with no value leaves it open.
    void setValue(std::optional<Value> value);
    /// Moves the cursor, unless `variable` is none. In either case it drops what has been typed of a value.
    void moveTo(VarId variable);
    VarId neighbour(int step, Qt::Orientation along) const;

    Session& session_;
    AnswerLab& lab_;
    FigureCanvas& canvas_;
    VarId cursor_ = 0;
    QString typed_;
};

} // namespace quarbor
