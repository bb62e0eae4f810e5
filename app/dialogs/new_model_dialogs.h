#pragma once

#include "model/model.h"

#include <functional>

class QWidget;

namespace quarbor {

using ModelTaker = std::function<void(Model)>;

void openNewQueensDialog(QWidget* parent, const ModelTaker& take);
void openNewSudokuDialog(QWidget* parent, const ModelTaker& take);
void openNewRosterDialog(QWidget* parent, const ModelTaker& take);
void openNewTournamentDialog(QWidget* parent, const ModelTaker& take);

} // namespace quarbor
