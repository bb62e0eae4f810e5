#include "window/lesson_editor.h"

#include "dialogs/form_dialog.h"
#include "window/main_window.h"

#include <QCheckBox>

namespace quarbor {
namespace {

/// Whether the pane shows the results of its Run button.
bool showsMeasurement(const QString& pane, const Workbench& bench) {
    if (pane == u"conflict")
        return bench.conflictLab.conflict() != nullptr || bench.conflictLab.isRunning();
    const FigureEntry* const figure = findFigure(pane);
    if (figure == nullptr || !figure->study)
        return false;
    const Experiment& experiment = bench.costLab.experiment(*figure->study);
    return experiment.isRunning() || experiment.done() > 0;
}

/// The layout without the panes that are behind other tabs, or hidden for any other reason.
Layout visiblePartOf(const Workspaces& workspaces) {
    Layout layout = workspaces.layoutOnShow();
    for (const QString& name : layout.names()) {
        if (workspaces.pane(name).isVisible())
            layout.reveal(name);
        else
            layout.remove(name);
    }
    return layout;
}

} // namespace

void LessonEditor::open(const Lesson& lesson, int page, const Then& then) {
    saving_.confirmLeaving([=, this] {
        stopPlaying();
        delete conversion_;
        conversion_ = new QObject(this);
        hasDraft_ = true;
        saving_.noteOpened(lesson);
        draft_.open(lesson, page);
        replaceFindsByViews(lesson, conversion_, [=, this](const Lesson& converted) {
            conversion_->deleteLater();
            conversion_.clear();
            draft_.open(converted, page);
            (converted.pages.empty() ? static_cast<QWidget*>(lessonTitle_) : pageList_)->setFocus();
            if (then)
                then();
        });
    });
}

std::optional<UnsavedLesson> LessonEditor::unsavedLesson() const {
    if (!draft_.isEdited())
        return std::nullopt;
    return UnsavedLesson{draft_.lesson().title, saving_.origin(), draft_.selected()};
}

void LessonEditor::restore(Lesson lesson, const UnsavedLesson& unsaved, const Then& then) {
    lesson.title = unsaved.title;
    open(lesson, unsaved.page, [=, this] {
        saving_.noteRestored(unsaved.origin);
        draft_.undoStack().resetClean();
        then();
    });
}

void LessonEditor::editPlayingLesson() {
    if (!player_.lesson().isPreview) {
        open(player_.lesson(), player_.pageNumber());
        return;
    }
    draft_.select(player_.pageNumber());
    stopPlaying();
    pageList_->setFocus();
}

void LessonEditor::stopPlaying() {
    if (!player_.isOpen())
        return;
    const Layout panes = window_.workspaces().layoutOnShow();
    player_.close();
    window_.workspaces().stage(panes);
}

void LessonEditor::closeDraft() {
    if (player_.isOpen() && player_.lesson().isPreview)
        player_.close();
    delete conversion_;
    hasDraft_ = false;
    ownView_.reset();
    saving_.noteOpened({});
    draft_.open({});
    if (!player_.isOpen())
        window_.workspaces().unstage();
}

std::optional<LessonEditor::Capture> LessonEditor::capture() {
    if (window_.documents().isMending()) {
        window_.session().tell(tr("This model does not compile yet, so a page cannot show it."));
        return std::nullopt;
    }
    const Workbench& bench = window_.bench();
    const Layout panes = visiblePartOf(window_.workspaces());
    Capture captured{viewOf(bench, panes), controlsOf(bench.settings()), {}};
    for (const QString& pane : panes.names())
        if (showsMeasurement(pane, bench))
            captured.moves.push_back({Move::Kind::Run, pane, "run " + pane});
    return captured;
}

void LessonEditor::Capture::applyTo(LessonPage& page) const {
    page.setView(view);
    page.setLayout(panesOnShowIn(view->run));
    page.controls = controls;
    page.moves = moves;
}

void LessonEditor::leaveView(const Then& then) {
    window_.documents().saving().confirmLeaving([=, this] {
        const bool isOwnView = !player_.isBusy() && player_.state() != stateOfPage_;
        if (const std::optional<Capture> captured = isOwnView ? capture() : std::nullopt) {
            LessonPage page;
            captured->applyTo(page);
            ownView_ = std::pair(page, window_.documents().saving().wholeRun().arrangement);
        }
        then();
    });
}

void LessonEditor::showPageView() {
    const std::vector<LessonPage>& pages = draft_.lesson().pages;
    if (pages.empty())
        return;
    const int number = std::min(draft_.selected(), countOf(pages) - 1);
    player_.showView(pages[number], [this, number] {
        stateOfPage_ = player_.state();
        window_.session().tell(tr("This is the view of page %1.").arg(number + 1));
    });
}

void LessonEditor::returnToOwnView() {
    window_.documents().saving().confirmLeaving([this] {
        if (!ownView_)
            return;
        player_.showView(ownView_->first, [this, arrangement = ownView_->second] {
            if (!arrangement.panes.isEmpty())
                window_.workspaces().arrange(arrangement);
            ownView_.reset();
            stateOfPage_ = {};
        });
    });
}

void LessonEditor::choosePanes() {
    auto* dialog = new FormDialog(&window_, tr("Panes of page %1").arg(draft_.selected() + 1));
    QMap<QString, const QCheckBox*> boxes;
    for (const QString& name : draft_.page()->allPanes()) {
        const PaneRow* const row = findPane(name);
        auto* box = new QCheckBox(row != nullptr ? row->title : name);
        box->setChecked(true);
        dialog->form().addRow(box);
        boxes[name] = box;
    }
    dialog->addNote(tr("Untick the panes that the page can do without. To add a pane, show it in the window and choose "
                       "“Replace view”."));
    dialog->onAccept([=, this] {
        QStringList dropped = boxes.keys();
        dropped.removeIf([&](const QString& name) { return boxes[name]->isChecked(); });
        if (!dropped.isEmpty())
            draft_.editPage([&](LessonPage& page) { page.dropPanes(dropped); });
    });
    dialog->open();
}

void LessonEditor::addView() {
    const std::optional<Capture> captured = capture();
    if (!captured)
        return;
    const auto add = [this, view = *captured] {
        if (countOf(draft_.lesson().pages) == Lesson::mostPages) {
            window_.session().tell(tr("A lesson can have at most %1 pages.").arg(Lesson::mostPages));
            return;
        }
        LessonPage page;
        view.applyTo(page);
        tabs_->setCurrent(0);
        draft_.addPage(page);
        stateOfPage_ = player_.state();
        pageTitle_->setFocus();
        window_.session().tell(tr("This view is now page %1. Type its title and its text.").arg(draft_.selected() + 1));
    };
    if (hasDraft_) {
        if (player_.isOpen() && player_.lesson().isPreview)
            draft_.select(player_.pageNumber());
        stopPlaying();
        add();
    } else if (player_.isOpen()) {
        open(player_.lesson(), player_.pageNumber(), add);
    } else {
        open({}, 0, add);
    }
}

void LessonEditor::replaceView() {
    if (const std::optional<Capture> captured = capture()) {
        draft_.editPage([&](LessonPage& page) { captured->applyTo(page); });
        stateOfPage_ = player_.state();
        window_.session().tell(tr("Page %1 now shows this view.").arg(draft_.selected() + 1));
    }
}

void LessonEditor::useViewForAnswer() {
    const std::optional<Capture> captured = capture();
    if (!captured)
        return;
    draft_.editPage([&](LessonPage& page) {
        if (!page.question)
            return;
        page.question->view = captured->view;
        page.question->controls = captured->controls;
        page.question->then = captured->moves;
    });
    stateOfPage_ = player_.state();
    window_.session().tell(
        tr("Page %1 will go to this view when its question is answered.").arg(draft_.selected() + 1));
}

void LessonEditor::preview() {
    Lesson lesson = draft_.lesson();
    lesson.isPreview = true;
    lesson.path = path().toStdString();
    try {
        checkLesson(lesson);
    } catch (const InputError& error) {
        showProblem(&window_, tr("The lesson cannot be played yet."), qtText(error.what()));
        return;
    }
    leaveView([this, lesson, page = draft_.selected()] { player_.start(lesson, page); });
}

bool LessonEditor::holdBackClosing(QEvent& closing) {
    if (!draft_.isEdited())
        return false;
    closing.ignore();
    saving_.confirmLeaving([this] {
        // A lesson that has been saved stays in the editor, so that the next launch returns to it.
        if (draft_.isEdited())
            closeDraft();
        window_.close();
    });
    return true;
}

} // namespace quarbor
