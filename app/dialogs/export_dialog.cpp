#include "dialogs/export_dialog.h"

#include "constraints/constraint_figure.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "widgets/plain_text.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QPushButton>
#include <QSettings>

namespace quarbor {

ExportDialog::ExportDialog(QWidget* parent, Session& session, std::vector<Exportable> extras, int view,
                           TreeFolding folding, bool asGrid)
    : QDialog(parent), session_(session), scene_(session.scene()), folding_(std::move(folding)),
      views_(std::move(extras)), view_(new PillBar({}, true)), sizeNote_(makeHint()) {
    views_.insert(views_.begin(), {{tr("Search tree"), "tree", [this](bool legend) { return makeTree(legend); }},
                                   {tr("Value graph"), "graph",
                                    [this](bool legend) {
                                        return makeConstraintFigure({scene_.model, scene_.moment, legend});
                                    }},
                                   {tr("Board"), "board", [this, asGrid](bool legend) {
                                        return makeBoard({scene_.model, scene_.moment, legend}, asGrid);
                                    }}});
    QStringList titles;
    for (const Exportable& each : views_)
        titles.append(each.title);
    view_->setTitles(titles);
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Export a figure"));
    view_->setObjectName(QStringLiteral("exportView"));
    view_->setCurrent(view);
    buildForm();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("Save…"), QDialogButtonBox::AcceptRole)->setDefault(true);

    auto* side = new QWidget;
    side->setFixedWidth(250);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->addLayout(form_);
    column->addWidget(sizeNote_);
    column->addStretch();
    column->addWidget(buttons);
    auto* grid = new QGridLayout(this);
    grid->setSpacing(12);
    grid->addWidget(view_, 0, 0, 1, 2);
    grid->addWidget(preview_, 1, 0);
    grid->addWidget(side, 1, 1);

    connect(view_, &PillBar::chosen, this, &ExportDialog::refresh);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::askForFile);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&session, &Session::setupChanged, this, &QDialog::reject);
    resize(1040, 580);
    refresh();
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
    part_->setObjectName(QStringLiteral("part"));
    part_->addItems({tr("Whole tree"), tr("Below node %1").arg(scene_.moment->story().node)});
    form_->addRow(tr("Show"), part_);
    budget_->setRange(3, 100'000);
    budget_->setValue(TreeFigureOptions::defaultBudget);
    budget_->setSingleStep(20);
    budget_->setToolTip(tr("Past this many, the smallest subtrees become triangles"));
    form_->addRow(tr("Most nodes"), budget_);
    labels_ = addSwitch(tr("Decision &labels"), "labels", true);
    path_ = addSwitch(tr("Current &path in bold"), "path", true);
    collapse_ = addSwitch(tr("Collapse &failed subtrees"), "collapse", folding_.collapsesFailed);
    legend_ = addSwitch(tr("Le&gend"), "legend", true);
    greyscale_ = addSwitch(tr("G&reyscale"), "greyscale", false);
    dark_ = addSwitch(tr("&Dark background"), "dark", false);
    width_->setRange(0, 16'000);
    width_->setSingleStep(100);
    width_->setSpecialValueText(tr("Natural"));
    width_->setSuffix(tr(" px"));
    form_->addRow(tr("Width"), width_);
    format_->setObjectName(QStringLiteral("format"));
    for (const QString& ending : figureEndings())
        format_->addItem(ending.toUpper());
    format_->setCurrentText(QSettings().value("export/format").toString());
    form_->addRow(tr("Format"), format_);
    for (QSpinBox* number : {budget_, width_})
        connect(number, &QSpinBox::valueChanged, this, &ExportDialog::refresh);
    for (QComboBox* choice : {part_, format_})
        connect(choice, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
}

ExportStyle ExportDialog::chosenStyle() const {
    return {dark_->isChecked(), greyscale_->isChecked(), width_->value()};
}

std::unique_ptr<Figure> ExportDialog::makeTree(bool showsLegend) const {
    const NodeId current = scene_.moment->story().node;
    TreeFigureOptions options{part_->currentIndex() == 0 ? 0 : current, path_->isChecked() ? current : none, folding_,
                              labels_->isChecked(), showsLegend};
    options.folding.revealed = options.pathTo;
    options.folding.budget = budget_->value();
    options.folding.collapsesFailed = collapse_->isChecked();
    return makeTreeFigure(*scene_.model, session_.sharedTree(), session_.progress().improvements, options);
}

void ExportDialog::refresh() {
    for (QWidget* treeOption : std::initializer_list<QWidget*>{part_, budget_, labels_, path_, collapse_})
        form_->setRowVisible(treeOption, view_->current() == treeView);
    const Exportable& view = views_[view_->current()];
    const QSignalBlocker quiet(format_);
    if (view.csv.isEmpty())
        format_->removeItem(format_->findText(QStringLiteral("CSV")));
    else if (format_->findText(QStringLiteral("CSV")) < 0)
        format_->addItem(QStringLiteral("CSV"));
    figure_ = view.make(legend_->isChecked());
    preview_->setFigure(figure_, chosenStyle());
    const QSize size = exportSize(*figure_, static_cast<FigureFormat>(format_->currentIndex()), chosenStyle());
    sizeNote_->setVisible(format_->currentText() != u"CSV");
    constexpr double centimetresPerPixel = 2.54 / 96;
    sizeNote_->setText(tr("%1 × %2 px, or %3 × %4 cm")
                           .arg(size.width())
                           .arg(size.height())
                           .arg(size.width() * centimetresPerPixel, 0, 'f', 1)
                           .arg(size.height() * centimetresPerPixel, 0, 'f', 1));
}

void ExportDialog::saveTo(const QString& path) {
    const QByteArray& csv = views_[view_->current()].csv;
    const bool isData = !csv.isEmpty() && path.endsWith(u".csv", Qt::CaseInsensitive);
    writeFile(path.toStdString(),
              (isData ? csv : exportFigure(*figure_, formatOfPath(path), chosenStyle())).toStdString());
    QSettings settings;
    settings.setValue("export/folder", QFileInfo(path).absolutePath());
    settings.setValue("export/format", QFileInfo(path).suffix().toUpper());
    session_.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
}

void ExportDialog::askForFile() {
    const QString ending = format_->currentText().toLower();
    auto* chooser = new QFileDialog(this, tr("Save the figure"), QSettings().value("export/folder").toString(),
                                    tr("%1 files (*.%2)").arg(ending.toUpper(), ending));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setDefaultSuffix(ending);
    chooser->selectFile(views_[view_->current()].fileName + u'.' + ending);
    connect(
        chooser, &QFileDialog::fileSelected, this,
        [this](const QString& path) {
            try {
                saveTo(path);
                accept();
            } catch (const InputError& error) {
                showProblem(this, tr("The figure was not saved."), QString::fromUtf8(error.what()));
            }
        },
        Qt::QueuedConnection);
    chooser->open();
}

} // namespace quarbor
