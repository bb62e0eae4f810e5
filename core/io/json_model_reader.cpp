#include "io/json_field.h"
#include "io/readers.h"
#include "model/builders.h"

namespace quarbor {

Model readJsonModel(std::string_view text) {
    const JsonField root = JsonField::parse(text);
    if (const std::optional<JsonField> format = root.find("format");
        format && format->isText() && format->text() == "quarbor-run")
        root.fail("this is a saved run; give it the ending .quarbor");
    Model model;
    switch (root["kind"].choice({"csp", "roster", "tournament", "tree"}, "kind")) {
    case 0: model = readCsp(root); break;
    case 1: model = buildModel(readRoster(root)); break;
    case 2: model = buildModel(readTournament(root)); break;
    default: model = buildModel(readBareTree(root)); break;
    }
    const std::optional<JsonField> name = root.find("name");
    model.name = name && !name->text().empty() ? name->name() : "";
    if (const std::optional<JsonField> description = root.find("description"))
        model.description = description->text();
    return model;
}

} // namespace quarbor
