#pragma once

#include "panes/pane.h"

#include <QComboBox>
#include <QFormLayout>
#include <QSpinBox>

namespace quarbor {

/// Branching, heuristics, consistency, filter order and the seed. A change starts the search again.
class StrategyPane final : public Pane {
public:
    explicit StrategyPane(Session& session);

private:
    void refresh() override;

    QFormLayout* form_ = new QFormLayout;
    std::vector<QComboBox*> boxes_;
    QComboBox* formulation_ = new QComboBox;
    QSpinBox* seed_ = new QSpinBox;
};

} // namespace quarbor
