#pragma once

#include <QObject>

namespace quarbor {

class MainWindow;

/// Presentation mode: full screen, large type, and no bars.
class Presenter final : public QObject {
    Q_OBJECT

public:
    explicit Presenter(MainWindow& window) : window_(window) {}

    bool isOn() const { return isOn_; }
    void setOn(bool isOn);
    /// Asks which panes to show, and then starts.
    void choosePanes();

signals:
    void toggled(bool isOn);

private:
    MainWindow& window_;
    bool isOn_ = false;
    bool hasStagedPanes_ = false;
    Qt::WindowStates stateBeforePresenting_;
};

} // namespace quarbor
