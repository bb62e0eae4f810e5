#include "dialogs/puzzle_chooser.h"
#include "io/minizinc/file_kinds.h"
#include "io/minizinc/minizinc.h"
#include "io/minizinc/project.h"
#include "io/model_writer.h"
#include "labs/inference_runs.h"
#include "widgets/plain_text.h"
#include "widgets/question.h"
#include "window/lesson_editor.h"
#include "window/main_window.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QPointer>
#include <QThreadPool>

namespace quarbor {
namespace {

QString absolutePathOf(const QString& path) {
    return QFileInfo(path).absoluteFilePath();
}

bool areSameFiles(const QStringList& first, const QStringList& second) {
    return std::ranges::is_permutation(first, second, {}, absolutePathOf, absolutePathOf);
}

ModelFile readWithTypedInput(const FilePaths& paths, const TypedInput& typed, bool yieldsToFiles) {
    if (typed.data.empty() || !yieldsToFiles)
        return ModelFile::readAll(paths, typed);
    std::vector<SourceFile> sources = readSourceFiles(paths, typed);
    dropTypedValuesThatFilesGive(sources);
    return ModelFile::fromSources(std::move(sources));
}

} // namespace

Documents::Documents(MainWindow& window, Session& session)
    : window_(window), session_(session), saving_(window, window.bench(), draft_) {
    draft_.reset(session.model(), {});
    connect(&draft_, &SourceDraft::replaced, this, [this] {
        window_.bench().openFiles.set(OpenFiles::Role::Model, pathsOf(draft_.allFiles()));
        watch_.watch(draft_.allFiles());
    });
    connect(&draft_, &SourceDraft::reloadRequested, this, &Documents::saveAndReloadDraft);
    connect(&saving_, &Saving::saved, this, &Documents::changed);
    connect(&session, &Session::stopRequested, this, [this] {
        if (isReading())
            session_.tell(tr("Reading was stopped, so the open model stays."));
        stopReading();
    });
    connect(&window.bench().listener, &Listener::chosen, this, &Documents::openReceivedTree);
    connect(&watch_, &FileWatch::touched, this, &Documents::offerReload);
}

void Documents::askForFile() {
    auto* chooser =
        new QFileDialog(&window_, tr("Open a model, with its data if it has any"), folderOfLastFile(),
                        tr("All files (*);;Models and runs (*.quarbor *.lesson %1)").arg(qtText(filePatterns())));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setFileMode(QFileDialog::ExistingFiles);
    connect(chooser, &QFileDialog::filesSelected, this, &Documents::openFiles);
    chooser->open();
}

void Documents::stopReading() {
    if (readStop_)
        readStop_->request();
    readStop_.reset();
}

void Documents::read(const Reading& reading, const Report& report) {
    stopReading();
    readStop_ = std::make_shared<StopSignal>();
    QThreadPool::globalInstance()->start([self = QPointer(this), reading, report, stop = readStop_] {
        std::function<void()> then;
        InputError problem("");
        try {
            const StopScope scope(*stop);
            then = reading();
        } catch (const InputError& error) {
            problem = error;
        } catch (const std::exception& error) {
            problem = InputError(error.what());
        }
        QMetaObject::invokeMethod(qApp, [=] {
            if (!self || stop != self->readStop_)
                return;
            self->readStop_.reset();
            self->session_.tell({});
            if (then)
                then();
            else if (report)
                report(problem);
            else
                showProblem(&self->window_, tr("That could not be opened, so the open model stays."),
                            qtText(problem.what()));
        });
    });
}

QStringList Documents::companionsOf(const QString& path) const {
    const std::string ending = endingOf(path.toStdString());
    const ZincFileKind kind = zincKindOf(path.toStdString());
    QStringList companions = draft_.onDisk();
    if (hasMiniZincSource() && (ending == "dzn" || kind == ZincFileKind::Checker))
        companions.removeIf([&](const QString& open) { return zincKindOf(open.toStdString()) == kind; });
    else
        companions.removeIf(
            [&](const QString& open) { return ending != "gen" || endingOf(open.toStdString()) != "nsp"; });
    return companions;
}

void Documents::openFiles(QStringList paths) {
    if (!projectAmong(pathsOf(paths)).empty()) {
        openProject(paths, {});
        return;
    }
    const QStringList companions = paths.size() == 1 ? companionsOf(paths.front()) : QStringList();
    paths = companions + paths;
    // What was typed for the open model stays with it, also when it is read again or is given other data.
    const bool isOpenModel = !companions.isEmpty() || areSameFiles(paths, draft_.onDisk());
    readFiles(paths, isOpenModel ? typedInputOf(draft_.sources()) : TypedInput(), true);
}

void Documents::readFiles(const QStringList& paths, const TypedInput& typed, bool yieldsToFiles) {
    const std::string ending = paths.size() == 1 ? endingOf(paths.front().toStdString()) : "";
    session_.tell(tr("Reading %1… Esc stops.").arg(QFileInfo(paths.front()).fileName()));
    const bool isReload = areSameFiles(paths, draft_.onDisk());
    const QStringList watched = isReload ? draft_.allFiles() : paths;
    read([=, this, old = window_.bench().conflictLab.wholeSetup()]() -> std::function<void()> {
        if (ending == Lesson::ending)
            return [=, this, lesson = readLesson(paths.front().toStdString())] {
                saving_.confirmLeaving([=, this] { window_.lessons().start(lesson); });
                if (!paths.front().startsWith(u':'))
                    rememberFiles(paths);
            };
        // The versions are taken first, so that a change during the read counts as a change after it.
        const FileVersions versions = versionsOf(watched);
        if (ending == SavedRun::ending)
            return [=, this, run = readRun(paths.front().toStdString())] {
                confirmOpening(paths, versions, [=, this] { openRun(run, paths.front(), versions); });
            };
        try {
            const auto file = std::make_shared<ModelFile>(readWithTypedInput(pathsOf(paths), typed, yieldsToFiles));
            const bool goesOn =
                isReload && file->count() == 1 && file->model(0)->family.index() == old.model->family.index();
            return adoptionOf({file, paths, versions},
                              goesOn ? std::optional(carriedOver(old, file->model(0))) : std::nullopt);
        } catch (const CompileError& error) {
            return mendingOf(error, paths, versions, isReload);
        }
    });
}

std::function<void()> Documents::adoptionOf(const ReadFiles& files, const std::optional<Setup>& reloaded) {
    if (!reloaded)
        return [=, this] { chooseAndOpen(files, 0); };
    return [=, this] {
        confirmReloading(files.paths, files.versions, [=, this] {
            adoptReloaded(*reloaded);
            noteOpened(files, 0);
        });
    };
}

/// A reload keeps the options, breakpoints and marks, so only edits to the model can be lost.
void Documents::confirmReloading(const QStringList& paths, const FileVersions& versions,
                                 const std::function<void()>& then) {
    if (saving_.hasModelEdits() || draft_.isEdited())
        confirmOpening(paths, versions, then);
    else
        then();
}

/// The user may save their edits into the very files that were just read. Those are then read again.
void Documents::confirmOpening(const QStringList& paths, const FileVersions& versions,
                               const std::function<void()>& then) {
    saving_.confirmLeaving([=, this, hadEdits = saving_.hasEdits()] {
        if (hadEdits && !saving_.hasModelEdits() && !draft_.isEdited() && versionsOf(versions.keys()) != versions)
            openFiles(paths);
        else
            then();
    });
}

void Documents::paste() {
    read([this, text = QGuiApplication::clipboard()->text().toStdString()]() -> std::function<void()> {
        try {
            return adoptionOf({std::make_shared<ModelFile>(ModelFile::parse(text, "the clipboard"))}, std::nullopt);
        } catch (const CompileError& error) {
            return mendingOf(error, {}, {}, false);
        }
    });
}

void Documents::saveAndReloadDraft() {
    const auto goOn = [this] {
        if (draft_.onDisk().isEmpty())
            reloadDraft();
        else
            saving_.saveDraft([this] { reloadDraft(); });
    };
    const bool textHoldsEdits = saving_.hasUnfiledModel() && draft_.onDisk().isEmpty();
    if (saving_.hasModelEdits() && !textHoldsEdits)
        askToChoose(&window_,
                    tr("Your edits %1 are not in this text, so reloading it would drop them.")
                        .arg(isEditable(session_.model()) ? tr("on the board") : tr("to the model")),
                    {{tr("&Drop them and reload"), goOn}, {tr("Cancel")}});
    else
        goOn();
}

void Documents::reloadDraft() {
    session_.tell(tr("Reading the model… Esc stops."));
    read(
        [this, sources = draft_.sources(), old = window_.bench().conflictLab.wholeSetup()]() -> std::function<void()> {
            try {
                return [this, setup = carriedOver(old, ModelFile::fromSources(sources).model(0))] {
                    // The draft stays as it is, with whatever was typed meanwhile, and unsaved if it has no file.
                    draft_.followIncludes(*setup.model);
                    adoptReloaded(setup);
                    emit draft_.replaced();
                };
            } catch (const CompileError& error) {
                return [this, error] {
                    // The error may lie in a file that the text has only now come to include.
                    draft_.followIncludes(standInFor(error));
                    emit draft_.replaced();
                    showCompileError(error);
                };
            }
        },
        [this](const InputError& error) {
            emit draft_.failed(qtText(error.file()), error.line(), qtText(error.what()));
        });
}

void Documents::adoptReloaded(const Setup& setup) {
    // Reading a drawn problem's text again does not put it into a file.
    if (!saving_.hasUnfiledModel() || !draft_.onDisk().isEmpty())
        saving_.noteReloaded(setup.model);
    window_.bench().conflictLab.returnToModel();
    session_.reload(setup);
    if (isMending_) {
        endMending();
        window_.workspaces().reveal("source");
        session_.tell(tr("The model compiles now."));
    }
    emit changed();
}

void Documents::offerReload(const QString& path) {
    const QString name = QStringLiteral("reloadQuestion");
    if (window_.findChild<QMessageBox*>(name) != nullptr || saving_.isAskingAboutOutsideChange() ||
        !saving_.hasChangedOutside(path))
        return;
    if (!draft_.conflicts().empty()) {
        saving_.saveDraft([this] {
            if (!saving_.hasModelEdits())
                reloadDraft();
        });
        return;
    }
    askYesOrNo(&window_, tr("%1 has changed on disk. Open it again?").arg(QFileInfo(path).fileName()), [this] {
        if (!draft_.onDisk().isEmpty())
            openFiles(draft_.onDisk());
    })->setObjectName(name);
}

void Documents::chooseAndOpen(const ReadFiles& files, int current) {
    const auto take = [=, this](int index) {
        open(files.content->model(index));
        noteOpened(files, index);
    };
    if (files.content->count() == 1)
        confirmOpening(files.paths, files.versions, [take] { take(0); });
    else
        openPuzzleChooser(&window_, files.content, current,
                          [=, this](int index) { saving_.confirmLeaving([=] { take(index); }); });
}

void Documents::openReceivedTree(int number) {
    // The run may have been renumbered, or forgotten, by the time the user has answered.
    saving_.confirmLeaving([this, number] {
        if (const auto& runs = window_.bench().listener.runs(); runs.contains(number))
            open(runs.at(number).model);
    });
}

void Documents::choosePuzzle() {
    if (hasSeveralPuzzles())
        chooseAndOpen(files_, puzzleIndex_);
}

void Documents::open(const std::shared_ptr<const Model>& model, Inference inference) {
    window_.lessons().close();
    const bool isTextbook = inference != Inference::Filters;
    session_.open({model, isTextbook ? comparedOptions(defaultOptions(*model), inference) : defaultOptions(*model)});
    adoptOpenModel();
    if (isTextbook)
        window_.workspaces().reveal("network");
}

void Documents::adoptOpenModel() {
    stopReading();
    endMending();
    saving_.noteOpened({});
    window_.bench().openFiles.set(OpenFiles::Role::Lesson, {});
    files_ = {};
    draft_.reset(session_.model(), {});
    emit changed();
}

void Documents::noteOpened(const ReadFiles& files, int index) {
    files_ = files;
    puzzleIndex_ = index;
    saving_.noteRead(files.versions, hasSeveralPuzzles());
    draft_.reset(session_.model(), files.paths);
    if (!files.paths.isEmpty())
        rememberFiles(files.paths);
    emit changed();
}

void Documents::openRun(const SavedRun& run, const QString& path, const FileVersions& versions) {
    open(run.model);
    window_.restore(run);
    saving_.noteOpened({path, versions});
    rememberFiles({path});
    emit changed();
}

void Documents::restore(const std::shared_ptr<const RecoveryCopy>& copy, const std::function<void()>& then,
                        const Report& report) {
    read(
        [=, this] {
            const UnsavedWork work = copy->read();
            const Lesson lesson = work.lesson ? readLesson(copy->lessonPath(), LessonStage::Draft) : Lesson();
            const auto adopt = [=, this] {
                adoptRestored(work);
                then();
            };
            return [=, this] {
                saving_.confirmLeaving([=, this] {
                    if (work.lesson)
                        window_.lessonEditor().restore(lesson, *work.lesson, adopt);
                    else
                        adopt();
                });
            };
        },
        report);
}

void Documents::adoptRestored(const UnsavedWork& work) {
    std::shared_ptr<const Model> lastTree;
    for (const auto& [number, tree] : work.trees)
        lastTree = window_.bench().listener.adopt(tree);
    if (work.run.model) {
        open(work.run.model);
        window_.restore(work.run);
        draft_.restore(work.draft);
        saving_.noteRestored(work);
        if (draft_.isEdited())
            window_.workspaces().reveal("source");
        emit changed();
        if (isStandIn(*work.run.model)) {
            startMending();
            reloadDraft();
        }
    } else if (lastTree) {
        open(lastTree);
        window_.workspaces().reveal("solver");
    } else {
        window_.lessonEditor().showPageView();
    }
}

void Documents::openExample(const Example& example) {
    saving_.confirmLeaving(
        [this, example] { read([this, example] { return [this, model = example.load()] { open(model); }; }); });
}

void Documents::openSetup(const Setup& setup) {
    saving_.confirmLeaving([this, setup] {
        window_.lessons().close();
        session_.open(setup);
        adoptOpenModel();
    });
}

void Documents::openNew(Model model, Inference inference) {
    saving_.confirmLeaving([this, inference, made = std::make_shared<const Model>(std::move(model))] {
        open(made, inference);
        if (isEditable(*made))
            emit created();
    });
}

void Documents::addExamplesTo(QMenu& menu) {
    QMenu* group = nullptr;
    for (const Example& example : examples()) {
        if (group == nullptr || group->title() != example.group)
            group = menu.addMenu(example.group);
        group->addAction(example.title, this, [this, &example] { openExample(example); });
    }
}

void Documents::keepRecentFilesIn(QMenu& menu, Recent list) {
    connect(&menu, &QMenu::aboutToShow, this, [this, &menu, list] {
        menu.clear();
        for (const QStringList& paths : recentFiles(list)) {
            QString title = QDir::toNativeSeparators(paths.front());
            for (const QString& data : paths.mid(1))
                title += QStringLiteral(" + ") + QFileInfo(data).fileName();
            menu.addAction(menuText(title), this, [this, paths] { openFiles(paths); });
        }
        if (menu.isEmpty())
            menu.addAction(list == Recent::Files ? tr("No file has been opened yet")
                                                 : tr("No lesson file has been opened yet"))
                ->setEnabled(false);
    });
}

} // namespace quarbor
