#pragma once

#include "welcome/welcome.h"

#include <QMenu>

namespace quarbor {

class MainWindow;

/// The strip above the panes that points a newcomer to the lessons. It also connects the welcome to the window.
class StartBar final : public QFrame {
public:
    /// The welcome covers `desk`.
    StartBar(MainWindow& window, QWidget& desk);

    Welcome& welcome() { return *welcome_; }
    /// Shows the welcome over the open example, with a `remark` if there is one. The strip stays after it, until
    /// another model is opened.
    void greet(const QString& remark = {});
    /// Adds the entries that show the welcome again.
    void addActionsTo(QMenu& help);

private:
    MainWindow& window_;
    Welcome* welcome_;
};

/// The example that a newcomer lands on, under the simplest inference that removes values.
Setup landingSetup();

} // namespace quarbor
