// Inference and dynamic branching. The way down works out each level's domains from the one above, and makes W_A's
// reflections as it passes. The way back clears them, and makes W_B's. A star's reflection changes only the level
// below its centre, whose domains do not exist at that moment, so a walk step filters each level twice, not four times.

#include "circuit/compiled/alldifferent_gates.h"
#include "circuit/compiled/checks.h"
#include "circuit/compiled/step_writers.h"
#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor::gates {
namespace {

class ReplayWriter final : public StepWriter {
public:
    ReplayWriter(Builder& builder, Path& path, const Plan& plan)
        : builder_(builder), path_(path), plan_(plan), isBinary_(plan.options.branching == Branching::Binary) {
        std::vector<std::string> labels;
        for (VarId x = 0; x < countOf(plan.values); ++x)
            for (const Value value : isOpen(x) ? plan.values[x] : std::vector<Value>())
                labels.push_back(valueText(*plan.model, x, value) + " in " + plan.model->variables[x].shortLabel);
        edges_ = countOf(labels);
        inHand_ = builder.addRegister({"inhand", Register::Role::Domains, 0, edges_, "domains in hand", labels});
        branch_ = builder.addRegister({"choice", Register::Role::Domains, 0, plan.children, "branch in hand"});
        for (int level = 1; level <= path.depth(); ++level)
            stored_.push_back(builder.addRegister({fmt::format("domains{}", level), Register::Role::Domains, 0,
                                                   edges_ + 1, fmt::format("domains at {}", level)}));
    }

    void write() override {
        const std::size_t start = builder_.mark();
        for (int next = inHand_, x = 0; x < countOf(plan_.values); ++x) {
            Bits& row = domains_.emplace_back();
            for (int index = 0; index < countOf(plan_.values[x]); ++index)
                row.push_back(isOpen(x) ? Bit{next++} : Bit::of(true));
        }
        choose_ = builder_.define({"choose", "Choose", "picks the variable to branch on, and finds its values"},
                                  [&] { writeChoice(); });
        const std::size_t beforeChild = builder_.mark();
        child_ = builder_.define({"child", "Child", "applies the branch to the domains in hand, and filters them"},
                                 [&] { writeChild(); });
        builder_.release(beforeChild);
        builder_.setProgress(0.5);
        std::vector<int> replays;
        for (int level = 1; level <= path_.depth(); ++level)
            replays.push_back(defineReplay(level));
        builder_.block({"down", "W_A, going down",
                        "works out the domains level by level, and reflects about the stars at even depth"},
                       [&] {
                           for (int level = 0; level <= path_.depth(); ++level)
                               writeLevel(level, true, replays);
                       });
        builder_.block(
            {"up", "W_B, coming up", "clears the domains level by level, and reflects about the stars at odd depth"},
            [&] {
                for (int level = path_.depth(); level >= 0; --level)
                    writeLevel(level, false, replays);
            });
        builder_.release(start);
    }

private:
    bool isOpen(VarId x) const { return plan_.values[x].size() > 1; }

    void writeLevel(int level, bool goesDown, const std::vector<int>& replays) {
        const bool reflects = level % 2 == (goesDown ? 0 : 1);
        if (level == path_.depth() && !reflects)
            return;
        builder_.block(
            {"depth", fmt::format("Depth {}", level),
             fmt::format("deals with the node at depth {} of the path", level)},
            [&] {
                const int load =
                    builder_.block({"load", "Load", "copies that node's domains into the register in hand"}, [&] {
                        for (int edge = 0; edge < edges_; ++edge)
                            builder_.flip(inHand_ + edge, level == 0 ? Bit::of(true) : Bit{stored_[level - 1] + edge});
                    });
                builder_.call(choose_);
                if (!goesDown && level < path_.depth())
                    builder_.call(replays[level], true);
                if (reflects)
                    path_.reflect(level, level == 0 ? Bit::of(false) : Bit{stored_[level - 1] + edges_}, canBranch_,
                                  isBinary_ ? nullptr : &children_);
                if (goesDown && level < path_.depth())
                    builder_.call(replays[level]);
                builder_.call(choose_, true);
                builder_.call(load, true);
            });
    }

    int defineReplay(int level) {
        return builder_.define(
            {"replay", fmt::format("Filter {}", level), fmt::format("works out the domains at depth {}", level)}, [&] {
                const int load = builder_.block({"load", "Load", "copies the branch that the path takes"}, [&] {
                    for (int index = 0; index < plan_.children; ++index)
                        builder_.flip(branch_ + index, path_.child(level, index));
                });
                builder_.call(child_);
                builder_.block({"store", "Store",
                                "copies the filtered domains, and whether they failed, into this depth's register"},
                               [&] {
                                   for (int place = 0; place <= edges_; ++place)
                                       builder_.flip(stored_[level - 1] + place, result_[place]);
                               });
                builder_.call(child_, true);
                builder_.call(load, true);
            });
    }

    /// Every order is "the first of a list that holds": for first-fail, each size in turn with each variable.
    void writeChoice() {
        Bits candidates;
        Scope owners;
        for (const Plan::Picker& picker : plan_.pickers) {
            int largest = 2;
            BitTable sizes;
            for (const VarId x : picker.variables) {
                sizes.push_back(builder_.tally(domains_[x], picker.takesFewestValues ? countOf(domains_[x]) : 2));
                largest = std::max(largest, countOf(sizes.back()) - 1);
            }
            for (int size = 2; size <= largest; ++size) {
                for (int place = 0; place < countOf(sizes); ++place) {
                    candidates.push_back(size < countOf(sizes[place]) ? sizes[place][size] : Bit::of(false));
                    owners.push_back(picker.variables[place]);
                }
            }
        }
        candidates = builder_.firstOf(candidates);
        BitTable ways(domains_.size());
        for (int place = 0; place < countOf(candidates); ++place)
            ways[owners[place]].push_back(candidates[place]);
        std::vector<std::vector<std::pair<Bit, Bit>>> offers;
        for (VarId x = 0; x < countOf(domains_); ++x) {
            isChosen_.push_back(builder_.parity(ways[x]));
            offers.resize(std::max(offers.size(), domains_[x].size()));
            for (int index = 0; index < countOf(domains_[x]); ++index)
                offers[index].emplace_back(isChosen_[x], domains_[x][index]);
        }
        // A failed node's domains are stored empty, so it cannot branch either.
        canBranch_ = builder_.parity(isChosen_);
        for (const auto& pairs : offers)
            values_.push_back(builder_.parityOfPairs(pairs));
        if (isBinary_)
            values_ = builder_.firstOf(values_);
        else
            children_ = path_.countChildren(values_);
    }

    void writeChild() {
        BitTable domains = domains_;
        builder_.block({"decide", "Decide", "takes from the chosen variable the values that the branch rules out"},
                       [&] {
                           for (int index = 0; index < countOf(values_); ++index) {
                               const Bit stays = isBinary_ ? builder_.parity({values_[index], Bit{branch_ + 1}})
                                                           : Bit{branch_ + index};
                               for (VarId x = 0; x < countOf(domains); ++x)
                                   if (isOpen(x) && index < countOf(domains[x]))
                                       domains[x][index] =
                                           builder_.all({domains[x][index], !builder_.all({isChosen_[x], !stays})});
                           }
                       });
        const bool infers = plan_.options.inference == Inference::Filters;
        for (int round = 1; infers && round <= plan_.rounds; ++round) {
            builder_.block({"round", fmt::format("Round {}", round), "runs each constraint's filter once"}, [&] {
                for (int place = 0; place < countOf(plan_.constraints); ++place) {
                    builder_.setProgress((round - 1 + ((place + 1.0) / countOf(plan_.constraints))) / plan_.rounds);
                    filter(*plan_.constraints[place], domains);
                }
            });
        }
        writeVerdict(domains, infers);
    }

    void filter(const Constraint& constraint, BitTable& domains) {
        const auto& rule = std::get<AllDifferent>(constraint.rule);
        std::map<Value, int> columns;
        for (const VarId x : rule.vars)
            for (const Value value : plan_.values[x])
                columns.try_emplace(value, countOf(columns));
        BitTable table(rule.vars.size(), Bits(columns.size(), Bit::of(false)));
        const auto forEachEdge = [&](auto visit) {
            for (int row = 0; row < countOf(rule.vars); ++row)
                for (int index = 0; index < countOf(domains[rule.vars[row]]); ++index)
                    visit(table[row][columns[plan_.values[rule.vars[row]][index]]], domains[rule.vars[row]][index]);
        };
        forEachEdge([](Bit& cell, Bit edge) { cell = edge; });
        // Only where the root's rounds ran out can two of its fixed variables be equal.
        for (const auto& [value, column] : columns)
            hasClash_ = hasClash_ ||
                        std::ranges::count(table, Bit::of(true), [c = column](const Bits& row) { return row[c]; }) > 1;
        if (std::ranges::none_of(rule.vars, [&](VarId x) { return isOpen(x); }))
            return;
        const bool isByValue = rule.consistency.value_or(plan_.options.consistency) == Consistency::ValueOnly;
        const Bits left = builder_.keepOnly(
            {"filter", constraint.label,
             fmt::format("filters {} to {} consistency", constraint.label, isByValue ? "value" : "domain")},
            [&] {
                table = isByValue ? filterByValue(builder_, table) : filterByDomain(builder_, table);
                Bits edges;
                forEachEdge([&](Bit cell, Bit) { edges.push_back(cell); });
                return edges;
            });
        forEachEdge([next = left.begin()](Bit, Bit& edge) mutable { edge = *next++; });
    }

    /// With inference, a node fails on an empty domain, and is checked once more if every variable is fixed.
    void writeVerdict(const BitTable& domains, bool infers) {
        Assignment assignment;
        Bits faults{Bit::of(hasClash_)};
        Bit isChecked = Bit::of(true);
        builder_.block({"fixed", "Fixed", "tells which variables have one value left, or none"}, [&] {
            for (VarId x = 0; x < countOf(domains); ++x) {
                const Bits size = builder_.tally(domains[x], 2);
                faults.push_back(infers ? size[0] : Bit::of(false));
                assignment.isFixed.push_back(size[1]);
                ValueBits& bits = assignment.values.emplace_back();
                for (int index = 0; index < countOf(domains[x]); ++index)
                    bits.emplace_back(plan_.values[x][index],
                                      infers ? domains[x][index] : builder_.all({domains[x][index], size[1]}));
            }
            isChecked = infers ? builder_.all(assignment.isFixed) : isChecked;
        });
        builder_.block({"checks", "Check", "tells whether the fixed variables break a constraint"}, [&] {
            for (const Constraint* constraint : plan_.constraints)
                faults.push_back(
                    builder_
                        .keepOnly({"constraint", constraint->label,
                                   "tells whether the fixed variables break " + constraint->label},
                                  [&] {
                                      return Bits{builder_.all({breaks(builder_, *constraint, assignment), isChecked})};
                                  })
                        .front());
        });
        builder_.block({"verdict", "Verdict", "tells whether the node fails, and then empties its domains"}, [&] {
            const Bit isFailed = builder_.any(faults);
            for (VarId x = 0; x < countOf(domains); ++x)
                for (const Bit bit : isOpen(x) ? domains[x] : Bits())
                    result_.push_back(builder_.all({bit, !isFailed}));
            result_.push_back(isFailed);
        });
    }

    Builder& builder_;
    Path& path_;
    const Plan& plan_;
    bool isBinary_;
    int edges_ = 0, inHand_ = 0, branch_ = 0;
    std::vector<int> stored_;
    /// The domains in hand, and what the block choose_ makes of them.
    BitTable domains_;
    int choose_ = none;
    Bits isChosen_;
    /// The chosen variable's, by their places. With binary branching, only the first.
    Bits values_;
    Bit canBranch_;
    Path::Children children_;
    /// What the block child_ leaves: the edges, and then whether it failed.
    int child_ = none;
    Bits result_;
    bool hasClash_ = false;
};

} // namespace

std::vector<Path::Level> levelsOfReplay(const Plan& plan) {
    std::vector<Path::Level> levels;
    for (int level = 1; level <= plan.depth; ++level) {
        Path::Level& added = levels.emplace_back(Path::Level{fmt::format("branch {}", level), {}});
        for (int index = 0; index < plan.children; ++index)
            added.children.push_back(plan.options.branching == Branching::Binary
                                         ? fmt::format("{}: {}", added.title, index == 0 ? "=" : "≠")
                                         : fmt::format("{}: value {}", added.title, index + 1));
    }
    return levels;
}

std::unique_ptr<StepWriter> makeReplayWriter(Builder& builder, Path& path, const Plan& plan) {
    return std::make_unique<ReplayWriter>(builder, path, plan);
}

} // namespace quarbor::gates
