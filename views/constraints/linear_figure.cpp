#include "authored/wording.h"
#include "constraints/constraint_figure.h"
#include "paint/legend.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

constexpr double titleHeight = 34;
constexpr double widestTitle = 560;
constexpr double widestName = 150;
constexpr int termTextSize = 14;

/// Draws a bar over the range of values of each term, and below them the range of the sum beside the right-hand side.
class LinearFigure final : public Figure {
public:
    LinearFigure(Scene scene, const Linear& rule) : scene_(std::move(scene)), rule_(rule) {
        Bar sum{QStringLiteral("sum")};
        for (const auto& [coefficient, x] : mergedTerms(rule)) {
            const QString name = qtText(scene_.model->variables[x].shortLabel);
            const QString size = coefficient == 1 || coefficient == -1
                                     ? QString()
                                     : numberText(coefficient < 0 ? -coefficient : coefficient) + u'·';
            const Span before = spanOf(scene_.moment->earlier(), coefficient, x);
            const Span now =
                scene_.moment->domains().isEmpty(x) ? before : spanOf(scene_.moment->domains(), coefficient, x);
            const QString plus = bars_.empty() ? QString() : QStringLiteral("+ ");
            bars_.push_back({(coefficient < 0 ? QStringLiteral("− ") : plus) + size + name, x, before, now});
            sum.before = {sum.before.low + before.low, sum.before.high + before.high};
            sum.now = {sum.now.low + now.low, sum.now.high + now.high};
            if (countOf(bars_) < 50)
                title_ += bars_.back().name + u' ';
        }
        title_ = (bars_.empty() ? QStringLiteral("0 ") : title_) + limitText();
        bars_.push_back(sum);
        axis_ = {rule.rhs, rule.rhs};
        for (Bar& bar : bars_) {
            bar.name = elided(bar.name, widestName, termTextSize, QFont::DemiBold);
            nameWidth_ = std::max(nameWidth_, textWidth(bar.name, termTextSize, QFont::DemiBold) + 24);
            axis_ = {std::min(axis_.low, bar.before.low), std::max(axis_.high, bar.before.high)};
        }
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
        surface.line(sum.topLeft(), sum.topRight(), {theme.faint, 1});
        surface.line({xOf(rule_.rhs), sum.center().y()}, {xOf(rule_.rhs), sum.bottom() + 2}, {theme.ink, 2});
        paintCaption(surface, xOf(rule_.rhs), sum.bottom() + 11, limitText(), {13, {}, QFont::Bold});
        if (!scene_.showsLegend)
            return;
        Legend legend;
        legend.addLine(QStringLiteral("what it can add"), {theme.blue, 7});
        legend.addLine(QStringLiteral("cut off now"), {theme.vermilion, 2.2, Qt::DashLine});
        legend.paint(surface, {0, barsBottom() + 22, size().width(), 0});
    }

    Target targetAt(QPointF point) const override {
        const auto row =
            static_cast<int>(std::clamp<double>((point.y() - titleHeight) / termHeight_, 0, countOf(bars_) - 1));
        return rowAt(row).contains(point) ? Target{bars_[row].variable} : Target{};
    }

private:
    struct Span {
        WideValue low = 0;
        WideValue high = 0;
    };
    struct Bar {
        QString name;
        VarId variable = none;
        Span before = {};
        Span now = {};
    };

    static Span spanOf(const Domains& domains, WideValue coefficient, VarId x) {
        const auto [low, high] = std::minmax({coefficient * domains.min(x), coefficient * domains.max(x)});
        return {low, high};
    }
    static QString numberText(WideValue number) { return qtText(fmt::format("{}", number)); }
    QString limitText() const { return qtText(symbolOf(rule_.relation)) + u' ' + numberText(rule_.rhs); }
    double barsBottom() const { return titleHeight + (countOf(bars_) * termHeight_); }
    QRectF rowAt(int row) const { return {0, titleHeight + (row * termHeight_), size().width(), termHeight_}; }
    double xOf(WideValue number) const {
        return nameWidth_ + (barsWidth_ * static_cast<double>(number - axis_.low) /
                             static_cast<double>(std::max<WideValue>(1, axis_.high - axis_.low)));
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
        surface.line({xOf(axis_.low), y}, {xOf(axis_.high), y}, {theme.border, 1});
        if (bar.before.low != bar.now.low || bar.before.high != bar.now.high)
            surface.line({xOf(bar.before.low), y}, {xOf(bar.before.high), y}, {theme.vermilion, 2.2, Qt::DashLine});
        surface.box({xOf(bar.now.low) - 4, y - 4, xOf(bar.now.high) - xOf(bar.now.low) + 8, 8}, theme.blue, {}, 4);
        const QString span =
            numberText(bar.now.low) +
            (bar.now.low == bar.now.high ? QString() : QStringLiteral(" to ") + numberText(bar.now.high));
        paintCaption(surface, (xOf(bar.now.low) + xOf(bar.now.high)) / 2, y - 16, span, {12, theme.muted});
    }

    Scene scene_;
    const Linear& rule_;
    std::vector<Bar> bars_;
    QString title_;
    Span axis_;
    double termHeight_ = 46;
    double nameWidth_ = 60;
    double barsWidth_ = 280;
};

} // namespace

std::unique_ptr<Figure> makeLinearFigure(const Scene& scene, const Linear& rule) {
    return std::make_unique<LinearFigure>(scene, rule);
}

} // namespace quarbor
