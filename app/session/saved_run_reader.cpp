#include "flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "io/json_field.h"
#include "io/model_file.h"
#include "session/edits.h"
#include "session/saved_run.h"

#include <QFileInfo>
#include <fmt/core.h>

namespace quarbor {
namespace {

constexpr int mostInt = std::numeric_limits<int>::max();

int smallInteger(const JsonField& field, int least = 0, int most = mostInt) {
    return static_cast<int>(field.integer({least, most}));
}

template <class Option>
void choose(const JsonField& field, Option& option) {
    std::vector<std::string_view> words;
    for (const Choice& choice : choicesOf<Option>())
        words.push_back(choice.word);
    option = static_cast<Option>(field.choice(words, "choice"));
}

std::shared_ptr<const Model> readModel(const JsonField& field) {
    std::vector<SourceFile> sources;
    for (const JsonField& file : field["files"].items())
        sources.push_back({QFileInfo(qtText(file["name"].text())).fileName().toStdString(), file["text"].text()});
    if (sources.empty())
        field["files"].fail("expected at least one file");
    Model model;
    try {
        if (const std::optional<JsonField> flat = field.find("flatzinc")) {
            model = readFlatZinc(flat->text(), field["output_model"].text());
            model.sources = std::make_shared<std::vector<SourceFile>>(std::move(sources));
        } else {
            model = *ModelFile::fromSources(std::move(sources)).model(0);
        }
    } catch (const InputError& error) {
        field.fail(error.what());
    }
    if (const std::optional<JsonField> papers = field.find("paper_formulation"); papers && usesPapersFormulation(model))
        model = withFormulation(model, papers->boolean());
    model.name = field["name"].text();
    model.description = field["description"].text();
    return std::make_shared<Model>(std::move(model));
}

class RunReader {
public:
    explicit RunReader(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

    SavedRun read(const JsonField& root) const {
        SavedRun run{{model_, options(root["options"])}};
        for (const JsonField& field : root["breakpoints"].items())
            run.breakpoints.push_back(breakpoint(field));
        for (const JsonField& field : root["bookmarks"].items())
            run.bookmarks.push_back(bookmark(field));
        run.position = position(root["position"]);
        readWalk(root["walk"], run);
        if (const std::optional<JsonField> circuit = root.find("circuit"))
            readCircuit(*circuit, run);
        return run;
    }

private:
    VarId variable(const JsonField& field, int least = 0) const {
        return smallInteger(field, least, countOf(model_->variables) - 1);
    }
    ConstraintId constraint(const JsonField& field, int least = 0) const {
        return smallInteger(field, least, countOf(model_->constraints) - 1);
    }

    static Position position(const JsonField& field) {
        const std::vector<JsonField> parts = field.items(3, "a node, a step and a frame");
        return {smallInteger(parts[0], 0, SearchTree::capacity - 1), smallInteger(parts[1]), smallInteger(parts[2])};
    }

    static Bookmark bookmark(const JsonField& field) {
        Bookmark read{position(field["position"]), qtText(field["note"].text())};
        if (const std::optional<JsonField> track = field.find("track"))
            read.track = track->choice({"walk", "circuit"}, "track") == 0 ? "walk" : "circuit";
        return read;
    }

    static void readCircuit(const JsonField& field, SavedRun& run) {
        if (const double alpha = field["alpha"].number(0, 1e9); alpha > 0)
            run.circuit.alpha = alpha;
        run.circuit.walkSteps = smallInteger(field["walk_steps"], 1, 12);
        run.circuit.bounds =
            static_cast<Bounds>(field["bounds"].choice({boundsWords.begin(), boundsWords.end()}, "bound"));
        run.circuit.chunkSize = smallInteger(field["chunk_size"], 1, RegisterTree::mostNodes);
        run.circuit.chunk = smallInteger(field["chunk"], 1, RegisterTree::mostNodes);
        if (const std::optional<JsonField> step = field.find("step"))
            run.circuitStep = smallInteger(*step);
    }

    Breakpoint breakpoint(const JsonField& field) const {
        using Kind = Breakpoint::Kind;
        const auto kind = static_cast<Kind>(field["kind"].choice(breakpointWords(), "breakpoint"));
        const bool needsConstraint = kind == Kind::ConstraintRuns || kind == Kind::ConstraintPrunes;
        return {kind,
                variable(field["variable"], kind <= Kind::ValueRemoved ? 0 : none),
                field["value"].integer(),
                constraint(field["constraint"], needsConstraint ? 0 : none),
                smallInteger(field["depth"]),
                field["enabled"].boolean()};
    }

    Steering steering(const JsonField& field) const {
        Steering chosen;
        if (const std::optional<JsonField> branch = field.find("branch")) {
            const std::vector<JsonField> pair = branch->items(2, "a variable and a value");
            chosen.branch = {variable(pair[0]), pair[1].integer()};
        }
        for (const JsonField& call : field["calls"].items()) {
            const std::vector<JsonField> pair = call.items(2, "a call and a constraint");
            chosen.calls[smallInteger(pair[0])] = constraint(pair[1]);
        }
        return chosen;
    }

    SearchOptions options(const JsonField& field) const {
        SearchOptions read;
        choose(field["branch"], read.branching);
        choose(field["var"], read.variableOrder);
        choose(field["val"], read.valueOrder);
        choose(field["consistency"], read.consistency);
        choose(field["order"], read.filterOrder);
        choose(field["filter"], read.quantum.mode);
        read.propagationRounds = smallInteger(field["propagation_rounds"]);
        bool isNumber = false;
        read.seed = qtText(field["seed"].text()).toULongLong(&isNumber);
        if (!isNumber)
            field["seed"].fail("expected the digits of a whole number");
        for (const JsonField& each : field["disabled"].items())
            read.disabled.insert(constraint(each));
        for (const JsonField& each : field["classical"].items())
            read.quantum.classical.insert(constraint(each));
        for (const JsonField& each : field["decisions"].items())
            read.steering[smallInteger(each["node"])] = steering(each);
        read.quantum.error = field["error"].number(1e-12, 0.99);
        read.quantum.budget = field["budget"].integer({0, maxValue});
        if (const int rounds = smallInteger(field["rounds"]); rounds > 0)
            read.quantum.rounds = rounds;
        return read;
    }

    static void readWalk(const JsonField& field, SavedRun& run) {
        QuantumSearchOptions& search = run.walk.search;
        run.walk.isBareWalk = field["bare"].boolean();
        if (const double alpha = field["alpha"].number(0, 1e9); alpha > 0)
            run.walk.walk.alpha = alpha;
        run.walk.walk.bits = smallInteger(field["bits"], 1, 16);
        choose(field["search"], search.algorithm);
        search.start = smallInteger(field["start"], 0, SearchTree::capacity - 1);
        search.findsAll = field["all"].boolean();
        search.promisesOneSolution = field["unique"].boolean();
        search.usesJarretWanInParts = field["jarret_wan_in_parts"].boolean();
        search.chunkSize = smallInteger(field["chunk"], 1, mostSimulatedNodes);
        search.estimatesBoundaries = field["estimated_boundaries"].boolean();
        search.depthLimit = smallInteger(field["depth"], 1, mostSimulatedNodes);
        if (const std::optional<JsonField> bound = field.find("size_bound"))
            search.sizeBound = bound->integer({1, WalkSettings::largestSizeBound});
        if (const std::optional<JsonField> bound = field.find("depth_bound"))
            search.depthBound = smallInteger(*bound, 0, WalkSettings::largestDepthBound);
        if (const std::optional<JsonField> step = field.find("step"))
            run.walkStep = smallInteger(*step);
    }

    std::shared_ptr<const Model> model_;
};

} // namespace

SavedRun parseRun(std::string_view text) {
    const JsonField root = JsonField::parse(text);
    root["format"].choice({"quarbor-run"}, "format");
    if (const Value version = root["version"].integer({1, maxValue}); version > SavedRun::version)
        throw InputError(fmt::format(
            "this run has format version {}, and this Quarbor reads up to version {}; open it with a newer one",
            version, SavedRun::version));
    return RunReader(readModel(root["model"])).read(root);
}

SavedRun readRun(const std::string& path) {
    try {
        return parseRun(readTextFile(path));
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
}

} // namespace quarbor
