#pragma once

#include "session/session.h"
#include "widgets/pill_bar.h"

#include <QComboBox>
#include <QSpinBox>

namespace quarbor {

/// The mode of quantum filtering, with its error, rounds, budget and seed.
class FilterControls final : public QWidget {
public:
    explicit FilterControls(Session& session);

private:
    void refresh();
    void apply();

    Session& session_;
    PillBar* mode_;
    QWidget* details_ = new QWidget;
    QComboBox* error_;
    QSpinBox* rounds_;
    QSpinBox* budget_;
    QSpinBox* seed_;
};

} // namespace quarbor
