#pragma once

#include "lessons/lesson_draft.h"
#include "storage/recovery_copy.h"
#include "workbench/workbench.h"

#include <QWidget>

namespace quarbor {

/// Saves the lesson that is in the editor, and asks before it would be lost. A function that takes `then` calls it only
/// if all went well and the user did not cancel.
class LessonSaving final : public QObject {
public:
    using Then = std::function<void()>;

    LessonSaving(QWidget& window, Workbench& bench, LessonDraft& draft)
        : window_(window), bench_(bench), draft_(draft) {}

    /// Notes the file of the lesson that the editor has just opened.
    void noteOpened(const Lesson& lesson);
    void noteRestored(const LessonOrigin& origin) { origin_ = origin; }
    const LessonOrigin& origin() const { return origin_; }

    void save(const Then& then = {});
    void saveAs(const Then& then = {});
    void confirmLeaving(const Then& then);

private:
    void write(const QString& path, const Then& then);
    /// Runs the action, and tells the user if it throws InputError. Returns whether it succeeded.
    bool attempt(const std::function<void()>& action);

    QWidget& window_;
    Workbench& bench_;
    LessonDraft& draft_;
    LessonOrigin origin_;
};

} // namespace quarbor
