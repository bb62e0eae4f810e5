#include "figures/picture_reader.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPicture>

namespace quarbor {
namespace {

/// A paint engine that lists what it is asked to draw. Qt turns every other shape into a path or a polygon for it.
class ListingEngine final : public QPaintEngine {
public:
    explicit ListingEngine(std::vector<PictureItem>& items) : QPaintEngine(AllFeatures), items_(items) {}

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
    void drawPath(const QPainterPath& path) override { add(path, true); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode)
            path.closeSubpath();
        add(path, mode != PolylineMode);
    }

    void drawTextItem(const QPointF& left, const QTextItem& text) override {
        const QLineF baseline = painter()->transform().map(QLineF(left, left + QPointF(text.width(), 0)));
        const QFont font = text.font();
        const int size = font.pixelSize() > 0 ? font.pixelSize() : qRound(font.pointSizeF() * 96 / 72);
        items_.push_back({.clip = clip(),
                          .text = text.text(),
                          .style = {size, painter()->pen().color(), font.weight()},
                          .baseline = baseline.center(),
                          .angle = baseline.angle()});
    }

private:
    std::optional<QRectF> clip() const {
        return painter()->hasClipping() ? std::optional(painter()->transform().mapRect(painter()->clipBoundingRect()))
                                        : std::nullopt;
    }

    void add(const QPainterPath& path, bool isFilled) {
        const QPen& pen = painter()->pen();
        const QBrush& brush = painter()->brush();
        const bool fills = isFilled && brush.style() != Qt::NoBrush && brush.color().alpha() > 0;
        const bool strokes = pen.style() != Qt::NoPen && pen.color().alpha() > 0;
        if (fills || strokes)
            items_.push_back({clip(),
                              painter()->transform().map(path),
                              fills ? brush.color() : QColor(),
                              {strokes ? pen.color() : QColor(), pen.widthF() > 0 ? pen.widthF() : 1, pen.style()}});
    }

    std::vector<PictureItem>& items_;
};

/// It derives from QPicture only to have the same resolution, so that Qt does not scale the picture that it replays.
class ListingDevice final : public QPicture {
public:
    explicit ListingDevice(std::vector<PictureItem>& items) : engine_(items) {}
    int devType() const override { return QInternal::CustomRaster; }
    QPaintEngine* paintEngine() const override { return &engine_; }

private:
    mutable ListingEngine engine_;
};

} // namespace

std::vector<PictureItem> readPicture(const QPicture& picture) {
    std::vector<PictureItem> items;
    ListingDevice device(items);
    QPainter(&device).drawPicture(QPointF(), picture);
    return items;
}

} // namespace quarbor
