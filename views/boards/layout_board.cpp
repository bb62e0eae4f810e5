#include "boards/board.h"
#include "boards/embedding.h"
#include "graph/assignment.h"
#include "paint/legend.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr double aisle = 26;
constexpr double titleHeight = 18;
constexpr double captionHeight = 30;
constexpr double leastWidth = 340;
constexpr int mostFlowsDrawn = 300;

/// Gives each location its own cell of a grid. An assignment problem minimises the sum of the squared distances by
/// which the locations move.
std::vector<QPoint> snapToGrid(std::vector<Point> places) {
    const int count = countOf(places);
    const auto spanOf = [&](double Point::*axis) {
        const auto [low, high] = std::ranges::minmax(places, {}, axis);
        return std::pair(low.*axis, std::max(high.*axis - low.*axis, 1e-9));
    };
    if (spanOf(&Point::y).second > spanOf(&Point::x).second)
        for (Point& place : places)
            std::swap(place.x, place.y);
    const auto [left, width] = spanOf(&Point::x);
    const auto [top, height] = spanOf(&Point::y);
    const int columns = static_cast<int>(std::ceil(std::sqrt(count * std::min(width / height, 1.3))));
    const int rows = (count + columns - 1) / columns;
    CostMatrix displacement(rows * columns, 0);
    for (int place = 0; place < count; ++place) {
        for (int cell = 0; cell < displacement.size(); ++cell) {
            const auto [row, column] = std::div(cell, columns);
            const double across = ((places[place].x - left) / width * (columns - 1)) - column;
            const double down = ((places[place].y - top) / height * (rows - 1)) - row;
            displacement(place, cell) = std::lround(1000 * ((across * across) + (down * down)));
        }
    }
    std::vector<QPoint> cells;
    for (const int cell : solveAssignment(displacement).value_or(Assignment{}).columnOf)
        cells.emplace_back(cell % columns, cell / columns);
    cells.resize(count);
    return cells;
}

/// The locations as rooms, each with its facility or the facilities that it could still take.
class LayoutBoard final : public Board {
public:
    explicit LayoutBoard(const Scene& scene)
        : Board(scene), problem_(std::get<QuadraticAssignment>(model().family)), count_(problem_.flow->size()) {
        marks_.columns = static_cast<int>(std::ceil(std::sqrt(count_)));
        for (int facility = 1; facility <= count_; ++facility)
            marks_.labels.append(QStringLiteral("f%1").arg(facility));
        const QSizeF room = marks_.leastCellSize().expandedTo({72, 48}) + QSizeF(0, titleHeight);
        for (const QPoint cell : snapToGrid(embedDistances(problem_.distance))) {
            rooms_.emplace_back(
                QPointF(2 + (cell.x() * (room.width() + aisle)), 2 + (cell.y() * (room.height() + aisle))), room);
            floorSize_ = floorSize_.expandedTo({rooms_.back().right() + 2, rooms_.back().bottom() + 2});
        }
        for (QRectF& placed : rooms_)
            placed.translate(std::max(0.0, (leastWidth - floorSize_.width()) / 2), 0);
    }

    QSizeF size() const override {
        return {std::max(floorSize_.width(), leastWidth),
                floorSize_.height() + captionHeight + (scene_.showsLegend ? Legend::rowHeight : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (const QRectF& room : rooms_)
            surface.box(room, theme.window, {theme.faint, 1}, 8);
        const bool hasFlows = paintFlows(surface, highlight);
        for (int location = 0; location < count_; ++location)
            if (rooms_[location].intersects(surface.visible()))
                paintRoom(surface, highlight, location);
        surface.text({size().width() / 2, floorSize_.height() + (captionHeight / 2) + 2},
                     costCaption(count_, QStringLiteral("Cost")), {14, {}, QFont::Medium});
        if (!scene_.showsLegend)
            return;
        Legend legend;
        legend.addSwatch(QStringLiteral("location"), theme.window, {theme.faint, 1});
        legend.add(QStringLiteral("facility"), [](Surface& on, QPointF centre) {
            on.text(centre, QStringLiteral("f1"), {12, on.theme().blue, QFont::Medium});
        });
        if (hasFlows)
            legend.addLine(QStringLiteral("flow between facilities"), {theme.tint(theme.green, 0.6), 3});
        legend.paint(surface, {0, floorSize_.height() + captionHeight, size().width(), Legend::rowHeight});
    }

    Target targetAt(QPointF point) const override {
        for (int location = 0; location < count_; ++location) {
            if (!rooms_[location].contains(point))
                continue;
            if (const VarId facility = occupant(location); facility != none)
                return {facility, location + 1};
            if (const std::optional<Value> number = marks_.valueAt(marksArea(location), point))
                return {static_cast<VarId>(*number - 1), location + 1};
        }
        return {};
    }

private:
    QRectF marksArea(int location) const { return rooms_[location].adjusted(0, titleHeight, 0, 0); }

    /// The facility that is fixed to the location. It is none while another facility can still go there or has just
    /// been struck out, since those marks must stay visible.
    VarId occupant(int location) const {
        VarId found = none;
        for (VarId facility = 0; facility < count_; ++facility) {
            const bool isThere = domains().contains(facility, location + 1);
            if (isThere && showsAsFixed(facility) && found == none)
                found = facility;
            else if (isThere || (moment().step().call != none && moment().isFreshlyRemoved(facility, location + 1)))
                return none;
        }
        return found;
    }

    /// Returns whether there was any flow to paint.
    bool paintFlows(Surface& surface, const Highlight& highlight) const {
        std::vector<std::tuple<Value, VarId, VarId>> flows;
        for (VarId a = 0; a < count_; ++a)
            for (VarId b = 0; b < a; ++b)
                if (const Value flow = (*problem_.flow)(a, b) + (*problem_.flow)(b, a);
                    flow > 0 && domains().isFixed(a) && domains().isFixed(b))
                    flows.emplace_back(flow, a, b);
        std::ranges::sort(flows);
        const Theme& theme = surface.theme();
        for (int i = std::max(0, countOf(flows) - mostFlowsDrawn); i < countOf(flows); ++i) {
            const auto [flow, a, b] = flows[i];
            const double share = static_cast<double>(flow) / static_cast<double>(std::get<0>(flows.back()));
            const bool isPointed = highlight.target.variable == a || highlight.target.variable == b;
            surface.line(
                marksArea(static_cast<int>(domains().min(a)) - 1).center(),
                marksArea(static_cast<int>(domains().min(b)) - 1).center(),
                {isPointed ? theme.purple : theme.tint(theme.green, 0.25 + (0.5 * share)), 0.8 + (5 * share * share)});
        }
        return !flows.empty();
    }

    void paintRoom(Surface& surface, const Highlight& highlight, int location) const {
        const Theme& theme = surface.theme();
        const QRectF& room = rooms_[location];
        surface.text({room.left() + 7, room.top() + 11}, QString::number(location + 1),
                     {11, theme.muted, QFont::Bold, Qt::AlignLeft});
        if (const VarId facility = occupant(location); facility != none) {
            const QRectF plate = rectAround(marksArea(location).center(), 52, 32);
            surface.box(plate, theme.paper, {theme.blue, 1.2}, 4);
            paintOutline(surface, highlight, plate, facility);
            surface.text(plate.center(), marks_.labels[facility], fixedStyle(theme, facility, 18));
            return;
        }
        for (VarId facility = 0; facility < count_; ++facility)
            paintCandidate(surface, highlight, marks_.placeOf(marksArea(location), facility + 1),
                           {facility, location + 1}, marks_.labels[facility], 12);
    }

    const QuadraticAssignment& problem_;
    int count_;
    PencilMarks marks_;
    std::vector<QRectF> rooms_;
    QSizeF floorSize_{0, 0};
};

} // namespace

std::unique_ptr<Figure> makeLayoutBoard(const Scene& scene) {
    return std::make_unique<LayoutBoard>(scene);
}

} // namespace quarbor
