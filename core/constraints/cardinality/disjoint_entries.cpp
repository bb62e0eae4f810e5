#include "constraints/cardinality/disjoint_entries.h"

namespace quarbor::counting {
namespace {

/// With more open entries than this, it looks for at most `mostSought` disjoint ones.
constexpr int mostOpenForAnySize = 40;
constexpr int mostSought = 8;

} // namespace

DisjointEntries::DisjointEntries(const NValue& rule, const ValueRows& rows, const FewestValues& fewest)
    : rule_(rule), rows_(rows), fewest_(fewest), used_(1, rows.bitCount()) {}

bool DisjointEntries::run(Pruner& pruner) {
    const OperandView view{pruner.domains()};
    const int open = findNeedy();
    const int limit = std::min(countOf(needy_), open <= mostOpenForAnySize ? open : mostSought);
    const int used = countOf(fewest_.used());
    if (open > mostOpen || used + limit < view.min(rule_.count))
        return true;
    findOverlaps();
    const Members everyone{lowBits(countOf(needy_)), lowBits(countOf(needy_) - wordBits)};
    const auto wanted = [&] { return static_cast<int>(view.min(rule_.count)) - used; };
    pruner.setStage(Stage::Tighten);
    for (found_.clear(); wanted() < limit && find(everyone, wanted() + 1); found_.clear())
        if (!raiseOperand(pruner, rule_.count, used + countOf(found_), countRole,
                          [&] { return explain(pruner, false); }))
            return false;
    // For one new value, FewestValues has already kept only those that all the needy entries share.
    return !view.isFixed(rule_.count) || wanted() < 2 || wanted() > limit || removeUnshared(pruner, everyone, wanted());
}

int DisjointEntries::findNeedy() {
    used_.clear();
    for (int place = 0; place < rows_.unlisted(); ++place)
        if (rows_.taken(place) > 0)
            addBit(used_[0], place);
    needy_.clear();
    int open = 0;
    for (int entry = 0; entry < rows_.entryCount(); ++entry) {
        open += rows_.isOpen(entry) ? 1 : 0;
        if (firstShared(rows_.row(entry), used_[0]) == none)
            needy_.push_back(entry);
    }
    return open;
}

void DisjointEntries::findOverlaps() {
    overlaps_.assign(needy_.size(), {});
    for (int a = 0; a < countOf(needy_); ++a) {
        stopPoint(a);
        for (int b = 0; b < a; ++b) {
            if (firstShared(rows_.row(needy_[a]), rows_.row(needy_[b])) != none) {
                addBit(overlaps_[a], b);
                addBit(overlaps_[b], a);
            }
        }
    }
}

bool DisjointEntries::find(Members candidates, int wanted) {
    if (wanted <= 0)
        return true;
    stopPoint(countOf(needy_));
    // A group that all overlap gives at most one, so one of those sought lies outside any `wanted` - 1 groups.
    Members outside = candidates;
    for (int groups = 1; groups < wanted; ++groups) {
        Members group = outside;
        for (int member = 0; (member = firstShared(group, group)) != none;) {
            dropBit(outside, member);
            group = {group[0] & overlaps_[member][0], group[1] & overlaps_[member][1]};
        }
    }
    for (int member = 0; (member = firstShared(outside, candidates)) != none;) {
        dropBit(candidates, member);
        if (find({candidates[0] & ~overlaps_[member][0], candidates[1] & ~overlaps_[member][1]}, wanted - 1)) {
            found_.push_back(needy_[member]);
            return true;
        }
    }
    return false;
}

bool DisjointEntries::removeUnshared(Pruner& pruner, Members everyone, int wanted) {
    if (!find(everyone, wanted))
        return true;
    pruner.setStage(Stage::Remove);
    for (int place = 0; place < rows_.unlisted(); ++place) {
        if (rows_.taken(place) > 0 || rows_.possible(place) == 0)
            continue;
        const auto hasIt = [&](int entry) { return hasBit(rows_.row(entry), place); };
        // The last set that was found often serves again.
        if (found_.empty() || std::ranges::any_of(found_, hasIt)) {
            Members lacking = everyone;
            for (int member = 0; member < countOf(needy_); ++member)
                if (hasIt(needy_[member]))
                    dropBit(lacking, member);
            found_.clear();
            if (!find(lacking, wanted))
                continue;
        }
        for (int entry = 0; entry < rows_.entryCount(); ++entry)
            if (hasIt(entry) && !pruner.remove(rule_.entries[entry].variable, rows_.values()[place],
                                               [&] { return explain(pruner, true); }))
                return false;
    }
    return true;
}

Reason DisjointEntries::explain(const Pruner& pruner, bool isTight) const {
    Scope disjoint;
    for (const int entry : found_)
        disjoint.push_back(rule_.entries[entry].variable);
    return fewest_.explain(pruner, disjoint, countOf(disjoint), isTight);
}

} // namespace quarbor::counting
