#include "lessons/lesson_replay.h"

#include "authored/wording.h"
#include "figures/target_areas.h"
#include "glossary/glossary.h"
#include "lessons/take_home_text.h"
#include "paint/lesson_text.h"
#include "trace/search_frames.h"
#include "tree/tree_figure.h"

namespace quarbor {
namespace {

/// About a phone's screen, at the scale at which its least text can still be read.
constexpr QSizeF phoneRoom(470, 900);
/// The figures of a Grover search are mostly small numbers, so they are laid out at a phone's true width.
constexpr QSizeF groverRoom(340, 900);
constexpr double widestUnfittedTree = 800;

/// All the steps of a lesson's questions together may take about this many characters.
constexpr qsizetype roomForSteps = 2'000'000;
constexpr int mostStopsOfQuestion = 60;
/// If more nodes than this lie between a question and its answer, the page steps from node to node.
constexpr int mostNodesToldInFull = 3;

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

/// The panes that can be seen, which those in tabs behind others cannot.
QStringList panesInFront(const Layout& layout) {
    QStringList names;
    for (const Layout::Column& column : layout.columns)
        for (const Layout::Cell& cell : column.cells)
            names << (cell.tabs.contains(cell.front) ? cell.front : cell.tabs.front());
    return names + layout.floating;
}

std::vector<std::unique_ptr<Figure>> figuresOfPane(const QString& name, Workbench& bench) {
    std::vector<std::unique_ptr<Figure>> figures;
    if (name == u"tree" || name == u"compare") {
        figures.push_back(treeOnShow(bench.session));
        if (name == u"compare")
            figures.push_back(treeOnShow(bench.comparison.second()));
        return figures;
    }
    const std::vector<Exportable> offered = paneNamed(name).exportables(bench);
    if (offered.empty() || bench.appearance.staging().veiledPanes.contains(name))
        return figures;
    const bool showsLedger = name == u"walkSteps" && bench.view().showsWalkLedger;
    const Exportable& chosen = showsLedger ? offered.back() : offered.front();
    // In a phone's room a board would lose its candidates, and a quantum tree the numbers of its nodes.
    const bool keepsOwnSize =
        name == u"board" || (name == u"quantumTree" && chosen.make({})->size().width() <= widestUnfittedTree);
    const QSizeF room = paneNamed(name).steps == Steps::OfGrover ? groverRoom : phoneRoom;
    std::unique_ptr<Figure> figure = chosen.make({true, keepsOwnSize ? std::nullopt : std::optional(room)});
    // A notice tells the user what to do in the window.
    if (dynamic_cast<const NoticeFigure*>(figure.get()) == nullptr)
        figures.push_back(std::move(figure));
    return figures;
}

/// A tap on a candidate means that candidate. A tap elsewhere on a variable means any of that variable's candidates.
void addSpots(const Figure& figure, int place, const std::vector<Candidate>& candidates,
              std::vector<ReplayPage::Spot>& spots) {
    for (const TargetArea& each : targetAreasOf(figure)) {
        const auto isOfVariable = [&](const Candidate& candidate) {
            return each.target.variable != none && candidate.target.variable == each.target.variable;
        };
        auto first = std::ranges::find(candidates, each.target, &Candidate::target);
        const bool isExact = first != candidates.end();
        if (!isExact)
            first = std::ranges::find_if(candidates, isOfVariable);
        if (first == candidates.end())
            continue;
        const auto end = isExact ? first + 1 : std::find_if_not(first, candidates.end(), isOfVariable);
        spots.push_back({place, each.area, static_cast<int>(first - candidates.begin()),
                         static_cast<int>(end - candidates.begin()) - 1});
    }
}

/// The glossary's terms that the texts use, as a list with the marks of a lesson.
QString meaningsOfTermsIn(const QStringList& texts) {
    QStringList lines;
    for (const TermUse& use : termsIn(texts.join(u'\n'))) {
        const GlossaryEntry& term = glossary()[use.term];
        lines << QStringLiteral("- **%1:** %2").arg(withMarksEscaped(term.title), withMarksEscaped(term.meaning));
    }
    return takeHomeText(lines.join(u'\n'));
}

/// At most `most` of the items, evenly spread.
template <class Item>
std::vector<Item> thinnedOut(const std::vector<Item>& items, int most) {
    if (countOf(items) <= most)
        return items;
    std::vector<Item> kept;
    kept.reserve(most);
    for (int place = 0; place < most; ++place)
        kept.push_back(items[items.size() * place / most]);
    return kept;
}

} // namespace

LessonReplay::LessonReplay(const Lesson& lesson, QObject* parent)
    : QObject(parent), bench_(lesson.pages.front().setup), player_(bench_), page_(lesson.title, Theme::light()) {
    connect(&player_, &LessonPlayer::staged, this, [this](const Layout& layout) { panes_ = panesInFront(layout); });
    connect(&pollTimer_, &QTimer::timeout, this, &LessonReplay::runNextTask);
    page_.setSummary(takeHomeText(lesson.summary));
    player_.start(lesson);
    tasks_.emplace_back([this] { readPage(); });
    pollTimer_.start(1);
}

void LessonReplay::runNextTask() {
    if (player_.isBusy() || bench_.isBusy())
        return;
    if (tasks_.empty() || !problem().isEmpty()) {
        pollTimer_.stop();
        emit done();
        return;
    }
    const std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    task();
}

ReplayPage::View LessonReplay::view(const QStringList& panes, ReplayPage::Question* question) {
    ReplayPage::View shown;
    for (const QString& name : panes) {
        // Beside another figure, a tree that has only its root would be a ring that tells nothing.
        if (name == u"tree" && panes.size() > 1 && bench_.session.tree().size() <= 1)
            continue;
        for (const std::unique_ptr<Figure>& figure : figuresOfPane(name, bench_)) {
            if (question != nullptr)
                addSpots(*figure, countOf(shown.figures), player_.candidates(), question->spots);
            shown.figures << page_.draw(*figure);
        }
    }
    if (panes.contains("compare"))
        shown.sentence = bench_.comparison.verdict();
    else if (Layout::ofColumns({panes}).steps() != Steps::None)
        shown.sentence = bench_.session.sentence();
    shown.hasNotation = bench_.session.track() != nullptr;
    return shown;
}

void LessonReplay::readPage() {
    const LessonPage& page = player_.page();
    const std::vector<Candidate>& candidates = player_.candidates();
    question_ = {};
    question_.isAboutFigure = !candidates.empty() && !candidates.front().target.isEmpty();
    slide_ = {page.title, takeHomeText(page.text), view(panes_, question_.isAboutFigure ? &question_ : nullptr)};
    slide_.terms = meaningsOfTermsIn({slide_.text, page.question.value_or(Question()).prompt, slide_.view.sentence});
    if (!page.question) {
        finishPage();
        return;
    }
    const Session& session = bench_.session;
    asking_ = {session.positionOnShow(), session.options(), bench_.walkLab.settings(), session.track(), panes_,
               session.model().name};
    player_.predict(std::nullopt);
    tasks_.emplace_back([this] { readAnswer(); });
}

void LessonReplay::readAnswer() {
    const Question question = player_.page().question.value_or(Question());
    const Verdict verdict = player_.verdict().value_or(Verdict());
    question_.prompt = takeHomePrompt(question.prompt);
    question_.number = verdict.number;
    question_.within = question.within;
    question_.isChance = isChance(question.subject);
    question_.truth = verdict.truth;
    question_.reasoning = verdict.reasoning;
    question_.remark = takeHomeText(question.remark);
    for (int place = 0; place < countOf(player_.candidates()); ++place) {
        const Verdict ofChoice = mark(question, player_.candidates(), place, bench_);
        question_.choices.push_back(
            {choiceText(question, player_.candidates(), place), ofChoice.isRight, ofChoice.whyWrong});
    }
    answerView_ = view(panes_);
    // The student may step before answering, so the steps keep hidden whatever the question hid.
    for (const QString& name : panesThatRevealAnswer(question.subject, bench_))
        asking_.panes.removeAll(name);
    findStops();
    tasks_.emplace_back([this] { drawStops(); });
}

void LessonReplay::findStops() {
    const Session& session = bench_.session;
    stops_.clear();
    stepCount_ = 1;
    // After a change of the model or the settings, the answer belongs to another search than the question.
    if (session.model().name != asking_.modelName || session.options() != asking_.options ||
        bench_.walkLab.settings() != asking_.walk || session.track() != asking_.track || asking_.panes.isEmpty() ||
        asking_.panes.contains("compare") || Layout::ofColumns({asking_.panes}).steps() == Steps::None)
        return;
    const Position start = asking_.position;
    Position end = session.positionOnShow();
    if (session.track() != nullptr) {
        for (int step = start.step + 1; step < end.step; ++step)
            stops_.push_back({{0, step}, tr("Step %1").arg(stepCount_++)});
        return;
    }
    if (start.node == end.node && start.step == end.step && start.frame < end.frame) {
        for (int frame = start.frame + 1; frame < end.frame; ++frame)
            stops_.push_back({{start.node, start.step, frame}, tr("Step %1").arg(stepCount_++)});
        return;
    }
    const std::vector<Move> moves = player_.page().question.value_or(Question()).then;
    if (std::ranges::find(moves, Move::Kind::All, &Move::kind) != moves.end())
        end = {session.tree().size() - 1, Position::end};
    if (end.node - start.node > mostNodesToldInFull) {
        const int count = end.node - start.node + 1;
        const int kept = std::min(count, mostStopsOfQuestion);
        for (std::int64_t place = 0; place < kept; ++place) {
            const auto node = static_cast<NodeId>(start.node + (place * (count - 1) / (kept - 1)));
            if (node != end.node || end.step == Position::end)
                stops_.push_back(
                    {{node, Position::end},
                     tr("Node %1 of %2").arg(qtText(groupedText(node - start.node + 1)), qtText(groupedText(count))),
                     session.tree().tree().outcome(node) == Outcome::Solved});
        }
        stepCount_ = 0;
        // Each of these steps shows the finished tree and its size.
        question_.stepsAfterAnswerOnly = true;
        return;
    }
    for (NodeId node = start.node; node <= end.node; ++node) {
        tasks_.emplace_back([this, node] { goTo({node, Position::end}); });
        tasks_.emplace_back([this, end] { addStopsOfNode(end); });
    }
}

void LessonReplay::addStopsOfNode(Position end) {
    const NodeStory& story = bench_.session.moment().story();
    for (int step = 0; step <= story.lastStep(); ++step) {
        const Position position{story.node, step};
        const StepType type = story.steps[step].type;
        const bool isVisible = type == StepType::Backtrack || bench_.session.visibleSteps().hasNumber(step);
        if (position <= asking_.position || position >= end || !isVisible)
            continue;
        const int number = stepCount_++;
        // A sentence about a filter's graph would make no sense on a page that does not draw it.
        const bool isDrawn = type != StepType::Graph || asking_.panes.contains("graph") ||
                             (asking_.panes.contains("grover") && searchAt(story, step) != nullptr);
        if (isDrawn)
            stops_.push_back({position, tr("Step %1").arg(number),
                              type != StepType::Graph && type != StepType::Filter && type != StepType::Filtered});
    }
}

void LessonReplay::drawStops() {
    const auto questions =
        std::ranges::count_if(player_.lesson().pages, [](const LessonPage& page) { return page.question.has_value(); });
    const qsizetype sizeOfView = std::max({qsizetype{1}, page_.sizeOf(slide_.view), page_.sizeOf(answerView_)});
    const auto most = static_cast<int>(std::min<qsizetype>(mostStopsOfQuestion, roomForSteps / questions / sizeOfView));
    std::vector<Stop> important;
    std::vector<Stop> others;
    std::ranges::partition_copy(stops_, std::back_inserter(important), std::back_inserter(others), &Stop::isImportant);
    std::vector<Stop> kept = thinnedOut(important, most);
    std::ranges::copy(thinnedOut(others, most - countOf(kept)), std::back_inserter(kept));
    std::ranges::sort(kept, {}, &Stop::position);
    // Each stop keeps its true number, so the student sees where steps have been left out.
    for (const Stop& stop : kept) {
        tasks_.emplace_back([this, position = stop.position] { goTo(position); });
        tasks_.emplace_back([this, label = stop.label] {
            question_.steps.push_back(view(asking_.panes));
            question_.steps.back().label = stepCount_ > 0 ? tr("%1 of %2").arg(label).arg(stepCount_) : label;
        });
    }
    tasks_.emplace_back([this] {
        question_.steps.push_back(answerView_);
        slide_.question = question_;
        finishPage();
    });
}

void LessonReplay::goTo(Position position) {
    if (Track* track = bench_.session.track())
        track->goTo(position.step);
    else
        bench_.session.goTo(position);
}

void LessonReplay::finishPage() {
    page_.add(slide_);
    const int next = player_.pageNumber() + 1;
    if (next == countOf(player_.lesson().pages))
        return;
    player_.turnTo(next);
    tasks_.emplace_back([this] { readPage(); });
    emit pageReached(next);
}

} // namespace quarbor
