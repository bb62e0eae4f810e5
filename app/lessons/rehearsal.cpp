#include "lessons/rehearsal.h"

namespace quarbor {
namespace {

/// How many of the moves come up to and including the last `find`.
int movesThroughLastFind(const std::vector<Move>& moves) {
    return static_cast<int>(moves.rend() -
                            std::ranges::find(moves.rbegin(), moves.rend(), Move::Kind::Find, &Move::kind));
}

/// Replaces the first `count` moves by those of the rehearsed ones whose effect a view does not hold.
void keepUnviewedMoves(std::vector<Move>& moves, int count, std::vector<Move> rehearsed) {
    std::erase_if(rehearsed,
                  [](const Move& move) { return move.kind != Move::Kind::Run && move.kind != Move::Kind::Show; });
    rehearsed.insert(rehearsed.end(), moves.begin() + count, moves.end());
    moves = std::move(rehearsed);
}

void adoptRehearsedView(LessonPage& page, const Rehearsal& rehearsal) {
    const Workbench& bench = rehearsal.player().bench();
    const std::vector<Move>& rehearsed = rehearsal.player().page().moves;
    if (const int count = movesThroughLastFind(page.moves); count > 0) {
        page.setView(viewOf(bench, rehearsal.panes()));
        page.controls = controlsOf(bench.settings());
        keepUnviewedMoves(page.moves, count, rehearsed);
    } else if (std::optional<Question>& question = page.question) {
        question->view = viewOf(bench, rehearsal.panes());
        question->controls = controlsOf(bench.settings());
        keepUnviewedMoves(question->then, movesThroughLastFind(question->then), rehearsed);
    }
}

} // namespace

Rehearsal::Rehearsal(const LessonPage& page, QObject* parent, Done done)
    : QObject(parent), bench_(page.setup), player_(bench_), done_(std::move(done)) {
    connect(&player_, &LessonPlayer::staged, this, [this](const Layout& layout) { panes_ = layout; });
    connect(&pollTimer_, &QTimer::timeout, this, &Rehearsal::goOn);
    player_.start({{}, {page}});
    pollTimer_.start(2);
}

void Rehearsal::goOn() {
    if (player_.isBusy() || bench_.isBusy())
        return;
    if (player_.awaitsPrediction()) {
        player_.predict(std::nullopt);
        return;
    }
    pollTimer_.stop();
    deleteLater();
    done_(*this);
}

void replaceFindsByViews(Lesson lesson, QObject* owner, const std::function<void(const Lesson&)>& then, int firstPage) {
    for (int number = firstPage; number < countOf(lesson.pages); ++number) {
        LessonPage trial = lesson.pages[number];
        const std::vector<Move> toAnswer = trial.question.value_or(Question()).then;
        trial.question.reset();
        if (const int ofPage = movesThroughLastFind(trial.moves); ofPage > 0)
            trial.moves.resize(ofPage);
        else if (const int ofAnswer = movesThroughLastFind(toAnswer); ofAnswer > 0)
            trial.moves.insert(trial.moves.end(), toAnswer.begin(), toAnswer.begin() + ofAnswer);
        else
            continue;
        new Rehearsal(trial, owner, [=](const Rehearsal& rehearsal) mutable {
            const bool hasArrived = rehearsal.player().problem().isEmpty();
            if (hasArrived)
                adoptRehearsedView(lesson.pages[number], rehearsal);
            replaceFindsByViews(lesson, owner, then, hasArrived ? number : number + 1);
        });
        return;
    }
    then(lesson);
}

} // namespace quarbor
