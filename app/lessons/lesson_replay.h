#pragma once

#include "figures/replay_page.h"
#include "lessons/lesson_player.h"

namespace quarbor {

/// Plays a lesson through on a workbench of its own, and keeps it as a web page: each page, and for a question also the
/// steps from there to its answer.
class LessonReplay final : public QObject {
    Q_OBJECT

public:
    /// The replay starts when control returns to the event loop.
    explicit LessonReplay(const Lesson& lesson, QObject* parent = nullptr);

    /// Empty if all went well.
    const QString& problem() const { return player_.problem(); }
    QByteArray html() const { return page_.html(); }

signals:
    void pageReached(int page);
    void done();

private:
    /// A step between a question and its answer.
    struct Stop {
        Position position;
        QString label;
        /// A step that removes a value or decides something is the last to be left out.
        bool isImportant = false;
    };
    /// What was on show when the question was asked.
    struct Asking {
        Position position;
        SearchOptions options;
        WalkSettings walk;
        const Track* track = nullptr;
        QStringList panes;
        std::string modelName;
    };

    void runNextTask();
    void readPage();
    void readAnswer();
    void finishPage();
    /// These fill `stops_`, some of them through further tasks.
    void findStops();
    void addStopsOfNode(Position end);
    void drawStops();
    void goTo(Position position);
    /// The figures and the sentence that these panes show now. Given a question, it adds their spots to it.
    ReplayPage::View view(const QStringList& panes, ReplayPage::Question* question = nullptr);

    Workbench bench_;
    LessonPlayer player_;
    ReplayPage page_;
    QStringList panes_;
    ReplayPage::Slide slide_;
    ReplayPage::Question question_;
    ReplayPage::View answerView_;
    Asking asking_;
    std::vector<Stop> stops_;
    /// The number of steps from the question to its answer, those that are no stop included.
    int stepCount_ = 0;
    /// A task runs only when the workbench has finished the one before.
    std::deque<std::function<void()>> tasks_;
    QTimer pollTimer_;
};

} // namespace quarbor
