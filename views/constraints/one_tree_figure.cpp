#include "boards/city_map.h"
#include "constraints/constraint_figure.h"
#include "paint/legend.h"

namespace quarbor {
namespace {

/// Marks the city that the one cycle of a 1-tree must pass through. It always has two edges, so it gets no other ring.
void paintChosenCity(Surface& surface, QPointF centre) {
    surface.box(rectAround(centre, 14, 14), {}, {surface.theme().ink, 1.5});
}

/// The 1-tree behind the Held–Karp bound, on the map.
class OneTreeFigure final : public Figure {
public:
    OneTreeFigure(Scene scene, const GraphStory& graph, bool showsOneTree)
        : scene_(std::move(scene)), graph_(graph), map_(std::get<TravellingSalesman>(scene_.model->family)),
          showsOneTree_(showsOneTree) {}

    QSizeF size() const override { return map_.size() + QSizeF(0, scene_.showsLegend ? Legend::rowHeight : 0); }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        const Stroke relaxed{theme.green, 2.4, Qt::DotLine};
        std::vector<int> degree(graph_.vertices.size(), 0);
        const auto isDecided = [&](const StoryEdge& edge) { return scene_.moment->domains().isFixed(edge.from); };
        for (const StoryEdge& edge : graph_.edges) {
            if (showsOneTree_ || isDecided(edge))
                surface.line(map_.at(edge.from), map_.at(edge.to), isDecided(edge) ? Stroke{theme.blue, 2.4} : relaxed);
            ++degree[edge.from];
            ++degree[edge.to];
        }
        const Removal* now = scene_.moment->removal();
        if (now != nullptr && now->variable < countOf(degree)) {
            const QLineF leg = map_.leg(now->variable, static_cast<int>(now->gone.min) - 1);
            surface.arrow(leg.p1(), leg.p2(), {theme.vermilion, 2.6, Qt::DashLine});
        }
        if (showsOneTree_)
            paintChosenCity(surface, map_.at(0));
        map_.paint(surface, [&](int city) {
            if (highlight.pointsAt(city))
                return theme.purple;
            return showsOneTree_ && degree[city] != 2 ? theme.orange : QColor();
        });
        if (!scene_.showsLegend)
            return;
        Legend legend;
        if (std::ranges::any_of(graph_.edges, isDecided))
            legend.addLine(QStringLiteral("fixed"), {theme.blue, 2.4});
        if (showsOneTree_ && !std::ranges::all_of(graph_.edges, isDecided))
            legend.addLine(QStringLiteral("1-tree"), relaxed);
        if (showsOneTree_)
            legend.add(QStringLiteral("chosen city"), paintChosenCity);
        if (showsOneTree_ && std::ranges::count(degree, 2) < countOf(degree))
            legend.add(QStringLiteral("not two edges"), [&](Surface& on, QPointF at) {
                on.circle(at, 7, {}, {theme.orange, 2.5});
            });
        legend.paint(surface, {0, map_.size().height(), size().width(), 0});
    }

    Target targetAt(QPointF point) const override { return {map_.cityAt(point)}; }

private:
    Scene scene_;
    const GraphStory& graph_;
    CityMap map_;
    bool showsOneTree_;
};

} // namespace

std::unique_ptr<Figure> makeOneTreeFigure(const Scene& scene, const GraphStory& graph, int eventCount) {
    return std::make_unique<OneTreeFigure>(scene, graph, eventCount > 1);
}

} // namespace quarbor
