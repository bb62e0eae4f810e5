#pragma once

#include "lessons/lesson_player.h"

namespace quarbor {

/// Plays one page through to its answer on a workbench of its own, so that the window stays as it is. Deleting it stops
/// it, and it deletes itself once it is done.
class Rehearsal final : public QObject {
public:
    using Done = std::function<void(const Rehearsal&)>;

    Rehearsal(const LessonPage& page, QObject* parent, Done done);

    const LessonPlayer& player() const { return player_; }
    /// The panes that the page staged last.
    const Layout& panes() const { return panes_; }

private:
    void goOn();

    Workbench bench_;
    LessonPlayer player_;
    Layout panes_;
    Done done_;
    QTimer pollTimer_;
};

/// Makes a lesson of version 1 or 2 fit for saving. It plays each list of moves up to its last `find`, and puts the
/// view that this leads to in their place. A `find` that leads nowhere stays. Deleting `owner` stops the work.
void replaceFindsByViews(Lesson lesson, QObject* owner, const std::function<void(const Lesson&)>& then,
                         int firstPage = 0);

} // namespace quarbor
