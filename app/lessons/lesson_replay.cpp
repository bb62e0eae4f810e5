#include "lessons/lesson_replay.h"

#include "tree/tree_figure.h"

namespace quarbor {
namespace {

/// About a phone's screen, at the scale at which its least text can still be read.
constexpr QSizeF phoneRoom(470, 900);

/// The tree as the window shows it at this step, so that it does not reveal how the current node ends.
std::unique_ptr<Figure> treeOnShow(const Session& session) {
    constexpr int mostMarksAsInWindow = 20;
    const Moment& moment = session.moment();
    const NodeId node = moment.story().node;
    const TreeFigureOptions options{.pathTo = node,
                                    .folding = {.chosen = {}, .revealed = node},
                                    .fadesLaterNodes = true,
                                    .isDecided = moment.isEndOfNode(),
                                    .returnsTo = moment.backtrack() != nullptr ? moment.backtrack()->to : none};
    return session.tree().size() <= mostMarksAsInWindow
               ? makeTreeFigure(session.sharedTree(), session.progress().improvements, options)
               : makePrintedTreeFigure(session.sharedTree(), session.progress().improvements, options, phoneRoom);
}

} // namespace

LessonReplay::LessonReplay(const Lesson& lesson, QObject* parent)
    : QObject(parent), bench_(lesson.pages.front().setup), player_(bench_), page_(lesson.title, Theme::light()) {
    connect(&player_, &LessonPlayer::staged, this, [this](const Layout& layout) { panes_ = layout.names(); });
    connect(&pollTimer_, &QTimer::timeout, this, &LessonReplay::goOn);
    player_.start(lesson);
    pollTimer_.start(2);
}

ReplayPage::View LessonReplay::view() {
    const Session& session = bench_.session;
    ReplayPage::View shown;
    for (const QString& name : panes_) {
        if (name == u"tree" || name == u"compare")
            shown.figures << page_.draw(*treeOnShow(session));
        if (name == u"compare")
            shown.figures << page_.draw(*treeOnShow(bench_.comparison.second()));
        const std::vector<Exportable> offered = paneNamed(name).exportables(bench_);
        if (name == u"tree" || name == u"compare" || offered.empty() ||
            session.appearance().staging().veiledPanes.contains(name))
            continue;
        const bool showsLedger = name == u"walkSteps" && bench_.view().showsWalkLedger;
        const std::unique_ptr<Figure> figure =
            (showsLedger ? offered.back() : offered.front())
                .make({true, name == u"board" ? std::nullopt : std::optional(phoneRoom)});
        if (dynamic_cast<const NoticeFigure*>(figure.get()) == nullptr)
            shown.figures << page_.draw(*figure);
    }
    if (panes_.contains("compare"))
        shown.sentence = bench_.comparison.verdict();
    else if (Layout::ofColumns({panes_}).steps() != Steps::None)
        shown.sentence = session.sentence().section(QStringLiteral(" Press →"), 0, 0);
    shown.hasNotation = session.track() != nullptr;
    return shown;
}

ReplayPage::Question LessonReplay::markedQuestion(const Question& question) {
    const Verdict verdict = player_.verdict().value_or(Verdict());
    ReplayPage::Question marked{question.prompt,
                                {},
                                verdict.number,
                                1.0 * question.within,
                                isChance(question.subject),
                                (verdict.truth + u' ' + verdict.reasoning).trimmed(),
                                question.remark,
                                view()};
    // The web page offers a list of choices, and its drawings cannot be clicked.
    marked.prompt.replace("Click ", "Choose ");
    for (int place = 0; place < countOf(player_.candidates()); ++place) {
        const Verdict ofChoice = mark(question, player_.candidates(), place, bench_);
        marked.choices.push_back({player_.candidates()[place].label, ofChoice.isRight, ofChoice.whyWrong});
    }
    return marked;
}

void LessonReplay::goOn() {
    if (player_.isBusy() || bench_.isBusy())
        return;
    if (player_.awaitsPrediction()) {
        viewBeforeAnswer_ = view();
        player_.predict(std::nullopt);
        return;
    }
    const LessonPage& page = player_.page();
    if (problem().isEmpty() && page.question)
        page_.add({page.title, page.text, viewBeforeAnswer_, markedQuestion(*page.question)});
    else if (problem().isEmpty())
        page_.add({page.title, page.text, view()});
    if (!problem().isEmpty() || player_.pageNumber() + 1 == countOf(player_.lesson().pages)) {
        pollTimer_.stop();
        emit done();
        return;
    }
    player_.goOn();
    emit pageReached(player_.pageNumber());
}

} // namespace quarbor
