#include "session/selection.h"

#include "analysis/joins.h"
#include "authored/cells.h"
#include "session/session.h"

namespace quarbor {

Selection::Selection(const Session& session) : session_(session) {
    connect(&session, &Session::opened, this, [this] {
        chosen_.clear();
        chosenNames_.clear();
    });
}

bool Selection::isChosen(VarId x) const {
    return std::ranges::find_first_of(chosen_, partsOfSameVariable(session_.model(), x)) != chosen_.end();
}

void Selection::chooseVariables(std::vector<VarId> variables) {
    chosen_ = std::move(variables);
    chosenNames_.clear();
    for (const VarId x : chosen_)
        chosenNames_.push_back(session_.model().variables[x].name);
    emit highlightChanged();
    emit chosenVariablesChanged();
}

void Selection::toggleVariable(VarId x) {
    const std::vector<VarId> parts = partsOfSameVariable(session_.model(), x);
    std::vector<VarId> variables = chosen_;
    if (std::erase_if(variables, [&](VarId each) { return std::ranges::count(parts, each) > 0; }) == 0)
        variables.push_back(x);
    chooseVariables(std::move(variables));
}

void Selection::point(const Target& target) {
    if (target == highlight_.target)
        return;
    highlight_.target = target;
    highlight_.pointed.clear();
    if (target.variable != none)
        highlight_.pointed = {target.variable};
    else if (target.constraint != none)
        highlight_.pointed = scopeOf(session_.model().constraints[target.constraint].rule);
    else if (target.node > 0 && target.node < session_.tree().size() &&
             !session_.tree().tree().decision(target.node).startsRun())
        highlight_.pointed = {session_.tree().tree().decision(target.node).variable};
    std::ranges::sort(highlight_.pointed);
    emit highlightChanged();
}

void Selection::showChain(const Explanation::Roots* roots) {
    highlight_.chain = roots != nullptr ? roots->variables : std::vector<VarId>();
    highlight_.chainConstraints = roots != nullptr ? roots->constraints : std::vector<ConstraintId>();
    emit highlightChanged();
}

void Selection::select(std::vector<ConstraintId> constraints) {
    highlight_.chain = userVariablesOf(session_.model(), constraints);
    highlight_.chainConstraints = std::move(constraints);
    emit highlightChanged();
    emit selected();
}

void Selection::showBlame(Blame blame) {
    highlight_.blamed = std::move(blame.variables);
    highlight_.blamedConstraints = std::move(blame.constraints);
    blamedLines_ = std::move(blame.lines);
    emit highlightChanged();
}

void Selection::ringNodes(std::vector<NodeId> nodes) {
    highlight_.nodes = std::move(nodes);
    emit highlightChanged();
}

void Selection::forget() {
    highlight_ = {};
    blamedLines_.clear();
    chosen_.clear();
    for (const std::string& name : chosenNames_)
        if (const VarId x = session_.model().findVariable(name); x != none)
            chosen_.push_back(x);
}

} // namespace quarbor
