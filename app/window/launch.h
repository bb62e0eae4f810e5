#pragma once

#include <functional>
#include <memory>

class QGuiApplication;
class QTemporaryDir;

namespace quarbor {

class Arguments;
class MainWindow;
struct Setup;

/// Shows the window until it is closed, and returns the exit status.
int launchWindow(const Arguments& arguments);
int launchWindow(const Setup& setup, const std::function<void(MainWindow&)>& onShown = {});

/// Serves the events of a window that nobody sees, until it has nothing left to do.
void waitUntilAtRest(MainWindow& window);

/// Makes fonts and painting work without a display, for as long as it lives.
class HeadlessPainting {
public:
    HeadlessPainting();
    HeadlessPainting(const HeadlessPainting&) = delete;
    HeadlessPainting& operator=(const HeadlessPainting&) = delete;
    ~HeadlessPainting();

private:
    std::unique_ptr<QTemporaryDir> settings_;
    std::unique_ptr<QGuiApplication> application_;
};

} // namespace quarbor
