#include "lessons/lesson_player.h"

#include "io/input_error.h"
#include "panes/pane_table.h"

namespace quarbor {
namespace {

/// A lesson's moves count from the start of a search, so a control that changes the search also starts it over.
void turnControl(Workbench& bench, const QString& assignment) {
    const SearchOptions before = bench.session.options();
    bench.set(assignment);
    if (bench.session.options() != before)
        bench.session.startOver();
}

} // namespace

LessonPlayer::LessonPlayer(Workbench& bench) : bench_(bench) {
    clock_.setInterval(1);
    connect(&clock_, &QTimer::timeout, this, &LessonPlayer::takeNextTask);
    bench.session.selection().setPicker([this](const Target& target) { return pick(target); });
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
    clock_.stop();
    hideAnswer(false);
    emit changed();
    emit closed();
}

void LessonPlayer::hideAnswer(bool hides) {
    Staging staging = bench_.appearance.staging();
    staging.hidesAnswers = hides;
    staging.veiledPanes = hides ? panesThatTell(page().question.value_or(Question()).subject, bench_) : QStringList();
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
    // At once, so that whatever the last page left running is dropped.
    bench_.session.open(page().setup);
    emit pageOpened();
    bench_.setUpSimulations({.walk = page().walk});
    bench_.costLab.stopAll();
    tasks_.emplace_back([this] { stage(page().panes, page().widths); });
    queue(page().moves);
    clock_.start();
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
    hideAnswer(this->page().question.has_value());
    queueSetUp();
    tasks_.emplace_back([this] {
        asked_ = state();
        hideAnswer(this->page().question.has_value());
        if (const std::optional<Question>& question = this->page().question)
            candidates_ = candidatesFor(question->subject, bench_);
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
    if (state() == asked_) {
        queueAnswer(prediction);
        return;
    }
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
    hideAnswer(false);
    queue(question.then);
    tasks_.emplace_back([this, question] { verdict_ = mark(question, candidates_, prediction_, bench_); });
    clock_.start();
    emit changed();
}

void LessonPlayer::stage(const QList<QStringList>& columns, const QList<int>& widths) {
    const Layout layout = Layout::ofColumns(columns, widths);
    bench_.follow(layout.steps(), layout.has("compare"));
    emit staged(layout);
}

/// The move is over once the workbench is at rest.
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
        session.track() != nullptr ? session.track()->findText(move.argument) : debugger.findText(move.argument);
        break;
    case All: session.searchAll(); break;
    case End: session.goToNewest(); break;
    case Parting: bench_.comparison.goToParting(); break;
    case Set: turnControl(bench_, move.argument); break;
    case Run: paneNamed(move.argument).measure(bench_); break;
    case Show:
        for (const QString& name : move.argument.split(u' '))
            columns.append({name});
        stage(columns, {});
        break;
    }
}

void LessonPlayer::takeNextTask() {
    try {
        while (!tasks_.empty() && !bench_.isBusy()) {
            const std::function<void()> task = std::move(tasks_.front());
            tasks_.pop_front();
            task();
        }
    } catch (const InputError& error) {
        tasks_.clear();
        hideAnswer(false);
        problem_ = tr("Page %1 of this lesson has a mistake: %2").arg(page_ + 1).arg(qtText(error.what()));
    }
    if (!tasks_.empty())
        return;
    clock_.stop();
    emit changed();
}

bool LessonPlayer::pick(const Target& target) {
    if (!awaitsPrediction() || target.isEmpty())
        return false;
    const auto found = std::ranges::find_if(candidates_, [&](const Candidate& candidate) {
        return candidate.target == target ||
               (!candidate.target.isEmpty() && candidate.target == Target{target.variable});
    });
    if (found != candidates_.end())
        predict(static_cast<Prediction>(found - candidates_.begin()));
    return found != candidates_.end();
}

} // namespace quarbor
