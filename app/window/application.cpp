#include "window/application.h"

#include "paint/surface.h"

#include <cstdio>

namespace quarbor {
namespace {

/// Qt aborts with a core dump when it cannot reach the display. This handler prints a message and exits with status 1
/// instead.
void reportPlatformMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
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

std::unique_ptr<QApplication> startApplication() {
    // Qt keeps references to these for the life of the application.
    static std::array<char, 8> name{"quarbor"};
    static std::array<char*, 2> words{name.data(), nullptr};
    static int count = 1;
    qInstallMessageHandler(reportPlatformMessage);
    auto application = std::make_unique<QApplication>(count, words.data());
    qInstallMessageHandler(nullptr);
    return application;
}

Headless::Headless() {
    if (QCoreApplication::instance() != nullptr)
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    application_ = startApplication();
    // An exported plot names the application's font, so it must be the same font as in the window.
    QApplication::setFont(figureFont(13));
}

} // namespace quarbor
