#pragma once

#include "network/listener.h"
#include "storage/file_watch.h"
#include "storage/saved_run.h"
#include "storage/source_draft.h"

#include <QDateTime>
#include <QDir>
#include <QLockFile>

namespace quarbor {

/// The facts that saving needs about the files of the open model and run.
struct FileOrigin {
    /// Empty if the run has no file.
    QString runPath = {};
    /// The versions that the files had when they were last read or saved.
    FileVersions versions = {};
    /// The model is one of several in its file, so saving it there would drop the others.
    bool sharesItsFile = false;
    /// The file that the model was last saved as, if it has been saved since it was opened.
    QString savedModelPath = {};
};

/// The facts that saving needs about the file of the lesson in the editor.
struct LessonOrigin {
    /// Empty for a new or a bundled lesson that has not been saved.
    QString path = {};
    FileVersions versions = {};
    /// The user chooses a name before the lesson is saved. That is also so if saving would change the form of its file,
    /// because that is of an old version or names other files.
    bool asksForName = true;
};

struct UnsavedLesson {
    QString title;
    LessonOrigin origin;
    /// The selected page, from 0.
    int page = 0;
    /// The content of its file, for writing. After reading, that file is at RecoveryCopy::lessonPath().
    std::string text = {};
};

/// All that a window needs to go on where another one ended without saving.
struct UnsavedWork {
    /// Its model is null if only received trees or a lesson are unsaved.
    SavedRun run = {};
    bool hasModelEdits = false, hasRunEdits = false;
    SourceDraft::Content draft = {};
    FileOrigin origin = {};
    std::map<int, Listener::Run> trees = {};
    std::optional<UnsavedLesson> lesson = {};
};

/// One window's unsaved work on disk, in a folder of its own. The folder is locked while this object lives, which is
/// how other windows tell a copy that is in use from one that a crash left behind. Use it on one thread at a time.
class RecoveryCopy {
public:
    /// A new copy below `root`. Nothing is made on disk before the first write.
    static std::shared_ptr<RecoveryCopy> makeIn(const QString& root);
    /// The copies below `root` that no running window holds, newest first.
    static std::vector<std::shared_ptr<RecoveryCopy>> abandonedIn(const QString& root);

    explicit RecoveryCopy(const QString& folder);

    QString folder() const { return folder_.path(); }
    QDateTime time() const;
    std::string lessonPath() const;
    /// The name of the lesson, model or tree. Empty if the copy is damaged.
    QString title() const;

    /// These two throw InputError.
    void write(const UnsavedWork& work);
    UnsavedWork read() const;
    void remove();

private:
    std::string pathOf(const QString& name) const { return folder_.filePath(name).toStdString(); }
    QStringList contentFiles() const;
    void makeFolder();

    QDir folder_;
    QLockFile lock_;
    /// A tree may be large, so it is written again only if it has changed.
    std::map<int, Listener::Run> writtenTrees_;
};

} // namespace quarbor
