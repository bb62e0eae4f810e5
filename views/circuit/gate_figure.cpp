#include "circuit/gate_figure.h"

#include "authored/wording.h"
#include "paint/legend.h"

#include <numbers>
#include <set>

namespace quarbor {
namespace {

using gates::Kind;
using gates::Op;
using Role = gates::Register::Role;

constexpr double rowPitch = 22;
constexpr double labelsWidth = 132;
constexpr double gatePitch = 30;
constexpr double callPitch = 84;
constexpr double headHeight = 24;

class GateFigure final : public Figure {
public:
    GateFigure(GateScene scene, QSizeF room)
        : scene_(std::move(scene)), program_(*scene_.program), block_(program_.blocks[scene_.block]),
          hasCalls_(std::ranges::count(block_.ops, Kind::Call, &Op::kind) > 0),
          pitch_(hasCalls_ ? callPitch : gatePitch) {
        const int mostRows = std::max(6, static_cast<int>((room.height() - headHeight - Legend::rowHeight) / rowPitch));
        const int mostColumns = std::max(3, static_cast<int>((room.width() - labelsWidth - 8) / pitch_));
        if (hasCalls_)
            layOutCalls(mostRows, mostColumns);
        else
            layOutGates(mostRows, mostColumns);
        size_ = {std::max(labelsWidth + ((end_ - first_) * pitch_) + 8, 420.0),
                 headHeight + (std::max(1, countOf(rows_)) * rowPitch) + 6 +
                     (scene_.showsLegend ? Legend::rowHeight : 0)};
    }

    QSizeF size() const override { return size_; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        const QString range = end_ - first_ == countOf(block_.ops) ? QString()
                                                                   : QStringLiteral(": parts %1 to %2 of its %3")
                                                                         .arg(first_ + 1)
                                                                         .arg(end_)
                                                                         .arg(qtText(groupedText(countOf(block_.ops))));
        surface.text({2, 10},
                     elided(titleOf(block_, scene_.isInverse),
                            size_.width() - 4 - textWidth(range, 13, QFont::DemiBold), 13, QFont::DemiBold) +
                         range,
                     {13, theme.ink, QFont::DemiBold, Qt::AlignLeft, hasNotationInTitle(block_)});
        for (const int op : {highlight.target.block, scene_.current})
            if (op >= first_ && op < end_)
                surface.box(columnOf(op), theme.tint(theme.sky, op == scene_.current ? 0.3 : 0.12), {}, 6);
        for (int row = 0; row < countOf(rows_); ++row) {
            surface.text({labelsWidth - 10, yOf(row)}, elided(rows_[row].label, labelsWidth - 12, 12),
                         {12, theme.ink, QFont::Normal, Qt::AlignRight});
            surface.line({labelsWidth - 4, yOf(row)}, {size_.width(), yOf(row)},
                         {theme.muted, 1, rows_[row].isAncilla ? Qt::DashLine : Qt::SolidLine});
        }
        for (int index = first_; index < end_; ++index) {
            const QColor ink = index == scene_.current ? theme.readable(theme.blue) : theme.ink;
            if (opAt(index).kind == Kind::Call)
                paintCall(surface, index, ink);
            else
                paintGate(surface, index, ink);
        }
        if (scene_.showsLegend)
            legend(theme).paint(surface, {0, size_.height() - Legend::rowHeight, size_.width(), 0});
    }

    Target targetAt(QPointF point) const override {
        for (int index = first_; index < end_; ++index)
            if (columnOf(index).contains(point))
                return {.block = index};
        return {};
    }

private:
    /// One wire of the figure. It stands for the qubits from `first` up to the first of the next row.
    struct Row {
        int first;
        QString label;
        bool isAncilla;
    };

    Op opAt(int index) const { return block_.opAt(index, scene_.isInverse); }
    /// A block for a constraint has the user's text as its title, in which an underscore is not a subscript.
    static bool hasNotationInTitle(const gates::Block& block) {
        return block.title.starts_with("W_") && block.name != "constraint" && block.name != "filter";
    }
    static QString titleOf(const gates::Block& block, bool isInverse) {
        return qtText(block.title) + (isInverse ? QStringLiteral("†") : QString());
    }

    /// Cuts the gates into pages, each with as many as fit in the rows and columns, and keeps the page of the current
    /// gate.
    void layOutGates(int mostRows, int mostColumns) {
        std::set<int> qubits;
        for (; end_ < countOf(block_.ops); ++end_) {
            const Op op = opAt(end_);
            const auto newQubits =
                std::ranges::count_if(op.qubits(), [&](int qubit) { return !qubits.contains(qubit); });
            if (end_ - first_ == mostColumns || countOf(qubits) + newQubits > mostRows) {
                if (scene_.current < end_)
                    break;
                first_ = end_;
                qubits.clear();
            }
            qubits.insert(op.qubits().begin(), op.qubits().end());
        }
        for (const int qubit : qubits)
            rows_.push_back(
                {qubit, qtText(program_.labelOf(qubit)), isAncilla(program_.registers[program_.registerOf(qubit)])});
    }

    static bool isAncilla(const gates::Register& each) { return each.role != Role::Path && each.role != Role::Phase; }

    /// Chooses the page of calls and its rows. If the registers are too many for a row each, ever more neighbours with
    /// the same role share one.
    void layOutCalls(int mostRows, int mostColumns) {
        first_ = std::max(0, scene_.current) / mostColumns * mostColumns;
        end_ = std::min(first_ + mostColumns, countOf(block_.ops));
        std::vector<const gates::Register*> used;
        for (const gates::Register& each : program_.registers)
            if (const auto next = std::ranges::lower_bound(block_.qubits, each.first);
                next != block_.qubits.end() && *next < each.first + each.size)
                used.push_back(&each);
        for (int registersPerRow = 1; rows_.empty() || countOf(rows_) > mostRows;
             registersPerRow += 1 + (registersPerRow / 4)) {
            rows_.clear();
            for (int first = 0, end = 0; first < countOf(used); first = end) {
                int qubits = 0;
                for (; end < countOf(used) && end - first < registersPerRow && used[end]->role == used[first]->role;
                     ++end)
                    qubits += used[end]->size;
                const QString name = qtText(used[first]->title) + (end - first > 1 ? QStringLiteral(", …") : QString());
                const QString width = QStringLiteral(" (%1)").arg(qtText(groupedText(qubits)));
                rows_.push_back({used[first]->first, elided(name, labelsWidth - 14 - textWidth(width, 12), 12) + width,
                                 isAncilla(*used[first])});
            }
        }
    }

    int rowOf(int qubit) const {
        return static_cast<int>(std::ranges::upper_bound(rows_, qubit, {}, &Row::first) - rows_.begin()) - 1;
    }
    static double yOf(int row) { return headHeight + ((row + 0.5) * rowPitch); }
    QRectF columnOf(int index) const {
        return {labelsWidth + ((index - first_) * pitch_), headHeight - 2, pitch_, (countOf(rows_) * rowPitch) + 4};
    }

    static void paintTarget(Surface& surface, QPointF at, const QColor& ink) {
        surface.circle(at, 7, surface.theme().paper, {ink, 1.3});
        surface.line(at - QPointF(7, 0), at + QPointF(7, 0), {ink, 1.3});
        surface.line(at - QPointF(0, 7), at + QPointF(0, 7), {ink, 1.3});
    }

    void paintGate(Surface& surface, int index, const QColor& ink) const {
        const Op op = opAt(index);
        const double x = columnOf(index).center().x();
        const auto [top, bottom] = std::ranges::minmax(op.qubits());
        surface.line({x, yOf(rowOf(top))}, {x, yOf(rowOf(bottom))}, {ink, 1.3});
        for (const int control : op.qubits().first(op.qubits().size() - (op.kind == Kind::CZ ? 0 : 1)))
            surface.circle({x, yOf(rowOf(control))}, 3.5, ink);
        const QPointF target(x, yOf(rowOf(op.qubits().back())));
        if (op.kind <= Kind::CCX) {
            paintTarget(surface, target, ink);
        } else if (op.kind != Kind::CZ) {
            const bool isRotation = op.kind == Kind::RY || op.kind == Kind::CU1;
            surface.box(rectAround(target, isRotation ? 29 : 18, 18),
                        isRotation ? surface.theme().tint(surface.theme().green, 0.22) : surface.theme().paper,
                        {ink, 1.2}, op.kind == Kind::CU1 ? 9 : 2);
            surface.text(target,
                         isRotation
                             ? QStringLiteral("%1°").arg(qRound(op.angle * 180 / std::numbers::pi)).replace(u'-', u'−')
                             : qtText(nameOf(op.kind)).toUpper(),
                         {isRotation ? 10 : 12, ink, QFont::Medium});
        }
    }

    /// Draws a call as a box from the first row that it uses to the last. A dot on the left edge marks each row that it
    /// does use.
    void paintCall(Surface& surface, int index, const QColor& ink) const {
        const Theme& theme = surface.theme();
        const Op op = opAt(index);
        const gates::Block& called = program_.blocks[op.block()];
        const int top = rowOf(called.qubits.front());
        const int bottom = rowOf(called.qubits.back());
        const QRectF box(columnOf(index).left() + 5, yOf(top) - 10, pitch_ - 10, ((bottom - top) * rowPitch) + 20);
        surface.box(box, theme.tint(theme.orange, 0.25), {ink, index == scene_.current ? 2 : 1.2}, 4);
        for (int row = top; row <= bottom; ++row)
            if (rowOf(*std::ranges::lower_bound(called.qubits, rows_[row].first)) == row)
                surface.circle({box.left(), yOf(row)}, 2.5, ink);
        QStringList lines{QString()};
        for (const QString& word : titleOf(called, op.isInverse).split(u' '))
            if (lines.back().isEmpty() || countOf(lines) > bottom - top ||
                textWidth(lines.back() + u' ' + word, 12, QFont::DemiBold) < box.width() - 8)
                lines.back() += (lines.back().isEmpty() ? QString() : QStringLiteral(" ")) + word;
            else
                lines << word;
        for (int line = 0; line < lines.size(); ++line)
            surface.text(box.center() + QPointF(0, 15 * (line - ((countOf(lines) - 1) / 2.0))),
                         elided(lines[line], box.width() - 6, 12, QFont::DemiBold),
                         {12, ink, QFont::DemiBold, Qt::AlignHCenter, hasNotationInTitle(called)});
    }

    Legend legend(const Theme& theme) const {
        Legend keys;
        const auto drawsAny = [this](const auto& test) {
            for (int index = first_; index < end_; ++index)
                if (test(opAt(index)))
                    return true;
            return false;
        };
        if (hasCalls_)
            keys.addSwatch(drawsAny([](const Op& op) { return op.isInverse; }) ? QStringLiteral("block († undoes it)")
                                                                               : QStringLiteral("block"),
                           theme.tint(theme.orange, 0.25), {theme.ink, 1.2});
        if (!hasCalls_ && drawsAny([](const Op& op) { return op.qubits().size() > 1; }))
            keys.add(QStringLiteral("only if 1"), [=](Surface& on, QPointF at) { on.circle(at, 3.5, theme.ink); });
        if (!hasCalls_ && drawsAny([](const Op& op) { return op.kind <= Kind::CCX; }))
            keys.add(QStringLiteral("flip"), [=](Surface& on, QPointF at) { paintTarget(on, at, theme.ink); });
        for (const auto& [kind, name] : {std::pair(Kind::RY, "rotation"), {Kind::CU1, "phase"}})
            if (drawsAny([wanted = kind](const Op& op) { return op.kind == wanted; }))
                keys.addSwatch(QString::fromLatin1(name), theme.tint(theme.green, 0.22), {theme.ink, 1.2});
        if (std::ranges::any_of(rows_, &Row::isAncilla))
            keys.addLine(QStringLiteral("work qubits"), {theme.muted, 1, Qt::DashLine});
        return keys;
    }

    GateScene scene_;
    const gates::Program& program_;
    const gates::Block& block_;
    bool hasCalls_;
    double pitch_;
    /// The page shows the ops from `first_` up to, but without, `end_`.
    int first_ = 0, end_ = 0;
    std::vector<Row> rows_;
    QSizeF size_;
};

} // namespace

std::unique_ptr<Figure> makeGateFigure(GateScene scene, QSizeF room) {
    return std::make_unique<GateFigure>(std::move(scene), room);
}

} // namespace quarbor
