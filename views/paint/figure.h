#pragma once

#include "base/types.h"
#include "paint/surface.h"

#include <QStringList>

#include <algorithm>
#include <optional>
#include <vector>

// The views draw the solver's state, and know nothing of widgets.
//
// A Figure is a layout that is computed once from plain data, such as the domains at one step. It paints itself onto a
// Surface (surface.h), which offers a few shapes and text. There is a surface for the screen, PNG and PDF, one for SVG
// and one for TikZ, so a figure looks the same in the window and in every file. Colours come from the surface's Theme.
//
// To link the views, a figure reports what lies under the pointer as a Target. The window turns that into a Highlight
// and passes it to every figure, each of which marks what it shows of it.
namespace quarbor {

/// The variable, value, constraint, node or block that lies under the pointer.
struct Target {
    VarId variable = none;
    std::optional<Value> value = std::nullopt;
    ConstraintId constraint = none;
    NodeId node = none;
    /// A block or a gate of the circuit that is shown.
    int block = none;

    bool isEmpty() const { return *this == Target{}; }
    bool operator==(const Target&) const = default;
};

/// The things that every view should mark, because the user points at them or is asking about them in some view.
struct Highlight {
    Target target;
    /// The target's variable, a constraint's scope, or the variable of a node's decision. Sorted.
    std::vector<VarId> pointed;
    /// The variables and constraints of the explanation on show. Sorted.
    std::vector<VarId> chain;
    std::vector<ConstraintId> chainConstraints;
    /// The variables and constraints of the conflict that is shown, or of the statements that an answer breaks. Sorted.
    std::vector<VarId> blamed = {};
    std::vector<ConstraintId> blamedConstraints = {};
    /// The roots of the repeated subtrees on show. Sorted.
    std::vector<NodeId> nodes = {};
    /// How far the animation into this step has come, from 0 to 1.
    double progress = 1;

    bool pointsAt(VarId variable) const { return std::ranges::binary_search(pointed, variable); }
    bool pointsAt(Literal literal) const {
        return target.variable == literal.variable && target.value == literal.value;
    }
    /// Whether the pointer is on this value by itself, as on a value's vertex in a graph, and not on a value of one
    /// variable.
    bool pointsAtValue(Value value) const {
        return target.variable == none && target.constraint == none && target.value == value;
    }
};

/// A layout, computed from plain data, that can paint itself. The window and every export format share it.
class Figure {
public:
    virtual ~Figure() = default;

    /// The figure covers the rectangle from the origin to this size.
    virtual QSizeF size() const = 0;
    virtual void paint(Surface& surface, const Highlight& highlight) const = 0;
    virtual Target targetAt(QPointF /*point*/) const { return {}; }
    /// The smallest scale at which its text can be read. A pane that is too small for that scrolls instead.
    virtual double leastScale() const { return 0; }
    /// Whether the painting depends on Highlight::progress, so that the window must animate it.
    virtual bool isAnimated() const { return false; }
    /// Where a variable is drawn, and where the subject of the current step is. A pane scrolls there. An area is empty
    /// if the figure does not show it.
    virtual QRectF areaOf(VarId /*variable*/) const { return {}; }
    virtual QRectF areaOfStep() const { return {}; }

    /// For a figure that is a table: the corner where its cells start, after the headers, and the size of a cell. A
    /// figure that is too large for a page is cut between cells.
    struct Grid {
        QPointF corner;
        QSizeF cell{1, 1};
    };
    virtual Grid grid() const { return {}; }
    /// Sentences for the caption, which say what the figure left out in order to fit the space that it was given.
    virtual QStringList omissions() const { return {}; }
};

/// A few lines of text in place of a figure that has nothing to draw. They tell the user what to do to get one.
class NoticeFigure final : public Figure {
public:
    explicit NoticeFigure(QStringList lines) : lines_(std::move(lines)) {}

    QString text() const { return lines_.join(u' '); }
    QSizeF size() const override;
    void paint(Surface& surface, const Highlight& highlight) const override;

private:
    QStringList lines_;
};

} // namespace quarbor
