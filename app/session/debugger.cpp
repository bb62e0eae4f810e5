#include "session/debugger.h"

#include "authored/correspondence.h"
#include "authored/statement_lines.h"
#include "authored/wording.h"
#include "session/filter_stages.h"
#include "session/inquiry.h"
#include "trace/sentences.h"
#include "trace/textbook_sentences.h"

namespace quarbor {

Debugger::Debugger(Session& session) : session_(session), model_(session.setup().model) {
    connect(this, &Debugger::breakpointsChanged, this, [this] { hits_.reset(); });
    connect(&session, &Session::opened, this, [this] {
        breakpoints_.clear();
        emit breakpointsChanged();
    });
    connect(&session, &Session::setupChanged, this, &Debugger::carryBreakpoints);
    connect(&session, &Session::setupChanged, this, [this] { explanation_.reset(); });
    connect(&session, &Session::explained, this, [this](const auto& answer) {
        if (answer)
            explanation_ = answer;
    });
    connect(&session, &Session::setupChanged, &switching_, &Experiment::stop);
    connect(&session, &Session::stopRequested, &switching_, &Experiment::stop);
    connect(&switching_, &Experiment::refused, this,
            [this](const QString& why) { session_.tell(tr("The model stays as it is. %1").arg(why)); });
}

/// Another version of the model numbers its variables and constraints afresh, so they are found again by name. A
/// breakpoint on something that has gone is dropped.
void Debugger::carryBreakpoints() {
    const std::shared_ptr<const Model> before = model_;
    model_ = session_.setup().model;
    hits_.reset();
    if (before == model_ || breakpoints_.empty())
        return;
    const Correspondence correspondence(*before, *model_);
    const Statements oldStatements(*before);
    const std::vector<Breakpoint> oldBreakpoints = std::exchange(breakpoints_, {});
    for (const Breakpoint& old : oldBreakpoints) {
        const int statement = correspondence.statement(old.statement);
        Breakpoint carried = statement == none ? old : Breakpoint::onStatement(session_.statements(), statement);
        if (statement != none && old.line > 0) {
            const int line = lineInOtherVersion(*before, oldStatements[old.statement], old.line, *model_,
                                                session_.statements()[statement]);
            if (line == none)
                continue;
            carried = Breakpoint::onLine(*model_, session_.statements(), statement, line);
        }
        carried.isEnabled = old.isEnabled;
        carried.variable = correspondence.variable(old.variable);
        carried.constraint = correspondence.constraint(old.constraint);
        const auto survives = [](int was, int is) { return was == none || is != none; };
        if (survives(old.variable, carried.variable) && survives(old.constraint, carried.constraint) &&
            survives(old.statement, statement) && !has(carried))
            breakpoints_.push_back(std::move(carried));
    }
    emit breakpointsChanged();
}

/// It does not matter whether they are enabled nor, while helpers are hidden, which piece of an instance they name.
bool Debugger::areSame(Breakpoint a, const Breakpoint& b) const {
    a.isEnabled = b.isEnabled;
    if (session_.foldedModel() != nullptr && a.isOnConstraint() && b.isOnConstraint() &&
        areOneAsWritten(session_.model(), a.constraint, b.constraint))
        a.constraint = b.constraint;
    return a == b;
}

bool Debugger::has(const Breakpoint& breakpoint) const {
    return std::ranges::any_of(breakpoints_, [&](const Breakpoint& each) { return areSame(each, breakpoint); });
}

void Debugger::toggle(Breakpoint breakpoint) {
    if (std::erase_if(breakpoints_, [&](const Breakpoint& each) { return areSame(each, breakpoint); }) == 0) {
        breakpoints_.push_back(breakpoint);
        session_.tell(tr("Breakpoint set: %1. Press F5 to run to it.").arg(qtText(breakpoint.text(session_.model()))));
    }
    emit breakpointsChanged();
}

void Debugger::setEnabled(int index, bool isEnabled) {
    breakpoints_[index].isEnabled = isEnabled;
    emit breakpointsChanged();
}

const Breakpoint* Debugger::hit() const {
    if (!hits_ || hits_->foldedModel() != session_.foldedModel())
        hits_.emplace(breakpoints_, session_.foldedModel());
    const int index = hits_->at(session_.moment().story(), session_.moment().index());
    return index == none ? nullptr : &breakpoints_[index];
}

void Debugger::continueTo(Direction direction) {
    if (std::ranges::none_of(breakpoints_, &Breakpoint::isEnabled)) {
        session_.tell(
            tr("No breakpoint is set. Right-click a cell or a constraint, or use Add breakpoint in the Debug menu."));
        return;
    }
    session_.navigator().pursue(breakpointSeek(breakpoints_, direction, session_.foldedModel()),
                                Navigator::Fallback::Stay,
                                direction == Direction::Forwards ? tr("No breakpoint is hit after this point.")
                                                                 : tr("No breakpoint is hit before this point."));
}

void Debugger::stepOver() {
    if (session_.track() != nullptr)
        session_.step(StepSize::Algorithm, Direction::Forwards);
    else
        session_.navigator().pursue(stepOverSeek, Navigator::Fallback::Stay, tr("This is the end."));
}

void Debugger::stepOut() {
    if (session_.track() != nullptr)
        session_.track()->stepOut();
    else
        session_.navigator().pursue(stepOutSeek, Navigator::Fallback::End, tr("This is the end."));
}

void Debugger::findHallSet(Direction direction) {
    if (session_.options().inference != Inference::Filters) {
        session_.tell(needsFiltersSentence(tr("Finding a Hall set")));
        return;
    }
    session_.navigator().pursue(hallSetSeek(direction), Navigator::Fallback::Stay,
                                tr("No further Hall set of two or more variables removes a value."));
}

void Debugger::findInQuantumFilter(const Seek& seek, const QString& miss) {
    if (session_.options().inference != Inference::Filters)
        session_.tell(needsFiltersSentence(tr("Quantum filtering")));
    else if (session_.options().quantum.mode == FilterMode::Classical)
        session_.tell(tr("Filtering is classical. Choose another mode in the Quantum menu first."));
    else
        session_.navigator().pursue(
            seek, Navigator::Fallback::Stay,
            session_.foldedModel() == nullptr ? miss : miss + tr(" The steps about hidden helpers were passed over."));
}

void Debugger::findGroverSearch(Direction direction) {
    findInQuantumFilter(groverSearchSeek(direction),
                        tr("No further Grover search takes an iteration and finds a marked item."));
}

void Debugger::findMistake(Direction direction) {
    findInQuantumFilter(mistakeSeek(direction), tr("No further quantum filter makes an error or needs a fallback. To "
                                                   "see one, lower Rounds in the Grover pane."));
}

void Debugger::setQuantum(ConstraintId constraint, bool isQuantum) {
    SearchOptions options = session_.options();
    if (isQuantum)
        options.quantum.classical.erase(constraint);
    else
        options.quantum.classical.insert(constraint);
    const QString label = qtText(session_.model().constraints[constraint].label);
    session_.changeOptions(std::move(options),
                           (isQuantum ? tr("filter %1 by quantum search") : tr("filter %1 classically")).arg(label));
}

void Debugger::findRun(ConstraintId constraint) {
    const Breakpoint run{.kind = Breakpoint::Kind::ConstraintRuns, .constraint = constraint};
    session_.navigator().pursue(
        breakpointSeek({run}, Direction::Forwards, session_.foldedModel()), Navigator::Fallback::Stay,
        session_.foldedModel() != nullptr ? tr("That constraint does not change any of your variables again.")
                                          : tr("That constraint does not run again."));
}

void Debugger::findText(const QString& text) {
    const auto holdsText = [model = session_.setup().model, text,
                            helpers = session_.showsHelpers()](const NodeStory& story, int step) {
        return qtText(sentenceAt(*model, story, step, 0, helpers)).contains(text, Qt::CaseInsensitive);
    };
    session_.navigator().pursue(Seek{Direction::Forwards, {}, holdsText}, Navigator::Fallback::Stay,
                                tr("No later step says “%1”.").arg(text));
}

void Debugger::findEvent(const QString& kind, const QString& name) {
    const auto isWanted = [model = session_.setup().model, kind = kind.toStdString(), name = name.toStdString()](
                              const NodeStory& story, int step) { return tellsOf(*model, story, step, kind, name); };
    session_.navigator().pursue(Seek{Direction::Forwards, {}, isWanted}, Navigator::Fallback::Stay,
                                tr("No later step is of that kind."));
}

void Debugger::askWhy(Literal literal) {
    emit asked();
    session_.navigator().explain([at = session_.moment().position(), literal](Timeline& timeline) {
        return Explanation::ofRemoval(timeline, at, literal);
    });
}

void Debugger::askWhyFailed(NodeId node) {
    emit asked();
    session_.goTo({node, Position::end});
    if (session_.abilities().hasDomains)
        session_.navigator().explain([node](Timeline& timeline) { return Explanation::ofFailure(timeline, node); });
}

void Debugger::askWhyHere() {
    const Moment& moment = session_.moment();
    if (const Removal* removal = moment.removal();
        removal != nullptr && moment.step().type != StepType::Node && moment.step().type != StepType::Improve)
        askWhy({removal->variable, removal->gone.min});
    else if (moment.story().outcome == Outcome::Failed)
        askWhyFailed(moment.story().node);
    else
        session_.tell(
            tr("This step removes no value and does not fail. Click a missing value on the board to ask about it."));
}

DecisionPath Debugger::pathOnShow() const {
    return session_.tree().tree().decisionsTo(session_.moment().story().node);
}

bool Debugger::canBranchOn(Literal literal) const {
    const NodeStory& story = session_.moment().story();
    return story.isComplete && story.outcome == Outcome::Open && !story.after.isFixed(literal.variable) &&
           story.after.contains(literal.variable, literal.value);
}

void Debugger::chooseBranch(Literal literal, bool splitsDomain, const QString& description, int stepInChild) {
    const NodeId node = session_.moment().story().node;
    SearchOptions options = session_.options();
    Steering& chosen = options.steering[pathOnShow()];
    chosen.branch = literal;
    chosen.splitsDomain = splitsDomain;
    // The search is depth-first, so the first child is the next node.
    session_.change({session_.setup().model, std::move(options)}, description, Place{{node + 1, stepInChild}});
}

void Debugger::branchOn(Literal literal) {
    const QString choice = qtText(comparisonText(session_.model(), literal.variable, Relation::Equal, literal.value));
    chooseBranch(literal, false, tr("branch on %1").arg(choice), Position::end);
}

void Debugger::splitAfter(Literal literal) {
    // The child opens at its first step, where its arcs still wait to be chosen.
    chooseBranch(literal, true,
                 tr("split the domain of %1").arg(qtText(session_.model().variables[literal.variable].label)), 0);
}

bool Debugger::canInferMore() const {
    const Moment& moment = session_.moment();
    const int call = moment.step().call;
    return moment.story().isComplete && !moment.isEndOfNode() && moment.step().type != StepType::Skipped &&
           moment.step().type != StepType::Fail && (call == none || !moment.story().calls[call].failed);
}

Position Debugger::startOfNextCall() const {
    const NodeStory& story = session_.moment().story();
    if (const int running = session_.moment().step().call; running != none)
        return {story.node, story.calls[running].lastStep + 1};
    // A node's first call follows the step that enters the node and, in an optimisation, the step that applies the
    // bound.
    return {story.node, story.steps[1].type == StepType::Improve ? 2 : 1};
}

bool Debugger::canRunNext(ConstraintId constraint) const {
    return session_.options().inference == Inference::Filters && canInferMore() &&
           !session_.options().disabled.contains(constraint);
}

void Debugger::runNext(ConstraintId constraint) {
    const int running = session_.moment().step().call;
    SearchOptions options = session_.options();
    std::map<int, ConstraintId>& calls = options.steering[pathOnShow()].calls;
    // Choices for later calls were made for the old order, so they are dropped.
    calls.erase(calls.upper_bound(running), calls.end());
    calls[running + 1] = constraint;
    session_.change({session_.setup().model, std::move(options)},
                    tr("run %1 next").arg(qtText(session_.model().constraints[constraint].label)),
                    Place{startOfNextCall()});
}

QString Debugger::whyNotReviseNext(NetworkArc arc) const {
    const Moment& moment = session_.moment();
    const Domains& domains = moment.domains();
    if (!canInferMore())
        return tr("No arc is left to revise at this node. Step back, or go on to the next node.");
    const QString name = qtText(arcText(session_.model(), arc));
    if (std::ranges::count(moment.story().arcsAfter(moment.index()), arc) == 0)
        return tr("%1 is not waiting to be revised. The arcs that wait are dashed.").arg(name);
    if ((domains.isWide(arc.from) && !domains.isFixed(arc.from)) || (arc.to != none && !domains.isListable(arc.to)))
        return tr("%1 cannot be revised yet, because there are too many values to try.").arg(name);
    return {};
}

void Debugger::reviseNext(NetworkArc arc) {
    if (const QString refusal = whyNotReviseNext(arc); !refusal.isEmpty()) {
        session_.tell(refusal);
        return;
    }
    const Check* running = session_.moment().story().checkAt(session_.moment().index());
    const int revision = running != nullptr && running->arc.from != none ? running->revision + 1 : 0;
    SearchOptions options = session_.options();
    std::map<int, NetworkArc>& arcs = options.steering[pathOnShow()].arcs;
    arcs.erase(arcs.lower_bound(revision), arcs.end());
    arcs[revision] = arc;
    session_.change({session_.setup().model, std::move(options)},
                    tr("revise %1 next").arg(qtText(arcText(session_.model(), arc))), Place{startOfNextCall()});
    // How many steps the revision takes is known only once the new search has come to it.
    connect(
        &session_.navigator(), &Navigator::arrived, this,
        [this] { session_.step(StepSize::Constraint, Direction::Forwards); }, Qt::SingleShotConnection);
}

void Debugger::switchConstraint(ConstraintId constraint, bool isOn) {
    SearchOptions options = session_.options();
    // While helpers are hidden, the user sees the constraint as it was written, and so switches all of it.
    const std::vector<ConstraintId> pieces =
        session_.showsHelpers() ? std::vector{constraint} : piecesOf(session_.model(), constraint);
    for (const ConstraintId id : isOn ? pieces : demandsAmong(session_.model(), pieces)) {
        if (isOn)
            options.disabled.erase(id);
        else
            options.disabled.insert(id);
    }
    const QString label = qtText(session_.model().constraints[constraint].label);
    session_.changeOptions(std::move(options), (isOn ? tr("switch %1 on") : tr("switch %1 off")).arg(label));
}

void Debugger::switchStatements(const std::vector<int>& statements, bool areOn) {
    std::vector<std::string> labels;
    labels.reserve(statements.size());
    for (const int number : statements)
        labels.push_back(session_.statements()[number].label);
    const QString description = (areOn ? tr("switch %1 on") : tr("switch %1 off")).arg(qtText(listText(labels)));
    switching_.start({[=, this, setup = session_.setup()](const StopSignal& stop) {
        const StopScope scope(stop);
        return [=, this, changed = withStatements(setup, statements, areOn)] { session_.change(changed, description); };
    }});
}

} // namespace quarbor
