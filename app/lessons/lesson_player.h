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
    /// Calls its argument unless the user would rather keep some edits.
    using Guard = std::function<void(const std::function<void()>&)>;

    explicit LessonPlayer(Workbench& bench);

    /// It is asked before a page takes the place of the open model.
    void setGuard(Guard guard) { guard_ = std::move(guard); }

    void start(Lesson lesson);
    /// Leaves the page's model open, to go on with.
    void close();
    bool isOpen() const { return !lesson_.pages.empty(); }
    /// Moves are being made.
    bool isBusy() const { return clock_.isActive(); }

    /// These need an open lesson.
    const Lesson& lesson() const { return lesson_; }
    int pageNumber() const { return page_; }
    const LessonPage& page() const { return lesson_.pages[page_]; }
    void turnTo(int page);
    /// A clicker's one button: it shows the answer if one is awaited, and else turns the page.
    void goOn();

    bool awaitsPrediction() const {
        return isOpen() && page().question && !isBusy() && !verdict_ && problem_.isEmpty();
    }
    const std::vector<Candidate>& candidates() const { return candidates_; }
    /// With nothing, it just shows the answer.
    void predict(std::optional<Prediction> prediction);
    const std::optional<Prediction>& prediction() const { return prediction_; }
    const std::optional<Verdict>& verdict() const { return verdict_; }
    /// Why the page could not do what its file says. Empty if all went well.
    const QString& problem() const { return problem_; }

signals:
    void changed();
    /// Before and after the page's model is opened.
    void pageOpening();
    void pageOpened();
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
    void hideAnswer(bool hides);
    void openPage(int page);
    void queueSetUp();
    void queueAnswer(std::optional<Prediction> prediction);
    void stage(const QList<QStringList>& columns, const QList<int>& widths);
    void perform(const Move& move);
    void queue(const std::vector<Move>& moves);
    void takeNextTask();
    bool pick(const Target& target);

    Workbench& bench_;
    Guard guard_ = [](const std::function<void()>& goOn) { goOn(); };
    Lesson lesson_;
    int page_ = 0;
    /// Each runs once the window is at rest.
    std::deque<std::function<void()>> tasks_;
    QTimer clock_;
    State asked_;
    std::vector<Candidate> candidates_;
    std::optional<Prediction> prediction_;
    std::optional<Verdict> verdict_;
    QString problem_;
};

} // namespace quarbor
