#include "panes/pane.h"

#include "base/assign.h"
#include "widgets/controls.h"

#include <QContextMenuEvent>
#include <QListWidget>
#include <QScrollArea>

namespace quarbor {
namespace {

/// Reports its least height instead of its preferred one, or the scroll area would scroll although everything fits.
class PaneBody final : public QWidget {
    int heightForWidth(int width) const override { return layout()->minimumHeightForWidth(width); }
};

} // namespace

Pane::Pane(const PaneSetup& setup)
    : bench_(setup.bench), session_(bench_.session), debugger_(bench_.debugger), row_(setup.row) {
    setObjectName(row_.name);
    setWindowTitle(row_.title);
    setProperty("role", "pane");
    subtitle_->setProperty("role", "muted");
    header_->addWidget(tabs_);
    header_->addWidget(unfill_);
    header_->addWidget(subtitle_);
    unfill_->hide();
    connect(unfill_, &QAbstractButton::clicked, this, [this] { emit fillToggled(row_.name); });
    body_->setContentsMargins({});
    body_->setSpacing(4);
    controlRow_->setLayout(controls_);
    body_->addWidget(controlRow_);
    auto* scroller = new QScrollArea;
    auto* inside = new PaneBody;
    inside->setLayout(body_);
    scroller->setWidget(inside);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    inside->setAutoFillBackground(false);
    scroller->viewport()->setAutoFillBackground(false);
    tools_->setObjectName(row_.name + "Tools");
    auto* toolRows = new QVBoxLayout(tools_);
    toolRows->setContentsMargins({});
    toolRows->setSpacing(4);
    toolRows->addLayout(header_);
    toolRows->addWidget(pages_);
    heading_->setObjectName(row_.name + "Heading");
    heading_->setTitles(row_.title, {}, false);
    column_->setSizeConstraint(QLayout::SetNoConstraint);
    column_->setContentsMargins(9, 6, 9, 7);
    column_->setSpacing(4);
    column_->addWidget(tools_);
    column_->addWidget(heading_);
    column_->addLayout(pinned_);
    column_->addWidget(scroller, 1);
    column_->addWidget(placeholder_, 1);
    heading_->hide();
    placeholder_->setObjectName(row_.name + "Lack");
    placeholder_->setAlignment(Qt::AlignCenter);
    placeholder_->hide();
    connect(&session_, &Session::setupChanged, this, &Pane::updatePlaceholder);
    connect(&session_.appearance(), &Appearance::stagingChanged, this, &Pane::updatePlaceholder);
    connect(&session_.appearance(), &Appearance::stagingChanged, this, &Pane::followStaging);

    QStringList titles;
    for (const PaneRow* page : row_.pages())
        titles << page->title;
    pages_->setTitles(titles);
    connect(pages_, &PillBar::chosen, this, [this](int page) { emit revealRequested(row_.pages()[page]->name); });
    connect(tabs_, &PillBar::chosen, this, [this](int tab) { emit revealRequested(tabNames_[tab]); });
    if (const FigureEntry* figure = findFigure(row_.name)) {
        // One or two controls fit in the header. A pane with pages has a row of pills for those already, so its
        // choices are lists, which cannot be mistaken for more pages.
        const bool hasPages = !row_.group.isEmpty();
        FlowLayout* const line = figure->parameters.size() <= 2 && !hasPages ? header_ : controls_;
        for (const QString& parameter : figure->parameters)
            line->addWidget(makeControl(bench_, parameter, hasPages || row_.name == u"tree"));
    }
}

void Pane::followStaging() {
    const Staging& staging = session_.appearance().staging();
    const bool usesDrawer = staging.isProjected() && !staging.pinnedControls.contains(u"all");
    pinControls(usesDrawer ? staging.pinnedControls : QStringList());
    if (usesDrawer == tools_->isDrawer())
        return;
    if (usesDrawer) {
        column_->removeWidget(tools_);
        body_->removeWidget(controlRow_);
        tools_->layout()->addWidget(controlRow_);
    } else {
        tools_->layout()->removeWidget(controlRow_);
        body_->insertWidget(0, controlRow_);
        column_->insertWidget(0, tools_);
    }
    controlRow_->setVisible(placeholder_->isHidden());
    heading_->setVisible(usesDrawer);
    tools_->setDrawer(usesDrawer);
}

void Pane::pinControls(const QStringList& names) {
    if (!assignIfDifferent(pinnedNames_, names))
        return;
    while (const std::unique_ptr<QLayoutItem> item{pinned_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    const FigureEntry* figure = findFigure(row_.name);
    for (const QString& name : names)
        if (figure != nullptr && (figure->parameters + figure->parametersPlacedByPane).contains(name))
            pinned_->addWidget(makeControl(bench_, name, true));
}

void Pane::updateOffer() {
    QString offer = underMouse() ? tr("Controls ▾") : QString();
    if (tabNames_.size() > 1)
        offer = tr("%1 more ▾").arg(tabNames_.size() - 1);
    heading_->setOffer(offer);
}

bool Pane::event(QEvent* event) {
    if (event->type() == QEvent::Enter || event->type() == QEvent::Leave)
        QMetaObject::invokeMethod(this, &Pane::updateOffer, Qt::QueuedConnection);
    return QFrame::event(event);
}

Fitness Pane::fitness() const {
    for (const Canvas* canvas : findChildren<Canvas*>())
        if (canvas->isVisible())
            return canvas->fitness();
    constexpr int leastSide = 200;
    constexpr int widthBesideItems = 50;
    int ampleWidth = 340;
    // A list of short items has no use for a wide pane.
    for (const QListWidget* list : findChildren<QListWidget*>())
        if (list->isVisible())
            ampleWidth = std::clamp(list->sizeHintForColumn(0) + widthBesideItems, leastSide, ampleWidth);
    return Fitness::ofRoom(size(), QSize(leastSide, leastSide), QSize(ampleWidth, 360));
}

void Pane::setUnsaved(bool isUnsaved) {
    if (!assignIfDifferent(isUnsaved_, isUnsaved))
        return;
    emit tabTitleChanged();
    requestRefresh();
}

void Pane::setTabs(const QList<const Pane*>& panes, bool showsPages) {
    QStringList names;
    QStringList titles;
    for (const Pane* pane : panes) {
        names << pane->row_.name;
        titles << (showsPages ? pane->row_.paneTitle() : pane->row_.title) + (pane->isUnsaved_ ? " ●" : "");
    }
    tabNames_ = names;
    updateOffer();
    tabs_->setTitles(titles);
    tabs_->setCurrent(names.size() > 1 ? static_cast<int>(names.indexOf(row_.name)) : none);
    for (int tab = 0; tab < names.size(); ++tab) {
        tabs_->pill(tab)->setCheckable(names.size() > 1);
        tabs_->pill(tab)->setFocusPolicy(names.size() > 1 ? Qt::TabFocus : Qt::NoFocus);
        tabs_->pill(tab)->setToolTip(tr("Double-click to fill the window with this pane, or to go back (Z or F12)"));
        tabs_->pill(tab)->installEventFilter(this);
    }
    pages_->setVisible(showsPages && !row_.group.isEmpty());
    pages_->setCurrent(static_cast<int>(row_.pages().indexOf(&row_)));
}

/// Watches the tabs, for a right click, a double click and a drag, which starts once the pointer leaves the pressed
/// tab.
bool Pane::eventFilter(QObject* watched, QEvent* event) {
    int tab = 0;
    while (tab < tabNames_.size() && tabs_->pill(tab) != watched)
        ++tab;
    const QString name = tabNames_.value(tab);
    if (event->type() == QEvent::MouseButtonDblClick && !name.isEmpty()) {
        emit fillToggled(name);
        return true;
    }
    if (event->type() == QEvent::ContextMenu)
        emit tabMenuRequested(name, static_cast<QContextMenuEvent*>(event)->globalPos());
    if (event->type() != QEvent::MouseMove && event->type() != QEvent::MouseButtonRelease)
        return event->type() == QEvent::ContextMenu;
    const auto* mouse = static_cast<QMouseEvent*>(event);
    const bool isDropped = event->type() == QEvent::MouseButtonRelease;
    const bool isDraggedOffTab =
        mouse->buttons() == Qt::LeftButton && !static_cast<QWidget*>(watched)->rect().contains(mouse->pos());
    if (isDragging_ || isDraggedOffTab) {
        isDragging_ = !isDropped;
        emit tabDragged(name, mouse->globalPosition().toPoint(), isDropped);
    }
    return false;
}

QAbstractButton* Pane::addButton(const QString& title, const QString& tooltip, const std::function<void()>& act) {
    QAbstractButton* button = makePill(title, tooltip);
    header_->addWidget(button);
    connect(button, &QAbstractButton::clicked, this, act);
    return button;
}

QAbstractButton* Pane::addControl(const QString& title, const QString& tooltip, const std::function<void()>& act) {
    QAbstractButton* button = makePill(title, tooltip);
    controls_->addWidget(button);
    connect(button, &QAbstractButton::clicked, this, act);
    return button;
}

QAbstractButton* Pane::addExportButton() {
    return addButton(tr("Export"), tr("Save this as a figure or a table (Ctrl+E)"),
                     [this] { emit exportRequested(this); });
}

QString Pane::placeholderText() const {
    if (session_.appearance().staging().veiledPanes.contains(row_.name))
        return tr("Hidden until the question is answered.");
    return row_.lacksDomains(session_.model())
               ? tr("%1, and this pane needs them. Open the model itself to see them.").arg(qtText(noDomainsText))
               : QString();
}

void Pane::updatePlaceholder() {
    placeholder_->setText(placeholderText());
    const bool needsPlaceholder = !placeholder_->text().isEmpty();
    const bool hasPlaceholder = !placeholder_->isHidden();
    if (needsPlaceholder == hasPlaceholder)
        return;
    placeholder_->setVisible(needsPlaceholder);
    controlRow_->setVisible(!needsPlaceholder);
    // The subtitle may give away what the placeholder hides. The next refresh sets it again.
    heading_->setTitles(row_.title, {}, false);
    for (QWidget* each : std::exchange(hiddenByPlaceholder_, {}))
        each->show();
    const QList<const QWidget*> kept{placeholder_, tabs_, pages_, unfill_, heading_, tools_, controlRow_};
    for (QWidget* each : findChildren<QWidget*>(Qt::FindDirectChildrenOnly) +
                             tools_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        if (needsPlaceholder && !kept.contains(each) && each->isVisibleTo(this)) {
            hiddenByPlaceholder_.append(each);
            each->hide();
        }
    }
    requestRefresh();
}

void Pane::requestRefresh() {
    isStale_ = !isVisible() || !placeholderText().isEmpty();
    if (!isStale_)
        refresh();
}

void Pane::showEvent(QShowEvent* /*event*/) {
    updatePlaceholder();
    if (isStale_)
        requestRefresh();
}

void Pane::setSubtitle(const QString& text, bool hasNotation) {
    subtitle_->setLine(text, hasNotation);
    heading_->setTitles(row_.title, text, hasNotation);
}

} // namespace quarbor
