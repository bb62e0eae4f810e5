#pragma once

#include "model/model.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QMap>
#include <QTimer>

namespace quarbor {

/// The text of the open model's files as the user is editing it, and a watch on those files.
class SourceDraft final : public QObject {
    Q_OBJECT

public:
    SourceDraft();

    /// `onDisk` is empty for an example or a saved run, whose sources are no files of the user's.
    void reset(const Model& model, const QStringList& onDisk);
    const std::vector<SourceFile>& sources() const { return sources_; }
    const QStringList& onDisk() const { return onDisk_; }
    /// With the files that they include.
    QStringList watchedPaths() const;

    void edit(int source, const QString& text);
    bool isEdited() const { return kept_ != texts(); }
    /// Writes what was edited to the files on disk. Throws InputError.
    void save();
    bool isLoadedIn(const Model& model) const;
    /// After a reload the model may include other files.
    void followIncludes(const Model& model);
    /// The text is safe somewhere.
    void markKept();
    /// Whatever is on disk now is our own doing.
    void noteStamps();

signals:
    void replaced();
    void changedOnDisk(const QString& path);
    void reloadRequested();
    /// The line is 0 if the error has none.
    void failed(const QString& path, int line, const QString& message);

private:
    std::vector<std::string> texts() const;
    void checkDisk();

    std::vector<SourceFile> sources_;
    std::vector<std::string> kept_;
    QStringList onDisk_;
    QMap<QString, QDateTime> stamps_;
    QFileSystemWatcher watcher_;
    /// Editors save in several steps, so a change is looked at once things are quiet.
    QTimer quiet_;
};

} // namespace quarbor
