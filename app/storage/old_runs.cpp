#include "storage/old_runs.h"

#include "families/builders.h"
#include "io/flatzinc/version_1_numbers.h"
#include "io/model_file.h"
#include "storage/run_fields.h"
#include "storage/run_model.h"

#include <numeric>

namespace quarbor::runs {
namespace {

/// Older releases read any file of bare numbers as QAPLIB, even one that today's reader refuses as ambiguous. Returns
/// nothing if the run's file is not QAPLIB either.
std::optional<Model> readAsQaplib(const JsonField& field) {
    const std::vector<JsonField> files = itemsIfAny(field, "files");
    try {
        if (files.size() == 1)
            return *ModelFile::fromSources({{"model.qap", files.front()["text"].text()}}).model(0);
    } catch (const InputError&) {
        return std::nullopt;
    }
    return std::nullopt;
}

std::shared_ptr<const Model> readOldModel(const JsonField& field) {
    Model model;
    try {
        model = readModel(field);
    } catch (const InputError&) {
        std::optional<Model> asQaplib = readAsQaplib(field);
        if (!asQaplib)
            throw;
        model = std::move(*asQaplib);
    }
    // In an old run, a Sudoku that does not name its boxes has the usual ones, even if its clues fit others better.
    if (const auto* sudoku = std::get_if<Sudoku>(&model.family);
        sudoku != nullptr && field["files"].items().front()["text"].text().find("# boxes:") == std::string::npos) {
        Sudoku usual = *sudoku;
        usual.boxRows = blankSudoku(sudoku->side()).boxRows;
        usual.boxColumns = sudoku->side() / usual.boxRows;
        model = buildModel(usual);
    }
    model.name = field["name"].text();
    model.description = field["description"].text();
    return std::make_shared<Model>(std::move(model));
}

/// Maps the numbers of variables and constraints in the file to today's. They differ only for FlatZinc that was read by
/// the first translation.
Version1Numbers numbersOf(const Model& model, const JsonField& field) {
    const auto* flat = std::get_if<FlatModel>(&model.family);
    const std::optional<JsonField> translation = field.find("translation");
    if (flat != nullptr && (!translation || translation->integer({1, 2}) == 1))
        return version1NumbersOf(*flat);
    Version1Numbers same{std::vector<VarId>(model.variables.size()),
                         std::vector<ConstraintId>(model.constraints.size())};
    std::iota(same.variables.begin(), same.variables.end(), 0);
    std::iota(same.constraints.begin(), same.constraints.end(), 0);
    return same;
}

/// Reads a position, and converts its frame. Inside a Grover search the old versions counted only the reflections, and
/// −N stood for the sign flip before reflection N. Today both are frames.
Place oldPlace(const JsonField& field, const Model& model) {
    constexpr int mostFrames = std::numeric_limits<int>::max() / 2;
    const std::vector<JsonField> parts = field.items(3, "a node, a step and a frame");
    const int frame = smallInteger(parts[2], -mostFrames, mostFrames);
    const Position numbers{smallInteger(parts[0], 0, SearchTree::capacity - 1), smallInteger(parts[1]),
                           frame > 0 ? (2 * frame) - 1 : std::max(0, (-2 * frame) - 2)};
    return {.numbers = numbers, .mayBeOff = abilitiesOf(model).followsStrategy && numbers != Position{}};
}

class OldRunReader {
public:
    explicit OldRunReader(const JsonField& root)
        : root_(root), run_{readOldModel(root["model"])}, numbers_(numbersOf(*run_.model, root["model"])) {}

    SavedRun read() {
        // The tuned constants are newer than any file that does not say which it uses.
        run_.settings.walk.search.usesTextbookConstants = true;
        readSettingsAndSteps(root_, run_);
        readChoicesByHand(root_["options"], run_.settings.search);
        for (const JsonField& field : root_["breakpoints"].items())
            readBreakpoint(field);
        for (const JsonField& field : root_["bookmarks"].items())
            readBookmark(field);
        for (const JsonField& field : itemsIfAny(root_, "annotations"))
            run_.marks.push_back({Place{{smallInteger(field["node"], 0, SearchTree::capacity - 1), Position::end}},
                                  qtText(field["text"].text()),
                                  static_cast<Annotation::Kind>(field["kind"].choice(annotationWords, "annotation")),
                                  run_.settings.search});
        run_.position = oldPlace(root_["position"], *run_.model);
        if (const std::optional<JsonField> second = root_.find("second"))
            readSecondRun(*second);
        return std::move(run_);
    }

private:
    /// Today's number for a variable in the file, or none for a helper that is no longer made. The helpers that Quarbor
    /// added itself had the highest numbers, so a FlatZinc model's may lie beyond the table.
    VarId variable(const JsonField& field) const {
        const bool isFlatZinc = std::holds_alternative<FlatModel>(run_.model->family);
        const int number = isFlatZinc ? smallInteger(field) : smallInteger(field, 0, countOf(numbers_.variables) - 1);
        return number < countOf(numbers_.variables) ? numbers_.variables[number] : VarId(none);
    }
    ConstraintId constraint(const JsonField& field) const {
        const ConstraintId id = numbers_.constraints[smallInteger(field, 0, countOf(numbers_.constraints) - 1)];
        return id < countOf(run_.model->constraints) ? id : ConstraintId(none);
    }

    void readBookmark(const JsonField& field) {
        Mark mark{oldPlace(field["position"], *run_.model), qtText(field["note"].text()), std::nullopt,
                  run_.settings.search, trackOf(field)};
        mark.place.mayBeOff = mark.place.mayBeOff && mark.track.isEmpty();
        run_.marks.push_back(std::move(mark));
    }

    void readSecondRun(const JsonField& field) {
        if (const std::optional<JsonField> model = field.find("model"))
            run_.secondModel = readOldModel(*model);
        if (const std::optional<JsonField> place = field.find("position"))
            run_.twoRuns = {smallInteger(field["first_nodes"]), smallInteger(field["nodes"]),
                            oldPlace(*place, *run_.model)};
    }

    void readBreakpoint(const JsonField& field) {
        using Kind = Breakpoint::Kind;
        Breakpoint read{static_cast<Kind>(field["kind"].choice(breakpointWords, "breakpoint"))};
        if (read.kind == Kind::StatementPrunes) {
            const Statements statements(*run_.model);
            read = Breakpoint::onStatement(statements, smallInteger(field["statement"], 0, statements.size() - 1));
        } else if (read.isOnVariable()) {
            read.variable = variable(field["variable"]);
            read.value = field["value"].integer();
        } else if (read.isOnConstraint()) {
            read.constraint = constraint(field["constraint"]);
        } else {
            read.depth = smallInteger(field["depth"]);
        }
        read.isEnabled = field["enabled"].boolean();
        if ((!read.isOnVariable() || read.variable != none) && (!read.isOnConstraint() || read.constraint != none))
            run_.breakpoints.push_back(std::move(read));
    }

    Steering steering(const JsonField& field) const {
        Steering chosen;
        if (const std::optional<JsonField> branch = field.find("branch")) {
            const std::vector<JsonField> pair = branch->items(2, "a variable and a value");
            if (const VarId x = variable(pair[0]); x != none)
                chosen.branch = {x, pair[1].integer()};
        }
        for (const JsonField& call : field["calls"].items()) {
            const std::vector<JsonField> pair = call.items(2, "a call and a constraint");
            if (const ConstraintId id = constraint(pair[1]); id != none)
                chosen.calls[smallInteger(pair[0])] = id;
        }
        return chosen;
    }

    void readChoicesByHand(const JsonField& field, SearchOptions& options) const {
        for (const JsonField& each : field["disabled"].items())
            options.disabled.insert(constraint(each));
        for (const JsonField& each : field["classical"].items())
            options.quantum.classical.insert(constraint(each));
        options.disabled.erase(none);
        options.quantum.classical.erase(none);
        std::map<NodeId, Steering> byNode;
        for (const JsonField& each : field["decisions"].items())
            byNode[smallInteger(each["node"], 0, SearchTree::capacity - 1)] = steering(each);
        // A choice changes the numbers of all later nodes, so each node's path is found with the earlier choices made.
        const StopSignal never;
        for (const auto& [node, chosen] : byNode) {
            Search search(run_.model, options, never);
            while (search.tree().size() <= node && search.expandNext())
                stopPoint();
            if (node < search.tree().size())
                options.steering[search.tree().decisionsTo(node)] = chosen;
        }
    }

    const JsonField& root_;
    SavedRun run_;
    Version1Numbers numbers_;
};

} // namespace

SavedRun readOldRun(const JsonField& root) {
    return OldRunReader(root).read();
}

} // namespace quarbor::runs

namespace quarbor {

void nameOldPlaces(SavedRun& run, const StopSignal& stop, NodeId mostNodes) {
    std::optional<Timeline> timeline;
    const auto name = [&](Place& place) {
        if (place.path || place == Place{} || !abilitiesOf(*run.model).followsStrategy)
            return;
        if (!timeline)
            timeline.emplace(run.model, run.settings.search, stop);
        PlaceFinder finder(*timeline, place);
        finder.searchOn(mostNodes);
        place = finder.place();
    };
    name(run.position);
    for (Mark& mark : run.marks)
        if (mark.track.isEmpty() && mark.strategy == run.settings.search)
            name(mark.place);
}

void changeStrategy(SavedRun& run, const SearchOptions& options, const StopSignal& stop) {
    if (options == run.settings.search)
        return;
    nameOldPlaces(run, stop);
    run.settings.search = options;
}

} // namespace quarbor
