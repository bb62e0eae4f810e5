#include "window/teaching_menu.h"

#include "window/main_window.h"

namespace quarbor {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

void addLessons(QMenu& menu, MainWindow& window) {
    LessonPlayer& player = window.lessons();
    for (int number = 1; const BundledLesson& lesson : bundledLessons()) {
        QString digits = QString::number(number++);
        menu.addAction(digits.insert(digits.size() - 1, u'&') + ". " + menuText(lesson.title), &window,
                       [&window, &lesson] { window.documents().openFiles({lesson.path}); });
    }
    menu.addSeparator();
    menu.addAction(tr("&Open a lesson file…"), &window.documents(), &Documents::askForFile);
    menu.addSeparator();
    const QList<QAction*> withinLesson{
        menu.addAction(tr("&Answer the question"), QKeySequence(Qt::CTRL | Qt::Key_L), &window,
                       [&window] { window.findChild<QWidget*>(QStringLiteral("lesson"))->setFocus(); }),
        menu.addAction(tr("&Set the page up again"), QKeySequence(Qt::CTRL | Qt::SHIFT | Qt::Key_L), &window,
                       [&player] { player.turnTo(player.pageNumber()); }),
        menu.addAction(tr("&Close the lesson"), QKeySequence(Qt::CTRL | Qt::Key_W), &player, &LessonPlayer::close)};
    const auto update = [withinLesson, &player] {
        for (QAction* action : withinLesson)
            action->setEnabled(player.isOpen());
    };
    QObject::connect(&player, &LessonPlayer::changed, &menu, update);
    update();
}

void addPresenting(QMenu& menu, MainWindow& window) {
    Presenter& presenter = window.presenter();
    LessonPlayer& lessons = window.lessons();
    QAction* present = menu.addAction(tr("&Present, or stop"), QKeySequence(Qt::Key_P), &window,
                                      [&presenter] { presenter.setOn(!presenter.isOn()); });
    present->setCheckable(true);
    QObject::connect(&presenter, &Presenter::toggled, present, &QAction::setChecked);
    menu.addAction(tr("Present &chosen panes…"), QKeySequence(Qt::SHIFT | Qt::Key_P), &presenter,
                   &Presenter::choosePanes);
    menu.addSeparator();
    const auto click = [&window, &lessons](Direction direction) {
        if (!lessons.isOpen())
            window.player().step(window.player().stepSize(), direction);
        else if (direction == Direction::Forwards)
            lessons.goOn();
        else
            lessons.turnTo(lessons.pageNumber() - 1);
    };
    const QList<QAction*> clicker{menu.addAction(tr("&Next page or step"), QKeySequence(Qt::Key_PageDown), &window,
                                                 [click] { click(Direction::Forwards); }),
                                  menu.addAction(tr("Pre&vious page or step"), QKeySequence(Qt::Key_PageUp), &window,
                                                 [click] { click(Direction::Backwards); })};
    // At other times the lists need those keys.
    const auto update = [clicker, &presenter, &lessons] {
        for (QAction* action : clicker)
            action->setEnabled(presenter.isOn() || lessons.isOpen());
    };
    QObject::connect(&presenter, &Presenter::toggled, &menu, update);
    QObject::connect(&lessons, &LessonPlayer::changed, &menu, update);
    update();
}

} // namespace

void addTeachingMenus(QMenu& lessons, QMenu& presenting, MainWindow& window) {
    addLessons(lessons, window);
    addPresenting(presenting, window);
}

} // namespace quarbor
