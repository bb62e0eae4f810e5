#include "base/platform.h"
#include "cli/commands.h"
#include "io/file_writing.h"
#include "session/listener.h"
#include "window/application.h"

#include <QEventLoop>
#include <QSaveFile>

#include <ostream>

namespace quarbor {
namespace {

void printReceived(const Listener::Run& run, bool asJson, std::ostream& out) {
    const bool isWhole = run.model && recordingOf(*run.model)->state() != Recording::State::Cut;
    if (asJson)
        printJson(out, {{"nodes", qint64{run.counts.nodes}},
                        {"solutions", qint64{run.counts.solutions}},
                        {"failures", qint64{run.counts.failures}},
                        {"skipped", qint64{run.counts.skipped}},
                        {"restarts", run.counts.restarts},
                        {"complete", isWhole}});
    else
        out << countsText(run.counts).toStdString() << (isWhole ? "\n" : "; the stream broke off\n");
    out.flush();
}

/// Until one solver has gone, or an interrupt.
Listener::Run receiveOne(Listener& listener) {
    constexpr int pollMilliseconds = 100;
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&listener, &Listener::ended, &loop, &QEventLoop::quit);
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (platform::InterruptGuard::wasInterrupted())
            loop.quit();
    });
    poll.start(pollMilliseconds);
    loop.exec();
    listener.stop();
    return listener.runs().empty() ? Listener::Run() : listener.runs().begin()->second;
}

void listenForSolver(const Arguments& arguments, std::ostream& out) {
    if (!arguments.files().isEmpty())
        throw InputError("listen takes no file; -o names the one to write");
    const Headless headless;
    const platform::InterruptGuard guard;
    const std::string path = arguments.has("output") ? arguments.text("output") : "";
    QSaveFile file(qtText(path));
    if (arguments.has("output") && !file.open(QIODevice::WriteOnly))
        throw InputError("cannot be written: " + file.errorString().toStdString()).inFile(path);
    Listener listener;
    listener.takeOnlyOne();
    listener.start(static_cast<int>(arguments.integer("port", {0, 65'535}).value_or(Listener::usualPort)));
    if (file.isOpen())
        QObject::connect(&listener, &Listener::received, &file, [&](const QByteArray& bytes) { file.write(bytes); });
    if (arguments.has("json"))
        printJson(out, {{"port", listener.port()}});
    else
        out << "Listening on port " << listener.port() << " of this machine. Connect a solver with:\n  "
            << listener.command("chuffed").toStdString() << '\n';
    out.flush();

    const Listener::Run run = receiveOne(listener);
    // A bad message would keep the file from opening.
    if (file.isOpen() && run.model && ((!run.problem.isEmpty() && !file.resize(run.goodBytes)) || !file.commit()))
        throw DiskError(path + ": cannot be written: " + file.errorString().toStdString());
    printReceived(run, arguments.has("json"), out);
    if (!run.problem.isEmpty())
        throw InputError("The connection was ended, because " + run.problem.toStdString());
}

} // namespace

Command listenCommand() {
    return {"listen", "[-o OUT.cpstream]", "Receive another solver's search tree, by the CP-Profiler protocol",
            Options{{"port", "N", "The port on this machine; 6565 by default, and 0 for any free one"},
                    {"output", "OUT", "The file to keep the stream in", "o"}} +
                jsonOption(),
            listenForSolver};
}

} // namespace quarbor
