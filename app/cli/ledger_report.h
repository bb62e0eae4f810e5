#pragma once

#include "model/options.h"
#include "quantum/filter_ledger.h"

#include <QJsonObject>

namespace quarbor {

/// The fields of the "quantum" object that come from filtering.
QJsonObject ledgerJson(const FilterLedger& ledger, const QuantumFilterOptions& options);
std::string ledgerText(const FilterLedger& ledger, const QuantumFilterOptions& options);

} // namespace quarbor
