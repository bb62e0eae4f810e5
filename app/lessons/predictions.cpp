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

/// A candidate for each variable that is not fixed or, with `withValues`, for each value of those variables. If `only`
/// is not empty, it is the name of the one variable to take.
std::vector<Candidate> openChoices(const Session& session, bool withValues, const std::string& only = {}) {
    const Domains& domains = session.moment().domains();
    std::vector<Candidate> all;
    for (VarId x = 0; x < domains.variableCount() && countOf(all) < mostCandidates; ++x) {
        if (domains.isFixed(x) || !domains.isListable(x) ||
            (!only.empty() && session.model().variables[x].name != only))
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
        throw InputError(only.empty() ? "no variable has several values left at the page's view"
                                      : "the page's view has no variable “" + only + "” with several values left");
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
        return {total.list, total.best,
                tr("The quantum filters make %1 queries, and the best classical filter makes %2.")};
    }
    const QuantumRun& run = labOnShow(bench).run();
    if (!run.classicalNodes)
        throw InputError("the question needs a quantum search, on a tree that classical search can finish");
    return {run.ledger.work(), *run.classicalNodes,
            run.ledger.work() > run.ledger.walkCalls()
                ? tr("The quantum search takes %1 walk calls and checks, and classical search visits %2 nodes.")
                : tr("The quantum search takes %1 walk calls, and classical search visits %2 nodes.")};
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

/// The places of the right candidates. A value that is lost to a decision counts only if no other value is removed.
std::vector<int> rightPlaces(Subject subject, const std::vector<Candidate>& candidates, const Workbench& bench) {
    std::vector<int> places;
    for (int place = 0; place < countOf(candidates); ++place)
        if (cameTrue(subject, candidates[place].target, place, bench))
            places.push_back(place);
    const auto isLostToDecision = [&](int place) { return candidates[place].isLostToDecision; };
    if (!std::ranges::all_of(places, isLostToDecision))
        std::erase_if(places, isLostToDecision);
    return places;
}

const char* whyNoCandidateIsRight(Subject subject) {
    switch (subject) {
    case Subject::Removed: return "none of the values to choose from has been removed at the answer's view";
    case Subject::BranchVariable: return "the search has not just branched on an open variable at the answer's view";
    case Subject::NegativeNode: return "no amplitude is negative at the answer's view";
    default: return "no chunk ends at the answer's view";
    }
}

bool rulesOut(const Decision& decision, const Target& target) {
    bool isExcluded = false;
    if (target.value && decision.variable == target.variable)
        decision.forEachExcluded(
            [&](Interval gone) { isExcluded = isExcluded || gone.contains(target.value.value_or(0)); });
    return isExcluded;
}

/// Lists ascending values in full. Four or more plain numbers in a row are written as "0 to 9".
QString valuesWithRanges(const Model& model, VarId variable, const std::vector<Value>& values) {
    const auto text = [&](int place) { return qtText(valueText(model, variable, values[place])); };
    const auto isNumber = [&](int place) { return text(place) == QString::number(values[place]); };
    QStringList parts;
    for (int first = 0; first < countOf(values); ++first) {
        int last = first;
        while (last + 1 < countOf(values) && values[last + 1] == values[last] + 1 && isNumber(last) &&
               isNumber(last + 1))
            ++last;
        parts << text(first);
        if (last - first >= 3) {
            parts.back() += tr(" to %1").arg(text(last));
            first = last;
        }
    }
    const QString lastPart = parts.takeLast();
    return parts.isEmpty() ? lastPart : tr("%1 and %2").arg(parts.join(QStringLiteral(", ")), lastPart);
}

/// Names those candidates, with the values of one variable together.
QStringList namesOf(const std::vector<int>& places, const std::vector<Candidate>& candidates, const Model& model) {
    QStringList names;
    std::map<VarId, std::vector<Value>> values;
    for (const int place : places) {
        if (const Target& target = candidates[place].target; target.value)
            values[target.variable].push_back(*target.value);
        else
            names << candidates[place].label;
    }
    for (const auto& [variable, own] : values)
        names << tr("%1 from %2").arg(valuesWithRanges(model, variable, own), qtText(model.variables[variable].label));
    return names;
}

std::int64_t matchingSize(const Moment& moment) {
    if (const int graph = moment.step().graph; graph != none)
        for (const GraphEvent& event : moment.story().graphs[graph].events)
            if (event.kind == GraphEvent::Kind::Matched)
                return event.number;
    throw InputError("the question needs a matching on show");
}

GroverState groverOnShow(const Workbench& bench) {
    if (bench.session.track() == &bench.groverLab)
        return bench.groverLab.state();
    const Moment& moment = bench.session.moment();
    const GraphEvent* event = searchAt(moment.story(), moment.index());
    if (event == nullptr)
        throw InputError("the question needs a Grover search on show");
    return stateOf(*event->search, moment.frame());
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
    case Subject::GroverChance: return std::lround(100 * groverOnShow(bench).chance());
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

/// The right number in a whole sentence.
QString numberSentence(Subject subject, std::int64_t number) {
    const auto counted = [=](const char* sentence, std::string_view unit) {
        return tr(sentence).arg(qtText(countText(number, unit)));
    };
    switch (subject) {
    case Subject::Nodes: return counted("The search visits %1.", "node");
    case Subject::Failures: return counted("The search meets %1.", "dead end");
    case Subject::Solutions: return counted("The search finds %1.", "solution");
    case Subject::SecondNodes: return counted("The second search visits %1.", "node");
    case Subject::Matching: return counted("The largest matching has %1.", "edge");
    case Subject::GroverChance:
    case Subject::ZeroChance: return tr("The chance is %1%.").arg(number);
    case Subject::Objective: return tr("The objective is %1.").arg(qtText(groupedText(number)));
    case Subject::ConflictSize: return counted("The conflict has %1.", "constraint");
    case Subject::Qubits: return counted("The circuit has %1.", "qubit");
    default: return counted("The longest run of phase estimation has %1.", "bit");
    }
}

/// The right candidates in a whole sentence.
QString choiceSentence(Subject subject, const QStringList& answers, const Workbench& bench) {
    std::vector<std::string> right;
    for (const QString& answer : answers)
        right.push_back(answer.toStdString());
    const QString list = qtText(listText(right));
    switch (subject) {
    case Subject::Removed: return tr("The solver removes %1.").arg(list);
    case Subject::BranchVariable: return tr("The search branches on %1.").arg(list);
    case Subject::NegativeNode: return tr("The amplitude is now negative at %1.").arg(list);
    case Subject::ChunkEnd:
        return (walkStep(bench).room ? tr("So far, the chunk ends at %1.") : tr("The chunk ends at %1.")).arg(list);
    case Subject::Outcome: return list + u'.';
    case Subject::Found:
        return bench.session.progress().counts.solutions > 0 ? tr("The search finds a solution.")
                                                             : tr("The search finds no solution.");
    default: return tr("%1 is cheaper here. %2").arg(list, costsOf(bench).text());
    }
}

/// The marked amplitude, with so many digits that a student who squares it gets the same percentage as the engine.
QString amplitudeThatGivesChance(const GroverState& state) {
    const double size = std::abs(state.markedAmplitude());
    QString text;
    for (int digits = 2; digits <= 6; ++digits) {
        text = QString::number(size, 'f', digits);
        if (std::lround(100 * state.markedCount() * std::pow(text.toDouble(), 2)) == std::lround(100 * state.chance()))
            break;
    }
    return state.markedAmplitude() < 0 && text.toDouble() > 0 ? "−" + text : text;
}

QString reasoningOf(Subject subject, const Workbench& bench) {
    if (subject == Subject::GroverChance) {
        const GroverState state = groverOnShow(bench);
        return tr("A chance is the square of an amplitude: %1(%2)².")
            .arg(state.markedCount() == 1 ? QString() : tr("%1 × ").arg(state.markedCount()),
                 amplitudeThatGivesChance(state));
    }
    if (subject == Subject::ZeroChance)
        return tr("It is the height of the bar at the outcome 0.");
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
        if (chosen.isLostToDecision)
            return tr("%1 loses that value only because the search branches on it. Look for a value that is removed "
                      "as a result.")
                .arg(qtText(model.variables[target.variable].label));
        return tr("That value stays, because nothing here rules it out. Afterwards, %1.")
            .arg(qtText(stateText(model, session.moment().domains(), target.variable)));
    case Subject::BranchVariable:
        if (session.options().variableOrder == VariableOrder::FirstFailDegree &&
            story.before.size(target.variable) == story.before.size(story.decision.variable))
            return tr("%1 and %2 have equally few values. Such a tie goes to the variable with more unassigned "
                      "neighbours, and then to the earlier one.")
                .arg(chosen.label, qtText(model.variables[story.decision.variable].label));
        return tr("%1 has %2 left, and %3 has %4%5.")
            .arg(chosen.label, qtText(countText(story.before.size(target.variable), "value")),
                 qtText(model.variables[story.decision.variable].label),
                 QString::number(story.before.size(story.decision.variable)),
                 story.decision.variable < target.variable ? tr(" and comes earlier") : QString());
    case Subject::NegativeNode: {
        const auto& amplitudes = walkStep(bench).amplitudes;
        const auto own = std::ranges::find(amplitudes, target.node, [](const auto& entry) { return entry.first; });
        return tr("The amplitude of %1 is %2, which is not negative.")
            .arg(chosen.label)
            .arg(own == amplitudes.end() ? 0 : std::abs(own->second), 0, 'f', 2);
    }
    case Subject::ChunkEnd:
        if (walkStep(bench).room)
            return qtText(walkStep(bench).text);
        return tr("This chunk starts at node %1, and takes the next nodes in the order of their numbers.")
            .arg(walkStep(bench).part.first);
    case Subject::Outcome: return qtText(sentenceAt(model, story, story.outcomeStep()));
    case Subject::Found: return session.verdict();
    default: return {};
    }
}

} // namespace

QStringList panesThatRevealAnswer(Subject subject, const Workbench& bench) {
    switch (subject) {
    case Subject::GroverChance: return {"groverChance", "groverQueries"};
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
    case Subject::Removed: return openChoices(bench.session, true, question.variable.toStdString());
    case Subject::BranchVariable: return openChoices(bench.session, false);
    case Subject::NegativeNode:
    case Subject::ChunkEnd: return nodesOfTheWalk(bench);
    case Subject::Outcome: return {{tr("It branches")}, {tr("It fails")}, {tr("It is a solution")}};
    case Subject::Found: return {{tr("Yes")}, {tr("No")}};
    case Subject::Cheaper: return {{tr("Quantum")}, {tr("Classical")}};
    default: return {};
    }
}

QString choiceText(const Question& question, const std::vector<Candidate>& candidates, int place) {
    return question.subject == Subject::OwnChoices ? question.choices[place]
                                                   : withMarksEscaped(candidates[place].label);
}

std::vector<NodeId> nodesDecidingOn(const std::vector<Candidate>& candidates, const Workbench& bench) {
    const TreeSource& tree = bench.session.tree().tree();
    std::vector<NodeId> nodes = tree.pathTo(bench.session.moment().story().node);
    std::erase_if(nodes, [&](NodeId node) {
        return std::ranges::none_of(candidates,
                                    [&](const Candidate& each) { return rulesOut(tree.decision(node), each.target); });
    });
    return nodes;
}

void noteValuesLostToDecision(std::vector<Candidate>& candidates, const Workbench& bench) {
    const NodeStory& story = bench.session.moment().story();
    for (Candidate& each : candidates)
        if (rulesOut(story.decision, each.target) &&
            story.before.contains(each.target.variable, each.target.value.value_or(0)))
            each.isLostToDecision = true;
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
                        numberSentence(question.subject, number),
                        reasoningOf(question.subject, bench),
                        {},
                        static_cast<double>(number)};
        if (prediction && !verdict.isRight)
            verdict.whyWrong = (excess > 0 ? tr("%1 is too high.") : tr("%1 is too low.")).arg(text(number + excess));
        return verdict;
    }
    const std::vector<int> right = rightPlaces(question.subject, candidates, bench);
    if (right.empty())
        throw InputError(whyNoCandidateIsRight(question.subject));
    Verdict verdict;
    verdict.isRight = std::ranges::any_of(right, [&](int place) { return prediction == place; });
    verdict.rightAnswers = namesOf(right, candidates, bench.session.model());
    verdict.truth = choiceSentence(question.subject, verdict.rightAnswers, bench);
    if (prediction && !verdict.isRight)
        verdict.whyWrong =
            whyCandidateIsWrong(question.subject, candidates[static_cast<std::size_t>(*prediction)], bench);
    return verdict;
}

} // namespace quarbor
