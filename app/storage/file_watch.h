#pragma once

#include <QMap>
#include <QTimer>

namespace quarbor {

/// For each absolute path, a value that changes when the file's content does. It is empty if there is no such file.
using FileVersions = QMap<QString, QString>;

FileVersions versionsOf(const QStringList& paths);
/// Whether the file is among the `known`, by whatever name, and now holds something else.
bool hasChangedSince(const FileVersions& known, const QString& path);

/// Tells when one of some files has been written. It looks at each path a few times a second, since the system's own
/// notifications end when a file or its folder is removed or renamed, and do not come from a network drive.
class FileWatch final : public QObject {
    Q_OBJECT

public:
    FileWatch();

    /// Replaces the files that are watched.
    void watch(const QStringList& paths);

signals:
    /// It also comes after our own writes, and when the content is the same as before.
    void touched(const QString& path);

private:
    /// A file's size and times when touched() was last sent for it, and at the last look.
    struct Stamps {
        QString reported, lastSeen;
    };

    void look();

    QMap<QString, Stamps> files_;
    QTimer clock_;
};

} // namespace quarbor
