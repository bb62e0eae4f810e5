#include "boards/shape_boards.h"

#include <mutex>

namespace quarbor {
namespace {

constexpr double shapeCaptionHeight = 24;

/// A board is made afresh at every step, so what depends only on the model is kept here.
struct KnownShapes {
    std::weak_ptr<const Model> model;
    Shapes shapes;
    /// The layout of a graph is made only when the graph is first shown.
    std::once_flag isLaidOut;
    std::vector<QPointF> places;
};

std::shared_ptr<KnownShapes> knownShapesOf(const std::shared_ptr<const Model>& model) {
    static std::mutex mutex;
    static std::vector<std::shared_ptr<KnownShapes>> all;
    const std::lock_guard lock(mutex);
    std::erase_if(all, [](const auto& each) { return each->model.expired(); });
    for (const std::shared_ptr<KnownShapes>& each : all)
        if (each->model.lock() == model)
            return each;
    auto known = std::make_shared<KnownShapes>();
    known->model = model;
    known->shapes = findShapes(*model);
    return all.emplace_back(std::move(known));
}

} // namespace

std::optional<ShapeChoice> shapeChoiceOf(const std::shared_ptr<const Model>& model) {
    const std::shared_ptr<KnownShapes> known = knownShapesOf(model);
    const Shapes& shapes = known->shapes;
    if (shapes.queens)
        return ShapeChoice{"chess-board", QStringLiteral("Chessboard"), true};
    if (shapes.schedule)
        return ShapeChoice{"gantt-chart", QStringLiteral("Gantt chart"), shapes.schedule->isSure};
    if (!shapes.colouring)
        return std::nullopt;
    return ShapeChoice{"colour-map", model->outlines.empty() ? QStringLiteral("Coloured graph") : QStringLiteral("Map"),
                       shapes.colouring->isSure};
}

bool showsShape(const Scene& scene) {
    const std::optional<ShapeChoice> choice = shapeChoiceOf(scene.model);
    return choice && (scene.array.empty() ? choice->isSure : scene.array == choice->word);
}

// The figures refer to the remembered shapes, which stay as long as the model does, and the scene holds the model.
std::unique_ptr<Figure> makeShapeBoard(const Scene& scene) {
    const std::shared_ptr<KnownShapes> known = knownShapesOf(scene.model);
    const Shapes& shapes = known->shapes;
    if (shapes.queens)
        return makeQueensBoard(scene, *shapes.queens);
    if (shapes.schedule)
        return makeScheduleBoard(scene, *shapes.schedule);
    std::call_once(known->isLaidOut, [&] { known->places = vertexPlacesOf(*scene.model, *shapes.colouring); });
    return makeColouringBoard(scene, *shapes.colouring, known->places);
}

double ShapeBoard::footHeight(double width) const {
    return (caption_.isEmpty() ? 4 : shapeCaptionHeight) +
           (scene_.showsLegend ? legend(Theme::light(), true).height(width) : 0);
}

QSizeF ShapeBoard::size() const {
    return drawing_ + QSizeF(0, footHeight(drawing_.width()));
}

void ShapeBoard::paint(Surface& surface, const Highlight& highlight) const {
    paintDrawing(surface, highlight);
    const double top = drawing_.height() + (caption_.isEmpty() ? 4 : shapeCaptionHeight);
    if (!caption_.isEmpty())
        surface.text({drawing_.width() / 2, top - (shapeCaptionHeight / 2)}, caption_, {13, {}, QFont::Medium});
    if (scene_.showsLegend)
        legend(surface.theme(), false).paint(surface, {0, top, drawing_.width(), size().height() - top});
}

bool ShapeBoard::isAssigned(const ShownCell& cell) const {
    const VarId x = cell.firstVariable();
    return x == none || model().variables[x].domain.size() == 1
               ? cell.isFixed(domains())
               : showsAsFixed(x) && moment().story().isAssigned(x, domains());
}

void ShapeBoard::paintHalo(Surface& surface, const Highlight& highlight, const QRectF& area, VarId variable) const {
    if (variable == none)
        return;
    if (const QColor tint = tintOf(surface.theme(), highlight, variable); tint.isValid())
        surface.box(area.adjusted(1.5, 1.5, -1.5, -1.5), tint, {surface.theme().sky, 1.2}, 3);
    paintOutline(surface, highlight, area, variable);
}

} // namespace quarbor
