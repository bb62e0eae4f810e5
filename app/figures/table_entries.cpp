#include "figures/table_entries.h"
#include "analysis/profile.h"
#include "authored/wording.h"
#include "circuit/circuit_figure.h"
#include "figures/estimate_table.h"
#include "figures/registry.h"
#include "trace/explanation.h"

namespace quarbor {
namespace {

QString grouped(std::int64_t number) {
    return qtText(groupedText(number));
}

/// A table of the answer to Why, and then of the whole chain of causes behind it, the latest first.
TextTable whyTable(const Model& model, const Explanation& explanation, bool namesHelpers) {
    constexpr int mostLinks = 500;
    std::set<int, std::greater<>> chain{explanation.answer()};
    TextTable table{
        {{QObject::tr("What happened"), QObject::tr("Constraint"), QObject::tr("Node"), QObject::tr("Step")}},
        {qtText(explanation.question())}};
    // The loop adds to the set that it runs over. A cause has a lower number than its effect, so it is still to come.
    for (auto link = chain.begin(); link != chain.end(); ++link) {
        if (table.rows.size() > mostLinks) {
            table.notes << QObject::tr("The earlier reasons in this chain are left out.");
            break;
        }
        const Cause& cause = explanation.cause(*link);
        const bool isGiven = cause.kind == Cause::Kind::Given;
        table.rows << QStringList{qtText(explanation.text(model, *link, namesHelpers)),
                                  cause.constraint == none ? QString()
                                                           : qtText(model.constraints[cause.constraint].label),
                                  isGiven ? QString() : grouped(cause.at.node),
                                  isGiven ? QString() : grouped(cause.stepNumber(namesHelpers))};
        int folded = 0;
        for (const int earlier :
             namesHelpers ? explanation.restsOn(*link) : explanation.restsOnPastHelpers(*link, folded))
            chain.insert(earlier);
    }
    return table;
}

std::vector<Exportable> whyOf(const Workbench& bench) {
    const Explanation* explanation = bench.debugger.explanation();
    if (explanation == nullptr)
        return {};
    Exportable table = tableExportable(QObject::tr("Why"), "why",
                                       whyTable(bench.session.model(), *explanation, bench.view().showsHelpers));
    const Position at = explanation->cause(explanation->answer()).at;
    table.words << "--node" << QString::number(at.node) << "--step" << QString::number(at.step);
    return {table};
}

std::vector<Exportable> profileOf(const Workbench& bench) {
    const Statements& statements = bench.session.statements();
    const std::vector<ConstraintCounts> totals =
        countsByStatement(statements, bench.session.progress().constraintCounts);
    TextTable table{{{QObject::tr("As written"), QObject::tr("Calls"), QObject::tr("Removals"), QObject::tr("Failures"),
                      QObject::tr("Time, ms")}},
                    {QObject::tr("Over %1.").arg(qtText(countText(bench.session.progress().counts.nodes, "node")))}};
    std::vector<int> numbers = profiledStatements(statements);
    std::ranges::stable_sort(numbers, std::greater(),
                             [&](int number) { return std::pair(totals[number].failures, totals[number].calls); });
    for (const int number : numbers)
        table.rows << QStringList{qtText(statements[number].label), grouped(totals[number].calls),
                                  grouped(totals[number].removals), grouped(totals[number].failures),
                                  QString::number(1000 * totals[number].seconds, 'f', 2)};
    return {tableExportable(QObject::tr("Profile"), "profile", table)};
}

std::vector<Exportable> conflictOf(const Workbench& bench) {
    const Conflict* conflict = bench.conflictLab.conflict();
    if (conflict == nullptr)
        return {};
    TextTable table{{{QObject::tr("In the conflict"), QObject::tr("As written")}}};
    for (const Finding& finding : conflict->findings)
        table.rows << QStringList{qtText(finding.statement.label), qtText(finding.statement.text)};
    Exportable offered = tableExportable(QObject::tr("Conflict"), "conflict", table);
    offered.words << "--measure";
    if (!conflict->isMinimal)
        offered.note = QObject::tr("The search for a smaller conflict was stopped before it had finished, so some of "
                                   "these may not be needed.");
    return {offered};
}

std::vector<Exportable> resourcesOf(const Workbench& bench) {
    std::vector<Exportable> figures;
    for (const auto& [page, title, name] : {std::tuple(0, QObject::tr("Qubits"), "qubits"),
                                            {1, QObject::tr("QRAM"), "qram"},
                                            {2, QObject::tr("Schemes"), "schemes"}})
        figures.push_back(tableExportable(title, name, resourcePage(bench, page)));
    // Unlike the Circuit pane's, these circuits need no simulation, so a model of any size has them. Their
    // registers are sized as a real machine's would have to be, before any search.
    const Model& model = bench.session.model();
    const TreeBounds bounds = boundsOf(bench.view(), boundsBeforeSearch(model, bench.session.options().branching));
    const RegisterWidths widths = estimateResources(model, bounds).widths;
    figures.push_back({QObject::tr("Circuits"), "circuits",
                       [widths](const Look& look) { return makeThreeCircuitsFigure(widths, look.showsLegend); }});
    return figures;
}

} // namespace

TreeBounds resourceBounds(const Workbench& bench) {
    const Session& session = bench.session;
    TreeBounds known = boundsBeforeSearch(session.model(), session.options().branching);
    if (session.progress().isComplete)
        known.depth = std::max(1, session.progress().counts.depth);
    return boundsOf(bench.view(), known);
}

TextTable resourcePage(const Workbench& bench, int page) {
    TextTable table = std::array{registerTable, qramTable,
                                 schemeTable}[page](estimateResources(bench.session.model(), resourceBounds(bench)));
    if (bench.view().maxDepth == 0 && page != 1)
        table.notes.append(bench.session.progress().isComplete
                               ? QObject::tr("The number of levels, L, is the depth of the whole tree.")
                               : QObject::tr("The number of levels, L, is the most that the domains allow. The true "
                                             "depth is known once the whole tree has been searched."));
    return table;
}

TextTable filterLedgerTable(const Workbench& bench) {
    FilterLedger shown = bench.session.progress().ledger;
    if (bench.view().ledgerSpan != ViewOptions::LedgerSpan::Search) {
        shown = {};
        const Moment& moment = bench.session.moment();
        for (int call = 0; call < countOf(moment.story().calls); ++call)
            if (bench.view().ledgerSpan == ViewOptions::LedgerSpan::Node || call == moment.step().call)
                shown += moment.story().calls[call].ledger;
    }
    const auto row = [&](const QString& name, const QueryCounts& counts) {
        return QStringList{name, grouped(counts.list), grouped(counts.matrix), grouped(counts.best),
                           grouped(counts.classical)};
    };
    return {{{QObject::tr("Queries"), QObject::tr("Quantum, list"), QObject::tr("Quantum, matrix"),
              QObject::tr("Best classical"), QObject::tr("Textbook")},
             row(QObject::tr("Matching"), shown[Routine::Matching]),
             row(QObject::tr("SCCs"), shown[Routine::Scc]),
             row(QObject::tr("Edge removal"), shown[Routine::Remove]),
             row(QObject::tr("All"), shown.total())},
            {QObject::tr("Quantum calls: %1. Wrong: %2. Fallbacks: %3. Classical reads to check and fall back: %4.")
                 .arg(grouped(shown.calls), grouped(shown.wrongCalls), grouped(shown.fallbacks),
                      grouped(shown.checkQueries)),
             QObject::tr("QRAM: %1 entries loaded, %2 updated.")
                 .arg(grouped(shown.qramLoads), grouped(shown.qramUpdates))}};
}

TextTable walkLedgerTable(const WalkLab& lab) {
    const WalkLedger& now = lab.current()->ledger;
    const WalkLedger& all = lab.run().ledger;
    QList<QStringList> rows{{QObject::tr("Count"), QObject::tr("so far"), QObject::tr("in all")}};
    const auto add = [&](const QString& name, std::int64_t soFar, std::int64_t inAll) {
        if (inAll > 0)
            rows.append({name, grouped(soFar), grouped(inAll)});
    };
    add(QObject::tr("Walk calls"), now.walkCalls(), all.walkCalls());
    const QStringList purposes{QObject::tr("· to test for a solution"), QObject::tr("· to go down to it"),
                               QObject::tr("· to choose α"), QObject::tr("· to estimate sizes")};
    for (int purpose = 0; purpose < purposes.size(); ++purpose)
        add(purposes[purpose], now.calls[purpose], all.calls[purpose]);
    add(QObject::tr("Grover queries"), now.groverQueries, all.groverQueries);
    add(QObject::tr("Nodes checked without a walk"), now.leafChecks, all.leafChecks);
    add(QObject::tr("Filter queries"), now.filters.queries, all.filters.queries);
    add(QObject::tr("· at the hardest node"), now.worstFiltering.queries, all.worstFiltering.queries);
    add(QObject::tr("QRAM loads"), now.filters.qramLoads, all.filters.qramLoads);
    add(QObject::tr("Reads to check the filters"), now.filters.classicalReads, all.filters.classicalReads);
    add(QObject::tr("Bits of the longest run"), now.maxPhaseBits, all.maxPhaseBits);
    if (const std::optional<std::int64_t> nodes = lab.run().classicalNodes)
        rows.append({QObject::tr("Classical nodes"), {}, grouped(*nodes)});
    if (lab.run().filterCalls.calls > 0)
        rows.append({QObject::tr("Classical queries"), {}, grouped(lab.run().classicalFilters.best)});
    QStringList notes;
    for (const std::string& note : caveatsOf(lab.run()))
        notes.append(qtText(note));
    return {rows, notes};
}

std::vector<FigureEntry> tableEntries() {
    return {{.name = "why", .subject = FigureSubject::Step, .figures = whyOf},
            {.name = "conflict", .figures = conflictOf},
            {.name = "profile", .figures = profileOf, .unfinished = noteOfSearch},
            {.name = "resources",
             .subject = FigureSubject::Other,
             .parametersPlacedByPane = {"maxDepth", "maxChildren"},
             .figures = resourcesOf}};
}

} // namespace quarbor
