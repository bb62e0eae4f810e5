#include "trace/pseudocode.h"

#include "filter/descriptor.h"

namespace quarbor {
namespace {

CodeLines searchLines(const Model& model, const SearchOptions& options) {
    const bool queued = !options.runsInRounds();
    const std::string_view until =
        options.propagationRounds > 0 ? "until the rounds run out" : "until a round changes nothing";
    CodeLines lines{{"apply the branch's decision", Stage::Enter}};
    if (model.objective)
        lines.push_back({"demand a better objective", Stage::Improve});
    if (options.restarts.kind != Restarts::Kind::None)
        lines.push_back({"keep to earlier runs' nogoods", Stage::Nogoods});
    return lines +
           CodeLines{{queued ? "while the queue has a C:" : "repeat, for each C in turn:"},
                     {options.inference == Inference::None ? "check C on the fixed variables" : "D ← Filter_C(D)",
                      Stage::Filter, 1},
                     {"if C fails: backtrack", Stage::Backtrack, 1},
                     {queued ? "queue what D's changes wake" : until, Stage::Wake, queued ? 1 : 0},
                     {"if all are fixed: a solution", Stage::Report},
                     {"else branch on a variable", Stage::Branch}};
}

/// Says which lines search by Grover's algorithm, and adds the check of exact mode.
void makeQuantum(CodeLines& lines, FilterMode mode) {
    const auto lineOf = [&](Stage stage) { return std::ranges::find(lines, std::optional(stage), &CodeLine::stage); };
    const bool isGeneral = lineOf(Stage::Shrink) != lines.end();
    lineOf(Stage::Match)->text = isGeneral ? "M ← Edmonds' matching, by Grover" : "M ← Dörn's matching, by Grover";
    if (mode == FilterMode::Exact) {
        lines.insert(lineOf(Stage::Match) + 1,
                     {isGeneral ? "check odd groups, or fall back" : "check a cover, or fall back", Stage::Certify, 1});
        return;
    }
    if (isGeneral) {
        lineOf(Stage::Classify)->text = "decompose each G − u, by Grover";
        return;
    }
    lineOf(Stage::Visit)->text = "Q-FindSCC: visit, by Grover";
    lineOf(Stage::LowLink)->text = "low link, by Dürr–Høyer";
    lineOf(Stage::Remove)->text = "Q-IdentifyEdges, and remove";
}

} // namespace

CodeView pseudocodeAt(const Model& model, const SearchOptions& options, const NodeStory& story, int step) {
    const Step& now = story.steps[step];
    CodeView view;
    if (now.stage >= Stage::Prepare) {
        const Rule& rule = model.constraints[story.constraintAt(step)].rule;
        const Descriptor& descriptor = descriptorOf(rule, options);
        const bool valuesFirst = now.graph != none && story.graphs[now.graph].valuesFirst;
        view = {typeName(rule), valuesFirst ? descriptor.valuesFirstCode : descriptor.code};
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
