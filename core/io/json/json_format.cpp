#include "authored/wording.h"
#include "io/json/json_field.h"
#include "io/json/json_model.h"
#include "io/other_formats.h"
#include "io/text/text.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

/// Whether the text is JSON with the keys of a model. Other JSON may still hold a Sudoku.
bool hasJsonModelKeys(std::string_view text) {
    if (!startsAsJsonObject(text) || matchesNearEnds(text, R"("kind"\s*:\s*"[sS]udoku")"))
        return false;
    // A model without "kind" is still recognised by its other keys, so that the error can say that "kind" is missing.
    // FlatZinc in JSON has "variables" too, but it also has "solve".
    static constexpr std::array keys{"\"variables\"", "\"nurses\"", "\"teams\"", "\"parents\"", "\"quarbor-run\""};
    return contains(text, "\"kind\"") ||
           (std::ranges::any_of(keys, [&](std::string_view key) { return contains(text, key); }) &&
            !contains(text, "\"solve\""));
}

bool cameFromJson(const Model& model) {
    return !model.sources || startsAsJsonObject(model.sources->front().text);
}

std::string describeJsonModel(const Model& model) {
    if (const auto* tournament = std::get_if<Tournament>(&model.family))
        return "a tournament of " + countText(countOf(tournament->teams), "team");
    if (const auto* tree = std::get_if<BareTree>(&model.family))
        return "a search tree with " + countText(countOf(tree->parents), "node");
    if (isOfFamily<std::monostate>(model) && cameFromJson(model))
        return fmt::format("a constraint model with {} and {}", countText(countOf(model.variables), "variable"),
                           countText(countOf(model.constraints), "constraint"));
    return describeRoster(model);
}

} // namespace

bool isJsonProblem(const Model& model) {
    return isOfFamily<std::monostate>(model) && model.sources && cameFromJson(model);
}

std::string describeRoster(const Model& model) {
    const auto* roster = std::get_if<Roster>(&model.family);
    return roster == nullptr ? ""
                             : fmt::format("a roster for {} over {}", countText(countOf(roster->nurses), "nurse"),
                                           countText(countOf(roster->days), "day"));
}

FileFormat jsonFormat() {
    return {
        .name = "its own JSON models",
        .endings = {"json"},
        .recognises = [](std::string_view text, bool) { return hasJsonModelKeys(text); },
        .read = [](const FormatInput& input) -> FileContents { return readJsonModel(input.text()); },
        .describe = describeJsonModel,
        .canWrite =
            [](const Model& model) { return isOfFamily<Roster, Tournament, BareTree>(model) || isJsonProblem(model); },
        .write = writeJsonModel};
}

} // namespace quarbor
