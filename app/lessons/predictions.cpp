#include "lessons/predictions.h"

#include "authored/wording.h"
#include "io/input_error.h"
#include "paint/lesson_text.h"
#include "trace/search_frames.h"
#include "trace/sentences.h"
#include "workbench/workbench.h"

namespace quarbor {
namespace {

constexpr int mostCandidates = 2000;

QString tr(const char* text) {
    return QObject::tr(text);
}

const WalkLab& labOnShow(const Workbench& bench) {
    const WalkLab& lab = bench.walkLab;
    if (lab.current() == nullptr)
        throw InputError("the question needs a quantum search on show");
    return lab;
}

const QuantumStep& walkStep(const Workbench& bench) {
    return *labOnShow(bench).current();
}

/// A candidate for each variable that is not fixed or, with `withValues`, for each value of those variables.
std::vector<Candidate> openChoices(const Session& session, bool withValues) {
    const Domains& domains = session.moment().domains();
    std::vector<Candidate> all;
    for (VarId x = 0; x < domains.variableCount() && countOf(all) < mostCandidates; ++x) {
        if (domains.isFixed(x) || !domains.isListable(x))
            continue;
        const std::string& label = session.model().variables[x].label;
        if (withValues)
            domains.forEach(x, [&](Value value) {
                all.push_back({qtText(valueText(session.model(), x, value) + " from " + label), {x, value}});
            });
        else
            all.push_back({qtText(label), {x}});
    }
    if (all.empty())
        throw InputError("the question needs an open variable");
    return all;
}

std::vector<Candidate> nodesOfTheWalk(const Workbench& bench) {
    const NodeId count = labOnShow(bench).scene().tree->size();
    std::vector<Candidate> all;
    all.reserve(mostCandidates);
    for (NodeId node = 0; node < std::min<NodeId>(count, mostCandidates); ++node)
        all.push_back({tr("node %1").arg(node), {.node = node}});
    return all;
}

struct Costs {
    std::int64_t quantum = 0;
    std::int64_t classical = 0;
    /// A pattern in which %1 stands for the quantum cost and %2 for the classical one.
    QString sentence;

    bool favourQuantum() const { return quantum < classical; }
    QString text() const { return sentence.arg(qtText(groupedText(quantum)), qtText(groupedText(classical))); }
};

Costs costsOf(const Workbench& bench) {
    if (bench.session.track() == nullptr) {
        const QueryCounts total = bench.session.progress().ledger.total();
        return {total.list, total.best, tr("%1 quantum queries against %2 for the best classical filter.")};
    }
    const QuantumRun& run = labOnShow(bench).run();
    if (!run.classicalNodes)
        throw InputError("the question needs a quantum search, on a tree that classical search can finish");
    return {run.ledger.work(), *run.classicalNodes,
            run.ledger.work() > run.ledger.walkCalls() ? tr("%1 walk calls and checks against %2 classical nodes.")
                                                       : tr("%1 walk calls against %2 classical nodes.")};
}

/// Whether a candidate is a right answer. `place` is its index in the list that candidatesFor() returned.
bool cameTrue(Subject subject, const Target& target, int place, const Workbench& bench) {
    const Moment& moment = bench.session.moment();
    switch (subject) {
    case Subject::Removed: return !moment.domains().contains(target.variable, target.value.value_or(0));
    case Subject::BranchVariable: return moment.story().decision.variable == target.variable;
    case Subject::NegativeNode:
        return std::ranges::any_of(walkStep(bench).amplitudes, [&](const auto& entry) {
            return entry.first == target.node && entry.second < -1e-6;
        });
    case Subject::ChunkEnd: return walkStep(bench).part.last == target.node;
    case Subject::Outcome: return static_cast<int>(moment.story().outcome) == place;
    case Subject::Found: return (bench.session.progress().counts.solutions > 0) == (place == 0);
    default: return costsOf(bench).favourQuantum() == (place == 0);
    }
}

std::int64_t matchingSize(const Moment& moment) {
    if (const int graph = moment.step().graph; graph != none)
        for (const GraphEvent& event : moment.story().graphs[graph].events)
            if (event.kind == GraphEvent::Kind::Matched)
                return event.number;
    throw InputError("the question needs a matching on show");
}

double groverChance(const Moment& moment) {
    const GraphEvent* event = searchAt(moment.story(), moment.index());
    if (event == nullptr)
        throw InputError("the question needs a Grover search on show");
    const GroverRecord& record = *event->search;
    return groverSuccess(countOf(record.isMarked), static_cast<int>(std::ranges::count(record.isMarked, 1)),
                         frameOf(record, moment.frame()).iterationsDone);
}

double zeroChance(const QuantumStep& step) {
    if (step.phases)
        for (const auto& [outcome, chance] : step.phases->outcomes)
            if (outcome == 0)
                return chance;
    throw InputError("the question needs a phase estimation on show");
}

std::int64_t numericAnswer(Subject subject, const Workbench& bench) {
    const Session& session = bench.session;
    switch (subject) {
    case Subject::Nodes: return session.progress().counts.nodes;
    case Subject::Failures: return session.progress().counts.failures;
    case Subject::Solutions: return session.progress().counts.solutions;
    case Subject::SecondNodes: return bench.comparison.second().progress().counts.nodes;
    case Subject::Matching: return matchingSize(session.moment());
    case Subject::GroverChance: return std::lround(100 * groverChance(session.moment()));
    case Subject::ZeroChance: return std::lround(100 * zeroChance(walkStep(bench)));
    case Subject::Objective:
        if (session.moment().step().type != StepType::Solution || !session.model().objective)
            throw InputError("the question needs a solution with an objective on show");
        return session.moment().domains().min(session.model().objective.value_or(Objective()).variable);
    case Subject::ConflictSize:
        if (bench.conflictLab.conflict() == nullptr)
            throw InputError("the question needs a conflict");
        return countOf(bench.conflictLab.conflict()->findings);
    case Subject::Qubits:
        if (!bench.gateLab.compiled())
            throw InputError("the question needs real gates on show");
        return bench.gateLab.compiled()->walk.program.width();
    default: return walkStep(bench).ledger.maxPhaseBits;
    }
}

QString reasoningOf(Subject subject, const Workbench& bench) {
    const Moment& moment = bench.session.moment();
    if (subject == Subject::GroverChance) {
        const GroverRecord& record = *searchAt(moment.story(), moment.index())->search;
        const auto marked = std::ranges::find(record.isMarked, 1);
        const double amplitude =
            marked == record.isMarked.end()
                ? 0
                : groverAmplitudes(record.isMarked,
                                   frameOf(record, moment.frame()).iterationsDone)[marked - record.isMarked.begin()];
        return tr("A chance is the square of an amplitude: %1 × (%2)².")
            .arg(std::ranges::count(record.isMarked, 1))
            .arg(std::abs(amplitude), 0, 'f', 2);
    }
    if (subject == Subject::ZeroChance)
        return tr("That is the height of the bar at 0.");
    if (subject == Subject::Nodes || subject == Subject::Failures || subject == Subject::Solutions)
        return bench.session.verdict();
    return {};
}

QString whyCandidateIsWrong(Subject subject, const Candidate& chosen, const Workbench& bench) {
    const Session& session = bench.session;
    const Model& model = session.model();
    const NodeStory& story = session.moment().story();
    const Target& target = chosen.target;
    switch (subject) {
    case Subject::Removed:
        return tr("Nothing here rules it out: afterwards %1.")
            .arg(qtText(stateText(model, session.moment().domains(), target.variable)));
    case Subject::BranchVariable:
        if (session.options().variableOrder == VariableOrder::FirstFailDegree &&
            story.before.size(target.variable) == story.before.size(story.decision.variable))
            return tr("%1 has as few values as %2, so the tie goes by unassigned neighbours, and then by order.")
                .arg(chosen.label, qtText(model.variables[story.decision.variable].label));
        return tr("%1 has %2 left, and %3 has %4%5.")
            .arg(chosen.label, qtText(countText(story.before.size(target.variable), "value")),
                 qtText(model.variables[story.decision.variable].label),
                 QString::number(story.before.size(story.decision.variable)),
                 story.decision.variable < target.variable ? tr(" and comes earlier") : QString());
    case Subject::NegativeNode: {
        const auto& amplitudes = walkStep(bench).amplitudes;
        const auto own = std::ranges::find(amplitudes, target.node, [](const auto& entry) { return entry.first; });
        return tr("The amplitude of %1 is %2.")
            .arg(chosen.label)
            .arg(own == amplitudes.end() ? 0 : std::abs(own->second), 0, 'f', 2);
    }
    case Subject::ChunkEnd:
        return tr("The chunk runs from node %1 to node %2, in depth-first order.")
            .arg(walkStep(bench).part.first)
            .arg(walkStep(bench).part.last);
    case Subject::Outcome: return qtText(sentenceAt(model, story, story.outcomeStep()));
    case Subject::Found: return session.verdict();
    default: return tr("That side counts more.");
    }
}

} // namespace

QStringList panesThatRevealAnswer(Subject subject, const Workbench& bench) {
    switch (subject) {
    case Subject::ZeroChance: return {"phases", "spectrum"};
    case Subject::Cheaper:
    case Subject::PhaseBits:
        return bench.view().showsWalkLedger ? QStringList{"walkSteps", "searchCosts"} : QStringList{"searchCosts"};
    case Subject::ConflictSize: return {"conflict"};
    case Subject::Qubits: return {"resources"};
    default: return {};
    }
}

std::vector<Candidate> candidatesFor(const Question& question, const Workbench& bench) {
    std::vector<Candidate> own;
    for (const QString& choice : question.choices)
        own.push_back({lessonPlainText(choice)});
    switch (question.subject) {
    case Subject::OwnChoices: return own;
    case Subject::Removed: return openChoices(bench.session, true);
    case Subject::BranchVariable: return openChoices(bench.session, false);
    case Subject::NegativeNode:
    case Subject::ChunkEnd: return nodesOfTheWalk(bench);
    case Subject::Outcome: return {{tr("It branches")}, {tr("It fails")}, {tr("It is a solution")}};
    case Subject::Found: return {{tr("Yes")}, {tr("No")}};
    case Subject::Cheaper: return {{tr("Quantum")}, {tr("Classical")}};
    default: return {};
    }
}

Verdict mark(const Question& question, const std::vector<Candidate>& candidates, std::optional<Prediction> prediction,
             const Workbench& bench) {
    if (question.subject == Subject::OwnChoices)
        return {prediction == question.rightChoice,
                tr("The answer is “%1”.").arg(candidates[question.rightChoice].label)};
    if (candidates.empty()) {
        const std::int64_t number = numericAnswer(question.subject, bench);
        const auto text = [&](std::int64_t value) {
            return qtText(groupedText(value)) + (isChance(question.subject) ? "%" : "");
        };
        const std::int64_t excess =
            std::llround(std::clamp<double>(prediction.value_or(0), -maxValue, maxValue)) - number;
        Verdict verdict{prediction && std::abs(excess) <= question.within,
                        tr("The answer: %1.").arg(text(number)),
                        reasoningOf(question.subject, bench),
                        {},
                        static_cast<double>(number)};
        if (prediction && !verdict.isRight)
            verdict.whyWrong = (excess > 0 ? tr("%1 is %2 too high.") : tr("%1 is %2 too low."))
                                   .arg(text(number + excess), qtText(groupedText(std::abs(excess))));
        return verdict;
    }
    Verdict verdict;
    std::vector<std::string> right;
    for (int place = 0; place < countOf(candidates); ++place) {
        const auto& [label, target] = candidates[place];
        if (!cameTrue(question.subject, target, place, bench))
            continue;
        // A button's label starts with a capital, and a model's names must keep theirs.
        right.push_back((target.isEmpty() ? label.toLower() : label).toStdString());
        verdict.isRight = verdict.isRight || prediction == place;
    }
    if (right.empty())
        throw InputError("none of the possible answers came true");
    verdict.truth = tr("The answer: %1.").arg(qtText(listText(right, "or")));
    if (question.subject == Subject::Cheaper)
        verdict.truth += u' ' + costsOf(bench).text();
    if (prediction && !verdict.isRight)
        verdict.whyWrong =
            whyCandidateIsWrong(question.subject, candidates[static_cast<std::size_t>(*prediction)], bench);
    return verdict;
}

} // namespace quarbor
