#include "trace/pseudocode.h"

#include "filter/descriptor.h"

namespace quarbor {
namespace {

CodeLines searchLines(const Model& model, const SearchOptions& options) {
    const bool queued = !options.runsInRounds();
    const std::string_view until =
        options.propagationRounds > 0 ? "until the limit on rounds is met" : "until a round changes nothing";
    CodeLines lines{{"make the branch's decision", Stage::Enter}};
    if (model.objective)
        lines.push_back({"require a better solution than before", Stage::Improve});
    if (options.restarts.kind != Restarts::Kind::None)
        lines.push_back({"rule out what earlier runs searched", Stage::Nogoods});
    return lines + CodeLines{{queued ? "while a constraint C is in the queue:" : "repeat, for each constraint C:"},
                             {"remove the values that C rules out", Stage::Filter, 1},
                             {"if C fails: backtrack", Stage::Backtrack, 1},
                             {queued ? "queue constraints on changed variables" : until, Stage::Wake, queued ? 1 : 0},
                             {"if all variables are fixed: a solution", Stage::Report},
                             {"else branch on a variable", Stage::Branch}};
}

/// The whole of one of the textbook's searches fits in one listing.
CodeView textbookCode(const Model& model, Inference inference) {
    CodeLines start{{"make the branch's decision", Stage::Enter}};
    if (model.objective)
        start.push_back({"require a better solution than before", Stage::Improve});
    const CodeLines end{{"if all are assigned: a solution", Stage::Report},
                        {"else pick a variable; try its values", Stage::Branch}};
    if (inference == Inference::None)
        return {"backtracking", start +
                                    CodeLines{{"for each constraint on the variable:", Stage::Filter},
                                              {"check it on the assigned values", Stage::Wake, 1},
                                              {"if it is broken: backtrack", Stage::Backtrack, 1}} +
                                    end};
    if (inference == Inference::Forward)
        return {"forward checking", start +
                                        CodeLines{{"for each unassigned neighbour Y:", Stage::Filter},
                                                  {"remove Y's conflicting values", Stage::Remove, 1},
                                                  {"if Y has none left: backtrack", Stage::Backtrack, 1},
                                                  {"go on to the next neighbour", Stage::Wake, 1}} +
                                        end};
    return {"arc consistency (AC-3)", start +
                                          CodeLines{{"queue the arcs that need revising"},
                                                    {"while the queue has an arc (X, Y):", Stage::Filter},
                                                    {"remove X's values with no support", Stage::Remove, 1},
                                                    {"if X has none left: backtrack", Stage::Backtrack, 1},
                                                    {"if X lost any: queue each (Z, X)", Stage::Wake, 1}} +
                                          end};
}

/// Says which lines search by Grover's algorithm, and adds the check of exact mode.
void makeQuantum(CodeLines& lines, FilterMode mode) {
    const auto lineOf = [&](Stage stage) { return std::ranges::find(lines, std::optional(stage), &CodeLine::stage); };
    const bool isGeneral = lineOf(Stage::Shrink) != lines.end();
    lineOf(Stage::Match)->text = "M ← matching of G, by Grover search";
    if (mode == FilterMode::Exact) {
        lines.insert(lineOf(Stage::Match) + 1, {"check M classically; if wrong, redo it", Stage::Certify, 1});
        return;
    }
    if (isGeneral) {
        lineOf(Stage::Classify)->text = "for each u: Grover search without u";
        return;
    }
    lineOf(Stage::Visit)->text = "find the SCCs, by Grover search";
    lineOf(Stage::LowLink)->text = "find each low link, by Grover search";
    lineOf(Stage::Remove)->text = "remove the rest, by Grover search";
}

} // namespace

CodeView pseudocodeAt(const Model& model, const SearchOptions& options, const NodeStory& story, int step) {
    const Step& now = story.steps[step];
    CodeView view;
    Stage stage = now.stage;
    if (story.inference != Inference::Filters) {
        view = textbookCode(model, story.inference);
        stage = now.type == StepType::Fail ? Stage::Backtrack : stage;
    } else if (now.stage >= Stage::Prepare) {
        const Rule& rule = model.constraints[story.constraintAt(step)].rule;
        const Descriptor& descriptor = descriptorOf(rule, options);
        const bool valuesFirst = now.graph != none && story.graphs[now.graph].valuesFirst;
        view = {typeName(rule), valuesFirst ? descriptor.valuesFirstCode : descriptor.code};
        if (story.calls[now.call].ledger.calls > 0)
            makeQuantum(view.lines, options.quantum.mode);
    } else {
        view = {"search and propagation", searchLines(model, options)};
    }
    const auto line = std::ranges::find(view.lines, std::optional(stage), &CodeLine::stage);
    view.current = line == view.lines.end() ? none : static_cast<int>(line - view.lines.begin());
    return view;
}

} // namespace quarbor
