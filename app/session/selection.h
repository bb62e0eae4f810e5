#pragma once

#include "boards/board.h"
#include "trace/explanation.h"

#include <QObject>

namespace quarbor {

class Session;

/// What a conflict, or a rejected answer, lights up.
struct Blame {
    struct Lines {
        std::string file;
        int first = 0, last = 0;
        bool operator==(const Lines&) const = default;
    };

    /// Both sorted.
    std::vector<VarId> variables;
    std::vector<ConstraintId> constraints = {};
    std::vector<Lines> lines = {};
};

/// What is lit in all the panes of one session: the thing under the pointer, the causes that Why has found, and
/// whatever a conflict blames.
class Selection final : public QObject {
    Q_OBJECT

public:
    explicit Selection(const Session& session) : session_(session) {}

    const Highlight& highlight() const { return highlight_; }
    const std::vector<Blame::Lines>& blamedLines() const { return blamedLines_; }

    void point(const Target& target);
    void showChain(const Explanation::Roots* roots);
    /// Lights the constraints and their variables until something else is selected.
    void select(std::vector<ConstraintId> constraints);
    void showBlame(Blame blame);
    void ringNodes(std::vector<NodeId> nodes);
    /// For a new search, whose numbers mean other things. The panes are about to be redrawn, so it sends no signal.
    void forget();

    /// While a picker is set, it sees each click on a drawing first, and tells whether it has taken it.
    void setPicker(std::function<bool(const Target&)> picker) { picker_ = std::move(picker); }
    bool pick(const Target& target) const { return picker_ && picker_(target); }

signals:
    void highlightChanged();
    /// It follows highlightChanged() when select() was the cause.
    void selected();

private:
    const Session& session_;
    Highlight highlight_;
    std::vector<Blame::Lines> blamedLines_;
    std::function<bool(const Target&)> picker_;
};

} // namespace quarbor
