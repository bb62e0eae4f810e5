#pragma once

#include "storage/saved_run.h"

namespace quarbor {

/// One thing that a page does to the window, as a user could.
struct Move {
    enum class Kind : std::uint8_t {
        Step,
        Back,
        Iteration,
        Constraint,
        Node,
        Solution,
        HallSet,
        GroverSearch,
        Error,
        Find,
        // These need not change the position.
        All,
        End,
        Parting,
        Set,
        Show,
        Run
    };

    Kind kind = Kind::Step;
    /// The text to find, the setting, or the panes.
    QString argument;
    /// As it was written, and where, for messages.
    QString source;
};

/// Something that the engine can tell once the moves of a question are made. predictions.h marks each.
enum class Subject : std::uint8_t {
    Removed,
    BranchVariable,
    NegativeNode,
    ChunkEnd,
    Outcome,
    Found,
    Cheaper,
    Nodes,
    Failures,
    Solutions,
    SecondNodes,
    Matching,
    GroverChance,
    ZeroChance,
    PhaseBits,
    Objective,
    ConflictSize,
    Qubits
};

/// A prediction. It holds no answer: the engine makes the moves, and looks.
struct Question {
    QString prompt;
    Subject subject = Subject::Removed;
    std::vector<Move> then;
    /// How far off a number may be.
    int within = 0;
    /// Said once it has been answered.
    QString remark;
};

struct LessonPage {
    QString title, text;
    Setup setup;
    WalkSettings walk;
    /// Columns of panes, by name.
    QList<QStringList> panes;
    QList<int> widths;
    /// From the very start of the search.
    std::vector<Move> moves;
    std::optional<Question> question;
};

/// docs/teaching.md describes the file.
struct Lesson {
    static constexpr int version = 2;
    static constexpr std::string_view ending = "lesson";
    static constexpr int mostPages = 200;
    static constexpr int mostMoves = 5000;

    QString title;
    std::vector<LessonPage> pages;
    /// The lesson's own file, and those of its models.
    std::vector<std::string> files = {};
};

/// Throws InputError, which names the file. The path may be a Qt resource.
Lesson readLesson(const std::string& path);

struct BundledLesson {
    QString title, path;
};

/// In the order of their file names.
const std::vector<BundledLesson>& bundledLessons();

/// A path through the bundled lessons.
struct Course {
    QString title;
    std::vector<BundledLesson> lessons;
};

const std::vector<Course>& courses();

} // namespace quarbor
