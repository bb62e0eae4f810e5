#pragma once

#include "boards/board.h"
#include "boards/shapes.h"
#include "paint/legend.h"

// The boards for the shapes of shapes.h, and the choice between them and a model's arrays.
namespace quarbor {

/// An entry in the list of a model's boards.
struct ShapeChoice {
    /// What Scene::array holds to choose it. It has a hyphen, so no array can have the same name.
    std::string word;
    QString title;
    /// Whether the board starts on it.
    bool isSure = false;
};

/// The board that suits the model's shape, if it has one. The shape is looked for once, and then remembered.
std::optional<ShapeChoice> shapeChoiceOf(const std::shared_ptr<const Model>& model);

/// Whether the scene names that board, or names none and the model surely has the shape.
bool showsShape(const Scene& scene);

/// The model must have a shape.
std::unique_ptr<Figure> makeShapeBoard(const Scene& scene);

/// A drawing with a line of text and a legend under it.
class ShapeBoard : public Board {
public:
    QSizeF size() const override;
    void paint(Surface& surface, const Highlight& highlight) const final;
    /// Tells the user what to click to ask why a value is gone.
    virtual QString hint() const = 0;

protected:
    static constexpr int textSize = 12;

    using Board::Board;

    virtual void paintDrawing(Surface& surface, const Highlight& highlight) const = 0;
    /// The keys for what this step shows or, with `hasAllKeys`, for all that any step may show. Room is kept for all
    /// of them, so that the drawing does not move from step to step.
    virtual Legend legend(const Theme& theme, bool hasAllKeys) const = 0;

    /// The height that the caption and the legend take under a drawing of this width.
    double footHeight(double width) const;
    /// Whether to draw the cell as decided. Under forward checking, one value left is not yet an assignment.
    bool isAssigned(const ShownCell& cell) const;
    /// Marks the area if the step, the pointer or an explanation is about the variable, which may be none.
    void paintHalo(Surface& surface, const Highlight& highlight, const QRectF& area, VarId variable) const;

    QSizeF drawing_;
    QString caption_;
};

/// `places` has a point for each vertex.
std::unique_ptr<Figure> makeColouringBoard(const Scene& scene, const ColouringShape& shape,
                                           const std::vector<QPointF>& places);
/// Where each vertex lies: in its region of a map, where the author put it, or else where a layout puts it.
std::vector<QPointF> vertexPlacesOf(const Model& model, const ColouringShape& shape);
std::unique_ptr<Figure> makeQueensBoard(const Scene& scene, const QueensShape& shape);
std::unique_ptr<Figure> makeScheduleBoard(const Scene& scene, const ScheduleShape& shape);

} // namespace quarbor
