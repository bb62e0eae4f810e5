#include "panes/search/tree_pane.h"

#include "authored/wording.h"
#include "base/assign.h"
#include "dialogs/form_dialog.h"
#include "dialogs/target_menu.h"

#include <QLineEdit>

namespace quarbor {

TreePane::TreePane(const PaneSetup& setup)
    : Pane(setup), canvas_(new TreeCanvas(session_)), icicle_(new IcicleCanvas(session_)) {
    canvas_->setObjectName(QStringLiteral("treeCanvas"));
    canvas_->setAccessibleName(tr("Search tree"));
    QAbstractButton* fit = makePill(tr("Fit"), tr("Show the whole tree (F). Drag to pan, and turn the wheel to zoom."));
    header().addWidget(fit);
    body().addWidget(canvas_, 2);
    body().addWidget(icicle_, 1);
    icicle_->hide();
    addViewActions();
    addAnnotationActions();
    for (Canvas* drawing : std::initializer_list<Canvas*>{canvas_, icicle_}) {
        connect(fit, &QAbstractButton::clicked, drawing, &Canvas::fit);
        connect(drawing, &Canvas::clicked, this, [this](const Target& target) { visit(target.node); });
        connect(drawing, &Canvas::menuRequested, this, &TreePane::showMenu);
    }
    connect(canvas_, &Canvas::doubleClicked, this, [this](const Target& target) {
        if (target.node != none && session_.tree().tree().outcome(target.node) == Outcome::Failed)
            debugger_.askWhyFailed(target.node);
        else
            canvas_->toggleCollapsed(target.node);
    });
    connect(&bench_, &Workbench::settingsChanged, this, [this] { canvas_->setColouring(bench_.view().treeColouring); });
    refreshOn(&session_, &Session::progressChanged);
    refreshOn(&session_.appearance(), &Appearance::stagingChanged);
}

void TreePane::addViewActions() {
    const auto add = [&](const QString& title, const QKeySequence& key) {
        viewActions_.append(new QAction(title, this));
        viewActions_.back()->setShortcut(key);
        return viewActions_.back();
    };
    connect(add(tr("&Collapse or expand this node"), Qt::Key_X), &QAction::triggered, this,
            [this] { canvas_->toggleCollapsed(session_.moment().story().node); });
    QAction* failed = add(tr("Collapse f&ailed subtrees"), Qt::SHIFT | Qt::Key_X);
    failed->setCheckable(true);
    connect(failed, &QAction::toggled, canvas_, &TreeCanvas::setCollapsesFailed);
    connect(add(tr("E&xpand everything"), Qt::Key_U), &QAction::triggered, this, [this, failed] {
        failed->setChecked(false);
        canvas_->expandAll();
    });
    QAction* labels = add(tr("Decision &labels"), Qt::Key_L);
    labels->setCheckable(true);
    labels->setChecked(true);
    connect(labels, &QAction::toggled, canvas_, &TreeCanvas::setShowsLabels);
    showsIcicle_ = add(tr("Icicle o&verview"), Qt::Key_I);
    showsIcicle_->setCheckable(true);
    connect(showsIcicle_, &QAction::toggled, icicle_, &QWidget::setVisible);
}

void TreePane::addAnnotationActions() {
    using enum Annotation::Kind;
    for (const auto& [kind, title, key] : {std::tuple(Note, tr("&Note…"), "Ctrl+T"),
                                           {Path, tr("Mark or unmark its &path"), "Y"},
                                           {Subtree, tr("Mark or unmark its &subtree"), "Shift+Y"}}) {
        annotationActions_.append(new QAction(title, this));
        annotationActions_.back()->setShortcut(QKeySequence(key));
        connect(annotationActions_.back(), &QAction::triggered, this,
                [this, chosen = kind] { changeAnnotation(session_.moment().story().node, chosen); });
    }
}

QString TreePane::annotationTitle(NodeId node, Annotation::Kind kind) const {
    const bool exists = findAnnotation(session_.marks().annotations(), node, kind) != nullptr;
    if (kind == Annotation::Kind::Note)
        return exists ? tr("Change its note…") : tr("Add a note…");
    return (exists ? tr("Unmark %1") : tr("Mark %1"))
        .arg(kind == Annotation::Kind::Path ? tr("the path to it") : tr("its subtree"));
}

void TreePane::changeAnnotation(NodeId node, Annotation::Kind kind) {
    Annotations all = session_.marks().annotations();
    if (kind != Annotation::Kind::Note) {
        if (std::erase(all, Annotation{node, kind}) == 0)
            annotate(all, {node, kind});
        session_.marks().setAnnotations(all);
        return;
    }
    bench_.player.setPlaying(false);
    auto* dialog = new FormDialog(this, tr("A note on node %1").arg(node));
    auto* text = dialog->add<QLineEdit>(tr("Note"), "nodeNote");
    text->setMaxLength(Annotation::longestNote);
    text->setMinimumWidth(320);
    if (const Annotation* old = findAnnotation(all, node, kind))
        text->setText(old->text);
    dialog->addNote(tr("It is saved with the run, and exported with the tree. An empty note is removed."));
    dialog->onAccept([=, this]() mutable {
        annotate(all, {node, kind, text->text()});
        session_.marks().setAnnotations(all);
    });
    connect(&session_, &Session::opened, dialog, &QDialog::reject);
    dialog->open();
}

void TreePane::refresh() {
    const Progress& progress = session_.progress();
    const QString nodes = qtText(countText(progress.counts.nodes, "node"));
    const QString whenEnded = progress.isPartialRecording ? tr("%1, stopped early") : tr("%1, complete");
    setSubtitle(session_.appearance().staging().hidesAnswers
                    ? QString()
                    : (progress.isComplete ? whenEnded : tr("%1 so far")).arg(nodes));
    if (assignIfDifferent(wasLarge_, canvas_->isLarge()))
        showsIcicle_->setChecked(wasLarge_);
}

void TreePane::visit(NodeId node) {
    if (node == none)
        return;
    const Moment& now = session_.moment();
    if (now.story().node == node && now.step().type == StepType::Failure)
        debugger_.askWhyFailed(node);
    else
        session_.goTo({node, Position::end});
}

void TreePane::showMenu(const Target& target, QPoint where) {
    QMenu* menu = makePopup(this, session_);
    if (const NodeId node = target.node; node != none) {
        menu->addAction(tr("Go to the start of this node"), this, [=, this] { session_.goTo({node, 0}); });
        if (session_.tree().tree().outcome(node) == Outcome::Failed)
            menu->addAction(tr("Why did it fail?"), this, [=, this] { debugger_.askWhyFailed(node); });
        if (session_.tree().subtreeSize(node) > 1)
            menu->addAction(canvas_->isCollapsed(node) ? tr("Expand") : tr("Collapse"), this,
                            [=, this] { canvas_->toggleCollapsed(node); });
        menu->addAction(tr("Quantum search from this node"), this, [=, this] { emit quantumSearchRequested(node); });
        menu->addSeparator();
        for (const auto kind : {Annotation::Kind::Note, Annotation::Kind::Path, Annotation::Kind::Subtree})
            menu->addAction(annotationTitle(node, kind), this, [=, this] { changeAnnotation(node, kind); });
        menu->addSeparator();
    }
    // The first view action is left out, because it acts on the current node and not on the one that was clicked.
    menu->addActions(viewActions_.mid(1));
    menu->addAction(tr("Fit"), canvas_, &Canvas::fit);
    menu->popup(where);
}

Pane* makeTreePane(const PaneSetup& setup) {
    return new TreePane(setup);
}

} // namespace quarbor
