#pragma once

#include "lessons/predictions.h"
#include "panes/layout.h"
#include "workbench/workbench.h"

#include <deque>

namespace quarbor {

/// Sets up each page of a lesson on the workbench, and has the engine mark its prediction.
class LessonPlayer final : public QObject {
    Q_OBJECT

public:
    /// Asks the user about unsaved edits, if there are any, and calls its argument unless the user cancels.
    using Guard = std::function<void(const std::function<void()>&)>;

    /// Enough to tell whether the user has moved on since a view was set up.
    struct State {
        const Model* model = nullptr;
        SearchOptions options;
        WalkSettings walk;
        const Track* track = nullptr;
        Position position;
        bool operator==(const State&) const = default;
    };

    explicit LessonPlayer(Workbench& bench);

    /// The guard is called before a page's model replaces the open one.
    void setGuard(Guard guard) { guard_ = std::move(guard); }

    const Workbench& bench() const { return bench_; }
    State state();

    /// Pages count from 0, and the summary comes after the last.
    void start(Lesson lesson, int page = 0);
    /// Sets up the page's view without opening a lesson, as the editor needs, and calls `then` once it is on show.
    void showView(const LessonPage& page, const std::function<void()>& then);
    /// Leaves the page's model open, to go on with.
    void close();
    bool isOpen() const { return !lesson_.pages.empty(); }
    /// Whether the moves of a page or a question are still being made.
    bool isBusy() const { return taskTimer_.isActive(); }

    /// The functions from here to goOn() need an open lesson.
    const Lesson& lesson() const { return lesson_; }
    /// At the summary, this is the number of pages, and page() is the last page, whose view stays on show.
    int pageNumber() const { return page_; }
    bool isAtSummary() const { return page_ == countOf(lesson_.pages); }
    const LessonPage& page() const { return lesson_.pages[isAtSummary() ? page_ - 1 : page_]; }
    /// Null if the page asks nothing, and at the summary.
    const Question* question() const;
    void turnTo(int page);
    /// Shows the answer if a prediction is awaited. Otherwise it turns to the next page, to the summary, or from there
    /// to the next lesson.
    void goOn();
    /// Whether the page's question is still being set up or marked. goOn() then waits, so that nobody skips it unseen.
    bool isWorkingOnQuestion() const;

    /// The lessons that follow this one, with that of the student's course first.
    std::vector<NextLesson> nextLessons() const;
    /// Has that lesson opened, and remembers its course, since a lesson may belong to several.
    void goOnTo(const NextLesson& next);

    bool awaitsPrediction() const { return question() != nullptr && !isBusy() && !verdict_ && problem_.isEmpty(); }
    const std::vector<Candidate>& candidates() const { return candidates_; }
    /// Makes the question's moves and marks the prediction. Without a prediction, it just shows the answer.
    void predict(std::optional<Prediction> prediction);
    const std::optional<Prediction>& prediction() const { return prediction_; }
    const std::optional<Verdict>& verdict() const { return verdict_; }
    /// Why the page could not do what its file says. Empty if all went well.
    const QString& problem() const { return problem_; }
    /// The mistake that problem() tells of, as a clause without the page's number.
    const QString& cause() const { return cause_; }

signals:
    void changed();
    /// These two are emitted just before and just after the page's model is opened.
    void pageOpening();
    void pageOpened();
    /// The page wants exactly these panes on show.
    void staged(const quarbor::Layout& layout);
    void closed();
    /// Asks the window to read the lesson at that path and start it.
    void lessonRequested(const QString& path);
    /// Asks the window to open this lesson in the editor.
    void editRequested();

private:
    void setHidesAnswer(bool hides);
    void forgetAnswer();
    void openPage(int number);
    void openRun(const SavedRun& run, const Controls& controls, const LessonView* view);
    void queueSetUp(const LessonPage& shown);
    void inspectDecisions();
    void queueAnswer(std::optional<Prediction> prediction);
    void stage(const Layout& layout);
    void perform(const Move& move);
    void queue(const std::vector<Move>& moves);
    void runTasks();
    /// Takes a click in a drawing as the prediction, if it is on a candidate. Returns whether it was.
    bool predictByClick(const Target& target);

    Workbench& bench_;
    Guard guard_ = [](const std::function<void()>& goOn) { goOn(); };
    Lesson lesson_;
    int page_ = 0;
    QString course_;
    /// The work still to do for this page. A task runs only when the workbench has finished the one before.
    std::deque<std::function<void()>> tasks_;
    QTimer taskTimer_;
    State stateWhenAsked_;
    std::vector<Candidate> candidates_;
    std::optional<Prediction> prediction_;
    std::optional<Verdict> verdict_;
    QString problem_, cause_;
};

} // namespace quarbor
