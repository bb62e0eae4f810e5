#pragma once

#include "session/session.h"

#include <QSlider>

namespace quarbor {

/// A slider that jumps to wherever it is clicked, with ticks at the places worth going to.
class Scrubber final : public QSlider {
public:
    Scrubber(const Session& session, QColor Theme::*tickColour);

    /// The places must be in ascending order.
    void setTicks(std::vector<int> ticks);
    /// Draws a flag for each bookmark, given as its place and its note. A click near a flag jumps exactly to it.
    void setFlags(std::map<int, QString> flags);
    /// Sets the range to 0..last and moves the handle, without a signal. A handle that is being dragged stays put.
    void showPlace(int place, int last);

private:
    double xOf(int place) const;
    std::optional<int> flagNear(double x) const;
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    const Session& session_;
    QColor Theme::*tickColour_;
    std::vector<int> ticks_;
    std::map<int, QString> flags_;
};

} // namespace quarbor
