#pragma once

#include "storage/recovery_copy.h"
#include "workbench/workbench.h"

#include <QPointer>
#include <QWidget>

namespace quarbor {

/// Knows what is unsaved, and saves it. It asks before anything is dropped, and before a save would destroy a change
/// that another program made. A function that takes `then` calls it only if all went well and the user did not cancel.
class Saving final : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    /// What a saved run holds besides its model and its place.
    struct RunEdits {
        SearchOptions options;
        /// The options in which the second run differs from the first.
        QMap<QString, QString> second;
        std::vector<Breakpoint> breakpoints;
        /// A mark that is changed gets a new id.
        std::vector<int> markIds;
        std::map<std::string, Spot> draggedSpots;
        bool operator==(const RunEdits&) const = default;
    };

    Saving(QWidget& window, Workbench& bench, SourceDraft& draft);

    /// Notes that the session's model and run have just been opened from `origin`, and so have no edits.
    void noteOpened(FileOrigin origin);
    /// Notes the versions of the files that the open model came from. `sharesItsFile` says that the file holds other
    /// puzzles too, so that saving this one must not replace it. The run keeps its own file, if it has one.
    void noteRead(const FileVersions& versions, bool sharesItsFile);
    /// The model has been read again, and the run goes on with it.
    void noteReloaded(const std::shared_ptr<const Model>& model) { savedModel_ = model; }
    /// The open model is in no file, as when it has just been drawn.
    void noteUnsavedModel() { savedModel_.reset(); }
    /// The session and the draft now hold this work, which is still unsaved.
    void noteRestored(const UnsavedWork& work);

    bool hasModelEdits() const;
    /// Whether the open model is a JSON problem that was drawn or recovered, and has not been saved since.
    bool hasUnfiledModel() const;
    bool hasEdits() const { return hasModelEdits() || hasRunEdits() || draft_.isEdited(); }
    RunEdits runEdits() const;
    const FileOrigin& origin() const { return origin_; }
    /// The run on the user's whole model, even while only a conflict of it is being searched.
    SavedRun wholeRun() const;
    UnsavedWork unsavedWork() const;
    /// Whether one of the open files holds something else than when it was read or saved here.
    bool hasChangedOutside(const QString& path) const;
    bool isAskingAboutOutsideChange() const { return outsideChangeQuestion_ && outsideChangeQuestion_->isVisible(); }

    void askToSaveModel(const Then& then = {});
    /// Asks for a file over the editor of drawings. Once one is chosen, `adopt` must make the drawing the open model.
    void askToSaveDrawing(QWidget& editor, const QString& name, const Then& adopt);
    void askToSaveRun(const Then& then = {});
    /// Writes the edited source to its files. For a model that has none yet, it asks for a name.
    void saveDraft(const Then& then);
    /// Offers to save any edits before another model is opened. Received trees stay in the window, so it does not ask
    /// about them.
    void confirmLeaving(const Then& then);
    /// Like confirmLeaving(), but also offers to save the received trees.
    void confirmQuitting(const Then& then);

signals:
    void saved();

private:
    /// Something that can be saved under a name that the user chooses.
    struct Savable {
        QString title, ending;
        /// Throws InputError.
        std::function<void(const QString&)> write;
        /// The dialog over which the name is asked for. Null stands for the window.
        QWidget* dialog = nullptr;
        /// The file's name is suggested from this or, if it is empty, from the name of the open model.
        QString name = {};
    };

    bool hasRunEdits() const;
    void setRunPath(const QString& path);
    void askWhereToSave(const Savable& savable, const Then& then);
    void saveAs(const Savable& savable, const QString& path, const Then& then);
    std::string encodeIfKnown(const std::string& text, const QString& path) const;
    void writeModelFile(const QString& path);
    void writeRunFile(const QString& path);
    void writeDraft(const std::vector<int>& toCopy, const Then& then);
    void saveEverything(const Then& then);
    void confirmDroppingTrees(const QList<int>& numbers, const QString& question, const Then& then);
    void saveTrees(QList<int> numbers, const Then& then);
    void askAboutOutsideChange(const QStringList& paths, const Then& keepBoth, const Then& keepMine,
                               const Then& keepTheirs);

    QWidget& window_;
    Workbench& bench_;
    SourceDraft& draft_;
    FileOrigin origin_;
    /// The model as it was opened or last saved. Null if it was restored with edits.
    std::shared_ptr<const Model> savedModel_;
    /// The run as it was opened or last saved. Nothing if it has no file, or was restored with edits.
    std::optional<RunEdits> savedRun_;
    /// The marks that came with a lesson's page, which are not the user's to save.
    std::vector<int> givenMarkIds_;
    QPointer<QWidget> outsideChangeQuestion_;
};

} // namespace quarbor
