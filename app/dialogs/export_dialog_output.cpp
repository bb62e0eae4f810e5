// What the dialog's choices amount to: a figure, a command, a file or the clipboard.

#include "dialogs/export_dialog.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "widgets/plain_text.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>

namespace quarbor {
namespace {

QString runPathOf(const QString& figure) {
    return figure + u'.' + qtText(SavedRun::ending);
}

} // namespace

TreeFigureOptions ExportDialog::treeOptions() const {
    const NodeId current = scene_.moment->story().node;
    const NodeId pathTo = path_->isChecked() ? current : none;
    return {part_->currentIndex() == 0 ? 0 : current,
            pathTo,
            {shown_.folding.chosen, collapse_->isChecked(), budget_->value(), pathTo},
            labels_->isChecked()};
}

QStringList ExportDialog::treeWords() const {
    const TreeFigureOptions options = treeOptions();
    const bool isTree = view_->current() == TreeView;
    QStringList words;
    for (const auto& [isOn, flag] : {std::pair(part_->currentIndex() > 0, "--subtree"),
                                     {options.pathTo == none, "--no-path"},
                                     {isTree && !options.showsLabels, "--no-labels"},
                                     {isTree && options.folding.collapsesFailed, "--collapse-failed"}})
        if (isOn)
            words << flag;
    if (isTree && options.folding.budget != TreeFigureOptions::defaultBudget)
        words << "--max-nodes" << QString::number(options.folding.budget);
    for (const auto& [node, isCollapsed] : options.folding.chosen)
        if (isTree)
            words << (isCollapsed ? "--collapse" : "--expand") << QString::number(node);
    return words;
}

Exportable ExportDialog::chosenView() const {
    switch (view_->current()) {
    case TreeView: return treeExportable(tree_, treeOptions());
    case IcicleView: return icicleExportable(tree_, treeOptions());
    case GraphView: return graphExportable(scene_);
    case BoardView: return shown_.board;
    default: return shown_.ofPanes[view_->current() - FirstOfPanes];
    }
}

Rendering ExportDialog::rendering() const {
    constexpr int narrowest = 16;
    Rendering chosen{
        {dark_->isChecked(), greyscale_->isChecked(), width_->value() == 0 ? 0 : std::max(narrowest, width_->value())},
        legend_->isChecked()};
    if (pages_->isChecked() && current_.steps.count > 0)
        chosen.pages = {firstPage_->value(), lastPage_->value()};
    return chosen;
}

QString ExportDialog::path() const {
    QString typed = file_->text().trimmed();
    if (typed.startsWith(u"~/"))
        typed.replace(0, 1, QDir::homePath());
    return format_->findData(QFileInfo(typed).suffix().toLower()) >= 0 ? typed : typed + u'.' + ending();
}

QStringList ExportDialog::command() const {
    QString name = QFileInfo(path()).fileName();
    if (name.startsWith(u'-'))
        name.prepend(u"./");
    QStringList words = QStringList{"export", runPathOf(name)} + current_.words;
    const Position position = scene_.moment->position();
    if (view_->current() < FirstOfPanes)
        words << "--node" << QString::number(position.node);
    if (view_->current() == GraphView || view_->current() == BoardView)
        words << "--step" << QString::number(position.step);
    else
        words << "--all"
              << "--node-limit" << QString::number(std::max(1, tree_.index->size()));
    if (view_->current() == GraphView && position.frame > 0)
        words << "--frame" << QString::number(position.frame);
    if (view_->current() <= IcicleView)
        words << treeWords();
    return words << rendering().words() << "-o" << name;
}

void ExportDialog::saveTo(const QString& path) {
    const std::string figure = quarbor::render(current_, path, rendering()).bytes.toStdString();
    const std::string run = keepsRun_->isChecked() ? writeRun(shown_.run) : std::string();
    std::vector<FileContent> files{{path.toStdString(), figure}};
    if (keepsRun_->isChecked())
        files.push_back({runPathOf(path).toStdString(), run});
    writeFiles(files);
    QSettings settings;
    settings.setValue("export/folder", QFileInfo(path).absolutePath());
    settings.setValue("export/format", QFileInfo(path).suffix().toUpper());
    settings.setValue("export/keepsRun", keepsRun_->isChecked());
    session_.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
}

void ExportDialog::copyFigure() {
    if (!copy_->isEnabled()) {
        session_.tell(note_->text());
        return;
    }
    Rendering chosen = rendering();
    chosen.pages.reset();
    const QByteArray bytes = quarbor::render(current_, u'.' + ending(), chosen).bytes;
    auto* copied = new QMimeData;
    if (ending() == u"tex" || ending() == u"csv") {
        copied->setText(QString::fromUtf8(bytes));
    } else {
        // Few programs paste a vector format, so a picture goes along.
        const std::unique_ptr<Figure> figure = current_.make(chosen.showsLegend);
        copied->setImageData(renderImage(*figure, chosen.style, exportSize(*figure, FigureFormat::Png, chosen.style)));
        if (ending() != u"png")
            copied->setData(ending() == u"svg" ? "image/svg+xml" : "application/pdf", bytes);
    }
    QGuiApplication::clipboard()->setMimeData(copied);
    note_->setText(tr("Copied as %1.").arg(format_->currentText()));
    session_.tell(tr("Copied “%1” as %2.").arg(current_.title, format_->currentText()));
}

void ExportDialog::browse() {
    auto* chooser = new QFileDialog(this, tr("Where to save the figure"), path(),
                                    tr("%1 files (*.%2)").arg(format_->currentText(), ending()));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setOption(QFileDialog::DontConfirmOverwrite);
    chooser->setLabelText(QFileDialog::Accept, tr("Choose"));
    chooser->setDefaultSuffix(ending());
    connect(chooser, &QFileDialog::fileSelected, this, [this](const QString& chosen) {
        file_->setText(QDir::toNativeSeparators(chosen));
        file_->setModified(true);
        emit file_->textEdited(chosen);
    });
    chooser->open();
}

void ExportDialog::save() {
    const auto write = [this] {
        try {
            saveTo(path());
            accept();
        } catch (const InputError& error) {
            showProblem(this, tr("The figure was not saved."), QString::fromUtf8(error.what()));
        }
    };
    const QString taken = QFileInfo::exists(path()) || !keepsRun_->isChecked() ? path() : runPathOf(path());
    if (!QFileInfo::exists(taken)) {
        write();
        return;
    }
    askYesOrNo(this, tr("%1 exists. Replace it?").arg(QFileInfo(taken).fileName()), write);
}

} // namespace quarbor
