#pragma once

#include <QFileDialog>

namespace quarbor {

/// Not yet open; it deletes itself once closed. `start` is a folder or a name, and a name typed without an ending gets
/// `ending`.
inline QFileDialog* makeSaveChooser(QWidget* parent, const QString& title, const QString& start, const QString& filter,
                                    const QString& ending) {
    auto* chooser = new QFileDialog(parent, title, start, filter);
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setDefaultSuffix(ending);
    return chooser;
}

} // namespace quarbor
