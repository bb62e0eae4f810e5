#include "widgets/tree_canvas.h"

#include "base/assign.h"

#include <QKeyEvent>
#include <QPainter>

namespace quarbor {
namespace {

constexpr double sideMargin = 26;
constexpr double topMargin = 24;
constexpr double bottomMargin = 38;
constexpr double widestZoom = 8;
/// At this scale and above, the node count on a triangle is readable, and zooming in opens triangles instead.
constexpr double detailScale = 0.9;
constexpr double zoomToOpenALevel = 1.2;
constexpr int idleMilliseconds = 250;

/// Returns none if the search has not made these decisions.
NodeId nodeAfter(const TreeIndex& index, const DecisionPath& path) {
    NodeId node = index.size() > 0 ? 0 : none;
    for (auto decision = path.begin(); decision != path.end() && node != none; ++decision) {
        const std::vector<NodeId> children = index.children(node);
        const auto found =
            std::ranges::find_if(children, [&](NodeId child) { return index.tree().decision(child) == *decision; });
        node = found == children.end() ? none : *found;
    }
    return node;
}

void paintHandMark(Surface& surface, QPointF centre, double side) {
    surface.box(rectAround(centre, side, side), {}, {surface.theme().purple, 1.8, Qt::DashLine}, 3);
}

} // namespace

TreeCanvas::TreeCanvas(Session& session) : Canvas(session) {
    idleTimer_.setSingleShot(true);
    idleTimer_.setInterval(idleMilliseconds);
    connect(&idleTimer_, &QTimer::timeout, this, &TreeCanvas::recentreIfNothingInView);
    connect(&session, &Session::setupChanged, this, [this] {
        folding_.chosen.clear();
        folding_.revealed = 0;
        layout_.reset();
        fit();
    });
    connect(&session, &Session::progressChanged, this, &TreeCanvas::invalidate);
    connect(&session.marks(), &Marks::changed, this, &TreeCanvas::invalidate);
    connect(&session, &Session::momentChanged, this, &TreeCanvas::followMoment);
}

const TreeLayout& TreeCanvas::drawing() const {
    if (!layout_) {
        // A tree that has to be summarised anyway gets a coarser summary, which is quicker to make at every move.
        TreeFolding folding = withAnnotatedPathsOpen(folding_, session_.marks().annotations());
        folding.budget /= isLarge() ? 3 : 1;
        for (const NodeId node : zoomedOpen_)
            folding.chosen.emplace(node, false);
        layout_.emplace(session_.tree(), folding, showsLabels_);
        colours_ = colouring_ == TreeColouring::Outcome
                       ? TreeColours()
                       : TreeColours(session_.tree(), layout_->items(), colouring_, session_.statements());
    }
    return *layout_;
}

/// Lays the tree out again. If the user has panned or zoomed, the view shifts so that the anchor keeps its place on the
/// screen.
void TreeCanvas::layOutAround(NodeId anchor) {
    update();
    if (!userView_ || !layout_) {
        layout_.reset();
        return;
    }

    const QPointF before = positionOf(anchor);
    layout_.reset();
    userView().origin.rx() += before.x() - positionOf(anchor).x();
}

/// A wide tree is mostly empty space, so it is easy to zoom in on nothing. This then centres the nearest node.
void TreeCanvas::recentreIfNothingInView() {
    const TreeProjection shown = projection();
    const auto isInView = [&](const auto& item) { return QRectF(rect()).contains(shown.at(item)); };
    if (!userView_ || std::ranges::any_of(drawing().items(), isInView))
        return;
    const NodeId nearest = shown.nearestNode(drawing(), lookedAt_, std::numeric_limits<double>::max());
    lookedAt_ = rect().center();
    userView().origin += lookedAt_ - positionOf(nearest);
    update();
}

/// Opens by one level each triangle in view that the user did not collapse, and moves the view down to the children of
/// the one nearest to `about`. Returns false if there is no such triangle.
bool TreeCanvas::openTrianglesInView(QPointF about) {
    const TreeProjection shown = projection();
    const TreeLayout::Item* nearest = nullptr;
    const auto distanceOf = [&](const TreeLayout::Item& item) { return QLineF(shown.at(item), about).length(); };
    for (const TreeLayout::Item& item : drawing().items()) {
        if (item.shape != TreeLayout::Shape::Collapsed || folding_.chosen.contains(item.node) ||
            !QRectF(rect()).contains(shown.at(item)))
            continue;
        for (NodeId node = item.node; node != none && !zoomedOpen_.contains(node);
             node = session_.tree().tree().parent(node))
            zoomedOpen_.insert(node);
        if (nearest == nullptr || distanceOf(item) < distanceOf(*nearest))
            nearest = &item;
    }
    if (nearest == nullptr)
        return false;
    layOutAround(nearest->node);
    userView().origin.ry() -= TreeLayout::levelHeight * shown.scaleY;
    return true;
}

void TreeCanvas::followMoment() {
    update();
    const NodeId node = session_.moment().story().node;
    if (!assignIfDifferent(folding_.revealed, node))
        return;
    invalidate();
    const QRectF comfortable =
        QRectF(rect()).adjusted(sideMargin, topMargin, -sideMargin, -bottomMargin - Legend::rowHeight);
    if (userView_ && !comfortable.contains(positionOf(node)))
        userView().origin += comfortable.center() - positionOf(node);
}

/// The first few notes on nodes, each shortened to one line. A node's tooltip shows its whole note.
Caption TreeCanvas::noteCaption() const {
    constexpr int mostNotes = 3;
    QStringList lines = noteLines(notesWithin(session_.marks().annotations(), session_.tree(), 0)).mid(0, mostNotes);
    for (QString& line : lines)
        line = elided(line, width() - 4, printedTextSize);
    return {lines, static_cast<double>(width())};
}

std::vector<NodeId> TreeCanvas::nodesChosenByHand() const {
    std::vector<NodeId> nodes;
    for (const auto& [path, steering] : session_.options().steering) {
        const NodeId node = steering.branch ? nodeAfter(session_.tree(), path) : none;
        const int item = node == none ? none : drawing().itemOf(session_.tree(), node);
        if (item != none && drawing().items()[item].node == node)
            nodes.push_back(node);
    }
    return nodes;
}

Legend TreeCanvas::legend() const {
    const TreeProjection anyProjection;
    const TreeCursor now = treeCursor();
    Legend keys = TreePainter(session_.tree(), drawing(), anyProjection, now, colours_).legend();
    addHighlightKeys(keys, session_.marks().annotations());
    if (!nodesChosenByHand().empty())
        keys.add(tr("chosen by hand"), [](Surface& surface, QPointF centre) { paintHandMark(surface, centre, 14); });
    return keys;
}

/// For an audience the legend is larger. It grows beyond the least size only as far as it then stays on one row.
double TreeCanvas::legendScale(const Legend& keys) const {
    if (!session_.appearance().staging().isPresenting)
        return 1;
    return std::clamp(width() / std::max(1.0, keys.width() + 2), sizesForAudience.least / printedTextSize,
                      sizesForAudience.enough / printedTextSize);
}

double TreeCanvas::footHeight() const {
    double legendHeight = Legend::rowHeight;
    if (session_.appearance().staging().isProjected()) {
        const Legend keys = legend();
        legendHeight = legendScale(keys) * std::max(legendHeight, keys.height(width() / legendScale(keys)));
    }
    return bottomMargin + noteCaption().height() + legendHeight;
}

TreeProjection TreeCanvas::fittedProjection() const {
    const double roomX = std::max(width() - (2 * sideMargin), 20.0);
    const double roomY = std::max(height() - topMargin - footHeight(), 20.0);
    const double largest =
        session_.appearance().staging().isPresenting ? 2.2 : std::clamp(std::min(roomX, roomY) / 280, 1.0, 1.6);
    const double depth = std::max(1, countOf(drawing().levels()) - 1) * TreeLayout::levelHeight;
    TreeProjection fitted{
        {}, std::min(largest, roomX / std::max(drawing().width(), 1.0)), std::min(largest, roomY / depth)};
    fitted.origin = {(width() - (drawing().width() * fitted.scaleX)) / 2, topMargin};
    if (!session_.appearance().staging().isProjected())
        return fitted;
    const Staging& staging = session_.appearance().staging();
    fitted.leastMentionedLabelSize = qRound(staging.textSizes().wanted);
    fitted.leastLabelSize = qRound(staging.textSizes().least);
    // A tree that is too deep to show whole keeps room for large labels, and follows the current node. A lesson speaks
    // of the tree's shape, so there the labels go first.
    constexpr double followingScale = 0.7;
    constexpr double leastLevelInLesson = 8;
    if (fitted.scaleY * TreeLayout::levelHeight <
        (staging.hasChosenPanes ? leastLevelInLesson : TreeProjection::leastLabelledLevel))
        fitted.scaleY = followingScale;
    if (const int item = drawing().itemOf(session_.tree(), session_.moment().story().node); item != none) {
        const TreeLayout::Item& current = drawing().items()[item];
        // Shifts the tree so that the current node's label is inside the canvas, at the sides and at the bottom.
        const double half = current.labelWidth * fitted.leastMentionedLabelSize / TreeLayout::labelSize / 2;
        const QPointF at = fitted.at(current);
        fitted.origin += QPointF(std::max(0.0, half + 4 - at.x()) - std::max(0.0, at.x() + half + 4 - width()),
                                 std::min(0.0, topMargin + roomY - at.y()));
    }
    return fitted;
}

Fitness TreeCanvas::fitness() const {
    const double withLabels =
        ((countOf(drawing().levels()) - 1) * TreeProjection::leastLabelledLevel) + topMargin + footHeight();
    const QSizeF least(190,
                       session_.appearance().staging().hasChosenPanes ? std::clamp(withLabels, 170.0, 330.0) : 170);
    const QSizeF whole(drawing().width() + (2 * sideMargin),
                       (countOf(drawing().levels()) * TreeLayout::levelHeight) + topMargin + bottomMargin);
    return Fitness::ofRoom(size(), least, whole.expandedTo({260, 300}).boundedTo({600, 500}));
}

TreeProjection TreeCanvas::projection() const {
    if (!userView_)
        return fittedProjection();
    // Levels stop moving apart once they are readable, while a wide tree goes on spreading sideways.
    const double scaleX = std::min(userView_->fitted.scaleX * userView_->zoom, widestZoom);
    const double tallest = std::max(userView_->fitted.scaleY, std::clamp(scaleX, 1.0, 1.8));
    TreeProjection zoomed = userView_->fitted;
    zoomed.origin = userView_->origin;
    zoomed.scaleX = scaleX;
    zoomed.scaleY = std::min(zoomed.scaleY * userView_->zoom, tallest);
    return zoomed;
}

TreeCanvas::UserView& TreeCanvas::userView() {
    if (!userView_)
        userView_ = {fittedProjection(), 1, fittedProjection().origin};
    return *userView_;
}

void TreeCanvas::fit() {
    userView_.reset();
    if (!zoomedOpen_.empty())
        layout_.reset();
    zoomedOpen_.clear();
    update();
}

void TreeCanvas::zoom(double factor, QPointF about) {
    UserView& view = userView();
    const TreeProjection before = projection();
    if (factor > 1 && isLarge() && before.scaleX >= detailScale) {
        // A touchpad sends many small turns for one notch of a wheel. They are added up, or each would open a level.
        pendingZoom_ *= factor;
        if (pendingZoom_ < zoomToOpenALevel)
            return;
        factor = std::exchange(pendingZoom_, 1);
        if (openTrianglesInView(about))
            return;
    }
    view.zoom =
        std::clamp(view.zoom * factor, 0.5, std::max(widestZoom / 2 / view.fitted.scaleX, 1 / view.fitted.scaleY));
    const TreeProjection after = projection();
    const QPointF offset = about - before.origin;
    view.origin = about - QPointF(offset.x() * after.scaleX / before.scaleX, offset.y() * after.scaleY / before.scaleY);
    lookedAt_ = about;
    idleTimer_.start();
    update();
}

void TreeCanvas::pan(QPointF by) {
    userView().origin += by;
    lookedAt_ = rect().center();
    idleTimer_.start();
    update();
}

TreeCursor TreeCanvas::treeCursor() const {
    const Moment& now = session_.moment();
    return {now.story().node, now.isEndOfNode(), true, now.backtrack() != nullptr ? now.backtrack()->to : none};
}

Target TreeCanvas::targetAt(QPointF position) const {
    return {.node = TreePainter(session_.tree(), drawing(), projection(), treeCursor(), colours_).nodeAt(position)};
}

QPointF TreeCanvas::positionOf(NodeId node) const {
    const int item = drawing().itemOf(session_.tree(), node);
    return item == none ? projection().origin : projection().at(drawing().items()[item]);
}

bool TreeCanvas::isCollapsed(NodeId node) const {
    const int item = drawing().itemOf(session_.tree(), node);
    return item != none && drawing().items()[item].shape == TreeLayout::Shape::Collapsed;
}

void TreeCanvas::toggleCollapsed(NodeId node) {
    if (node == none || node >= session_.tree().size() || session_.tree().subtreeSize(node) == 1)
        return;
    const bool collapses = !isCollapsed(node);
    // The path to the current node stays open, so the timeline has to leave the subtree.
    if (collapses && node != folding_.revealed && session_.tree().isInSubtree(node, folding_.revealed))
        session_.goTo({node, Position::end});
    folding_.chosen[node] = collapses;
    invalidate();
}

void TreeCanvas::setCollapsesFailed(bool collapses) {
    folding_.collapsesFailed = collapses;
    invalidate();
}

void TreeCanvas::expandAll() {
    folding_.chosen.clear();
    setCollapsesFailed(false);
}

void TreeCanvas::setShowsLabels(bool shows) {
    showsLabels_ = shows;
    invalidate();
}

void TreeCanvas::setColouring(TreeColouring colouring) {
    if (assignIfDifferent(colouring_, colouring))
        invalidate();
}

void TreeCanvas::goTo(Relative relative) {
    const TreeIndex& index = session_.tree();
    const NodeId node = session_.moment().story().node;
    if (node >= index.size())
        return;
    const NodeId parent = index.tree().parent(node);
    NodeId destination = none;
    if (relative == Relative::Parent) {
        destination = parent;
    } else if (relative == Relative::FirstChild) {
        destination = index.tree().outcome(node) == Outcome::Open ? node + 1 : none;
    } else if (parent != none && relative == Relative::PreviousSibling) {
        for (NodeId sibling = parent + 1; sibling < node; sibling = index.end(sibling))
            destination = sibling;
    } else if (parent != none && (!index.tree().isLastChild(node) || index.tree().decision(node).startsRun())) {
        // The sibling has no number until the search has finished this node's subtree.
        Seek seek = stepSeek(StepSize::Node, Direction::Forwards);
        seek.wantsNode = [=](const SearchTree& tree, NodeId next) {
            return next > node && tree.parent(next) == parent;
        };
        session_.navigator().pursue(seek, Navigator::Fallback::Stay, {});
    }
    if (destination != none)
        session_.goTo({destination, Position::end});
}

void TreeCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Up)
        goTo(Relative::Parent);
    else if (event->key() == Qt::Key_Down)
        goTo(Relative::FirstChild);
    else
        Canvas::keyPressEvent(event);
}

QString TreeCanvas::tooltipFor(const Target& target) const {
    const bool folds = target.node != none && session_.tree().subtreeSize(target.node) > 1;
    const Annotation* note = findAnnotation(session_.marks().annotations(), target.node, Annotation::Kind::Note);
    return tooltipOfNode(target.node) + (folds ? tr(" Double-click to collapse or expand.") : QString()) +
           (note != nullptr ? u'\n' + note->text : QString());
}

void TreeCanvas::paintContent(QPainter& painter) {
    const TreeProjection shown = projection();
    const TreeCursor now = treeCursor();
    const TreePainter tree(session_.tree(), drawing(), shown, now, colours_);
    const Legend keys = legend();
    const double scale = legendScale(keys);
    const double top = height() - (scale * keys.height(width() / scale));
    paintWithin(painter, rect(), [&](Surface& surface) { paintAboveLegend(surface, tree, top); });
    painter.scale(scale, scale);
    const QRectF strip(0, top / scale, width() / scale, (height() - top) / scale);
    paintWithin(painter, strip, [&](Surface& surface) { keys.paint(surface, strip); });
}

void TreeCanvas::paintAboveLegend(Surface& surface, const TreePainter& tree, double legendTop) const {
    tree.paintHighlights(surface, session_.marks().annotations());
    const double side = 30 * std::clamp(std::min(projection().scaleX, projection().scaleY), 0.6, 1.3);
    for (const NodeId node : nodesChosenByHand())
        paintHandMark(surface, positionOf(node), side);
    tree.paint(surface, highlight());
    tree.paintNoteNumbers(surface, session_.marks().annotations());
    tree.paintObjectives(surface, session_.progress().improvements);
    if (session_.tree().size() <= 1 && !treeCursor().isDecided) {
        const TextStyle hint{session_.appearance().staging().isPresenting ? 16 : 13,
                             session_.appearance().theme().muted};
        const double top = std::min(projection().origin.y() + 44, height() - 54.0);
        surface.text({width() / 2.0, top}, tr("Search is at the root."), hint);
        if (!session_.appearance().staging().isProjected())
            surface.text({width() / 2.0, top + 19}, tr("Press N for the next node."), hint);
    }
    const Caption notes = noteCaption();
    const double notesTop = legendTop - notes.height();
    surface.box({0, notesTop, 1.0 * width(), height() - notesTop}, session_.appearance().theme().paper);
    notes.paint(surface, notesTop);
}

} // namespace quarbor
