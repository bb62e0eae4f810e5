#pragma once

#include "network/network_notes.h"
#include "workbench/workbench.h"

#include <QWidget>

namespace quarbor {

/// The strip under the network that shows its NetworkNotes, and is always just as tall as they are.
class NetworkNotesView final : public QWidget {
public:
    explicit NetworkNotesView(const Workbench& bench);

private:
    NetworkNotes notes() const;
    void fitHeight();
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    const Workbench& bench_;
};

} // namespace quarbor
