// Whole processes, ours beside fzn-gecode, one thread each.

#include "families/builders.h"
#include "harness.h"
#include "io/model_writer.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <fmt/format.h>

#include <cmath>

namespace quarbor::bench {
namespace {

template <class Items, class Text>
std::string listOf(const Items& items, Text text) {
    std::string list;
    for (const auto& item : items)
        list += fmt::format("{}{}", list.empty() ? "" : ",", text(item));
    return list;
}

std::string namesOf(const Scope& scope) {
    return listOf(scope, [](VarId x) { return fmt::format("x{}", x); });
}

std::string gecodeCall(const Rule& rule) {
    if (const auto* different = std::get_if<AllDifferent>(&rule))
        return fmt::format("all_different_int([{}])", namesOf(different->vars));
    if (const auto* pairs = std::get_if<SymmetricAllDifferent>(&rule))
        return fmt::format("inverse_offsets([{0}],1,[{0}],1)", namesOf(pairs->vars));
    if (const auto* gcc = std::get_if<Gcc>(&rule))
        return fmt::format("global_cardinality_low_up([{}],[{}],[{}],[{}])", namesOf(gcc->vars),
                           listOf(gcc->counts, [](const Cardinality& count) { return count.value; }),
                           listOf(gcc->counts, [](const Cardinality& count) { return count.times.min; }),
                           listOf(gcc->counts, [](const Cardinality& count) { return count.times.max; }));
    const auto& table = std::get<Table>(rule);
    return fmt::format("gecode_table_int([{}],[{}])", namesOf(table.vars),
                       listOf(*table.tuples, [](const auto& row) { return fmt::to_string(fmt::join(row, ",")); }));
}

/// With our default branching.
std::string flatZincOf(const Model& model, std::string_view annotation) {
    std::string text;
    Scope all;
    for (const Variable& variable : model.variables) {
        text += fmt::format("var {{{}}}: x{};\n", fmt::join(variable.domain.values(), ","), all.size());
        all.push_back(countOf(all));
    }
    for (const Constraint& constraint : model.constraints)
        text += fmt::format("constraint {}{};\n", gecodeCall(constraint.rule), annotation);
    return text + fmt::format("solve :: int_search([{}],first_fail,indomain_min,complete) satisfy;\n", namesOf(all));
}

/// For a model of alldifferents alone.
std::string jsonOf(const Model& model) {
    const auto variable = [](const Variable& each) {
        return fmt::format(R"({{"name":"{}","domain":[{}]}})", each.name, fmt::join(each.domain.values(), ","));
    };
    const auto constraint = [&](const Constraint& each) {
        return fmt::format(R"({{"type":"alldifferent","vars":[{}]}})",
                           listOf(scopeOf(each.rule), [&](VarId x) { return '"' + model.variables[x].name + '"'; }));
    };
    return fmt::format(R"({{"kind":"csp","variables":[{}],"constraints":[{}]}})", listOf(model.variables, variable),
                       listOf(model.constraints, constraint));
}

enum class Task : std::uint8_t { SameTree, All, AllByDefaultFilters, First };

/// Prints a row, and returns Gecode's time over ours.
double race(std::string_view name, const Model& model, Task task, int nodeLimit = 0) {
    // Copying at every node is Gecode's fastest setting on these.
    QStringList theirWords{"-s", "-c-d", "1", "-node", QString::number(nodeLimit), "-time", "20000"};
    if (task != Task::First)
        theirWords << "-a";
    theirWords << scratchFile("model.fzn", flatZincOf(model, task == Task::AllByDefaultFilters ? "" : " :: domain"));
    QString printed;
    const double theirs = bestSeconds(3, [&] { printed = outputOf("fzn-gecode", theirWords); });
    const auto statistic = [&](const QString& key) {
        return QRegularExpression("mzn-stat: " + key + "=(\\d+)").match(printed).captured(1).toInt();
    };

    QStringList ourWords{"solve", scratchFile("model.json", isWritable(model) ? writeModel(model) : jsonOf(model)),
                         "--json", "--time-limit", "20"};
    if (task != Task::First)
        ourWords << "--all";
    if (task == Task::SameTree)
        ourWords << "--node-limit" << QString::number(statistic("nodes"));
    QJsonObject result;
    const double ours = bestSeconds(
        3, [&] { result = QJsonDocument::fromJson(outputOf(QUARBOR_PROGRAM, ourWords).toUtf8()).object(); });
    if (result["solutions"] != statistic("solutions") ||
        (task == Task::SameTree && result["nodes"] != statistic("nodes"))) {
        fmt::print("{:<30} no ratio: Gecode counts {} solutions, and we count {}\n", name, statistic("solutions"),
                   result["solutions"].toInt());
        return std::nan("");
    }
    fmt::print("{:<30} {:>9} {:>9} {:>9} {:>8.3f} {:>8.3f} {:>6.1f}\n", name, statistic("solutions"),
               statistic("nodes"), result["nodes"].toInt(), theirs, ours, theirs / ours);
    std::fflush(stdout);
    return theirs / ours;
}

void printHeadings() {
    fmt::print("{:<30} {:>9} {:>9} {:>9} {:>8} {:>8} {:>6}\n", "", "solutions", "its nodes", "ours", "Gecode s",
               "our s", "ratio");
}

void sameTree() {
    printHeadings();
    double product = race("Sudoku 9", punchedSquare(9, 3, 64), Task::SameTree, 300'000);
    product *= race("Latin square 7", punchedSquare(7, 0, 42), Task::SameTree, 500'000);
    product *= race("Sudoku 16", punchedSquare(16, 4, 160), Task::SameTree, 200'000);
    product *= race("Latin square 30", punchedSquare(30, 0, 380), Task::SameTree, 40'000);
    fmt::print("Geometric mean: {:.1f}\n", std::pow(product, 0.25));
}

Model rosterOf(int nurses, int days, Interval cover, Interval daysOff, bool needsRest) {
    Roster roster{numberedNames("Nurse", nurses), numberedNames("Day", days), {"M", "A", "E"}, {}, daysOff, {}, {}};
    roster.cover.assign(days, {cover, cover, cover});
    if (needsRest)
        roster.forbidden = {{3, 1}};
    return buildModel(roster);
}

/// With `isOrdered`, the first team meets the others in order, so each schedule is counted once.
Model tournamentOf(int teams, bool isOrdered) {
    Tournament tournament{numberedNames("Team", teams), {}};
    for (int round = 0; isOrdered && round < teams - 1; ++round)
        tournament.fixed.push_back({round, 0, round + 1});
    return buildModel(tournament);
}

void schedules() {
    printHeadings();
    race("Roster 4 × 4, all", rosterOf(4, 4, {1, 1}, {1, 1}, false), Task::All);
    // Gecode 6.2's gcc loses solutions at domain consistency. There are 4! × (3!)^4 = 31,104 above.
    race("The same, its default gcc", rosterOf(4, 4, {1, 1}, {1, 1}, false), Task::AllByDefaultFilters);
    race("With rest, its default gcc", rosterOf(4, 4, {1, 1}, {0, 2}, true), Task::AllByDefaultFilters);
    race("Roster 40 × 28, first", rosterOf(40, 28, {10, 10}, {7, 7}, false), Task::First);
    race("Roster 120 × 56, first", rosterOf(120, 56, {30, 30}, {14, 14}, false), Task::First);
    race("Roster 60 × 28 with rest, first", rosterOf(60, 28, {10, 20}, {2, 20}, true), Task::First);
    race("8 teams, all", tournamentOf(8, true), Task::All);
    race("16 teams, first", tournamentOf(16, false), Task::First);
    race("32 teams, first", tournamentOf(32, false), Task::First);
    race("64 teams, first", tournamentOf(64, false), Task::First);
}

QUARBOR_BENCHMARK(sameTree)
QUARBOR_BENCHMARK(schedules)

} // namespace
} // namespace quarbor::bench
