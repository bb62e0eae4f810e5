#include "labs/repeat_lab.h"

namespace quarbor {

RepeatLab::RepeatLab(Session& session) : session_(session) {
    connect(&session, &Session::setupChanged, this, [this] {
        repeats_.clear();
        nodes_ = 0;
        experiment_.stop();
        emit changed();
    });
    connect(&experiment_, &Experiment::progressed, this, &RepeatLab::changed);
}

void RepeatLab::update() {
    constexpr int mostRepeats = 20;
    const NodeId size = std::min(session_.tree().size(), mostNodesCompared);
    if (size == nodes_ || isRunning() || session_.isWorking())
        return;
    experiment_.start({[this, size, tree = session_.tree().sharedTree()](const StopSignal& stop) {
        const StopScope scope(stop);
        return [this, size, found = findRepeats(*tree, size, mostRepeats)] {
            repeats_ = found;
            nodes_ = size;
        };
    }});
}

void RepeatLab::visit(int repeat) {
    const std::vector<NodeId>& roots = repeats_[repeat].roots;
    const auto next = std::ranges::upper_bound(roots, session_.moment().story().node);
    const bool isAtOne = std::ranges::binary_search(roots, session_.moment().story().node);
    session_.selection().ringNodes(roots);
    session_.goTo({isAtOne && next != roots.end() ? *next : roots.front(), Position::end});
}

} // namespace quarbor
