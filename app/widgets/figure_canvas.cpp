#include "widgets/figure_canvas.h"

#include "constraints/graph_figure.h"
#include "paint/caption.h"

#include <QEvent>
#include <QPainter>

namespace quarbor {
namespace {

constexpr double margin = 4;
constexpr int barWidth = 10;
/// A figure that would fit only below this scale, such as a long list, is fitted to the width alone and scrolls down.
constexpr double smallestFittedScale = 0.15;
constexpr double largestListScale = 0.8;
/// If all that the sentence names fits only with text of fewer pixels than this, the most important part is shown.
constexpr double tiniestNamedText = 7;
/// What a drawing gets when it stands alone beside a lesson's text, in the smallest window.
constexpr QSizeF roomBesideLesson(680, 530);

/// A table can be read when only a part of it is in view. Any other figure is zoomed no more than it must be.
bool keepsHeadersInView(const Figure& figure) {
    return !figure.grid().corner.isNull();
}

} // namespace

FigureCanvas::FigureCanvas(Session& session, Maker make, Follows follows)
    : Canvas(session), make_(std::move(make)), follows_(follows) {
    connect(&session, &Session::setupChanged, this, &FigureCanvas::refresh);
    if (follows == Follows::Moment)
        connect(&session, &Session::momentChanged, this, &FigureCanvas::refresh);
    connect(&session, &Session::opened, this, &FigureCanvas::fit);
    connect(&session, &Session::opened, this, [this] { paintedTransform_ = glideStart_ = std::nullopt; });
    connect(&session.appearance(), &Appearance::stagingChanged, this, &FigureCanvas::refresh);
    for (QScrollBar* bar : {horizontalBar_, verticalBar_}) {
        bar->hide();
        bar->setCursor(Qt::ArrowCursor);
        bar->setSingleStep(30);
        connect(bar, &QScrollBar::valueChanged, this, [this, bar](int value) {
            const QPointF now = scrollPosition();
            pan(bar == horizontalBar_ ? QPointF(now.x() - value, 0) : QPointF(0, now.y() - value));
        });
    }
}

void FigureCanvas::refreshInPlace() {
    figure_.reset();
    spoken_.reset();
    smallestText_.reset();
    update();
}

void FigureCanvas::refresh() {
    refreshInPlace();
    glideStart_ = session_.appearance().staging().isProjected() ? paintedTransform_ : std::nullopt;
    hasScrolledToStep_ = false;
}

const Figure& FigureCanvas::figure() const {
    if (figure_)
        return *figure_;
    figure_ = make_();
    if (!session_.appearance().staging().isProjected())
        return *figure_;
    if (auto* board = dynamic_cast<Board*>(figure_.get())) {
        const double scale = session_.appearance().staging().textSizes().enough / printedTextSize;
        board->enlargeText();
        board->tightenFor((QSizeF(size()) - QSizeF(2 * margin, 2 * margin)) / scale);
    } else if (auto* graph = dynamic_cast<GraphFigure*>(figure_.get())) {
        graph->fillHeightOfRoom();
    }
    return *figure_;
}

const SpokenLabels& FigureCanvas::spoken() const {
    if (spoken_)
        return *spoken_;
    if (!session_.appearance().staging().isProjected())
        return spoken_.emplace();
    const QString sentence = session_.sentence();
    if (const auto* board = dynamic_cast<const Board*>(&figure()))
        return spoken_.emplace(board->labelsNamedIn(sentence));
    SpokenLabels labels = labelsInSentence(figure(), sentence);
    // A variable may be drawn as more than its label, as on a card with its values.
    const Model& model = session_.model();
    for (VarId x = 0; x < countOf(model.variables) && labels.leastSize > 0; ++x)
        if (const QRectF area = figure().areaOf(x);
            !area.isEmpty() && placeInSentence(sentence, qtText(model.variables[x].label)) >= 0)
            labels.all |= area;
    return spoken_.emplace(labels);
}

int FigureCanvas::smallestText() const {
    if (!smallestText_)
        smallestText_ = leastTextSizeIn(figure());
    return *smallestText_;
}

int FigureCanvas::textToRead() const {
    return spoken().leastSize > 0 ? spoken().leastSize : smallestText();
}

bool FigureCanvas::isReadableAt(double scale) const {
    const Staging& staging = session_.appearance().staging();
    const TextSizes& sizes = staging.textSizes();
    return textToRead() * scale >= (staging.hasChosenPanes ? sizes.readable() : sizes.least);
}

bool FigureCanvas::isSmall() const {
    return isReadableAt(figure().size().scaled(roomBesideLesson, Qt::KeepAspectRatio).width() /
                        figure().size().width());
}

Fitness FigureCanvas::fitness() const {
    // Text that the sentence does not name may be this much smaller.
    constexpr double shareForOtherText = 0.75;
    constexpr double shareForPartInView = 0.9;
    const TextSizes& sizes = session_.appearance().staging().textSizes();
    const int smallest = smallestText();
    const double shown = fittedScale();
    const double withAll = std::min(shown, scaleToShow(spoken().all));
    // A figure that is laid out for its room always fits, but grows more crowded as the room shrinks.
    Fitness fits = Fitness::ofRoom(size(), follows_ == Follows::Size ? QSizeF(290, 200) : QSizeF(120, 80), {400, 360});
    if (spoken().leastSize > 0)
        fits.legibility *=
            std::min(1.0, follows_ == Follows::Size ? withAll / shown : spoken().leastSize * withAll / sizes.least);
    else if (smallest > 0 && figure().leastScale() == 0)
        fits.legibility *= std::min(1.0, smallest * shown / (shareForOtherText * sizes.least));
    if (shown > scaleOfWhole()) {
        // A lesson speaks of the whole picture, so a cropped one is judged by the text that it would have if whole.
        // Otherwise a part of a board still makes sense, but a part of a graph or a chart makes less.
        if (session_.appearance().staging().hasChosenPanes && isSmall())
            fits.legibility =
                shareForPartInView * std::min(fits.legibility, textToRead() * scaleOfWhole() / sizes.least);
        else if (follows_ == Follows::Moment && dynamic_cast<const Board*>(&figure()) == nullptr)
            fits.legibility *= shareForPartInView;
    }
    if (smallest > 0)
        fits.comfort = std::min(fits.comfort, smallest * scaleOfWhole() / sizes.wanted);
    return fits;
}

bool FigureCanvas::isAnimated() const {
    return figure().isAnimated() || (glideStart_ && *glideStart_ != transform());
}

void FigureCanvas::scrollToStep() {
    if (marked_ != none || spoken().all.isEmpty()) {
        bringIntoView(marked_ == none ? figure().areaOfStep() : figure().areaOf(marked_));
        return;
    }
    // The most important label is scrolled to last, so that it is in view even if the labels do not all fit.
    if (scaleToShow(spoken().context) >= scale())
        bringIntoView(spoken().context);
    bringIntoView(spoken().all);
    bringIntoView(spoken().first);
}

double FigureCanvas::scaleToShow(const QRectF& area) const {
    const QPointF headers = figure().grid().corner;
    const double wide = area.width() + std::clamp(area.left(), 0.0, headers.x());
    const double tall = area.height() + std::clamp(area.top(), 0.0, headers.y());
    return std::min((width() - (2 * margin)) / std::max(1.0, wide), (height() - (2 * margin)) / std::max(1.0, tall));
}

double FigureCanvas::scaleOfWhole() const {
    const QSizeF room = QSizeF(size()) - QSizeF(2 * margin, 2 * margin);
    // Type grows with the pane, which is what a projector needs, but a tiny figure does not become a poster.
    const double largest = std::max(session_.appearance().staging().isProjected() ? 2.0 : 1.3,
                                    std::min(room.width(), room.height()) / 330);
    return std::min({room.width() / figure().size().width(), room.height() / figure().size().height(), largest});
}

double FigureCanvas::fittedScale() const {
    const double whole = scaleOfWhole();
    if (session_.appearance().staging().isProjected() && isReadableAt(whole))
        return whole;
    const double asList =
        std::clamp((width() - (2 * margin)) / figure().size().width(), smallestFittedScale, largestListScale);
    const double usual = std::max(whole < smallestFittedScale ? asList : whole, figure().leastScale());
    const int least = spoken().leastSize;
    if (least == 0)
        return usual;
    const TextSizes& sizes = session_.appearance().staging().textSizes();
    // A figure that follows the canvas's size is laid out with large type already, so it needs no zooming in.
    const double zoomedSize = keepsHeadersInView(figure()) ? sizes.wanted : sizes.least + 0.5;
    double wanted = follows_ == Follows::Size ? usual : zoomedSize / least;
    if (const double withContext = scaleToShow(spoken().context); least * withContext >= sizes.enough)
        wanted = std::min(wanted, withContext);
    if (const double withAll = scaleToShow(spoken().all); least * withAll >= tiniestNamedText)
        wanted = std::min(wanted, withAll);
    return std::max(whole, wanted);
}

QSizeF FigureCanvas::overflow(double scale) const {
    return (figure().size() * scale) + QSizeF(2 * margin, 2 * margin) - size();
}

QTransform FigureCanvas::transform() const {
    if (userTransform_)
        return *userTransform_;
    const double scale = fittedScale();
    // Along each axis, a figure that fits is centred, and one that does not is shifted by the scrolling.
    const auto shift = [](double over, double scrolled) {
        return margin - (over < 1 ? over / 2 : std::clamp(scrolled, 0.0, over + barWidth));
    };
    const QSizeF over = overflow(scale);
    return {scale, 0, 0, scale, shift(over.width(), scrollOffset_.x()), shift(over.height(), scrollOffset_.y())};
}

QPointF FigureCanvas::scrollPosition() const {
    return QPointF(margin, margin) - transform().map(QPointF());
}

void FigureCanvas::scrollBy(QPointF distance) {
    scrollOffset_ = scrollPosition() + distance;
}

void FigureCanvas::bringIntoView(const QRectF& area) {
    const QRectF shown = transform().mapRect(area);
    // A board may keep its row and column headers at the edges as it scrolls, and they must not cover the area.
    const QPointF headers = figure().grid().corner * scale();
    // How far to scroll along one axis: not at all if the area is in view, and otherwise so as to centre it. An area
    // that is too long to be centred gets its start at the edge.
    const auto distance = [](double first, double last, double room, double header) {
        const double spare = room - (last - first);
        const double edge =
            spare >= header ? std::max(header, std::min(24.0, spare)) : std::clamp(header, 24.0, room / 3 + 24);
        return first >= edge && (last <= room || last - first > room)
                   ? 0
                   : std::min(first - edge, (first + last - room - edge) / 2);
    };
    if (area.isEmpty())
        return;
    const int bar = session_.appearance().staging().isProjected() ? 0 : barWidth;
    const QPointF way(distance(shown.left(), shown.right(), width() - bar, headers.x()),
                      distance(shown.top(), shown.bottom(), height() - bar, headers.y()));
    // A figure that is laid out for the canvas follows the step even when the user has zoomed in.
    if (!userTransform_)
        scrollBy(way);
    else if (follows_ == Follows::Size && !QRectF(rect()).contains(shown))
        *userTransform_ *= QTransform::fromTranslate(-way.x(), -way.y());
}

void FigureCanvas::placeScrollBars() {
    const QSizeF over = overflow(transform().m11());
    const QPointF at = scrollPosition();
    horizontalBar_->setGeometry(0, height() - barWidth, width() - barWidth, barWidth);
    verticalBar_->setGeometry(width() - barWidth, 0, barWidth, height() - barWidth);
    for (const auto& [bar, length, room, value] :
         {std::tuple(horizontalBar_, over.width(), width(), at.x()), {verticalBar_, over.height(), height(), at.y()}}) {
        const QSignalBlocker quiet(bar);
        bar->setRange(0, qRound(length) + barWidth);
        bar->setPageStep(room);
        bar->setValue(qRound(value));
        bar->setVisible(length >= 1 && (underMouse() || !session_.appearance().staging().isProjected()));
    }
}

void FigureCanvas::resizeEvent(QResizeEvent* /*event*/) {
    paintedTransform_.reset();
    if (follows_ == Follows::Size || session_.appearance().staging().isProjected())
        refresh();
}

bool FigureCanvas::event(QEvent* event) {
    if (event->type() == QEvent::Enter || event->type() == QEvent::Leave)
        QMetaObject::invokeMethod(this, &FigureCanvas::placeScrollBars, Qt::QueuedConnection);
    return Canvas::event(event);
}

void FigureCanvas::fit() {
    userTransform_.reset();
    scrollOffset_ = {};
    hasScrolledToStep_ = false;
    update();
}

void FigureCanvas::zoom(double factor, QPointF about) {
    const QTransform now = transform();
    factor = std::clamp(now.m11() * factor, smallestFittedScale / 2, 8.0) / now.m11();
    userTransform_ = now * QTransform::fromTranslate(-about.x(), -about.y()) * QTransform::fromScale(factor, factor) *
                     QTransform::fromTranslate(about.x(), about.y());
    update();
}

void FigureCanvas::pan(QPointF by) {
    if (const QSizeF over = overflow(fittedScale()); !userTransform_ && std::max(over.width(), over.height()) >= 1)
        scrollBy(-by);
    else
        userTransform_ = transform() * QTransform::fromTranslate(by.x(), by.y());
    update();
}

Target FigureCanvas::targetAt(QPointF position) const {
    return figure().targetAt(figurePointAt(position));
}

void FigureCanvas::setMarked(VarId variable) {
    marked_ = variable;
    hasScrolledToStep_ = false;
    update();
}

void FigureCanvas::paintContent(QPainter& painter) {
    if (!hasScrolledToStep_) {
        hasScrolledToStep_ = true;
        scrollToStep();
    }
    QMetaObject::invokeMethod(this, &FigureCanvas::placeScrollBars, Qt::QueuedConnection);
    const Highlight lit = highlight();
    const QTransform to = transform();
    const QTransform from = lit.progress < 1 && !userTransform_ ? glideStart_.value_or(to) : to;
    const double shownScale = std::lerp(from.m11(), to.m11(), lit.progress);
    const QTransform shown =
        paintedTransform_.emplace(shownScale, 0, 0, shownScale, std::lerp(from.dx(), to.dx(), lit.progress),
                                  std::lerp(from.dy(), to.dy(), lit.progress));
    painter.setTransform(shown);
    paintWithin(painter, shown.inverted().mapRect(QRectF(rect())), [&](Surface& surface) {
        figure().paint(surface, marked_ == none
                                    ? lit
                                    : Highlight{{}, {marked_}, lit.chain, {}, lit.blamed, lit.blamedConstraints});
    });
}

} // namespace quarbor
