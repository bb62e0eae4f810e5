#pragma once

#include <QStringList>

namespace quarbor {

/// Lessons have a list of their own too, so that opening a few models does not push them out.
enum class Recent : std::uint8_t { Files, Lessons };

/// The files that were last opened or saved, newest first. A model and its data share one entry.
QList<QStringList> recentFiles(Recent list = Recent::Files);
void rememberFiles(const QStringList& paths);
/// Where a file chooser starts. Empty if no file has been opened or saved yet.
QString folderOfLastFile();
/// A path in that folder for a file chooser to suggest. It is made from a title, or from the name of another file.
QString suggestedPath(const QString& title, const QString& ending);

} // namespace quarbor
