#pragma once

#include "paint/figure.h"
#include "trace/moment.h"

namespace quarbor {

/// How much room a card takes. Narrow puts the values in more rows, and Summary only counts them.
/// Compact has one short line, which lists the values if they fit and otherwise sums them up.
enum class CardStyle : std::uint8_t { Wide, Narrow, Summary, Compact };

/// A variable of the network, drawn as its name above its values. Its size is the same at every step, and each value
/// keeps its place, so one that is gone can be clicked too.
class VariableCard {
public:
    struct State {
        bool isAssigned = false;
        /// The step checks a constraint on it, or revises an arc that it is in.
        bool isInStep = false;
    };

    /// The model must outlive it.
    VariableCard(const Model& model, VarId variable, CardStyle style);

    VarId variable() const { return variable_; }
    const QRectF& rect() const { return rect_; }
    void moveTo(QPointF centre) { rect_.moveCenter(centre); }
    std::optional<Value> valueAt(QPointF point) const;
    void paint(Surface& surface, const Moment& moment, State state, const Highlight& highlight) const;

    /// The card's shape without its text, which a legend uses too. `band` is the height of the name.
    static void paintFrame(Surface& surface, const QRectF& rect, State state, double band);

private:
    struct Slot {
        Value value = 0;
        QString text;
        /// Relative to the middle of the card's top.
        QRectF place;
    };

    /// Returns the size that the values take.
    QSizeF placeValues(double rowWidth);
    QSizeF placeCompactValues();
    QRectF areaOf(const Slot& slot) const { return slot.place.translated(rect_.center().x(), rect_.top()); }
    QString summaryOf(const Domains& domains) const;
    void paintValue(Surface& surface, const Moment& moment, const Slot& slot, const Highlight& highlight) const;

    const Model& model_;
    VarId variable_;
    bool isCompact_;
    double nameHeight_;
    int nameSize_;
    QString name_;
    /// It is empty if the values are summed up instead.
    std::vector<Slot> slots_;
    QRectF rect_;
};

/// Paints text that has a line through it, as for a value that has just been removed.
void paintStruckOut(Surface& surface, QPointF centre, const QString& text);

} // namespace quarbor
