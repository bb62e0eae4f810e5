#pragma once

#include "network/network_notes.h"
#include "panes/filtering/network_canvas.h"
#include "workbench/workbench.h"

#include <QWidget>

namespace quarbor {

/// The strip under the network that shows its NetworkNotes, and is always just as tall as they are.
class NetworkNotesView final : public QWidget {
public:
    NetworkNotesView(const Workbench& bench, const NetworkCanvas& canvas);

private:
    NetworkNotes notes() const;
    void fitHeight();
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    const Workbench& bench_;
    const NetworkCanvas& canvas_;
};

} // namespace quarbor
