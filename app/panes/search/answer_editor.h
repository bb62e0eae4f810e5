#pragma once

#include "labs/answer_lab.h"
#include "widgets/figure_canvas.h"

namespace quarbor {

/// Fills in the user's answer on any board, by pointer or by keyboard, while the lab says that it is being typed.
class AnswerEditor final : public QObject {
public:
    AnswerEditor(Session& session, AnswerLab& lab, FigureCanvas& canvas);

    /// On a candidate it takes that value, and on a filled cell it only moves the cursor.
    void click(const Target& target);
    /// It includes what has been typed of a value.
    QString hint() const;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void press(const QKeyEvent& key);
    void type(const QString& text, bool isFinished);
    void give(std::optional<Value> value);
    void moveTo(VarId variable);
    VarId neighbour(int step, Qt::Orientation along) const;

    Session& session_;
    AnswerLab& lab_;
    FigureCanvas& canvas_;
    VarId cursor_ = 0;
    QString typed_;
};

} // namespace quarbor
