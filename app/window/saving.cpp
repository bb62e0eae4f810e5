#include "window/saving.h"

#include "io/json/json_model.h"
#include "io/minizinc/minizinc.h"
#include "io/model_writer.h"
#include "widgets/plain_text.h"
#include "widgets/question.h"
#include "widgets/save_chooser.h"
#include "window/recent_files.h"

#include <QMessageBox>

namespace quarbor {
namespace {

/// A name beside that file that no file has yet: "model-mine.mzn", then "model-mine-2.mzn".
QString pathOfMyVersion(const QString& path) {
    const QFileInfo file(path);
    const QString ending = file.suffix().isEmpty() ? QString() : u'.' + file.suffix();
    const QString start = file.dir().filePath(file.completeBaseName() + QObject::tr("-mine"));
    QFileInfo copy(start + ending);
    for (int number = 2; copy.exists() || copy.isSymLink(); ++number)
        copy.setFile(start + u'-' + QString::number(number) + ending);
    return copy.filePath();
}

QString fileNamesText(const QStringList& paths) {
    QStringList names;
    for (const QString& path : paths)
        names << QFileInfo(path).fileName();
    return names.join(QObject::tr(" and "));
}

void askSaveOrDiscard(QWidget& window, const QString& text, const Saving::Then& save, const Saving::Then& discard) {
    auto* question = new QMessageBox(QMessageBox::Question, QStringLiteral("Quarbor"), text,
                                     QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window);
    question->setAttribute(Qt::WA_DeleteOnClose);
    question->setDefaultButton(QMessageBox::Save);
    QObject::connect(
        question, &QDialog::finished, &window,
        [save, discard](int answer) {
            if (answer == QMessageBox::Save)
                save();
            else if (answer == QMessageBox::Discard)
                discard();
        },
        Qt::QueuedConnection);
    question->open();
}

} // namespace

Saving::Saving(QWidget& window, Workbench& bench, SourceDraft& draft)
    : window_(window), bench_(bench), draft_(draft), savedModel_(bench.session.setup().model) {
    connect(&bench.listener, &Listener::forgetRequested, this, [this](int number) {
        confirmDroppingTrees(bench_.listener.unsavedRuns().contains(number) ? QList{number} : QList<int>(),
                             tr("Received tree %1 is not saved. Save it before it is forgotten?").arg(number),
                             [this, number] { bench_.listener.forget(number); });
    });
}

void Saving::noteOpened(FileOrigin origin) {
    origin_ = std::move(origin);
    savedModel_ = bench_.session.setup().model;
    givenMarkIds_ = runEdits().markIds;
    setRunPath(origin_.runPath);
}

void Saving::noteRead(const FileVersions& versions, bool sharesItsFile) {
    origin_.versions.insert(versions);
    origin_.sharesItsFile = sharesItsFile;
    origin_.savedModelPath.clear();
}

void Saving::noteRestored(const UnsavedWork& work) {
    noteOpened(work.origin);
    givenMarkIds_.clear();
    if (work.hasModelEdits)
        savedModel_.reset();
    if (work.hasRunEdits)
        savedRun_.reset();
}

void Saving::setRunPath(const QString& path) {
    origin_.runPath = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    savedRun_ = path.isEmpty() ? std::nullopt : std::optional(runEdits());
    bench_.openFiles.set(OpenFiles::Role::Run, path.isEmpty() ? FilePaths() : FilePaths{path.toStdString()});
}

bool Saving::hasModelEdits() const {
    const Model& model = bench_.session.model();
    return &model != savedModel_.get() && isWritable(model) && abilitiesOf(model).hasDomains &&
           (!savedModel_ || !isWritable(*savedModel_) || writeModel(model) != writeModel(*savedModel_));
}

bool Saving::hasUnfiledModel() const {
    return !savedModel_ && isJsonProblem(bench_.session.model());
}

Saving::RunEdits Saving::runEdits() const {
    std::vector<int> markIds;
    for (const Marks::Entry& entry : bench_.session.marks().entries())
        markIds.push_back(entry.id);
    return {bench_.session.options(), bench_.comparison.differences(), bench_.debugger.breakpoints(), markIds,
            bench_.view().draggedSpots};
}

/// For a run that has no file, only bookmarks and notes count as edits, so that trying out options causes no question.
bool Saving::hasRunEdits() const {
    if (!origin_.runPath.isEmpty())
        return savedRun_ != runEdits();
    return !bench_.session.marks().entries().empty() && runEdits().markIds != givenMarkIds_;
}

SavedRun Saving::wholeRun() const {
    SavedRun run = bench_.savedRun();
    // The panes that a lesson or a presentation chose must not come back as the user's own layout.
    if (bench_.appearance.staging().hasChosenPanes)
        run.arrangement.panes.clear();
    if (const Setup& whole = bench_.conflictLab.wholeSetup(); whole.model != run.model) {
        const Correspondence toWhole(*run.model, *whole.model);
        for (Mark& mark : run.marks)
            mark.strategy = toWhole.options(mark.strategy);
        run.model = whole.model;
        run.settings.search = whole.options;
        run.position = {};
    }
    return run;
}

UnsavedWork Saving::unsavedWork() const {
    UnsavedWork work;
    if (hasEdits())
        work = {wholeRun(), hasModelEdits(), hasRunEdits(), draft_.content(), origin_};
    for (const int number : bench_.listener.unsavedRuns())
        work.trees[number] = bench_.listener.runs().at(number);
    return work;
}

bool Saving::hasChangedOutside(const QString& path) const {
    const int source = draft_.sourceAt(path);
    return source != none ? draft_.hasChangedOnDisk(source) : hasChangedSince(origin_.versions, path);
}

void Saving::askAboutOutsideChange(const QStringList& paths, const Then& keepBoth, const Then& keepMine,
                                   const Then& keepTheirs) {
    QStringList copies;
    for (const QString& path : paths)
        copies << pathOfMyVersion(path);
    // The question may open while the user is typing, and a message box takes a bare letter as a button's shortcut.
    // So no button has one.
    std::vector<Reply> replies{{tr("Keep both"), keepBoth}, {tr("Keep only mine"), keepMine}};
    if (keepTheirs)
        replies.push_back({tr("Keep only theirs"), keepTheirs});
    replies.push_back({tr("Decide later"), [this] {
                           bench_.session.tell(tr("Your version is not saved yet. Saving it will ask again."));
                       }});
    outsideChangeQuestion_ = askToChoose(
        &window_,
        tr("Another program has changed %1, and you have a different version here. Which do you want to "
           "keep?\n\nIf you keep both, their version stays where it is, and yours is saved beside it as %2.")
            .arg(fileNamesText(paths), fileNamesText(copies)),
        replies);
}

void Saving::askWhereToSave(const Savable& savable, const Then& then) {
    const QString name = savable.name.isEmpty() ? qtText(bench_.session.model().name) : savable.name;
    auto* chooser = makeSaveChooser(savable.dialog != nullptr ? savable.dialog : &window_, savable.title,
                                    suggestedPath(name, savable.ending), "*." + savable.ending, savable.ending);
    connect(
        chooser, &QFileDialog::fileSelected, this,
        [=, this](const QString& path) {
            if (hasChangedOutside(path))
                askAboutOutsideChange(
                    {path}, [=, this] { saveAs(savable, pathOfMyVersion(path), then); },
                    [=, this] { saveAs(savable, path, then); }, {});
            else
                saveAs(savable, path, then);
        },
        Qt::QueuedConnection);
    chooser->open();
}

void Saving::saveAs(const Savable& savable, const QString& path, const Then& then) {
    try {
        savable.write(path);
    } catch (const InputError& error) {
        showProblem(&window_, tr("Nothing was saved."), qtText(error.what()));
        return;
    }
    origin_.versions.insert(versionsOf({path}));
    rememberFiles({path});
    bench_.session.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
    emit saved();
    if (then)
        then();
}

/// A file that was opened here keeps its encoding and line endings. Any other is simply replaced.
std::string Saving::encodeIfKnown(const std::string& text, const QString& path) const {
    const bool isKnown = std::ranges::any_of(origin_.versions.keys(), [&](const QString& known) {
        return isSameFile(known.toStdString(), path.toStdString());
    });
    return isKnown ? encodeForFile(text, path) : text;
}

void Saving::askToSaveModel(const Then& then) {
    askWhereToSave({tr("Save the model"), qtText(writtenEnding(bench_.session.model())),
                    [this](const QString& path) { writeModelFile(path); }},
                   then);
}

void Saving::askToSaveDrawing(QWidget& editor, const QString& name, const Then& adopt) {
    const auto write = [=, this](const QString& path) {
        adopt();
        writeModelFile(path);
    };
    askWhereToSave({tr("Save the model"), QStringLiteral("json"), write, &editor, name}, {});
}

void Saving::writeModelFile(const QString& path) {
    const std::shared_ptr<const Model> model = bench_.session.setup().model;
    const std::string content = writeModel(*model);
    const std::string name = path.toStdString();
    writeFile(name, writtenEnding(*model) == streamEnding ? content : encodeIfKnown(content, path),
              origin_.sharesItsFile ? bench_.openFiles.all()
                                    : bench_.openFiles.whenSaving(OpenFiles::Role::Model, name));
    savedModel_ = model;
    origin_.savedModelPath = path;
    bench_.listener.markSaved(model);
    if (const int source = draft_.sourceAt(path); source != none)
        draft_.noteWritten(source, content);
    else if (draft_.onDisk().isEmpty() && isJsonProblem(*model) && draft_.isLoadedIn(*model))
        draft_.markSaved();
}

void Saving::askToSaveRun(const Then& then) {
    askWhereToSave({tr("Save the run"), qtText(SavedRun::ending), [this](const QString& path) { writeRunFile(path); }},
                   then);
}

void Saving::writeRunFile(const QString& path) {
    const SavedRun run = bench_.savedRun();
    if (isStandIn(*run.model))
        throw InputError("The model does not compile yet, so there is no run to save. Ctrl+S saves its text.");
    writeFile(path.toStdString(), encodeIfKnown(writeRun(run), path),
              bench_.openFiles.whenSaving(OpenFiles::Role::Run, path.toStdString()));
    savedModel_ = run.model;
    setRunPath(path);
    bench_.listener.markSaved(run.model);
    bench_.listener.markSaved(run.secondModel);
    if (draft_.onDisk().isEmpty() && draft_.isLoadedIn(*run.model))
        draft_.markSaved();
}

void Saving::saveDraft(const Then& then) {
    if (draft_.needsOnlyOneFile()) {
        const auto write = [this](const QString& path) { draft_.saveAs(path, bench_.openFiles.all()); };
        askWhereToSave({tr("Save the model"), QStringLiteral("mzn"), write}, then);
        return;
    }
    if (draft_.onDisk().isEmpty()) {
        showProblem(
            &window_, tr("The source has no files of its own."),
            tr("Press Reload in the Source pane, and then save the run, which holds all of the model's files."));
        return;
    }
    const std::vector<int> conflicts = draft_.conflicts();
    if (conflicts.empty()) {
        writeDraft({}, then);
        return;
    }
    QStringList paths;
    for (const int source : conflicts)
        paths << qtText(draft_.sources()[source].path);
    // A read that ends while the question is open may change which sources there are, so each reply looks again.
    askAboutOutsideChange(
        paths, [=, this] { writeDraft(draft_.conflicts(), then); }, [=, this] { writeDraft({}, then); },
        [=, this] {
            for (const int source : draft_.conflicts())
                draft_.discardEdits(source);
            writeDraft({}, then);
        });
}

/// Saves the edited sources. Those in `toCopy` are saved under new names instead, and the draft then takes the text
/// that their own files hold.
void Saving::writeDraft(const std::vector<int>& toCopy, const Then& then) {
    QStringList copies;
    try {
        for (const int source : toCopy) {
            const SourceFile& mine = draft_.sources()[source];
            const QString path = qtText(mine.path);
            copies << pathOfMyVersion(path);
            writeFile(copies.back().toStdString(), encodeForFile(mine.text, path), bench_.openFiles.all());
            draft_.discardEdits(source);
        }
        draft_.save();
    } catch (const InputError& error) {
        showProblem(&window_, tr("The source was not saved."), qtText(error.what()));
        return;
    }
    if (!copies.isEmpty())
        bench_.session.tell(tr("Your version is saved as %1.").arg(fileNamesText(copies)));
    emit saved();
    then();
}

void Saving::saveEverything(const Then& then) {
    // The edited text of an example or of a saved run goes into a run, but that of a new model gets a file.
    const bool isNew = draft_.isUntitled() || isStandIn(bench_.session.model());
    if (draft_.isEdited() && (!draft_.onDisk().isEmpty() || (isNew && draft_.needsOnlyOneFile())))
        saveDraft([=, this] { saveEverything(then); });
    else if (draft_.isEdited() && !draft_.isLoadedIn(bench_.session.model()))
        showProblem(&window_, tr("The edited source has no file of its own."),
                    tr("Press Reload in the Source pane, and then save the run."));
    else if (hasRunEdits() || draft_.isEdited() || (hasModelEdits() && !origin_.runPath.isEmpty()))
        askToSaveRun(then);
    else if (hasModelEdits())
        askToSaveModel(then);
    else
        then();
}

void Saving::confirmLeaving(const Then& then) {
    QStringList unsaved;
    if (draft_.isEdited())
        unsaved << tr("the text in the Source pane");
    if (hasModelEdits())
        unsaved << (isJsonProblem(bench_.session.model()) ? tr("your problem") : tr("the changes on the board"));
    if (hasRunEdits())
        unsaved << (origin_.runPath.isEmpty() ? tr("your bookmarks and notes, which go into a saved run")
                                              : tr("the changes to this run"));
    if (hasEdits())
        askSaveOrDiscard(
            window_, tr("Save your edits first?\n\nNot saved yet: %1.").arg(unsaved.join(QStringLiteral("; "))),
            [=, this] { saveEverything(then); }, then);
    else
        then();
}

void Saving::confirmQuitting(const Then& then) {
    confirmLeaving([=, this] {
        const QList<int> numbers = bench_.listener.unsavedRuns();
        confirmDroppingTrees(
            numbers,
            numbers.size() == 1 ? tr("Received tree %1 is not saved. Save it before you quit?").arg(numbers.front())
                                : tr("%1 received trees are not saved. Save them before you quit?").arg(numbers.size()),
            then);
    });
}

void Saving::confirmDroppingTrees(const QList<int>& numbers, const QString& question, const Then& then) {
    if (numbers.isEmpty())
        then();
    else
        askSaveOrDiscard(
            window_, question, [=, this] { saveTrees(numbers, then); }, then);
}

void Saving::saveTrees(QList<int> numbers, const Then& then) {
    if (numbers.isEmpty()) {
        then();
        return;
    }
    const int number = numbers.takeFirst();
    const auto write = [this, number](const QString& path) {
        const std::shared_ptr<const Model> tree = bench_.listener.runs().at(number).model;
        writeFile(path.toStdString(), writeModel(*tree), bench_.openFiles.all());
        bench_.listener.markSaved(tree);
    };
    askWhereToSave(
        {tr("Save received tree %1").arg(number), qtText(streamEnding), write, nullptr, tr("tree-%1").arg(number)},
        [=, this] { saveTrees(numbers, then); });
}

} // namespace quarbor
