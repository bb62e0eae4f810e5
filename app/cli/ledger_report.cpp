#include "cli/ledger_report.h"

#include "model/wording.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

QJsonObject queriesJson(const QueryCounts& counts) {
    return {{"queries", qint64{counts.list}},
            {"matrix_queries", qint64{counts.matrix}},
            {"classical_queries", qint64{counts.classical}}};
}

} // namespace

QJsonObject ledgerJson(const FilterLedger& ledger, const QuantumFilterOptions& options) {
    QJsonObject json = queriesJson(ledger.total());
    json["routines"] = QJsonObject{{"matching", queriesJson(ledger[Routine::Matching])},
                                   {"scc", queriesJson(ledger[Routine::Scc])},
                                   {"remove", queriesJson(ledger[Routine::Remove])}};
    for (const auto& [key, count] : {std::pair("calls", ledger.calls),
                                     {"fallbacks", ledger.fallbacks},
                                     {"check_queries", ledger.checkQueries},
                                     {"qram_loads", ledger.qramLoads},
                                     {"qram_updates", ledger.qramUpdates},
                                     {"wrong_calls", ledger.wrongCalls}})
        json[QLatin1String(key)] = qint64{count};
    json["can_err"] = options.canErr();
    return json;
}

std::string ledgerText(const FilterLedger& ledger, const QuantumFilterOptions& options) {
    const QueryCounts total = ledger.total();
    std::string text = fmt::format("Quantum filtering: {} in {}, against {} classical; {}\n",
                                   countText(total.list, "query", "queries"), countText(ledger.calls, "call"),
                                   groupedText(total.classical), countText(ledger.fallbacks, "fallback"));
    if (options.canErr())
        text +=
            fmt::format("This mode can err, so a failure, a count or an optimum is not proved. The simulator saw {}.\n",
                        countText(ledger.wrongCalls, "wrong call"));
    return text;
}

} // namespace quarbor
