#include "io/minizinc/zinc_formats.h"

#include "io/flatzinc/flatzinc_reader.h"
#include "io/json/json_field.h"
#include "io/minizinc/minizinc.h"
#include "io/other_formats.h"

namespace quarbor {
namespace {

/// Whether the text has a solve item, an include or a declaration of a variable.
bool hasZincKeywords(std::string_view text) {
    return matchesNearEnds(text,
                           R"((^|;)\s*(solve\s+(satisfy\s*(;|$)|(min|max)imize\s.*;)|solve\s*::|include\s+".*mzn"\s*;|)"
                           R"((array\s*\[.*\]\s*of\s+)?var\s[^:;\n]+:\s*\w+.*;))");
}

/// Whether the text is FlatZinc rather than MiniZinc. FlatZinc has the compiler's annotations, and its constraints are
/// all plain calls, while a MiniZinc model has operators and includes.
bool looksFlat(std::string_view text) {
    return matchesNearEnds(text, R"(::\s*(output_var|output_array|var_is_introduced))") ||
           (matchesNearEnds(text, R"(constraint\s+(int|bool|set|array|fzn)_\w+\()") &&
            !matchesNearEnds(text, R"(^\s*(include|output)\b|constraint\s++(?!\w+_\w+\())"));
}

/// A model was compiled from MiniZinc exactly if its FlatZinc differs from the text of the user's file.
std::string describeZinc(const Model& model, bool wasCompiled) {
    const auto* flat = std::get_if<FlatModel>(&model.family);
    if (flat == nullptr || wasCompiled != (model.sources && *flat->flatZinc != model.sources->front().text))
        return {};
    return wasCompiled ? "a MiniZinc model" : "a FlatZinc model";
}

} // namespace

FileFormat miniZincFormat() {
    return {.name = "MiniZinc",
            .endings = {"mzn"},
            .dataEndings = {"dzn", "json", "mzn", "mzc"},
            .recognises =
                [](std::string_view text, bool hasOwnEnding) {
                    return !startsAsJsonObject(text) && (hasOwnEnding || (hasZincKeywords(text) && !looksFlat(text)));
                },
            .read = [](const FormatInput& input) -> FileContents { return compileMiniZinc(input.sources); },
            .describe = [](const Model& model) { return describeZinc(model, true); }};
}

FileFormat projectFormat() {
    return {.name = "MiniZinc projects", .endings = {"mzp"}, .describe = [](const Model&) { return std::string(); }};
}

FileFormat flatZincFormat() {
    return {.name = "FlatZinc",
            .endings = {"fzn"},
            .recognises =
                [](std::string_view text, bool hasOwnEnding) {
                    return !startsAsJsonObject(text) && (hasOwnEnding || (hasZincKeywords(text) && looksFlat(text)));
                },
            .read = [](const FormatInput& input) -> FileContents { return readFlatZinc(input.text(), {}); },
            .describe = [](const Model& model) { return describeZinc(model, false); }};
}

} // namespace quarbor
