#include "constraints/packing/repeated_variables.h"
#include "constraints/packing/resource_stages.h"

#include <array>

namespace quarbor {
namespace packing {
namespace {

/// Constructive disjunction on each pair of rectangles (Van Hentenryck, Saraswat and Deville 1998). Two rectangles that
/// must overlap along one axis have to lie apart along the other, like two tasks that run one at a time. A pair is
/// tried only if one of the two has changed.
class RectanglePairs final : public RuleStage {
public:
    RectanglePairs(const Diffn& rule, const Model& model) : RuleStage(CostClass::Linear), rule_(rule) {
        for (int index = 0; index < countOf(rule.x); ++index) {
            boxes_.push_back({Task(model, index, rule.x[index], rule.widths[index]),
                              Task(model, index, rule.y[index], rule.heights[index])});
            for (const Task& side : boxes_.back()) {
                dependOn(side.start);
                dependOn(side.duration);
            }
        }
        parts_.resize(boxes_.size());
    }

private:
    /// A rectangle, as a task along x and a task along y.
    using Box = std::array<Task, 2>;

    /// All that the test of a pair reads, kept in one small array for speed. A part whose ends are reversed is empty,
    /// but meets() still gives the right answer for it: whether neither rectangle can end before the other starts.
    struct CompulsoryParts {
        Period x, y;
        bool isChanged = false;
    };

    bool pass(Pruner& pruner, Value since) override {
        pruner.setStage(Stage::Remove);
        const int count = countOf(boxes_);
        for (int index = 0; index < count; ++index) {
            auto& [x, y] = boxes_[index];
            x.read(pruner.domains(), since);
            y.read(pruner.domains(), since);
            parts_[index] = {x.compulsoryPart(), y.compulsoryPart(), x.isChanged || y.isChanged};
        }
        for (int i = 0; i < count; ++i) {
            const CompulsoryParts own = parts_[i];
            if (!own.isChanged)
                continue;
            stopPoint(count);
            for (int j = 0; j < count; ++j) {
                const bool meetAlongX = own.x.meets(parts_[j].x);
                const bool meetAlongY = own.y.meets(parts_[j].y);
                if ((meetAlongX || meetAlongY) && (j > i || !parts_[j].isChanged) &&
                    !separate(pruner, boxes_[i], boxes_[j], meetAlongX, meetAlongY))
                    return false;
            }
        }
        return true;
    }

    /// Whether others must keep out of it. Unless the rule is strict, a rectangle that may have no area can lie
    /// anywhere.
    bool isSolid(const Box& box) const { return rule_.isStrict || (box[0].length > 0 && box[1].length > 0); }

    bool separate(Pruner& pruner, const Box& a, const Box& b, bool meetAlongX, bool meetAlongY) const {
        if (meetAlongX && meetAlongY && isSolid(a) && isSolid(b)) {
            return pruner.fail([&] {
                Reason reason{Reason::Kind::Overlap, fmt::format("{} and {} overlap wherever they lie",
                                                                 name(pruner.model(), a), name(pruner.model(), b))};
                for (const Task* side : {&a[0], &a[1], &b[0], &b[1]})
                    side->cite(reason);
                return reason;
            });
        }
        return (!meetAlongY || (keepApart(pruner, a, b, 0) && keepApart(pruner, b, a, 0))) &&
               (!meetAlongX || (keepApart(pruner, a, b, 1) && keepApart(pruner, b, a, 1)));
    }

    /// Keeps `box` clear of `other` along the axis, given that the two overlap along the other axis.
    bool keepApart(Pruner& pruner, const Box& box, const Box& other, int axis) const {
        return !isSolid(other) || (!rule_.isStrict && box[1 - axis].length == 0) ||
               keepClear(pruner, box[axis], other[axis], !rule_.isStrict,
                         [&](bool cutsSize) { return explain(pruner.model(), box, other, axis, cutsSize); });
    }

    static std::string name(const Model& model, const Box& box) {
        const bool isNamed = std::ranges::none_of(box, [&](const Task& side) {
            return side.start.variable != none && model.variables[side.start.variable].isIntroduced;
        });
        return isNamed ? fmt::format("({}, {})", operandLabel(model, box[0].start), operandLabel(model, box[1].start))
                       : fmt::format("number {}", box[0].index + 1);
    }

    static Reason explain(const Model& model, const Box& box, const Box& other, int axis, bool cutsSize) {
        Reason reason{Reason::Kind::Overlap, {}};
        const Task& side = box[axis];
        for (const Task* each : {&other[0], &other[1], &box[1 - axis]})
            each->cite(reason);
        side.cite(reason, cutsSize ? Interval{side.est, side.lst} : Interval{-infiniteBound, infiniteBound});
        const std::string demand =
            cutsSize ? fmt::format("must fit between {} and {}", side.est, other[axis].lst)
                     : fmt::format("is {} {}. It must end by {}, or else start at {} or later", side.length,
                                   axis == 0 ? "wide" : "high", other[axis].lst, other[axis].ect());
        reason.because = fmt::format("Rectangles {} and {} must lie {}. The first {}", name(model, box),
                                     name(model, other), axis == 0 ? "side by side" : "one above the other", demand);
        return reason;
    }

    const Diffn& rule_;
    std::vector<Box> boxes_;
    std::vector<CompulsoryParts> parts_;
};

/// Adds the stages of `cumulative` along one axis. Each rectangle is a task whose demand is its size along the other
/// axis, and the capacity is the extent that the rectangles can reach there. Rectangles that a line crosses are stacked
/// along it, so their sizes must fit into that extent.
void addProjection(RuleStages& stages, const Diffn& rule, int axis, const Model& model) {
    const auto& [starts, lengths] = axis == 0 ? std::tie(rule.x, rule.widths) : std::tie(rule.y, rule.heights);
    const auto& [across, demands] = axis == 0 ? std::tie(rule.y, rule.heights) : std::tie(rule.x, rule.widths);
    Tasks tasks;
    Capacity capacity;
    Period extent;
    for (int index = 0; index < countOf(starts); ++index) {
        tasks.emplace_back(model, index, starts[index], lengths[index], demands[index]);
        capacity.sides.push_back({across[index], demands[index]});
        const Interval places = declaredRangeOf(model, across[index]);
        extent.cover({places.min, places.max + declaredRangeOf(model, demands[index]).max});
    }
    capacity.amount.constant = extent.to - extent.from;
    if (extent.isEmpty() || capacity.amount.constant > maxValue)
        return;
    for (std::unique_ptr<RuleStage>& stage : makeResourceStages(std::move(tasks), capacity, model)) {
        stage->rewordReasons([=](Reason& reason) {
            reason.axis = axis;
            reason.because = fmt::format("Think of {} as time, and of the {} as a capacity. {}", axis == 0 ? "x" : "y",
                                         axis == 0 ? "height" : "width", reason.because);
        });
        stages.push_back(std::move(stage));
    }
}

RuleStages diffnStages(const Rule& any, const Model& model) {
    const auto& rule = std::get<Diffn>(any);
    RuleStages stages;
    stages.push_back(makeSignStage(rule.widths, "width"));
    stages.push_back(makeSignStage(rule.heights, "height"));
    stages.push_back(std::make_unique<RectanglePairs>(rule, model));
    for (int axis = 0; axis < 2 && rule.x.size() > 2; ++axis)
        addProjection(stages, rule, axis, model);
    guardRepeatsInOverlaps(stages, any, model, {{rule.x, rule.widths}, {rule.y, rule.heights}}, rule.isStrict);
    return stages;
}

Rule readDiffn(RuleFields& fields) {
    fields.allow({"x", "y", "widths", "heights", "strict"});
    const std::vector<Operand> x = fields.places("x", {});
    const ListLength length{countOf(x), "as many as x"};
    return Diffn{x, fields.places("y", length), fields.amounts("widths", length), fields.amounts("heights", length),
                 fields.flag("strict", true)};
}

bool lieApart(const Diffn& rule, Valuation of) {
    const auto isBefore = [&](int i, int j) {
        return of(rule.x[i]) + of(rule.widths[i]) <= of(rule.x[j]) ||
               of(rule.y[i]) + of(rule.heights[i]) <= of(rule.y[j]);
    };
    const auto leastSize = [&](int i) { return std::min(of(rule.widths[i]), of(rule.heights[i])); };
    for (int i = 0; i < countOf(rule.x); ++i) {
        if (leastSize(i) < 0)
            return false;
        for (int j = 0; j < i; ++j)
            if (!isBefore(i, j) && !isBefore(j, i) && (rule.isStrict || (leastSize(i) > 0 && leastSize(j) > 0)))
                return false;
    }
    return true;
}

} // namespace
} // namespace packing

Descriptor describe(KindOf<Diffn>) {
    return packing::withStages<packing::diffnStages>(
        {.read = packing::readDiffn,
         .holds = definition<Diffn>([](auto& c, Valuation of) { return packing::lieApart(c, of); }),
         .makeFilter = nullptr,
         .strength = Descriptor::Strength::LastVariable,
         .code = {{"no size is negative", Stage::Prepare},
                  {"if two must share a row or a column:"},
                  {"keep them apart along it", Stage::Remove, 1},
                  {"along x, and then along y:"},
                  {"what is surely covered must fit", Stage::Check, 1},
                  {"keep others off where no room is left", Stage::Timetable, 1},
                  {"if a strip's area cannot fit: fail", Stage::Overload, 1},
                  {"push out one that overfills a strip", Stage::Energy, 1},
                  {"among those too large to stack:", std::nullopt, 1},
                  {"if i cannot fit among some: i is last", Stage::Edges, 2},
                  {"i follows those it cannot precede", Stage::Precedences, 2},
                  {"if i cannot be last: it ends earlier", Stage::NotLast, 2}},
         .stages = {{"Before", {Stage::Filter}},
                    {"Pairs", {Stage::Prepare, Stage::Remove}},
                    {"Strips",
                     {Stage::Check, Stage::Timetable, Stage::Overload, Stage::Energy, Stage::Edges, Stage::Precedences,
                      Stage::NotLast}},
                    {"After", {Stage::Wake}}},
         .picture = Descriptor::Picture::Rectangles,
         .cost = Descriptor::Cost::Costly});
}

} // namespace quarbor
