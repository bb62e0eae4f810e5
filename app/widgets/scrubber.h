#pragma once

#include "session/session.h"

#include <QSlider>

namespace quarbor {

/// A slider that jumps to wherever it is clicked, with ticks at the places worth going to.
class Scrubber final : public QSlider {
public:
    Scrubber(const Session& session, QColor Theme::*tickColour);

    /// Sorted.
    void setTicks(std::vector<int> ticks);
    /// Follows the timeline, unless the user is holding it.
    void showPlace(int place, int last);

private:
    double xOf(int place) const;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    const Session& session_;
    QColor Theme::*tickColour_;
    std::vector<int> ticks_;
};

} // namespace quarbor
