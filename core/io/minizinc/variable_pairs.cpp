#include "io/minizinc/variable_pairs.h"

#include "base/stop_signal.h"

namespace quarbor::flatzinc {
namespace {

/// For each shape, the unknowns of each constraint that has it, in the order of the constraints.
using UnknownsByShape = std::map<std::string, std::vector<Scope>>;

/// Also takes out of `items` those that have no unknowns left.
UnknownsByShape groupByShape(std::vector<int>& items, const FlatProgram& program, ConstraintShapes& shapes) {
    UnknownsByShape groups;
    std::vector<int> unfinished;
    for (const int item : items) {
        stopPoint(countOf(program.items()[item].variables));
        Shape shape = shapes.shapeOf(program.items()[item]);
        if (shape.unknowns.empty())
            continue;
        unfinished.push_back(item);
        groups[std::move(shape.text)].push_back(std::move(shape.unknowns));
    }
    items = std::move(unfinished);
    return groups;
}

} // namespace

VariablePairs::VariablePairs(FlatProgram& labelled, FlatProgram& ordinary)
    : labelled_(labelled), ordinary_(ordinary), ordinaryOf_(labelled.declared().size(), none),
      labelledOf_(ordinary.declared().size(), none), ordinaryIdentities_(labelledOf_), isNamed_(ordinaryOf_.size()),
      labelledShapes_(labelled, ordinaryOf_), ordinaryShapes_(ordinary, ordinaryIdentities_) {}

void VariablePairs::pair(VarId labelled, VarId ordinary) {
    ordinaryOf_[labelled] = ordinaryIdentities_[ordinary] = ordinary;
    labelledOf_[ordinary] = labelled;
    labelled_.setDomain(labelled, ordinary_.domain(ordinary));
}

bool VariablePairs::pairEntries(Operand labelled, Operand ordinary) {
    const ValueSet wanted =
        ordinary.variable == none ? ValueSet::single(ordinary.constant) : ordinary_.domain(ordinary.variable);
    const VarId x = labelled.variable;
    if (!isSubset(wanted, x == none ? ValueSet::single(labelled.constant) : labelled_.declared()[x]))
        return false;
    if (x == none)
        return true;
    // Two names for one labelled variable must be equal in the ordinary compile too.
    if (isNamed_[x] != 0)
        return (ordinary.variable != none && ordinaryOf_[x] == ordinary.variable) ||
               (wanted.size() == 1 && isSubset(labelled_.domain(x), wanted));
    isNamed_[x] = 1;
    if (ordinary.variable == none) {
        labelled_.setDomain(x, wanted);
        return true;
    }
    if (const VarId earlier = labelledOf_[ordinary.variable]; earlier != none && wanted.size() > 1)
        merged_.emplace_back(earlier, x);
    pair(x, ordinary.variable);
    return true;
}

bool VariablePairs::pairUsersVariables() {
    // A set has no entry for a value that it can never hold.
    const Operand neverIn{none, 0};
    for (const auto& [entry, own] : labelled_.entries()) {
        const std::optional<Operand> other = ordinary_.findEntry(entry);
        if ((other || entry.part == Entry::Part::Membership) && !pairEntries(own, other.value_or(neverIn)))
            return false;
    }
    for (const auto& [entry, other] : ordinary_.entries())
        if (entry.part == Entry::Part::Membership && !labelled_.entries().contains(entry) &&
            !pairEntries(neverIn, other))
            return false;
    for (VarId x = 0; x < countOf(isNamed_); ++x)
        if (!labelled_.model().variables[x].isIntroduced && isNamed_[x] == 0)
            return false;
    for (VarId x = 0; x < countOf(labelledOf_); ++x)
        if (!ordinary_.model().variables[x].isIntroduced && labelledOf_[x] == none && ordinary_.domain(x).size() > 1)
            return false;
    return true;
}

bool VariablePairs::canPair(VarId labelled, VarId ordinary) const {
    return ordinaryOf_[labelled] == ordinary || (ordinaryOf_[labelled] == none && labelledOf_[ordinary] == none &&
                                                 isSubset(ordinary_.domain(ordinary), labelled_.declared()[labelled]));
}

/// Pairs all of them or none, and tells whether any pair is new.
bool VariablePairs::pairUnknowns(const Scope& labelled, const Scope& ordinary) {
    if (!std::ranges::equal(labelled, ordinary, [this](VarId x, VarId y) { return canPair(x, y); }))
        return false;
    bool isNew = false;
    for (std::size_t place = 0; place < labelled.size(); ++place) {
        isNew = isNew || ordinaryOf_[labelled[place]] == none;
        pair(labelled[place], ordinary[place]);
    }
    return isNew;
}

void VariablePairs::pairEntriesOfDefinedVariables() {
    for (const auto& [key, own] : labelled_.definedParts()) {
        const auto other = ordinary_.definedParts().find(key);
        if (other == ordinary_.definedParts().end() ||
            (own.kind == DefinedPart::Kind::Set && own.firstMember() != other->second.firstMember()))
            continue;
        const std::vector<Expression>& labelled = labelled_.symbols().items(own.entries());
        const std::vector<Expression>& ordinary = ordinary_.symbols().items(other->second.entries());
        for (std::size_t place = 0; place < std::min(labelled.size(), ordinary.size()); ++place) {
            const VarId x = labelled_.symbols().operand(labelled[place]).variable;
            const VarId y = ordinary_.symbols().operand(ordinary[place]).variable;
            if (x != none && y != none && canPair(x, y))
                pair(x, y);
        }
    }
}

void VariablePairs::pairHelpers(std::vector<int> labelledItems, std::vector<int> ordinaryItems) {
    pairEntriesOfDefinedVariables();
    // Each new pair changes the shapes, so this goes in rounds. It starts with the safest guesses, and takes a bolder
    // kind only in a round after the safer kinds have found nothing.
    enum Boldness : std::uint8_t { OnlyOfItsShape, EquallyMany, AnyInOrder, Finished };
    constexpr int mostRounds = 60;
    int boldness = OnlyOfItsShape;
    for (int round = 0; round < mostRounds && boldness != Finished; ++round) {
        const UnknownsByShape labelled = groupByShape(labelledItems, labelled_, labelledShapes_);
        const UnknownsByShape ordinary = groupByShape(ordinaryItems, ordinary_, ordinaryShapes_);
        bool hasNewPair = false;
        for (const auto& [text, own] : labelled) {
            const auto other = ordinary.find(text);
            if (other == ordinary.end() || (boldness < AnyInOrder && other->second.size() != own.size()) ||
                (boldness < EquallyMany && own.size() > 1))
                continue;
            for (std::size_t place = 0; place < std::min(own.size(), other->second.size()); ++place)
                hasNewPair = pairUnknowns(own[place], other->second[place]) || hasNewPair;
        }
        // A long chain of helpers would take a round for each link, so the later rounds are all bold.
        const int least = round < mostRounds / 3 ? OnlyOfItsShape : EquallyMany;
        boldness = hasNewPair ? least : boldness + 1;
    }
}

} // namespace quarbor::flatzinc
