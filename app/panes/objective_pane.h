#pragma once

#include "panes/plot_pane.h"

namespace quarbor {

class ObjectivePane final : public PlotPane {
public:
    explicit ObjectivePane(Session& session);

    Plot plot() const override;

private:
    void refresh() override;
};

} // namespace quarbor
