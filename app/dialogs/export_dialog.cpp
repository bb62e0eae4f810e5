#include "dialogs/export_dialog.h"

#include "authored/wording.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "widgets/plain_text.h"
#include "widgets/save_chooser.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QDir>
#include <QGuiApplication>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>

namespace quarbor {
namespace {

QPushButton* makeButton(const QString& title, QObject* context, const std::function<void()>& act) {
    auto* button = new QPushButton(title);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, context, act);
    return button;
}

/// The figures that a pane offers. Only plots use the title, and the panes that are asked here have none.
std::vector<Exportable> figuresOfPane(const QString& name, const Workbench& bench) {
    return findFigure(name)->exportables(bench, {});
}

QString runPathOf(const QString& figure) {
    return figure + u'.' + qtText(SavedRun::ending);
}

} // namespace

ExportDialog::ExportDialog(QWidget* parent, Workbench& bench, WindowState shown, int view)
    : QDialog(parent), bench_(bench), session_(bench.session), windowState_(std::move(shown)),
      position_(session_.moment().position()), graph_(figuresOfPane("graph", bench).front()),
      board_(figuresOfPane("board", bench).front()), view_(new PillBar({}, "largePill")), note_(makeHint()) {
    QStringList titles{tr("Search tree"), tr("Icicle"), graph_.title, tr("Board")};
    for (const Exportable& each : windowState_.ofPanes)
        titles.append(each.title);
    view_->setTitles(titles);
    view_->setObjectName(QStringLiteral("exportView"));
    view_->setCurrent(view);
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Export a figure"));
    buildForm();

    auto* side = new QWidget;
    side->setFixedWidth(250);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->addLayout(form_);
    column->addWidget(note_);
    column->addStretch();
    auto* grid = new QGridLayout(this);
    grid->setSpacing(10);
    grid->addWidget(view_, 0, 0, 1, 2);
    grid->addWidget(preview_, 1, 0);
    grid->addWidget(side, 1, 1);
    grid->addLayout(buildFileRows(), 2, 0, 1, 2);
    grid->setRowStretch(1, 1);

    connect(view_, &PillBar::chosen, this, &ExportDialog::adaptToView);
    connect(&session_, &Session::setupChanged, this, &QDialog::reject);
    connect(&session_, &Session::progressChanged, this, &ExportDialog::refresh);
    resize(fittedToScreen(*this, {1040, 620}));
    view_->pill(view)->setFocus();
    adaptToView();
}

QCheckBox* ExportDialog::addSwitch(const QString& title, const char* name, bool isOn) {
    auto* box = new QCheckBox(title);
    box->setObjectName(QString::fromLatin1(name));
    box->setChecked(isOn);
    form_->addRow(box);
    connect(box, &QCheckBox::toggled, this, &ExportDialog::refresh);
    return box;
}

void ExportDialog::buildForm() {
    format_->setObjectName(QStringLiteral("format"));
    for (const QString& ending : figureEndings())
        format_->addItem(ending == u"tex" ? QStringLiteral("TikZ") : ending.toUpper(), ending);
    format_->setCurrentIndex(std::max(0, format_->findData(QSettings().value("export/format").toString().toLower())));
    form_->addRow(tr("F&ormat"), format_);
    addSizes();
    addPageRange();
    part_->setObjectName(QStringLiteral("part"));
    part_->addItems({tr("Whole tree"), tr("Below node %1").arg(position_.node)});
    form_->addRow(tr("S&how"), part_);
    mostNodes_->setObjectName(QStringLiteral("mostNodes"));
    mostNodes_->setRange(3, 100'000);
    mostNodes_->setValue(TreeFigureOptions::defaultBudget);
    mostNodes_->setSingleStep(20);
    mostNodes_->setToolTip(tr("If the tree has more nodes than this, its smallest subtrees are drawn as triangles"));
    form_->addRow(tr("Most &nodes"), mostNodes_);
    labels_ = addSwitch(tr("Decision &labels"), "labels", true);
    marksPath_ = addSwitch(tr("Mark the current &path"), "path", true);
    collapse_ = addSwitch(tr("Collapse f&ailed subtrees"), "collapse", windowState_.folding.collapsesFailed);
    legend_ = addSwitch(tr("Le&gend"), "legend", true);
    greyscale_ = addSwitch(tr("G&reyscale"), "greyscale", false);
    dark_ = addSwitch(tr("&Dark background"), "dark", false);
    for (QSpinBox* number : {mostNodes_, width_, firstPage_, lastPage_})
        connect(number, &QSpinBox::valueChanged, this, &ExportDialog::refresh);
    connect(part_, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    connect(format_, &QComboBox::currentIndexChanged, this, [this] {
        if (!file_->hasFocus())
            file_->setText(file_->text().remove(QRegularExpression(R"(\.\w{3,4}$)")) + u'.' + ending());
        refresh();
    });
}

void ExportDialog::addSizes() {
    size_->setObjectName(QStringLiteral("size"));
    size_->addItems({tr("Column, 8.5 cm"), tr("Page, 17 cm"), tr("Slide, 24 × 13 cm"), tr("Another width"),
                     tr("Whole, not fitted")});
    size_->setCurrentIndex(std::clamp<int>(QSettings().value("export/size").toInt(), Column, Slide));
    size_->setToolTip(tr("The figure is laid out again for this size, so that no text is smaller than 6 points"));
    form_->addRow(tr("Si&ze"), size_);
    centimetres_->setObjectName(QStringLiteral("centimetres"));
    centimetres_->setRange(Fit::narrowestCm, Fit::widestCm);
    centimetres_->setDecimals(1);
    centimetres_->setValue(12);
    centimetres_->setSuffix(tr(" cm"));
    form_->addRow(tr("W&idth"), centimetres_);
    width_->setRange(0, 16'000);
    width_->setSingleStep(100);
    width_->setSpecialValueText(tr("Natural"));
    width_->setSuffix(tr(" px"));
    form_->addRow(tr("&Width"), width_);
    connect(size_, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    connect(centimetres_, &QDoubleSpinBox::valueChanged, this, &ExportDialog::refresh);
}

void ExportDialog::addPageRange() {
    pages_ = addSwitch({}, "pages", false);
    pages_->setToolTip(tr("Each page shows one step with its sentence, for slides or a handout. If the sentence speaks "
                          "of something that this figure lacks, the page shows that too."));
    connect(pages_, &QCheckBox::toggled, this, [this](bool isOn) {
        if (isOn && ending() != u"html")
            format_->setCurrentIndex(static_cast<int>(FigureFormat::Pdf));
    });
    auto* row = new QHBoxLayout(pageRange_);
    row->setContentsMargins({});
    for (const auto& [field, name, prefix] :
         {std::tuple(firstPage_, "firstPage", tr("from")), {lastPage_, "lastPage", tr("to")}}) {
        field->setObjectName(name);
        field->setPrefix(prefix + u' ');
        field->setAccessibleName(tr("Pages %1").arg(prefix));
        row->addWidget(field);
    }
    form_->addRow(pageRange_);
}

QLayout* ExportDialog::buildFileRows() {
    file_->setObjectName(QStringLiteral("file"));
    command_->setObjectName(QStringLiteral("command"));
    command_->setReadOnly(true);
    command_->setProperty("role", "command");
    command_->setToolTip(
        tr("This command makes the same figure again from the saved run. Use it in the figure's folder."));
    keepsRun_->setText(tr("Save the r&un beside the figure, for the command to read"));
    keepsRun_->setChecked(QSettings().value("export/keepsRun", true).toBool());
    connect(keepsRun_, &QCheckBox::toggled, command_, &QWidget::setEnabled);
    command_->setEnabled(keepsRun_->isChecked());
    connect(file_, &QLineEdit::textEdited, this, [this](const QString& text) {
        if (const int typed = format_->findData(QFileInfo(text).suffix().toLower()); typed >= 0)
            format_->setCurrentIndex(typed);
        command_->setText(shellLine(QStringList{"quarbor"} + command()));
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    copy_ = makeButton(tr("&Copy the figure"), this, [this] { copyFigure(); });
    buttons->addButton(copy_, QDialogButtonBox::ActionRole);
    save_ = buttons->addButton(tr("&Save"), QDialogButtonBox::AcceptRole);
    save_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::save);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* rows = new QGridLayout;
    const auto addRow = [&](int row, const QString& title, QLineEdit* field, QPushButton* button) {
        auto* label = new QLabel(title);
        label->setBuddy(field);
        rows->addWidget(label, row, 0);
        rows->addWidget(field, row, 1, 1, 2);
        rows->addWidget(button, row, 3);
    };
    addRow(0, tr("&File"), file_, makeButton(tr("&Browse…"), this, [this] { browse(); }));
    addRow(1, tr("Co&mmand"), command_,
           makeButton(tr("Cop&y it"), this, [this] { QGuiApplication::clipboard()->setText(command_->text()); }));
    rows->setColumnStretch(1, 1);
    rows->addWidget(keepsRun_, 2, 1);
    rows->addWidget(buttons, 2, 2, 1, 2);
    return rows;
}

/// Offers the formats, the pages and the file name that suit the chosen figure.
void ExportDialog::adaptToView() {
    constexpr int suggestedPages = 10;
    storeTreeChoices();
    const Exportable view = chosenView();
    const std::array quiet{QSignalBlocker(format_), QSignalBlocker(firstPage_), QSignalBlocker(lastPage_)};
    if (view.csv.isEmpty())
        format_->removeItem(format_->findData("csv"));
    else if (format_->findData("csv") < 0)
        format_->addItem(QStringLiteral("CSV"), "csv");
    if (view.steps.count == 0)
        format_->removeItem(format_->findData("html"));
    else if (format_->findData("html") < 0)
        format_->addItem(tr("Web page"), "html");
    format_->setItemText(format_->findData("tex"),
                         view.latex.isEmpty() ? QStringLiteral("TikZ") : QStringLiteral("LaTeX"));
    if (!view.latex.isEmpty() && ending() != u"csv")
        format_->setCurrentIndex(format_->findData("tex"));
    for (QSpinBox* field : {firstPage_, lastPage_})
        field->setRange(0, std::max(0, view.steps.count - 1));
    firstPage_->setValue(std::max(0, view.steps.current - suggestedPages + 1));
    lastPage_->setValue(firstPage_->value() + suggestedPages - 1);
    pages_->setText(view.steps.areNodes ? tr("A page for &each node") : tr("A page for &each step"));
    if (!file_->isModified()) {
        const QDir folder(QSettings().value("export/folder", QDir::currentPath()).toString());
        file_->setText(QDir::toNativeSeparators(folder.filePath(view.fileName + u'.' + ending())));
    }
    refresh();
}

void ExportDialog::refresh() {
    storeTreeChoices();
    current_ = chosenView();
    pages_->setEnabled(ending() != u"html");
    // A web page always has pages, and only a PDF may have them too. When the user has just ticked the box, it is left
    // alone, because its own handler is about to change the format to PDF.
    if (ending() != u"pdf" && sender() != pages_)
        pages_->setChecked(ending() == u"html");
    const Rendering chosen = rendering();
    for (QWidget* option : std::initializer_list<QWidget*>{mostNodes_, labels_, collapse_})
        form_->setRowVisible(option, view_->current() == TreeView);
    for (QWidget* option : std::initializer_list<QWidget*>{part_, marksPath_})
        form_->setRowVisible(option, view_->current() <= IcicleView);
    form_->setRowVisible(pages_, current_.steps.count > 0);
    form_->setRowVisible(size_, !chosen.pages && !isData());
    form_->setRowVisible(centimetres_, chosen.fit && size_->currentIndex() == OtherWidth);
    form_->setRowVisible(width_, !chosen.fit && !isData());
    for (QWidget* option : {legend_, greyscale_, dark_})
        form_->setRowVisible(option, !isData());
    form_->setRowVisible(pageRange_, chosen.pages.has_value());
    command_->setText(shellLine(QStringList{"quarbor"} + command()));
    command_->setCursorPosition(0);
    StyledFigure made{nullptr, chosen.style};
    try {
        if (chosen.pages)
            made.figure = makePage(current_, firstPage_->value(), chosen).figure;
        else
            made = makeExportableFigure(current_, isData() ? Rendering{.style = {}, .fit = Fit::page()} : chosen);
    } catch (const InputError& refusal) {
        const QString why = qtText(refusal.what());
        note_->setText(why.left(1).toUpper() + why.mid(1));
    }
    preview_->setFigure(made.figure, made.style);
    for (QPushButton* button : {save_, copy_})
        button->setEnabled(made.figure != nullptr && (button == save_ || ending() != u"html"));
    if (made.figure)
        showSize(made, chosen);
}

void ExportDialog::showSize(const StyledFigure& made, const Rendering& chosen) {
    const bool isInPixels = ending() == u"png" && !chosen.fit;
    const QSize size = exportSize(*made.figure, isInPixels ? FigureFormat::Png : FigureFormat::Svg, made.style);
    const QString centimetres =
        tr("%1 × %2 cm").arg(size.width() / pixelsPerCm, 0, 'f', 1).arg(size.height() / pixelsPerCm, 0, 'f', 1);
    if (chosen.pages)
        note_->setText(
            tr("%1, of which this is the first")
                .arg(qtText(countText(std::max<Value>(0, chosen.pages->max - chosen.pages->min + 1), "page"))));
    else if (isData())
        note_->setText(current_.latex.isEmpty() ? tr("The plot's numbers, a row for each point")
                                                : tr("The whole table, as text"));
    else if (chosen.fit)
        note_->setText(tr("%1, shown at its true size").arg(centimetres));
    else
        note_->setText(tr("%1 × %2 px, or %3").arg(size.width()).arg(size.height()).arg(centimetres));
}

void ExportDialog::storeTreeChoices() {
    bench_.store.edit([this](Settings& all) {
        all.view.treeFigure = {.root = part_->currentIndex() == 0 ? NodeId(0) : position_.node,
                               .pathTo = marksPath_->isChecked() ? position_.node : none,
                               .foldedByHand = windowState_.folding.chosen,
                               .collapsesFailed = collapse_->isChecked(),
                               .mostMarks = mostNodes_->value(),
                               .showsLabels = labels_->isChecked()};
    });
}

Exportable ExportDialog::chosenView() const {
    switch (view_->current()) {
    case TreeView: return figuresOfPane("tree", bench_).front();
    case IcicleView: return figuresOfPane("tree", bench_).back();
    case GraphView: return graph_;
    case BoardView: return board_;
    default: return windowState_.ofPanes[view_->current() - FirstOfPanes];
    }
}

Rendering ExportDialog::rendering() const {
    constexpr int narrowest = 16;
    Rendering chosen{
        {dark_->isChecked(), greyscale_->isChecked(), width_->value() == 0 ? 0 : std::max(narrowest, width_->value())},
        legend_->isChecked()};
    if (pages_->isChecked() && current_.steps.count > 0)
        chosen.pages = {firstPage_->value(), lastPage_->value()};
    if (!chosen.pages && !isData() && size_->currentIndex() != Natural) {
        chosen.fit =
            std::array{Fit::column(), Fit::page(), Fit::slide(), Fit{centimetres_->value()}}[size_->currentIndex()];
        chosen.style.width = 0;
    }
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
    const int view = view_->current();
    const bool showsOneStep = view == GraphView || view == BoardView;
    if (view < FirstOfPanes)
        words << "--node" << QString::number(position_.node);
    if (showsOneStep)
        words << "--step" << QString::number(position_.step);
    if (showsOneStep && position_.frame != 0)
        words << "--frame" << QString::number(position_.frame);
    // The command has to search exactly as far as the window has. A figure of one step does not depend on that, except
    // for a board, which carries a note on the search once that has left the root.
    const NodeId nodes = std::max<NodeId>(1, session_.tree().size());
    if (!showsOneStep || (view == BoardView && nodes > 1))
        words << "--all"
              << "--node-limit" << QString::number(nodes);
    return words << rendering().words() << "-o" << name;
}

FilePaths ExportDialog::inputsFor(const QString& path) const {
    // A figure is revised by opening the run beside it and exporting again, which saves that run over itself.
    return keepsRun_->isChecked()
               ? windowState_.openFiles.whenSaving(OpenFiles::Role::Run, runPathOf(path).toStdString())
               : windowState_.openFiles.all();
}

void ExportDialog::saveTo(const QString& path) {
    const std::string figure = quarbor::render(current_, path, rendering()).bytes.toStdString();
    const std::string run = keepsRun_->isChecked() ? writeRun(windowState_.run) : std::string();
    std::vector<FileContent> files{{path.toStdString(), figure}};
    if (keepsRun_->isChecked())
        files.push_back({runPathOf(path).toStdString(), run});
    writeFiles(files, inputsFor(path));
    QSettings settings;
    settings.setValue("export/folder", QFileInfo(path).absolutePath());
    settings.setValue("export/format", QFileInfo(path).suffix().toUpper());
    if (size_->currentIndex() <= Slide)
        settings.setValue("export/size", size_->currentIndex());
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
        // Few programs can paste a vector format, so the clipboard gets a PNG as well.
        copied->setImageData(QImage::fromData(quarbor::render(current_, ".png", chosen).bytes));
        if (ending() != u"png")
            copied->setData(ending() == u"svg" ? "image/svg+xml" : "application/pdf", bytes);
    }
    QGuiApplication::clipboard()->setMimeData(copied);
    note_->setText(tr("Copied as %1.").arg(format_->currentText()));
    session_.tell(tr("Copied “%1” as %2.").arg(current_.title, format_->currentText()));
}

void ExportDialog::browse() {
    auto* chooser = makeSaveChooser(this, tr("Where to save the figure"), path(),
                                    tr("%1 files (*.%2)").arg(format_->currentText(), ending()), ending());
    chooser->setOption(QFileDialog::DontConfirmOverwrite);
    chooser->setLabelText(QFileDialog::Accept, tr("Choose"));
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
    QStringList paths{path()};
    if (keepsRun_->isChecked())
        paths << runPathOf(path());
    confirmWriting(this, paths, inputsFor(path()), write);
}

} // namespace quarbor
