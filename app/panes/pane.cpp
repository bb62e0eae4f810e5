#include "panes/pane.h"

#include "widgets/controls.h"

#include <QContextMenuEvent>
#include <QScrollArea>

namespace quarbor {
namespace {

/// A scroll area would give it the height that it prefers, and so scroll while there is no need.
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
    header_->addWidget(subtitle_);
    body_->setContentsMargins({});
    body_->setSpacing(4);
    body_->addLayout(controls_);
    auto* scroller = new QScrollArea;
    auto* inside = new PaneBody;
    inside->setLayout(body_);
    scroller->setWidget(inside);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    inside->setAutoFillBackground(false);
    scroller->viewport()->setAutoFillBackground(false);
    auto* column = new QVBoxLayout(this);
    column->setSizeConstraint(QLayout::SetNoConstraint);
    column->setContentsMargins(9, 6, 9, 7);
    column->setSpacing(4);
    column->addLayout(header_);
    column->addWidget(pages_);
    column->addWidget(scroller, 1);
    column->addWidget(lack_, 1);
    lack_->setObjectName(row_.name + "Lack");
    lack_->setAlignment(Qt::AlignCenter);
    lack_->hide();
    connect(&session_, &Session::setupChanged, this, &Pane::showLack);
    connect(&session_.appearance(), &Appearance::stagingChanged, this, &Pane::showLack);

    QStringList titles;
    for (const PaneRow* page : row_.pages())
        titles << page->title;
    pages_->setTitles(titles);
    connect(pages_, &PillBar::chosen, this, [this](int page) { emit revealRequested(row_.pages()[page]->name); });
    connect(tabs_, &PillBar::chosen, this, [this](int tab) { emit revealRequested(tabNames_[tab]); });
    // One or two controls share the line of the title. Beside the pills of pages, more pills would confuse.
    if (const FigureEntry* figure = findFigure(row_.name))
        for (const QString& parameter : figure->parameters)
            (figure->parameters.size() <= 2 && row_.group.isEmpty() ? header_ : controls_)
                ->addWidget(makeControl(bench_, parameter, !row_.group.isEmpty() || row_.name == u"tree"));
}

void Pane::setTabs(const QStringList& names, bool showsPages) {
    tabNames_ = names;
    QStringList titles;
    for (const QString& name : names)
        titles << (showsPages ? paneNamed(name).paneTitle() : paneNamed(name).title);
    tabs_->setTitles(titles);
    tabs_->setCurrent(names.size() > 1 ? static_cast<int>(names.indexOf(row_.name)) : none);
    for (int tab = 0; tab < names.size(); ++tab) {
        tabs_->pill(tab)->setCheckable(names.size() > 1);
        tabs_->pill(tab)->setFocusPolicy(names.size() > 1 ? Qt::TabFocus : Qt::NoFocus);
        tabs_->pill(tab)->installEventFilter(this);
    }
    pages_->setVisible(showsPages && !row_.group.isEmpty());
    pages_->setCurrent(static_cast<int>(row_.pages().indexOf(&row_)));
}

bool Pane::eventFilter(QObject* watched, QEvent* event) {
    int tab = 0;
    while (tab < tabNames_.size() && tabs_->pill(tab) != watched)
        ++tab;
    const QString name = tabNames_.value(tab);
    if (event->type() == QEvent::ContextMenu)
        emit tabMenuRequested(name, static_cast<QContextMenuEvent*>(event)->globalPos());
    if (event->type() != QEvent::MouseMove && event->type() != QEvent::MouseButtonRelease)
        return event->type() == QEvent::ContextMenu;
    const auto* mouse = static_cast<QMouseEvent*>(event);
    const bool isDropped = event->type() == QEvent::MouseButtonRelease;
    const bool hasLeft =
        mouse->buttons() == Qt::LeftButton && !static_cast<QWidget*>(watched)->rect().contains(mouse->pos());
    if (isDragging_ || hasLeft) {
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

QString Pane::lackText() const {
    if (session_.appearance().staging().veiledPanes.contains(row_.name))
        return tr("Hidden until the question is answered.");
    return row_.lacksDomains(session_.model())
               ? tr("%1, and this pane needs them. Open the model itself to see them.").arg(qtText(noDomainsText))
               : QString();
}

void Pane::showLack() {
    lack_->setText(lackText());
    const bool lacks = !lack_->text().isEmpty();
    if (lacks != lack_->isHidden())
        return;
    lack_->setVisible(lacks);
    for (QWidget* each : std::exchange(hidden_, {}))
        each->show();
    for (QWidget* each : findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
        if (lacks && each != lack_ && each != tabs_ && each != pages_ && each->isVisibleTo(this))
            hidden_.emplace_back(each)->hide();
    requestRefresh();
}

void Pane::requestRefresh() {
    isStale_ = !isVisible() || !lackText().isEmpty();
    if (!isStale_)
        refresh();
}

void Pane::showEvent(QShowEvent* /*event*/) {
    showLack();
    if (isStale_)
        requestRefresh();
}

void Pane::setSubtitle(const QString& text, bool isOurs) {
    subtitle_->setLine(text, isOurs);
}

} // namespace quarbor
