#pragma once

#include "lessons/lesson_view.h"
#include "lessons/subject.h"

// A lesson is a list of pages. Each page names a model, its options, the panes to show, and the way to the step that
// the page is about. A page that was made in the window holds that step as a view (lesson_view.h), and one that was
// written by hand lists the moves that lead there. LessonPlayer sets the page up on a Workbench, just as a user could.
//
// A page may ask the student to predict something. Unless the question is multiple choice, the file holds no answer:
// the player goes on to where the answer shows, and predictions.h reads it from the engine. So a lesson stays right
// when the engine changes.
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
        /// Only lessons of versions 1 and 2 have it; see released_moves.h.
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

/// What a lesson's file calls each move, in the order of Move::Kind.
inline const std::vector<std::string_view> moveWords{
    "step", "back", "iteration", "constraint", "node", "solution", "hall-set", "grover-search", "error", "find",
    "to",   "all",  "end",       "parting",    "set",  "show",     "run"};

/// Asks the student for a prediction. Unless it has its own choices, the answer is read from the engine after the moves
/// in `then`.
struct Question {
    static constexpr int mostChoices = 6;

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
    /// If it is set, the answer is shown at this view, with these controls, and the moves in `then` start from there.
    std::shared_ptr<const LessonView> view = {};
    Controls controls = {};
    /// For a question about a removed value: the name of the one variable whose values may be chosen, if there is one.
    QString variable = {};
};

struct LessonPage {
    /// The text, and a question's prompt, choices and remark, have the marks that paint/lesson_text.h describes.
    QString title, text;
    Setup setup;
    WalkSettings walk;
    /// Columns of panes, by name.
    QList<QStringList> panes;
    QList<int> widths;
    /// The moves that set the page up, counted from its view or else from the very start of the search.
    std::vector<Move> moves;
    std::optional<Question> question;
    /// Null for a page that starts at the root.
    std::shared_ptr<const LessonView> view = {};
    /// How the controls stand before the page's moves.
    Controls controls = {};
    /// Set if the panes are those of a view, which also knows their heights.
    std::optional<Layout> layout = std::nullopt;
    /// If the model is an example: its title, and the page's options as they were written.
    QString example = {}, options = {};

    /// The page's view, or the start of its search, under the page's options.
    SavedRun run() const;
    /// Takes the model, the options and the place from the view. The moves and the panes stay as they are.
    void setView(std::shared_ptr<const LessonView> chosen);
    void setLayout(const Layout& chosen);
    /// Throws InputError if the page names a pane that does not exist.
    Layout shownLayout() const { return layout ? *layout : Layout::ofColumns(panes, widths); }
    /// The names of the page's panes, and of those that its answer's view adds.
    QStringList allPanes() const;
    /// Takes these panes out of the page and out of its answer's view. Throws InputError if the page would have none.
    void dropPanes(const QStringList& dropped);
};

/// docs/writing-lessons.md describes the file.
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
    /// The file that it was read from, as an absolute path or a Qt resource. It is empty if there is none yet.
    std::string path = {};
    /// Its file is of an earlier version.
    bool isOld = false;
    /// It is the lesson in the editor, which the lecturer is trying out.
    bool isPreview = false;
};

/// The recovery copy of the editor's lesson is a draft. It may have no page yet, or a question that lacks its choices.
enum class LessonStage : std::uint8_t { Finished, Draft };

/// Throws InputError, which names the file. The path may be a Qt resource.
Lesson readLesson(const std::string& path, LessonStage stage = LessonStage::Finished);

/// Throws InputError if a page is unfinished, and names that page.
void checkLesson(const Lesson& lesson);
/// The lesson as a file of the newest version, which needs no other file. Throws InputError.
std::string writeLesson(const Lesson& lesson, LessonStage stage = LessonStage::Finished);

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

/// The lesson that follows another in one course.
struct NextLesson {
    QString course;
    BundledLesson lesson;
};

/// One for each course in which a lesson follows the one at that path.
std::vector<NextLesson> lessonsAfter(const std::string& path);

} // namespace quarbor
