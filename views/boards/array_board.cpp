#include "boards/array_board.h"

#include "authored/cells.h"
#include "authored/wording.h"
#include "paint/caption.h"

#include <cmath>
#include <set>

namespace quarbor {
namespace {

using SetMembers = std::map<Value, Operand>;

/// A table of cells, in the form that the board draws. It has either variables or sets.
struct Output {
    std::string name;
    std::vector<std::vector<std::string>> indexNames = {};
    std::vector<VarId> variables = {};
    std::vector<SetMembers> sets = {};
    ValueNames memberNames = {};
};

Output outputOf(const Model& model, const CellTable& table) {
    Output output{table.name};
    for (const IndexSet& indices : table.indexSets) {
        std::vector<std::string>& names = output.indexNames.emplace_back();
        for (Value place = 0; place < indices.size(); ++place)
            names.push_back(indices.nameAt(place));
    }
    for (const int number : table.cells) {
        const Cell& cell = model.cells[number];
        if (cell.kind != Cell::Kind::Set) {
            output.variables.push_back(cell.value.variable);
            continue;
        }
        output.memberNames = cell.type ? cell.type->names : nullptr;
        SetMembers& members = output.sets.emplace_back();
        for (const Cell::Member& member : cell.members)
            members[member.value] = member.isIn;
    }
    return output;
}

constexpr Value mostPencilMarks = 25;
constexpr int valueSize = 15;
constexpr int indexSize = 13;
constexpr double indexBandHeight = 20;
constexpr double braceWidth = 9;

Scope variablesOf(const Output& array) {
    Scope all = array.variables;
    for (const SetMembers& set : array.sets)
        for (const auto& [member, membership] : set)
            if (membership.variable != none)
                all.push_back(membership.variable);
    return all;
}

int entryCount(const Output& array) {
    return countOf(array.variables) + countOf(array.sets);
}

/// The number of entries in one table, which the last two dimensions span.
int sliceSize(const Output& array) {
    const auto& names = array.indexNames;
    return names.size() < 2 ? entryCount(array) : countOf(names.back()) * countOf(names[names.size() - 2]);
}

/// One array of a MiniZinc model as a table, with its own indices as headers. An array of more than two dimensions
/// shows one slice, and an array of one dimension is wrapped into rows.
class ArrayBoard final : public Board {
public:
    ArrayBoard(const Scene& scene, const CellTable& table, const Output& array)
        : Board(scene), array_(array), count_(sliceSize(array)), isList_(array.indexNames.size() < 2) {
        // Unless the scene names a slice, show the one that holds the variable that the step is about.
        int entryOfStep = none;
        for (const VarId x : subjects())
            if (entryOfStep == none)
                entryOfStep = placeOf(x, 0, entryCount(array));
        const int slice =
            scene.slice > 0 ? std::min(scene.slice, entryCount(array) / count_) - 1 : std::max(entryOfStep, 0) / count_;
        first_ = slice * count_;
        caption_ = sliceNames(table).value(slice, qtText(array.name));
        measureCells();
        // A list is wrapped so that the board is about 1.4 times as wide as it is tall.
        columns_ = isList_ ? std::clamp(qRound(std::sqrt(1.4 * count_ * rowPitch() / cell_.width())), 1, count_)
                           : countOf(array.indexNames.back());
        double widest = 0;
        for (int row = 0; !isList_ && row < rows(); ++row)
            widest = std::max(widest, textWidth(rowName(row), indexSize) + 7);
        origin_ = {std::ceil(widest) + 1, (2 * indexBandHeight) + 2};
        if (scene.room)
            shrinkInto(*scene.room);
    }

    Grid grid() const override { return {origin_, {cell_.width(), rowPitch()}}; }
    QStringList omissions() const override {
        const auto isOpen = [&](VarId x) { return !domains().isFixed(x); };
        return isTerse_ && std::ranges::any_of(array_.variables, isOpen) ? QStringList{terseOmission()} : QStringList();
    }

    QSizeF size() const override {
        return {std::max(origin_.x() + (columns_ * cell_.width()) + 2, textWidth(caption_, indexSize, QFont::DemiBold)),
                cellAt(count_ - 1).bottom() + 2};
    }
    double leastScale() const override { return 0.8; }
    QRectF areaOf(VarId x) const override {
        const int place = placeOf(x, first_, first_ + count_);
        return place == none ? QRectF() : areaWithinCell(place - first_, x);
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int entry = 0; entry < count_; ++entry) {
            const QRectF cell = cellAt(entry);
            if (!cell.adjusted(-origin_.x(), -indexBandHeight, 0, 0).intersects(surface.visible()))
                continue;
            if (isList_ && !array_.indexNames.empty())
                paintColumnName(surface, entry, cell.top());
            if (array_.sets.empty())
                paintValue(surface, highlight, cell, array_.variables[first_ + entry]);
            else
                paintSet(surface, highlight, cell, array_.sets[first_ + entry]);
        }
        if (!isList_)
            paintIndices(surface);
        surface.text({origin_.x(), indexBandHeight / 2}, caption_,
                     {indexSize, theme.ink, QFont::DemiBold, Qt::AlignLeft});
    }

    Target targetAt(QPointF point) const override {
        const QPointF from = point - origin_;
        const int entry =
            (static_cast<int>(from.y() / rowPitch()) * columns_) + static_cast<int>(from.x() / cell_.width());
        if (entry < 0 || entry >= count_ || !cellAt(entry).contains(point))
            return {};
        if (array_.sets.empty())
            return {array_.variables[first_ + entry], marks_.valueAt(cellAt(entry), point)};
        const SetMembers& set = array_.sets[first_ + entry];
        const auto member = set.find(marks_.valueAt(insideBraces(cellAt(entry)), point).value_or(-maxValue - 1));
        if (member == set.end() || member->second.variable == none)
            return {};
        return {member->second.variable, membership(member->second) == true ? 0 : 1};
    }

private:
    /// For print: wraps a list to the width of the room. If the board still overflows, it becomes terse, which means
    /// that the cells shrink and show only the fixed values.
    void shrinkInto(QSizeF room) {
        const auto fitColumns = [&] {
            if (isList_)
                columns_ = std::clamp(static_cast<int>((room.width() - origin_.x() - 2) / cell_.width()), 1, count_);
        };
        fitColumns();
        isTerse_ = array_.sets.empty() && size().expandedTo(room) != room;
        if (!isTerse_)
            return;
        double widest = 0;
        for (int entry = 0; entry < count_; ++entry) {
            const VarId x = array_.variables[first_ + entry];
            widest =
                std::max({widest, domains().isFixed(x) ? textWidth(terseName(x), printedTextSize, QFont::Bold) : 0,
                          textWidth(qtText(array_.indexNames.back()[entry % countOf(array_.indexNames.back())]).left(4),
                                    indexSize)});
        }
        cell_ = {std::max(widest + 4, std::min(30.0, (room.width() - origin_.x() - 2) / columns_)), 18};
        fitColumns();
    }

    QString terseName(VarId x) const { return elided(nameOf(domains().min(x)), 60, printedTextSize, QFont::Bold); }

    int rows() const { return (count_ + columns_ - 1) / columns_; }
    double rowPitch() const { return cell_.height() + (isList_ ? indexBandHeight + 2 : 0); }
    QString rowName(int row) const {
        return elided(qtText(array_.indexNames[array_.indexNames.size() - 2][row]), 150, indexSize);
    }
    QRectF cellAt(int entry) const {
        const auto [row, column] = std::div(entry, columns_);
        return {origin_ + QPointF(column * cell_.width(), row * rowPitch()), cell_};
    }
    static QRectF insideBraces(const QRectF& cell) { return cell.adjusted(braceWidth, 0, -braceWidth, 0); }

    void paintColumnName(Surface& surface, int entry, double bottom) const {
        surface.text({cellAt(entry).center().x(), bottom - (indexBandHeight / 2)},
                     elided(qtText(array_.indexNames.back()[entry]), cell_.width() - 2, indexSize),
                     {indexSize, surface.theme().muted});
    }

    /// The row and column headers stay in view while the table scrolls beneath them.
    void paintIndices(Surface& surface) const {
        const Theme& theme = surface.theme();
        const QRectF& view = surface.visible();
        const QPointF corner(std::max(origin_.x(), view.left() + origin_.x()),
                             std::max(origin_.y(), view.top() + indexBandHeight));
        if (corner.x() > origin_.x())
            surface.box({view.topLeft(), QPointF(corner.x(), view.bottom())}, theme.paper);
        if (corner.y() > origin_.y())
            surface.box({view.topLeft(), QPointF(view.right(), corner.y())}, theme.paper);
        for (int row = 0; row < rows(); ++row)
            if (const double y = cellAt(row * columns_).center().y(); y > corner.y())
                surface.text({corner.x() - 6, y}, rowName(row),
                             {indexSize, theme.muted, QFont::Normal, Qt::AlignRight});
        for (int column = 0; column < columns_; ++column)
            if (cellAt(column).center().x() > corner.x())
                paintColumnName(surface, column, corner.y());
    }

    /// The first entry from `first` up to `end` that is x, or is a set with a member that x decides. None if there is
    /// no such entry.
    int placeOf(VarId x, int first, int end) const {
        const auto isDecidedByX = [x](const SetMembers::value_type& member) { return member.second.variable == x; };
        for (int place = first; place < end && x != none; ++place)
            if (array_.sets.empty() ? array_.variables[place] == x
                                    : std::ranges::any_of(array_.sets[place], isDecidedByX))
                return place;
        return none;
    }

    /// Where x is drawn: the mark of the set's member that it decides, or else the whole cell.
    QRectF areaWithinCell(int entry, VarId x) const {
        if (!array_.sets.empty() && !marks_.labels.isEmpty())
            for (const auto& [member, membership] : array_.sets[first_ + entry])
                if (membership.variable == x)
                    return marks_.placeOf(insideBraces(cellAt(entry)), member);
        return cellAt(entry);
    }

    QString nameOf(Value value) const {
        if (array_.sets.empty())
            return qtText(valueText(model(), array_.variables.front(), value));
        const ValueNames& names = array_.memberNames;
        return names && value >= 1 && value < countOf(*names) ? qtText((*names)[value]) : QString::number(value);
    }

    /// Chooses the pencil marks, if the values are few enough, and a size of cell that fits them and the longest name.
    void measureCells() {
        Interval all{maxValue, -maxValue};
        for (const VarId x : array_.variables)
            all = {std::min(all.min, model().variables[x].domain.min()),
                   std::max(all.max, model().variables[x].domain.max())};
        for (const SetMembers& set : array_.sets)
            if (!set.empty())
                all = {std::min(all.min, set.begin()->first), std::max(all.max, set.rbegin()->first)};
        QStringList names;
        for (Value value = all.min; value <= all.max && all.max - all.min < mostPencilMarks; ++value)
            names << nameOf(value) + (array_.sets.empty() ? "" : "?");
        if (!names.isEmpty())
            marks_ = PencilMarks::abbreviating(names, all.min);
        if (!array_.sets.empty() || !model().variables[array_.variables.front()].valueNames)
            marks_.labels = names;
        if (!array_.sets.empty() && !names.isEmpty())
            marks_.columns = std::min(countOf(names), entryCount(array_) == 1 ? 8 : 5);
        if (names.isEmpty())
            names << (array_.sets.empty() ? nameOf(all.min) + "–" + nameOf(all.max) : QString(24, u'0'));
        if (!array_.indexNames.empty())
            for (const std::string& index : array_.indexNames.back())
                names << qtText(index);
        double widest = 0;
        for (const QString& name : names)
            widest = std::max(widest, textWidth(name, valueSize, QFont::Bold));
        cell_ = marks_.leastCellSize() + QSizeF(array_.sets.empty() ? 0 : 2 * braceWidth, 0);
        cell_ = cell_.expandedTo({std::clamp(widest + 12, 34.0, array_.sets.empty() ? 120.0 : 240.0), 34});
    }

    void paintValue(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId x) const {
        const Theme& theme = surface.theme();
        paintBackground(surface, highlight, cell, x);
        surface.box(cell, {}, {theme.border, 1});
        paintOutline(surface, highlight, cell, x);
        if (isTerse_) {
            paintTersely(surface, cell, x, domains().isFixed(x) ? terseName(x) : QString());
        } else if (showsAsFixed(x)) {
            surface.text(cell.center(), elided(nameOf(domains().min(x)), cell.width() - 6, valueSize, QFont::Bold),
                         fixedStyle(theme, x, valueSize));
        } else if (!marks_.labels.isEmpty()) {
            paintMarks(surface, highlight, cell, x, marks_);
        } else {
            const QString least = nameOf(domains().min(x));
            const QString range = domains().isFixed(x) ? least : least + "–" + nameOf(domains().max(x));
            surface.text(cell.center(), elided(domains().isEmpty(x) ? "none" : range, cell.width() - 6, indexSize),
                         {indexSize, moment().earlier().size(x) != domains().size(x) ? theme.vermilion : theme.muted});
        }
    }

    /// Whether a value is in its set, or nothing while that is undecided.
    std::optional<bool> membership(const Operand& member) const {
        if (member.variable == none)
            return member.constant != 0;
        return domains().isFixed(member.variable) ? std::optional(domains().min(member.variable) != 0) : std::nullopt;
    }

    /// Paints a set between braces. A value that is surely in it is bold, and an undecided one has a question mark.
    void paintSet(Surface& surface, const Highlight& highlight, const QRectF& cell, const SetMembers& set) const {
        const Theme& theme = surface.theme();
        surface.box(cell, {}, {theme.border, 1});
        QStringList members;
        int open = 0;
        bool isHighlighted = false;
        for (const auto& [value, member] : set) {
            const VarId x = member.variable;
            if (membership(member) == true)
                members << nameOf(value);
            open += x != none && !showsAsFixed(x) ? 1 : 0;
            isHighlighted =
                isHighlighted || (x != none && (highlight.pointsAt(x) || tintOf(theme, highlight, x).isValid()));
        }
        if (marks_.labels.isEmpty() || (open == 0 && !isHighlighted)) {
            const QString text =
                u'{' + members.join(", ") + u'}' + (open > 0 ? QStringLiteral(" + %1?").arg(open) : "");
            const int size = textWidth(text, valueSize, QFont::Medium) < cell.width() - 6 ? valueSize : 12;
            if (marks_.labels.isEmpty() || textWidth(text, size, QFont::Medium) < cell.width() - 6) {
                surface.text(cell.center(), elided(text, cell.width() - 6, size, QFont::Medium),
                             {size, theme.blue, QFont::Medium});
                return;
            }
        }
        surface.text({cell.left() + braceWidth - 2, cell.center().y()}, "{", {20, theme.muted});
        surface.text({cell.right() - braceWidth + 2, cell.center().y()}, "}", {20, theme.muted});
        for (const auto& [value, member] : set) {
            const QRectF place = marks_.placeOf(insideBraces(cell), value);
            if (member.variable != none) {
                paintBackground(surface, highlight, place, member.variable);
                paintOutline(surface, highlight, place.adjusted(-2, -2, 2, 2), member.variable);
            }
            if (membership(member) == true)
                surface.text(place.center(), nameOf(value), {12, theme.blue, QFont::Bold});
            else if (member.variable != none)
                paintCandidate(surface, highlight, place, {member.variable, 1},
                               nameOf(value) + (membership(member) ? "" : "?"), 12);
        }
    }

    Output array_;
    /// The number of entries in the slice on show. `first_` is the place of its first entry in the whole array.
    int count_;
    bool isList_;
    bool isTerse_ = false;
    int first_ = 0, columns_ = 1;
    QString caption_;
    PencilMarks marks_;
    QSizeF cell_;
    QPointF origin_;
};

} // namespace

std::vector<CellTable> boardArrays(const Model& model) {
    std::vector<CellTable> tables = cellTablesOf(model);
    std::erase_if(tables, [&](const CellTable& table) {
        const auto isConstant = [&](int cell) { return model.cells[cell].value.variable == none; };
        return model.cells[table.cells.front()].kind != Cell::Kind::Set &&
               (table.indexSets.empty() || std::ranges::any_of(table.cells, isConstant));
    });
    return tables;
}

std::optional<CellTable> boardArray(const Model& model, const std::string& name) {
    constexpr int mostRowsOfGrid = 40;
    const std::vector<CellTable> arrays = boardArrays(model);
    if (const auto named = std::ranges::find(arrays, name, &CellTable::name); named != arrays.end())
        return *named;
    std::set<VarId> searched;
    if (!model.searchPhases.empty())
        searched.insert(model.searchPhases.front().variables.begin(), model.searchPhases.front().variables.end());
    // Without a search annotation, an array of Booleans is likelier to be derived than one of numbers.
    const auto suitability = [&](const CellTable& array) {
        const Scope variables = variablesOf(outputOf(model, array));
        return std::tuple(std::ranges::count_if(variables, [&](VarId x) { return searched.contains(x); }),
                          std::ranges::any_of(variables, [&](VarId x) { return !model.variables[x].given; }),
                          !array.isDefined, model.cells[array.cells.front()].kind != Cell::Kind::Boolean,
                          variables.size(), array.indexSets.size());
    };
    if (arrays.empty())
        return std::nullopt;
    const CellTable best = std::ranges::max(arrays, {}, suitability);
    const bool isShortList = model.cells[best.cells.front()].kind != Cell::Kind::Set && best.indexSets.size() == 1 &&
                             std::ranges::count(model.variables, false, &Variable::isIntroduced) <= mostRowsOfGrid;
    return isShortList ? std::nullopt : std::optional(best);
}

QStringList sliceNames(const CellTable& array) {
    QStringList names;
    if (array.indexSets.size() <= 2)
        return names;
    const std::vector<IndexSet> outer(array.indexSets.begin(), array.indexSets.end() - 2);
    const Value size = array.indexSets.back().size() * array.indexSets[outer.size()].size();
    for (Value slice = 0; slice * size < countOf(array.cells); ++slice)
        names << qtText(array.name + '[' + indicesText(outer, slice) + ",·,·]");
    return names;
}

std::unique_ptr<Figure> makeArrayBoard(const Scene& scene) {
    const std::optional<CellTable> array = boardArray(*scene.model, scene.array);
    return !array ? makeGridBoard(scene) : std::make_unique<ArrayBoard>(scene, *array, outputOf(*scene.model, *array));
}

} // namespace quarbor
