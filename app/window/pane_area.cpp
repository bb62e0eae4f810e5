#include "window/pane_area.h"

#include "window/pane_fitting.h"

#include <QApplication>
#include <QMenu>
#include <QMouseEvent>
#include <QPointer>

namespace quarbor {
namespace {

constexpr int gapWidth = 8;
constexpr int leastPaneSide = 130;

/// The side of the pane that a tab dropped at this point goes to, and the part of the pane that it would take.
std::pair<Layout::Side, QRect> dropAt(QRect pane, QPoint point) {
    using enum Layout::Side;
    constexpr int headerHeight = 36;
    const QSize half = pane.size() / 2;
    if (point.y() < pane.top() + headerHeight)
        return {Tab, pane};
    if (point.x() < pane.left() + (pane.width() / 5))
        return {Left, pane.adjusted(0, 0, -half.width(), 0)};
    if (point.x() > pane.right() - (pane.width() / 5))
        return {Right, pane.adjusted(half.width(), 0, 0, 0)};
    if (point.y() < pane.top() + (pane.height() / 3))
        return {Above, pane.adjusted(0, 0, 0, -half.height())};
    if (point.y() > pane.bottom() - (pane.height() / 3))
        return {Below, pane.adjusted(0, half.height(), 0, 0)};
    return {Tab, pane};
}

} // namespace

PaneArea::PaneArea(Workbench& bench, SourceDraft& draft) : session_(bench.session) {
    setMouseTracking(true);
    for (const PaneRow& row : paneTable()) {
        Pane* made = panes_.emplace_back(row.make({row, bench, draft}));
        made->setParent(this);
        made->setCursor(Qt::ArrowCursor);
        made->hide();
        made->installEventFilter(this);
        connect(made, &Pane::tabDragged, this, &PaneArea::dragTab);
        connect(made, &Pane::tabMenuRequested, this, &PaneArea::showTabMenu);
        connect(made, &Pane::fillToggled, this, &PaneArea::toggleFillOf);
        connect(made, &Pane::tabTitleChanged, this, &PaneArea::tile);
    }
    connect(&session_, &Session::setupChanged, this, [this] {
        fitted_.reset();
        tile();
        refit();
    });
    connect(&session_.appearance(), &Appearance::stagingChanged, this, &PaneArea::followStaging);
    for (const auto signal : {&Session::momentChanged, &Session::trackChanged})
        connect(&session_, signal, this, [this] { requestFit(false); });
    // Each page of a lesson opens its model, and pins its own controls after that.
    connect(&session_, &Session::opened, this, [this] { session_.appearance().pinControls({}); });
}

void PaneArea::showLayout(const Layout& layout, bool isStaged) {
    layout_ = layout;
    isStaged_ = isStaged;
    fitted_.reset();
    revealed_.clear();
    Staging staging = session_.appearance().staging();
    staging.hasChosenPanes = isStaged;
    if (!isStaged)
        staging.pinnedControls.clear();
    session_.appearance().setStaging(staging);
    fillWith({});
}

QList<Pane*> PaneArea::tiledPanes() const {
    QList<Pane*> tiled = panes_;
    tiled.removeIf([](const Pane* each) { return each->isHidden() || each->isWindow(); });
    return tiled;
}

Layout PaneArea::visibleLayout() const {
    Layout visible = layout_;
    for (Layout::Column& column : visible.columns) {
        for (Layout::Cell& cell : column.cells) {
            cell.tabs = visibleTabsOf(cell);
            if (!cell.tabs.contains(cell.front))
                cell.front = cell.tabs.value(0);
        }
        column.cells.removeIf([](const Layout::Cell& cell) { return cell.tabs.isEmpty(); });
    }
    visible.columns.removeIf([](const Layout::Column& column) { return column.cells.isEmpty(); });
    return visible;
}

/// The fitting is queued, so that the panes have brought themselves up to date, and it is done once for many changes.
void PaneArea::requestFit(bool afresh) {
    if (!fitted_ && !session_.appearance().staging().isProjected())
        return;
    fitsAfresh_ = fitsAfresh_ || afresh;
    if (!std::exchange(isFitRequested_, true))
        QMetaObject::invokeMethod(this, &PaneArea::fitPanes, Qt::QueuedConnection);
}

/// When a question is answered, the panes stay where they are for as long as they can be read.
void PaneArea::followStaging() {
    const Staging& now = session_.appearance().staging();
    Staging before = std::exchange(lastStaging_, now);
    if (fitted_ && !before.veiledPanes.isEmpty() && now.veiledPanes.isEmpty()) {
        fitted_ = fittedWithoutVeils_;
        tile();
    }
    before.hidesAnswers = false;
    before.veiledPanes.clear();
    requestFit(before != now);
}

void PaneArea::fitPanes() {
    const Staging& staging = session_.appearance().staging();
    isFitRequested_ = false;
    const bool afresh = std::exchange(fitsAfresh_, false);
    const Layout asked = visibleLayout();
    QStringList fronts;
    for (const Layout::Column& column : asked.columns)
        for (const Layout::Cell& cell : column.cells)
            fronts << cell.front;
    if (!staging.isProjected() || !filled_.isEmpty() || fronts.size() < 2 || !isVisible()) {
        if (std::exchange(fitted_, std::nullopt))
            tile();
        return;
    }
    const double acceptable = staging.hasChosenPanes ? readableShare : 1;
    const auto isLegible = [&](const QString& name) {
        return pane(name).isVisible() &&
               (staging.veiledPanes.contains(name) || pane(name).fitness().legibility >= acceptable);
    };
    if (!afresh && std::ranges::all_of(fronts, isLegible))
        return;
    const QString kept = std::ranges::max(
        fronts, {}, [this](const QString& name) { return std::pair(name == revealed_, pane(name).isSceneOfStep()); });
    const QPointer<QWidget> focus = window()->focusWidget();
    fittedWithoutVeils_ = fittedLayout(asked, kept, acceptable, [this](const Layout& trial) {
        fitted_ = trial;
        tile();
        QList<Fitness> all;
        for (const Pane* each : tiledPanes())
            all << each->fitness();
        return all;
    });
    fitted_ = withPanesShrunk(fittedWithoutVeils_, staging.veiledPanes);
    tile();
    // Hiding a pane, even for a trial, makes Qt pass its focus on to some control.
    if (focus != nullptr)
        (focus->isVisible() ? focus.get() : &pane(kept))->setFocus();
}

void PaneArea::fillWith(const QString& name) {
    const QWidget* const focus = window()->focusWidget();
    filled_ = name;
    tile();
    refit();
    if (!filled_.isEmpty() && (focus == nullptr || !focus->isVisible()))
        pane(filled_).setFocus();
}

void PaneArea::toggleFillOf(const QString& name) {
    const bool goesBack = filled_ == name;
    if (!goesBack && !pane(name).isVisible())
        bringToFront(name);
    fillWith(goesBack ? QString() : name);
}

void PaneArea::toggleFill() {
    const QWidget* const focus = QApplication::focusWidget();
    const bool isTyping = focus != nullptr && focus->testAttribute(Qt::WA_InputMethodEnabled);
    // The pane that is being typed in comes first, then the one under the pointer, the one with the focus, and the
    // largest.
    const Pane* chosen = std::ranges::max(panes_, {}, [&](const Pane* each) {
        const bool hasFocus = each == focus || each->isAncestorOf(focus);
        return std::tuple(each->isVisible() && !each->isWindow(), hasFocus && isTyping, each->underMouse(), hasFocus,
                          each->width() * each->height());
    });
    toggleFillOf(chosen->objectName());
}

void PaneArea::rearrange(const std::function<void(Layout&)>& change) {
    change(layout_);
    fitted_.reset();
    tile();
    refit();
    emit rearranged();
}

void PaneArea::bringToFront(const QString& name) {
    if (const PaneRow& row = paneNamed(name); row.suits != nullptr && !row.suits(session_.setup()))
        askedFor_ << name;
    revealed_ = name;
    const QWidget* const focus = window()->focusWidget();
    rearrange([&](Layout& layout) {
        layout.reveal(name);
        // Another tab or page of the pane that fills the window takes its place.
        if (!filled_.isEmpty() && !layout.floating.contains(name))
            filled_ = !layout.has(filled_) || layout.cellOf(filled_) == layout.cellOf(name) ? name : QString();
    });
    // If the focused widget has just been hidden, Qt would pass the focus to some control, in which the arrow keys
    // might edit a value instead of stepping.
    if (focus != nullptr && !focus->isVisible())
        pane(name).setFocus();
}

void PaneArea::hidePane(const QString& name) {
    rearrange([&](Layout& layout) { layout.remove(name); });
    if (layout_.columns.isEmpty())
        bringToFront(name == u"board" ? "tree" : "board");
}

QStringList PaneArea::visibleTabsOf(const Layout::Cell& cell) const {
    QStringList tabs = cell.tabs;
    tabs.removeIf([this](const QString& name) {
        const PaneRow& row = paneNamed(name);
        return !isStaged_ && row.suits != nullptr && !row.suits(session_.setup()) && !askedFor_.contains(name);
    });
    return tabs;
}

/// Divides the area among the items in proportion to their shares, and appends the gaps between them to `gaps_`.
template <class Item>
QList<QRect> PaneArea::divide(const QRect& area, Qt::Orientation along, const QList<Item*>& items) {
    // A vertical division is done as a horizontal one, with x and y swapped before and after.
    const auto turned = [&](const QRect& rect) {
        return along == Qt::Horizontal ? rect : QRect(rect.topLeft().transposed(), rect.size().transposed());
    };
    const QRect row = turned(area);
    double total = 0;
    for (const Item* item : items)
        total += item->share;
    QList<QRect> parts;
    double before = 0;
    for (int i = 0; i < items.size(); ++i) {
        const auto edge = [&](double share) { return row.left() + qRound((row.width() + gapWidth) * share / total); };
        const int left = edge(before);
        before += items[i]->share;
        parts << turned({left, row.top(), edge(before) - gapWidth - left, row.height()});
        if (i > 0)
            gaps_ << Gap{along, parts[i - 1] | parts[i], turned({left - gapWidth, row.top(), gapWidth, row.height()}),
                         &items[i - 1]->share, &items[i]->share};
    }
    return parts;
}

void PaneArea::tile() {
    const auto cellsOf = [this](Layout::Column& column) {
        QList<Layout::Cell*> cells;
        for (Layout::Cell& cell : column.cells)
            if (!visibleTabsOf(cell).isEmpty())
                cells << &cell;
        return cells;
    };
    QList<Layout::Column*> columns;
    for (Layout::Column& column : (fitted_ ? *fitted_ : layout_).columns)
        if (!cellsOf(column).isEmpty())
            columns << &column;
    gaps_.clear();
    QStringList shown = layout_.floating;
    for (const QString& name : layout_.floating)
        place(name, {name}, std::nullopt);
    if (const Layout::Cell* cell = layout_.cellOf(filled_); cell != nullptr && visibleTabsOf(*cell).contains(filled_)) {
        shown.append(filled_);
        place(filled_, visibleTabsOf(*cell), rect());
        columns.clear();
    } else {
        filled_.clear();
    }
    for (int column = 0; const QRect& strip : divide(rect(), Qt::Horizontal, columns)) {
        const QList<Layout::Cell*> cells = cellsOf(*columns[column++]);
        for (int cell = 0; const QRect& area : divide(strip, Qt::Vertical, cells)) {
            const QStringList tabs = visibleTabsOf(*cells[cell]);
            const QString& front = cells[cell++]->front;
            shown.append(tabs.contains(front) ? front : tabs.front());
            place(shown.back(), tabs, area);
        }
    }
    for (Pane* each : panes_)
        if (!shown.contains(each->objectName()))
            each->hide();
}

/// Shows the pane in the area, or in a window of its own if there is no area.
void PaneArea::place(const QString& name, const QStringList& tabs, std::optional<QRect> area) {
    Pane& placed = pane(name);
    // The pane is changing from a window of its own to a tile, or the other way.
    if (placed.isWindow() == area.has_value()) {
        placed.setWindowFlags(area ? Qt::Widget : Qt::Tool);
        placed.resize(fittedToScreen(*this, {640, 520}));
        placed.move(window()->geometry().center() - placed.rect().center());
    }
    QList<const Pane*> sharing;
    for (const QString& tab : tabs)
        sharing << &pane(tab);
    placed.setTabs(sharing, !isStaged_);
    placed.setFillsWindow(name == filled_);
    if (area)
        placed.setGeometry(*area);
    placed.show();
}

void PaneArea::resizeEvent(QResizeEvent* /*event*/) {
    tile();
    refit();
}

void PaneArea::dragTab(const QString& name, QPoint globalPosition, bool isDropped) {
    if (!filled_.isEmpty())
        return;
    const QPoint point = mapFromGlobal(globalPosition);
    const auto target = std::ranges::find_if(panes_, [&](const Pane* each) {
        return each->isVisible() && !each->isWindow() && each->geometry().contains(point);
    });
    dropMark_->setVisible(target != panes_.end() && !isDropped);
    if (target == panes_.end())
        return;
    const std::pair<Layout::Side, QRect> drop = dropAt((*target)->geometry(), point);
    dropMark_->setGeometry(drop.second);
    dropMark_->raise();
    if (isDropped)
        rearrange([&](Layout& layout) { layout.move(name, drop.first, (*target)->objectName()); });
}

void PaneArea::showTabMenu(const QString& name, QPoint globalPosition) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(name == filled_ ? tr("Show all panes") : tr("Fill the window"), this,
                    [=, this] { toggleFillOf(name); })
        ->setEnabled(!pane(name).isWindow());
    menu->addAction(tr("Hide"), this, [=, this] { hidePane(name); });
    menu->addAction(tr("Move to a window of its own"), this,
                    [=, this] {
                        hidePane(name);
                        rearrange([&](Layout& layout) { layout.floating << name; });
                    })
        ->setEnabled(!pane(name).isWindow());
    menu->popup(globalPosition);
}

/// Closing a pane's own window puts the pane back.
bool PaneArea::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::Close || !event->spontaneous())
        return false;
    QMetaObject::invokeMethod(
        this,
        [this, name = watched->objectName()] {
            layout_.remove(name);
            bringToFront(name);
        },
        Qt::QueuedConnection);
    return false;
}

void PaneArea::mousePressEvent(QMouseEvent* event) {
    for (int gap = 0; gap < gaps_.size(); ++gap)
        if (gaps_[gap].handle.contains(event->pos()))
            draggedGap_ = gap;
}

void PaneArea::mouseMoveEvent(QMouseEvent* event) {
    if (draggedGap_ == none || draggedGap_ >= gaps_.size()) {
        for (const Gap& gap : gaps_)
            if (gap.handle.contains(event->pos()))
                setCursor(gap.along == Qt::Horizontal ? Qt::SplitHCursor : Qt::SplitVCursor);
        return;
    }
    const Gap gap = gaps_[draggedGap_];
    const QPoint offset = event->pos() - gap.bothSides.topLeft();
    const double length = gap.along == Qt::Horizontal ? gap.bothSides.width() : gap.bothSides.height();
    const double least = std::min(0.5, leastPaneSide / length);
    const double sum = *gap.shareBefore + *gap.shareAfter;
    *gap.shareBefore =
        sum * std::clamp((gap.along == Qt::Horizontal ? offset.x() : offset.y()) / length, least, 1 - least);
    *gap.shareAfter = sum - *gap.shareBefore;
    tile();
}

void PaneArea::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (draggedGap_ == none)
        return;
    draggedGap_ = none;
    emit rearranged();
}

QList<Canvas*> PaneArea::activeCanvases() const {
    QList<Canvas*> visible = findChildren<Canvas*>();
    visible.removeIf([](const Canvas* canvas) { return !canvas->isVisible(); });
    for (const auto isActive : {&QWidget::underMouse, &QWidget::hasFocus})
        if (const auto found = std::ranges::find_if(visible, isActive); found != visible.end())
            return {*found};
    return visible;
}

} // namespace quarbor
