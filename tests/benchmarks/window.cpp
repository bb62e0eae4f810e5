// The real window on a tree of five million nodes. Set DISPLAY to include the cost of reaching a screen.

#include "base/random.h"
#include "harness.h"
#include "session/examples.h"
#include "window/main_window.h"

#include <QApplication>
#include <QMouseEvent>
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
        const NodeId next = std::min(nodes, session.tree().size() + 400'000);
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
QUARBOR_BENCHMARK(firstPicture)
QUARBOR_BENCHMARK(start)

} // namespace
} // namespace quarbor::bench
