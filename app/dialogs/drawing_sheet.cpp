#include "dialogs/drawing_sheet.h"

namespace quarbor {
namespace {

constexpr int drawnTitleSize = 14;
constexpr int drawnDetailSize = 11;
constexpr double widestDrawnText = 130;
constexpr double drawnConstraintHeight = 22;

} // namespace

DrawingSheet::DrawingSheet(const DrawingEditor& editor, const QTransform& view) {
    const Drawing& drawing = editor.drawing();
    // When neighbours come this close, there is no room for the values.
    const bool showsValues = view.m11() > 0.8;
    for (int x = 0; x < drawing.variableCount(); ++x) {
        const QString name = elided(drawing.nameOf(x), widestDrawnText, drawnTitleSize, QFont::DemiBold);
        const QString values = showsValues ? elided(drawing.valuesOf(x), widestDrawnText, drawnDetailSize) : QString();
        const double width =
            std::max({textWidth(name, drawnTitleSize, QFont::DemiBold), textWidth(values, drawnDetailSize), 24.0});
        variables_ << Box{rectAround(view.map(drawing.placeOf(x)), width + 18, showsValues ? 44 : 26), name, values};
        if (const QPolygonF outline = drawing.outlineOf(x); !outline.isEmpty())
            outlines_ << view.map(outline);
    }
    addConstraints(editor);
}

void DrawingSheet::addConstraints(const DrawingEditor& editor) {
    QMap<QList<int>, int> countOnScope;
    for (const DrawingEditor::Summary& summary : editor.summaries()) {
        Box box{{}, summary.words, {}, summary.scope, !summary.fault.isEmpty()};
        // A bare "<" would not say which side is which, so only the symmetric relations go without their names.
        if (summary.relation == Relation::Equal || summary.relation == Relation::NotEqual)
            box.title = qtText(symbolOf(*summary.relation));
        else if (summary.scope.size() == 2 && editor.drawing().typeOf(countOf(constraints_)) == u"table")
            box.title = QObject::tr("table");
        box.title = (box.hasFault ? QStringLiteral("! ") : QString()) +
                    elided(box.title, widestDrawnText + 20, drawnDetailSize + 1);
        QList<int> scope = summary.scope;
        std::ranges::sort(scope);
        // Constraints on the same variables stand beside each other, on alternate sides of the first.
        const int earlier = countOnScope[scope]++;
        const int side = earlier % 2 == 0 ? -earlier / 2 : (earlier + 1) / 2;
        QPointF centre;
        for (const int x : scope)
            centre += variables_[x].rect.center() / countOf(scope);
        const double width = textWidth(box.title, drawnDetailSize + 1) + 12;
        const QPointF along = scope.size() == 2 ? variables_[scope[0]].rect.center() - centre : QPointF(1, 0);
        if (scope.size() == 1)
            centre.ry() -= 46 + (earlier * (drawnConstraintHeight + 4));
        else if (std::abs(along.x()) >= std::abs(along.y()))
            centre.ry() += side * (drawnConstraintHeight + 4);
        else
            centre.rx() += side * (width + 8);
        // The middle of three variables in a row is a variable, which would hide the constraint.
        while (itemAt(centre).variable != none)
            centre.ry() -= 44;
        if (!scope.isEmpty())
            box.rect = rectAround(centre, width, drawnConstraintHeight);
        constraints_ << box;
    }
}

DrawnItem DrawingSheet::itemAt(QPointF point) const {
    constexpr double slack = 3;
    const auto topmostIn = [&](const QList<Box>& boxes) {
        for (int index = countOf(boxes) - 1; index >= 0; --index)
            if (!boxes[index].rect.isNull() && boxes[index].rect.adjusted(-slack, -slack, slack, slack).contains(point))
                return index;
        return int{none};
    };
    if (const int variable = topmostIn(variables_); variable != none)
        return {.variable = variable};
    return {.constraint = topmostIn(constraints_)};
}

QRectF DrawingSheet::boxOf(DrawnItem item) const {
    if (item.isNothing())
        return {};
    return item.variable != none ? variables_[item.variable].rect : constraints_[item.constraint].rect;
}

void DrawingSheet::paint(Surface& surface, DrawnItem selected) const {
    const Theme& theme = surface.theme();
    const auto strokeOf = [&](const Box& box, bool isSelected) {
        const QColor plain = isSelected ? theme.blue : theme.muted;
        return Stroke{box.hasFault ? theme.vermilion : plain, isSelected ? 2.5 : 1.2,
                      box.hasFault ? Qt::DashLine : Qt::SolidLine};
    };
    const auto fillOf = [&](bool isSelected) { return isSelected ? theme.tint(theme.blue) : theme.paper; };
    for (const QPolygonF& outline : outlines_)
        surface.polygon(outline, theme.window, {theme.faint});
    for (int index = 0; const Box& box : constraints_) {
        for (const int x : box.scope)
            surface.line(box.rect.center(), variables_[x].rect.center(), strokeOf(box, index == selected.constraint));
        ++index;
    }
    for (int index = 0; const Box& box : constraints_) {
        const bool isSelected = index++ == selected.constraint;
        if (box.rect.isNull())
            continue;
        surface.box(box.rect, fillOf(isSelected), strokeOf(box, isSelected), 2);
        surface.text(box.rect.center(), box.title, {drawnDetailSize + 1, theme.ink});
    }
    for (int index = 0; const Box& box : variables_) {
        const bool isSelected = index++ == selected.variable;
        surface.box(box.rect, fillOf(isSelected), strokeOf(box, isSelected), 13);
        const QPointF apart(0, box.detail.isEmpty() ? 0 : 9);
        surface.text(box.rect.center() - apart, box.title, {drawnTitleSize, theme.ink, QFont::DemiBold});
        surface.text(box.rect.center() + apart, box.detail, {drawnDetailSize, theme.muted});
    }
}

} // namespace quarbor
