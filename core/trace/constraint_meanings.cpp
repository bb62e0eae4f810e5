#include "trace/constraint_meanings.h"

namespace quarbor {

std::string_view meaningOf(const Rule& rule) {
    constexpr auto lowerBound = "it works out how low the cost can still be";
    return std::visit(
        Overloaded{
            [](const AllDifferent&) { return "its variables must all differ"; },
            [](const AllDifferentExcept0&) { return "its variables must all differ, but 0 may be repeated"; },
            [](const Gcc&) { return "each value must occur as often as its bounds say"; },
            [](const GlobalCardinality&) { return "each value must occur as often as its count says"; },
            [](const Inverse&) { return "if one list pairs i with j, the other must pair j with i"; },
            [](const Same&) { return "the two lists must have the same values, in any order"; },
            [](const UsedBy&) { return "each entry of the second list needs an equal partner in the first"; },
            [](const SymmetricAllDifferent&) { return "partners must choose each other"; },
            [](const Circuit&) { return "one round trip must visit every stop"; },
            [](const Subcircuit&) { return "the stops that are not skipped must form one round trip"; },
            [](const Element&) { return "the list's entry at the chosen position must equal the result"; },
            [](const Table&) { return "its variables must take one of the allowed combinations"; },
            [](const Regular&) { return "its variables must form an allowed sequence"; },
            [](const TourCost&) { return lowerBound; },
            [](const AssignmentCost&) { return lowerBound; },
            [](const QuadraticCost&) { return lowerBound; },
            [](const Cumulative&) { return "tasks that run at the same time must fit within the capacity"; },
            [](const Disjunctive&) { return "no two of its tasks may overlap"; },
            [](const Diffn&) { return "no two of its rectangles may overlap"; },
            [](const BinPackingLoad&) { return "each bin's load must be the weight of its items"; },
            [](const LexLess&) { return "the first vector must come before the second, as in a dictionary"; },
            [](const LexLessEq&) { return "the first vector may not come after the second, as in a dictionary"; },
            [](const ValuePrecede&) { return "its values must first appear in the given order"; },
            [](const ValueCount&) { return "it limits how often one value occurs"; },
            [](const NValue&) { return "it counts how many different values are used"; },
            [](const ArrayMinimum&) { return "the result must be the smallest entry"; },
            [](const ArrayMaximum&) { return "the result must be the largest entry"; },
            [](const Linear&) { return "a sum must stay within its limits"; },
            [](const DomainLinear&) { return "a sum must have the right total"; },
            [](const Clause&) { return "at least one of its alternatives must hold"; },
            [](const Reified&) { return "it ties a Boolean to a comparison"; },
            [](const Arithmetic&) { return "the result must fit the operands"; },
            [](const MarkedLeaf&) { return ""; }},
        rule);
}

} // namespace quarbor
