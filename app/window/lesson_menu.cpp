#include "window/lesson_menu.h"

#include "io/file_writing.h"
#include "lessons/lesson_replay.h"
#include "widgets/save_chooser.h"
#include "window/exercise_dialog.h"
#include "window/lesson_editor.h"
#include "window/main_window.h"

#include <QProgressDialog>

namespace quarbor {
namespace {

void writeWebPage(MainWindow& window, const Lesson& lesson, const QString& path) {
    const auto report = [&window](const InputError& error) {
        showProblem(&window, QObject::tr("Nothing was saved."), qtText(error.what()));
    };
    const FilePaths inputs = window.bench().openFiles.all();
    try {
        checkOutputs({path.toStdString()}, inputs);
    } catch (const InputError& error) {
        report(error);
        return;
    }
    auto* progress = new QProgressDialog(QObject::tr("Playing the lesson through…"), QObject::tr("Cancel"), 0,
                                         countOf(lesson.pages), &window);
    auto* replay = new LessonReplay(lesson, progress);
    QObject::connect(progress, &QProgressDialog::canceled, progress, &QObject::deleteLater);
    QObject::connect(replay, &LessonReplay::pageReached, progress, &QProgressDialog::setValue);
    QObject::connect(replay, &LessonReplay::done, progress, [=, &window] {
        progress->deleteLater();
        try {
            if (!replay->problem().isEmpty())
                throw InputError(replay->problem().toStdString());
            writeFile(path.toStdString(), replay->html().toStdString(), inputs);
            window.session().tell(QObject::tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
        } catch (const InputError& error) {
            report(error);
        }
    });
    progress->show();
}

void askForWebPage(MainWindow& window) {
    auto* chooser = makeSaveChooser(&window, QObject::tr("Save the lesson as a web page"),
                                    suggestedPath(window.lessons().lesson().title, "html"),
                                    QObject::tr("Web pages (*.html)"), QStringLiteral("html"));
    QObject::connect(
        chooser, &QFileDialog::fileSelected, &window,
        [&window, lesson = window.lessons().lesson()](const QString& path) { writeWebPage(window, lesson, path); },
        Qt::QueuedConnection);
    chooser->open();
}

} // namespace

void addLessonActions(QMenu& menu, MainWindow& window) {
    LessonPlayer& player = window.lessons();
    QObject::connect(&player, &LessonPlayer::lessonRequested, &window,
                     [&window](const QString& path) { window.documents().openFiles({path}); });
    for (const Course& course : courses()) {
        QMenu& path = *menu.addMenu(u'&' + menuText(course.title));
        for (int number = 1; const BundledLesson& lesson : course.lessons)
            path.addAction(QStringLiteral("&%1. ").arg(number++) + menuText(lesson.title), &window,
                           [&player, &course, &lesson] {
                               player.goOnTo({course.title, lesson});
                           });
    }
    menu.addAction(QObject::tr("&Open a lesson file…"), &window.documents(), &Documents::askForFile);
    window.documents().keepRecentFilesIn(*menu.addMenu(QObject::tr("&Recent lessons")), Recent::Lessons);
    menu.addAction(QObject::tr("&Exercises…"), QKeySequence("Ctrl+Shift+E"), &window,
                   [&window] { openExercises(window); });
    menu.addSeparator();
    const QList<QAction*> withinLesson{
        menu.addAction(QObject::tr("&Answer the question"), QKeySequence("Ctrl+L"), &window,
                       [&window] { window.findChild<QWidget*>(QStringLiteral("lesson"))->setFocus(); }),
        menu.addAction(QObject::tr("&Set the page up again"), QKeySequence("Ctrl+Shift+L"), &window,
                       [&player] { player.turnTo(player.pageNumber()); }),
        menu.addAction(QObject::tr("Save the lesson as a &web page…"), &window, [&window] { askForWebPage(window); }),
        menu.addAction(QObject::tr("C&lose the lesson"), QKeySequence("Ctrl+W"), &player, &LessonPlayer::close)};
    menu.addSeparator();
    window.lessonEditor().addCommandsTo(menu);
    const auto update = [withinLesson, &player] {
        for (QAction* action : withinLesson)
            action->setEnabled(player.isOpen());
    };
    QObject::connect(&player, &LessonPlayer::changed, &menu, update);
    update();
}

} // namespace quarbor
