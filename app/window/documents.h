#pragma once

#include "io/minizinc/compile_error.h"
#include "io/model_file.h"
#include "storage/examples.h"
#include "storage/visit.h"
#include "window/recent_files.h"
#include "window/saving.h"

#include <QMenu>

namespace quarbor {

class Drawing;
class MainWindow;

/// Opens problems and runs, and follows their files. If a file cannot be read, the model that is open stays open. A
/// MiniZinc model that is read but does not compile is opened all the same, so that the user can mend it.
class Documents final : public QObject {
    Q_OBJECT

public:
    /// Tells the user why a read failed.
    using Report = std::function<void(const InputError&)>;

    /// A model with its data, as it was read.
    struct ReadFiles {
        std::shared_ptr<const ModelFile> content;
        /// Empty for the clipboard.
        QStringList paths = {};
        FileVersions versions = {};
    };

    Documents(MainWindow& window, Session& session);
    ~Documents() override { stopReading(); }

    SourceDraft& draft() { return draft_; }
    Saving& saving() { return saving_; }

    bool isReading() const { return readStop_ != nullptr; }
    void askForFile();
    /// A lesson, a saved run, a project, or a model with its data. Data or a checker alone goes with the open model.
    /// Reads on another thread, then opens the model or offers the chooser.
    void openFiles(QStringList paths);
    /// Opens a MiniZinc project, and asks which of its files are meant if it has several of a kind.
    void openProject(const QStringList& paths, const TypedInput& typed);
    void paste();
    void openExample(const Example& example);
    void openSetup(const Setup& setup);
    void openNew(Model model, Inference inference = Inference::Filters);
    /// Opens the editor on an empty drawing. What is drawn becomes the open model.
    void drawNewProblem();
    /// Opens the editor on the open JSON problem. The strategy, the breakpoints and the marks stay as they are.
    void editDrawing();
    /// Opens a small MiniZinc model to start from, in the Source pane.
    void openNewMiniZinc();
    /// Shows the source of a model that does not compile, with the error, and asks for any parameters that it lacks.
    /// `paths` and `versions` are those of the files that were read.
    void openForMending(const CompileError& error, const QStringList& paths, const FileVersions& versions);
    /// Whether the session holds only a stand-in for such a model, so that its search means nothing.
    bool isMending() const { return isMending_; }
    /// Whether the text in the Source pane is a MiniZinc model.
    bool hasMiniZincSource() const;
    /// Opens the form for the parameters that the model's files leave open.
    void askForParameters();
    /// Saves the text of a MiniZinc model and reloads it, or else asks where to save the model.
    void saveModel();
    /// Notes that the session has a new model, which came from no file of the user's.
    void adoptOpenModel();
    /// Notes that the open model is number `index` in these files, which have already been read.
    void noteOpened(const ReadFiles& files, int index);
    void openRun(const SavedRun& run, const QString& path, const FileVersions& versions);
    /// Reads the copy on another thread, and calls `then` once its work is in the window.
    void restore(const std::shared_ptr<const RecoveryCopy>& copy, const std::function<void()>& then,
                 const Report& report);

    /// Where the user is. Nothing if there would be no way back, because the model is unsaved and has no file.
    std::optional<Visit> visit() const;
    /// Reads a visit and its files on another thread, and then goes there.
    void returnTo(const QString& visitPath, const Report& report);

    bool hasSeveralPuzzles() const { return files_.content && files_.content->count() > 1; }
    void choosePuzzle();

    bool hasUnsavedEdits() const { return saving_.hasEdits(); }

    void addExamplesTo(QMenu& menu);
    /// Keeps the menu filled with the recent files.
    void keepRecentFilesIn(QMenu& menu, Recent list = Recent::Files);

signals:
    void changed();
    /// A model made by a New dialog is open, and is ready to be filled in.
    void created();

private:
    /// Runs on another thread, and returns what the window should do then.
    using Reading = std::function<std::function<void()>()>;

    /// Runs `reading` on another thread, and cancels any read under way. A failure goes to `report`, or by default to a
    /// message box.
    void read(const Reading& reading, const Report& report = {});
    void stopReading();
    /// The open files that a data file or a checker belongs with if it is opened alone. Empty for any other file.
    QStringList companionsOf(const QString& path) const;
    /// With `yieldsToFiles`, a typed value is dropped if one of the files gives that parameter too.
    void readFiles(const QStringList& paths, const TypedInput& typed, bool yieldsToFiles);
    /// These three run on another thread, and return what the window should do then.
    std::function<void()> adoptionOf(const ReadFiles& files, const std::optional<Setup>& reloaded);
    std::function<void()> mendingOf(const CompileError& error, const QStringList& paths, const FileVersions& versions,
                                    bool isReload);
    std::function<void()> reopeningOf(const Visit& visit);
    void openLeftRun(const SavedRun& run);
    void showCompileError(const CompileError& error);
    void addDataFile(const QString& path);
    void confirmOpening(const QStringList& paths, const FileVersions& versions, const std::function<void()>& then);
    void confirmReloading(const QStringList& paths, const FileVersions& versions, const std::function<void()>& then);
    /// Opens the files' model. If they hold several puzzles, the user chooses one first, starting from `current`.
    void chooseAndOpen(const ReadFiles& files, int current);
    void openReceivedTree(int number);
    /// With a textbook's inference, it also takes the textbook's branching and shows the network.
    void open(const std::shared_ptr<const Model>& model, Inference inference = Inference::Filters);
    /// `edited` is the setup whose model the drawing shows, or nothing for a new problem.
    void openEditor(const Drawing& drawing, const std::optional<Setup>& edited);
    void adoptDrawn(const Setup& setup, bool isNew);
    void saveAndReloadDraft();
    void reloadDraft();
    void adoptReloaded(const Setup& setup);
    void startMending();
    void endMending();
    void adoptRestored(const UnsavedWork& work);
    void offerReload(const QString& path);

    MainWindow& window_;
    Session& session_;
    SourceDraft draft_;
    Saving saving_;
    FileWatch watch_;
    ReadFiles files_;
    int puzzleIndex_ = 0;
    bool isMending_ = false;
    /// The stop signal of the read under way, or null. A read that finds another signal here has been superseded, and
    /// its result is dropped.
    std::shared_ptr<StopSignal> readStop_;
};

} // namespace quarbor
