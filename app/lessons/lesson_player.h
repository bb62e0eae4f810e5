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

    explicit LessonPlayer(Workbench& bench);

    /// The guard is called before a page's model replaces the open one.
    void setGuard(Guard guard) { guard_ = std::move(guard); }

    void start(Lesson lesson);
    /// Leaves the page's model open, to go on with.
    void close();
    bool isOpen() const { return !lesson_.pages.empty(); }
    /// Whether the moves of a page or a question are still being made.
    bool isBusy() const { return taskTimer_.isActive(); }

    /// The functions from here to goOn() need an open lesson.
    const Lesson& lesson() const { return lesson_; }
    int pageNumber() const { return page_; }
    const LessonPage& page() const { return lesson_.pages[page_]; }
    void turnTo(int page);
    /// Shows the answer if a prediction is awaited, and otherwise turns to the next page.
    void goOn();

    bool awaitsPrediction() const {
        return isOpen() && page().question && !isBusy() && !verdict_ && problem_.isEmpty();
    }
    const std::vector<Candidate>& candidates() const { return candidates_; }
    /// Makes the question's moves and marks the prediction. Without a prediction, it just shows the answer.
    void predict(std::optional<Prediction> prediction);
    const std::optional<Prediction>& prediction() const { return prediction_; }
    const std::optional<Verdict>& verdict() const { return verdict_; }
    /// Why the page could not do what its file says. Empty if all went well.
    const QString& problem() const { return problem_; }

signals:
    void changed();
    /// These two are emitted just before and just after the page's model is opened.
    void pageOpening();
    void pageOpened();
    /// The page wants exactly these panes on show.
    void staged(const quarbor::Layout& layout);
    void closed();

private:
    /// Enough to tell whether the user has moved on since the page was set up.
    struct State {
        const Model* model = nullptr;
        SearchOptions options;
        WalkSettings walk;
        const Track* track = nullptr;
        Position position;
        bool operator==(const State&) const = default;
    };

    State state();
    void setHidesAnswer(bool hides);
    void openPage(int page);
    void queueSetUp();
    void queueAnswer(std::optional<Prediction> prediction);
    void stage(const QList<QStringList>& columns, const QList<int>& widths);
    void perform(const Move& move);
    void queue(const std::vector<Move>& moves);
    void runTasks();
    /// Takes a click in a drawing as the prediction, if it is on a candidate. Returns whether it was.
    bool predictByClick(const Target& target);

    Workbench& bench_;
    Guard guard_ = [](const std::function<void()>& goOn) { goOn(); };
    Lesson lesson_;
    int page_ = 0;
    /// The work still to do for this page. A task runs only when the workbench has finished the one before.
    std::deque<std::function<void()>> tasks_;
    QTimer taskTimer_;
    State stateWhenAsked_;
    std::vector<Candidate> candidates_;
    std::optional<Prediction> prediction_;
    std::optional<Verdict> verdict_;
    QString problem_;
};

} // namespace quarbor
