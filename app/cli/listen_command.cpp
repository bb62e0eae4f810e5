#include "base/platform.h"
#include "cli/commands.h"
#include "io/file_writing.h"
#include "network/listener.h"
#include "window/application.h"

#include <QEventLoop>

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

/// Copies the solver's stream to a file as it arrives. A bad message would keep the file from opening, and bytes cannot
/// be taken back from a pipe, so bytes are held until the listener has decoded them.
class StreamCopy {
public:
    explicit StreamCopy(const std::string& path) : file_(path, {}) {}

    void add(const QByteArray& bytes, const Listener::Run& soFar) {
        writeUpTo(soFar.acceptedBytes);
        held_ += bytes;
    }

    void finish(const Listener::Run& run) {
        writeUpTo(run.problem.isEmpty() ? written_ + held_.size() : run.acceptedBytes);
        file_.commit();
    }

private:
    void writeUpTo(std::int64_t end) {
        file_.write({held_.constData(), static_cast<std::size_t>(end - written_)});
        held_.remove(0, end - written_);
        written_ = end;
    }

    OutputFile file_;
    QByteArray held_;
    std::int64_t written_ = 0;
};

Listener::Run onlyRunOf(const Listener& listener) {
    return listener.runs().empty() ? Listener::Run() : listener.runs().begin()->second;
}

/// Receives a tree until the solver disconnects, a write fails, or an interrupt comes.
Listener::Run receiveOne(Listener& listener, std::optional<StreamCopy>& copy) {
    constexpr int pollMilliseconds = 100;
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&listener, &Listener::ended, &loop, &QEventLoop::quit);
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (platform::InterruptGuard::wasInterrupted())
            loop.quit();
    });
    // An exception must not pass through Qt's event loop.
    std::exception_ptr failedWrite;
    QObject::connect(&listener, &Listener::received, &loop, [&](const QByteArray& bytes) {
        try {
            if (copy && !failedWrite)
                copy->add(bytes, onlyRunOf(listener));
        } catch (const DiskError&) {
            failedWrite = std::current_exception();
            loop.quit();
        }
    });
    poll.start(pollMilliseconds);
    loop.exec();
    listener.stop();
    if (failedWrite)
        std::rethrow_exception(failedWrite);
    return onlyRunOf(listener);
}

void listenForSolver(const Arguments& arguments, std::ostream& out) {
    if (!arguments.files().isEmpty())
        throw InputError("listen reads no file. Name the file to write with -o");
    const Headless headless;
    platform::surviveClosedPipe();
    const std::string path = arguments.has("output") ? arguments.output() : "";
    // Opening a pipe waits for its reader, and an interrupt must be able to end that wait.
    std::optional<platform::InterruptGuard> guard;
    if (!isPipeOrDevice(path))
        guard.emplace();
    Listener listener;
    listener.takeOnlyOne();
    listener.start(static_cast<int>(arguments.integer("port", {0, 65'535}).value_or(Listener::usualPort)));
    if (arguments.has("json"))
        printJson(out, {{"port", listener.port()}});
    else
        out << "Listening on port " << listener.port() << " of this machine. Connect a solver with:\n  "
            << listener.command("chuffed").toStdString() << '\n';
    out.flush();

    std::optional<StreamCopy> copy;
    if (arguments.has("output"))
        copy.emplace(path);
    if (!guard)
        guard.emplace();
    const Listener::Run run = receiveOne(listener, copy);
    if (copy && run.model)
        copy->finish(run);
    printReceived(run, arguments.has("json"), out);
    if (!run.problem.isEmpty())
        throw InputError("The connection was ended, because " + run.problem.toStdString());
}

} // namespace

Command listenCommand() {
    return {"listen", "[-o OUT.cpstream]", "Receive another solver's search tree, by the CP-Profiler protocol",
            Options{{"port", "N", "The port to listen on; 6565 by default, or 0 for any free port"},
                    {"output", "OUT", "Save the tree that arrives in this file", "o"}} +
                jsonOption(),
            listenForSolver};
}

} // namespace quarbor
