// One walk step for a search that filters, or that chooses its variables as it goes. The path stores only branches, so
// the circuit must replay them to learn a node's domains.
//
// On the way down, it computes each level's domains from those of the level above, and makes W_A's reflections as it
// passes. On the way back up, it clears the domains again, and makes W_B's. A reflection changes only the branch just
// below its centre, and is made while the domains below that centre are blank. So it never invalidates any stored
// domains, and one step computes and clears each level's domains only once.

#include "authored/wording.h"
#include "circuit/compiled/alldifferent_gates.h"
#include "circuit/compiled/checks.h"
#include "circuit/compiled/step_writers.h"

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
        edgeCount_ = countOf(labels);
        workingDomains_ =
            builder.addRegister({"inhand", Register::Role::Domains, 0, edgeCount_, "current domains", labels});
        workingBranch_ = builder.addRegister({"choice", Register::Role::Domains, 0, plan.children, "current branch"});
        for (int level = 1; level <= path.depth(); ++level)
            storedDomains_.push_back(builder.addRegister({fmt::format("domains{}", level), Register::Role::Domains, 0,
                                                          edgeCount_ + 1, fmt::format("domains at {}", level)}));
    }

    void write() override {
        const std::size_t start = builder_.mark();
        int next = workingDomains_;
        for (VarId x = 0; x < countOf(plan_.values); ++x) {
            Bits& row = domains_.emplace_back();
            for (int index = 0; index < countOf(plan_.values[x]); ++index)
                row.push_back(isOpen(x) ? Bit{next++} : Bit::of(true));
        }
        chooseBlock_ = builder_.define({"choose", "Choose", "picks the variable to branch on, and finds its values"},
                                       [&] { writeChoice(); });
        const std::size_t beforeChild = builder_.mark();
        childBlock_ = builder_.define({"child", "Child", "applies the branch to the current domains, and filters them"},
                                      [&] { writeChild(); });
        builder_.release(beforeChild);
        builder_.setProgress(0.5);
        std::vector<int> replays;
        for (int level = 1; level <= path_.depth(); ++level)
            replays.push_back(defineReplay(level));
        builder_.block(
            {"down", "W_A, going down", "works out the domains level by level, and reflects the stars at even depth"},
            [&] {
                for (int level = 0; level <= path_.depth(); ++level)
                    writeLevel(level, true, replays);
            });
        builder_.block(
            {"up", "W_B, coming up", "clears the domains level by level, and reflects the stars at odd depth"}, [&] {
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
                const int load = builder_.block(
                    {"load", "Load", "copies that node's domains into the register of current domains"}, [&] {
                        for (int edge = 0; edge < edgeCount_; ++edge)
                            builder_.flip(workingDomains_ + edge,
                                          level == 0 ? Bit::of(true) : Bit{storedDomains_[level - 1] + edge});
                    });
                builder_.call(chooseBlock_);
                if (!goesDown && level < path_.depth())
                    builder_.call(replays[level], true);
                if (reflects)
                    path_.reflect(level, level == 0 ? Bit::of(false) : Bit{storedDomains_[level - 1] + edgeCount_},
                                  canBranch_, isBinary_ ? nullptr : &children_);
                if (goesDown && level < path_.depth())
                    builder_.call(replays[level]);
                builder_.call(chooseBlock_, true);
                builder_.call(load, true);
            });
    }

    /// The block that computes the domains at that level, from the working domains and the branch that the path takes.
    int defineReplay(int level) {
        return builder_.define(
            {"replay", fmt::format("Filter {}", level), fmt::format("works out the domains at depth {}", level)}, [&] {
                const int load = builder_.block({"load", "Load", "copies the branch that the path takes"}, [&] {
                    for (int index = 0; index < plan_.children; ++index)
                        builder_.flip(workingBranch_ + index, path_.child(level, index));
                });
                builder_.call(childBlock_);
                builder_.block({"store", "Store",
                                "copies the filtered domains, and whether they failed, into this depth's register"},
                               [&] {
                                   for (int place = 0; place <= edgeCount_; ++place)
                                       builder_.flip(storedDomains_[level - 1] + place, childResult_[place]);
                               });
                builder_.call(childBlock_, true);
                builder_.call(load, true);
            });
    }

    /// Chooses the variable to branch on, as the first candidate whose bit is true. For first-fail, the candidates are
    /// "x has 2 values" for each x, then "x has 3 values", and so on. For input order they are "x has at least 2
    /// values".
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
            chosenValues_.push_back(builder_.parityOfPairs(pairs));
        if (isBinary_)
            chosenValues_ = builder_.firstOf(chosenValues_);
        else
            children_ = path_.countChildren(chosenValues_);
    }

    /// Applies the working branch to the working domains, filters them, and tells whether the child fails.
    void writeChild() {
        BitTable domains = domains_;
        builder_.block(
            {"decide", "Decide", "takes from the chosen variable the values that the branch rules out"}, [&] {
                for (int index = 0; index < countOf(chosenValues_); ++index) {
                    // With binary branching, the first child keeps only the chosen value, and the second
                    // keeps the rest.
                    const Bit stays = isBinary_ ? builder_.parity({chosenValues_[index], Bit{workingBranch_ + 1}})
                                                : Bit{workingBranch_ + index};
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
        // Two variables may be fixed to the same value at the root, if its limited rounds of filtering ended before
        // they noticed. Every child then fails.
        for (const auto& [value, column] : columns)
            hasClash_ = hasClash_ ||
                        std::ranges::count(table, Bit::of(true), [c = column](const Bits& row) { return row[c]; }) > 1;
        if (std::ranges::none_of(rule.vars, [&](VarId x) { return isOpen(x); }))
            return;
        const bool isByValue = rule.consistency.value_or(plan_.options.consistency) == Consistency::ValueOnly;
        const Bits filtered = builder_.keepOnly(
            {"filter", constraint.label,
             fmt::format("filters {} to {} consistency", constraint.label, isByValue ? "value" : "domain")},
            [&] {
                table = isByValue ? filterByValue(builder_, table) : filterByDomain(builder_, table);
                Bits edges;
                forEachEdge([&](Bit cell, Bit) { edges.push_back(cell); });
                return edges;
            });
        forEachEdge([next = filtered.begin()](Bit, Bit& edge) mutable { edge = *next++; });
    }

    /// Without inference, a node fails if its fixed variables break a constraint. With inference it fails if a domain
    /// is empty, and the constraints are checked only when every variable is fixed, in case the rounds were too few.
    void writeVerdict(const BitTable& domains, bool infers) {
        Assignment assignment;
        Bits violations{Bit::of(hasClash_)};
        Bit isChecked = Bit::of(true);
        builder_.block({"fixed", "Fixed", "tells which variables have one value left, or none"}, [&] {
            for (VarId x = 0; x < countOf(domains); ++x) {
                const Bits size = builder_.tally(domains[x], 2);
                violations.push_back(infers ? size[0] : Bit::of(false));
                assignment.isFixed.push_back(size[1]);
                ValueBits& bits = assignment.values.emplace_back();
                for (int index = 0; index < countOf(domains[x]); ++index)
                    bits.emplace_back(plan_.values[x][index],
                                      infers ? domains[x][index] : builder_.all({domains[x][index], size[1]}));
            }
            if (infers)
                isChecked = builder_.all(assignment.isFixed);
        });
        builder_.block({"checks", "Check", "tells whether the fixed variables break a constraint"}, [&] {
            for (const Constraint* constraint : plan_.constraints)
                violations.push_back(
                    builder_
                        .keepOnly({"constraint", constraint->label,
                                   "tells whether the fixed variables break " + constraint->label},
                                  [&] {
                                      return Bits{builder_.all({breaks(builder_, *constraint, assignment), isChecked})};
                                  })
                        .front());
        });
        builder_.block({"verdict", "Verdict", "tells whether the node fails, and then empties its domains"}, [&] {
            const Bit isFailed = builder_.any(violations);
            for (VarId x = 0; x < countOf(domains); ++x)
                for (const Bit bit : isOpen(x) ? domains[x] : Bits())
                    childResult_.push_back(builder_.all({bit, !isFailed}));
            childResult_.push_back(isFailed);
        });
    }

    Builder& builder_;
    Path& path_;
    const Plan& plan_;
    bool isBinary_;
    /// How many pairs of an open variable and a value there are. A set of domains has one qubit for each.
    int edgeCount_ = 0;
    /// The first qubits of the working registers. Each level is copied into them, so all levels share the same blocks.
    int workingDomains_ = 0, workingBranch_ = 0;
    /// The first qubit of each level's domains. One more qubit follows them, which says that the node failed.
    std::vector<int> storedDomains_;
    /// The working domains, as a row of bits for each variable.
    BitTable domains_;
    /// The block that chooses the variable. The next four members are its results.
    int chooseBlock_ = none;
    Bits isChosen_;
    /// Which values the chosen variable has, by their index in Plan::values. With binary branching, only the first one.
    Bits chosenValues_;
    Bit canBranch_;
    Path::Children children_;
    /// The block that makes a child, and its result: a bit for each edge, and then one that says that the child failed.
    int childBlock_ = none;
    Bits childResult_;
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
