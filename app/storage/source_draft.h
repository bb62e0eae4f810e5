#pragma once

#include "io/file_writing.h"
#include "io/minizinc/parameters.h"

#include <QObject>
#include <QStringList>

namespace quarbor {

/// The bytes that save `text` as that file, with the encoding and line endings that the file has now.
std::string encodeForFile(const std::string& text, const QString& path);

/// The text of the open model's files as the user is editing it.
class SourceDraft final : public QObject {
    Q_OBJECT

public:
    struct Content {
        std::vector<SourceFile> sources;
        /// The text of each source as it was last read or saved.
        std::vector<std::string> savedTexts;
        /// The files that the user opened. Empty for an example or a saved run, whose sources are no files of theirs.
        QStringList onDisk;
    };

    /// The path of a MiniZinc model that was started in the window, until it is saved.
    static constexpr std::string_view untitled = "untitled.mzn";

    void reset(const Model& model, const QStringList& onDisk);
    void restore(Content content);
    const Content& content() const { return content_; }
    const std::vector<SourceFile>& sources() const { return content_.sources; }
    const QStringList& onDisk() const { return content_.onDisk; }
    /// The paths of the opened files and of those that they include, the model first. It is empty if none is on disk.
    QStringList allFiles() const;
    /// The number of the source that was read from that file, or none.
    int sourceAt(const QString& path) const;

    void edit(int source, const QString& text);
    bool isEdited() const;
    bool isEdited(int source) const { return sources()[source].text != content_.savedTexts[source]; }
    /// Whether the model was read from exactly the text that the draft has now.
    bool isLoadedIn(const Model& model) const;
    /// Takes over the list of files from a reloaded model, which may include other files. The edits are kept.
    void followIncludes(const Model& model);
    /// Replaces the typed parameters and the include folders. The edits to files are kept, and the same holds below.
    void setTyped(const TypedInput& typed);
    /// Adds a data file that has been read, and drops the typed values that it gives too.
    void addData(const SourceFile& data);

    /// Whether the source's file now holds neither the text that was read nor the edited one.
    bool hasChangedOnDisk(int source) const;
    /// The sources that were both edited here and changed on disk. save() would destroy the change on disk.
    std::vector<int> conflicts() const;
    void discardEdits(int source);
    /// Writes the edited sources to their files, and reads the others again. Throws InputError.
    void save();
    bool isUntitled() const { return onDisk().isEmpty() && !sources().empty() && sources().front().path == untitled; }
    /// Whether the model has no file of the user's yet, and is the only source that would need one.
    bool needsOnlyOneFile() const;
    /// Writes such a model to that file, which is its own from then on. Throws InputError.
    void saveAs(const QString& path, const FilePaths& inputs);
    /// Counts the present text as saved, because it has been written by some other means.
    void markSaved();
    /// Records that the source's file now holds this text, because the model was saved there from its board.
    void noteWritten(int source, const std::string& text);

signals:
    void edited();
    void replaced();
    void reloadRequested();
    /// The line is 0 if the error has none.
    void failed(const QString& path, int line, const QString& message);

private:
    /// Takes these in place of the sources. One that the draft has already keeps its saved text.
    void adopt(std::vector<SourceFile> sources);

    Content content_;
};

} // namespace quarbor
