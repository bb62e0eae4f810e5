#include "window/launch.h"

#include "cli/arguments.h"
#include "io/input_error.h"
#include "session/examples.h"
#include "widgets/style.h"
#include "window/main_window.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>
#include <QThread>

#include <cstdio>

namespace quarbor {
namespace {

/// Qt keeps references to these for the life of the application.
struct ProgramName {
    std::array<char, 8> name{"quarbor"};
    std::array<char*, 2> words{name.data(), nullptr};
    int count = 1;
};

ProgramName& programName() {
    static ProgramName program;
    return program;
}

/// Qt aborts when it cannot reach the display. That deserves a message and a status, not a core dump.
void reportStartFailure(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtWarningMsg && !message.contains(u"XDG_RUNTIME_DIR"))
        std::fprintf(stderr, "%s\n", qUtf8Printable(message));
    if (type == QtFatalMsg) {
        std::fputs(
            "quarbor: the window cannot be opened on this display; `quarbor --help` lists what works without one\n",
            stderr);
        std::_Exit(1);
    }
}

void passOverPlatformWarnings(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
    if (!message.startsWith(u"This plugin does not support") && !message.contains(u"XDG_RUNTIME_DIR"))
        std::fprintf(stderr, "%s\n", qUtf8Printable(message));
}

int launchOnFiles(const Arguments& arguments) {
    std::shared_ptr<const ModelFile> file;
    int index = 0;
    std::shared_ptr<const Model> model;
    if (arguments.files().isEmpty()) {
        model = defaultExample().load();
    } else {
        file = std::make_shared<ModelFile>(arguments.readFile());
        index = static_cast<int>(arguments.modelRange(*file).min);
        model = arguments.model(*file, index);
    }
    const Setup setup{model, arguments.searchOptions(*model)};
    return launchWindow(setup, [&](MainWindow& window) {
        if (std::optional<SavedRun> run = arguments.savedRun()) {
            run->setup = setup;
            window.documents().openRun(*run, arguments.files().front());
        } else if (file) {
            window.documents().noteOpened(file, arguments.files(), index);
            if (file->count() > 1 && !arguments.has("index"))
                window.documents().choosePuzzle();
        }
    });
}

} // namespace

int launchWindow(const Arguments& arguments) {
    const auto onTheDefault = [](const std::function<void(MainWindow&)>& onShown) {
        const std::shared_ptr<const Model> model = defaultExample().load();
        return launchWindow({model, defaultOptions(*model)}, onShown);
    };
    try {
        if (arguments.files().size() != 1 || endingOf(arguments.files().front().toStdString()) != Lesson::ending)
            return launchOnFiles(arguments);
        return onTheDefault([lesson = readLesson(arguments.files().front().toStdString())](MainWindow& window) {
            window.lessons().start(lesson);
        });
    } catch (const InputError& error) {
        // Somebody who clicked on a file sees no terminal.
        if (!arguments.has("desktop"))
            throw;
        return onTheDefault([&](MainWindow& window) {
            showProblem(&window, QObject::tr("That could not be opened."), qtText(error.what()));
        });
    }
}

int launchWindow(const Setup& setup, const std::function<void(MainWindow&)>& onShown) {

    qInstallMessageHandler(reportStartFailure);
    const QApplication application(programName().count, programName().words.data());
    qInstallMessageHandler(nullptr);
    QApplication::setOrganizationName(QStringLiteral("Quarbor"));
    QApplication::setApplicationName(QStringLiteral("Quarbor"));
    QApplication::setApplicationVersion(QStringLiteral(QUARBOR_VERSION));
    QApplication::setDesktopFileName(QStringLiteral("quarbor"));
    QApplication::setWindowIcon(applicationIcon());
    MainWindow window(setup);
    window.show();
    if (onShown)
        onShown(window);
    return QApplication::exec();
}

void waitUntilAtRest(MainWindow& window) {
    // One result may lead to another request, so it has to be at rest twice running.
    for (int atRest = 0; atRest < 2;
         atRest = window.workspaces().isBusy() || window.lessons().isBusy() ? 0 : atRest + 1) {
        QThread::msleep(1);
        QCoreApplication::processEvents();
    }
}

HeadlessPainting::HeadlessPainting() {
    if (QCoreApplication::instance() != nullptr)
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler(reportStartFailure);
    application_ = std::make_unique<QApplication>(programName().count, programName().words.data());
    qInstallMessageHandler(passOverPlatformWarnings);
    // A window that nobody sees must neither read nor change the user's layout.
    settings_ = std::make_unique<QTemporaryDir>();
    QApplication::setOrganizationName(QStringLiteral("Quarbor"));
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings_->path());
}

HeadlessPainting::~HeadlessPainting() = default;

} // namespace quarbor
