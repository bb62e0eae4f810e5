#pragma once

#include "session/session.h"
#include "widgets/figure_canvas.h"

#include <QElapsedTimer>
#include <QKeyEvent>
#include <QMenu>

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
    void type(const QString& text);
    void moveCursor(VarId variable);
    void give(VarId variable, std::optional<Value> value);
    void editBounds(ConstraintId constraint, Value shift);
    int columnCount() const;

    Session& session_;
    FigureCanvas& canvas_;
    bool isOn_ = false;
    VarId cursor_ = 0;
    /// Digits typed in quick succession make one number.
    Value typed_ = 0;
    QElapsedTimer sinceTyping_;
};

} // namespace quarbor
