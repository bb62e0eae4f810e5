#include "cli/commands.h"
#include "cli/ledger_report.h"
#include "cli/solution_text.h"
#include "model/wording.h"
#include "paint/surface.h"

#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

QJsonValue solutionJson(const Search& search) {
    if (search.solutionNode() == none)
        return QJsonValue::Null;
    // Added one by one out of order, the keys of a large model would take quadratic time.
    QVariantMap solution;
    for (VarId x = 0; x < countOf(search.solution()); ++x)
        solution[qtText(search.model().variables[x].name)] = qint64{search.solution()[x]};
    return QJsonObject::fromVariantMap(solution);
}

QJsonObject resultJson(const Search& search, double seconds) {
    const SearchCounts& counts = search.counts();
    QJsonObject json{{"name", qtText(search.model().name)},
                     {"status", qtText(nameOf(search.status()))},
                     {"solution", solutionJson(search)},
                     {"objective", search.improvements().empty()
                                       ? QJsonValue()
                                       : QJsonValue(qint64{search.improvements().back().objective})},
                     {"complete", search.isComplete()},
                     {"nodes", qint64{counts.nodes}},
                     {"failures", qint64{counts.failures}},
                     {"solutions", qint64{counts.solutions}},
                     {"depth", counts.depth},
                     {"seconds", seconds}};
    if (search.ledger().calls > 0)
        json["quantum"] = ledgerJson(search.ledger(), search.options().quantum);
    return json;
}

void printResult(const Search& search, double seconds, std::ostream& out) {
    const SearchCounts& counts = search.counts();
    out << search.model().name << ": " << nameOf(search.status());
    if (!search.improvements().empty())
        out << ", objective " << groupedText(search.improvements().back().objective);
    out << '\n';
    if (search.solutionNode() != none)
        out << solutionText(search.model(), search.solution());
    out << fmt::format("{}, {}, {}, depth {}, {:.3f} s; {}\n", countText(counts.nodes, "node"),
                       countText(counts.failures, "failure"), countText(counts.solutions, "solution"), counts.depth,
                       seconds, search.isComplete() ? "the whole tree was searched" : "the tree has more to search");
    if (search.ledger().calls > 0)
        out << ledgerText(search.ledger(), search.options().quantum);
}

void solve(const Arguments& arguments, std::ostream& out) {
    const ModelFile file = arguments.readFile();
    const Interval range = arguments.modelRange(file);
    for (Value index = range.min; index <= range.max; ++index) {
        const std::shared_ptr<const Model> model = arguments.model(file, index);
        const auto start = StopSignal::Clock::now();
        StopSignal stop;
        arguments.applyTimeLimit(stop);
        Search search(model, arguments.searchOptions(*model), stop);
        search.run(arguments.goal(*model));
        const double seconds = std::chrono::duration<double>(StopSignal::Clock::now() - start).count();
        if (arguments.has("json")) {
            printJson(out, resultJson(search, seconds));
        } else {
            out << (index > range.min ? "\n" : "");
            printResult(search, seconds, out);
        }
        out.flush();
    }
}

} // namespace

Command solveCommand() {
    return {"solve", "FILE", "Search each model of the file", modelOptions() + limitOptions() + jsonOption(), solve};
}

} // namespace quarbor
