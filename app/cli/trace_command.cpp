#include "authored/wording.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "io/json/json_array.h"
#include "io/json/json_model.h"
#include "io/text/text.h"
#include "paint/surface.h"
#include "trace/helper_folding.h"
#include "trace/replay.h"
#include "trace/sentences.h"

#include <QJsonArray>
#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

QJsonObject reasonJson(const Model& model, const Reason& reason) {
    const auto jsonOf = [&](Value value) {
        const auto takesIt = [&](VarId x) { return model.variables[x].domain.contains(value); };
        const auto owner = std::ranges::find_if(reason.variables, takesIt);
        return owner == reason.variables.end() ? QJsonValue(qint64{value}) : valueJson(model, *owner, value);
    };
    return {{"kind", qtText(nameOf(reason.kind))},
            {"variables", arrayOf(reason.variables, [&](VarId x) { return qtText(model.variables[x].name); })},
            {"values", arrayOf(reason.values, jsonOf)}};
}

QJsonObject stepJson(const Model& model, const NodeStory& story, int step, std::int64_t number, bool namesHelpers) {
    QJsonObject json{{"step", qint64{number}},
                     {"node", int{story.node}},
                     {"node_step", step},
                     {"type", qtText(typeNameAt(story, step))},
                     {"text", qtText(sentenceAt(model, story, step, 0, namesHelpers))}};
    if (isFoldedAway(model, story, step))
        json["folded"] = true;
    if (const ConstraintId constraint = story.constraintAt(step); constraint != none)
        json["constraint"] = qtText(model.constraints[constraint].label);
    if (const Check* check = story.checkAt(step); check != nullptr && check->arc.from != none) {
        QJsonArray arc{qtText(model.variables[check->arc.from].name)};
        if (check->arc.to != none)
            arc.append(qtText(model.variables[check->arc.to].name));
        json["arc"] = arc;
    }
    const StepType type = story.steps[step].type;
    if (const Reason* reason = story.reasonAt(step); reason != nullptr && type != StepType::Node)
        json["reason"] = reasonJson(model, *reason);
    if (type == StepType::Remove || type == StepType::Bound) {
        const Removal& removal = story.removalsIn(step, step).front();
        json["variable"] = qtText(model.variables[removal.variable].name);
        if (type == StepType::Remove)
            json["value"] = valueJson(model, removal.variable, removal.gone.min);
        else
            json["removed"] = QJsonObject{{"min", qint64{removal.gone.min}}, {"max", qint64{removal.gone.max}}};
    }
    return json;
}

void traceModel(const Arguments& arguments, const std::shared_ptr<const Model>& model, std::ostream& out) {
    const Job job(arguments);
    const StopSignal& stop = job.stop();
    Search search(model, arguments.searchOptions(*model), stop);
    Replayer replayer(search, stop);
    const SearchGoal goal = arguments.goal(*model);
    const bool asJson = arguments.has("json");
    const bool helpers = arguments.has("helpers");
    std::int64_t number = 0;
    const auto goesOn = [&] {
        return out && search.counts().solutions < goal.solutions && search.counts().nodes < goal.nodes &&
               !stop.isRaised();
    };
    while (goesOn() && search.expandNext()) {
        const std::shared_ptr<const NodeStory> story = replayer.narrate(search.tree().size() - 1);
        if (!story)
            break;
        // A search that ends at this leaf does not backtrack from it.
        const int last = goesOn() ? story->lastStep() : story->outcomeStep();
        for (int step = 0; step <= last && !stop.isRaised(); ++step, ++number) {
            if (asJson)
                printJson(out, stepJson(*model, *story, step, number, helpers));
            else if (helpers || !isFoldedAway(*model, *story, step))
                out << fmt::format("{:>5}.{:<5} {}\n", story->node, step, sentenceAt(*model, *story, step, 0, helpers));
        }
    }
    const bool hasEnded = search.isComplete() || search.counts().solutions >= goal.solutions;
    if (!asJson && (!hasEnded || stop.isRaised()))
        out << fmt::format("A limit stopped the trace after {}, before the search had finished.\n",
                           countText(search.counts().nodes, "node"));
}

/// Prints the steps at the places of a saved run.
class PlacePrinter {
public:
    PlacePrinter(const Arguments& arguments, const SavedRun& run, const StopSignal& stop, std::ostream& out)
        : arguments_(arguments), run_(run), out_(out),
          timeline_(run.model, run.settings.search, stop, static_cast<NodeId>(arguments.goal(*run.model).nodes)) {}

    void printPosition() { print(stepAt(run_.position, true), "position"); }

    void printBookmark(const Mark& mark) {
        QJsonObject json = mark.track.isEmpty() ? stepAt(mark.place, mark.strategy == run_.settings.search)
                                                : withoutNode(fmt::format("Step {} of the {}.", mark.place.numbers.step,
                                                                          mark.track == u"walk"     ? "quantum search"
                                                                          : mark.track == u"grover" ? "Grover search"
                                                                                                    : "circuit"));
        json["note"] = mark.text;
        print(json, "bookmark " + inQuotes(mark.text.toStdString()));
    }

private:
    static QJsonObject withoutNode(const std::string& text) { return {{"node", QJsonValue()}, {"text", qtText(text)}}; }

    QJsonObject stepAt(const Place& place, bool isItsOwnStrategy) {
        const std::string never = "This search never makes the decisions that lead there.";
        if (!canBeLookedFor(place, isItsOwnStrategy, timeline_.search().tree().abilities()))
            return withoutNode(never);
        PlaceFinder finder(timeline_, place);
        finder.searchOn(SearchTree::capacity);
        const Location& location = finder.location();
        const std::shared_ptr<const Moment> moment =
            location.isOnTree() ? timeline_.moment(location.position) : nullptr;
        if (location.kind == Location::Kind::Never)
            return withoutNode(never);
        if (!moment)
            return withoutNode("A limit stopped the search before it came there.");
        QJsonObject json = stepJson(*run_.model, moment->story(), moment->index(), 0, arguments_.has("helpers"));
        json["step"] = numberInWholeTrace(moment->position());
        if (location.kind == Location::Kind::NodeOnly)
            json["remark"] = "That step does not happen in this search, so this is the end of its node.";
        else if (location.kind == Location::Kind::OtherCause)
            json["remark"] = "Another constraint removed this value when the place was saved.";
        else if (place.mayBeOff)
            json["remark"] = "This run is from an earlier version, so the place may be a few steps off.";
        return json;
    }

    /// The number that the step has in the output of a plain `trace`. Counting means replaying every earlier node, so
    /// it is null for a node far into a large tree.
    QJsonValue numberInWholeTrace(Position position) {
        constexpr NodeId lastNodeCounted = 1000;
        while (position.node <= lastNodeCounted && countOf(firstSteps_) <= position.node) {
            const std::shared_ptr<const NodeStory> story = timeline_.story(countOf(firstSteps_) - 1);
            if (!story)
                break;
            firstSteps_.push_back(firstSteps_.back() + countOf(story->steps));
        }
        return position.node < countOf(firstSteps_) ? QJsonValue(firstSteps_[position.node] + position.step)
                                                    : QJsonValue();
    }

    void print(const QJsonObject& json, const std::string& title) {
        if (arguments_.has("json")) {
            printJson(out_, json);
            return;
        }
        const std::string where =
            json["node"].isNull() ? std::string()
                                  : fmt::format(", node {}, step {}", json["node"].toInt(), json["node_step"].toInt());
        out_ << fmt::format("{}{}: {}\n", title, where,
                            (json["text"].toString() + u' ' + json["remark"].toString()).trimmed().toStdString());
    }

    const Arguments& arguments_;
    const SavedRun& run_;
    std::ostream& out_;
    Timeline timeline_;
    /// For each node so far, how many steps come before it.
    std::vector<qint64> firstSteps_{0};
};

void tracePlaces(const Arguments& arguments, std::ostream& out) {
    std::optional<SavedRun> run = arguments.savedRun();
    if (!run)
        throw InputError("--places needs a saved run, which is a .quarbor file");
    const Job job(arguments);
    changeStrategy(*run, arguments.searchOptions(*run->model), job.stop());
    PlacePrinter printer(arguments, *run, job.stop(), out);
    printer.printPosition();
    for (const Mark& mark : run->marks)
        if (mark.isBookmark())
            printer.printBookmark(mark);
}

void trace(const Arguments& arguments, std::ostream& out) {
    const ModelFile file = arguments.readFile();
    if (arguments.has("places")) {
        tracePlaces(arguments, out);
        return;
    }
    const Interval range = arguments.modelRange(file);
    for (Value index = range.min; index <= range.max; ++index)
        traceModel(arguments, arguments.model(file, index), out);
}

} // namespace

Command traceCommand() {
    return {
        "trace", "FILE", "Print every step of the search",
        modelOptions() + limitOptions() + optionsNamed({"helpers"}) +
            Options{{"places", "", "For a saved run, print only the step that was on show and the bookmarked steps"}} +
            jsonOption(),
        trace};
}

} // namespace quarbor
