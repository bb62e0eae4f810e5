#include "lessons/lesson_player.h"

#include "io/input_error.h"
#include "lessons/moves.h"
#include "window/main_window.h"

namespace quarbor {

LessonPlayer::LessonPlayer(MainWindow& window) : window_(window) {
    clock_.setInterval(1);
    connect(&clock_, &QTimer::timeout, this, &LessonPlayer::takeNextTask);
    window.session().setPicker([this](const Target& target) { return pick(target); });
    connect(&window.session(), &Session::stopRequested, this, [this] {
        if (!isBusy())
            return;
        tasks_.clear();
        problem_ = tr("Stopped. “Set up again” starts the page afresh.");
    });
}

void LessonPlayer::start(Lesson lesson) {
    lesson_ = std::move(lesson);
    turnTo(0);
}

void LessonPlayer::close() {
    if (!isOpen())
        return;
    lesson_ = {};
    tasks_.clear();
    clock_.stop();
    emit changed();
    window_.workspaces().unstage();
}

LessonPlayer::Place LessonPlayer::place() {
    const Session& session = window_.session();
    return {&session.model(), session.options(), window_.workspaces().walkLab().settings(),
            window_.debugger().here().place()};
}

void LessonPlayer::queue(const std::vector<Move>& moves) {
    for (const Move& move : moves) {
        tasks_.emplace_back([this, move] {
            const Place before = place();
            if (move.kind < Move::Kind::All)
                tasks_.emplace_front([this, move, before] {
                    if (place() == before)
                        throw InputError("the move “" + move.source.toStdString() + "” finds nowhere to go");
                });
            perform(move, window_);
        });
    }
}

void LessonPlayer::queueSetUp() {
    tasks_.clear();
    window_.player().setPlaying(false);
    Workspaces& workspaces = window_.workspaces();
    // At once, so that whatever the last page left running is dropped.
    window_.documents().openSetup(page().setup);
    workspaces.walkLab().restore(page().walk, 0);
    workspaces.circuitLab().restore({}, 0);
    for (Pane* pane : workspaces.panes())
        pane->stopMeasuring();
    tasks_.emplace_back([this, &workspaces] {
        Workspaces::Columns columns;
        for (const QStringList& names : page().panes) {
            columns.emplace_back();
            for (const QString& name : names)
                columns.back().append(&workspaces.paneNamed(name));
        }
        workspaces.stage(columns, page().widths);
    });
    queue(page().moves);
    clock_.start();
}

void LessonPlayer::turnTo(int page) {
    page_ = std::clamp(page, 0, countOf(lesson_.pages) - 1);
    candidates_.clear();
    prediction_.reset();
    verdict_.reset();
    problem_.clear();
    queueSetUp();
    tasks_.emplace_back([this] {
        asked_ = place();
        if (const std::optional<Question>& question = this->page().question)
            candidates_ = candidatesFor(question->subject, window_);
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
    prediction_ = prediction;
    window_.player().setPlaying(false);
    if (place() != asked_)
        queueSetUp();
    const Question question = page().question.value_or(Question{});
    queue(question.then);
    tasks_.emplace_back([this, question] { verdict_ = mark(question, candidates_, prediction_, window_); });
    clock_.start();
    emit changed();
}

void LessonPlayer::takeNextTask() {
    try {
        while (!tasks_.empty() && !window_.workspaces().isBusy()) {
            const std::function<void()> task = std::move(tasks_.front());
            tasks_.pop_front();
            task();
        }
    } catch (const InputError& error) {
        tasks_.clear();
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
        predict(found - candidates_.begin());
    return found != candidates_.end();
}

} // namespace quarbor
