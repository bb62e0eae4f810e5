#pragma once

#include "boards/board.h"
#include "trace/explanation.h"

#include <QObject>

namespace quarbor {

class Session;

/// The variables, constraints and source lines to highlight for a conflict or a rejected answer.
struct Blame {
    struct Lines {
        std::string file;
        int first = 0, last = 0;
        bool operator==(const Lines&) const = default;
    };

    /// The variables and the constraints are both sorted.
    std::vector<VarId> variables;
    std::vector<ConstraintId> constraints = {};
    std::vector<Lines> lines = {};
};

/// The highlighting that all the panes of one session share: the thing under the pointer, the variables that the
/// user has selected, the causes that Why has found, and whatever a conflict blames.
class Selection final : public QObject {
    Q_OBJECT

public:
    explicit Selection(const Session& session);

    const Highlight& highlight() const { return highlight_; }
    const std::vector<Blame::Lines>& blamedLines() const { return blamedLines_; }

    /// Highlights the thing under the pointer, and the variables that it involves.
    void point(const Target& target);
    /// Highlights the variables and constraints behind an answer to Why. Null clears them.
    void showChain(const Explanation::Roots* roots);
    /// Highlights the constraints and their variables until something else is selected.
    void select(std::vector<ConstraintId> constraints);
    void showBlame(Blame blame);
    void ringNodes(std::vector<NodeId> nodes);
    /// Clears everything for a new search, in which the numbers mean other things. It sends no signal, because the
    /// panes are about to be redrawn.
    void forget();

    /// The variables that the user has selected, in that order. They are kept by name across a change of the model.
    const std::vector<VarId>& chosenVariables() const { return chosen_; }
    bool isChosen(VarId x) const;
    void chooseVariables(std::vector<VarId> variables);
    /// Selects or deselects the author's variable that this one is a part of.
    void toggleVariable(VarId x);

    /// While a picker is set, it sees each click on a drawing first, and returns true if it has used the click.
    void setPicker(std::function<bool(const Target&)> picker) { picker_ = std::move(picker); }
    bool pick(const Target& target) const { return picker_ && picker_(target); }

signals:
    void highlightChanged();
    /// It follows highlightChanged() when select() was the cause.
    void selected();
    void chosenVariablesChanged();

private:
    const Session& session_;
    Highlight highlight_;
    std::vector<Blame::Lines> blamedLines_;
    std::vector<VarId> chosen_;
    std::vector<std::string> chosenNames_;
    std::function<bool(const Target&)> picker_;
};

} // namespace quarbor
