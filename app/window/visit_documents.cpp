#include "io/minizinc/minizinc.h"
#include "session/edits.h"
#include "session/inquiry.h"
#include "window/lesson_editor.h"
#include "window/main_window.h"

// The part of Documents that says where the user is, and takes a later window back there.
namespace quarbor {
namespace {

/// Empty unless all of them are ordinary files. A pipe, for example, cannot be read a second time.
QStringList lastingPathsOf(const QStringList& paths) {
    QStringList lasting;
    for (const QString& path : paths) {
        if (!QFileInfo(path).isFile())
            return {};
        lasting << QFileInfo(path).absoluteFilePath();
    }
    return lasting;
}

/// The run that the user left, on the model as its files have it now.
SavedRun runCarriedOver(SavedRun run, std::shared_ptr<const Model> model, bool isUnchanged) {
    if (!run.model || run.model->family.index() != model->family.index() || isStandIn(*run.model))
        return {model, {defaultOptions(*model)}};
    if (const std::optional<bool> papers = usesPapersFormulation(*run.model); papers != usesPapersFormulation(*model))
        model = std::make_shared<const Model>(withFormulation(*model, papers.value_or(false)));
    if (isUnchanged && run.model->constraints.size() == model->constraints.size() &&
        run.model->variables.size() == model->variables.size()) {
        run.model = model;
        return run;
    }
    const Setup setup = carriedOver(run.setup(), model);
    SavedRun carried{setup.model, run.settings};
    carried.settings.search = setup.options;
    carried.position = carriedOver(run.position, *run.model, *setup.model, Correspondence(*run.model, *setup.model));
    carried.arrangement = run.arrangement;
    return carried;
}

/// The run as its file has it, at the step and with the panes that the user left.
SavedRun runAsLeft(SavedRun saved, const Visit& visit) {
    if (!visit.run.model)
        return saved;
    saved.position = visit.run.position;
    saved.walkStep = visit.run.walkStep;
    saved.circuitStep = visit.run.circuitStep;
    saved.arrangement = visit.run.arrangement;
    return saved;
}

} // namespace

std::optional<Visit> Documents::visit() const {
    const LessonPlayer& lessons = window_.lessons();
    const LessonEditor& editor = window_.lessonEditor();
    if (!lessons.isOpen() || lessons.lesson().isPreview)
        if (const QStringList paths = lastingPathsOf({editor.path()}); !paths.isEmpty())
            return Visit{.paths = paths, .index = editor.draft().selected(), .isEditing = true};
    if (lessons.isOpen())
        if (const QStringList paths = lastingPathsOf({qtText(lessons.lesson().path)}); !paths.isEmpty())
            return Visit{paths, lessons.pageNumber()};

    const FileOrigin& origin = saving_.origin();
    const bool isEdited = saving_.hasModelEdits() || draft_.isEdited();
    Visit visit{.versions = isEdited ? FileVersions() : origin.versions, .run = saving_.wholeRun()};
    // Bookmarks and notes come back only from a saved run. Any others were discarded, or are in the recovery copy.
    visit.run.marks.clear();
    if (!origin.runPath.isEmpty()) {
        visit.paths = lastingPathsOf({origin.runPath});
    } else if (!origin.savedModelPath.isEmpty()) {
        visit.paths = lastingPathsOf({origin.savedModelPath});
    } else {
        visit.paths = lastingPathsOf(draft_.onDisk().isEmpty() ? files_.paths : draft_.onDisk());
        visit.index = hasSeveralPuzzles() ? puzzleIndex_ : 0;
        visit.typed = typedInputOf(draft_.sources());
    }
    const bool isOnlyInWindow = isEdited || isMending_ || recordingOf(*visit.run.model) != nullptr;
    if (visit.paths.isEmpty() && isOnlyInWindow)
        return std::nullopt;
    return visit;
}

void Documents::returnTo(const QString& visitPath, const Report& report) {
    const auto tell = [this] {
        if (isReading())
            session_.tell(tr("Returning to where you left off… Press Esc to stay here."));
    };
    // The open model's search may still be on its way to its first step, and arriving there clears any notice.
    connect(&session_.navigator(), &Navigator::arrived, this, tell, Qt::SingleShotConnection);
    read(
        [=, this]() -> std::function<void()> {
            return [this, open = reopeningOf(readVisit(visitPath))] { saving_.confirmLeaving(open); };
        },
        report);
    tell();
}

std::function<void()> Documents::reopeningOf(const Visit& visit) {
    if (visit.paths.isEmpty())
        return [this, run = visit.run] { openLeftRun(run); };
    for (const QString& path : visit.paths)
        if (!QFileInfo(path).isFile())
            throw InputError("this file has been moved or deleted").inFile(path.toStdString());
    const std::string first = visit.paths.front().toStdString();
    if (visit.isEditing)
        return [&editor = window_.lessonEditor(), lesson = readLesson(first), page = visit.index] {
            editor.open(lesson, page, [&editor] { editor.showPageView(); });
        };
    if (endingOf(first) == Lesson::ending)
        return [this, lesson = readLesson(first), page = visit.index] { window_.lessons().start(lesson, page); };
    const FileVersions versions = versionsOf(visit.paths);
    if (endingOf(first) == SavedRun::ending)
        return [this, run = runAsLeft(readRun(first), visit), path = visit.paths.front(), versions] {
            openRun(run, path, versions);
        };
    try {
        const auto file = std::make_shared<ModelFile>(ModelFile::readAll(pathsOf(visit.paths), visit.typed));
        const int index = visit.index < file->count() ? visit.index : 0;
        const bool isUnchanged = !visit.versions.isEmpty() && versionsOf(visit.versions.keys()) == visit.versions;
        return [this, run = runCarriedOver(visit.run, file->model(index), isUnchanged),
                files = ReadFiles{file, visit.paths, versions}, index] {
            openLeftRun(run);
            noteOpened(files, index);
        };
    } catch (const CompileError& error) {
        return [this, error, paths = visit.paths, versions] { openForMending(error, paths, versions); };
    }
}

void Documents::openLeftRun(const SavedRun& run) {
    open(run.model);
    window_.restore(run);
}

} // namespace quarbor
