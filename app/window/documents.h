#pragma once

#include "io/model_file.h"
#include "session/examples.h"
#include "session/session.h"

#include <QMenu>

namespace quarbor {

/// Opens and saves problems. Whatever goes wrong, the model that is open stays open.
class Documents final : public QObject {
    Q_OBJECT

public:
    Documents(QWidget& window, Session& session);

    void askForFile();
    /// Reads on another thread, then opens the model or offers the chooser.
    void openFile(const QString& path);
    void openExample(const Example& example);
    void openNew(Model model);
    /// For a file that was read before the window existed.
    void noteOpened(std::shared_ptr<const ModelFile> file, const QString& path, int index);

    bool hasSeveralPuzzles() const { return file_ && file_->count() > 1; }
    void choosePuzzle();

    bool hasUnsavedEdits() const;
    void askToSave(const std::function<void()>& then = {});
    /// Calls `then` at once if nothing would be lost, and else once the user has saved or agreed.
    void confirmLeaving(const std::function<void()>& then);

    void addExamplesTo(QMenu& menu);
    /// Keeps the menu filled with the recent files.
    void keepRecentFilesIn(QMenu& menu);

signals:
    void changed();
    /// A model made by a New dialog is open, and is ready to be filled in.
    void created();

private:
    void offer(const std::shared_ptr<const ModelFile>& file, const QString& path, int current);
    void open(const std::shared_ptr<const Model>& model);

    QWidget& window_;
    Session& session_;
    std::shared_ptr<const ModelFile> file_;
    QString path_;
    int index_ = 0;
    /// The model as it was opened or last saved.
    std::shared_ptr<const Model> saved_;
    /// Only the latest of several reads may open its file.
    int reads_ = 0;
};

} // namespace quarbor
