#pragma once

#include "compare/comparison.h"
#include "panes/pane.h"

namespace quarbor {

/// Two runs of one model side by side: their options, trees, boards and counts, and where they part.
class ComparePane final : public Pane {
public:
    explicit ComparePane(Session& session);
    ~ComparePane() override;

    Comparison& comparison() { return comparison_; }
    std::vector<Exportable> exportables() const override;
    bool isBusy() const override { return comparison_.isBusy(); }

private:
    QLayout* buildSide(bool isSecond);
    QLayout* buildChoices(bool isSecond);
    void refresh() override;

    Comparison comparison_;
    Session& second_;
    QLabel* verdict_ = new QLabel;
    QAbstractButton* parting_;
    QAbstractButton* toTheEnd_;
    std::array<QLabel*, 2> counts_{new QLabel, new QLabel};
};

} // namespace quarbor
