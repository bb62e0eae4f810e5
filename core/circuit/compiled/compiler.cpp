#include "circuit/compiled/compiler.h"

#include "authored/wording.h"
#include "base/assert.h"
#include "circuit/resources.h"
#include "model/recording.h"
#include "search/node_visitor.h"
#include "search/tree_source.h"

#include <fmt/core.h>

#include <numbers>

namespace quarbor::gates {
namespace {

NotCompilable unsupported(std::string_view what, std::string_view instead) {
    return NotCompilable(fmt::format("{} cannot be compiled to gates; {} can", what, instead));
}

void checkOptions(const SearchOptions& options) {
    if (options.branching == Branching::Split)
        throw unsupported("Branching by splitting", "binary and n-ary branching");
    if (options.variableOrder == VariableOrder::FirstFailDegree ||
        (options.variableOrder >= VariableOrder::DomDeg && options.variableOrder <= VariableOrder::Random))
        throw unsupported(fmt::format("The variable order {}", choiceOf(options.variableOrder).word),
                          "input and first-fail");
    if (options.inference == Inference::Forward || options.inference == Inference::Arc)
        throw unsupported(std::string(choiceOf(options.inference).title), "filters and plain backtracking");
    // With a child for each value, their order does not change the walk.
    if (options.branching == Branching::Binary &&
        (options.valueOrder == ValueOrder::Median || options.valueOrder == ValueOrder::LeastConstraining ||
         options.valueOrder == ValueOrder::Random))
        throw unsupported(fmt::format("The value order {}", choiceOf(options.valueOrder).word), "min and max");
}

void addConstraints(Plan& plan) {
    for (ConstraintId id = 0; id < countOf(plan.model->constraints); ++id) {
        const Constraint& constraint = plan.model->constraints[id];
        if (plan.options.disabled.contains(id))
            continue;
        plan.constraints.push_back(&constraint);
        if (plan.options.inference == Inference::None)
            continue;
        const auto* different = std::get_if<AllDifferent>(&constraint.rule);
        if (different == nullptr)
            throw NotCompilable(fmt::format("The filter of “{}” ({}) cannot be compiled to gates. Only alldifferent "
                                            "filters in a circuit; plain backtracking checks the rest",
                                            constraint.label, typeName(constraint.rule)));
        if (const Consistency level = different->consistency.value_or(plan.options.consistency);
            level != Consistency::Domain && level != Consistency::ValueOnly)
            throw unsupported(fmt::format("The {} consistency of {}", choiceOf(level).word, constraint.label),
                              "value and domain consistency");
    }
}

/// Lists the variables in the groups that the Brancher takes in turn: those of each search annotation, then the user's
/// other variables, and then the derived ones.
void addPickers(Plan& plan) {
    using enum SearchPhase::Pick;
    const Model& model = *plan.model;
    std::vector<bool> isTaken(model.variables.size());
    const auto add = [&](Scope variables, bool takesFewestValues) {
        std::erase_if(variables, [&](VarId x) {
            const bool isRepeat = isTaken[x];
            isTaken[x] = true;
            return isRepeat || plan.values[x].size() == 1;
        });
        plan.pickers.push_back({variables, takesFewestValues});
    };
    if (plan.options.variableOrder == VariableOrder::Annotated) {
        for (const SearchPhase& phase : model.searchPhases) {
            if (phase.pick != First && phase.pick != FewestValues)
                throw unsupported("The variable order of the search annotation", "input and first-fail");
            add(phase.variables, phase.pick == FewestValues);
        }
    }
    for (const bool isDerived : {false, true}) {
        Scope variables;
        for (VarId x = 0; x < countOf(model.variables); ++x)
            if (model.variables[x].derived == isDerived)
                variables.push_back(x);
        add(variables, plan.options.variableOrder != VariableOrder::Input);
    }
}

/// Lists each variable's values in the order in which they are tried, and bounds the depth and the number of children.
void addValues(Plan& plan, const Domains& root) {
    using enum SearchPhase::Try;
    constexpr Value mostValues = 1000;
    const Model& model = *plan.model;
    const bool isBinary = plan.options.branching == Branching::Binary;
    std::vector<SearchPhase::Try> tries(model.variables.size(), plan.options.valueOrder == ValueOrder::Max ? Max : Min);
    for (int phase = countOf(model.searchPhases) - 1; phase >= 0 && plan.options.valueOrder == ValueOrder::Annotated;
         --phase)
        for (const VarId x : model.searchPhases[phase].variables)
            tries[x] = model.searchPhases[phase].first;
    for (VarId x = 0; x < root.variableCount(); ++x) {
        if (!root.isFixed(x) && (root.isWide(x) || root.size(x) > mostValues))
            throw NotCompilable(
                fmt::format("{} cannot be compiled to gates: it has a qubit for each value, and the limit is {}",
                            model.variables[x].label, sizeText(mostValues)));
        if (!root.isFixed(x) && (tries[x] >= LowerHalf || (isBinary && tries[x] > Max)))
            throw unsupported("The value order of the search annotation", "min and max");
        std::vector<Value>& values =
            plan.values.emplace_back(root.isFixed(x) ? std::vector{root.min(x)} : root.values(x));
        if (tries[x] == Max)
            std::ranges::reverse(values);
        // A variable with d values takes up to d − 1 levels of binary branching, or one level of n-ary branching.
        plan.depth += std::min(countOf(values) - 1, isBinary ? countOf(values) : 1);
        plan.children = std::max(plan.children, isBinary ? 2 : countOf(values));
    }
}

/// A circuit cannot notice that it has reached the fixpoint, so it runs a fixed number of rounds. Every round but the
/// last removes a value, so one more round than there are removable values is always enough.
int roundsOf(const Plan& plan) {
    if (plan.constraints.size() <= 1)
        return 1;
    int removable = 1;
    for (const std::vector<Value>& values : plan.values)
        removable += countOf(values) - 1;
    return plan.options.propagationRounds > 0 ? plan.options.propagationRounds : removable;
}

/// Refuses a circuit with too many qubits before its registers are made, since even labelling them could take long.
void checkWidth(const Plan& plan, bool keepsDomains) {
    double edges = 0;
    for (const std::vector<Value>& values : plan.values)
        edges += values.size() > 1 ? countOf(values) : 0;
    if (const double qubits = keepsDomains ? plan.depth * (edges + plan.children) : edges;
        qubits > Builder::mostOps / 8.0)
        throw NotCompilable(fmt::format("The circuit would take an estimated {} qubits or more, and the limit is {}",
                                        sizeText(qubits), sizeText(Builder::mostOps / 8.0)));
}

/// Writes `times` walk steps. Entry i of `powersOfStep` is a block of 2^i steps, which calls the entry before it twice.
/// So the program grows only with the logarithm of the number of steps.
void repeat(Builder& builder, std::vector<int>& powersOfStep, std::int64_t times) {
    for (int bit = 0; (times >> bit) != 0; ++bit) {
        if (bit == countOf(powersOfStep))
            powersOfStep.push_back(builder.define(
                {"steps", fmt::format("{} steps", 1 << bit), fmt::format("takes {} walk steps", 1 << bit)}, [&] {
                    builder.call(powersOfStep[bit - 1]);
                    builder.call(powersOfStep[bit - 1]);
                }));
        if (((times >> bit) & 1) != 0)
            builder.call(powersOfStep[bit]);
    }
}

/// Writes phase estimation with S bits. Qubit i controls 2^(S − 1 − i) steps. In that order, the inverse Fourier
/// transform leaves bit i of the outcome on qubit i, and needs none of its usual swaps.
void estimatePhase(Builder& builder, std::vector<int>& powersOfStep, int bits, int control) {
    builder.block({"spread", "H", "gives every number in the phase register the same amplitude"}, [&] {
        for (int bit = 0; bit < bits; ++bit)
            builder.gate(Kind::H, bit);
    });
    for (int bit = bits - 1; bit >= 0; --bit) {
        const int steps = 1 << (bits - 1 - bit);
        builder.block(
            {"power", fmt::format("Walk × {}", steps),
             fmt::format("takes {} if qubit {} of the phase register is 1", countText(steps, "walk step"), bit)},
            [&] {
                builder.gate(Kind::CX, bit, control);
                repeat(builder, powersOfStep, steps);
                builder.gate(Kind::CX, bit, control);
            });
    }
    builder.block({"fourier", "QFT†", "is the inverse Fourier transform, which turns the phase into a number"}, [&] {
        for (int bit = 0; bit < bits; ++bit) {
            for (int lower = 0; lower < bit; ++lower)
                builder.gate(Kind::CU1, lower, bit, -std::numbers::pi / (1 << (bit - lower)));
            builder.gate(Kind::H, bit);
        }
    });
}

} // namespace

SearchOptions asPlainBacktracking(SearchOptions options) {
    options.inference = Inference::None;
    options.branching = Branching::Nary;
    options.variableOrder = VariableOrder::Input;
    options.valueOrder = ValueOrder::Min;
    return options;
}

CompiledWalk compileWalk(const Model& model, const SearchOptions& options, const Request& request,
                         const StopSignal& stop) {
    if (!abilitiesOf(model).hasDomains)
        throw NotCompilable(std::string(noDomainsText));
    const StopScope scope(stop);
    SearchOptions ofCircuit = options;
    ofCircuit.branchesOnHelpers = true;
    NodeVisitor root(model, ofCircuit, stop);
    CompiledWalk walk{{}, {root.model(), root.options()}};
    Plan& plan = walk.plan;
    const bool isBare = std::holds_alternative<BareTree>(model.family);
    if (!isBare) {
        checkOptions(options);
        addConstraints(plan);
    }
    const Outcome outcome = root.enter({});
    const TreeShape* const shape = isBare ? std::get<MarkedLeaf>(model.constraints.front().rule).shape.get() : nullptr;
    const bool isFixedOrder = options.inference == Inference::None && options.branching == Branching::Nary;
    std::vector<Path::Level> levels;
    if (outcome == Outcome::Open && !isBare) {
        addValues(plan, root.domains());
        addPickers(plan);
        checkWidth(plan, !isFixedOrder);
        plan.rounds = roundsOf(plan);
        levels = isFixedOrder ? levelsInFixedOrder(plan) : levelsOfReplay(plan);
    } else if (outcome == Outcome::Open) {
        levels = levelsOf(*shape);
    }
    plan.depth = countOf(levels);
    walk.alpha = request.alpha.value_or(std::max(1, plan.depth));

    Builder builder;
    builder.addRegister({"phase", Register::Role::Phase, 0, request.bits, "phase"});
    const int control =
        builder.addRegister({"control", Register::Role::Control, 0, request.bits > 0 ? 1 : 0, "control"});
    Path path(builder, levels, request.bits > 0 ? Bit{control} : Bit::of(true), walk.alpha);
    std::unique_ptr<StepWriter> writer;
    if (shape != nullptr)
        writer = makeBareTreeWriter(builder, path, *shape);
    else if (outcome == Outcome::Open)
        writer = (isFixedOrder ? makeFixedOrderWriter : makeReplayWriter)(builder, path, plan);
    walk.step = builder.define({"step", "Walk step", "is one step of the walk: W_A and then W_B"}, [&] {
        if (writer)
            writer->write();
        else
            path.reflect(0, Bit::of(outcome == Outcome::Failed), Bit::of(false), nullptr);
    });
    // A step must give back all its work qubits, since it is called again and again.
    QUARBOR_ASSERT(builder.mark() == 0);
    walk.program =
        builder.finish({"main", request.bits > 0 ? "Phase estimation" : "The walk", "is the whole circuit"}, [&] {
            builder.block({"root", "Root", "sets the qubits to the root, where no decision has been made"},
                          [&] { path.writeRoot(); });
            std::vector<int> powersOfStep{walk.step};
            constexpr int mostSpelledOut = 12;
            if (request.bits > 0)
                estimatePhase(builder, powersOfStep, request.bits, control);
            else if (request.steps > mostSpelledOut)
                repeat(builder, powersOfStep, request.steps);
            else
                for (int step = 0; step < request.steps; ++step)
                    builder.call(walk.step);
        });
    return walk;
}

} // namespace quarbor::gates
