#include "labs/settings_store.h"

#include "labs/inference_runs.h"
#include "options/schema.h"

namespace quarbor {
namespace {

/// The text in the Edit menu for a change of the search's options, such as "First fail" or "seed 3".
QString undoTextOf(const Settings& before, const Settings& after) {
    QString text;
    for (const Setting& row : schema())
        if (row.key.startsWith(u"options/") && row.get(after) != row.get(before))
            text = row.displayWithTitle(row.get(after));
    return text;
}

/// Whether a command or a saved run has given a branching other than the one that goes with the inference.
bool opensWithOwnBranching(const SearchOptions& options) {
    return options.branching != (options.inference == Inference::Filters ? Branching::Binary : Branching::Nary);
}

/// Plain backtracking takes the variables in order, unless the model has an order of its own.
VariableOrder usualOrder(const Model& model, Inference inference) {
    const VariableOrder ofModel = defaultOptions(model).variableOrder;
    return inference == Inference::None && ofModel == SearchOptions().variableOrder ? VariableOrder::Input : ofModel;
}

bool opensWithOwnOrder(const Setup& setup) {
    return setup.options.variableOrder != usualOrder(*setup.model, setup.options.inference);
}

} // namespace

OptionDifferences contrastWith(const Setup& first) {
    const bool hasAllDifferent = std::ranges::any_of(first.model->constraints, [](const Constraint& constraint) {
        return std::holds_alternative<AllDifferent>(constraint.rule);
    });
    const Setting& option = settingNamed(hasAllDifferent ? "consistency" : "branch");
    const int last = countOf(option.field.choices) - 1;
    return {{option.name, option.word(option.choiceIn({first.options}) == last ? 0 : last)}};
}

SettingsStore::SettingsStore(Session& session)
    : session_(session), second_(contrastWith(session.setup())),
      hasChosenBranching_(opensWithOwnBranching(session.options())),
      hasChosenOrder_(opensWithOwnOrder(session.setup())) {
    connect(&session, &Session::opened, this, &SettingsStore::forgetChoicesForOldModel);
    connect(&session, &Session::setupChanged, this, &SettingsStore::forgetNodesOfOldTree);
}

void SettingsStore::edit(const std::function<void(Settings&)>& change) {
    const Settings before = all();
    Settings after = before;
    change(after);
    if (after == before)
        return;
    adaptBranching(before.search, after.search);
    adaptVariableOrder(before.search, after.search);
    // Every value is in place before the first signal, so that no reader sees half of a change.
    walk_ = after.walk;
    circuit_ = after.circuit;
    gates_ = after.gates;
    grover_ = after.grover;
    second_ = after.second;
    view_ = after.view;
    if (after.search != before.search)
        changeSearch(before, after);
    if (after.walk != before.walk)
        emit walkChanged();
    if (after.circuit != before.circuit)
        emit circuitChanged();
    if (after.gates != before.gates)
        emit gatesChanged();
    if (after.grover != before.grover)
        emit groverChanged();
    if (after.second != before.second)
        emit secondChanged();
    emit changed();
}

/// A textbook's inference brings the textbook's tree with it, and the filters bring back the model's usual branching.
void SettingsStore::adaptBranching(const SearchOptions& before, SearchOptions& after) {
    hasChosenBranching_ = hasChosenBranching_ || after.branching != before.branching;
    if (hasChosenBranching_ || after.inference == before.inference)
        return;
    if (after.inference != Inference::Filters)
        after.branching = textbookBranching(before);
    else if (before.branching == Branching::Nary)
        after.branching = defaultOptions(session_.model()).branching;
}

void SettingsStore::adaptVariableOrder(const SearchOptions& before, SearchOptions& after) {
    hasChosenOrder_ = hasChosenOrder_ || after.variableOrder != before.variableOrder;
    if (!hasChosenOrder_ && before.variableOrder == usualOrder(session_.model(), before.inference))
        after.variableOrder = usualOrder(session_.model(), after.inference);
}

/// Most options keep the step that is on show. Another inference has other steps, so it is shown from its beginning.
void SettingsStore::changeSearch(const Settings& before, const Settings& after) {
    if (after.search.inference == before.search.inference) {
        session_.changeOptions(after.search, undoTextOf(before, after));
        return;
    }
    const bool wasUnderWay = session_.moment().position() != Position{};
    const Setting& inference = settingNamed("inference");
    session_.change({session_.setup().model, after.search}, inference.displayWithTitle(inference.get(after)));
    // Arriving at a step clears any notice, so this one waits for that.
    const auto explain = [this] {
        session_.tell(tr("The inference has changed, so the search starts again from the root. Ctrl+Z goes back."));
    };
    if (wasUnderWay)
        connect(&session_.navigator(), &Navigator::arrived, this, explain, Qt::SingleShotConnection);
}

void SettingsStore::forgetChoicesForOldModel() {
    hasChosenOrder_ = opensWithOwnOrder(session_.setup());
    hasChosenBranching_ = opensWithOwnBranching(session_.options());
    view_.draggedSpots.clear();
    walk_.search.start = 0;
    walk_.search.findsAll = false;
    walk_.search.sizeBound.reset();
    walk_.search.depthBound = 0;
    second_ = contrastWith(session_.setup());
    view_.boardAsGrid = false;
    view_.showsHelpers = false;
    view_.boardArray.clear();
    view_.boardSlice = 0;
}

void SettingsStore::forgetNodesOfOldTree() {
    view_.treeFigure = {};
    // The only edit of a bare tree is to mark a leaf, which keeps the tree's shape and so the numbers of its nodes.
    if (!std::holds_alternative<BareTree>(session_.model().family))
        walk_.search.start = 0;
}

} // namespace quarbor
