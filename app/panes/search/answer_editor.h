#pragma once

#include "boards/shown_cell.h"
#include "labs/answer_lab.h"
#include "widgets/figure_canvas.h"

namespace quarbor {

/// Fills in the user's answer on any board, by pointer or by keyboard, while the lab says that it is being typed.
class AnswerEditor final : public QObject {
public:
    AnswerEditor(Session& session, AnswerLab& lab, FigureCanvas& canvas);

    /// A click on a candidate value enters that value, and one on a member of a set puts it in or takes it out. A click
    /// on a filled cell only moves the cursor there.
    void click(const Target& target);
    /// The line below the board: the cell at the cursor, what has been typed for it so far, and the keys.
    QString hint() const;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void handleKey(const QKeyEvent& key);
    void erase(bool mayGoBack);
    /// Handles Space, Return, a comma or a closing brace.
    void finish(int key);
    void type(const QString& text, bool isFinished);
    /// Leaves every member out of the set at the cursor that the answer has not put in.
    void closeSet();
    /// Gives these variables their values in the answer, and leaves those in `cleared` open.
    void change(const std::vector<Literal>& literals, const std::vector<VarId>& cleared = {});
    bool isOpenAtCursor() const;
    /// Moves the cursor, unless `place` is none. In either case it drops what has been typed of a value.
    void moveTo(int place);
    int neighbour(int step, Qt::Orientation along) const;
    QRectF areaOf(const ShownCell& cell) const;
    /// Lists the cells of the session's model that can be typed into.
    void listCells();

    Session& session_;
    AnswerLab& lab_;
    FigureCanvas& canvas_;
    /// The cells point into this model. They are listed only while the user is typing.
    std::shared_ptr<const Model> model_;
    std::vector<ShownCell> cells_;
    /// A place among those cells, or none.
    int cursor_ = none;
    QString typed_;
    /// Whether the user has begun to type the members of the set at the cursor.
    bool isInsideSet_ = false;
};

} // namespace quarbor
