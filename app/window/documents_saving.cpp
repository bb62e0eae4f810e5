#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/model_writer.h"
#include "widgets/plain_text.h"
#include "window/main_window.h"

#include <QFileDialog>
#include <QMessageBox>

namespace quarbor {

bool Documents::hasModelEdits() const {
    const Model& model = session_.model();
    return &model != saved_.get() && isWritable(model) &&
           (!isWritable(*saved_) || writeModel(model) != writeModel(*saved_));
}

Documents::RunEdits Documents::runEdits() const {
    return {session_.options(), window_.bench().comparison.differences(), window_.debugger().breakpoints(),
            window_.debugger().bookmarks()};
}

/// Trying out options is no reason to ask, unless the run has a file or the user has written notes.
bool Documents::hasRunEdits() const {
    return savedRun_ ? *savedRun_ != runEdits() : !window_.debugger().bookmarks().empty();
}

void Documents::askWhereToSave(const QString& title, const QString& ending,
                               const std::function<void(const QString&)>& write, const std::function<void()>& then) {
    auto* chooser = new QFileDialog(&window_, title, lastFolder(), QStringLiteral("*.%1").arg(ending));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setDefaultSuffix(ending);
    connect(
        chooser, &QFileDialog::fileSelected, this,
        [=, this](const QString& path) {
            try {
                write(path);
            } catch (const InputError& error) {
                showProblem(&window_, tr("Nothing was saved."), QString::fromUtf8(error.what()));
                return;
            }
            saved_ = session_.setup().model;
            draft_.noteStamps();
            remember({path});
            session_.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
            emit changed();
            if (then)
                then();
        },
        Qt::QueuedConnection);
    chooser->open();
}

void Documents::askToSaveModel(const std::function<void()>& then) {
    askWhereToSave(
        tr("Save the model"), qtText(writtenEnding(session_.model())),
        [this](const QString& path) { writeFile(path.toStdString(), writeModel(session_.model())); }, then);
}

void Documents::askToSaveRun(const std::function<void()>& then) {
    askWhereToSave(
        tr("Save the run"), qtText(SavedRun::ending),
        [this](const QString& path) {
            writeFile(path.toStdString(), writeRun(window_.bench().savedRun()));
            savedRun_ = runEdits();
            if (draft_.onDisk().isEmpty() && draft_.isLoadedIn(session_.model()))
                draft_.markKept();
        },
        then);
}

bool Documents::saveDraft() {
    try {
        draft_.save();
        return true;
    } catch (const InputError& error) {
        showProblem(&window_, tr("The source was not saved."), QString::fromUtf8(error.what()));
        return false;
    }
}

void Documents::saveEverything(const std::function<void()>& then) {
    if (draft_.isEdited() && !draft_.onDisk().isEmpty() && !saveDraft())
        return;
    if (draft_.isEdited() && !draft_.isLoadedIn(session_.model()))
        showProblem(&window_, tr("The edited source has no file of its own."),
                    tr("Press Reload in the Source pane, and then save the run."));
    else if (hasRunEdits() || draft_.isEdited() || (hasModelEdits() && savedRun_))
        askToSaveRun(then);
    else if (hasModelEdits())
        askToSaveModel(then);
    else
        then();
}

void Documents::confirmLeaving(const std::function<void()>& then) {
    if (!hasUnsavedEdits()) {
        then();
        return;
    }
    auto* question = new QMessageBox(QMessageBox::Question, QStringLiteral("Quarbor"), tr("Save your edits first?"),
                                     QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(
        question, &QDialog::finished, this,
        [this, then](int answer) {
            if (answer == QMessageBox::Save)
                saveEverything(then);
            else if (answer == QMessageBox::Discard)
                then();
        },
        Qt::QueuedConnection);
    question->open();
}

} // namespace quarbor
