#include "io/minizinc/file_kinds.h"

#include "io/file_format.h"
#include "io/text/text.h"

namespace quarbor {

ZincFileKind zincKindOf(const std::string& path) {
    const std::string ending = endingOf(path);
    if (ending == "mzc" || upperCase(path).ends_with(".MZC.MZN"))
        return ZincFileKind::Checker;
    if (ending == "dzn" || ending == "json")
        return ZincFileKind::Data;
    if (ending == "mzp")
        return ZincFileKind::Project;
    return ending == "mzn" ? ZincFileKind::Model : ZincFileKind::Other;
}

} // namespace quarbor
