#pragma once

#include <QStringList>

namespace quarbor {

/// The files that were last opened or saved, newest first. A model and its data share one entry.
QList<QStringList> recentFiles();
void rememberFiles(const QStringList& paths);
/// Where a file chooser starts. Empty if no file has been opened or saved yet.
QString folderOfLastFile();

} // namespace quarbor
