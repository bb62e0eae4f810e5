#pragma once

#include "paint/figure.h"
#include "session/session.h"

#include <array>
#include <set>

namespace quarbor {

enum class Difficulty : std::uint8_t { Easy, Medium, Hard };

/// What the command line calls each level, in the order of Difficulty.
inline const std::vector<std::string_view> difficultyWords{"easy", "medium", "hard"};

/// Picks the one of three things that goes with the level.
template <class Thing>
Thing byLevel(Difficulty level, Thing easy, Thing medium, Thing hard) {
    return std::array{easy, medium, hard}[static_cast<std::size_t>(level)];
}

struct Marking {
    enum class Result : std::uint8_t { Right, Wrong, NotUnderstood };

    Result result = Result::Right;
    /// What to tell the student.
    QString text;
};

/// One question of an exercise, with the answer that the engine found.
struct ExercisePart {
    enum class Kind : std::uint8_t { Number, Chance, Items, Removals };

    QString prompt;
    Kind kind = Kind::Number;
    /// The answer to a Number or a Chance. A chance is in per cent.
    double number = 0;
    /// The answer to Items or Removals, in the form that typedItems() or typedRemovals() returns.
    std::set<QString> items = {};

    QString answer() const;
    /// An example of how to type an answer of this kind.
    QString example() const;
    Marking mark(const QString& typed) const;
};

struct Exercise {
    /// The paragraphs that set the problem.
    QStringList statement;
    std::vector<ExercisePart> parts;
    QStringList working = {};
    /// The figures for the exercise and for its worked key. Either may be null.
    std::shared_ptr<const Figure> figure = {}, keyFigure = {};
    /// The search that the student can step through in the window. Its model is null if there is none.
    Setup setup = {};
    /// The height that a sheet leaves free for working or drawing, in 96ths of an inch.
    double workingRoom = 0;
};

struct ExerciseTopic {
    std::string_view word;
    QString title;
    /// Makes a random exercise. Returns nothing if the instance turns out too easy or too long for the level, and is
    /// then called again.
    std::optional<Exercise> (*draw)(Random& random, Difficulty level);
};

/// All topics. The last, "mixed", has no `draw`, and takes exercises from the others in turn.
const std::vector<ExerciseTopic>& exerciseTopics();

inline constexpr int mostExercises = 40;

/// Makes `count` different exercises. The same seed gives the same ones on every machine.
std::vector<Exercise> makeExercises(const ExerciseTopic& topic, int count, std::uint64_t seed,
                                    Difficulty level = Difficulty::Medium);

struct SheetRequest {
    static constexpr int mostSheets = 200;
    static constexpr int longestTitle = 150;

    const ExerciseTopic& topic;
    int count = 4;
    /// Each further sheet has the next seed, and starts a page.
    std::uint64_t seed = 1;
    int sheets = 1;
    Difficulty level = Difficulty::Medium;
    /// If it is empty, the topic's title stands in its place.
    QString title = {};
};

/// An A4 PDF of the sheets, or of their worked keys.
QByteArray exerciseSheets(const SheetRequest& request, bool asKey);

} // namespace quarbor
