#include "dialogs/puzzle_chooser.h"

#include "authored/wording.h"
#include "boards/board.h"
#include "dialogs/form_dialog.h"
#include "trace/replay.h"
#include "widgets/figure_preview.h"

#include <QHeaderView>
#include <QTableView>

namespace quarbor {
namespace {

class PuzzleList final : public QAbstractListModel {
public:
    PuzzleList(std::shared_ptr<const ModelFile> file, QObject* parent)
        : QAbstractListModel(parent), file_(std::move(file)) {}

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : file_->count(); }

    QVariant data(const QModelIndex& row, int role) const override {
        if (role != Qt::DisplayRole)
            return {};
        const Sudoku sudoku = file_->sudokus().puzzle(row.row());
        const auto clues = countOf(sudoku.cells) - std::ranges::count(sudoku.cells, 0);
        return tr("%1.   %2 × %2, %3   %4")
            .arg(QString::number(row.row() + 1), QString::number(sudoku.side()), qtText(countText(clues, "clue")),
                 qtText(file_->sudokus().remark(row.row())));
    }

private:
    std::shared_ptr<const ModelFile> file_;
};

} // namespace

void openPuzzleChooser(QWidget* parent, const std::shared_ptr<const ModelFile>& file, int current,
                       const std::function<void(int)>& take) {
    auto* dialog = new FormDialog(
        parent, QObject::tr("Choose one of %1").arg(qtText(countText(file->count(), "puzzle"))), QObject::tr("Open"));
    QSpinBox* number = dialog->addNumber(QObject::tr("Puzzle number"), "puzzleNumber", current + 1, 1, file->count());
    // This is a table of one column, because a QListView would visit each of a million rows to lay itself out.
    auto* list = new QTableView;
    list->setAccessibleName(QObject::tr("Puzzles"));
    list->setModel(new PuzzleList(file, list));
    list->setShowGrid(false);
    list->setWordWrap(false);
    list->setTabKeyNavigation(false);
    list->setSelectionMode(QAbstractItemView::SingleSelection);
    list->horizontalHeader()->hide();
    list->horizontalHeader()->setStretchLastSection(true);
    list->verticalHeader()->hide();
    list->verticalHeader()->setDefaultSectionSize(24);
    list->setMinimumWidth(300);
    auto* preview = new FigurePreview;
    preview->setMinimumSize(380, 380);
    auto* row = new QHBoxLayout;
    row->addWidget(list);
    row->addWidget(preview);
    dialog->form().addRow(row);

    const auto show = [=](int chosen) {
        list->setCurrentIndex(list->model()->index(chosen - 1, 0));
        const std::shared_ptr<const Model> model = file->model(chosen - 1);
        preview->setFigure(makeSudokuBoard({model, std::make_shared<Moment>(openingStory(*model), 0)}, false), {});
    };
    QObject::connect(number, &QSpinBox::valueChanged, dialog, show);
    QObject::connect(list->selectionModel(), &QItemSelectionModel::currentChanged, number,
                     [=](const QModelIndex& now) { number->setValue(now.row() + 1); });
    QObject::connect(list, &QTableView::doubleClicked, dialog, &FormDialog::accept);
    QObject::connect(dialog, &QDialog::accepted, parent, [=] { take(number->value() - 1); });
    show(number->value());
    dialog->setMinimumWidth(740);
    dialog->open();
}

} // namespace quarbor
