#pragma once

#include "lessons/lesson_player.h"
#include "widgets/pill_bar.h"
#include "widgets/plain_text.h"
#include "window/lesson_saving.h"
#include "window/question_form.h"

#include <QLineEdit>
#include <QListWidget>
#include <QStackedWidget>

namespace quarbor {

class MainWindow;

/// The card in which a lecturer writes a lesson. It stands where a lesson's own card does, so the window stays live and
/// the panes have the room that a student will see them in. While a lesson plays it waits out of sight, with its draft.
class LessonEditor final : public QFrame {
public:
    using Then = std::function<void()>;

    explicit LessonEditor(MainWindow& window);

    /// Adds the commands that open the editor, and a submenu with those that need it to be open.
    void addCommandsTo(QMenu& menu);
    const LessonDraft& draft() const { return draft_; }
    /// Whether a lesson of an old version is still being converted.
    bool isBusy() const { return !conversion_.isNull(); }
    /// The draft's own file. It is empty if there is none.
    const QString& path() const { return saving_.origin().path; }

    /// Asks about the present draft if it is unsaved, and then opens this lesson.
    void open(const Lesson& lesson, int page, const Then& then = {});
    /// Sets the window up as the selected page has it. It does not ask about edits to the open model.
    void showPageView();
    /// What a recovery copy needs beside the draft. Nothing if the draft has no unsaved changes.
    std::optional<UnsavedLesson> unsavedLesson() const;
    /// Opens the draft of a recovery copy, which is then still unsaved.
    void restore(Lesson lesson, const UnsavedLesson& unsaved, const Then& then);

private:
    /// What a command needs in order to be enabled.
    enum class Needs : std::uint8_t {
        Nothing,
        PlayingLesson,
        Draft,
        Editor,
        Text,
        Page,
        Question,
        OwnView,
        Edit,
        UndoneEdit
    };
    struct Command {
        QAction* action;
        Needs needs;
        /// The key that runs it only while the focus is in the editor, since it means something else in the window.
        QKeySequence localKey = {};
    };

    /// The window as a page or an answer would keep it.
    struct Capture {
        std::shared_ptr<const LessonView> view;
        Controls controls;
        /// They make the measurements that are on show again.
        std::vector<Move> moves;

        void applyTo(LessonPage& page) const;
    };

    // These are in lesson_editor_form.cpp.
    QAction* addCommand(const QString& title, const char* key, Needs needs, const Then& run, bool isLocal = false);
    QAbstractButton* buttonFor(QAction* command, const QString& label);
    QLayout* buildHeader();
    QLayout* buildPageList();
    QLayout* buildViewBar();
    QLayout* buildFormatBar();
    QWidget* buildForms();
    void refresh();
    void showPageList();
    bool isAvailable(Needs needs) const;
    /// The field that Bold and the other formats apply to.
    MarkedTextEdit& focusedText();
    bool takeLocalKey(QEvent& event);
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

    void editPlayingLesson();
    /// Closes the lesson that is playing, but keeps its panes, so that the lecturer can go on from its view.
    void stopPlaying();
    void closeDraft();
    /// Returns nothing, and tells the user why, if the window shows nothing that a page could keep.
    std::optional<Capture> capture();
    /// Asks about edits to the open model, puts the view on show aside unless a page has it, and then calls `then`.
    void leaveView(const Then& then);
    void returnToOwnView();
    void choosePanes();
    void addView();
    void replaceView();
    void useViewForAnswer();
    void preview();
    /// Keeps the window from closing over an unsaved lesson. Returns whether it did.
    bool holdBackClosing(QEvent& closing);

    MainWindow& window_;
    LessonPlayer& player_;
    LessonDraft draft_;
    LessonSaving saving_;
    bool hasDraft_ = false;
    /// The view that the lecturer was setting up when a page's view took its place, with its tabs.
    std::optional<std::pair<LessonPage, Arrangement>> ownView_;
    /// How the window stood when it last showed a view that the draft holds, and which so cannot be lost.
    LessonPlayer::State stateOfPage_;
    /// Owns the work of converting an old lesson, for as long as that goes on.
    QPointer<QObject> conversion_;
    /// The fields are being filled from the draft, so their signals are not edits.
    bool isRefreshing_ = false;

    std::vector<Command> commands_;
    ElidedLabel* status_ = new ElidedLabel;
    QWidget* body_ = new QWidget;
    QLineEdit* lessonTitle_ = new QLineEdit;
    QListWidget* pageList_ = new QListWidget;
    PillBar* tabs_;
    QStackedWidget* forms_ = new QStackedWidget;
    QLineEdit* pageTitle_ = new QLineEdit;
    MarkedTextEdit* pageText_;
    MarkedTextEdit* summary_;
    QuestionForm* questionForm_ = nullptr;
    QLabel* firstSteps_;
    QLabel* crowding_ = makeHint();
};

} // namespace quarbor
