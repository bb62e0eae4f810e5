#include "authored/wording.h"
#include "boards/board.h"
#include "boards/city_map.h"
#include "paint/legend.h"

namespace quarbor {
namespace {

constexpr double tourCaptionHeight = 26;
/// With more open or removed legs than this for each city, they could not be told apart and are not drawn.
constexpr int mostLegsPerCity = 7;

class TourBoard final : public Board {
public:
    explicit TourBoard(const Scene& scene)
        : Board(scene), map_(std::get<TravellingSalesman>(model().family)),
          count_(std::get<TravellingSalesman>(model().family).distance->size()), cycleOf_(count_, none) {
        // Number the cycles that the fixed successors form, so that each subtour gets a colour of its own.
        for (int start = 0; start < count_; ++start) {
            int city = successor(start);
            for (int length = 1; city != none && city != start && length < count_; ++length)
                city = successor(city);
            if (city != start || cycleOf_[start] != none)
                continue;
            for (; cycleOf_[city] == none; city = successor(city))
                cycleOf_[city] = cycleCount_;
            ++cycleCount_;
        }
        for (int city = 0; city < count_; ++city) {
            openLegs_ += domains().size(city);
            removedLegs_ += moment().earlier().size(city) - domains().size(city);
        }
        keepLabelsOffLegs();
    }

    void tightenFor(QSizeF room) override {
        constexpr double widthOfLegend = 270;
        room.rheight() -= size().height() - map_.size().height();
        room.rwidth() = std::max({room.width(), widthOfLegend, textWidth(caption(), 14, QFont::Medium) + 8});
        map_ = CityMap(std::get<TravellingSalesman>(model().family), room);
        keepLabelsOffLegs();
    }

    QSizeF size() const override {
        return map_.size() + QSizeF(0, tourCaptionHeight + (scene_.showsLegend ? Legend::rowHeight : 0));
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        const Stroke open{theme.tint(theme.faint, 0.6), 1};
        const Stroke removed{theme.vermilion, 1.2, Qt::DashLine};
        const auto paintLegs = [&](Surface& on) {
            for (int from = 0; from < count_; ++from)
                paintUndecidedLegs(on, highlight, from, open, removed);
            for (int from = 0; from < count_; ++from)
                if (const int to = successor(from); to != none)
                    on.arrow(
                        map_.leg(from, to).p1(), map_.leg(from, to).p2(),
                        {hasSubtours() && cycleOf_[from] != none ? theme.series(cycleOf_[from]) : theme.blue, 2.4});
        };
        paintLegs(surface);
        map_.paint(surface, [&](int city) { return haloOf(theme, highlight, city); });
        surface.text({size().width() / 2, map_.size().height() + (tourCaptionHeight / 2) - 2}, caption(),
                     {14, {}, QFont::Medium});
        if (!scene_.showsLegend)
            return;
        Legend legend;
        legend.addLine(QStringLiteral("fixed"), {theme.blue, 2.4});
        if (openLegs_ > count_)
            legend.addLine(QStringLiteral("possible"), open);
        legend.addLine(QStringLiteral("removed"), removed);
        legend.keysUsedBy(theme, size(), paintLegs)
            .paint(surface, {0, map_.size().height() + tourCaptionHeight, size().width(), Legend::rowHeight});
    }

    Target targetAt(QPointF point) const override { return {map_.cityAt(point)}; }

private:
    int successor(int city) const { return domains().isFixed(city) ? static_cast<int>(domains().min(city)) - 1 : none; }
    bool isFewEnoughToDraw(Value legs) const { return legs <= Value{mostLegsPerCity} * count_; }
    bool hasSubtours() const { return cycleCount_ > 1 || (cycleCount_ == 1 && std::ranges::count(cycleOf_, none) > 0); }

    void keepLabelsOffLegs() {
        std::vector<QLineF> legs;
        for (int from = 0; from < count_; ++from)
            if (const int to = successor(from); to != none)
                legs.push_back(map_.leg(from, to));
        map_.placeLabels(legs);
    }

    void paintUndecidedLegs(Surface& surface, const Highlight& highlight, int from, const Stroke& open,
                            const Stroke& removed) const {
        const Removal* now = moment().removal();
        const bool isPointed = highlight.target.variable == from;
        const bool showsRemoved = moment().step().call != none && isFewEnoughToDraw(3 * removedLegs_);
        if (!isPointed && !isFewEnoughToDraw(openLegs_) && !showsRemoved && (now == nullptr || now->variable != from))
            return;
        moment().earlier().forEach(from, [&](Value value) {
            const QLineF leg = map_.leg(from, static_cast<int>(value) - 1);
            const bool isNow = now != nullptr && now->variable == from && now->gone == Interval{value, value};
            if (domains().contains(from, value) && (isPointed || isFewEnoughToDraw(openLegs_)))
                surface.line(leg.p1(), leg.p2(), isPointed ? Stroke{surface.theme().purple, 1.2} : open);
            else if (!domains().contains(from, value) && (isNow || showsRemoved))
                surface.line(leg.p1(), leg.p2(), isNow ? Stroke{removed.colour, 2.6, Qt::DashLine} : removed);
        });
    }

    QColor haloOf(const Theme& theme, const Highlight& highlight, int city) const {
        if (highlight.pointsAt(city))
            return theme.purple;
        const Reason* reason = moment().reason();
        return reason != nullptr && std::ranges::count(reason->variables, VarId(city)) > 0 ? theme.orange : QColor();
    }

    QString caption() const {
        const QString length = costCaption(count_, QStringLiteral("Length"));
        return hasSubtours() ? length + QStringLiteral("  ·  ") + qtText(countText(cycleCount_, "subtour")) : length;
    }

    CityMap map_;
    int count_;
    std::vector<int> cycleOf_;
    int cycleCount_ = 0;
    Value openLegs_ = 0;
    Value removedLegs_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeTourBoard(const Scene& scene) {
    return std::make_unique<TourBoard>(scene);
}

} // namespace quarbor
