#include "trace/pseudocode.h"

#include <algorithm>

namespace quarbor {
namespace {

using Lines = std::vector<CodeLine>;

Lines operator+(Lines first, const Lines& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Lines searchLines(const Model& model, const SearchOptions& options) {
    const bool queued = !options.runsInRounds();
    const std::string_view until =
        options.propagationRounds > 0 ? "until the rounds run out" : "until a round changes nothing";
    Lines lines{{"apply the branch's decision", Stage::Enter}};
    if (model.objective)
        lines.push_back({"demand a better objective", Stage::Improve});
    return lines + Lines{{queued ? "while the queue has a C:" : "repeat, for each C in turn:"},
                         {"D ← Filter_C(D)", Stage::Filter, 1},
                         {"if C fails: backtrack", Stage::Backtrack, 1},
                         {queued ? "queue what D's changes wake" : until, Stage::Wake, queued ? 1 : 0},
                         {"if all are fixed: a solution", Stage::Report},
                         {"else branch on a variable", Stage::Branch}};
}

Lines matchingLines(std::string_view build, std::string_view check, std::string_view paths,
                    std::string_view remove = "remove all other edges") {
    return {{build, Stage::Build},
            {"M ← maximum matching of G", Stage::Match},
            {check, Stage::Check},
            {"direct G along M", Stage::Direct},
            {paths, Stage::Paths},
            {"find the SCCs: visit, push", Stage::Visit},
            {"lower the low link", Stage::LowLink, 1},
            {"if low = index: pop an SCC", Stage::Component, 1},
            {remove, Stage::Remove}};
}

Lines reginLines(std::string_view build) {
    return matchingLines(build, "if |M| < |X|: fail", "mark paths from free values");
}

Lines allDifferentLines(Consistency consistency) {
    Lines fixed{{"remove fixed variables' values", Stage::Prepare}};
    if (consistency == Consistency::Domain)
        return fixed + reginLines("G ← value graph of the rest");
    if (consistency == Consistency::ValueOnly)
        return fixed;
    return fixed + Lines{{"for each interval I of bounds:"},
                         {"S ← variables inside I", std::nullopt, 1},
                         {"if |S| > |I|: fail", Stage::Check, 1},
                         {"if |S| = |I|: others lose I", Stage::Remove, 1}};
}

Lines gccLines(bool lowerBounds) {
    const Lines check{{"upper bounds, then lower:", Stage::Prepare}};
    return check + (lowerBounds ? matchingLines("G ← values need lower bounds", "if a value is short: fail",
                                                "mark paths from free variables")
                                : matchingLines("G ← values hold upper bounds", "if |M| < |X|: fail",
                                                "mark paths from spare values"));
}

Lines usedByLines() {
    return Lines{{"check the lengths of x and y", Stage::Prepare}} +
           matchingLines("G ← y–x where domains meet", "if |M| < |Y|: fail", "mark paths from free x",
                         "keep values on allowed edges");
}

Lines costLines(std::string_view build, std::string_view relax) {
    return {{"if all are fixed: fix the total", Stage::Prepare},
            {build, Stage::Build},
            {relax, Stage::Relax},
            {"total ≥ B, or fail", Stage::Tighten},
            {"remove what lifts B too high", Stage::Remove}};
}

Lines filterLines(const Rule& rule, const SearchOptions& options, const GraphStory* graph) {
    const Lines answered{{"drop values with no way back", Stage::Prepare}};
    return std::visit(
        Overloaded{
            [&](const AllDifferent&) { return allDifferentLines(options.consistency); },
            [](const AllDifferentExcept0&) { return reginLines("G ← value graph, a 0 each"); },
            [&](const Gcc&) { return gccLines(graph != nullptr && graph->valuesFirst); },
            [&](const Inverse&) {
                return answered + matchingLines("G ← x–y that agree", "if |M| < |X|: fail", "mark paths from free y");
            },
            [](const Same&) { return usedByLines(); }, [](const UsedBy&) { return usedByLines(); },
            [&](const SymmetricAllDifferent&) {
                return answered + Lines{{"G ← graph of possible pairs", Stage::Build},
                                        {"M ← maximum matching of G", Stage::Match},
                                        {"shrink each blossom", Stage::Shrink, 1},
                                        {"if M is not perfect: fail", Stage::Check},
                                        {"for each u: decompose G − u", Stage::Classify},
                                        {"keep u–v if v can be left over", Stage::Remove, 1}};
            },
            [](const Circuit&) {
                return allDifferentLines(Consistency::Domain) +
                       Lines{{"keep short chains open", Stage::Chains},
                             {"if not strongly connected: fail", Stage::Connect}};
            },
            [](const Element&) {
                return Lines{{"keep i if array[i] meets value", Stage::Prepare},
                             {"keep values that an entry offers", Stage::Support},
                             {"if i is fixed: array[i] = value", Stage::Remove}};
            },
            [](const Table&) {
                return Lines{{"R ← rows that are still possible", Stage::Prepare},
                             {"if R is empty: fail", Stage::Check},
                             {"remove values in no row of R", Stage::Remove}};
            },
            [](const Linear&) {
                return Lines{{"add up each term's extreme", Stage::Prepare},
                             {"if the sum cannot fit: fail", Stage::Check},
                             {"bound each term by the others", Stage::Tighten}};
            },
            [](const Reified&) {
                return Lines{{"if the test is decided: fix the flag", Stage::Check},
                             {"if the flag is fixed: enforce it", Stage::Tighten}};
            },
            [](const Clause&) {
                return Lines{{"if no option is left: fail", Stage::Check}, {"if one is left: take it", Stage::Remove}};
            },
            [](const Arithmetic&) {
                return Lines{{"try each pair, or the bounds", Stage::Prepare},
                             {"remove values with no support", Stage::Remove}};
            },
            [](const MarkedLeaf&) {
                return Lines{{"at a leaf: fail unless marked", Stage::Prepare}};
            },
            [](const TourCost&) { return costLines("adjust the cities' prices", "B ← cheapest 1-tree"); },
            [](const AssignmentCost&) { return costLines("list the open choices", "B ← cheapest assignment"); },
            [](const QuadraticCost&) { return costLines("price each placement", "B ← cheapest assignment"); }},
        rule);
}

/// Says which lines search by Grover's algorithm, and adds the check of exact mode.
void makeQuantum(Lines& lines, FilterMode mode) {
    const auto lineOf = [&](Stage stage) { return std::ranges::find(lines, std::optional(stage), &CodeLine::stage); };
    lineOf(Stage::Match)->text = "M ← Dörn's matching, by Grover";
    if (mode == FilterMode::Exact) {
        lines.insert(lineOf(Stage::Match) + 1, {"check a cover, or fall back", Stage::Certify, 1});
        return;
    }
    lineOf(Stage::Visit)->text = "Q-FindSCC: visit, by Grover";
    lineOf(Stage::LowLink)->text = "low link, by Dürr–Høyer";
    lineOf(Stage::Remove)->text = "Q-IdentifyEdges, and remove";
}

bool isInsideFilter(Stage stage) {
    return stage >= Stage::Prepare;
}

} // namespace

CodeView pseudocodeAt(const Model& model, const SearchOptions& options, const NodeStory& story, int step) {
    const Step& now = story.steps[step];
    CodeView view;
    if (isInsideFilter(now.stage)) {
        const Rule& rule = model.constraints[story.constraintAt(step)].rule;
        view = {typeName(rule), filterLines(rule, options, now.graph == none ? nullptr : &story.graphs[now.graph])};
        if (story.calls[now.call].ledger.calls > 0)
            makeQuantum(view.lines, options.quantum.mode);
    } else {
        view = {"search and propagation", searchLines(model, options)};
    }
    const auto line = std::ranges::find(view.lines, std::optional(now.stage), &CodeLine::stage);
    view.current = line == view.lines.end() ? none : static_cast<int>(line - view.lines.begin());
    return view;
}

} // namespace quarbor
