#include "io/flatzinc/version_1_numbers.h"

#include "io/flatzinc/builtins.h"
#include "io/flatzinc/output_model.h"

namespace quarbor {

using namespace flatzinc;

Version1Numbers version1NumbersOf(const FlatModel& flat) {
    Program program = parse(*flat.flatZinc);
    declareFixedVariables(program, OutputModel(flat.outputModel));
    Model model;
    Symbols symbols(program, model);
    Version1Numbers numbers;
    // The user's variables come first, and are numbered as they were.
    for (VarId x = 0; x < countOf(model.variables) && !model.variables[x].isIntroduced; ++x)
        numbers.variables.push_back(x);
    for (const Declaration& declared : program.declarations)
        if (declared.isVariable && declared.isIntroduced() && !declared.isArray && !declared.value)
            numbers.variables.push_back(symbols.variable({.kind = Expression::Kind::Name, .name = declared.name}));

    Builtins builtins(symbols, model);
    for (const ConstraintItem& item : program.constraints) {
        const ConstraintId first = countOf(model.constraints);
        builtins.post(item);
        const bool addsOne = countOf(model.constraints) > first;
        if (item.call.name == "bool2int" && !addsOne)
            numbers.constraints.emplace_back(none);
        for (ConstraintId id = first; id < countOf(model.constraints); ++id)
            numbers.constraints.push_back(id);
        if (addsOne && (item.call.name == "array_int_maximum" || item.call.name == "array_int_minimum"))
            for (int link = 2; link < countOf(symbols.items(item.call.items[1])); ++link)
                numbers.constraints.push_back(first);
    }
    return numbers;
}

} // namespace quarbor
