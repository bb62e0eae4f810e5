#include "window/documents.h"

#include "dialogs/puzzle_chooser.h"
#include "io/input_error.h"
#include "io/model_writer.h"
#include "widgets/plain_text.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPointer>
#include <QSettings>
#include <QThreadPool>

namespace quarbor {
namespace {

constexpr int recentFilesKept = 8;
constexpr const char* recentKey = "recentFiles";

QString lastFolder() {
    const QStringList recent = QSettings().value(recentKey).toStringList();
    return recent.isEmpty() ? QString() : QFileInfo(recent.front()).absolutePath();
}

void remember(const QString& path) {
    QSettings settings;
    QStringList recent = settings.value(recentKey).toStringList();
    recent.prepend(QFileInfo(path).absoluteFilePath());
    recent.removeDuplicates();
    settings.setValue(recentKey, recent.mid(0, recentFilesKept));
}

} // namespace

Documents::Documents(QWidget& window, Session& session)
    : window_(window), session_(session), saved_(session.setup().model) {}

void Documents::askForFile() {
    auto* chooser = new QFileDialog(
        &window_, tr("Open a model"), lastFolder(),
        tr("Models (*.txt *.sdk *.sdm *.ss *.csv *.tsv *.json *.dat *.qap *.tsp *.atsp);;All files (*)"));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setFileMode(QFileDialog::ExistingFile);
    connect(chooser, &QFileDialog::fileSelected, this, &Documents::openFile);
    chooser->open();
}

void Documents::openFile(const QString& path) {
    session_.tell(tr("Reading %1…").arg(QFileInfo(path).fileName()));
    QThreadPool::globalInstance()->start([self = QPointer(this), path, read = ++reads_] {
        std::shared_ptr<const ModelFile> file;
        QString problem;
        try {
            file = std::make_shared<ModelFile>(ModelFile::read(path.toStdString()));
        } catch (const std::exception& error) {
            problem = QString::fromUtf8(error.what());
        }
        QMetaObject::invokeMethod(qApp, [=] {
            if (!self || read != self->reads_)
                return;
            self->session_.tell({});
            if (file)
                self->offer(file, path, 0);
            else
                showProblem(&self->window_, tr("That file could not be opened, so the open model stays."), problem);
        });
    });
}

void Documents::offer(const std::shared_ptr<const ModelFile>& file, const QString& path, int current) {
    const auto take = [=, this](int index) {
        confirmLeaving([=, this] {
            open(file->model(index));
            noteOpened(file, path, index);
        });
    };
    if (file->count() == 1)
        take(0);
    else
        openPuzzleChooser(&window_, file, current, take);
}

void Documents::choosePuzzle() {
    if (hasSeveralPuzzles())
        offer(file_, path_, index_);
}

void Documents::open(const std::shared_ptr<const Model>& model) {
    ++reads_;
    saved_ = model;
    file_.reset();
    session_.open({model, defaultOptions(*model)});
    emit changed();
}

void Documents::noteOpened(std::shared_ptr<const ModelFile> file, const QString& path, int index) {
    file_ = std::move(file);
    path_ = path;
    index_ = index;
    remember(path);
    emit changed();
}

void Documents::openExample(const Example& example) {
    confirmLeaving([this, example] { open(example.load()); });
}

void Documents::openNew(Model model) {
    confirmLeaving([this, made = std::make_shared<const Model>(std::move(model))] {
        open(made);
        emit created();
    });
}

bool Documents::hasUnsavedEdits() const {
    const Model& model = session_.model();
    return &model != saved_.get() && isWritable(model) &&
           (!isWritable(*saved_) || writeModel(model) != writeModel(*saved_));
}

void Documents::askToSave(const std::function<void()>& then) {
    const std::shared_ptr<const Model> model = session_.setup().model;
    const QString ending = qtText(writtenEnding(*model));
    auto* chooser = new QFileDialog(&window_, tr("Save the model"), lastFolder(), tr("Models (*.%1)").arg(ending));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setDefaultSuffix(ending);
    connect(
        chooser, &QFileDialog::fileSelected, this,
        [=, this](const QString& path) {
            try {
                writeFile(path.toStdString(), writeModel(*model));
            } catch (const InputError& error) {
                showProblem(&window_, tr("The model was not saved."), QString::fromUtf8(error.what()));
                return;
            }
            saved_ = model;
            remember(path);
            session_.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
            emit changed();
            if (then)
                then();
        },
        Qt::QueuedConnection);
    chooser->open();
}

void Documents::confirmLeaving(const std::function<void()>& then) {
    if (!hasUnsavedEdits()) {
        then();
        return;
    }
    auto* question =
        new QMessageBox(QMessageBox::Question, QStringLiteral("Quarbor"), tr("Save your edits to the model first?"),
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(
        question, &QDialog::finished, this,
        [this, then](int answer) {
            if (answer == QMessageBox::Save)
                askToSave(then);
            else if (answer == QMessageBox::Discard)
                then();
        },
        Qt::QueuedConnection);
    question->open();
}

void Documents::addExamplesTo(QMenu& menu) {
    QMenu* group = nullptr;
    for (const Example& example : examples()) {
        if (group == nullptr || group->title() != example.group)
            group = menu.addMenu(example.group);
        group->addAction(example.title, this, [this, &example] { openExample(example); });
    }
}

void Documents::keepRecentFilesIn(QMenu& menu) {
    connect(&menu, &QMenu::aboutToShow, this, [this, &menu] {
        menu.clear();
        for (const QString& path : QSettings().value(recentKey).toStringList())
            menu.addAction(menuText(QDir::toNativeSeparators(path)), this, [this, path] { openFile(path); });
        if (menu.isEmpty())
            menu.addAction(tr("No file has been opened yet"))->setEnabled(false);
    });
}

} // namespace quarbor
