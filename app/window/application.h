#pragma once

#include <QApplication>

#include <memory>

namespace quarbor {

/// If the display cannot be reached, it says so and ends the program.
std::unique_ptr<QApplication> startApplication();

/// Makes fonts, painting and events work without a display, for as long as it lives.
class Headless {
public:
    Headless();

private:
    std::unique_ptr<QApplication> application_;
};

} // namespace quarbor
