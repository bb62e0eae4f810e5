#pragma once

#include "network/network_frame.h"
#include "network/support_table.h"
#include "paint/caption.h"
#include "paint/legend.h"

#include <QLineF>

// The constraint network of any model, as a textbook draws it.
//
// NetworkGraph says what is joined to what, layOutGraph() gives each variable and box a spot, and a NetworkFrame
// stretches those spots so that the cards fit the room, or spreads them over a pane that is too small for that.
// NetworkMarks says what the step does to the arcs. An edge is drawn as two halves, and the half next to x is the arc
// from x to the other variable.
namespace quarbor {

/// Where the user has put the variables, by their names.
using NamedSpots = std::map<std::string, Spot>;

struct NetworkScene {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Moment> moment;
    SearchOptions options = {};
    /// They take the place of the model's own spots. A neighbourhood of a large model ignores them.
    NamedSpots dragged = {};
    /// The variables whose decisions the backtrack at the end of this node takes back.
    Scope undone = {};
    bool showsLegend = true;
    std::optional<QSizeF> room = std::nullopt;
    /// In a pane, the figure is only the graph, and NetworkNotes has the rest.
    bool isInPane = false;
    /// The pane scrolls sooner than draw the figure smaller than this.
    double leastScale = 0.5;
    /// If it is set, the graph is not fitted to the room again. That keeps it still while a variable is dragged.
    std::optional<NetworkFrame> frame = std::nullopt;
};

class NetworkFigure final : public Figure {
public:
    /// The line from a variable to the middle of an edge, or to a box.
    struct Arm {
        int joint = none;
        VarId variable = none;
        QLineF line;
        ArcMark mark = ArcMark::Plain;
    };

    /// The model's network must have a variable.
    explicit NetworkFigure(NetworkScene scene);

    QSizeF size() const override { return size_; }
    void paint(Surface& surface, const Highlight& highlight) const override;
    Target targetAt(QPointF point) const override;
    double leastScale() const override { return scene_.leastScale; }
    QRectF areaOf(VarId variable) const override;
    QRectF areaOfStep() const override;

    const std::vector<Arm>& arms() const { return arms_; }
    Legend legendOfDrawn() const;
    const SupportTable& supports() const { return supports_; }
    /// The arc at the point. On a line to a box, that is the first of its arcs that waits, if any does.
    std::optional<NetworkArc> arcAt(QPointF point) const;
    /// The constraints at the point, in words. It is empty if there are none.
    QString constraintsAt(QPointF point) const;

    bool showsWholeNetwork() const { return isWhole_; }
    const NetworkFrame& frame() const { return frame_; }
    /// The spots of all variables that are drawn, with one of them moved to a point, as far as the frame allows.
    NamedSpots spotsWith(VarId moved, QPointF centre) const;

private:
    /// The text of a box or an edge.
    struct Label {
        int joint = none;
        QString text;
        QRectF rect;
    };

    // These are in network_placing.cpp.
    void findSpots();
    void placeCardsAndBoxes(QSizeF room);
    NetworkFrame frameForPrint(QSizeF room);
    NetworkFrame frameForPane(QSizeF room);
    NetworkFrame stretchedFrame(QSizeF room, CardStyle style);
    /// Returns the sizes of the cards, and then those of the boxes.
    std::vector<QSizeF> makeCards(CardStyle style);
    void addEdge(int joint);
    std::optional<QRectF> placeForLabel(const QLineF& line, QSizeF size) const;
    QString textOf(int joint) const;

    /// Places the whole network or, if a number of variables is given, a neighbourhood. Returns whether it fits.
    bool placePart(std::optional<int> mostVariables, QSizeF room);
    const Arm* armAt(QPointF point) const;
    int jointAt(QPointF point) const;
    VariableCard::State stateOf(VarId x) const;
    void paintArms(Surface& surface, ConstraintId pointed) const;
    void paintLabel(Surface& surface, const Label& label) const;

    NetworkScene scene_;
    std::shared_ptr<const NetworkGraph> graph_;
    NetworkMarks marks_;
    NetworkPart part_;
    bool isWhole_ = true;
    SupportTable supports_;
    /// Those of the variables of `part_`, and then those of its boxes.
    std::vector<Spot> spots_;
    NetworkFrame frame_;
    std::vector<VariableCard> cards_;
    /// The boxes come first.
    std::vector<Label> labels_;
    std::vector<Arm> arms_;
    Legend legend_;
    Caption caption_;
    double supportsHeight_ = 0;
    QSizeF size_;
};

/// A NetworkFigure, or a notice if the model has no variables to draw.
std::unique_ptr<Figure> makeNetworkFigure(NetworkScene scene);

} // namespace quarbor
