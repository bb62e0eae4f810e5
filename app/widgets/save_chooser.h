#pragma once

#include "io/file_writing.h"

#include <QFileDialog>

#include <functional>

namespace quarbor {

/// Makes a dialog for choosing where to save. The caller opens it, and it deletes itself once closed. `start` is a
/// folder or a suggested name. A name that is typed without an ending gets `ending`.
inline QFileDialog* makeSaveChooser(QWidget* parent, const QString& title, const QString& start, const QString& filter,
                                    const QString& ending) {
    auto* chooser = new QFileDialog(parent, title, start, filter);
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setDefaultSuffix(ending);
    return chooser;
}

/// Calls `write` once the user has agreed to replace those of the files that exist. If one of them is an input or
/// cannot be written, it says so instead.
void confirmWriting(QWidget* parent, const QStringList& paths, const FilePaths& inputs,
                    const std::function<void()>& write);

} // namespace quarbor
