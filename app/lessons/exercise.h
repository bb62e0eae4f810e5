#pragma once

#include "paint/figure.h"
#include "session/session.h"

#include <set>

namespace quarbor {

/// One thing to answer. The engine supplied the answer.
struct ExercisePart {
    enum class Kind : std::uint8_t { Number, Chance, Items, Removals };

    QString prompt;
    Kind kind = Kind::Number;
    /// A chance is in per cent.
    double number = 0;
    /// As typed_answers.h gives them.
    std::set<QString> items = {};

    QString answer() const;
    /// How to type one.
    QString example() const;
    /// Empty if it is right.
    QString whyWrong(const QString& typed) const;
};

struct Exercise {
    /// Paragraphs.
    QStringList statement;
    std::vector<ExercisePart> parts;
    QStringList working = {};
    /// Either may be null.
    std::shared_ptr<const Figure> figure = {}, keyFigure = {};
    /// To step through in the window. Its model may be null.
    Setup setup = {};
};

struct ExerciseTopic {
    std::string_view word;
    QString title;
    /// Nothing if the instance that it drew is trivial or long.
    std::optional<Exercise> (*draw)(Random& random);
};

/// The last, "mixed", takes the others in turn, and has no `draw`.
const std::vector<ExerciseTopic>& exerciseTopics();

inline constexpr int mostExercises = 40;

/// The same seed gives the same ones on every machine, and no two of them are alike.
std::vector<Exercise> makeExercises(const ExerciseTopic& topic, int count, std::uint64_t seed);

struct SheetRequest {
    static constexpr int mostSheets = 200;

    const ExerciseTopic& topic;
    int count = 4;
    /// Each further sheet has the next seed, and starts a page.
    std::uint64_t seed = 1;
    int sheets = 1;
};

/// An A4 PDF of the sheets, or of their worked keys.
QByteArray exerciseSheets(const SheetRequest& request, bool asKey);

} // namespace quarbor
