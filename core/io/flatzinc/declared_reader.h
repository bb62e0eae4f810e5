#pragma once

#include "io/flatzinc/defined_variables.h"
#include "io/flatzinc/output_model.h"
#include "io/flatzinc/symbols.h"

namespace quarbor::flatzinc {

/// Fills in the model's declared variables and their cells.
///
/// Each source knows a part. The FlatZinc and the output model say which of the solver's variables each cell is made
/// of. The MiniZinc source, if there is one, gives the enums and the order of the declarations. A variable that the
/// output model defines in a way that is not known here is left out.
void readDeclaredVariables(const OutputModel& output, const DefinedParts& defined, const zinc::Program* source,
                           Symbols& symbols, Model& model);

} // namespace quarbor::flatzinc
