#pragma once

#include "boards/board.h"
#include "paint/legend.h"

// The pictures of the constraints that count values, or order a sequence of them.
namespace quarbor {

// These take a scene whose moment lies inside a run of the rule's filter.
std::unique_ptr<Figure> makeAutomatonFigure(const Scene& scene, const Regular& rule);
/// For `lex_less`, `lex_lesseq` and `value_precede`.
std::unique_ptr<Figure> makeVectorFigure(const Scene& scene, const Rule& rule);
/// For `count`, `global_cardinality` and `nvalue`.
std::unique_ptr<Figure> makeTallyFigure(const Scene& scene, const Rule& rule);
/// For `minimum` and `maximum`.
std::unique_ptr<Figure> makeExtremeFigure(const Scene& scene, const Rule& rule);

/// The base of these figures. Each has a title, a body with boxes that can be pointed at, a note on what is left out,
/// and a legend.
class CountingFigure : public Figure {
public:
    QSizeF size() const final;
    void paint(Surface& surface, const Highlight& highlight) const final;
    Target targetAt(QPointF point) const override;

protected:
    static constexpr double top = 30;
    static constexpr int labelSize = 13;
    static constexpr double chipHeight = 24;

    /// A small labelled box: a value of a variable, or the variable itself.
    struct Chip {
        enum class Look : std::uint8_t { Name, Possible, Taken, Removed };

        QRectF box;
        QString text;
        Look look = Look::Name;
        Target target = {};
        /// A chip that is in the step's reason gets an orange ring.
        bool isInReason = false;
    };

    explicit CountingFigure(Scene scene) : scene_(std::move(scene)) {}

    /// Paints whatever lies under the chips.
    virtual void paintBody(Surface& surface, const Highlight& highlight) const = 0;
    virtual void addKeys(Legend& legend, const Theme& theme) const = 0;

    /// Sets the figure's size, given the bottom right corner of the body. If the title or the note is wider than the
    /// body, the body is centred.
    void finishLayout(QPointF corner);
    const Domains& now() const { return scene_.moment->domains(); }
    const Domains& earlier() const { return scene_.moment->earlier(); }
    /// The current domains or, if the operand has just lost its last value, those from before the filter ran.
    const Domains& lastNonEmptyDomains(const Operand& operand) const;
    bool isInReason(VarId variable) const;
    bool isInReasonAsValue(Value value) const;
    bool isRemovedNow(VarId variable, Value value) const;
    /// The first entry that the step changes or, failing that, the first of its reason. None if there is neither.
    int entryInFocus(const std::vector<Operand>& entries) const;
    /// When only `shown` of `count` items fit, the first one to show so that `focus` is near the middle.
    static int windowStart(int count, int shown, int focus);

    QString nameOf(const Operand& operand) const;
    /// "3", "1 to 4", or the values if they are few.
    QString domainText(const Operand& operand) const;
    Chip nameChip(const Operand& operand) const;
    Chip valueChip(const Operand& operand, Value value, const QString& text) const;
    static double widthOf(const Chip& chip);
    static void addChipKeys(Legend& legend, const Theme& theme);

    Scene scene_;
    QString title_, note_;
    std::vector<Chip> chips_;
    /// How far the body has moved to the right. The chips have moved with it.
    double indent_ = 0;

private:
    Legend legend(const Theme& theme) const;
    static void paintChip(Surface& surface, const Highlight& highlight, const Chip& chip);

    double width_ = 0, bodyBottom_ = 0;
};

} // namespace quarbor
