#include "labs/answer_lab.h"

#include "authored/wording.h"

namespace quarbor {

AnswerLab::AnswerLab(Session& session, const SettingsStore& store) : session_(session), store_(store) {
    connect(&session, &Session::opened, this, [this] {
        answer_.clear();
        setTyping(false);
    });
    connect(&session, &Session::setupChanged, this, [this] {
        if (checked_.model != session_.setup().model || checked_.options.disabled != session_.options().disabled)
            recheck();
    });
    connect(&session, &Session::stopRequested, &experiment_, &Experiment::stop);
    connect(&experiment_, &Experiment::progressed, this, &AnswerLab::changed);
    connect(&experiment_, &Experiment::refused, &session, &Session::tell);
}

void AnswerLab::setAnswer(Answer answer) {
    answer_ = std::move(answer);
    seeksLoss_ = !isTyping_;
    session_.selection().showBlame({});
    recheck();
}

void AnswerLab::recheck() {
    checked_ = session_.setup();
    check_.reset();
    checkerOutput_.reset();
    experiment_.stop();
    if (!answer_.empty()) {
        Inquiry inquiry = inquiryOf(checked_);
        inquiry.answer = answer_;
        // The verdict is shown first, because the search for wrong bounds takes longer.
        const auto check = std::make_shared<AnswerCheck>();
        const int seconds = store_.view().diagnosisSeconds;
        const auto judge = [=, this](const StopSignal& cancel) {
            StopSignal stop;
            stopOnTimeoutOrCancel(stop, seconds, cancel);
            *check = checkAnswer(inquiry, stop);
            return [this, verdict = *check] { adopt(verdict); };
        };
        const auto testBounds = [=, this](const StopSignal& cancel) {
            StopSignal stop;
            stopOnTimeoutOrCancel(stop, seconds, cancel);
            findBoundsInTheWay(inquiry, stop, *check);
            return [this, check] { adopt(*check); };
        };
        const auto runChecker = [=, this](const StopSignal& stop) -> std::function<void()> {
            if (check->solution.empty() || !hasChecker(*inquiry.model))
                return [] {};
            const StopScope scope(stop);
            return [this, output = outputOf(*inquiry.model, check->solution)] { checkerOutput_ = output; };
        };
        experiment_.start({judge, testBounds, runChecker});
    }
    emit changed();
}

void AnswerLab::adopt(const AnswerCheck& check) {
    check_ = check;
    highlight();
    const bool goesToLoss = seeksLoss_ && check.status == AnswerCheck::Status::Invalid;
    seeksLoss_ = false;
    if (goesToLoss)
        findLoss();
}

void AnswerLab::highlight() {
    if (!check_)
        return;
    std::vector<Finding> blamed = check_->broken;
    std::ranges::copy(check_->declarations, std::back_inserter(blamed));
    session_.selection().showBlame(blameOf(session_.model(), blamed, check_->variables));
}

void AnswerLab::setTyping(bool isTyping) {
    if (isTyping_ == isTyping)
        return;
    isTyping_ = isTyping;
    emit typingChanged(isTyping);
    seeksLoss_ = !isTyping && !answer_.empty();
    if (seeksLoss_ && check_)
        adopt(AnswerCheck(*check_));
    emit changed();
}

std::shared_ptr<const Moment> AnswerLab::moment() const {
    Domains domains(session_.model());
    for (const Literal literal : PlacedAnswer(session_.model(), answer_).literals)
        if (domains.contains(literal.variable, literal.value))
            domains.fix(literal.variable, literal.value);
    auto story = std::make_shared<NodeStory>(domains);
    story->isComplete = false;
    story->steps.emplace_back();
    return std::make_shared<Moment>(std::move(story), 0);
}

/// A partial answer may be lost in one branch and found in the next, so its completion is followed instead.
std::vector<Literal> AnswerLab::literalsToFollow() const {
    if (!check_ || check_->solution.empty())
        return PlacedAnswer(session_.model(), answer_).literals;
    std::vector<Literal> literals;
    literals.reserve(check_->solution.size());
    for (VarId x = 0; x < countOf(check_->solution); ++x)
        if (!session_.model().variables[x].derived)
            literals.push_back({x, check_->solution[x]});
    return literals;
}

void AnswerLab::findLoss() {
    setTyping(false);
    session_.goTo({});
    if (PlacedAnswer(session_.model(), answer_).valuesOutsideDomains.empty())
        session_.navigator().pursue(lossSeek(literalsToFollow()), Navigator::Fallback::Stay,
                                    tr("The search never comes to this answer."));
}

QString AnswerLab::lossText() const {
    const Model& model = session_.model();
    const Moment& moment = session_.moment();
    if (!check_ || isTyping_ || moment.story().node >= session_.tree().size())
        return {};
    if (const std::vector<Entry> valuesOutsideDomains = PlacedAnswer(model, answer_).valuesOutsideDomains;
        !valuesOutsideDomains.empty())
        return tr("The search never considers %1, because that value is not in the variable's domain.")
            .arg(qtText(entryText(model, valuesOutsideDomains.front(), answer_.at(valuesOutsideDomains.front()))));
    const std::vector<Literal> literals = literalsToFollow();
    const Seek seek = lossSeek(literals);
    if (!seek.wantsNode(session_.tree().tree(), moment.story().node) || !seek.wantsStep(moment.story(), moment.index()))
        return {};
    const QString place = tr("node %1, step %2")
                              .arg(qtText(groupedText(moment.story().node)))
                              .arg(session_.visibleSteps().numberOf(moment.index()));
    for (const Literal literal : literals)
        if (const Removal* removal = moment.removal();
            removal != nullptr && removal->variable == literal.variable && removal->gone.contains(literal.value))
            return tr("The search loses %1 here, at %2.")
                .arg(qtText(comparisonText(model, literal.variable, Relation::Equal, literal.value)), place);
    return (moment.step().type == StepType::Solution
                ? tr("The search finds it here, at %1.")
                : tr("The search fails here, at %1, although its decisions agree with your answer."))
        .arg(place);
}

} // namespace quarbor
