// A map or a graph whose variables take colours.

#include "boards/abbreviations.h"
#include "boards/shape_boards.h"
#include "boards/value_colours.h"
#include "network/graph_layout.h"

#include <QLineF>
#include <QTransform>

#include <cmath>

namespace quarbor {
namespace {

/// Empty if the cell has no region.
QPolygonF regionOf(const Model& model, const ShownCell& cell) {
    QPolygonF corners;
    if (const auto found = model.outlines.find(cell.firstVariable()); found != model.outlines.end())
        for (const Spot& corner : found->second)
            corners << QPointF(corner.x, corner.y);
    return corners;
}

/// The middle of the longest stretch that lies inside the region, on the level line through its middle. Unlike the
/// centre of gravity, this is inside a bent region too.
QPointF pointInside(const QPolygonF& region) {
    QPointF best = region.boundingRect().center();
    std::vector<double> crossings;
    for (qsizetype corner = 0; corner < region.size(); ++corner) {
        const QLineF side(region[corner], region[(corner + 1) % region.size()]);
        if ((side.y1() <= best.y()) != (side.y2() <= best.y()))
            crossings.push_back(side.pointAt((best.y() - side.y1()) / side.dy()).x());
    }
    std::ranges::sort(crossings);
    double longest = 0;
    for (std::size_t place = 0; place + 1 < crossings.size(); place += 2) {
        if (const double length = crossings[place + 1] - crossings[place]; length > longest) {
            longest = length;
            best.setX(crossings[place] + (length / 2));
        }
    }
    return best;
}

/// Each vertex is a card with its name. Under the name stands its colour or, until it has one, those that are left.
class ColouringBoard final : public ShapeBoard {
public:
    ColouringBoard(const Scene& scene, const ColouringShape& shape, const std::vector<QPointF>& places)
        : ShapeBoard(scene), shape_(shape), places_(places) {
        for (const CellChoice colour : shape.colours)
            names_ << std::ranges::find_if(shape.vertices, [&](const ShownCell& each) {
                          return each.offers(colour);
                      })->nameOf(colour);
        // With a capital, a short name such as "red" is cut to its first letter like the others.
        QStringList capitalised;
        for (const QString& name : names_)
            capitalised << name.left(1).toUpper() + name.mid(1);
        chipLabels_ = abbreviationsOf(capitalised);
        for (const ShownCell& vertex : shape.vertices)
            regions_.push_back(regionOf(model(), vertex));
        if (shape.colourCount != none)
            caption_ = costCaption(shape.colourCount, QStringLiteral("Colours:"));
        detail_ = countOf(shape.vertices) <= 60 && countOf(shape.colours) <= 12 ? Detail::Chips : Detail::Counts;
        while (!layOut())
            detail_ = detail_ == Detail::Chips ? Detail::Counts : Detail::Dots;
    }

    void tightenFor(QSizeF room) override {
        if (detail_ != Detail::Chips)
            return;
        wantedSize_ = room;
        cardTextSize_ = largestCardText;
        if (!layOut()) {
            cardTextSize_ = textSize;
            layOut();
        }
    }

    Target targetAt(QPointF point) const override {
        for (int vertex = 0; vertex < countOf(places_); ++vertex) {
            const ShownCell& cell = shape_.vertices[vertex];
            if (!cardOf(vertex).contains(point))
                continue;
            for (int colour = 0; showsChips(cell) && colour < countOf(names_); ++colour)
                if (chipOf(vertex, colour).contains(point) && cell.offers(shape_.colours[colour]))
                    return targetOf(cell, shape_.colours[colour]);
            return {cell.firstVariable()};
        }
        for (int vertex = 0; vertex < countOf(places_); ++vertex)
            if (transform_.map(regions_[vertex]).containsPoint(point, Qt::OddEvenFill))
                return {shape_.vertices[vertex].firstVariable()};
        return {};
    }

    QRectF areaOf(VarId variable) const override {
        const auto found = std::ranges::find(shape_.vertices, variable, &ShownCell::firstVariable);
        return found == shape_.vertices.end() || variable == none
                   ? QRectF()
                   : cardOf(static_cast<int>(found - shape_.vertices.begin()));
    }

    QString hint() const override {
        return detail_ == Detail::Chips
                   ? QStringLiteral("Click a missing colour to ask why it is gone. Ctrl+click selects variables, and a "
                                    "right click offers more.")
                   : QStringLiteral("Right-click a vertex to ask why it lost a colour. Choosing All variables in the "
                                    "list above shows the colours that are left.");
    }

    QStringList omissions() const override {
        if (detail_ != Detail::Dots)
            return {};
        return {QStringLiteral(
            "The names of the vertices are left out, and so are the colours that an open one has left.")};
    }

private:
    /// What an open vertex shows: a chip for each colour, the number of colours that are left, or nothing at all.
    enum class Detail : std::uint8_t { Chips, Counts, Dots };

    static constexpr double lineHeight = 16, haloWidth = 5;
    static constexpr int largestCardText = 14;

    int chipsInRow() const {
        return countOf(names_) <= 4 ? countOf(names_) : static_cast<int>(std::ceil(std::sqrt(countOf(names_))));
    }

    void measureCards() {
        constexpr double widestText = 110;
        const auto widest = [&](const QStringList& texts) {
            double width = 0;
            for (const QString& text : texts)
                width = std::max(width, textWidth(text, cardTextSize_, QFont::Bold));
            return std::min(width, widestText);
        };
        chipWidth_ = std::max(lineHeight, widest(chipLabels_) + 5);
        QStringList texts = names_;
        for (const ShownCell& vertex : shape_.vertices)
            texts << vertex.shortLabel();
        if (detail_ == Detail::Dots) {
            card_ = {chipWidth_, lineHeight};
        } else if (detail_ == Detail::Counts) {
            card_ = {widest(texts << QStringLiteral("%1 left").arg(names_.size())) + 8, (2 * lineHeight) + 2};
        } else {
            const int rows = (countOf(names_) + chipsInRow() - 1) / chipsInRow();
            card_ = {std::max(widest(texts) + 4, chipWidth_ * chipsInRow()) + 6, (lineHeight * (rows + 1)) + 5};
        }
    }

    /// The least scale at which this much room is left between any two cards. Vertices that lie almost on top of each
    /// other do not count, since they would blow the figure up.
    double scaleForGap(double gap, double extent) const {
        double scale = 0;
        for (int a = 0; a < countOf(places_); ++a)
            for (int b = 0; b < a; ++b)
                if (const QPointF way = places_[a] - places_[b]; way.manhattanLength() > extent / 100)
                    scale = std::max(scale, 1 / std::max(std::abs(way.x()) / (card_.width() + gap),
                                                         std::abs(way.y()) / (card_.height() + gap)));
        return scale;
    }

    /// Returns false if the cards would overlap in the room that there is, and can still be made smaller.
    bool layOut() {
        constexpr double leastMapSize = 360, leastWidth = 260;
        measureCards();
        QPolygonF points(QList<QPointF>(places_.begin(), places_.end()));
        for (const QPolygonF& region : regions_)
            points << region;
        const QRectF bounds = points.boundingRect();
        const double extent = std::max({bounds.width(), bounds.height(), 1e-9});
        const bool isMap = !model().outlines.empty();
        double scale = isMap ? std::max(scaleForGap(2, extent), leastMapSize / extent) : scaleForGap(18, extent);
        const QSizeF margins = card_ + QSizeF(2 * haloWidth, 2 * haloWidth);
        // On the screen, a larger figure would have to be scrolled or be too small to read.
        const QSizeF room = scene_.room.value_or(QSizeF(1500, 1500));
        const auto scaleWithin = [&](QSizeF area) {
            const QSizeF left = area - margins - QSizeF(0, footHeight(area.width()) + (2 * lineHeight));
            return std::max(0.0, std::min(left.width() / std::max(bounds.width(), 1e-9),
                                          left.height() / std::max(bounds.height(), 1e-9)));
        };
        const double mostScale = scaleWithin(room);
        if (wantedSize_)
            scale = std::min(scale, std::max(scaleWithin(*wantedSize_), scaleForGap(isMap ? 1 : 12, extent)));
        if (detail_ != Detail::Dots && scaleForGap(1, extent) > mostScale)
            return false;
        scale = std::min(scale, mostScale);
        QRectF covered = QTransform::fromScale(scale, scale).mapRect(bounds).adjusted(-2, -2, 2, 2);
        for (const QPointF place : places_)
            covered |= rectAround(place * scale, margins.width(), margins.height());
        drawing_ = {std::max(covered.width(), std::min(leastWidth, room.width())), covered.height()};
        transform_ = {scale, 0, 0, scale, (drawing_.width() / 2) - covered.center().x(), -covered.top()};
        return true;
    }

    QRectF cardOf(int vertex) const {
        return rectAround(transform_.map(places_[vertex]), card_.width(), card_.height());
    }

    QRectF chipOf(int vertex, int colour) const {
        const QRectF card = cardOf(vertex);
        const auto [row, column] = std::div(colour, chipsInRow());
        return {card.center().x() + ((column - (chipsInRow() / 2.0)) * chipWidth_),
                card.top() + 2 + ((row + 1) * lineHeight), chipWidth_, lineHeight};
    }

    bool showsChips(const ShownCell& cell) const { return detail_ == Detail::Chips && !isAssigned(cell); }

    /// The place of the vertex's colour among all the colours, or none while it is open.
    int colourOf(int vertex) const {
        const ShownCell& cell = shape_.vertices[vertex];
        for (int colour = 0; isAssigned(cell) && colour < countOf(names_); ++colour)
            if (cell.allows(domains(), shape_.colours[colour]))
                return colour;
        return none;
    }

    QColor fillOf(const Theme& theme, int vertex) const {
        const int colour = colourOf(vertex);
        return colour == none ? theme.paper : fillFor(theme, names_[colour], colour);
    }

    bool isClash(const ColouringShape::Edge& edge) const {
        return colourOf(edge.from) != none && colourOf(edge.from) == colourOf(edge.to);
    }

    bool isRunning(const ColouringShape::Edge& edge) const {
        const Check* check = moment().story().checkAt(moment().index());
        if (check == nullptr || check->arc.from == none)
            return edge.constraint == moment().constraint();
        const VarId from = shape_.vertices[edge.from].firstVariable();
        const VarId to = shape_.vertices[edge.to].firstVariable();
        return check->arc == NetworkArc{from, to} || check->arc == NetworkArc{to, from};
    }

    static Stroke runningStroke(const Theme& theme) { return {theme.ink, 2.6}; }
    static Stroke clashStroke(const Theme& theme) { return {theme.ink, 3, Qt::DotLine}; }

    void paintEdges(Surface& surface, const Highlight& highlight) const {
        const Theme& theme = surface.theme();
        std::vector<std::pair<QLineF, Stroke>> marked;
        for (const ColouringShape::Edge& edge : shape_.edges) {
            const QLineF line(cardOf(edge.from).center(), cardOf(edge.to).center());
            const auto isPointed = [&](int end) {
                return highlight.target.variable != none &&
                       shape_.vertices[end].firstVariable() == highlight.target.variable;
            };
            if (isClash(edge))
                marked.emplace_back(line, clashStroke(theme));
            else if (isRunning(edge))
                marked.emplace_back(line, runningStroke(theme));
            else if (isPointed(edge.from) || isPointed(edge.to) || edge.constraint == highlight.target.constraint)
                marked.emplace_back(line, Stroke{theme.purple, 2});
            else if (regions_[edge.from].isEmpty() || regions_[edge.to].isEmpty())
                surface.line(line.p1(), line.p2(), {theme.faint, detail_ == Detail::Chips ? 1.3 : 0.8});
        }
        for (const auto& [line, stroke] : marked)
            surface.line(line.p1(), line.p2(), stroke);
    }

    static void paintStrike(Surface& surface, const QRectF& chip) {
        surface.box(chip, surface.theme().paper, {surface.theme().vermilion, 1.2}, 3);
        surface.line(chip.bottomLeft(), chip.topRight(), {surface.theme().vermilion, 1.5});
    }

    static Stroke goneStroke(const Theme& theme) { return {theme.faint, 1, Qt::DotLine}; }

    void paintChip(Surface& surface, const Highlight& highlight, int vertex, int colour) const {
        const Theme& theme = surface.theme();
        const ShownCell& cell = shape_.vertices[vertex];
        const CellChoice choice = shape_.colours[colour];
        const QRectF chip = chipOf(vertex, colour).adjusted(1, 1, -1, -1);
        if (cell.allows(domains(), choice)) {
            const QColor fill = fillFor(theme, names_[colour], colour);
            const bool isRestored = moment().isRestored(cell.firstVariable(), *choice);
            surface.box(chip, fill, isRestored ? Stroke{theme.ink, 2 * highlight.progress} : Stroke{theme.faint, 0.5},
                        3);
            surface.text(chip.center(), chipLabels_[colour], {cardTextSize_, inkOn(fill), QFont::Medium});
        } else if (isFreshlyRemoved(cell, choice)) {
            paintStrike(surface, chip);
            surface.text(chip.center(), chipLabels_[colour], {cardTextSize_, theme.ink});
        } else if (cell.offers(choice)) {
            surface.box(chip, {}, goneStroke(theme), 3);
        }
        if (highlight.pointsAt(cell.literalOf(choice)))
            surface.box(chip, {}, {theme.purple, 2.5}, 3);
    }

    void paintCard(Surface& surface, const Highlight& highlight, int vertex) const {
        const Theme& theme = surface.theme();
        const ShownCell& cell = shape_.vertices[vertex];
        const QRectF card = cardOf(vertex);
        const int colour = colourOf(vertex);
        const QColor fill = fillOf(theme, vertex);
        const QColor ink = colour == none ? theme.ink : inkOn(fill);
        // A card would hide the shape of a small region, so there only the text has a backing, unless the step is about
        // it.
        const bool blendsIn = !regions_[vertex].isEmpty() && !tintOf(theme, highlight, cell.firstVariable()).isValid();
        paintHalo(surface, highlight, card.adjusted(-haloWidth, -haloWidth, haloWidth, haloWidth),
                  cell.firstVariable());
        if (!blendsIn)
            surface.box(card, fill, {theme.faint, 1}, 5);
        if (detail_ == Detail::Dots) {
            if (colour != none)
                surface.text(card.center(), chipLabels_[colour], {cardTextSize_, ink});
            return;
        }
        const double top = showsChips(cell) ? card.top() + 2 : card.center().y() - lineHeight;
        const auto write = [&](int line, const QString& text, const TextStyle& style) {
            const QPointF centre(card.center().x(), top + ((line + 0.5) * lineHeight));
            const QString shown = elided(text, card.width() - 4, cardTextSize_, style.weight);
            if (blendsIn)
                surface.box(textBox(centre, shown, style).adjusted(-2, -1, 2, 1), fill, {}, 3);
            surface.text(centre, shown, style);
        };
        write(0, cell.shortLabel(), {cardTextSize_, ink, QFont::Bold});
        if (colour != none)
            write(1, names_[colour], {cardTextSize_, ink});
        else if (detail_ == Detail::Counts)
            write(1, QStringLiteral("%1 left").arg(domains().size(cell.firstVariable())),
                  {cardTextSize_, hasJustChanged(cell) ? theme.vermilion : theme.muted});
        for (int chip = 0; showsChips(cell) && chip < countOf(names_); ++chip)
            paintChip(surface, highlight, vertex, chip);
    }

    void paintDrawing(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int vertex = 0; vertex < countOf(places_); ++vertex)
            if (!regions_[vertex].isEmpty())
                surface.polygon(transform_.map(regions_[vertex]), fillOf(theme, vertex), {theme.muted, 1.2});
        paintEdges(surface, highlight);
        for (int vertex = 0; vertex < countOf(places_); ++vertex)
            paintCard(surface, highlight, vertex);
    }

    Legend legend(const Theme& theme, bool hasAllKeys) const override {
        const auto anyChip = [&](auto test) {
            return (hasAllKeys && detail_ == Detail::Chips) ||
                   std::ranges::any_of(shape_.vertices, [&](const ShownCell& cell) {
                       return showsChips(cell) && std::ranges::any_of(shape_.colours, [&](CellChoice choice) {
                                  return test(cell, choice);
                              });
                   });
        };
        Legend keys;
        for (int colour = 0; detail_ != Detail::Counts && colour < countOf(names_); ++colour)
            if (chipLabels_[colour].compare(names_[colour], Qt::CaseInsensitive) != 0 &&
                (detail_ == Detail::Dots || !colourNamed(names_[colour]).isValid()))
                keys.addSwatch(chipLabels_[colour] + QStringLiteral(": ") + names_[colour],
                               fillFor(theme, names_[colour], colour));
        if (anyChip([&](const ShownCell& cell, CellChoice choice) { return isFreshlyRemoved(cell, choice); }))
            keys.add(QStringLiteral("just removed"),
                     [](Surface& surface, QPointF centre) { paintStrike(surface, rectAround(centre, 14, 14)); });
        if (anyChip([&](const ShownCell& cell, CellChoice choice) {
                return cell.offers(choice) && !cell.allows(moment().earlier(), choice) &&
                       !cell.allows(domains(), choice);
            }))
            keys.addSwatch(QStringLiteral("removed"), {}, goneStroke(theme));
        if (hasAllKeys || std::ranges::any_of(shape_.edges, [this](const auto& edge) { return isClash(edge); }))
            keys.addLine(QStringLiteral("clash"), clashStroke(theme));
        if (hasAllKeys ||
            std::ranges::any_of(shape_.edges, [this](const auto& edge) { return isRunning(edge) && !isClash(edge); }))
            keys.addLine(QStringLiteral("being checked"), runningStroke(theme));
        return keys;
    }

    const ColouringShape& shape_;
    const std::vector<QPointF>& places_;
    std::vector<QPolygonF> regions_;
    /// For each colour, its name and the short form of it that fits on a chip.
    QStringList names_, chipLabels_;
    Detail detail_ = Detail::Chips;
    QSizeF card_;
    double chipWidth_ = 0;
    int cardTextSize_ = textSize;
    /// The size to come as close to as the cards allow. See tightenFor().
    std::optional<QSizeF> wantedSize_;
    /// Takes the places and the regions to the figure.
    QTransform transform_;
};

} // namespace

std::vector<QPointF> vertexPlacesOf(const Model& model, const ColouringShape& shape) {
    std::map<int, Spot> pinned;
    for (int vertex = 0; vertex < countOf(shape.vertices); ++vertex) {
        const QPolygonF region = regionOf(model, shape.vertices[vertex]);
        const auto spot = model.spots.find(shape.vertices[vertex].firstVariable());
        if (spot != model.spots.end() &&
            (region.isEmpty() || region.containsPoint({spot->second.x, spot->second.y}, Qt::OddEvenFill)))
            pinned[vertex] = spot->second;
        else if (!region.isEmpty())
            pinned[vertex] = {pointInside(region).x(), pointInside(region).y()};
    }
    std::vector<std::pair<int, int>> edges;
    edges.reserve(shape.edges.size());
    for (const ColouringShape::Edge& edge : shape.edges)
        edges.emplace_back(edge.from, edge.to);
    std::vector<QPointF> places;
    for (const Spot& spot : layOutGraph(countOf(shape.vertices), edges, pinned))
        places.emplace_back(spot.x, spot.y);
    return places;
}

std::unique_ptr<Figure> makeColouringBoard(const Scene& scene, const ColouringShape& shape,
                                           const std::vector<QPointF>& places) {
    return std::make_unique<ColouringBoard>(scene, shape, places);
}

} // namespace quarbor
