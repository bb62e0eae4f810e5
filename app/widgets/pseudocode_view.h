#pragma once

#include "session/session.h"
#include "trace/pseudocode.h"

#include <QWidget>

namespace quarbor {

/// Numbered lines with the current one marked. The type grows with the room, and a long listing scrolls by itself.
class PseudocodeView final : public QWidget {
public:
    explicit PseudocodeView(const Session& session);

    void setCode(CodeView code);

    QSize minimumSizeHint() const override { return {140, 60}; }

private:
    void paintEvent(QPaintEvent* event) override;

    const Session& session_;
    CodeView code_;
};

} // namespace quarbor
