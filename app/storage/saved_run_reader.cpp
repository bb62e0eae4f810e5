#include "io/input_error.h"
#include "io/model_file.h"
#include "io/text/text.h"
#include "storage/old_runs.h"
#include "storage/run_fields.h"
#include "storage/run_json.h"
#include "storage/run_model.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

using namespace runs;

std::string textIfAny(const JsonField& field, std::string_view key) {
    const std::optional<JsonField> text = field.find(key);
    return text ? text->text() : std::string();
}

NamedDecision readDecision(const JsonField& field) {
    const std::vector<JsonField> parts = field.items();
    if (parts.size() == 2 && parts[0].choice({"run"}, "word") == 0)
        return {{}, Relation::Equal, smallInteger(parts[1], 1)};
    if (parts.size() != 3 && parts.size() != 4)
        field.fail("expected a variable, a sign, a value and perhaps the value's name");
    if (parts[0].text().empty())
        parts[0].fail("expected the name of a variable");
    return {parts[0].text(), static_cast<Relation>(parts[1].choice(relationWords, "sign")), parts[2].integer(),
            parts.size() == 4 ? parts[3].text() : std::string()};
}

NamedPath readPath(const JsonField& field) {
    NamedPath path;
    for (const JsonField& decision : field.items())
        path.push_back(readDecision(decision));
    return path;
}

Place readPlace(const JsonField& field) {
    const std::vector<JsonField> numbers = field["numbers"].items(3, "a node, a step and a frame");
    Place place{
        {smallInteger(numbers[0], 0, SearchTree::capacity - 1), smallInteger(numbers[1]), smallInteger(numbers[2])}};
    if (const std::optional<JsonField> path = field.find("path"))
        place.path = readPath(*path);
    if (const std::optional<JsonField> event = field.find("event"); event && place.path) {
        const std::optional<JsonField> fact = event->find("fact");
        const std::optional<JsonField> repeat = event->find("repeat");
        place.event = {(*event)["kind"].text(), textIfAny(*event, "constraint"),
                       fact ? std::optional(readDecision(*fact)) : std::nullopt, textIfAny(*event, "vertex"),
                       repeat ? smallInteger(*repeat) : 0};
    }
    if (const std::optional<JsonField> mayBeOff = field.find("may_be_off"))
        place.mayBeOff = mayBeOff->boolean();
    return place;
}

/// Finds a constraint or a statement by its label, and returns its index. A later release may have reworded the label,
/// and the saved number is then used instead.
template <class Items>
int readLabelled(const JsonField& field, const Items& items) {
    const std::string label = field["label"].text();
    const int repeat = smallInteger(field["repeat"]);
    int number = 0;
    int earlierWithLabel = 0;
    for (const auto& item : items) {
        if (item.label == label) {
            if (earlierWithLabel == repeat)
                return number;
            ++earlierWithLabel;
        }
        ++number;
    }
    return smallInteger(field["number"], 0, number - 1);
}

class RunReader {
public:
    RunReader(const JsonField& root, const ModelReader& modelIn)
        : root_(root), modelIn_(modelIn), run_{modelIn(root["model"])} {}

    SavedRun read() {
        readSettingsAndSteps(root_, run_);
        readChoicesByHand(root_["options"], run_.settings.search);
        for (const JsonField& field : root_["breakpoints"].items())
            run_.breakpoints.push_back(breakpoint(field));
        for (const JsonField& field : root_["bookmarks"].items())
            run_.marks.push_back({readPlace(field["position"]), qtText(field["note"].text()), std::nullopt,
                                  strategyOf(field), trackOf(field)});
        for (const JsonField& field : itemsIfAny(root_, "annotations"))
            run_.marks.push_back({readPlace(field["position"]), qtText(field["text"].text()),
                                  static_cast<Annotation::Kind>(field["kind"].choice(annotationWords, "annotation")),
                                  strategyOf(field)});
        run_.position = readPlace(root_["position"]);
        if (const std::optional<JsonField> second = root_.find("second"))
            readSecondRun(*second);
        constexpr double farthest = 1e7;
        for (const JsonField& field : itemsIfAny(root_, "network"))
            run_.settings.view.draggedSpots[field["variable"].text()] = {field["x"].number(-farthest, farthest),
                                                                         field["y"].number(-farthest, farthest)};
        run_.arrangement = {qtText(textIfAny(root_, "workspace")), qtText(textIfAny(root_, "panes"))};
        return std::move(run_);
    }

private:
    ConstraintId constraint(const JsonField& field) const { return readLabelled(field, run_.model->constraints); }

    VarId variable(const JsonField& field) const {
        const VarId found = run_.model->findVariable(field.text());
        if (found == none)
            field.fail("the model has no variable " + inQuotes(field.text()));
        return found;
    }

    DecisionPath decisions(const JsonField& field, const NamedPath& path) const {
        const std::optional<DecisionPath> found = decisionsNamed(*run_.model, path);
        if (!found)
            field.fail("it names a variable or a value that the model does not have");
        return *found;
    }
    Literal literal(const JsonField& field) const {
        const Decision decision = decisions(field, {readDecision(field)}).front();
        if (decision.variable == none)
            field.fail("expected a variable, a sign and a value");
        return {decision.variable, decision.value};
    }

    Breakpoint breakpoint(const JsonField& field) const {
        using Kind = Breakpoint::Kind;
        Breakpoint read{static_cast<Kind>(field["kind"].choice(breakpointWords, "breakpoint"))};
        if (read.kind == Kind::StatementPrunes) {
            const Statements statements(*run_.model);
            const int number = readLabelled(field["statement"], statements);
            const std::optional<JsonField> line = field.find("line");
            read = line ? Breakpoint::onLine(*run_.model, statements, number,
                                             smallInteger(*line, statements[number].line, statements[number].lastLine))
                        : Breakpoint::onStatement(statements, number);
        } else if (read.kind == Kind::ValueRemoved) {
            const Literal removed = literal(field["fact"]);
            read.variable = removed.variable;
            read.value = removed.value;
        } else if (read.isOnVariable()) {
            read.variable = variable(field["variable"]);
        } else if (read.isOnConstraint()) {
            read.constraint = constraint(field["constraint"]);
        } else if (read.kind == Kind::Depth) {
            read.depth = smallInteger(field["depth"]);
        }
        read.isEnabled = field["enabled"].boolean();
        return read;
    }

    void readChoicesByHand(const JsonField& field, SearchOptions& options) const {
        for (const JsonField& each : field["disabled"].items())
            options.disabled.insert(constraint(each));
        for (const JsonField& each : field["classical"].items())
            options.quantum.classical.insert(constraint(each));
        for (const JsonField& each : field["decisions"].items()) {
            Steering& chosen = options.steering[decisions(each["path"], readPath(each["path"]))];
            if (const std::optional<JsonField> branch = each.find("branch"))
                chosen.branch = literal(*branch);
            for (const JsonField& call : each["calls"].items())
                chosen.calls[smallInteger(call["call"])] = constraint(call["constraint"]);
            if (const std::optional<JsonField> splits = each.find("splits"))
                chosen.splitsDomain = splits->boolean();
            for (const JsonField& arc : itemsIfAny(each, "arcs"))
                chosen.arcs[smallInteger(arc["revision"])] = {variable(arc["from"]),
                                                              arc.find("to") ? variable(arc["to"]) : none};
        }
    }

    /// A mark has options of its own only if they differ from the run's.
    SearchOptions strategyOf(const JsonField& mark) const {
        if (!mark.find("options"))
            return run_.settings.search;
        Settings settings;
        readSettings(mark, settings);
        readChoicesByHand(mark["options"], settings.search);
        return settings.search;
    }

    void readSecondRun(const JsonField& field) {
        if (const std::optional<JsonField> model = field.find("model"))
            run_.secondModel = modelIn_(*model);
        if (const std::optional<JsonField> place = field.find("position"))
            run_.twoRuns = {smallInteger(field["first_nodes"]), smallInteger(field["nodes"]), readPlace(*place)};
    }

    const JsonField& root_;
    const ModelReader& modelIn_;
    SavedRun run_;
};

} // namespace

SavedRun readRunJson(const JsonField& root, const ModelReader& modelIn) {
    root["format"].choice({"quarbor-run"}, "format");
    const Value version = root["version"].integer({1, maxValue});
    if (version > SavedRun::version)
        throw InputError(fmt::format(
            "this run has format version {}, and this Quarbor reads up to version {}; open it with a newer one",
            version, SavedRun::version));
    return version < SavedRun::version ? readOldRun(root) : RunReader(root, modelIn).read();
}

SavedRun parseRun(std::string_view text) {
    return readRunJson(JsonField::parse(text),
                       [](const JsonField& field) { return std::make_shared<Model>(readModel(field)); });
}

SavedRun readRun(const std::string& path) {
    try {
        return parseRun(readTextFile(path));
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
}

} // namespace quarbor
