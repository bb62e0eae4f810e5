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
    /// Bookmarks: a place, and its note. A click near one lands on it.
    void setFlags(std::map<int, QString> flags);
    /// Follows the timeline, unless the user is holding it.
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
