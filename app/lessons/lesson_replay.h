#pragma once

#include "figures/replay_page.h"
#include "lessons/lesson_player.h"

namespace quarbor {

/// Plays a lesson through on a workbench of its own, and keeps each page before and after its answer as a web page.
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
    void goOn();
    /// The figures and the sentence that the staged panes show now.
    ReplayPage::View view();
    ReplayPage::Question markedQuestion(const Question& question);

    Workbench bench_;
    LessonPlayer player_;
    ReplayPage page_;
    QStringList panes_;
    ReplayPage::View viewBeforeAnswer_;
    QTimer pollTimer_;
};

} // namespace quarbor
