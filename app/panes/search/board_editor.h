#pragma once

#include "widgets/figure_canvas.h"

class QMenu;

namespace quarbor {

/// Edits clues, duties, cover and fixtures on a board, by pointer or by keyboard.
class BoardEditor final : public QObject {
public:
    BoardEditor(Session& session, FigureCanvas& canvas);
    bool isOn() const { return isOn_; }
    void setOn(bool isOn);
    void click(const Target& target);
    /// The edits that apply to the target, whether or not editing is on.
    void addActions(QMenu& menu, const Target& target);
    QString hint() const;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool press(const QKeyEvent& key);
    /// The cursor moves on once no further digit could belong to the number.
    void type(Value digit);
    void moveOn();
    void moveCursor(VarId variable);
    void give(VarId variable, std::optional<Value> value);
    void editBounds(ConstraintId constraint, Value shift);
    int columnCount() const;

    Session& session_;
    FigureCanvas& canvas_;
    bool isOn_ = false;
    VarId cursor_ = 0;
    /// The number so far, if another digit could follow.
    Value typed_ = 0;
    bool hasJustWrapped_ = false;
};

} // namespace quarbor
