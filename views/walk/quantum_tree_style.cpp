#include "walk/quantum_tree_style.h"

#include "tree/tree_painter.h"

#include <cmath>

namespace quarbor {
namespace {

/// Collects the keys of a legend, the most important first.
class LegendBuilder {
public:
    using Shape = TreeLayout::Shape;

    LegendBuilder(std::span<const QuantumScene> scenes, const TreeLayout& layout, const Theme& theme,
                  std::optional<double> paneWidth)
        : scenes_(scenes), step_(scenes.front().step), layout_(layout), theme_(theme), paneWidth_(paneWidth) {}

    Legend build() && {
        addRoles();
        addAmplitudes();
        addPaths();
        addShape(QStringLiteral("solution"), Shape::Solution);
        if (scenes_.front().partName.isEmpty())
            addShape(QStringLiteral("dead end"), Shape::Failure);
        if (layout_.isSummarised())
            add(QStringLiteral("subtree"), [theme = theme_](Surface& surface, QPointF at) {
                surface.polygon({{at + QPointF(0, -6), at + QPointF(7, 6), at + QPointF(-7, 6)}}, theme.paper,
                                {theme.ink});
            });
        return std::move(legend_);
    }

private:
    void keepIfItFits(Legend longer) {
        if (!paneWidth_ || longer.height(*paneWidth_) <= 2 * Legend::rowHeight)
            legend_ = std::move(longer);
    }

    void add(const QString& label, const Legend::Sample& sample) {
        Legend longer = legend_;
        longer.add(label, sample);
        keepIfItFits(std::move(longer));
    }

    void addLine(const QString& label, const Stroke& stroke) {
        Legend longer = legend_;
        longer.addLine(label, stroke);
        keepIfItFits(std::move(longer));
    }

    void addMark(const QString& label, Shape shape, const QColor& fill, const Stroke& rim) {
        add(label, [=](Surface& surface, QPointF centre) { paintNodeMark(surface, shape, centre, 6, fill, rim); });
    }

    void addShape(const QString& label, Shape shape) {
        if (std::ranges::count(layout_.items(), shape, &TreeLayout::Item::shape) > 0)
            addMark(label, shape, theme_.paper, {theme_.ink});
    }

    /// Whether the test holds for some node other than the root in some scene. Only such a node has an edge above it.
    bool drawsEdge(const std::function<bool(const QuantumScene&, NodeId)>& test) const {
        return draws([&](const QuantumScene& scene, NodeId node) { return node != scene.root && test(scene, node); });
    }

    bool draws(const std::function<bool(const QuantumScene&, NodeId)>& test) const {
        return std::ranges::any_of(scenes_, [&](const QuantumScene& scene) {
            return std::ranges::any_of(layout_.items(), [&](const auto& item) { return test(scene, item.node); });
        });
    }

    void addRole(const QString& label, QuantumTreeRole role) {
        const QuantumMarkStyle style = markStyleOf(role, theme_);
        if (draws([=](const QuantumScene& scene, NodeId node) { return roleIn(scene, node) == role; }))
            addMark(label, Shape::Branch, style.fill, style.rim);
    }

    void addRoles() {
        QString current = scenes_.front().partName;
        if (current.isEmpty())
            current = step_.part.depth != none ? QStringLiteral("this part") : QStringLiteral("found");
        if (step_.room)
            current +=
                *step_.room > 0 ? QStringLiteral(": room for %1 more").arg(*step_.room) : QStringLiteral(": full");
        addRole(current, QuantumTreeRole::Current);
        addRole(QStringLiteral("shared"), QuantumTreeRole::Shared);
        addRole(QStringLiteral("already searched"), QuantumTreeRole::Searched);
        addRole(QStringLiteral("waiting"), QuantumTreeRole::Waiting);
    }

    void addAmplitudes() {
        for (const auto& [label, sign] : {std::pair("positive", 1.0), {"negative", -1.0}}) {
            const auto hasSign = [factor = sign](const auto& entry) { return factor * entry.second >= leastAmplitude; };
            if (std::ranges::any_of(step_.amplitudes, hasSign))
                addMark(label, Shape::Branch, discFill(theme_, sign), discRim(theme_, sign));
        }
        if (showsStars(step_))
            addLine(QStringLiteral("star"), {starColour(theme_), 9});
    }

    void addPaths() {
        if (drawsEdge(
                [](const QuantumScene& scene, NodeId node) { return isOnPathTo(scene, node, scene.step.boundary); }))
            addLine(step_.line == QuantumStep::Line::Measure ? QStringLiteral("jump")
                                                             : QStringLiteral("boundary so far"),
                    growingPath(theme_));
        if (scenes_.front().partName.isEmpty())
            return;
        // Where two paths share an edge, the later one is drawn.
        if (drawsEdge([](const QuantumScene& scene, NodeId node) {
                return isOnPathTo(scene, node, scene.step.part.last) && !isOnPathTo(scene, node, scene.step.boundary);
            }))
            addLine(QStringLiteral("boundary"), currentPath(theme_));
        if (drawsEdge([](const QuantumScene& scene, NodeId node) {
                return isOnPathTo(scene, node, scene.step.part.first - 1) &&
                       !isOnPathTo(scene, node, scene.step.part.last);
            }))
            addLine(QStringLiteral("previous boundary"), earlierPath(theme_));
    }

    std::span<const QuantumScene> scenes_;
    const QuantumStep& step_;
    const TreeLayout& layout_;
    const Theme& theme_;
    std::optional<double> paneWidth_;
    Legend legend_;
};

} // namespace

bool isOnPathTo(const QuantumScene& scene, NodeId node, NodeId end) {
    return node != none && end != none && scene.tree->isInSubtree(node, end);
}

QuantumTreeRole roleIn(const QuantumScene& scene, NodeId node) {
    using enum QuantumTreeRole;
    const QuantumStep& step = scene.step;
    const TreePart& part = step.part;
    if (node == none)
        return Outside;
    if (std::ranges::count(step.found, node) > 0)
        return Current;
    if (!scene.partName.isEmpty()) {
        if (node >= part.first)
            return node <= part.last ? Current : Outside;
        return isOnPathTo(scene, node, part.first) ? Shared : Searched;
    }
    if (std::ranges::count(step.frontier, node) > 0)
        return Waiting;
    if (part.depth != none) {
        const SearchTree& tree = scene.tree->tree();
        const bool isInside =
            isOnPathTo(scene, part.root, node) && tree.depth(node) - tree.depth(part.root) <= part.depth;
        return isInside ? Current : Outside;
    }
    return step.focus == none || isOnPathTo(scene, node, step.focus) || isOnPathTo(scene, step.focus, node) ? Plain
                                                                                                            : Outside;
}

bool showsStars(const QuantumStep& step) {
    return step.line == QuantumStep::Line::WalkA || step.line == QuantumStep::Line::WalkB;
}

QuantumMarkStyle markStyleOf(QuantumTreeRole role, const Theme& theme) {
    switch (role) {
    case QuantumTreeRole::Searched: return {theme.tint(theme.muted, 0.3), theme.ink, {theme.ink, 1.2, Qt::DotLine}};
    case QuantumTreeRole::Shared:
    case QuantumTreeRole::Waiting: return {theme.orange, Qt::black, {theme.ink, 2.4}};
    case QuantumTreeRole::Current: return {theme.green, theme.paper, {theme.green, 1.2}};
    case QuantumTreeRole::Outside: return {theme.paper, theme.muted, {theme.muted, 0.8}};
    default: return {theme.paper, theme.ink, {theme.ink, 1.2}};
    }
}

Stroke earlierPath(const Theme& theme) {
    return {theme.vermilion, 3, Qt::DotLine};
}

Stroke currentPath(const Theme& theme) {
    return {theme.green, 3.5};
}

Stroke growingPath(const Theme& theme) {
    return {theme.purple, 3.5, Qt::DashLine};
}

QColor starColour(const Theme& theme) {
    return theme.tint(theme.orange, 0.4);
}

QColor discFill(const Theme& theme, double amplitude) {
    return amplitude < 0 ? theme.tint(theme.vermilion, 0.35) : theme.tint(theme.blue, 0.45);
}

Stroke discRim(const Theme& theme, double amplitude) {
    return amplitude < 0 ? Stroke{theme.vermilion, 1.3, Qt::DashLine} : Stroke{theme.blue, 1};
}

QString amplitudeLabel(double amplitude) {
    const QString digits = QString::number(std::abs(amplitude), 'f', 2);
    if (std::abs(amplitude) < leastAmplitude)
        return digits;
    return (amplitude < 0 ? u'−' : u'+') + digits;
}

Legend quantumTreeLegend(std::span<const QuantumScene> scenes, const TreeLayout& layout, const Theme& theme,
                         std::optional<double> paneWidth) {
    return LegendBuilder(scenes, layout, theme, paneWidth).build();
}

} // namespace quarbor
