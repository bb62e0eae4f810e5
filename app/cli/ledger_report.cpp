#include "cli/ledger_report.h"

#include "authored/wording.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

QJsonObject queriesJson(const QueryCounts& counts) {
    return {{"queries", qint64{counts.list}},
            {"matrix_queries", qint64{counts.matrix}},
            {"classical_queries", qint64{counts.classical}},
            {"best_classical_queries", qint64{counts.best}}};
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
    std::string text = fmt::format(
        "Quantum filtering: {} in {}, against {} for the best classical filter and {} for the textbook's; {}\n",
        countText(total.list, "query", "queries"), countText(ledger.calls, "call"), groupedText(total.best),
        groupedText(total.classical), countText(ledger.fallbacks, "fallback"));
    if (options.canErr())
        text += fmt::format("This mode can make mistakes, so its results are not proved. The simulator saw {}.\n",
                            countText(ledger.wrongCalls, "wrong call"));
    return text;
}

QJsonObject walkLedgerJson(const WalkLedger& ledger) {
    return {{"walk_calls", qint64{ledger.walkCalls()}},
            {"walk_calls_by_purpose", QJsonObject{{"detection", qint64{ledger.calls[0]}},
                                                  {"descent", qint64{ledger.calls[1]}},
                                                  {"resistance", qint64{ledger.calls[2]}},
                                                  {"size_estimation", qint64{ledger.calls[3]}}}},
            {"max_phase_bits", ledger.maxPhaseBits},
            {"child_queries", qint64{ledger.groverQueries}},
            {"classical_checks", qint64{ledger.leafChecks}},
            {"cut_estimates", qint64{ledger.unsimulatedEstimates}}};
}

std::string walkLedgerText(const WalkLedger& ledger) {
    if (ledger.walkCalls() == 0 && ledger.groverQueries > 0)
        return countText(ledger.groverQueries, "Grover query", "Grover queries") + " over children\n";
    return fmt::format("{}: {} detection, {} descent, {} resistance, {} size estimation; at most {} of phase\n",
                       countText(ledger.walkCalls(), "walk call"), groupedText(ledger.calls[0]),
                       groupedText(ledger.calls[1]), groupedText(ledger.calls[2]), groupedText(ledger.calls[3]),
                       countText(ledger.maxPhaseBits, "bit"));
}

QJsonObject quantumRunJson(const QuantumRun& run) {
    QJsonObject json = walkLedgerJson(run.ledger);
    json["classical_nodes"] = run.classicalNodes ? QJsonValue(qint64{*run.classicalNodes}) : QJsonValue();
    json["classical_agrees"] = run.classicalNodes ? QJsonValue(!run.isWrong) : QJsonValue();
    json["given_true_depth"] = run.wasGivenDepth;
    json["given_exact_boundaries"] = run.wasGivenBoundaries;
    json["can_err"] = true;
    if (!run.sizeBoundNote.empty())
        json["size_bound_note"] = QString::fromStdString(run.sizeBoundNote);
    if (run.filterCalls.calls == 0)
        return json;
    json["filters_can_err"] = run.filtersCanErr;
    for (const auto& [key, count] : {std::pair("queries", run.ledger.filters.queries),
                                     {"worst_node_queries", run.ledger.worstFiltering.queries},
                                     {"qram_loads", run.ledger.filters.qramLoads},
                                     {"check_queries", run.ledger.filters.classicalReads},
                                     {"fallbacks", run.filterCalls.fallbacks},
                                     {"wrong_calls", run.filterCalls.wrongCalls},
                                     {"classical_queries", run.classicalFilters.classical},
                                     {"best_classical_queries", run.classicalFilters.best}})
        json[QLatin1String(key)] = qint64{count};
    return json;
}

std::string quantumRunText(const QuantumRun& run) {
    std::string text = walkLedgerText(run.ledger);
    if (run.filterCalls.calls > 0)
        text += fmt::format("Its quantum filters: {}, and {} at the worst node\n",
                            countText(run.ledger.filters.queries, "query", "queries"),
                            groupedText(run.ledger.worstFiltering.queries));
    for (const std::string& note : caveatsOf(run))
        text += note + "\n";
    return run.classicalNodes ? text + classicalText(run) + "\n" : text;
}

} // namespace quarbor
