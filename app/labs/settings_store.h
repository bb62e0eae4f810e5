#pragma once

#include "options/settings.h"
#include "session/session.h"

namespace quarbor {

/// The one owner of the settings. They flow one way: a control, a command or a lesson changes them here, the store
/// announces the change, and the labs and panes read the new values from here.
///
/// The options of the classical search are the exception. The session owns them, because undo keeps them together with
/// the model. The store reads them from the session, and passes a change of them on to it.
class SettingsStore final : public QObject {
    Q_OBJECT

public:
    /// Make it before the labs, so that it has adapted to a new model by the time that they hear of it.
    explicit SettingsStore(Session& session);

    Settings all() const { return {session_.options(), walk_, circuit_, second_, view_, gates_, grover_}; }
    const WalkSettings& walk() const { return walk_; }
    const CircuitOptions& circuit() const { return circuit_; }
    const GateOptions& gates() const { return gates_; }
    const GroverOptions& grover() const { return grover_; }
    const OptionDifferences& second() const { return second_; }
    const ViewOptions& view() const { return view_; }

    /// Calls `change` with a copy of the settings, and adopts the result. If `change` throws, nothing has changed.
    void edit(const std::function<void(Settings&)>& change);

signals:
    void walkChanged();
    void circuitChanged();
    void gatesChanged();
    void groverChanged();
    void secondChanged();
    /// Some setting was edited. It comes after the signals above.
    void changed();

private:
    void adaptBranching(const SearchOptions& before, SearchOptions& after);
    void adaptVariableOrder(const SearchOptions& before, SearchOptions& after);
    void changeSearch(const Settings& before, const Settings& after);
    // These two emit nothing, because Session::setupChanged() follows and makes every reader start afresh.
    void forgetChoicesForOldModel();
    void forgetNodesOfOldTree();

    Session& session_;
    WalkSettings walk_;
    CircuitOptions circuit_;
    GateOptions gates_;
    GroverOptions grover_;
    OptionDifferences second_;
    ViewOptions view_;
    /// Whether the user has chosen the branching for this model. Until then it follows the inference.
    bool hasChosenBranching_ = false;
    /// The same for the order of the variables.
    bool hasChosenOrder_ = false;
};

/// The default options of a second run, chosen so that it visibly differs from the first: in the strength of
/// alldifferent if the model has one, and otherwise in its branching.
OptionDifferences contrastWith(const Setup& first);

} // namespace quarbor
