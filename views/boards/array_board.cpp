#include "boards/cell_board.h"
#include "model/wording.h"

namespace quarbor {
namespace {

constexpr Value mostMarks = 36;
constexpr int valueSize = 15;

Interval valuesOf(const Model& model, const FlatModel::Output& array) {
    Interval all{maxValue, -maxValue};
    for (const VarId x : array.variables)
        all = {std::min(all.min, model.variables[x].domain.min()), std::max(all.max, model.variables[x].domain.max())};
    return all;
}

/// A two-dimensional array of a MiniZinc model, under its own indices.
class ArrayBoard final : public CellBoard {
public:
    ArrayBoard(const Scene& scene, const FlatModel::Output& array) : CellBoard(scene), array_(array) {
        const Interval values = valuesOf(model(), array);
        double widest = 0;
        QStringList names;
        for (Value value = values.min; value <= values.max; ++value) {
            names.append(qtText(valueText(model(), array.variables.front(), value)));
            widest = std::max(widest, textWidth(names.back(), valueSize, QFont::Bold));
        }
        marks_ = PencilMarks::abbreviating(names, values.min);
        if (!model().variables[array.variables.front()].valueNames)
            marks_.labels = names;
        for (const std::string& row : array.indexNames[0])
            rows_.push_back({qtText(row)});
        for (const std::string& column : array.indexNames[1]) {
            columns_.push_back({qtText(column)});
            widest = std::max(widest, textWidth(columns_.back().label, 13, QFont::Bold));
        }
        layOut({std::clamp(widest + 14, 44.0, 100.0), 44}, 13);
    }

    QSizeF size() const override { return {cells().right() + 2, cells().bottom() + 24}; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        CellBoard::paint(surface, highlight);
        surface.text({cells().center().x(), cells().bottom() + 14}, elided(qtText(array_.name), cells().width(), 13),
                     {13, surface.theme().muted, QFont::DemiBold});
    }

private:
    VarId variableAt(int row, int column) const override { return array_.variables[(row * columns_.size()) + column]; }

    void paintFixed(Surface& surface, const QRectF& cell, VarId variable) const override {
        surface.text(cell.center(),
                     elided(qtText(valueText(model(), variable, domains().min(variable))), cell.width() - 6, valueSize,
                            QFont::Bold),
                     fixedStyle(surface.theme(), variable, valueSize));
    }

    const FlatModel::Output& array_;
};

} // namespace

std::unique_ptr<Figure> makeArrayBoard(const Scene& scene) {
    const FlatModel::Output* largest = nullptr;
    for (const FlatModel::Output& output : std::get<FlatModel>(scene.model->family).outputs) {
        const Interval values = valuesOf(*scene.model, output);
        if (output.indexNames.size() == 2 && values.max - values.min < mostMarks &&
            (largest == nullptr || output.variables.size() > largest->variables.size()))
            largest = &output;
    }
    return largest == nullptr ? makeGridBoard(scene) : std::make_unique<ArrayBoard>(scene, *largest);
}

} // namespace quarbor
