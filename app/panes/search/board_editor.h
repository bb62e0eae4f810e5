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
    /// Adds the edits that apply to the target to a menu, whether or not editing is on.
    void addActions(QMenu& menu, const Target& target);
    QString hint() const;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool handleKey(const QKeyEvent& key);
    /// Adds a digit to the number at the cursor. The cursor moves on once no further digit could belong to the number.
    void type(Value digit);
    void moveOn();
    void moveCursor(VarId variable);
    /// Changes the model so that the variable is given this value, or with no value is left open.
    void setGiven(VarId variable, std::optional<Value> value);
    /// Asks how many nurses a roster's shift needs or, if `shift` is 0, how many days off each nurse has.
    void editBounds(ConstraintId constraint, Value shift);
    int columnCount() const;

    Session& session_;
    FigureCanvas& canvas_;
    bool isOn_ = false;
    VarId cursor_ = 0;
    /// The number typed so far, while another digit could follow, and otherwise 0.
    Value typed_ = 0;
    /// Whether typing has just carried the cursor to the start of a row, so that Return must not skip that row.
    bool hasJustWrapped_ = false;
};

} // namespace quarbor
