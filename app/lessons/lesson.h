#pragma once

#include "lessons/subject.h"
#include "storage/saved_run.h"

// A lesson is a list of pages. Each page names a model, its options, the panes to show, and the moves that lead from
// the start of the search to the step that the page is about. LessonPlayer makes those moves on a Workbench, just as a
// user could.
//
// A page may ask the student to predict something. The file holds no answer: the player makes the question's further
// moves, and predictions.h reads the answer from the engine. So a lesson stays right when the engine changes.
//
// Exercises (exercise.h) are separate from lessons. They are small random instances to solve on paper, and the engine
// supplies their answers too.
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
        To,
        // The moves above are mistakes if they leave the position unchanged. Those from here on need not change it.
        All,
        End,
        Parting,
        Set,
        Show,
        Run
    };

    Kind kind = Kind::Step;
    /// For Find the text to find, for To the kind of event and perhaps a name, for Set the assignment, and for Show
    /// and Run the names of panes.
    QString argument;
    /// The move as it is written in the file, for messages.
    QString source;
};

/// Asks the student for a prediction. Unless it has its own choices, the answer is read from the engine after the moves
/// in `then`.
struct Question {
    QString prompt;
    Subject subject = Subject::Removed;
    std::vector<Move> then;
    /// How far a predicted number may be from the answer and still count as right.
    int within = 0;
    /// Shown after the question has been answered.
    QString remark;
    /// For a multiple-choice question: the choices, and the place of the right one, from 0.
    QStringList choices = {};
    int rightChoice = 0;
};

struct LessonPage {
    /// The text, and a question's prompt, choices and remark, have the marks that paint/lesson_text.h describes.
    QString title, text;
    Setup setup;
    WalkSettings walk;
    /// Columns of panes, by name.
    QList<QStringList> panes;
    QList<int> widths;
    /// The moves that set the page up, counted from the very start of the search.
    std::vector<Move> moves;
    std::optional<Question> question;
};

/// docs/teaching.md describes the file.
struct Lesson {
    static constexpr int version = 3;
    static constexpr std::string_view ending = "lesson";
    static constexpr int mostPages = 200;
    static constexpr int mostMoves = 5000;

    QString title;
    std::vector<LessonPage> pages;
    /// The lesson's own file, and those of its models.
    std::vector<std::string> files = {};
    /// The main points, which are shown after the last page.
    QString summary = {};
};

/// Throws InputError, which names the file. The path may be a Qt resource.
Lesson readLesson(const std::string& path);

struct BundledLesson {
    QString title, path;
};

/// The lessons that are built into the program, in the order of their file names.
const std::vector<BundledLesson>& bundledLessons();

/// Some of the bundled lessons, in the order in which to take them.
struct Course {
    QString title;
    std::vector<BundledLesson> lessons;
};

const std::vector<Course>& courses();

} // namespace quarbor
