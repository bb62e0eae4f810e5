#include "lessons/lesson_player.h"

#include "io/input_error.h"
#include "lessons/released_moves.h"
#include "panes/pane_table.h"

namespace quarbor {
namespace {

/// A lesson's moves count from the start of a search, so a control that changes the search also starts it over.
void applySetting(Workbench& bench, const QString& assignment) {
    const SearchOptions before = bench.session.options();
    bench.set(assignment);
    if (bench.session.options() != before)
        bench.session.startOver();
}

} // namespace

LessonPlayer::LessonPlayer(Workbench& bench) : bench_(bench) {
    taskTimer_.setInterval(1);
    connect(&taskTimer_, &QTimer::timeout, this, &LessonPlayer::runTasks);
    bench.session.selection().setPicker([this](const Target& target) { return predictByClick(target); });
    connect(&bench.session, &Session::stopRequested, this, [this] {
        if (!isBusy())
            return;
        tasks_.clear();
        problem_ = tr("You stopped this page before it was ready. Choose “Set up again” to see it.");
    });
}

void LessonPlayer::start(Lesson lesson, int page) {
    lesson_ = std::move(lesson);
    openPage(page);
}

const Question* LessonPlayer::question() const {
    if (!isOpen() || isAtSummary())
        return nullptr;
    const std::optional<Question>& asked = page().question;
    return asked ? &*asked : nullptr;
}

void LessonPlayer::showView(const LessonPage& page, const std::function<void()>& then) {
    close();
    queueSetUp(page);
    tasks_.push_back(then);
}

void LessonPlayer::close() {
    tasks_.clear();
    taskTimer_.stop();
    if (!isOpen())
        return;
    lesson_ = {};
    setHidesAnswer(false);
    emit changed();
    emit closed();
}

/// A multiple-choice question hides nothing, because its answer is not among the counts, and the student may need them.
void LessonPlayer::setHidesAnswer(bool hides) {
    const Question* const asked = question();
    Staging staging = bench_.appearance.staging();
    staging.hidesAnswers = hides && asked != nullptr && asked->subject != Subject::OwnChoices;
    staging.veiledPanes = staging.hidesAnswers ? panesThatRevealAnswer(asked->subject, bench_) : QStringList();
    bench_.appearance.setStaging(staging);
}

LessonPlayer::State LessonPlayer::state() {
    const Session& session = bench_.session;
    return {&session.model(), session.options(), bench_.walkLab.settings(), session.track(), session.positionOnShow()};
}

void LessonPlayer::queue(const std::vector<Move>& moves) {
    for (const Move& move : moves) {
        tasks_.emplace_back([this, move] {
            const State before = state();
            // A move ends on another thread, so the check that it went somewhere is queued as the very next task.
            if (move.kind < Move::Kind::All)
                tasks_.emplace_front([this, move, before] {
                    if (state() == before)
                        throw InputError("the move “" + move.source.toStdString() + "” finds nowhere to go");
                });
            perform(move);
        });
    }
}

/// The model is opened now and not in a task, which would wait for whatever the last page left running.
void LessonPlayer::openRun(const SavedRun& run, const Controls& controls, const LessonView* view) {
    tasks_.clear();
    bench_.player.setPlaying(false);
    emit pageOpening();
    bench_.restore(run);
    bench_.store.edit([&](Settings& all) { applyControls(all, controls); });
    emit pageOpened();
    bench_.costLab.stopAll();
    if (view != nullptr && view->searchedNodes > 0)
        tasks_.emplace_back(
            [this, nodes = view->searchedNodes] { bench_.session.navigator().explore({.nodes = nodes}); });
    taskTimer_.start();
}

void LessonPlayer::queueSetUp(const LessonPage& shown) {
    openRun(shown.run(), shown.controls, shown.view.get());
    tasks_.emplace_back([this, shown] { stage(shown.shownLayout()); });
    queue(shown.moves);
}

void LessonPlayer::turnTo(int page) {
    // The summary keeps the last page's view, so nothing can be lost on the way there.
    if (isOpen() && page == page_ + 1 && page == countOf(lesson_.pages)) {
        page_ = page;
        forgetAnswer();
        emit changed();
        return;
    }
    guard_([this, page] {
        if (isOpen())
            openPage(page);
    });
}

void LessonPlayer::forgetAnswer() {
    candidates_.clear();
    prediction_.reset();
    verdict_.reset();
    problem_.clear();
    setHidesAnswer(true);
}

void LessonPlayer::openPage(int number) {
    page_ = std::clamp(number, 0, countOf(lesson_.pages));
    forgetAnswer();
    queueSetUp(page());
    tasks_.emplace_back([this] {
        stateWhenAsked_ = state();
        setHidesAnswer(true);
        if (const Question* asked = question())
            candidates_ = candidatesFor(*asked, bench_);
    });
    emit changed();
}

bool LessonPlayer::isWorkingOnQuestion() const {
    return isBusy() && question() != nullptr && !verdict_;
}

void LessonPlayer::goOn() {
    if (isWorkingOnQuestion())
        return;
    if (awaitsPrediction())
        predict(std::nullopt);
    else if (!isAtSummary())
        turnTo(page_ + 1);
    else if (const std::vector<NextLesson> next = nextLessons(); !next.empty())
        goOnTo(next.front());
}

std::vector<NextLesson> LessonPlayer::nextLessons() const {
    std::vector<NextLesson> next = lessonsAfter(lesson_.path);
    std::ranges::stable_partition(next, [this](const NextLesson& each) { return each.course == course_; });
    return next;
}

void LessonPlayer::goOnTo(const NextLesson& next) {
    course_ = next.course;
    emit lessonRequested(next.lesson.path);
}

void LessonPlayer::predict(std::optional<Prediction> prediction) {
    if (!awaitsPrediction())
        return;
    bench_.player.setPlaying(false);
    const Question& asked = *question();
    const bool needsNoView = asked.subject == Subject::OwnChoices && asked.then.empty();
    if (!asked.view && (needsNoView || state() == stateWhenAsked_)) {
        queueAnswer(prediction);
        return;
    }
    // The answer has a view of its own, or the user has moved on since the question was asked and the page must be set
    // up again before its moves are made.
    guard_([this, prediction] {
        if (!awaitsPrediction())
            return;
        if (const std::shared_ptr<const LessonView> view = question()->view) {
            openRun(view->run, question()->controls, view.get());
            if (const Layout layout = panesOnShowIn(view->run); !layout.columns.isEmpty())
                tasks_.emplace_back([this, layout] { stage(layout); });
        } else {
            queueSetUp(page());
        }
        queueAnswer(prediction);
    });
}

void LessonPlayer::queueAnswer(std::optional<Prediction> prediction) {
    prediction_ = prediction;
    setHidesAnswer(false);
    queue(question()->then);
    if (question()->subject == Subject::Removed)
        tasks_.emplace_back([this] { inspectDecisions(); });
    tasks_.emplace_back([this] {
        if (const Question* asked = question())
            verdict_ = mark(*asked, candidates_, prediction_, bench_);
    });
    taskTimer_.start();
    emit changed();
}

/// Only a node's own story tells which values its decision took. So each earlier node that matters is visited, and then
/// the answer is shown again. The tasks go to the front of the queue, so they run in the reverse order.
void LessonPlayer::inspectDecisions() {
    noteValuesLostToDecision(candidates_, bench_);
    const Position answer = bench_.session.moment().position();
    std::vector<NodeId> earlier = nodesDecidingOn(candidates_, bench_);
    std::erase(earlier, answer.node);
    if (!earlier.empty())
        tasks_.emplace_front([this, answer] { bench_.session.goTo(answer); });
    for (const NodeId node : earlier) {
        tasks_.emplace_front([this] { noteValuesLostToDecision(candidates_, bench_); });
        tasks_.emplace_front([this, node] { bench_.session.goTo({node, 0}); });
    }
}

void LessonPlayer::stage(const Layout& layout) {
    bench_.follow(layout.steps(), layout.has("compare"));
    emit staged(layout);
}

/// Starts the move. It is over once the workbench is no longer busy.
void LessonPlayer::perform(const Move& move) {
    using enum Move::Kind;
    Session& session = bench_.session;
    Debugger& debugger = bench_.debugger;
    const auto stepOn = [&](StepSize size) { session.step(size, Direction::Forwards); };
    QList<QStringList> columns;
    switch (move.kind) {
    case Step: stepOn(StepSize::Algorithm); break;
    case Back: session.step(StepSize::Algorithm, Direction::Backwards); break;
    case Iteration: stepOn(StepSize::Iteration); break;
    case Constraint: stepOn(StepSize::Constraint); break;
    case Node: stepOn(StepSize::Node); break;
    case Solution: stepOn(StepSize::Solution); break;
    case HallSet: debugger.findHallSet(Direction::Forwards); break;
    case GroverSearch: debugger.findGroverSearch(Direction::Forwards); break;
    case Error: debugger.findMistake(Direction::Forwards); break;
    case Find: findReleasedText(bench_, move.argument); break;
    case To:
        if (session.track() != nullptr)
            session.track()->findKind(move.argument);
        else
            debugger.findEvent(move.argument.section(u' ', 0, 0), move.argument.section(u' ', 1));
        break;
    case All: session.searchAll(); break;
    case End: session.goToNewest(); break;
    case Parting: bench_.comparison.goToParting(); break;
    case Set: applySetting(bench_, move.argument); break;
    case Run: paneNamed(move.argument).measure(bench_); break;
    case Show:
        for (const QString& name : move.argument.split(u' '))
            columns.append({name});
        stage(Layout::ofColumns(columns));
        break;
    }
}

void LessonPlayer::runTasks() {
    try {
        while (!tasks_.empty() && !bench_.isBusy()) {
            const std::function<void()> task = std::move(tasks_.front());
            tasks_.pop_front();
            task();
        }
    } catch (const InputError& error) {
        tasks_.clear();
        setHidesAnswer(false);
        cause_ = qtText(error.what());
        problem_ =
            tr("Page %1 of this lesson has a mistake: %2").arg(std::min(page_ + 1, countOf(lesson_.pages))).arg(cause_);
        if (!isOpen())
            bench_.session.tell(tr("This view cannot be shown: %1").arg(cause_));
    }
    if (!tasks_.empty())
        return;
    taskTimer_.stop();
    emit changed();
}

bool LessonPlayer::predictByClick(const Target& target) {
    if (!awaitsPrediction() || target.isEmpty())
        return false;
    // A candidate that is a whole variable is also chosen by a click on any of its values.
    const auto found = std::ranges::find_if(candidates_, [&](const Candidate& candidate) {
        return candidate.target == target ||
               (!candidate.target.isEmpty() && candidate.target == Target{target.variable});
    });
    if (found != candidates_.end())
        predict(static_cast<Prediction>(found - candidates_.begin()));
    return found != candidates_.end();
}

} // namespace quarbor
