#include "constraints/counting_figure.h"
#include "constraints/operands.h"
#include "constraints/tables/layered_graph.h"

#include <QLineF>
#include <map>
#include <ranges>
#include <set>

namespace quarbor {
namespace {

/// The automaton unrolled: a column of states between each two entries, and each entry's symbols under its arcs.
class AutomatonFigure final : public CountingFigure {
public:
    AutomatonFigure(Scene scene, const Regular& rule)
        : CountingFigure(std::move(scene)), rule_(rule), length_(countOf(rule.entries)),
          graph_(*rule.automaton, length_), first_(windowStart(length_, mostLayers, focus())),
          end_(std::min(length_, first_ + mostLayers)) {
        const std::vector<std::uint8_t> isLive = liveArcs(now());
        const std::vector<std::uint8_t> wasLive = liveArcs(earlier());
        title_ = qtText(fmt::format("{} of {} still on an accepted word", groupedText(std::ranges::count(isLive, 1)),
                                    countText(graph_.arcCount(), "arc")));
        collectArcs(isLive, wasLive);
        chooseStates();
        labelArcs();
        double bottom = statesBottom();
        for (int layer = first_; layer < end_; ++layer)
            bottom = std::max(bottom, addSymbols(layer));
        finishLayout({xOf(end_) + margin, bottom});
    }

private:
    static constexpr int mostLayers = 6;
    static constexpr int mostStates = 8;
    static constexpr int mostSymbols = 12;
    static constexpr double margin = 20;
    static constexpr double radius = 13;
    static constexpr double stateSpacing = 46;

    /// Arcs are painted in this order. `Current` is an arc whose value this very step removes.
    enum class ArcStatus : std::uint8_t { Dead, JustRemoved, Live, Current };
    struct ShownArc {
        int layer, from, to;
        ArcStatus status;
        QString text;
        /// How far along the arc its text lies, if there is room for it.
        std::optional<double> textAt = std::nullopt;
    };

    /// The layer to keep in view: that of the entry which the step is about, or else the first that is not fixed.
    int focus() const {
        const auto open = std::ranges::find_if(
            rule_.entries, [&](const Operand& entry) { return !OperandView{earlier()}.isFixed(entry); });
        const int entry = entryInFocus(rule_.entries);
        return entry != none ? entry : static_cast<int>(open - rule_.entries.begin());
    }

    Value baseOf(int block) const { return rule_.automaton->firstSymbol + (Value{block} * wordBits); }
    /// The symbols of the arc that the entry of its layer still has.
    Word symbolsOf(const Domains& domains, int layer, const LayeredGraph::Transition& arc) const {
        const auto [symbols, block] = graph_.labels()[arc.label];
        return symbols & OperandView{domains}.bitsFrom(rule_.entries[layer], baseOf(block));
    }

    /// An arc is live if it lies on a path from the start to an accepting state that uses only values of the domains. A
    /// pass forwards keeps the arcs that can be reached, and a pass backwards keeps those of them that lead to the end.
    /// Each state is stamped with the layer at which it was reached, so the arrays need no clearing between layers.
    std::vector<std::uint8_t> liveArcs(const Domains& domains) const {
        std::vector<std::uint8_t> isLive(graph_.arcCount(), 0);
        std::vector<int> reachedHere(rule_.automaton->stateCount + 1, 0);
        std::vector<int> reachedNext(reachedHere.size(), none);
        for (int layer = 0; layer < length_; ++layer, reachedHere.swap(reachedNext)) {
            for (int number = graph_.firstArc(layer); const LayeredGraph::Transition& arc : graph_.layer(layer)) {
                isLive[number] = reachedHere[arc.from] == layer && symbolsOf(domains, layer, arc) != 0 ? 1 : 0;
                if (isLive[number] != 0)
                    reachedNext[arc.to] = layer + 1;
                ++number;
            }
        }
        std::ranges::fill(reachedHere, length_);
        std::ranges::fill(reachedNext, none);
        for (int layer = length_ - 1; layer >= 0; --layer, reachedHere.swap(reachedNext)) {
            for (int number = graph_.firstArc(layer); const LayeredGraph::Transition& arc : graph_.layer(layer)) {
                isLive[number] &= reachedHere[arc.to] == layer + 1 ? 1 : 0;
                if (isLive[number] != 0)
                    reachedNext[arc.from] = layer;
                ++number;
            }
        }
        return isLive;
    }

    void collectArcs(const std::vector<std::uint8_t>& isLive, const std::vector<std::uint8_t>& wasLive) {
        for (int layer = first_; layer < end_; ++layer) {
            const Operand& entry = rule_.entries[layer];
            for (int number = graph_.firstArc(layer); const LayeredGraph::Transition& arc : graph_.layer(layer)) {
                const auto [symbols, block] = graph_.labels()[arc.label];
                ArcStatus status = isLive[number] != 0 ? ArcStatus::Live : ArcStatus::Dead;
                if (status == ArcStatus::Dead &&
                    (wasLive[number] != 0 || symbolsOf(earlier(), layer, arc) != symbolsOf(now(), layer, arc)))
                    status = ArcStatus::JustRemoved;
                std::vector<Value> values;
                forEachBit(status == ArcStatus::Live ? symbolsOf(now(), layer, arc) : symbols,
                           [&, base = baseOf(block)](int bit) { values.push_back(base + bit); });
                if (status != ArcStatus::Live &&
                    std::ranges::any_of(values, [&](Value value) { return isRemovedNow(entry.variable, value); }))
                    status = ArcStatus::Current;
                arcs_.push_back({layer, arc.from, arc.to, status, symbolsText(values)});
                ++number;
            }
        }
        std::ranges::stable_sort(arcs_, {}, &ShownArc::status);
    }

    QString symbolsText(const std::vector<Value>& values) const {
        QStringList texts;
        for (const Value value : std::span(values).first(std::min(countOf(values), 3)))
            texts.append(qtText(entryValueText(*scene_.model, rule_.entries, value)));
        return elided(texts.join(u',') + (values.size() > 3 ? QStringLiteral("…") : QString()), 48, arcTextSize);
    }

    /// Chooses the states and arcs to draw, and a row for each state. If a column has too many states, arcs with a
    /// later ArcStatus keep theirs first.
    void chooseStates() {
        statesByColumn_.resize(end_ - first_ + 1);
        const auto hasRoom = [&](int column, int state) {
            return statesByColumn_[column - first_].contains(state) ||
                   countOf(statesByColumn_[column - first_]) < mostStates;
        };
        std::vector<ShownArc> shown;
        std::set<int> states;
        for (ShownArc& arc : std::views::reverse(arcs_)) {
            if (!hasRoom(arc.layer, arc.from) || !hasRoom(arc.layer + 1, arc.to))
                continue;
            statesByColumn_[arc.layer - first_][arc.from].isLive |= arc.status == ArcStatus::Live;
            statesByColumn_[arc.layer + 1 - first_][arc.to].isLive |= arc.status == ArcStatus::Live;
            states.insert({arc.from, arc.to});
            shown.push_back(arc);
        }
        QStringList notes;
        if (end_ - first_ < length_)
            notes.append(QStringLiteral("places %1 to %2 of %3").arg(first_ + 1).arg(end_).arg(length_));
        if (shown.size() < arcs_.size())
            notes.append(QStringLiteral("%1 of the %2 arcs there").arg(shown.size()).arg(arcs_.size()));
        note_ = notes.isEmpty() ? QString() : QStringLiteral("Showing ") + notes.join(QStringLiteral(", and "));
        arcs_.assign(shown.rbegin(), shown.rend());
        // If all the states fit, each has the same row in every column, so that it is easy to follow.
        for (std::map<int, State>& column : statesByColumn_) {
            for (int row = 0; auto& [state, place] : column) {
                place.row = countOf(states) <= mostStates
                                ? static_cast<int>(std::distance(states.begin(), states.find(state)))
                                : row++;
                rowCount_ = std::max(rowCount_, place.row + 1);
            }
        }
        if (const std::optional<QSizeF> room = scene_.room)
            layerWidth_ = std::clamp((room->width() - (2 * margin)) / std::max(1, end_ - first_), 56.0, layerWidth_);
        for (int layer = first_; layer < end_; ++layer)
            layerWidth_ = std::max(layerWidth_, widthOf(nameChip(rule_.entries[layer])) + 10);
    }

    /// Places each arc's text, beginning with the arcs that are painted on top. A text that would cover another is left
    /// out.
    void labelArcs() {
        std::vector<QRectF> taken;
        for (ShownArc& arc : std::views::reverse(arcs_)) {
            for (const double share : {0.5, 0.32, 0.68}) {
                const QRectF box = textBox(arc, share);
                if (std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); })) {
                    arc.textAt = share;
                    taken.push_back(box);
                    break;
                }
            }
        }
    }

    /// Adds chips for the entry's name above its layer and for its values below. Returns their bottom edge.
    double addSymbols(int layer) {
        const Operand& entry = rule_.entries[layer];
        const double left = xOf(layer) + 5;
        const double room = layerWidth_ - 10;
        chips_.push_back(nameChip(entry));
        chips_.back().box = rectAround({left + (room / 2), top + (chipHeight / 2)}, widthOf(chips_.back()), chipHeight);
        const OperandView view{earlier()};
        std::vector<Chip> symbols;
        if (view.size(entry) > mostSymbols)
            symbols.push_back(
                {{}, elided(domainText(entry), room - 14, labelSize), Chip::Look::Possible, {entry.variable}});
        else
            for (const Value value :
                 entry.variable == none ? std::vector{entry.constant} : earlier().values(entry.variable))
                symbols.push_back(valueChip(entry, value,
                                            elided(qtText(entryValueText(*scene_.model, rule_.entries, value)),
                                                   room - 14, labelSize, QFont::DemiBold)));
        double width = 0;
        for (const Chip& chip : symbols)
            width = std::max(width, textWidth(chip.text, labelSize, QFont::DemiBold) + 14);
        const int chipsPerRow = std::clamp(static_cast<int>(room / width), 1, std::max(1, countOf(symbols)));
        double bottom = statesBottom();
        for (int place = 0; Chip & chip : symbols) {
            const auto [row, column] = std::div(place++, chipsPerRow);
            chip.box = {left + ((room - (chipsPerRow * width)) / 2) + (column * width),
                        statesBottom() + (row * chipHeight), width, chipHeight};
            bottom = chip.box.bottom();
            chips_.push_back(chip);
        }
        return bottom;
    }

    double xOf(int column) const { return indent_ + margin + ((column - first_) * layerWidth_); }
    double statesBottom() const { return top + chipHeight + (rowCount_ * stateSpacing); }
    QPointF centreOf(int column, int state) const {
        return {xOf(column),
                top + chipHeight + ((statesByColumn_[column - first_].at(state).row + 0.5) * stateSpacing)};
    }
    QLineF lineOf(const ShownArc& arc) const {
        return {centreOf(arc.layer, arc.from), centreOf(arc.layer + 1, arc.to)};
    }
    QRectF textBox(const ShownArc& arc, double share) const {
        return rectAround(lineOf(arc).pointAt(share), textWidth(arc.text, arcTextSize) + 4, 14);
    }

    static Stroke strokeOf(const Theme& theme, ArcStatus status) {
        return std::array<Stroke, 4>{{{theme.faint, 1, Qt::DotLine},
                                      {theme.vermilion, 1.4, Qt::DashLine},
                                      {theme.blue, 1.8},
                                      {theme.vermilion, 2.8, Qt::DashLine}}}[static_cast<std::size_t>(status)];
    }

    void paintBody(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        for (const ShownArc& arc : arcs_)
            surface.line(lineOf(arc).p1(), lineOf(arc).p2(), strokeOf(theme, arc.status));
        for (const ShownArc& arc : arcs_) {
            if (!arc.textAt)
                continue;
            const QRectF box = textBox(arc, *arc.textAt);
            surface.box(box, theme.paper, {}, 4);
            surface.text(box.center(), arc.text,
                         {arcTextSize, arc.status == ArcStatus::Dead
                                           ? theme.muted
                                           : theme.readable(strokeOf(theme, arc.status).colour)});
        }
        for (int column = first_; column <= end_; ++column) {
            for (const auto& [state, place] : statesByColumn_[column - first_]) {
                const Stroke outline = place.isLive ? Stroke{theme.ink, 1.4} : Stroke{theme.faint, 1, Qt::DotLine};
                if (column == length_)
                    surface.circle(centreOf(column, state), radius + 3, theme.paper, outline);
                surface.circle(centreOf(column, state), radius, theme.paper, outline);
                surface.text(centreOf(column, state), elided(QString::number(state), 2 * (radius + 3), arcTextSize),
                             {arcTextSize, place.isLive ? theme.ink : theme.muted});
            }
        }
    }

    void addKeys(Legend& legend, const Theme& theme) const override {
        legend.addLine(QStringLiteral("on an accepted word"), strokeOf(theme, ArcStatus::Live));
        legend.addLine(QStringLiteral("on none"), strokeOf(theme, ArcStatus::Dead));
        legend.addLine(QStringLiteral("just removed"), strokeOf(theme, ArcStatus::JustRemoved));
    }

    struct State {
        int row = 0;
        bool isLive = false;
    };
    static constexpr int arcTextSize = 12;

    const Regular& rule_;
    int length_;
    LayeredGraph graph_;
    /// The figure shows the layers from `first_` up to, but without, `end_`.
    int first_, end_;
    std::vector<ShownArc> arcs_;
    std::vector<std::map<int, State>> statesByColumn_;
    int rowCount_ = 0;
    double layerWidth_ = 80;
};

} // namespace

std::unique_ptr<Figure> makeAutomatonFigure(const Scene& scene, const Regular& rule) {
    return std::make_unique<AutomatonFigure>(scene, rule);
}

} // namespace quarbor
