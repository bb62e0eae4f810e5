#include "window/launch.h"

#include "base/platform.h"
#include "io/minizinc/project.h"
#include "storage/examples.h"
#include "widgets/style.h"
#include "window/application.h"
#include "window/main_window.h"
#include "window/recent_files.h"
#include "window/start_bar.h"

#include <QStandardPaths>

namespace quarbor {
namespace {

int launchOnDefaultExample(const std::function<void(MainWindow&)>& onShown) {
    const std::shared_ptr<const Model> model = defaultExample().load();
    return launchWindow({model, defaultOptions(*model)}, onShown);
}

/// `paths` are the files that the arguments name, or those that their project stands for.
int launchOnFiles(const Arguments& arguments, const QStringList& paths) {
    std::shared_ptr<const ModelFile> file;
    const FileVersions versions = versionsOf(paths);
    int index = 0;
    std::shared_ptr<const Model> model;
    if (arguments.files().isEmpty()) {
        model = defaultExample().load();
        // A strategy on the command line asks for a fresh search of the first example.
        if (arguments.searchOptions(*model) == defaultOptions(*model))
            return launchWindow(landingSetup(), [](MainWindow& window) { window.lastVisit().resume(); });
    } else {
        try {
            file = std::make_shared<ModelFile>(arguments.readFile());
        } catch (const CompileError& error) {
            return launchOnDefaultExample(
                [&](MainWindow& window) { window.documents().openForMending(error, paths, versions); });
        }
        index = static_cast<int>(arguments.modelRange(*file).min);
        model = arguments.model(*file, index);
    }
    const Setup setup{model, arguments.searchOptions(*model)};
    return launchWindow(setup, [&](MainWindow& window) {
        if (std::optional<SavedRun> run = arguments.savedRun()) {
            changeStrategy(*run, setup.options, StopSignal());
            window.documents().openRun(*run, arguments.files().front(), versions);
        } else if (file) {
            window.documents().noteOpened({file, paths, versions}, index);
            if (file->count() > 1 && !arguments.has("index"))
                window.documents().choosePuzzle();
        }
    });
}

int launchOnProject(const Arguments& arguments) {
    const Project project = readProject(arguments.inputs());
    if (!project.needsChoice())
        return launchOnFiles(arguments, pathListOf(project.files()));
    const TypedInput typed = arguments.typedInput();
    return launchOnDefaultExample(
        [&](MainWindow& window) { window.documents().openProject(arguments.files(), typed); });
}

/// A logout or a `kill` leaves no time for a question, so the last edits go into the recovery copy.
int runUntilClosedOrTerminated(MainWindow& window) {
    constexpr int pollMilliseconds = 100;
    const platform::InterruptGuard guard;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &window, [&window] {
        if (platform::InterruptGuard::wasInterrupted()) {
            window.recovery().copyNow();
            window.lastVisit().finish();
            platform::InterruptGuard::passOn();
        }
    });
    poll.start(pollMilliseconds);
    return QApplication::exec();
}

} // namespace

int launchWindow(const Arguments& arguments) {
    try {
        if (!projectAmong(arguments.inputs()).empty())
            return launchOnProject(arguments);
        if (arguments.files().size() != 1 || endingOf(arguments.files().front().toStdString()) != Lesson::ending)
            return launchOnFiles(arguments, arguments.files());
        const Lesson lesson = readLesson(arguments.files().front().toStdString());
        return launchOnDefaultExample([&](MainWindow& window) {
            window.lessons().start(lesson);
            rememberFiles(arguments.files());
        });
    } catch (const InputError& error) {
        // A user who opened the file from the desktop has no terminal, so the error is shown in the window instead.
        if (!arguments.has("desktop"))
            throw;
        return launchOnDefaultExample([&](MainWindow& window) {
            showProblem(&window, QObject::tr("That could not be opened."), qtText(error.what()));
        });
    }
}

int launchWindow(const Setup& setup, const std::function<void(MainWindow&)>& onShown) {
    const std::unique_ptr<QApplication> application = startApplication();
    QApplication::setOrganizationName(QStringLiteral("Quarbor"));
    QApplication::setApplicationName(QStringLiteral("Quarbor"));
    QApplication::setApplicationVersion(QStringLiteral(QUARBOR_VERSION));
    QApplication::setDesktopFileName(QStringLiteral("quarbor"));
    QApplication::setWindowIcon(applicationIcon());
    MainWindow window(setup);
    window.show();
    const QString ownFolder = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation);
    window.lastVisit().start(ownFolder + "/last-visit");
    if (onShown)
        onShown(window);
    window.recovery().start(ownFolder + "/recovery");
    window.recovery().offerAbandonedWork();
    return runUntilClosedOrTerminated(window);
}

} // namespace quarbor
