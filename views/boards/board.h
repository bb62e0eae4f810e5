#pragma once

#include "boards/shown_cell.h"
#include "paint/spoken_labels.h"
#include "trace/moment.h"

#include <memory>

// A board shows the domains of all variables at one step, in the form that suits the problem: a Sudoku grid, a roster,
// a map of cities, an array of a MiniZinc model, or a plain grid of variables and values.
//
// The base class Board works out which variables the step is about, and paints values as present, just removed or
// restored, so that all boards use the same colours. CellBoard adds the layout of a table with one variable in each
// cell.
namespace quarbor {

/// A model at one moment of the search. Every board and constraint figure is made from a scene.
struct Scene {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Moment> moment;
    bool showsLegend = true;
    /// Whether to list the variables that the compiler introduced too.
    bool showsHelpers = false;
    /// The array of a MiniZinc model to show, and the number of its table, counting from 1. If they are empty and 0,
    /// the board chooses the array that is searched and the table that the step is about.
    std::string array = {};
    int slice = 0;
    /// The variables to bring into view when the step itself is about none.
    std::vector<VarId> followed = {};
    /// The available size, if the figure is for print. A figure that would overflow it uses a tighter layout if it has
    /// one.
    std::optional<QSizeF> room = std::nullopt;
};

/// How a variable's candidates sit in its cell: each value has a fixed place, so a missing one can be clicked too.
struct PencilMarks {
    Value first = 1;
    int columns = 1;
    /// One for each value, from `first` on.
    QStringList labels;

    /// Labels the values with short forms of their names; see abbreviationsOf().
    static PencilMarks abbreviating(const QStringList& names, Value firstValue);

    int rows() const { return (countOf(labels) + columns - 1) / columns; }
    QSizeF leastCellSize() const;
    /// The size of a cell whose marks almost touch, for print.
    QSizeF tightCellSize() const;
    /// The largest size of text at which the marks stay apart in such a cell.
    int largestSizeIn(QSizeF cell) const;
    QRectF placeOf(const QRectF& cell, Value value) const;
    std::optional<Value> valueAt(const QRectF& cell, QPointF point) const;
};

/// The base of the boards. It tints the variables of the running constraint and of the reason, and paints the values
/// that a variable has or has just lost.
class Board : public Figure {
public:
    QRectF areaOfStep() const override;
    bool isAnimated() const override { return moment().backtrack() != nullptr; }
    /// Where the board has what the sentence names: variables, the members of a Hall set, and the running constraint.
    SpokenLabels labelsNamedIn(const QString& sentence) const;
    /// Makes the small text as large as its places allow, for a projector. The layout stays as it is.
    virtual void enlargeText() {}
    /// For a projector, a map draws its places closer together, as far as its labels allow, so that it fits the room.
    /// Its labels are then larger on the screen.
    virtual void tightenFor(QSizeF /*room*/) {}
    /// Where a cell is drawn. Unlike areaOf(), this tells apart the cells that the compiler merged into one variable.
    virtual QRectF areaOfCell(const ShownCell& cell) const { return areaOf(cell.firstVariable()); }

protected:
    explicit Board(Scene scene);

    const Model& model() const { return *scene_.model; }
    const Moment& moment() const { return *scene_.moment; }
    const Domains& domains() const { return scene_.moment->domains(); }

    /// The variables worth bringing into view, the best first: the step's own, its reason's, its constraint's.
    std::vector<VarId> subjects() const;
    /// The background colour of a variable's cell. It is invalid if the variable plays no part in this step.
    QColor tintOf(const Theme& theme, const Highlight& highlight, VarId variable) const;
    void paintBackground(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId variable) const;
    /// Outlines the cell if its variable is pointed at, is the step's own, is in the reason, is empty or is in a
    /// conflict. Call it after painting the grid lines, which would cover it.
    void paintOutline(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId variable) const;
    /// Whether to draw the variable as one large value. One that the running filter has just fixed keeps its small
    /// marks, so that the values that were struck out can be seen.
    bool showsAsFixed(VarId variable) const;
    void paintMarks(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId variable,
                    const PencilMarks& marks) const;
    void paintCandidate(Surface& surface, const Highlight& highlight, const QRectF& place, Literal literal,
                        const QString& label, int size) const;
    /// A variable that is none stands for a cell that the compiler fixed.
    TextStyle fixedStyle(const Theme& theme, VarId variable, int size) const;
    /// The style of a row or column header that stands for a constraint.
    TextStyle headerStyle(const Theme& theme, const Highlight& highlight, ConstraintId constraint, int size) const;
    /// A caption with the least possible cost and the best so far: "Length at least 3,200  ·  to beat: 3,323".
    QString costCaption(VarId total, const QString& noun) const;

    // These do the same for the author's cells, each of which may be made of several variables or of none.

    /// Paints the cell's background, border and outline. Returns the variable that decided how they look, or none.
    VarId paintFrame(Surface& surface, const Highlight& highlight, const QRectF& area, const ShownCell& cell) const;
    bool showsAsFixed(const ShownCell& cell) const;
    bool hasJustChanged(const ShownCell& cell) const;
    bool isFreshlyRemoved(const ShownCell& cell, CellChoice choice) const;
    /// A member that may or may not be in its set gets a question mark.
    void paintChoice(Surface& surface, const Highlight& highlight, const QRectF& place, const ShownCell& cell,
                     CellChoice choice, QString label, int size) const;
    static void paintBraces(Surface& surface, const QRectF& inside);
    /// For a member that is surely in its set, the target is the value that has gone: that of being left out.
    Target targetOf(const ShownCell& cell, CellChoice choice) const;
    /// For each of the solver's variables, the place of the first of these cells that it is a part of, or none.
    std::vector<int> firstPlacesOf(const std::vector<ShownCell>& cells) const;

    /// Paints a cell that is too small for marks: the label if the variable is fixed, and otherwise a dot.
    void paintTersely(Surface& surface, const QRectF& cell, VarId variable, const QString& label) const;
    static QString terseOmission() { return QStringLiteral("A dot is an open variable, whose values are left out."); }

    Scene scene_;
    /// The size of the text that paintMarks() draws.
    int markSize_;

private:
    enum class Role : std::uint8_t { None, InScope, InReason };

    std::vector<Role> roles_;
    /// The variable that this step changes or branches on, or none.
    VarId subject_ = none;
};

/// The board of the model's family, or with `asGrid` the variable-by-value grid that suits any model.
std::unique_ptr<Figure> makeBoard(const Scene& scene, bool asGrid = false);

std::unique_ptr<Figure> makeNoDomainsFigure();
std::unique_ptr<Figure> makeSudokuBoard(const Scene& scene, bool showsCandidates = true);
std::unique_ptr<Figure> makeRosterBoard(const Scene& scene);
std::unique_ptr<Figure> makeTournamentBoard(const Scene& scene);
std::unique_ptr<Figure> makeTourBoard(const Scene& scene);
std::unique_ptr<Figure> makeLayoutBoard(const Scene& scene);
std::unique_ptr<Figure> makeGridBoard(const Scene& scene);
/// The same grid for some of the cells, with a heading above it and a note below it.
std::unique_ptr<Figure> makeGridOfCells(const Scene& scene, std::vector<ShownCell> cells, const QString& heading,
                                        const QString& note);

} // namespace quarbor
