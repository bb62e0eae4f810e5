#include "boards/cell_board.h"
#include "paint/caption.h"
#include "paint/legend.h"

#include <ranges>

namespace quarbor {
namespace {

class SudokuBoard final : public CellBoard {
public:
    SudokuBoard(const Scene& scene, bool showsCandidates)
        : CellBoard(scene), sudoku_(std::get<Sudoku>(model().family)) {
        marks_.columns = sudoku_.boxColumns;
        for (int i = 0; i < sudoku_.side(); ++i) {
            marks_.labels.append(QString::fromStdString(sudoku_.symbol(i + 1)));
            rows_.push_back({QStringLiteral("r%1").arg(i + 1), i});
            columns_.push_back({QStringLiteral("c%1").arg(i + 1), sudoku_.side() + i});
        }
        const double side = std::max(54.0, marks_.leastCellSize().width());
        layOut({side, side}, qRound(side / (scene.room ? 4.5 : 3.8)), {0, keyHeight()});
        if (!showsCandidates)
            marks_.labels.clear();
    }

    void enlargeText() override {
        CellBoard::enlargeText();
        const QSizeF cell = cellAt(0, 0).size();
        keySize_ = qRound(cell.width() / 3.2);
        layOut(cell, keySize_);
    }

    QSizeF size() const override { return CellBoard::size() + QSizeF(0, keyHeight()); }

    void paint(Surface& surface, const Highlight& highlight) const override {
        CellBoard::paint(surface, highlight);
        const auto isFound = [this](VarId x) { return !model().variables[x].given && showsAsFixed(x); };
        if (!scene_.showsLegend || std::ranges::none_of(std::views::iota(0, sudoku_.side() * sudoku_.side()), isFound))
            return;
        const InPart part(surface, {"legend"});
        const QPointF middle(cells().center().x(), size().height() - (keyHeight() / 2));
        surface.text(middle - QPointF(6, 0), QStringLiteral("black: given"),
                     {keySize_, surface.theme().ink, QFont::Bold, Qt::AlignRight});
        surface.text(middle + QPointF(6, 0), QStringLiteral("blue: the solver's"),
                     {keySize_, surface.theme().blue, QFont::Medium, Qt::AlignLeft});
    }

private:
    double keyHeight() const { return scene_.showsLegend ? Legend::rowHeight : 0; }

    void paintGridLines(Surface& surface) const override {
        CellBoard::paintGridLines(surface);
        for (int row = 0; row < sudoku_.side(); row += sudoku_.boxRows)
            for (int column = 0; column < sudoku_.side(); column += sudoku_.boxColumns)
                surface.box({cellAt(row, column).topLeft(),
                             cellAt(row + sudoku_.boxRows, column + sudoku_.boxColumns).topLeft()},
                            {}, {surface.theme().ink, 2});
    }

    void paintFixed(Surface& surface, const QRectF& cell, VarId variable) const override {
        surface.text(cell.center(), QString::fromStdString(sudoku_.symbol(domains().min(variable))),
                     fixedStyle(surface.theme(), variable, qRound(cell.height() / 2)));
    }

    const Sudoku& sudoku_;
    int keySize_ = printedTextSize;
};

} // namespace

std::unique_ptr<Figure> makeSudokuBoard(const Scene& scene, bool showsCandidates) {
    return std::make_unique<SudokuBoard>(scene, showsCandidates);
}

} // namespace quarbor
