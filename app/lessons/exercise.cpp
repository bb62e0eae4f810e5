#include "lessons/exercise.h"

#include "authored/wording.h"
#include "lessons/typed_answers.h"

namespace quarbor {
namespace {

QString itemsText(const std::set<QString>& items) {
    QStringList sorted(items.begin(), items.end());
    std::ranges::sort(sorted, {}, [](const QString& item) { return std::pair(item.size(), item); });
    return sorted.isEmpty() ? QObject::tr("none") : sorted.join(", ").replace(u'=', u'≠');
}

Marking markNumber(const ExercisePart& part, const QString& typed) {
    using enum Marking::Result;
    const bool asksChance = part.kind == ExercisePart::Kind::Chance;
    const std::optional<double> given = asksChance ? typedChance(typed) : typedNumber(typed);
    if (!given)
        return {NotUnderstood, refusalOfNumber(asksChance)};
    if (std::abs(*given - part.number) <= (asksChance ? 1.5 : 0))
        return {Right, QObject::tr("✓ Right.")};
    return {Wrong, *given > part.number ? QObject::tr("✗ That is too high.") : QObject::tr("✗ That is too low.")};
}

Marking markList(const ExercisePart& part, const QString& typed) {
    using enum Marking::Result;
    const bool asksRemovals = part.kind == ExercisePart::Kind::Removals;
    const bool asksNodes = part.items.begin()->front().isDigit();
    const std::optional<std::set<QString>> given = asksRemovals ? typedRemovals(typed) : typedItems(typed);
    if (!given || std::ranges::any_of(*given, [&](const QString& item) { return item.front().isDigit() != asksNodes; }))
        return {NotUnderstood,
                QObject::tr("That was not understood, so it does not count. Type %1.").arg(part.example())};
    std::set<QString> wrong;
    std::ranges::set_difference(*given, part.items, std::inserter(wrong, wrong.end()));
    if (!wrong.empty())
        return {Wrong, (asksRemovals ? QObject::tr("✗ Not quite. Nothing shows that %1.")
                                     : QObject::tr("✗ Not quite. Leave out %1."))
                           .arg(itemsText(wrong))};
    const int missing = countOf(part.items) - countOf(*given);
    if (missing == 0)
        return {Right, QObject::tr("✓ Right.")};
    if (given->empty())
        return {Wrong, QObject::tr("✗ Not quite. There is at least one.")};
    const QString praise = given->size() == 1 ? QObject::tr("That one is right.") : QObject::tr("Those are right.");
    const QString rest = missing == 1
                             ? QObject::tr("There is one more %1.")
                                   .arg(asksRemovals ? QObject::tr("value to remove") : QObject::tr("to find"))
                             : QObject::tr("There are %1 more %2.")
                                   .arg(missing)
                                   .arg(asksRemovals ? QObject::tr("values to remove") : QObject::tr("to find"));
    return {Wrong, praise + u' ' + rest};
}

} // namespace

QString ExercisePart::answer() const {
    if (kind == Kind::Number || kind == Kind::Chance)
        return QString::number(qRound(number)) + (kind == Kind::Chance ? "%" : "");
    return itemsText(items);
}

QString ExercisePart::example() const {
    if (kind == Kind::Items)
        return items.begin()->front().isDigit() ? QObject::tr("node numbers, such as 0, 3, 5-8")
                                                : QObject::tr("names of variables, such as a, b");
    return std::array{
        QObject::tr("a number"), QObject::tr("a percentage"), QString(),
        QObject::tr("each variable with its value, such as a≠1, b≠4 or just a1, b4")}[static_cast<std::size_t>(kind)];
}

Marking ExercisePart::mark(const QString& typed) const {
    return kind == Kind::Number || kind == Kind::Chance ? markNumber(*this, typed) : markList(*this, typed);
}

std::vector<Exercise> makeExercises(const ExerciseTopic& topic, int count, std::uint64_t seed, Difficulty level) {
    // An easy topic has only so many instances. Once this many in a row are known, a repeat is better than no end.
    constexpr int mostRepeats = 100;
    Random random(seed);
    std::vector<Exercise> exercises;
    std::set<QStringList> known;
    for (int repeats = 0; countOf(exercises) < count;) {
        const ExerciseTopic& own =
            topic.draw != nullptr ? topic : exerciseTopics()[exercises.size() % (exerciseTopics().size() - 1)];
        std::optional<Exercise> drawn = own.draw(random, level);
        if (!drawn)
            continue;
        const bool isNew = known.insert(drawn->statement + drawn->working).second;
        repeats = isNew ? 0 : repeats + 1;
        if (isNew || repeats > mostRepeats)
            exercises.push_back(std::move(*drawn));
    }
    return exercises;
}

} // namespace quarbor
