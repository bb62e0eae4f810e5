#include "widgets/why_page.h"

#include "authored/wording.h"
#include "widgets/markup.h"

namespace quarbor {
namespace {

using markup::escaped;
using markup::link;
using markup::paragraph;

constexpr int mostListed = 40;

/// Joins at most `mostListed` items, and says how many more there are.
QString joinFirstFew(QStringList items, const QString& separator) {
    if (const qsizetype more = items.size() - mostListed; more > 0) {
        items.resize(mostListed);
        items.append(QObject::tr("and %1 more").arg(more));
    }
    return items.join(separator);
}

} // namespace

WhyPage::WhyPage(Session& session, const char* name) : session_(session) {
    setObjectName(QString::fromLatin1(name));
    setAccessibleName(tr("Explanation"));
    setOpenLinks(false);
    connect(this, &QTextBrowser::anchorClicked, this, &WhyPage::follow, Qt::QueuedConnection);
    connect(this, &QTextBrowser::highlighted, this, [this](const QUrl& pointed) {
        const int index = pointed.path().toInt();
        if (pointed.scheme() == u"cause" && explanation_)
            session_.selection().point({explanation_->cause(index).removal.variable});
        else
            session_.selection().point({.constraint = pointed.scheme() == u"constraint" ? index : none});
    });
    connect(&session_, &Session::setupChanged, this, &WhyPage::forget);
    connect(&session_, &Session::momentChanged, this, [this] {
        // The chain is highlighted in the other panes only while the timeline is at the step of the cause on show.
        if (!explanation_)
            return;
        const Cause& cause = causeToVisit();
        const bool isThere = session_.moment().position() == cause.at || cause.kind == Cause::Kind::Given;
        session_.selection().showChain(isThere ? &explanation_->roots() : nullptr);
        if (numbersHelperSteps_ != session_.showsHelpers())
            emit changed();
    });
    connect(&session_.appearance(), &Appearance::themeChanged, this, &WhyPage::changed);
}

void WhyPage::refresh() {
    numbersHelperSteps_ = session_.showsHelpers();
    if (!explanation_) {
        setHtml(markup::coloured(session_.appearance().theme().muted,
                                 tr("Click a missing value on the board, or go to a failed node, to see why.")));
        return;
    }
    // A failure is best understood from its roots; a removal, and each later link, from what came just before.
    const bool rootsFirst = explanation_->cause(followedCauses_.back()).kind == Cause::Kind::Failure;
    setHtml(paragraph(markup::bold(escaped(explanation_->question())), 0) + causeHtml() +
            (rootsFirst ? rootsHtml() + earlierHtml() : earlierHtml() + rootsHtml()));
}

void WhyPage::goBack() {
    followedCauses_.pop_back();
    goToCurrentCause();
}

void WhyPage::finish() {
    session_.goTo(askedAt_);
    forget();
}

const Cause& WhyPage::causeToVisit() const {
    const int shown = followedCauses_.back();
    return explanation_->cause(session_.showsHelpers() ? shown : explanation_->pastHelpers(shown));
}

void WhyPage::showExplanation(const std::shared_ptr<const Explanation>& explanation) {
    if (!explanation) {
        session_.tell(tr("That step cannot be shown, because this node has too many steps to keep them all."));
        return;
    }
    const Cause& answer = explanation->cause(explanation->answer());
    if (answer.kind == Cause::Kind::Failure && answer.at != session_.moment().position())
        return; // The user has moved on.
    askedAt_ = session_.moment().position();
    explanation_ = explanation;
    followedCauses_ = {explanation->answer()};
    showsHelperSteps_ = session_.showsHelpers();
    goToCurrentCause();
}

void WhyPage::follow(const QUrl& link) {
    if (!explanation_)
        return;
    const int index = link.path().toInt();
    if (link.scheme() == u"helpers") {
        showsHelperSteps_ = !showsHelperSteps_;
        emit changed();
        return;
    }
    if (link.scheme() == u"cause")
        followedCauses_.push_back(index);
    else if (const int latest = explanation_->latestCauseBy(index); showsHelperSteps_)
        followedCauses_.push_back(latest);
    else
        followedCauses_.push_back(explanation_->pastHelpers(latest));
    goToCurrentCause();
}

void WhyPage::goToCurrentCause() {
    const Cause& cause = causeToVisit();
    if (cause.kind != Cause::Kind::Given && cause.at != session_.moment().position())
        session_.goTo(cause.at);
    session_.selection().showChain(&explanation_->roots());
    emit changed();
}

void WhyPage::explainCurrentFailure() {
    const Moment& moment = session_.moment();
    const bool isExplained = explanation_ && explanation_->cause(explanation_->answer()).at == moment.position();
    if (moment.step().type == StepType::Failure && moment.reason() != nullptr && !isExplained)
        session_.navigator().explain(
            [node = moment.story().node](Timeline& timeline) { return Explanation::ofFailure(timeline, node); });
}

void WhyPage::forget() {
    explanation_.reset();
    followedCauses_.clear();
    session_.selection().showChain(nullptr);
    emit changed();
}

QString WhyPage::linkTo(int cause) const {
    return link(QStringLiteral("cause"), cause,
                escaped(explanation_->text(session_.model(), cause, showsHelperSteps_)));
}

std::string WhyPage::writtenForm(ConstraintId constraint) const {
    const Model& model = session_.model();
    const std::string text = briefTextOf(model, session_.statements()[session_.statements().of(constraint)]);
    if (text.empty() || instanceOf(model, constraint) != nullptr)
        return constraintTitle(model, constraint);
    return model.constraints[constraint].label + ": " + text;
}

/// A box with the cause on show, its step and its constraint.
QString WhyPage::causeHtml() const {
    const Cause& cause = explanation_->cause(followedCauses_.back());
    QString place = tr("Part of the problem as stated");
    if (const Cause& visited = causeToVisit(); cause.kind != Cause::Kind::Given)
        place = (&visited == &cause ? tr("Node %1, step %2") : tr("A hidden step, which leads to node %1, step %2"))
                    .arg(escaped(groupedText(visited.at.node)),
                         escaped(groupedText(visited.stepNumber(session_.showsHelpers()))));
    if (cause.constraint != none)
        place += QStringLiteral(" · ") + escaped(writtenForm(cause.constraint));
    const Theme& theme = session_.appearance().theme();
    return QStringLiteral(R"(<table width="100%" cellpadding="6" bgcolor="%1" style="margin-top:4px"><tr><td>%2<br>)"
                          R"(<span style="color:%3">%4</span></td></tr></table>)")
        .arg(theme.tint(theme.orange, 0.2).name(),
             escaped(explanation_->text(session_.model(), followedCauses_.back(), showsHelperSteps_)),
             theme.muted.name(), place);
}

/// Links to the earlier removals that the cause on show rests on directly.
QString WhyPage::earlierHtml() const {
    QStringList links;
    int folded = 0;
    const std::vector<int> pastHelpers = explanation_->restsOnPastHelpers(followedCauses_.back(), folded);
    const QString fold = showsHelperSteps_
                             ? tr("Hide the steps about helper variables")
                             : tr("Show %1 about helper variables").arg(qtText(countText(folded, "step")));
    const QString toggle = folded > 0 || showsHelperSteps_ != session_.showsHelpers()
                               ? paragraph(link(QStringLiteral("helpers"), 0, fold + " ›"))
                               : QString();
    for (const int cause : showsHelperSteps_ ? explanation_->restsOn(followedCauses_.back()) : pastHelpers)
        // The links that joinFirstFew() will drop are only counted, so no text is made for them.
        links.append(countOf(links) < mostListed ? linkTo(cause) : QString());
    if (links.isEmpty())
        return explanation_->cause(followedCauses_.back()).constraint == none
                   ? QString()
                   : paragraph(tr("This follows from the values that the variables had at the start."), 8) + toggle;
    return paragraph(tr("<b>This depends on these earlier steps</b> (click one to see why)"), 8) +
           paragraph(QStringLiteral("‹ ") +
                         joinFirstFew(links, QStringLiteral(R"(</p><p style="margin-top:3px; margin-bottom:0">‹ )")),
                     3) +
           toggle;
}

/// The decisions, clues and constraints that the whole chain comes down to.
QString WhyPage::rootsHtml() const {
    const Model& model = session_.model();
    const Explanation::Roots& roots = explanation_->roots();
    if (explanation_->cause(explanation_->answer()).kind == Cause::Kind::Given)
        return {};
    QStringList decisions;
    for (const int cause : roots.decisions)
        decisions.append(
            link(QStringLiteral("cause"), cause,
                 escaped(decisionText(model, session_.tree().tree().decision(explanation_->cause(cause).at.node)))));
    QStringList givens;
    for (const int cause : roots.givens)
        if (const VarId x = explanation_->cause(cause).removal.variable; model.variables[x].domain.size() == 1)
            givens.append(link(QStringLiteral("cause"), cause,
                               escaped(comparisonText(model, x, Relation::Equal, model.variables[x].domain.min()))));
    QStringList constraints;
    std::set<std::string_view> labels;
    for (const ConstraintId constraint : roots.constraints)
        if (const std::string& label = model.constraints[constraint].label; labels.insert(label).second)
            constraints.append(link(QStringLiteral("constraint"), constraint, escaped(label)));
    QString text;
    for (const auto& [title, items] :
         {std::pair(tr("Decisions"), decisions), {tr("Given"), givens}, {tr("Constraints"), constraints}})
        if (!items.isEmpty())
            text += paragraph(title + QStringLiteral(": ") + joinFirstFew(items, QStringLiteral("; ")), 3);
    if (roots.usesIncumbent)
        text += paragraph(tr("It also depends on having to beat the best solution so far."), 3);
    return text.isEmpty() ? text : paragraph(tr("<b>In the end it comes down to</b> (shaded on the board)"), 8) + text;
}

} // namespace quarbor
