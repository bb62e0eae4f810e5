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

} // namespace

QString ExercisePart::answer() const {
    if (kind == Kind::Number || kind == Kind::Chance)
        return QString::number(qRound(number)) + (kind == Kind::Chance ? "%" : "");
    return itemsText(items);
}

QString ExercisePart::example() const {
    if (kind == Kind::Items)
        return items.begin()->front().isDigit() ? QObject::tr("such as 0, 3, 5-8") : QObject::tr("such as a, b");
    return std::array{QObject::tr("a number"), QObject::tr("such as 50% or 0.5"), QString(),
                      QObject::tr("such as a1, b4")}[static_cast<std::size_t>(kind)];
}

QString ExercisePart::whyWrong(const QString& typed) const {
    if (kind == Kind::Number || kind == Kind::Chance) {
        const std::optional<double> given = kind == Kind::Chance ? typedChance(typed) : typedNumber(typed);
        if (!given)
            return QObject::tr("That holds no number.");
        if (std::abs(*given - number) <= (kind == Kind::Chance ? 1.5 : 0))
            return {};
        return *given > number ? QObject::tr("That is too high.") : QObject::tr("That is too low.");
    }
    const std::set<QString> given = kind == Kind::Items ? typedItems(typed) : typedRemovals(typed);
    std::set<QString> wrong;
    std::ranges::set_difference(given, items, std::inserter(wrong, wrong.end()));
    const auto missing = std::ssize(items) - std::ssize(given) + std::ssize(wrong);
    QStringList faults;
    if (!wrong.empty())
        faults << (kind == Kind::Removals ? QObject::tr("Nothing shows that %1.") : QObject::tr("Leave out %1."))
                      .arg(itemsText(wrong));
    if (missing > 0)
        faults << qtText(countText(missing, "is", "are") + " missing.");
    return faults.join(u' ');
}

std::vector<Exercise> makeExercises(const ExerciseTopic& topic, int count, std::uint64_t seed) {
    Random random(seed);
    std::vector<Exercise> exercises;
    std::set<QStringList> known;
    while (countOf(exercises) < count) {
        const ExerciseTopic& own =
            topic.draw != nullptr ? topic : exerciseTopics()[exercises.size() % (exerciseTopics().size() - 1)];
        std::optional<Exercise> drawn = own.draw(random);
        if (!drawn)
            continue;
        const bool isNew = known.insert(drawn->statement + drawn->working).second;
        if (isNew)
            exercises.push_back(std::move(*drawn));
    }
    return exercises;
}

} // namespace quarbor
