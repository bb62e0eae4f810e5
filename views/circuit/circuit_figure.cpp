#include "circuit/circuit_figure.h"

#include "circuit/block_sentences.h"
#include "paint/legend.h"

namespace quarbor {
namespace {

constexpr double wirePitch = 24;
constexpr double columnWidth = 70;
constexpr double boxWidth = 60;
constexpr double namesWidth = 108;
constexpr double captionHeight = 26;
constexpr double padding = 6;
constexpr int labelSize = 14;

void paintControl(Surface& surface, QPointF at, const QColor& colour) {
    surface.polygon({{at + QPointF(-5, -5), at + QPointF(6, 0), at + QPointF(-5, 5)}}, colour);
}

void paintCross(Surface& surface, QPointF at, const QColor& colour) {
    surface.line(at - QPointF(5, 5), at + QPointF(5, 5), {colour, 2});
    surface.line(at - QPointF(5, -5), at + QPointF(5, -5), {colour, 2});
}

/// Writes the name of a block. The part after an underscore becomes a subscript, and a final ⁻¹ a superscript.
void paintName(Surface& surface, QPointF centre, QString name, const QColor& colour) {
    constexpr int smallSize = 11;
    if (!name.contains(u'_')) {
        surface.text(centre, name, {name.size() > 5 ? 12 : labelSize, colour, QFont::DemiBold});
        return;
    }
    const bool isInverse = name.endsWith(u'¹');
    name.chop(isInverse ? 2 : 0);
    const QString base = name.section(u'_', 0, 0);
    const QString index = name.section(u'_', 1);
    const double baseWidth = textWidth(base, labelSize, QFont::DemiBold);
    const double indexWidth = std::max(textWidth(index, smallSize), isInverse ? 12.0 : 0.0);
    const QPointF endOfBase = centre + QPointF((baseWidth - indexWidth) / 2, 0);
    surface.text(endOfBase, base, {labelSize, colour, QFont::DemiBold, Qt::AlignRight});
    surface.text(endOfBase + QPointF(0.5, 4.5), index, {smallSize, colour, QFont::Medium, Qt::AlignLeft});
    if (isInverse)
        surface.text(endOfBase + QPointF(0.5, -4.5), QStringLiteral("−1"), {9, colour, QFont::Medium, Qt::AlignLeft});
}

class CircuitFigure final : public Figure {
public:
    CircuitFigure(std::vector<CircuitPanel> panels, const RegisterWidths& widths, bool showsLegend,
                  const std::vector<Wire>& wires)
        : widths_(widths), showsLegend_(showsLegend) {
        constexpr int leastColumns = 7;
        int columns = leastColumns;
        double top = 0;
        for (CircuitPanel& panel : panels) {
            columns = std::max(columns, countOf(panel.circuit.inside));
            top += panel.caption.isEmpty() ? padding : captionHeight + padding;
            std::vector<Wire> own = wires.empty() ? wiresOf(panel.circuit) : wires;
            panels_.push_back({std::move(panel), std::move(own), top});
            top += (countOf(panels_.back().wires) * wirePitch) + padding;
        }
        for (const Placed& placed : panels_)
            for (const Wire wire : placed.wires)
                left_ = std::max(left_, namesWidth + textWidth(widthText(wire), 12) + 16);
        size_ = {left_ + (columns * columnWidth) + 8, top + (showsLegend ? Legend::rowHeight : 0)};
    }

    QSizeF size() const override { return size_; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        for (const Placed& placed : panels_) {
            const Theme& theme = surface.theme();
            surface.text({2, placed.top - padding - 8}, placed.panel.caption,
                         {14, theme.ink, QFont::DemiBold, Qt::AlignLeft, true});
            for (const int block : {highlight.target.block, placed.panel.current})
                if (block != none && block < countOf(placed.panel.circuit.inside))
                    surface.box(columnOf(placed, block),
                                theme.tint(theme.sky, block == placed.panel.current ? 0.3 : 0.12), {}, 6);
            paintWires(surface, placed);
            for (int block = 0; block < countOf(placed.panel.circuit.inside); ++block)
                paintBlock(surface, placed, block);
        }
        if (showsLegend_)
            legend(surface.theme()).paint(surface, {0, size_.height() - Legend::rowHeight, size_.width(), 0});
    }

    Target targetAt(QPointF point) const override {
        for (int block = 0; block < countOf(panels_.front().panel.circuit.inside); ++block)
            if (columnOf(panels_.front(), block).contains(point))
                return {.block = block};
        return {};
    }

private:
    struct Placed {
        CircuitPanel panel;
        std::vector<Wire> wires;
        double top = 0;

        int rowOf(Wire wire) const { return static_cast<int>(std::ranges::find(wires, wire) - wires.begin()); }
        double yOf(int row) const { return top + ((row + 0.5) * wirePitch); }
    };

    QString widthText(Wire wire) const { return qtText(sizeText(widths_.of(wire))); }

    QRectF columnOf(const Placed& placed, int block) const {
        const double pitch = (size_.width() - left_ - 8) / countOf(placed.panel.circuit.inside);
        return {left_ + ((block + 0.5) * pitch) - (columnWidth / 2), placed.top - 3, columnWidth,
                (countOf(placed.wires) * wirePitch) + 6};
    }

    static Legend legend(const Theme& theme) {
        Legend keys;
        keys.add(QStringLiteral("qubits"), [=](Surface& on, QPointF at) {
            on.line(at + QPointF(-3, 5), at + QPointF(3, -5), {theme.muted, 1.2});
        });
        keys.add(QStringLiteral("only read"), [=](Surface& on, QPointF at) { paintControl(on, at, theme.ink); });
        keys.add(QStringLiteral("swapped"), [=](Surface& on, QPointF at) { paintCross(on, at, theme.ink); });
        keys.addSwatch(QStringLiteral("changed"), theme.paper, {theme.ink, 1.2});
        keys.addLine(QStringLiteral("work register"), {theme.muted, 1, Qt::DashLine});
        return keys;
    }

    void paintWires(Surface& surface, const Placed& placed) const {
        const Theme& theme = surface.theme();
        for (const Wire wire : placed.wires) {
            const double y = placed.yOf(placed.rowOf(wire));
            surface.text({9, y}, qtText(nameOf(wire).symbol), {labelSize, theme.ink, QFont::DemiBold});
            surface.text({22, y}, qtText(nameOf(wire).role), {12, theme.muted, QFont::Normal, Qt::AlignLeft});
            surface.text({left_ - 14, y}, widthText(wire), {12, theme.ink, QFont::Normal, Qt::AlignRight});
            surface.line({left_ - 10, y}, {size_.width(), y},
                         {theme.muted, 1, wire >= Wire::WorkingRemoved ? Qt::DashLine : Qt::SolidLine});
            surface.line({left_ - 7, y + 5}, {left_ - 1, y - 5}, {theme.muted, 1.2});
        }
    }

    void paintBlock(Surface& surface, const Placed& placed, int index) const {
        const Theme& theme = surface.theme();
        const Block& block = placed.panel.circuit.inside[index];
        const bool isCurrent = index == placed.panel.current;
        const QColor ink = isCurrent ? theme.readable(theme.blue) : theme.ink;
        const double x = columnOf(placed, index).center().x();
        const std::vector<Wire> used = wiresOf(block);
        surface.line({x, placed.yOf(placed.rowOf(used.front()))}, {x, placed.yOf(placed.rowOf(used.back()))},
                     {ink, 1.4});
        for (const Wire wire : block.controls())
            paintControl(surface, {x, placed.yOf(placed.rowOf(wire))}, ink);

        // Targets on neighbouring wires share one box. The tallest box carries the name, and the others are drawn
        // small.
        std::vector<QRectF> boxes;
        for (const Wire wire : block.targets()) {
            const QRectF box = rectAround({x, placed.yOf(placed.rowOf(wire))}, boxWidth, wirePitch - 2);
            if (block.kind == Block::Kind::SwapRemoved || block.kind == Block::Kind::SwapBranch)
                paintCross(surface, box.center(), ink);
            else if (!boxes.empty() && box.top() - boxes.back().bottom() < wirePitch / 2)
                boxes.back() |= box;
            else
                boxes.push_back(box);
        }
        const auto labelledBox = std::ranges::max_element(boxes, {}, &QRectF::height);
        const QColor fill = block.inside.empty() ? theme.paper : theme.tint(theme.orange, 0.25);
        for (const QRectF& box : boxes)
            surface.box(&box == &*labelledBox ? box : rectAround(box.center(), 20, box.height() - 8), fill,
                        {ink, isCurrent ? 2 : 1.2}, 4);
        if (boxes.empty())
            return;
        paintName(surface, labelledBox->center(), qtText(block.name()), ink);
        if (!block.inside.empty())
            surface.text(labelledBox->topRight() + QPointF(-7, 7), QStringLiteral("+"), {12, ink, QFont::DemiBold});
    }

    std::vector<Placed> panels_;
    RegisterWidths widths_;
    bool showsLegend_;
    double left_ = 0;
    QSizeF size_;
};

} // namespace

std::vector<Wire> wiresOf(const Block& circuit) {
    std::vector<Wire> wires;
    std::ranges::merge(circuit.targets(), circuit.controls(), std::back_inserter(wires));
    return wires;
}

std::unique_ptr<Figure> makeCircuitFigure(std::vector<CircuitPanel> panels, const RegisterWidths& widths,
                                          bool showsLegend, const std::vector<Wire>& wires) {
    return std::make_unique<CircuitFigure>(std::move(panels), widths, showsLegend, wires);
}

std::unique_ptr<Figure> makeThreeCircuitsFigure(const RegisterWidths& widths, bool showsLegend) {
    return makeCircuitFigure(
        {{reflectionCircuit(0, Bounds::WholeTree), none, QStringLiteral("(a) The reflection W_A")},
         {branchCircuit(Bounds::WholeTree), none, QStringLiteral("(b) The branching operator U_br")},
         {countCircuit(Bounds::BothPaths), none, QStringLiteral("(c) The child count U_h̃ within a chunk")}},
        widths, showsLegend);
}

} // namespace quarbor
