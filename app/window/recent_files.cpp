#include "window/recent_files.h"

#include <QDir>
#include <QRegularExpression>
#include <QSettings>

namespace quarbor {
namespace {

constexpr int recentFilesKept = 8;
/// Each entry has one path on each line.
const char* keyOf(Recent list) {
    return list == Recent::Files ? "recentFiles" : "recentLessons";
}

void addTo(Recent list, const QString& entry) {
    QSettings settings;
    QStringList recent = settings.value(keyOf(list)).toStringList();
    recent.prepend(entry);
    recent.removeDuplicates();
    settings.setValue(keyOf(list), recent.mid(0, recentFilesKept));
}

} // namespace

QList<QStringList> recentFiles(Recent list) {
    QList<QStringList> recent;
    for (const QString& entry : QSettings().value(keyOf(list)).toStringList())
        recent << entry.split(u'\n');
    return recent;
}

void rememberFiles(const QStringList& paths) {
    QStringList absolute;
    for (const QString& path : paths)
        absolute.append(QFileInfo(path).absoluteFilePath());
    addTo(Recent::Files, absolute.join(u'\n'));
    if (absolute.size() == 1 && absolute.front().endsWith(u".lesson", Qt::CaseInsensitive))
        addTo(Recent::Lessons, absolute.front());
}

QString folderOfLastFile() {
    const QList<QStringList> recent = recentFiles();
    return recent.isEmpty() ? QString() : QFileInfo(recent.front().front()).absolutePath();
}

QString suggestedPath(const QString& title, const QString& ending) {
    static const QRegularExpression unwanted(QStringLiteral(R"(\.[a-z]{2,8}$|^[. ]+|[/\\:*?"<>|\p{Cc}])"));
    constexpr int longestName = 60;
    const QString name = QString(title).replace(unwanted, " ").simplified().left(longestName);
    return QDir(folderOfLastFile()).absoluteFilePath((name.isEmpty() ? QObject::tr("Untitled") : name) + u'.' + ending);
}

} // namespace quarbor
