#include "constraints/cardinality/disjoint_entries.h"

namespace quarbor {
namespace {

/// With more open entries than this, it looks for at most `mostSought` disjoint ones.
constexpr int mostOpenForAnySize = 40;
constexpr int mostSought = 8;

} // namespace

DisjointEntries::DisjointEntries(const NValue& rule, const ValueRows& rows, const FewestValues& fewest)
    : rule_(rule), rows_(rows), fewest_(fewest), used_(1, rows.bitCount()) {}

bool DisjointEntries::run(Pruner& pruner) {
    const OperandView view{pruner.domains()};
    const int open = findUncovered();
    const int limit = std::min(countOf(uncovered_), open <= mostOpenForAnySize ? open : mostSought);
    const int used = countOf(fewest_.used());
    if (open > mostOpen || used + limit < view.min(rule_.count))
        return true;
    findOverlaps();
    const EntrySet allUncovered{lowBits(countOf(uncovered_)), lowBits(countOf(uncovered_) - wordBits)};
    // How many new values the count's lower bound already allows for. A larger disjoint set raises that bound.
    const auto wanted = [&] { return static_cast<int>(view.min(rule_.count)) - used; };
    pruner.setStage(Stage::Tighten);
    found_.clear();
    while (wanted() < limit && findDisjoint(allUncovered, wanted() + 1)) {
        if (!raiseOperand(pruner, rule_.count, used + countOf(found_), countRole,
                          [&] { return explain(pruner, false); }))
            return false;
        found_.clear();
    }
    // If only one new value is allowed, FewestValues has already kept just those that all the uncovered entries share.
    return !view.isFixed(rule_.count) || wanted() < 2 || wanted() > limit ||
           removeExtraValues(pruner, allUncovered, wanted());
}

int DisjointEntries::findUncovered() {
    used_.clear();
    for (int place = 0; place < rows_.unlisted(); ++place)
        if (rows_.taken(place) > 0)
            addBit(used_[0], place);
    uncovered_.clear();
    int open = 0;
    for (int entry = 0; entry < rows_.entryCount(); ++entry) {
        open += rows_.isOpen(entry) ? 1 : 0;
        if (firstShared(rows_.row(entry), used_[0]) == none)
            uncovered_.push_back(entry);
    }
    return open;
}

void DisjointEntries::findOverlaps() {
    overlaps_.assign(uncovered_.size(), {});
    for (int a = 0; a < countOf(uncovered_); ++a) {
        stopPoint(a);
        for (int b = 0; b < a; ++b) {
            if (firstShared(rows_.row(uncovered_[a]), rows_.row(uncovered_[b])) != none) {
                addBit(overlaps_[a], b);
                addBit(overlaps_[b], a);
            }
        }
    }
}

bool DisjointEntries::findDisjoint(EntrySet candidates, int wanted) {
    if (wanted <= 0)
        return true;
    stopPoint(countOf(uncovered_));
    // Greedily form `wanted` − 1 groups in which every two entries overlap. A disjoint set has at most one entry from
    // each group, so it must have one outside them all, and the search need only branch on those.
    EntrySet outside = candidates;
    for (int groups = 1; groups < wanted; ++groups) {
        EntrySet group = outside;
        for (int member = firstShared(group, group); member != none; member = firstShared(group, group)) {
            dropBit(outside, member);
            group = {group[0] & overlaps_[member][0], group[1] & overlaps_[member][1]};
        }
    }
    for (int member = firstShared(outside, candidates); member != none; member = firstShared(outside, candidates)) {
        dropBit(candidates, member);
        if (findDisjoint({candidates[0] & ~overlaps_[member][0], candidates[1] & ~overlaps_[member][1]}, wanted - 1)) {
            found_.push_back(uncovered_[member]);
            return true;
        }
    }
    return false;
}

/// The count allows exactly `wanted` new values. An unused value is removed if that many disjoint entries all lack it.
bool DisjointEntries::removeExtraValues(Pruner& pruner, EntrySet allUncovered, int wanted) {
    if (!findDisjoint(allUncovered, wanted))
        return true;
    pruner.setStage(Stage::Remove);
    for (int place = 0; place < rows_.unlisted(); ++place) {
        if (rows_.taken(place) > 0 || rows_.possible(place) == 0)
            continue;
        const auto hasIt = [&](int entry) { return hasBit(rows_.row(entry), place); };
        // Search again only if the last disjoint set that was found does not prove the same for this value.
        if (found_.empty() || std::ranges::any_of(found_, hasIt)) {
            EntrySet lacking = allUncovered;
            for (int member = 0; member < countOf(uncovered_); ++member)
                if (hasIt(uncovered_[member]))
                    dropBit(lacking, member);
            found_.clear();
            if (!findDisjoint(lacking, wanted))
                continue;
        }
        for (int entry = 0; entry < rows_.entryCount(); ++entry)
            if (hasIt(entry) && !pruner.remove(rule_.entries[entry].variable, rows_.values()[place],
                                               [&] { return explain(pruner, true); }))
                return false;
    }
    return true;
}

Reason DisjointEntries::explain(const Pruner& pruner, bool isAtLimit) const {
    Scope disjoint;
    for (const int entry : found_)
        disjoint.push_back(rule_.entries[entry].variable);
    return fewest_.explain(pruner, disjoint, countOf(disjoint), isAtLimit);
}

} // namespace quarbor
