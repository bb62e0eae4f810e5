#include "paint/spoken_labels.h"

#include "paint/counting_surface.h"

namespace quarbor {
namespace {

bool isLegend(const Part& part) {
    return part.role != nullptr && std::string_view(part.role) == "legend";
}

class SmallestTextFinder final : public CountingSurface {
public:
    using CountingSurface::CountingSurface;

    int size() const { return size_; }
    void text(QPointF /*anchor*/, const QString& /*content*/, const TextStyle& style) override {
        if (!isLegend(part()) && (size_ == 0 || style.size < size_))
            size_ = style.size;
    }

private:
    int size_ = 0;
};

class LabelFinder final : public CountingSurface {
public:
    LabelFinder(const Theme& colours, const QRectF& area, const QString& sentence, const QList<QRectF>& areas)
        : CountingSurface(colours, area), sentence_(sentence), areas_(areas) {
        for (const QRectF& each : areas)
            found_.all |= each;
        found_.first = areas.value(0);
    }

    /// If only numbers matched, nothing is returned: a number in a sentence is usually a count and not a label.
    SpokenLabels found() const { return !areas_.isEmpty() || bestRank_.first ? found_ : SpokenLabels(); }

    void text(QPointF anchor, const QString& content, const TextStyle& style) override {
        // A number is a name only on a vertex or a node. Elsewhere it is a tick of an axis, or a count.
        const bool isName =
            !content.isEmpty() && (!content.front().isDigit() || part().from.letter != 0 || content.back().isLetter());
        const qsizetype place =
            areas_.isEmpty() && isName && !isLegend(part()) ? placeInSentence(sentence_, content) : -1;
        if (place < 0 && std::ranges::none_of(areas_, [&](const QRectF& area) { return area.contains(anchor); }))
            return;
        found_.leastSize = found_.leastSize == 0 ? style.size : std::min(found_.leastSize, style.size);
        if (place < 0)
            return;
        const QRectF box = textBox(anchor, content, style).adjusted(-8, -8, 8, 8) & visible();
        found_.all |= box;
        // Prefer a name to a number, which may be a count. Then prefer what comes later in the sentence, since
        // that is usually its conclusion.
        if (const std::pair rank(!content.front().isDigit(), place); rank > bestRank_) {
            bestRank_ = rank;
            found_.first = box;
        }
    }

private:
    const QString& sentence_;
    const QList<QRectF>& areas_;
    SpokenLabels found_;
    std::pair<bool, qsizetype> bestRank_{false, -1};
};

} // namespace

qsizetype placeInSentence(const QString& sentence, const QString& name) {
    const auto isWordCharacter = [&](qsizetype at) {
        return at >= 0 && at < sentence.size() && sentence[at].isLetterOrNumber();
    };
    for (qsizetype at = name.isEmpty() ? -1 : sentence.lastIndexOf(name); at >= 0;
         at = at == 0 ? -1 : sentence.lastIndexOf(name, at - 1))
        if (!isWordCharacter(at - 1) && !isWordCharacter(at + name.size()))
            return at;
    return -1;
}

SpokenLabels labelsInSentence(const Figure& figure, const QString& sentence, const QList<QRectF>& areas) {
    QRectF searched = areas.isEmpty() ? QRectF({}, figure.size()) : QRectF();
    for (const QRectF& each : areas)
        searched |= each;
    const Theme theme = Theme::light();
    // The visible area starts at the origin. Otherwise a board would think it is scrolled, and move its headers.
    LabelFinder finder(theme, {QPointF(), searched.bottomRight()}, sentence, areas);
    figure.paint(finder, {});
    return finder.found();
}

int leastTextSizeIn(const Figure& figure) {
    const Theme theme = Theme::light();
    // A huge figure repeats itself, so its top left corner is enough.
    SmallestTextFinder finder(theme, {{}, figure.size().boundedTo({1000, 1000})});
    figure.paint(finder, {});
    return finder.size();
}

} // namespace quarbor
