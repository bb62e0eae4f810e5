#pragma once

#include "walk/quantum_run.h"

#include <QJsonObject>

namespace quarbor {

/// The fields of the "quantum" object that come from filtering.
QJsonObject ledgerJson(const FilterLedger& ledger, const QuantumFilterOptions& options);
std::string ledgerText(const FilterLedger& ledger, const QuantumFilterOptions& options);

QJsonObject walkLedgerJson(const WalkLedger& ledger);
std::string walkLedgerText(const WalkLedger& ledger);

QJsonObject quantumRunJson(const QuantumRun& run);
std::string quantumRunText(const QuantumRun& run);

} // namespace quarbor
