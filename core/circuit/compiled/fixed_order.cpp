// One walk step for plain backtracking with a fixed order of the variables. Level i of the path holds the value of the
// ith variable. A node exists only if its parent broke no constraint, so the circuit checks only the constraints on the
// node's own variable.

#include "authored/wording.h"
#include "circuit/compiled/checks.h"
#include "circuit/compiled/step_writers.h"
#include "filter/descriptor.h"

#include <algorithm>
#include <cmath>

namespace quarbor::gates {
namespace {

Scope orderOf(const Plan& plan) {
    Scope order;
    for (Plan::Picker picker : plan.pickers) {
        if (picker.takesFewestValues)
            std::ranges::stable_sort(picker.variables, {}, [&](VarId x) { return plan.values[x].size(); });
        order.insert(order.end(), picker.variables.begin(), picker.variables.end());
    }
    return order;
}

class FixedOrderWriter final : public StepWriter {
public:
    FixedOrderWriter(Builder& builder, Path& path, const Plan& plan)
        : builder_(builder), path_(path), plan_(plan), order_(orderOf(plan)), constraintsOn_(plan.values.size()) {
        for (const Constraint* constraint : plan.constraints)
            for (const VarId x : scopeOf(constraint->rule))
                constraintsOn_[x].push_back(constraint);
        findDeadValues();
    }

    void write() override {
        for (const int parity : {0, 1})
            builder_.block({parity == 0 ? "wa" : "wb", parity == 0 ? "W_A" : "W_B",
                            fmt::format("reflects every star at {} depth whose centre is not a solution",
                                        parity == 0 ? "even" : "odd")},
                           [&] { writeReflection(parity); });
    }

private:
    /// A value is dead if it breaks a constraint together with the variables that are fixed at the root. A node that
    /// takes a dead value fails without any check. It has no children, so the checks of deeper levels can ignore that
    /// value.
    void findDeadValues() {
        Domains domains(*plan_.model);
        isDead_.resize(plan_.values.size());
        for (const VarId x : order_) {
            for (const Value value : plan_.values[x]) {
                const Domains::Mark before = domains.mark();
                Decision{x, Relation::Equal, value}.forEachExcluded([&](Interval gone) { domains.remove(x, gone); });
                isDead_[x].push_back(std::ranges::any_of(
                    constraintsOn_[x], [&](const Constraint* each) { return isBrokenSoFar(each->rule, domains); }));
                domains.restore(before);
            }
        }
    }

    /// The reflections of one parity change different registers, so all their checks can come first, side by side. A
    /// check's results are 0 unless the path reaches its level. So the reflections at other levels do not change them,
    /// and running the checks backwards afterwards still clears them.
    void writeReflection(int parity) {
        const std::size_t start = builder_.mark();
        Assignment assignment{{}, Bits(plan_.values.size())};
        for (VarId x = 0; x < countOf(plan_.values); ++x) {
            assignment.isFixed[x] = Bit::of(plan_.values[x].size() == 1);
            ValueBits& bits = assignment.values.emplace_back();
            for (const Value value : plan_.values[x])
                bits.emplace_back(value, assignment.isFixed[x]);
        }
        std::vector<Path::Signs> signs;
        const int checks = builder_.block(
            {"checks", "Check", "works out which nodes on the path fail, and notes that on work qubits"}, [&] {
                for (int level = 0; level <= path_.depth(); ++level) {
                    builder_.setProgress((parity + std::pow((level + 1.0) / (path_.depth() + 1), 2)) / 2);
                    if (level > 0)
                        assign(level, assignment);
                    if (level % 2 == parity)
                        signs.push_back(writeCheck(level, assignment));
                }
            });
        builder_.block({"stars", "Reflect", "reflects all these stars at once"}, [&] {
            for (int level = parity; level <= path_.depth(); level += 2)
                builder_.block(
                    {"reflect", fmt::format("Reflect {}", level), fmt::format("reflects the stars at depth {}", level)},
                    [&] { path_.reflect(level, signs[level / 2]); });
        });
        builder_.call(checks, true);
        builder_.release(start);
    }

    /// Adds the variable of that level to the assignment. Its bits are the qubits of the level's register.
    void assign(int level, Assignment& assignment) const {
        const VarId x = order_[level - 1];
        assignment.isFixed[x] = Bit::of(true);
        for (int index = 0; index < countOf(plan_.values[x]); ++index)
            assignment.values[x][index].second = isDead_[x][index] ? Bit::of(false) : path_.child(level, index);
    }

    Path::Signs writeCheck(int level, const Assignment& assignment) {
        Path::Signs signs;
        const std::string name = level == 0 ? "the root" : plan_.model->variables[order_[level - 1]].shortLabel;
        builder_.block({"check", "Check " + name,
                        level == 0 ? "tells whether the node is in the root's star"
                                   : fmt::format("tells whether the value of {} breaks a constraint", name)},
                       [&] {
                           const Bit isFailed = level == 0 ? Bit::of(false) : fails(level, assignment);
                           signs = path_.signsOf(level, isFailed, !isFailed);
                       });
        return signs;
    }

    Bit fails(int level, const Assignment& assignment) {
        const VarId x = order_[level - 1];
        Bits violations;
        bool hasOnlyAllDifferent = true;
        for (const Constraint* constraint : constraintsOn_[x]) {
            if (const auto* different = std::get_if<AllDifferent>(&constraint->rule)) {
                violations.push_back(clashes(x, different->vars, assignment));
                continue;
            }
            hasOnlyAllDifferent = false;
            const Naming naming{"constraint", constraint->label,
                                "tells whether the values so far break that constraint"};
            const Bits isBroken = builder_.keepOnly(naming, [&] {
                return Bits{builder_.all({breaks(builder_, *constraint, assignment), path_.reaches(level)})};
            });
            violations.push_back(isBroken.front());
        }
        Bits dead;
        for (int index = 0; index < countOf(plan_.values[x]); ++index)
            if (isDead_[x][index])
                dead.push_back(path_.child(level, index));
        if (!hasOnlyAllDifferent) {
            violations.push_back(builder_.parity(dead));
            return builder_.any(violations);
        }
        // clashes() is never true for a dead value, so at most one of these bits is true, and the cheaper parity will
        // do.
        dead.push_back(builder_.any(violations));
        return builder_.parity(dead);
    }

    /// Whether an earlier variable has the same value as x. Those all differ from each other, so at most one of them
    /// does, and a parity will do.
    Bit clashes(VarId x, const Scope& vars, const Assignment& assignment) {
        std::vector<std::pair<Bit, Bit>> pairs;
        for (const VarId other : vars)
            if (other != x && assignment.isFixed[other].is(true))
                for (const auto& [value, bit] : assignment.values[x])
                    pairs.emplace_back(bit, assignment.has(other, value));
        return builder_.parityOfPairs(pairs);
    }

    Builder& builder_;
    Path& path_;
    const Plan& plan_;
    Scope order_;
    std::vector<std::vector<const Constraint*>> constraintsOn_;
    std::vector<std::vector<bool>> isDead_;
};

} // namespace

std::vector<Path::Level> levelsInFixedOrder(const Plan& plan) {
    std::vector<Path::Level> levels;
    for (const VarId x : orderOf(plan)) {
        Path::Level& level = levels.emplace_back(Path::Level{plan.model->variables[x].shortLabel, {}});
        for (const Value value : plan.values[x])
            level.children.push_back(level.title + " = " + valueText(*plan.model, x, value));
    }
    return levels;
}

std::unique_ptr<StepWriter> makeFixedOrderWriter(Builder& builder, Path& path, const Plan& plan) {
    return std::make_unique<FixedOrderWriter>(builder, path, plan);
}

} // namespace quarbor::gates
