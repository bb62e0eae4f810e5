#pragma once

#include "analysis/profile.h"
#include "session/session.h"
#include "work/experiment.h"

namespace quarbor {

/// The repeated subtrees of the session's tree, found on a worker.
class RepeatLab final : public QObject {
    Q_OBJECT

public:
    explicit RepeatLab(Session& session);

    const std::vector<Repeat>& repeats() const { return repeats_; }
    /// The number of nodes that the tree had when the repeats were found.
    NodeId nodes() const { return nodes_; }
    bool isRunning() const { return experiment_.isRunning(); }

    /// Looks for repeats again if the tree has grown. It does nothing while the search is working.
    void update();
    /// Circles the roots of one repeated subtree in the tree, and goes to the first, or to the next if it is at one.
    void visit(int repeat);

signals:
    void changed();

private:
    Session& session_;
    std::vector<Repeat> repeats_;
    NodeId nodes_ = 0;
    Experiment experiment_;
};

} // namespace quarbor
