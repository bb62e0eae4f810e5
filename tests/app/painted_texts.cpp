#include "painted_texts.h"

#include <QFontInfo>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

namespace quarbor::test {
namespace {

/// Qt turns every shape into a path or a polygon for such an engine.
class TextListingEngine final : public QPaintEngine {
public:
    TextListingEngine(const QRectF& view, const QColor& paper)
        : QPaintEngine(AllFeatures), view_(view), paper_(paper) {}

    const std::vector<PaintedText>& texts() const { return texts_; }

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode)
            drawPath(path);
    }

    void drawPath(const QPainterPath& path) override {
        if (painter()->brush().style() == Qt::NoBrush || painter()->brush().color() != paper_)
            return;
        const QPainterPath blank = painter()->combinedTransform().map(path);
        for (PaintedText& earlier : texts_)
            earlier.isCut = earlier.isCut || blank.intersects(earlier.box.adjusted(1, 1, -1, -1));
    }

    void drawTextItem(const QPointF& left, const QTextItem& item) override {
        const double height = QFontMetricsF(item.font()).capHeight();
        const QRectF box =
            painter()->combinedTransform().mapRect(QRectF(left.x(), left.y() - height, item.width(), height));
        if (!item.text().trimmed().isEmpty() && box.intersects(view_))
            texts_.push_back(
                {item.text(), box, !view_.contains(box), QFontInfo(item.font()).pixelSize() * box.height() / height});
    }

private:
    QRectF view_;
    QColor paper_;
    std::vector<PaintedText> texts_;
};

/// It has the size and the resolution of an image, and paints through the given engine.
class TextListingDevice final : public QImage {
public:
    TextListingDevice(QSize size, QPaintEngine& engine) : QImage(size, Format_Mono), engine_(engine) {}
    int devType() const override { return QInternal::CustomRaster; }
    QPaintEngine* paintEngine() const override { return &engine_; }

private:
    QPaintEngine& engine_;
};

} // namespace

std::vector<PaintedText> textsPaintedBy(QWidget& widget, const QColor& paper) {
    TextListingEngine engine(widget.visibleRegion().boundingRect().adjusted(-1, -1, 1, 1), paper);
    TextListingDevice device(widget.size(), engine);
    QPainter painter(&device);
    widget.render(&painter, {}, {}, {});
    return engine.texts();
}

} // namespace quarbor::test
