#pragma once

#include "io/model_file.h"
#include "session/examples.h"
#include "session/saved_run.h"
#include "session/source_draft.h"

#include <QMenu>

namespace quarbor {

class MainWindow;

/// Opens and saves problems and runs. Whatever goes wrong, the model that is open stays open.
class Documents final : public QObject {
    Q_OBJECT

public:
    Documents(MainWindow& window, Session& session);
    ~Documents() override { stopReading(); }

    SourceDraft& draft() { return draft_; }

    bool isReading() const { return reading_ != nullptr; }
    void askForFile();
    /// A lesson, a saved run, or a model with its data. Data alone goes with the open model.
    /// Reads on another thread, then opens the model or offers the chooser.
    void openFiles(QStringList paths);
    void paste();
    void openExample(const Example& example);
    void openSetup(const Setup& setup);
    void openNew(Model model);
    /// The session has a new model, which came from no file of the user's.
    void adoptOpenModel();
    /// For files that were read before the window existed.
    void noteOpened(std::shared_ptr<const ModelFile> file, const QStringList& paths, int index);
    void openRun(const SavedRun& run, const QString& path);

    bool hasSeveralPuzzles() const { return file_ && file_->count() > 1; }
    void choosePuzzle();

    bool hasUnsavedEdits() const { return hasModelEdits() || hasRunEdits() || draft_.isEdited(); }
    void askToSaveModel(const std::function<void()>& then = {});
    void askToSaveRun(const std::function<void()>& then = {});
    /// Calls `then` at once if nothing would be lost, and else once the user has saved or agreed.
    void confirmLeaving(const std::function<void()>& then);

    void addExamplesTo(QMenu& menu);
    /// Keeps the menu filled with the recent files.
    void keepRecentFilesIn(QMenu& menu);

signals:
    void changed();
    /// A model made by a New dialog is open, and is ready to be filled in.
    void created();

private:
    /// Runs on another thread, and returns what the window should do then.
    using Reading = std::function<std::function<void()>()>;

    /// What a saved run holds besides its model and its place.
    struct RunEdits {
        SearchOptions options;
        QMap<QString, QString> second;
        std::vector<Breakpoint> breakpoints;
        std::vector<Bookmark> bookmarks;
        Annotations annotations;
        bool operator==(const RunEdits&) const = default;
    };

    void read(const Reading& reading, bool reportsInSource = false);
    void stopReading();
    void offer(const std::shared_ptr<const ModelFile>& file, const QStringList& paths, int current);
    void offerReceived(int number);
    void open(const std::shared_ptr<const Model>& model);
    void reloadDraft();
    void adoptReloaded(const Setup& setup);
    void offerReload(const QString& path);
    static void remember(const QStringList& paths);
    static QString lastFolder();

    bool hasModelEdits() const;
    bool hasRunEdits() const;
    RunEdits runEdits() const;
    bool saveDraft();
    void saveEverything(const std::function<void()>& then);
    void askWhereToSave(const QString& title, const QString& ending, const std::function<void(const QString&)>& write,
                        const std::function<void()>& then);

    MainWindow& window_;
    Session& session_;
    SourceDraft draft_;
    std::shared_ptr<const ModelFile> file_;
    QStringList paths_;
    int index_ = 0;
    /// The model as it was opened or last saved.
    std::shared_ptr<const Model> saved_;
    /// Set once the run has a file.
    std::optional<RunEdits> savedRun_;
    /// Of the read under way. Only the latest may open its file.
    std::shared_ptr<StopSignal> reading_;
};

} // namespace quarbor
