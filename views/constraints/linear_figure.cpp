#include "authored/wording.h"
#include "constraints/constraint_figure.h"
#include "constraints/written_form.h"
#include "paint/legend.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

constexpr double titleHeight = 34;
constexpr double widestTitle = 560;
constexpr double widestName = 150;
constexpr int termTextSize = 14;

/// Draws a bar over the range of values of each term, and below them the range of the sum beside the right-hand side.
/// A comparison of two variables has a bar for each of its sides instead, and one with a value has a single bar.
class LinearFigure final : public Figure {
public:
    LinearFigure(Scene scene, const Linear& rule)
        : scene_(std::move(scene)), title_(qtText(shownTextOf(scene_, scene_.moment->constraint()))) {
        if (isShift(rule))
            addSides(rule);
        else
            addTerms(rule);
        for (Bar& bar : bars_) {
            bar.name = elided(bar.name, widestName, termTextSize, QFont::DemiBold);
            nameWidth_ = std::max(nameWidth_, textWidth(bar.name, termTextSize, QFont::DemiBold) + 24);
        }
        chooseAxis();
        barsWidth_ =
            std::max(barsWidth_, std::min(textWidth(title_, 15, QFont::Medium), widestTitle) - nameWidth_ - 22);
        if (const std::optional<QSizeF> room = scene_.room) {
            barsWidth_ = std::clamp(room->width() - nameWidth_ - 24, 120.0, barsWidth_);
            termHeight_ = std::clamp((room->height() - 120) / countOf(bars_), 36.0, termHeight_);
        }
    }

    QSizeF size() const override {
        return {nameWidth_ + barsWidth_ + 24, barsBottom() + 20 + (scene_.showsLegend ? Legend::rowHeight : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        surface.text({size().width() / 2, 12}, elided(title_, size().width(), 15, QFont::Medium),
                     {15, {}, QFont::Medium});
        for (int row = 0; row < countOf(bars_); ++row)
            if (rowAt(row).intersects(surface.visible()))
                paintBar(surface, highlight, row);
        const QRectF sum = rowAt(countOf(bars_) - 1);
        if (isSum_)
            surface.line(sum.topLeft(), sum.topRight(), {theme.faint, 1});
        if (limit_) {
            surface.line({xOf(*limit_), sum.center().y()}, {xOf(*limit_), sum.bottom() + 2}, {theme.ink, 2});
            paintCaption(surface, xOf(*limit_), sum.bottom() + 11, limitText_, {13, {}, QFont::Bold});
        }
        if (!scene_.showsLegend)
            return;
        Legend legend;
        legend.addLine(isSum_ ? QStringLiteral("what it can add") : QStringLiteral("what it can be"), {theme.blue, 7});
        if (std::ranges::any_of(bars_, [](const Bar& bar) { return bar.before != bar.now; }))
            legend.addLine(QStringLiteral("just removed"), {theme.vermilion, 2.2, Qt::DashLine});
        legend.paint(surface, {0, barsBottom() + 22, size().width(), 0});
    }

    Target targetAt(QPointF point) const override {
        const auto row =
            static_cast<int>(std::clamp<double>((point.y() - titleHeight) / termHeight_, 0, countOf(bars_) - 1));
        return rowAt(row).contains(point) ? Target{bars_[row].variable} : Target{};
    }

private:
    /// An end that has no value is unbounded.
    struct Span {
        std::optional<WideValue> low = 0, high = 0;

        bool operator==(const Span&) const = default;
        Span operator+(const Span& other) const {
            return {low && other.low ? std::optional(*low + *other.low) : std::nullopt,
                    high && other.high ? std::optional(*high + *other.high) : std::nullopt};
        }
    };
    struct Bar {
        QString name;
        VarId variable = none;
        Span before = {};
        Span now = {};
    };

    static Span spanOf(const Domains& domains, WideValue coefficient, VarId x) {
        const auto scaled = [&](Value bound) {
            return isUnbounded(bound) ? std::nullopt : std::optional(coefficient * bound);
        };
        return coefficient > 0 ? Span{scaled(domains.min(x)), scaled(domains.max(x))}
                               : Span{scaled(domains.max(x)), scaled(domains.min(x))};
    }

    /// The bar of coefficient · x + shift.
    Bar barOf(const QString& before, WideValue coefficient, VarId x, WideValue shift = 0) const {
        const Moment& moment = *scene_.moment;
        QString name = before + qtText(scene_.model->variables[x].shortLabel);
        if (shift != 0)
            name += QStringLiteral(" + ") + numberText(shift);
        return {name, x, spanOf(moment.earlier(), coefficient, x) + Span{shift, shift},
                spanOf(moment.domains().isEmpty(x) ? moment.earlier() : moment.domains(), coefficient, x) +
                    Span{shift, shift}};
    }

    /// x − y ≤ c is drawn as x against y + c, or as x + |c| against y if c is negative.
    void addSides(const Linear& rule) {
        const auto [right, left] = std::ranges::minmax(rule.terms, {}, &Term::coefficient);
        bars_ = {barOf({}, 1, left.variable, std::max<Value>(0, -rule.rhs)),
                 barOf({}, 1, right.variable, std::max<Value>(0, rule.rhs))};
    }

    void addTerms(const Linear& rule) {
        Bar sum{QStringLiteral("sum")};
        for (const auto& [coefficient, x] : mergedTerms(rule)) {
            const WideValue size = coefficient < 0 ? -coefficient : coefficient;
            const QString plus = bars_.empty() ? QString() : QStringLiteral("+ ");
            bars_.push_back(barOf((coefficient < 0 ? QStringLiteral("− ") : plus) +
                                      (size == 1 ? QString() : numberText(size) + u'·'),
                                  coefficient, x));
            sum.before = sum.before + bars_.back().before;
            sum.now = sum.now + bars_.back().now;
        }
        isSum_ = bars_.size() != 1;
        if (isSum_)
            bars_.push_back(sum);
        limit_ = rule.rhs;
        limitText_ = qtText(symbolOf(rule.relation)) + u' ' + numberText(rule.rhs);
    }

    /// The axis covers every bounded end, and goes on a little where a bar has no end.
    void chooseAxis() {
        std::vector<WideValue> ends;
        if (limit_)
            ends.push_back(*limit_);
        for (const Bar& bar : bars_)
            for (const std::optional<WideValue>& end : {bar.before.low, bar.before.high, bar.now.low, bar.now.high})
                if (end)
                    ends.push_back(*end);
        if (!ends.empty())
            std::tie(axisLow_, axisHigh_) = std::pair(std::ranges::min(ends), std::ranges::max(ends));
        const WideValue margin = 1 + ((axisHigh_ - axisLow_) / 3);
        if (std::ranges::any_of(bars_, [](const Bar& bar) { return !bar.before.low; }))
            axisLow_ -= margin;
        if (std::ranges::any_of(bars_, [](const Bar& bar) { return !bar.before.high; }))
            axisHigh_ += margin;
    }

    static QString numberText(WideValue number) { return qtText(fmt::format("{}", number)).replace(u'-', u'−'); }
    static QString spanText(const Span& span) {
        const QString low = span.low ? numberText(*span.low) : QStringLiteral("−∞");
        const QString high = span.high ? numberText(*span.high) : QStringLiteral("∞");
        return low == high ? low : low + QStringLiteral(" to ") + high;
    }
    double leftOf(const Span& span) const { return xOf(span.low.value_or(axisLow_)); }
    double rightOf(const Span& span) const { return xOf(span.high.value_or(axisHigh_)); }
    double barsBottom() const { return titleHeight + (countOf(bars_) * termHeight_); }
    QRectF rowAt(int row) const { return {0, titleHeight + (row * termHeight_), size().width(), termHeight_}; }
    double xOf(WideValue number) const {
        return nameWidth_ + (barsWidth_ * static_cast<double>(number - axisLow_) /
                             static_cast<double>(std::max<WideValue>(1, axisHigh_ - axisLow_)));
    }

    void paintCaption(Surface& surface, double x, double y, const QString& text, const TextStyle& style) const {
        const QString shown = elided(text, barsWidth_, style.size, style.weight);
        const double half = textWidth(shown, style.size, style.weight) / 2;
        surface.text({std::max(nameWidth_ - 10 + half, std::min(x, size().width() - half - 2)), y}, shown, style);
    }

    void paintBar(Surface& surface, const Highlight& highlight, int row) const {
        const Theme& theme = surface.theme();
        const Bar& bar = bars_[row];
        const QRectF area = rowAt(row).adjusted(1, 2, -1, -2);
        const Reason* reason = scene_.moment->reason();
        if (highlight.pointsAt(bar.variable))
            surface.box(area, {}, {theme.purple, 2.5}, 8);
        else if (reason != nullptr && std::ranges::count(reason->variables, bar.variable) > 0)
            surface.box(area, theme.tint(theme.orange, 0.25), {}, 8);
        surface.text({nameWidth_ - 16, area.center().y()}, bar.name,
                     {termTextSize, {}, QFont::DemiBold, Qt::AlignRight});
        const double y = area.center().y() + 8;
        surface.line({xOf(axisLow_), y}, {xOf(axisHigh_), y}, {theme.border, 1});
        if (bar.before != bar.now)
            surface.line({leftOf(bar.before), y}, {rightOf(bar.before), y}, {theme.vermilion, 2.2, Qt::DashLine});
        surface.box({leftOf(bar.now) - 4, y - 4, rightOf(bar.now) - leftOf(bar.now) + 8, 8}, theme.blue, {}, 4);
        paintCaption(surface, (leftOf(bar.now) + rightOf(bar.now)) / 2, y - 16, spanText(bar.now), {12, theme.muted});
    }

    Scene scene_;
    std::vector<Bar> bars_;
    QString title_;
    bool isSum_ = false;
    /// The number that the last bar is compared with, unless it is compared with the bar above it.
    std::optional<WideValue> limit_;
    QString limitText_;
    WideValue axisLow_ = 0, axisHigh_ = 0;
    double termHeight_ = 46;
    double nameWidth_ = 60;
    double barsWidth_ = 280;
};

} // namespace

std::unique_ptr<Figure> makeLinearFigure(const Scene& scene, const Linear& rule) {
    return std::make_unique<LinearFigure>(scene, rule);
}

} // namespace quarbor
