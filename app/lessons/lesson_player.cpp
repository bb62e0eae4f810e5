#include "lessons/lesson_player.h"

#include "io/input_error.h"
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
        problem_ = tr("Stopped. “Set up again” starts the page afresh.");
    });
}

void LessonPlayer::start(Lesson lesson) {
    lesson_ = std::move(lesson);
    openPage(0);
}

void LessonPlayer::close() {
    if (!isOpen())
        return;
    lesson_ = {};
    tasks_.clear();
    taskTimer_.stop();
    setHidesAnswer(false);
    emit changed();
    emit closed();
}

void LessonPlayer::setHidesAnswer(bool hides) {
    Staging staging = bench_.appearance.staging();
    staging.hidesAnswers = hides;
    staging.veiledPanes =
        hides ? panesThatRevealAnswer(page().question.value_or(Question()).subject, bench_) : QStringList();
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

void LessonPlayer::queueSetUp() {
    tasks_.clear();
    bench_.player.setPlaying(false);
    emit pageOpening();
    // The model is opened now and not in a task, which would wait for whatever the last page left running.
    bench_.session.open(page().setup);
    emit pageOpened();
    bench_.setUpSimulations({.walk = page().walk});
    bench_.costLab.stopAll();
    tasks_.emplace_back([this] { stage(page().panes, page().widths); });
    queue(page().moves);
    taskTimer_.start();
}

void LessonPlayer::turnTo(int page) {
    guard_([this, page] {
        if (isOpen())
            openPage(page);
    });
}

void LessonPlayer::openPage(int page) {
    page_ = std::clamp(page, 0, countOf(lesson_.pages) - 1);
    candidates_.clear();
    prediction_.reset();
    verdict_.reset();
    problem_.clear();
    setHidesAnswer(this->page().question.has_value());
    queueSetUp();
    tasks_.emplace_back([this] {
        stateWhenAsked_ = state();
        setHidesAnswer(this->page().question.has_value());
        if (const std::optional<Question>& question = this->page().question)
            candidates_ = candidatesFor(*question, bench_);
    });
    emit changed();
}

void LessonPlayer::goOn() {
    if (awaitsPrediction())
        predict(std::nullopt);
    else if (page_ + 1 < countOf(lesson_.pages))
        turnTo(page_ + 1);
}

void LessonPlayer::predict(std::optional<Prediction> prediction) {
    if (!awaitsPrediction())
        return;
    bench_.player.setPlaying(false);
    if (state() == stateWhenAsked_) {
        queueAnswer(prediction);
        return;
    }
    // The user has moved on since the question was asked, so the page is set up again before its moves are made.
    guard_([this, prediction] {
        if (!awaitsPrediction())
            return;
        queueSetUp();
        queueAnswer(prediction);
    });
}

void LessonPlayer::queueAnswer(std::optional<Prediction> prediction) {
    prediction_ = prediction;
    const Question question = page().question.value_or(Question{});
    setHidesAnswer(false);
    queue(question.then);
    tasks_.emplace_back([this, question] { verdict_ = mark(question, candidates_, prediction_, bench_); });
    taskTimer_.start();
    emit changed();
}

void LessonPlayer::stage(const QList<QStringList>& columns, const QList<int>& widths) {
    const Layout layout = Layout::ofColumns(columns, widths);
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
    case Find:
        if (session.track() != nullptr)
            session.track()->findText(move.argument);
        else
            debugger.findText(move.argument);
        break;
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
        stage(columns, {});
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
        problem_ = tr("Page %1 of this lesson has a mistake: %2").arg(page_ + 1).arg(qtText(error.what()));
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
