#include "window/launch.h"

#include "cli/arguments.h"
#include "session/examples.h"
#include "widgets/style.h"
#include "window/main_window.h"

#include <QApplication>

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

} // namespace

int launchWindow(const Arguments& arguments) {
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

int launchWindow(const Setup& setup, const std::function<void(MainWindow&)>& onShown) {

    qInstallMessageHandler(reportStartFailure);
    const QApplication application(programName().count, programName().words.data());
    qInstallMessageHandler(nullptr);
    QApplication::setOrganizationName(QStringLiteral("Quarbor"));
    QApplication::setApplicationName(QStringLiteral("Quarbor"));
    QApplication::setApplicationVersion(QStringLiteral(QUARBOR_VERSION));
    QApplication::setWindowIcon(applicationIcon());
    MainWindow window(setup);
    window.show();
    if (onShown)
        onShown(window);
    return QApplication::exec();
}

HeadlessPainting::HeadlessPainting() {
    if (QCoreApplication::instance() != nullptr)
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler(reportStartFailure);
    application_ = std::make_unique<QApplication>(programName().count, programName().words.data());
    qInstallMessageHandler(nullptr);
}

HeadlessPainting::~HeadlessPainting() = default;

} // namespace quarbor
