#include "trace/breakpoint.h"

#include "authored/statement_lines.h"
#include "authored/wording.h"
#include "trace/breakpoint_hits.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

/// The tree alone rules most nodes out for the breakpoints that are about nodes.
bool mayBeHitIn(const Breakpoint& breakpoint, const SearchTree& tree, NodeId node) {
    switch (breakpoint.kind) {
    case Breakpoint::Kind::Failure: return tree.outcome(node) == Outcome::Failed;
    case Breakpoint::Kind::Solution: return tree.outcome(node) == Outcome::Solved;
    case Breakpoint::Kind::Depth: return tree.depth(node) == breakpoint.depth;
    default: return true;
    }
}

} // namespace

Breakpoint Breakpoint::onStatement(const Statements& statements, int statement) {
    return {.kind = Kind::StatementPrunes,
            .statement = statement,
            .constraints = statements[statement].constraints,
            .label = statements[statement].label};
}

Breakpoint Breakpoint::onLine(const Model& model, const Statements& statements, int statement, int line) {
    const Statement& whole = statements[statement];
    Breakpoint breakpoint = onStatement(statements, statement);
    if (whole.line == whole.lastLine)
        return breakpoint;
    breakpoint.line = line;
    breakpoint.constraints = constraintsOnLine(model, whole, line);
    if (line != whole.line)
        breakpoint.label = whole.name.empty() ? fmt::format("line {} of the constraint on {}", line, whole.place)
                                              : fmt::format("line {} of {}", line, whole.name);
    return breakpoint;
}

bool Breakpoint::isHitAt(const NodeStory& story, int step) const {
    const Step& now = story.steps[step];
    const std::span<const Removal> made = story.removalsIn(step, step);
    const auto touches = [&](const Removal& removal) { return removal.variable == variable; };
    const auto fixes = [&](const Removal& removal) { return touches(removal) && removal.left == 1; };
    const auto takes = [&](const Removal& removal) { return touches(removal) && removal.gone.contains(value); };
    const auto isFirstToPrune = [&] {
        return !made.empty() && story.removalsIn(story.calls[now.call].firstStep, step - 1).empty();
    };
    switch (kind) {
    case Kind::VariableChanges: return std::ranges::any_of(made, touches);
    case Kind::VariableFixed: return std::ranges::any_of(made, fixes);
    case Kind::ValueRemoved:
        // An interval may cover a value that had gone before.
        return std::ranges::any_of(made, takes) && story.before.contains(variable, value) &&
               (step == 0 || std::ranges::none_of(story.removalsIn(0, step - 1), takes));
    case Kind::ConstraintRuns: return now.type == StepType::Filter && story.constraintAt(step) == constraint;
    case Kind::ConstraintPrunes: return story.constraintAt(step) == constraint && isFirstToPrune();
    case Kind::StatementPrunes:
        return std::ranges::binary_search(constraints, story.constraintAt(step)) &&
               (now.type == StepType::Fail || isFirstToPrune());
    case Kind::Failure: return now.type == StepType::Failure;
    case Kind::Solution: return now.type == StepType::Solution;
    case Kind::Depth: return step == 0 && story.depth == depth;
    }
    return false;
}

std::string Breakpoint::text(const Model& model) const {
    switch (kind) {
    case Kind::VariableChanges: return model.variables[variable].label + " changes";
    case Kind::VariableFixed: return model.variables[variable].label + " becomes fixed";
    case Kind::ValueRemoved:
        return fmt::format("{} loses {}", model.variables[variable].label, valueText(model, variable, value));
    case Kind::ConstraintRuns: return model.constraints[constraint].label + " runs";
    case Kind::ConstraintPrunes: return model.constraints[constraint].label + " removes a value";
    case Kind::StatementPrunes: return label + " removes a value or fails";
    case Kind::Failure: return "a node fails";
    case Kind::Solution: return "a solution is found";
    case Kind::Depth: break;
    }
    return fmt::format("the search reaches depth {}", depth);
}

Seek breakpointSeek(std::vector<Breakpoint> breakpoints, Direction direction, const Model* foldedModel) {
    std::erase_if(breakpoints, [](const Breakpoint& breakpoint) { return !breakpoint.isEnabled; });
    return {direction,
            [breakpoints](const SearchTree& tree, NodeId node) {
                return std::ranges::any_of(breakpoints, [&](const auto& each) { return mayBeHitIn(each, tree, node); });
            },
            [hits = std::make_shared<BreakpointHits>(breakpoints, foldedModel)](const NodeStory& story, int step) {
                return hits->at(story, step) != none;
            }};
}

} // namespace quarbor
