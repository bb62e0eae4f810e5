#include "window/timeline_bar.h"

#include "authored/wording.h"
#include "base/assign.h"
#include "glossary/term_marks.h"
#include "io/file_format.h"
#include "io/json/json_model.h"
#include "paint/notation.h"
#include "session/filter_stages.h"

#include <QApplication>
#include <QBoxLayout>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace quarbor {
namespace {

/// A count of steps that are all still to come means little, so the first step has a name instead.
QString stepCaptionText(int step, int last) {
    return step == 0 ? QObject::tr("At the start")
                     : QObject::tr("Step %1 of %2").arg(qtText(groupedText(step)), qtText(groupedText(last)));
}

} // namespace

TimelineBar::TimelineBar(Session& session, Debugger& debugger)
    : session_(session), debugger_(debugger), nodes_(new Scrubber(session, &Theme::green)),
      steps_(new Scrubber(session, &Theme::vermilion)) {
    sentence_->setObjectName(QStringLiteral("sentence"));
    sentence_->setWordWrap(true);
    sentence_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    sentence_->setFocusPolicy(Qt::NoFocus);
    explainTermsIn(sentence_);
    sentence_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    nodes_->setObjectName(QStringLiteral("nodeScrubber"));
    nodes_->setAccessibleName(tr("Node"));
    nodes_->setToolTip(
        tr("Drag to move among the nodes of the search tree that have been explored so far. Ticks mark solutions."));
    steps_->setObjectName(QStringLiteral("stepScrubber"));
    steps_->setAccessibleName(tr("Step"));

    status_->setObjectName(QStringLiteral("status"));
    hint_->setProperty("role", "muted");
    notice_->setProperty("role", "notice");
    notice_->setObjectName(QStringLiteral("notice"));
    activity_->setRange(0, 0);
    activity_->setTextVisible(false);
    activity_->setFixedWidth(70);
    buildLayout();

    connect(nodes_, &QSlider::valueChanged, this, &TimelineBar::goToNode);
    connect(steps_, &QSlider::valueChanged, this, [this](int step) {
        if (session_.track() != nullptr)
            session_.track()->goTo(step);
        else
            session_.goTo({session_.moment().story().node, session_.visibleSteps().stepWith(step)});
    });
    connect(&session, &Session::momentChanged, this, &TimelineBar::showMoment);
    connect(&session, &Session::trackChanged, this, [this] {
        showNotice({});
        showMoment();
    });
    connect(&session, &Session::progressChanged, this, &TimelineBar::showProgress);
    connect(&session, &Session::workingChanged, this, &TimelineBar::showProgress);
    connect(&session.marks(), &Marks::changed, this, &TimelineBar::showBookmarks);
    connect(&session.appearance(), &Appearance::stagingChanged, this, [this] {
        status_->setVisible(!session_.appearance().staging().hidesAnswers);
        update();
        showMoment();
    });
    connect(
        qApp, &QApplication::focusChanged, this, [this] { hint_->setText(keyHint()); }, Qt::QueuedConnection);
    connect(&session, &Session::noticed, this, &TimelineBar::showNotice);
    showMoment();
}

void TimelineBar::buildLayout() {
    for (QLabel* caption : {nodeCaption_, stepCaption_, status_})
        caption->setWordWrap(false);
    setLarge(false);
    auto* scrubbers = new QHBoxLayout;
    scrubbers->setSpacing(2);
    scrubbers->addWidget(nodeCaption_);
    scrubbers->addWidget(nodes_, 2);

    scrubbers->addWidget(stepCaption_);
    scrubbers->addWidget(steps_, 5);
    auto* card = new QFrame;
    card->setProperty("role", "card");
    auto* inside = new QVBoxLayout(card);
    inside->setContentsMargins(16, 3, 10, 6);
    inside->setSpacing(0);
    inside->addWidget(sentence_);
    inside->addLayout(scrubbers);

    auto* statusLine = new QHBoxLayout;
    statusLine->setContentsMargins(6, 0, 6, 0);
    statusLine->setSpacing(10);
    statusLine->addWidget(activity_);
    statusLine->addWidget(status_);
    statusLine->addWidget(hint_, 1);
    statusLine->addWidget(notice_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(card);
    column->addLayout(statusLine);
}

void TimelineBar::setLarge(bool isLarge) {
    isLarge_ = isLarge;
    // Wide enough that the scrubbers do not shift under the pointer as the numbers change.
    nodeCaption_->setFixedWidth(isLarge ? 135 : 104);
    stepCaption_->setFixedWidth(isLarge ? 195 : 150);
    fitSentence();
}

void TimelineBar::setShowsStep(bool shows) {
    sentence_->parentWidget()->setVisible(shows);
}

void TimelineBar::goToNode(NodeId node) {
    for (const Marks::Entry* bookmark : session_.marks().bookmarksOnShow()) {
        if (bookmark->location.position.node == node) {
            session_.marks().goTo(*bookmark);
            return;
        }
    }
    session_.goTo({node, Position::end});
}

void TimelineBar::showBookmarks() {
    std::map<int, QString> ofNodes;
    std::map<int, QString> ofSteps;
    for (const Marks::Entry* bookmark : session_.marks().bookmarksOnShow()) {
        const Position position = bookmark->location.position;
        ofNodes.emplace(position.node, bookmark->mark.text);
        if (session_.track() != nullptr)
            ofSteps.emplace(position.step, bookmark->mark.text);
        else if (position.node == session_.moment().story().node)
            ofSteps.emplace(session_.visibleSteps().numberOf(position.step), bookmark->mark.text);
    }
    nodes_->setFlags(std::move(ofNodes));
    steps_->setFlags(std::move(ofSteps));
    const Marks::Entry* here = session_.marks().bookmarkHere();
    if (here != nullptr || showsBookmark_)
        showNotice(here != nullptr ? bookmarkNotice(*here) : QString());
    showsBookmark_ = here != nullptr;
}

QString TimelineBar::bookmarkNotice(const Marks::Entry& bookmark) {
    const QString text = bookmark.mark.text.isEmpty() ? tr("Bookmark") : tr("Bookmark: %1").arg(bookmark.mark.text);
    if (bookmark.location.kind == Location::Kind::OtherCause)
        return tr("%1 (another constraint removes the value now)").arg(text);
    if (bookmark.location.kind == Location::Kind::NodeOnly)
        return tr("%1 (its step does not happen now, so this is the end of its node)").arg(text);
    return bookmark.mark.place.mayBeOff ? tr("%1 (from an earlier version, so perhaps a few steps off)").arg(text)
                                        : text;
}

/// The type is as large as the window allows, and shrinks for a long sentence so that the panes keep their size.
void TimelineBar::fitSentence() {
    const int largest = isLarge_ ? std::clamp(width() / 48, 24, 48) : std::clamp(width() / 66, 18, 34);
    sentence_->setFixedHeight(largest * (isLarge_ ? 5 : 4) / 2);
    const auto fits = [&](int size) {
        return QFontMetrics(figureFont(size, QFont::Medium))
                   .boundingRect(QRect(0, 0, width() - 30, 0), Qt::TextWordWrap, sentence_->accessibleDescription())
                   .height() <= sentence_->height();
    };
    int size = largest;
    while (size > 11 && !fits(size))
        --size;
    sentence_->setFont(figureFont(size, QFont::Medium));
}

void TimelineBar::showSentence(const QString& sentence, bool hasNotation) {
    const bool isRich = hasNotation && notationRuns(sentence).size() > 1;
    sentence_->setTextFormat(isRich ? Qt::RichText : Qt::PlainText);
    sentence_->setText(isRich ? notationHtml(sentence) : sentence);
    sentence_->setAccessibleDescription(sentence);
    fitSentence();
}

void TimelineBar::resizeEvent(QResizeEvent* /*event*/) {
    fitSentence();
}

QString TimelineBar::keyHint() const {
    if (const auto* text = qobject_cast<const QPlainTextEdit*>(QApplication::focusWidget());
        text != nullptr && !text->isReadOnly())
        return tr("Keys go to the text. Esc gives them back to the timeline.");
    if (qobject_cast<const QLineEdit*>(QApplication::focusWidget()) != nullptr &&
        !session_.appearance().staging().hidesAnswers)
        return tr("Keys go to the field that you are typing in.");
    // The audience has no use for keys, and F1 lists them for the lecturer.
    if (session_.appearance().staging().isPresenting && !session_.isWorking())
        return {};
    if (session_.track() != nullptr)
        return session_.track()->hint();
    if (session_.isWorking())
        return tr("Searching. You can look around meanwhile; Esc stops.");
    if (session_.appearance().staging().hidesAnswers)
        return tr("Ctrl+L goes to the answer field   ·   Page Down shows the answer");
    // The other keys go to things that the lesson may not have taught yet.
    if (session_.appearance().staging().hasChosenPanes)
        return tr("→ next step   ·   ← previous step   ·   Page Down goes on with the lesson");
    if (!session_.abilities().hasDomains)
        return tr("Click a node   ·   N next node   ·   S next solution");
    const StepType type = session_.moment().step().type;
    if (type == StepType::Failure || type == StepType::Fail)
        return tr("W asks why it failed   ·   N next node   ·   S next solution");
    if (type == StepType::Solution)
        return tr("S next solution   ·   A search all   ·   Ctrl+E export a figure");
    if (const Inference inference = session_.options().inference; inference != Inference::Filters)
        return tr("→ step   ·   Space play   ·   C next %1   ·   N next node   ·   S next solution")
            .arg(callNoun(inference));
    if (session_.options().quantum.mode != FilterMode::Classical)
        return tr("→ step   ·   Q next Grover search   ·   F11 step inside it   ·   M next error");
    return tr("→ step   ·   Space play   ·   C next constraint   ·   H next Hall set   ·   N next node   ·   S next "
              "solution");
}

void TimelineBar::showTrack(const Track& track) {
    showSentence(track.sentence(), true);
    std::vector<int> ticks;
    for (int place = 0; place < track.count(); ++place)
        if (track.endsStep(place, StepSize::Solution))
            ticks.push_back(place);
    storyOfTicks_ = {};
    stepCaption_->setToolTip({});
    steps_->setTicks(std::move(ticks));
    const int last = std::max(0, track.count() - 1);
    steps_->showPlace(track.currentStep(), last);
    stepCaption_->setText(stepCaptionText(track.currentStep(), last));
    status_->setText(track.status().join(QStringLiteral("   ·   ")));
    hint_->setText(keyHint());
    activity_->setVisible(session_.isWorking());
}

void TimelineBar::showMoment() {
    const Track* track = session_.track();
    nodes_->setVisible(track == nullptr);
    nodeCaption_->setVisible(track == nullptr);
    stepCaption_->setIndent(track == nullptr ? 18 : 0);
    steps_->setToolTip(
        track == nullptr
            ? tr("Drag to move among the steps that the solver takes at this node. Ticks mark removed values.")
            : tr("Ticks mark solutions."));
    if (track != nullptr) {
        showTrack(*track);
        showBookmarks();
        return;
    }
    const Moment& moment = session_.moment();
    const NodeStory& story = moment.story();
    QString sentence = session_.sentence();
    if (moment.position() == Position{} && !session_.appearance().staging().hasChosenPanes) {
        // What a JSON problem was read as gives its size already.
        sentence = tr("Read as %1. %2 Press → to take a step, or Space to play.")
                       .arg(qtText(readAs(session_.model())),
                            isJsonProblem(session_.model()) ? tr("Start at the root.") : sentence);
    }
    showSentence(sentence, false);
    showStepOfNode();
    nodeCaption_->setText(story.node == 0 ? tr("Node 0, the root")
                                          : tr("Node %1").arg(qtText(groupedText(story.node))));
    const Breakpoint* hit = debugger_.hit();
    showNotice(hit == nullptr ? QString() : tr("Breakpoint: %1.").arg(qtText(hit->text(session_.model()))));
    showBookmarks();
    showProgress();
}

void TimelineBar::showStepOfNode() {
    const Moment& moment = session_.moment();
    const VisibleSteps& visible = session_.visibleSteps();
    if (assignIfDifferent(storyOfTicks_, std::pair(moment.sharedStory(), session_.showsHelpers()))) {
        std::vector<int> removals;
        for (const Removal& removal : moment.story().removals)
            if (visible.hasNumber(removal.step))
                removals.push_back(visible.numberOf(removal.step));
        steps_->setTicks(std::move(removals));
    }
    const int number = visible.numberOf(moment.index());
    steps_->showPlace(number, visible.lastNumber());
    if (moment.backtrack() != nullptr)
        stepCaption_->setText(tr("Backtracking"));
    else if (session_.isAtFoldedStep())
        stepCaption_->setText(tr("A hidden helper's step"));
    else
        stepCaption_->setText(stepCaptionText(number, visible.lastNumber()));
    stepCaption_->setToolTip(session_.foldedModel() == nullptr
                                 ? QString()
                                 : tr("The steps about hidden helpers are not counted. The command line counts them, "
                                      "and calls this step %1.")
                                       .arg(moment.index()));
}

void TimelineBar::showProgress() {
    constexpr int mostSolutionTicks = 2000;
    if (session_.track() != nullptr) {
        showTrack(*session_.track());
        return;
    }
    const Progress& progress = session_.progress();
    const NodeStory& story = session_.moment().story();
    const std::vector<NodeId>& solutions = session_.tree().solutions();
    std::vector<int> ticks;
    for (std::size_t i = 0; i < solutions.size(); i += 1 + (solutions.size() / mostSolutionTicks))
        ticks.push_back(solutions[i]);
    nodes_->setTicks(std::move(ticks));
    nodes_->showPlace(story.node, session_.tree().size() - 1);

    QStringList parts{tr("Depth %1").arg(story.depth),
                      qtText(countText(progress.counts.nodes, "node")) +
                          (progress.isComplete ? tr(" in all") : tr(" so far")),
                      qtText(countText(progress.counts.failures, "failure")),
                      qtText(countText(progress.counts.solutions, "solution"))};
    if (progress.counts.skipped > 0)
        parts.append(tr("%1 skipped").arg(qtText(groupedText(progress.counts.skipped))));
    if (progress.counts.restarts > 0)
        parts.append(qtText(countText(progress.counts.restarts, "restart")));
    if (!progress.improvements.empty())
        parts.append((progress.status == SearchStatus::Optimal ? tr("optimum %1") : tr("best %1"))
                         .arg(qtText(groupedText(progress.improvements.back().objective))));
    else if (progress.status == SearchStatus::Optimal)
        parts.append(tr("last solution proved optimal"));
    if (progress.isComplete && progress.isPartialRecording)
        parts.append(tr("the solver did not finish"));
    if (progress.isInconclusiveDueToCap)
        parts.append(tr("only within ±10¹⁵"));
    const bool runsFilters = session_.options().inference == Inference::Filters;
    if (const int rounds = session_.options().propagationRounds; runsFilters && rounds > 0)
        parts.append(tr("%1 of propagation").arg(qtText(countText(rounds, "round"))));
    if (!session_.options().disabled.empty())
        parts.append(tr("%1 off").arg(qtText(countText(countOf(session_.options().disabled), "constraint"))));
    if (const int count = countOf(session_.model().warnings); count > 0)
        parts.append(session_.abilities().receivesNodes
                         ? tr("the stream breaks off")
                         : tr("%1 in Strategy").arg(qtText(countText(count, "warning"))));
    if (const QuantumFilterOptions& quantum = session_.options().quantum; usesQuantumFilters(session_.options()))
        parts.append(tr("%1 filtering, %2")
                         .arg(qtText(choiceOf(quantum.mode).word),
                              qtText(quantum.canErr() ? countText(progress.ledger.wrongCalls, "wrong call")
                                                      : countText(progress.ledger.fallbacks, "fallback"))));
    status_->setText(parts.join(QStringLiteral("   ·   ")));
    hint_->setText(keyHint());
    activity_->setVisible(session_.isWorking());
    if (session_.isWorking())
        showNotice({});
}

void TimelineBar::showNotice(const QString& notice) {
    showsBookmark_ = false;
    notice_->setLine(notice);
    notice_->setVisible(!notice.isEmpty());
    hint_->setVisible(notice.isEmpty());
}

} // namespace quarbor
