#include "dialogs/puzzle_chooser.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/model_writer.h"
#include "widgets/plain_text.h"
#include "widgets/save_chooser.h"
#include "window/main_window.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QPointer>
#include <QSettings>
#include <QThreadPool>

namespace quarbor {
namespace {

constexpr int recentFilesKept = 8;
/// A model and its data share one entry, a path a line.
constexpr const char* recentKey = "recentFiles";

QString absolutePathOf(const QString& path) {
    return QFileInfo(path).absoluteFilePath();
}

} // namespace

Documents::Documents(MainWindow& window, Session& session)
    : window_(window), session_(session), saved_(session.setup().model) {
    draft_.reset(*saved_, {});
    connect(&draft_, &SourceDraft::replaced, this,
            [this] { window_.bench().openFiles.set(OpenFiles::Role::Model, pathsOf(draft_.watchedPaths())); });
    connect(&draft_, &SourceDraft::reloadRequested, this, &Documents::reloadDraft);
    connect(&session, &Session::stopRequested, this, [this] {
        if (isReading())
            session_.tell(tr("Stopped reading, so the open model stays."));
        stopReading();
    });
    connect(&window.bench().listener, &Listener::chosen, this, &Documents::offerReceived);
    connect(&draft_, &SourceDraft::changedOnDisk, this, &Documents::offerReload);
}

QString Documents::lastFolder() {
    const QStringList recent = QSettings().value(recentKey).toStringList();
    return recent.isEmpty() ? QString() : QFileInfo(recent.front().section(u'\n', 0, 0)).absolutePath();
}

void Documents::remember(const QStringList& paths) {
    QStringList absolute;
    for (const QString& path : paths)
        absolute.append(absolutePathOf(path));
    QSettings settings;
    QStringList recent = settings.value(recentKey).toStringList();
    recent.prepend(absolute.join(u'\n'));
    recent.removeDuplicates();
    settings.setValue(recentKey, recent.mid(0, recentFilesKept));
}

void Documents::askForFile() {
    auto* chooser =
        new QFileDialog(&window_, tr("Open a model, with its data if it has any"), lastFolder(),
                        tr("Models and runs (*.quarbor *.lesson *.mzn *.dzn *.fzn *.txt *.sdk *.sdm *.ss *.csv "
                           "*.tsv *.json *.nsp *.gen *.dat *.qap *.tsp *.atsp *.cpstream);;All files (*)"));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setFileMode(QFileDialog::ExistingFiles);
    connect(chooser, &QFileDialog::filesSelected, this, &Documents::openFiles);
    chooser->open();
}

void Documents::stopReading() {
    if (const std::shared_ptr<StopSignal> stop = std::exchange(reading_, nullptr))
        stop->request();
}

void Documents::read(const Reading& reading, bool reportsInSource) {
    stopReading();
    reading_ = std::make_shared<StopSignal>();
    QThreadPool::globalInstance()->start([self = QPointer(this), reading, reportsInSource, stop = reading_] {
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
            if (!self || stop != self->reading_)
                return;
            self->reading_.reset();
            self->session_.tell({});
            if (then)
                then();
            else if (reportsInSource)
                emit self->draft_.failed(qtText(problem.file()), problem.line(), qtText(problem.what()));
            else
                showProblem(&self->window_, tr("That could not be opened, so the open model stays."),
                            qtText(problem.what()));
        });
    });
}

void Documents::openFiles(QStringList paths) {
    const std::string ending = endingOf(paths.front().toStdString());
    for (const QString& open : draft_.onDisk()) {
        const std::string model = endingOf(open.toStdString());
        if (paths.size() == 1 && ((ending == "dzn" && model == "mzn") || (ending == "gen" && model == "nsp")))
            paths.prepend(open);
    }
    session_.tell(tr("Reading %1… Esc stops.").arg(QFileInfo(paths.front()).fileName()));
    const bool isReload = std::ranges::is_permutation(paths, draft_.onDisk(), {}, absolutePathOf, absolutePathOf);
    read([=, this, old = window_.bench().conflictLab.wholeSetup()]() -> std::function<void()> {
        if (ending == Lesson::ending && paths.size() == 1)
            return [=, this, lesson = readLesson(paths.front().toStdString())] {
                confirmLeaving([=, this] { window_.lessons().start(lesson); });
                if (!paths.front().startsWith(u':'))
                    remember(paths);
            };
        if (ending == SavedRun::ending && paths.size() == 1)
            return [=, this, run = readRun(paths.front().toStdString())] {
                confirmLeaving([=, this] { openRun(run, paths.front()); });
            };
        const auto file = std::make_shared<ModelFile>(ModelFile::readAll(pathsOf(paths)));
        if (!isReload || file->count() > 1 || file->model(0)->family.index() != old.model->family.index())
            return [=, this] { offer(file, paths, 0); };
        return [=, this, setup = carriedOver(old, file->model(0))] {
            confirmLeaving([=, this] {
                adoptReloaded(setup);
                noteOpened(file, paths, 0);
            });
        };
    });
}

void Documents::paste() {
    read([this, text = QGuiApplication::clipboard()->text().toStdString()] {
        return
            [this, file = std::make_shared<ModelFile>(ModelFile::parse(text, "the clipboard"))] { offer(file, {}, 0); };
    });
}

void Documents::reloadDraft() {
    const QStringList paths = draft_.onDisk();
    if (!paths.isEmpty() && !saveDraft())
        return;
    session_.tell(tr("Reading the model… Esc stops."));
    read(
        [this, sources = draft_.sources(), old = window_.bench().conflictLab.wholeSetup()] {
            return [this, setup = carriedOver(old, ModelFile::fromSources(sources).model(0))] {
                // The draft stays as it is, with whatever was typed meanwhile, and unsaved if it has no file.
                draft_.followIncludes(*setup.model);
                adoptReloaded(setup);
                emit draft_.replaced();
            };
        },
        true);
}

void Documents::adoptReloaded(const Setup& setup) {
    saved_ = setup.model;
    window_.bench().conflictLab.returnToModel();
    session_.reload(setup);
    emit changed();
}

void Documents::offerReload(const QString& path) {
    const QString name = QStringLiteral("reloadQuestion");
    if (window_.findChild<QMessageBox*>(name) != nullptr)
        return;
    askYesOrNo(&window_, tr("%1 has changed on disk. Open it again?").arg(QFileInfo(path).fileName()), [this] {
        if (!draft_.onDisk().isEmpty())
            openFiles(draft_.onDisk());
    })->setObjectName(name);
}

void Documents::offer(const std::shared_ptr<const ModelFile>& file, const QStringList& paths, int current) {
    const auto take = [=, this](int index) {
        confirmLeaving([=, this] {
            open(file->model(index));
            noteOpened(file, paths, index);
        });
    };
    if (file->count() == 1)
        take(0);
    else
        openPuzzleChooser(&window_, file, current, take);
}

void Documents::offerReceived(int number) {
    // The run may have been renumbered, or forgotten, by the time the user has answered.
    confirmLeaving([this, number] {
        if (const auto& runs = window_.bench().listener.runs(); runs.contains(number))
            open(runs.at(number).model);
    });
}

void Documents::choosePuzzle() {
    if (hasSeveralPuzzles())
        offer(file_, paths_, index_);
}

void Documents::open(const std::shared_ptr<const Model>& model) {
    window_.lessons().close();
    session_.open({model, defaultOptions(*model)});
    adoptOpenModel();
}

void Documents::adoptOpenModel() {
    stopReading();
    saved_ = session_.setup().model;
    savedRun_.reset();
    window_.bench().openFiles.set(OpenFiles::Role::Run, {});
    window_.bench().openFiles.set(OpenFiles::Role::Lesson, {});
    file_.reset();
    draft_.reset(*saved_, {});
    emit changed();
}

void Documents::noteOpened(std::shared_ptr<const ModelFile> file, const QStringList& paths, int index) {
    file_ = std::move(file);
    paths_ = paths;
    index_ = index;
    draft_.reset(session_.model(), paths);
    if (!paths.isEmpty())
        remember(paths);
    emit changed();
}

void Documents::openRun(const SavedRun& run, const QString& path) {
    open(run.model);
    window_.restore(run);
    savedRun_ = runEdits();
    window_.bench().openFiles.set(OpenFiles::Role::Run, {path.toStdString()});
    remember({path});
    emit changed();
}

void Documents::openExample(const Example& example) {
    confirmLeaving(
        [this, example] { read([this, example] { return [this, model = example.load()] { open(model); }; }); });
}

void Documents::openSetup(const Setup& setup) {
    confirmLeaving([this, setup] {
        window_.lessons().close();
        session_.open(setup);
        adoptOpenModel();
    });
}

void Documents::openNew(Model model) {
    confirmLeaving([this, made = std::make_shared<const Model>(std::move(model))] {
        open(made);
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

void Documents::keepRecentFilesIn(QMenu& menu) {
    connect(&menu, &QMenu::aboutToShow, this, [this, &menu] {
        menu.clear();
        for (const QString& entry : QSettings().value(recentKey).toStringList()) {
            const QStringList paths = entry.split(u'\n');
            QString title = QDir::toNativeSeparators(paths.front());
            for (const QString& data : paths.mid(1))
                title += QStringLiteral(" + ") + QFileInfo(data).fileName();
            menu.addAction(menuText(title), this, [this, paths] { openFiles(paths); });
        }
        if (menu.isEmpty())
            menu.addAction(tr("No file has been opened yet"))->setEnabled(false);
    });
}

bool Documents::hasModelEdits() const {
    const Model& model = session_.model();
    return &model != saved_.get() && isWritable(model) && recordingOf(model) == nullptr &&
           (!isWritable(*saved_) || writeModel(model) != writeModel(*saved_));
}

Documents::RunEdits Documents::runEdits() const {
    return {session_.options(), window_.bench().comparison.differences(), window_.debugger().breakpoints(),
            window_.debugger().bookmarks(), session_.annotations()};
}

/// Trying out options is no reason to ask, unless the run has a file or the user has written notes.
bool Documents::hasRunEdits() const {
    return savedRun_ ? *savedRun_ != runEdits()
                     : !window_.debugger().bookmarks().empty() || !session_.annotations().empty();
}

void Documents::askWhereToSave(const QString& title, const QString& ending,
                               const std::function<void(const QString&)>& write, const std::function<void()>& then) {
    auto* chooser = makeSaveChooser(&window_, title, lastFolder(), QStringLiteral("*.%1").arg(ending), ending);
    connect(
        chooser, &QFileDialog::fileSelected, this,
        [=, this](const QString& path) {
            try {
                write(path);
            } catch (const InputError& error) {
                showProblem(&window_, tr("Nothing was saved."), QString::fromUtf8(error.what()));
                return;
            }
            saved_ = session_.setup().model;
            draft_.noteStamps();
            remember({path});
            session_.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
            emit changed();
            if (then)
                then();
        },
        Qt::QueuedConnection);
    chooser->open();
}

void Documents::askToSaveModel(const std::function<void()>& then) {
    askWhereToSave(
        tr("Save the model"), qtText(writtenEnding(session_.model())),
        [this](const QString& path) {
            writeFile(path.toStdString(), writeModel(session_.model()),
                      window_.bench().openFiles.whenSaving(OpenFiles::Role::Model, path.toStdString()));
        },
        then);
}

void Documents::askToSaveRun(const std::function<void()>& then) {
    askWhereToSave(
        tr("Save the run"), qtText(SavedRun::ending),
        [this](const QString& path) {
            writeFile(path.toStdString(), writeRun(window_.bench().savedRun()),
                      window_.bench().openFiles.whenSaving(OpenFiles::Role::Run, path.toStdString()));
            savedRun_ = runEdits();
            if (draft_.onDisk().isEmpty() && draft_.isLoadedIn(session_.model()))
                draft_.markKept();
        },
        then);
}

bool Documents::saveDraft() {
    try {
        draft_.save();
        return true;
    } catch (const InputError& error) {
        showProblem(&window_, tr("The source was not saved."), QString::fromUtf8(error.what()));
        return false;
    }
}

void Documents::saveEverything(const std::function<void()>& then) {
    if (draft_.isEdited() && !draft_.onDisk().isEmpty() && !saveDraft())
        return;
    if (draft_.isEdited() && !draft_.isLoadedIn(session_.model()))
        showProblem(&window_, tr("The edited source has no file of its own."),
                    tr("Press Reload in the Source pane, and then save the run."));
    else if (hasRunEdits() || draft_.isEdited() || (hasModelEdits() && savedRun_))
        askToSaveRun(then);
    else if (hasModelEdits())
        askToSaveModel(then);
    else
        then();
}

void Documents::confirmLeaving(const std::function<void()>& then) {
    if (!hasUnsavedEdits()) {
        then();
        return;
    }
    auto* question = new QMessageBox(QMessageBox::Question, QStringLiteral("Quarbor"), tr("Save your edits first?"),
                                     QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(
        question, &QDialog::finished, this,
        [this, then](int answer) {
            if (answer == QMessageBox::Save)
                saveEverything(then);
            else if (answer == QMessageBox::Discard)
                then();
        },
        Qt::QueuedConnection);
    question->open();
}

} // namespace quarbor
