// The real window on a tree of five million nodes. Set DISPLAY to include the cost of reaching a screen.

#include "base/random.h"
#include "harness.h"
#include "storage/examples.h"
#include "window/main_window.h"

#include <QApplication>
#include <QMouseEvent>
#include <QProcess>
#include <QTcpSocket>
#include <QTimer>

#include <fmt/core.h>

namespace quarbor::bench {
namespace {

void waitUntil(const std::function<bool()>& isDone) {
    while (!isDone())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    // The first round delivers the result, and the second paints it.
    QApplication::processEvents();
    QApplication::processEvents();
}

void report(std::string_view what, std::vector<double> seconds) {
    std::ranges::sort(seconds);
    const auto at = [&](std::size_t percent) { return 1e3 * seconds[(seconds.size() - 1) * percent / 100]; };
    fmt::print("{:<40} {:>6} {:>9.1f} {:>7.1f} {:>7.1f}\n", what, seconds.size(), at(50), at(95), at(100));
}

void reportRepeated(std::string_view what, int times, const std::function<void(int)>& action) {
    std::vector<double> seconds;
    seconds.reserve(times);
    for (int time = 0; time < times; ++time)
        seconds.push_back(secondsOf([&] { action(time); }));
    report(what, std::move(seconds));
}

void drag(Canvas& canvas, QPointF by) {
    const QPointF from = canvas.rect().center();
    for (const auto& [type, at] : {std::pair(QEvent::MouseButtonPress, from),
                                   {QEvent::MouseMove, from + by},
                                   {QEvent::MouseButtonRelease, from + by}}) {
        QMouseEvent event(type, at, at, Qt::LeftButton, Qt::LeftButton, Qt::NoModifier);
        QApplication::sendEvent(&canvas, &event);
    }
}

/// Zooms all the way in and out again, and pans to and fro at each level.
void reportFrames(std::string_view what, Canvas& canvas, int levels) {
    canvas.fit();
    reportRepeated(what, 6 * levels, [&](int frame) {
        if (frame % 3 == 0)
            canvas.zoom(frame < 3 * levels ? 1.25 : 0.8, canvas.focalPoint());
        else
            drag(canvas, {frame % 3 == 1 ? 40.0 : -40.0, 0});
        canvas.repaint();
        QApplication::processEvents();
    });
    canvas.fit();
}

void largeTree() {
    constexpr NodeId nodes = 5'000'000;
    MainWindow window({std::make_shared<Model>(punchedSquare(9, 3, 66)), {}});
    window.resize(1600, 900);
    window.show();
    window.workspaces().switchTo(Workspace::Search);
    Session& session = window.session();
    TreePane& pane = window.tree();
    const auto settle = [&] { waitUntil([&] { return !session.isBusy(); }); };
    settle();
    const double bytesBefore = residentBytes();
    fmt::print("{:<40} {:>6} {:>9} {:>7} {:>7}\n", "ms", "times", "median", "95%", "worst");

    std::vector<double> gaps;
    std::vector<double> stops;
    QTimer pulse;
    pulse.start(1);
    while (session.tree().size() < nodes) {
        session.searchAll();
        const NodeId next = std::min<NodeId>(nodes, session.tree().size() + 400'000);
        while (session.tree().size() < next)
            gaps.push_back(secondsOf([] { QApplication::processEvents(QEventLoop::WaitForMoreEvents); }));
        stops.push_back(secondsOf([&] {
            session.stop();
            settle();
        }));
    }
    pulse.stop();
    report("Wait for the window during the search", gaps);
    report("Stop", stops);

    Random random(1);
    reportRepeated("Jump to a random node", 200, [&](int) {
        session.goTo({random.below(nodes), Position::end});
        settle();
    });
    reportRepeated("Step back a node", 200, [&](int) {
        session.step(StepSize::Node, Direction::Backwards);
        settle();
    });
    reportFrames("Tree frame, panning and zooming", pane.canvas(), 30);
    reportFrames("Icicle frame, panning and zooming", pane.icicle(), 55);
    fmt::print("{} nodes, {:.1f} bytes each\n", session.tree().size(),
               (residentBytes() - bytesBefore) / session.tree().size());
}

/// A full binary tree, as Chuffed would send it.
QByteArray streamOfDepth(int depth) {
    RecordingBuilder tree;
    std::vector<std::array<int, 3>> waiting{{none, 0, 0}};
    for (int id = 0; !waiting.empty(); ++id) {
        const auto [parent, level, side] = waiting.back();
        waiting.pop_back();
        tree.add({{id},
                  {parent},
                  2,
                  level < depth ? Recording::Status::Branch : Recording::Status::Failed,
                  fmt::format("X_INTRODUCED_{}_{}{}", level, side == 0 ? "==" : "!=", parent % 10)});
        if (level < depth)
            waiting.insert(waiting.end(), {{id, level + 1, 1}, {id, level + 1, 0}});
    }
    tree.finish(Recording::State::Exhausted);
    return QByteArray::fromStdString(encodeStream(*tree.recording()));
}

/// What `listening` runs, so that the sender's memory is not the window's. On its own it does nothing.
void sendTree() {
    if (!qEnvironmentVariableIsSet("QUARBOR_BENCHMARK_PORT"))
        return;
    const QByteArray stream = streamOfDepth(21);
    QTcpSocket socket;
    socket.connectToHost(QHostAddress::LocalHost, qEnvironmentVariableIntValue("QUARBOR_BENCHMARK_PORT"));
    for (qsizetype sent = 0; sent < stream.size() && socket.waitForConnected(); socket.waitForBytesWritten())
        sent += socket.bytesToWrite() == 0 ? socket.write(stream.mid(sent, 1 << 20)) : 0;
    while (socket.bytesToWrite() > 0 && socket.waitForBytesWritten()) {
    }
}

void listening() {
    const std::shared_ptr<const Model> model = defaultExample().load();
    MainWindow window({model, defaultOptions(*model)});
    window.resize(1600, 900);
    window.show();
    window.workspaces().switchTo(Workspace::Search);
    Listener& listener = window.bench().listener;
    listener.start(0);
    waitUntil([&] { return !window.session().isBusy(); });
    const double bytesBefore = residentBytes();
    qputenv("QUARBOR_BENCHMARK_PORT", QByteArray::number(listener.port()));
    QProcess sender;
    sender.start(QApplication::applicationFilePath(), {"sendTree"});
    waitUntil([&] { return !listener.runs().empty(); });
    std::vector<double> gaps;
    const double seconds = secondsOf([&] {
        while (!window.session().progress().isComplete)
            gaps.push_back(secondsOf([] { QApplication::processEvents(QEventLoop::WaitForMoreEvents); }));
    });
    sender.waitForFinished();
    const NodeId nodes = window.session().tree().size();
    fmt::print("{:<40} {:>6} {:>9} {:>7} {:>7}\n", "ms", "times", "median", "95%", "worst");
    report("Wait for the window while receiving", gaps);
    fmt::print("{} nodes, {:.2f} million a second, {:.1f} bytes each\n", nodes, nodes / seconds / 1e6,
               (residentBytes() - bytesBefore) / nodes);
}

/// What `start` runs: the steps of `quarbor`, which then leaves as soon as the first step is painted.
void firstPicture() {
    const std::shared_ptr<const Model> model = defaultExample().load();
    MainWindow window({model, defaultOptions(*model)});
    window.show();
    waitUntil([&] { return !window.session().isBusy(); });
    window.repaint();
    fmt::print("The first picture is painted.\n");
}

void start() {
    fmt::print("{:<40} {:>6} {:>9} {:>7} {:>7}\n", "ms", "times", "median", "95%", "worst");
    reportRepeated("New process to first picture and exit", 10,
                   [](int) { outputOf(QApplication::applicationFilePath(), {"firstPicture"}); });
}

QUARBOR_BENCHMARK(largeTree)
QUARBOR_BENCHMARK(listening)
QUARBOR_BENCHMARK(sendTree)
QUARBOR_BENCHMARK(firstPicture)
QUARBOR_BENCHMARK(start)

} // namespace
} // namespace quarbor::bench
