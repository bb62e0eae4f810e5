#include "analysis/wrong_bounds.h"

#include "authored/cells.h"
#include "authored/correspondence.h"
#include "authored/wording.h"
#include "base/limits.h"
#include "zinc/program.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// A whole model may take much longer to solve than its conflict took to refute.
constexpr Effort extraEffortForWhole = 30'000;
/// Where a model does not compile without a bound, the bound is moved by this many modest distances instead.
constexpr Value farFactor = 32;

/// Stands for a declaration that is no statement of the model: a local of a `let`, or a type.
Statement statementAround(const Model& model, const DeclaredDomain& domain) {
    const int source = model.program->items()[domain.item].source;
    const std::string& path = (*model.sources)[source].path;
    const std::string place = lineText(*model.sources, source, domain.span.first.first);
    return {.kind = Statement::Kind::Declaration,
            .label = place,
            .name = domain.name,
            .file = path.substr(path.rfind('/') + 1),
            .place = place,
            .line = domain.span.first.first,
            .lastLine = domain.span.last.first};
}

} // namespace

BoundFinder::BoundFinder(const Inquiry& inquiry, Effort effort, const StopSignal& stop)
    : inquiry_(inquiry), model_(*inquiry.model), prover_(inquiry.options, inquiry.nodeLimit),
      effort_(std::min(effort, Prover::unlimited / 16)), domains_(declaredDomainsOf(model_)) {
    prover_.watch(stop);
}

void BoundFinder::renewBudget() {
    constexpr int mostCompiles = 48;
    constexpr int mostSearches = 400;
    searchesLeft_ = model_.program ? mostCompiles : mostSearches;
    lastEffort_ = prover_.spent() + (4 * (effort_ + extraEffortForWhole));
}

Value BoundFinder::roomOf(Bound bound) const {
    const DeclaredDomain& domain = domains_[bound.domain];
    if (bound.side == Side::Gaps)
        return !domain.gaps.empty() && domain.bounds.max - domain.bounds.min < limits::listedValues ? 1 : 0;
    return bound.side == Side::Upper ? domain.limit.max - domain.bounds.max : domain.bounds.min - domain.limit.min;
}

Value BoundFinder::modestDistanceOf(Bound bound) const {
    constexpr Value least = 4;
    const Interval bounds = domains_[bound.domain].bounds;
    return std::min(roomOf(bound), std::max(least, std::abs(bounds.max - bounds.min)));
}

bool BoundFinder::isGivenByAnswer(const DeclaredDomain& domain) const {
    if (!model_.program)
        return inquiry_.answer.contains({domain.name});
    const std::vector<int> cells = domain.cellsIn(model_);
    return !cells.empty() && std::ranges::all_of(cells, [this](int cell) {
        const std::string& name = model_.cells[cell].name;
        const auto first = inquiry_.answer.lower_bound({name});
        return first != inquiry_.answer.end() && first->first.name == name && !declaredOf(model_, cell)->isDefined;
    });
}

std::vector<BoundFinder::Bound> BoundFinder::suspectsOf(const Members& statements) const {
    std::vector<Bound> suspects;
    for (const int domain : domainsReachedBy(model_, domains_, statements)) {
        // The bounds of a variable cannot matter if the answer gives all of it a value within them.
        if (isGivenByAnswer(domains_[domain]))
            continue;
        for (const Side side : {Side::Upper, Side::Lower, Side::Gaps})
            if (roomOf({domain, side}) > 0)
                suspects.push_back({domain, side});
    }
    return suspects;
}

std::vector<DeclaredDomain> BoundFinder::moved(const std::vector<Bound>& bounds,
                                               const std::function<Value(Bound)>& distanceOf) const {
    std::vector<DeclaredDomain> wider;
    for (const Bound bound : bounds) {
        if (wider.empty() || !wider.back().isVersionOf(domains_[bound.domain]))
            wider.push_back(domains_[bound.domain]);
        const Value distance = std::min(distanceOf(bound), roomOf(bound));
        if (bound.side == Side::Upper)
            wider.back().bounds.max += distance;
        else if (bound.side == Side::Lower)
            wider.back().bounds.min -= distance;
        else
            wider.back().gaps.clear();
    }
    return wider;
}

Trial BoundFinder::search(const Members& statements, const std::vector<DeclaredDomain>& wider, Effort effort,
                          Recompiler::Detail detail) {
    --searchesLeft_;
    std::set<int> leftOut;
    for (int number = 0; number < countOf(model_.statements); ++number)
        if (model_.statements[number].kind == Statement::Kind::Constraint &&
            std::ranges::count(statements, number) == 0)
            leftOut.insert(number);
    const std::shared_ptr<const Model> model = widenedModel(inquiry_, wider, leftOut, detail);
    if (!model)
        return {};
    return ModelParts(model, inquiry_.disabledIn(*model), inquiry_.answer, prover_).decide(statements, effort);
}

Solvability BoundFinder::decideWithout(const Members& statements, const std::vector<Bound>& bounds) {
    const Solvability nearby =
        decide(statements, moved(bounds, [this](Bound each) { return modestDistanceOf(each); }), effort_);
    if (nearby != Solvability::Unsolvable ||
        std::ranges::all_of(bounds, [this](Bound each) { return modestDistanceOf(each) == roomOf(each); }))
        return nearby;
    Solvability far = decide(statements, moved(bounds, [this](Bound each) { return roomOf(each); }), effort_);
    // Many models do not compile without bounds. One that has no solution even within far wider ones counts as having
    // none at all.
    if (far == Solvability::Undecidable)
        far = decide(statements, moved(bounds, [this](Bound each) { return farFactor * modestDistanceOf(each); }),
                     effort_);
    return far == Solvability::Solvable ? far : nearby;
}

std::vector<Finding> BoundFinder::neededBy(const Members& conflict, const std::vector<VarId>& variables) {
    renewBudget();
    const std::vector<Bound> suspects = suspectsOf(conflict);
    Members all(suspects.size());
    std::iota(all.begin(), all.end(), 0);
    const auto boundsAt = [&](Members places) {
        std::ranges::sort(places);
        std::vector<Bound> bounds;
        for (const int place : places)
            bounds.push_back(suspects[place]);
        return bounds;
    };
    std::map<std::set<int>, Solvability> verdicts;
    Shrinker shrinker(all, Solvability::Unsolvable, [&](const Members& kept, Effort /*effort*/) {
        const std::set<int> key(kept.begin(), kept.end());
        if (!verdicts.contains(key))
            verdicts[key] = decideWithout(conflict, boundsAt(without(all, kept)));
        return Shrinker::Result{verdicts[key]};
    });
    if (!all.empty() && !shrinker.suggest({}, effort_))
        shrinker.refine(effort_, [this] { return isOverBudget(); });
    // Whether a test that lacked this one of the remaining bounds, and no other, had that verdict.
    const auto hadVerdictWithout = [&](int place, Solvability verdict) {
        return std::ranges::any_of(verdicts, [&](const auto& test) {
            return test.second == verdict && std::ranges::all_of(shrinker.members(), [&](int other) {
                       return test.first.contains(other) == (other != place);
                   });
        });
    };
    // A bound without which the model does not even compile is not a mistake.
    Members blamed = shrinker.members();
    std::erase_if(blamed, [&](int place) { return hadVerdictWithout(place, Solvability::Undecidable); });
    std::set<int> unproved;
    for (const int place : blamed)
        if (!hadVerdictWithout(place, Solvability::Solvable))
            unproved.insert(suspects[place].domain);
    needed_ = boundsAt(blamed);
    std::vector<Finding> findings;
    for (std::size_t place = 0; place < needed_.size(); ++place)
        if (place == 0 || needed_[place].domain != needed_[place - 1].domain)
            findings.push_back(findingFor(needed_[place].domain, variables, !unproved.contains(needed_[place].domain)));
    return findings;
}

Finding BoundFinder::findingFor(int domain, const std::vector<VarId>& variables, bool isProved) const {
    static constexpr std::array<const char*, 3> sideNames{"upper bound", "lower bound", "gaps"};
    Finding finding = findingOf(model_, domains_[domain]);
    DeclaredValues& declared = *finding.declared;
    for (const Bound bound : needed_)
        if (bound.domain == domain)
            declared.needed.emplace_back(sideNames[static_cast<std::size_t>(bound.side)]);
    std::set<int> cells;
    for (const VarId x : variables) {
        cells.insert(model_.variables[x].cell);
        if (const auto merged = model_.mergedCells.find(x); merged != model_.mergedCells.end())
            cells.insert(merged->second.begin(), merged->second.end());
    }
    const std::vector<int> ownCells = domains_[domain].cellsIn(model_);
    for (const int cell : ownCells)
        if (cells.contains(cell))
            declared.entries.push_back(model_.cells[cell].name);
    const bool isWhole =
        declared.entries.size() == ownCells.size() && findDeclared(model_, declared.variable) != nullptr;
    const bool isPlural = domains_[domain].isOfSet || (!isWhole && declared.entries.size() > 1);
    const bool hasBothBounds = declared.needed.size() > 1 && declared.needed[1] == sideNames[1];
    const std::string whose = isPlural ? "their" : "its";
    const std::string what =
        hasBothBounds ? fmt::format("both of {0} bounds{1}", whose, declared.needed.size() > 2 ? " and the gaps" : "")
                      : whose + ' ' + listText(declared.needed);
    std::string blame = isProved ? "the conflict depends on" : "the conflict may depend on";
    if (!inquiry_.answer.empty())
        blame = isProved ? "the answer is ruled out by" : "the answer may be ruled out by";
    finding.remark = fmt::format(
        "{}, and {} {}.", declaredText(domains_[domain], isWhole ? std::vector<std::string>() : declared.entries),
        blame, what);
    return finding;
}

Widening BoundFinder::wideningTo(const DeclaredDomain& wider, Bound bound, bool isLeast) const {
    return {{findingOf(model_, domains_[bound.domain])}, {wider}, isLeast};
}

std::optional<Value> BoundFinder::distanceOfSomeSolution(const Members& statements, Bound bound) {
    const auto searchWithin = [&](Value distance) {
        return search(statements, moved({bound}, [=](Bound) { return distance; }), effort_ + extraEffortForWhole,
                      Recompiler::Detail::Lines);
    };
    Trial trial = searchWithin(roomOf(bound));
    if (trial.verdict == Solvability::Undecidable)
        trial = searchWithin(farFactor * modestDistanceOf(bound));
    if (trial.verdict != Solvability::Solvable)
        return std::nullopt;
    const DeclaredDomain& domain = domains_[bound.domain];
    std::vector<Value> values;
    for (const int cell : domain.cellsIn(*trial.model)) {
        const zinc::Datum value = valueIn(trial.solution, trial.model->cells[cell]);
        if (value.isNumber())
            values.push_back(value.number);
        for (const Interval run : value.runs())
            values.insert(values.end(), {run.min, run.max});
    }
    if (const VarId x = trial.model->findVariable(domain.name); x != none && values.empty() && !domain.isLocal())
        values.push_back(trial.solution[x]);
    Value distance = 0;
    for (const Value value : values)
        distance =
            std::max(distance, bound.side == Side::Upper ? value - domain.bounds.max : domain.bounds.min - value);
    return distance > 0 ? distance : roomOf(bound);
}

/// Most wrong bounds are off by one, so that is tried first. Otherwise it finds a distance that is enough, and brings
/// that down by bisection.
std::optional<Widening> BoundFinder::leastMove(const Members& statements, Bound bound) {
    const auto movedBy = [&](Value distance) { return moved({bound}, [=](Bound) { return distance; }); };
    Value tooLittle = 0;
    std::optional<Value> enough;
    bool isTooLittleProved = true;
    const auto test = [&](Value distance) {
        if (distance <= tooLittle || (enough && distance >= *enough) || isOverBudget())
            return;
        const Solvability verdict = decide(statements, movedBy(distance), effort_ + extraEffortForWhole);
        if (verdict == Solvability::Solvable) {
            enough = distance;
        } else {
            tooLittle = distance;
            isTooLittleProved = verdict == Solvability::Unsolvable;
        }
    };
    test(1);
    test(modestDistanceOf(bound));
    if (!enough && tooLittle < roomOf(bound) && !isOverBudget()) {
        // A solution often goes no further than it must.
        const Value distance = distanceOfSomeSolution(statements, bound).value_or(0);
        test(distance);
        if (enough)
            test(distance - 1);
    }
    if (!enough)
        return std::nullopt;
    // The distance that is enough may be vast, so no test goes more than some times further than the last that failed.
    while (*enough - tooLittle > 1 && !isOverBudget())
        test(std::min(std::midpoint(tooLittle, *enough), farFactor * (tooLittle + 1)));
    return wideningTo(movedBy(*enough).front(), bound, isTooLittleProved && *enough - tooLittle == 1);
}

std::optional<Widening> BoundFinder::leastFilling(const Members& statements, Bound gaps) {
    const auto isEnough = [&](const DeclaredDomain& wider) {
        return decide(statements, {wider}, effort_ + extraEffortForWhole) == Solvability::Solvable;
    };
    const DeclaredDomain filled = moved({gaps}, [](Bound) { return 1; }).front();
    if (!isEnough(filled))
        return std::nullopt;
    const DeclaredDomain& domain = domains_[gaps.domain];
    for (const Interval gap : domain.gaps)
        for (Value value = gap.min; value <= gap.max && !isOverBudget(); ++value)
            if (isEnough(domain.including(value)))
                return wideningTo(domain.including(value), gaps, true);
    return wideningTo(filled, gaps, false);
}

std::vector<Widening> BoundFinder::widenings(const Members& statements) {
    constexpr int mostWidenings = 6;
    renewBudget();
    // A lower bound is more often right than an upper one. One of 0 or 1 is offered only if nothing else helps there.
    std::vector<Bound> bounds = needed_;
    std::ranges::stable_partition(bounds, [](Bound each) { return each.side != Side::Lower; });
    std::vector<Widening> found;
    for (const Bound bound : bounds) {
        if (isOverBudget() || countOf(found) == mostWidenings)
            break;
        const DeclaredDomain& domain = domains_[bound.domain];
        if (bound.side == Side::Lower && Interval{0, 1}.contains(domain.bounds.min) &&
            std::ranges::any_of(found, [&](const Widening& each) { return each.domains.front().isVersionOf(domain); }))
            continue;
        if (auto widening = bound.side == Side::Gaps ? leastFilling(statements, bound) : leastMove(statements, bound))
            found.push_back(std::move(*widening));
    }
    return found;
}

Finding findingOf(const Model& model, const DeclaredDomain& domain) {
    Finding finding{none, {Statement::Kind::Declaration, "the values of " + domain.name}};
    if (domain.item != none) {
        const auto owner = std::ranges::find(model.statements, domain.item, &Statement::item);
        finding = owner != model.statements.end() && !domain.isLocal()
                      ? Finding{static_cast<int>(owner - model.statements.begin()), *owner}
                      : Finding{none, statementAround(model, domain)};
    }
    finding.declared = DeclaredValues{domain.name, domain.text()};
    return finding;
}

std::string declaredText(const DeclaredDomain& domain, const std::vector<std::string>& entries) {
    const std::string subject = entries.empty() ? domain.name : listText(entries);
    const char* const local = domain.isOfSet ? "the local variable " : "The local variable ";
    return fmt::format("{}{}{} {} declared {}{}", domain.isOfSet ? "The members of " : "",
                       domain.isLocal() ? local : "", subject, domain.isOfSet || entries.size() > 1 ? "are" : "is",
                       domain.text(), domain.written.empty() ? "" : " (" + domain.written + ")");
}

std::shared_ptr<const Model> widenedModel(const Inquiry& inquiry, const std::vector<DeclaredDomain>& wider,
                                          const std::set<int>& leftOut, Recompiler::Detail detail) {
    if (!inquiry.model->program)
        return std::make_shared<Model>(withDomainsReplaced(*inquiry.model, wider));
    return inquiry.widener ? inquiry.widener(wider)->without(leftOut, detail) : nullptr;
}

} // namespace quarbor
