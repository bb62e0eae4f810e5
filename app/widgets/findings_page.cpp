#include "widgets/findings_page.h"

#include "base/assign.h"
#include "widgets/markup.h"

#include <QScrollBar>

namespace quarbor {
namespace {

constexpr int findingIndent = 8;

QString codeHtml(const std::string& text) {
    return text.empty()
               ? QString()
               : QStringLiteral(R"( <span style="font-family:monospace">%1</span>)").arg(qtText(text).toHtmlEscaped());
}

} // namespace

FindingsPage::FindingsPage(Workbench& bench, const char* name, const QString& accessibleName) : bench_(bench) {
    setObjectName(QString::fromLatin1(name));
    setAccessibleName(accessibleName);
    setOpenLinks(false);
    connect(&bench.session, &Session::opened, this, [this] { expandedTo_.clear(); });
    // The action is queued, because it may replace the page while Qt is still handling the click.
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        QMetaObject::invokeMethod(this, shownActions_.at(link.path().toInt()), Qt::QueuedConnection);
    });
}

QString FindingsPage::linkTo(const QString& content, std::function<void()> act) {
    draftActions_.push_back(std::move(act));
    return markup::link(QStringLiteral("act"), countOf(draftActions_) - 1, content);
}

QString FindingsPage::linkToLine(const Finding& finding, const Instance* instance, const QString& title) {
    return linkTo(title.toHtmlEscaped(), [&bench = bench_, statement = finding.statement,
                                          part = instance != nullptr ? *instance : Instance{}] {
        // The session may have only a part of the model just now, so the statement is looked for again.
        Session& session = bench.session;
        std::vector<ConstraintId> constraints;
        for (const Statement& each : session.statements())
            if (each.label == statement.label)
                constraints.insert(constraints.end(), each.constraints.begin(), each.constraints.end());
        std::erase_if(constraints, [&](ConstraintId id) {
            return !part.label.empty() && statement.kind == Statement::Kind::Constraint &&
                   session.model().constraints[id].label != part.label;
        });
        std::ranges::sort(constraints);
        session.selection().select(std::move(constraints));
        if (!statement.givens.empty())
            session.selection().point({statement.givens.front().variable});
        if (statement.line > 0)
            emit bench.sourceFileChosen(qtText(statement.file), part.line > 0 ? part.line : statement.line);
    });
}

void FindingsPage::addHeading(const QString& text) {
    draftHtml_ += markup::paragraph(markup::bold(text.toHtmlEscaped()), draftHtml_.isEmpty() ? 0 : 10);
}

void FindingsPage::addNote(const QString& text) {
    if (!text.isEmpty())
        draftHtml_ += markup::paragraph(markup::coloured(bench_.appearance.theme().muted, text.toHtmlEscaped()), 5);
}

void FindingsPage::addPrinted(const QString& text) {
    draftHtml_ += "<pre style='white-space: pre-wrap; margin: 2px'>" + text.trimmed().toHtmlEscaped() + "</pre>";
}

void FindingsPage::addAction(const QString& title, std::function<void()> act) {
    draftHtml_ += markup::paragraph(linkTo(title.toHtmlEscaped() + " ›", std::move(act)), 4, findingIndent);
}

int FindingsPage::shownOf(const std::string& list, int count, int atFirst) const {
    const auto found = expandedTo_.find(list);
    return std::min(count, found == expandedTo_.end() ? atFirst : found->second);
}

void FindingsPage::addRest(const std::string& list, int count, int shown, int indent) {
    constexpr int moreAtOnce = 100;
    if (shown < count)
        draftHtml_ += markup::paragraph(linkTo(tr("and %1 more").arg(count - shown),
                                               [=, this] {
                                                   expandedTo_[list] = shown + moreAtOnce;
                                                   emit expanded();
                                               }),
                                        1, indent);
}

void FindingsPage::addFinding(const Finding& finding, const FindingText& text) {
    constexpr int instancesAtFirst = 6;
    constexpr int innerIndent = 3 * findingIndent;
    const QString title = linkToLine(finding, nullptr, qtText(finding.statement.label));
    draftHtml_ += markup::paragraph(markup::bold(title) + codeHtml(text.summary), 5, findingIndent);
    if (finding.declared && !finding.remark.empty())
        draftHtml_ += markup::paragraph(markup::escaped(finding.remark), 1, innerIndent);
    const int shown = shownOf(finding.statement.label, countOf(text.rows), instancesAtFirst);
    for (const FindingText::Row& row : std::span(text.rows).first(shown)) {
        // An instance that has no loop values still needs something to click.
        const QString link = linkToLine(finding, row.instance, row.title.empty() ? "›" : qtText(row.title));
        draftHtml_ += markup::paragraph(link + (row.title.empty() || row.text.empty() ? "" : ":") + codeHtml(row.text),
                                        1, innerIndent);
    }
    addRest(finding.statement.label, countOf(text.rows), shown, innerIndent);
    if (!finding.declared && !finding.remark.empty())
        draftHtml_ += markup::paragraph(
            markup::coloured(bench_.appearance.theme().muted, markup::escaped(finding.remark)), 1, innerIndent);
}

void FindingsPage::addWidenings(const std::vector<Widening>& widenings) {
    for (const Widening& widening : widenings) {
        QStringList places;
        for (const Finding& declaration : widening.declarations)
            if (declaration.statement.line > 0)
                places << markup::bold(linkToLine(declaration, nullptr, qtText(declaration.statement.label)));
        const QString action =
            linkTo(tr("Try&nbsp;it&nbsp;›"), [this, widening] { bench_.conflictLab.tryWidening(widening); });
        draftHtml_ += markup::paragraph(
            places.join(", ") + u' ' + tr("Widen %1.").arg(markup::escaped(wideningText(widening))) + u' ' + action, 5,
            findingIndent);
    }
}

void FindingsPage::addWideningInUse(SourceDraft& draft) {
    const ConflictLab::WideningInUse* inUse = bench_.conflictLab.wideningInUse();
    if (inUse == nullptr)
        return;
    addHeading(tr("You are trying a copy of the model that widens %1. Your source is unchanged.").arg(inUse->change));
    // If the user has edited the text since, the copy's text would overwrite those edits.
    const auto canTakeOver = [&draft, tried = *inUse] {
        return draft.isLoadedIn(*tried.before.model) && tried.widened->sources->size() == draft.sources().size();
    };
    if (canTakeOver())
        addAction(tr("Make this change in the source, and save it"), [&draft, canTakeOver, widened = inUse->widened] {
            if (!canTakeOver())
                return;
            SourceDraft::Content content = draft.content();
            for (std::size_t place = 0; place < content.sources.size(); ++place)
                content.sources[place].text = (*widened->sources)[place].text;
            draft.restore(std::move(content));
            emit draft.reloadRequested();
        });
    addAction(tr("Go back to the model as it is written"),
              [this, before = inUse->before] { bench_.session.change(before, tr("drop the widening")); });
}

void FindingsPage::addFindings(const std::vector<Finding>& findings) {
    constexpr int findingsAtFirst = 100;
    constexpr int declarationsAtFirst = 5;
    if (findings.empty())
        return;
    const bool areDeclarations =
        std::ranges::all_of(findings, [](const Finding& each) { return each.declared.has_value(); });
    const std::string list = "from " + findings.front().statement.label;
    const int shown = shownOf(list, countOf(findings), areDeclarations ? declarationsAtFirst : findingsAtFirst);
    QStringList brief;
    for (const Finding& finding : std::span(findings).first(shown)) {
        if (const FindingText text(finding); !text.summary.empty() || !text.rows.empty() || !finding.remark.empty())
            addFinding(finding, text);
        else
            brief << linkToLine(finding, nullptr, qtText(finding.statement.label)).replace(" = ", "&nbsp;=&nbsp;");
    }
    constexpr int mostOnOwnLines = 8;
    if (!brief.isEmpty())
        draftHtml_ += markup::paragraph(brief.join(brief.size() > mostOnOwnLines ? "; " : "<br>"), 4, findingIndent);
    addRest(list, countOf(findings), shown, findingIndent);
}

void FindingsPage::addDeclarations(const QString& title, const std::vector<Finding>& findings) {
    QStringList names;
    for (const Finding& finding : findings) {
        const Statement& statement = finding.statement;
        names << linkToLine(
            finding, nullptr,
            qtText(statement.name.empty() ? statement.label : statement.name + " (" + statement.label + ")"));
    }
    if (!names.isEmpty())
        draftHtml_ += markup::paragraph(
            markup::coloured(bench_.appearance.theme().muted, title) + u' ' + names.join(", "), 5, findingIndent);
}

void FindingsPage::finish() {
    shownActions_ = std::exchange(draftActions_, {});
    const QString page = std::exchange(draftHtml_, {});
    if (assignIfDifferent(shownHtml_, page)) {
        const int scrolled = verticalScrollBar()->value();
        setHtml(page);
        verticalScrollBar()->setValue(scrolled);
    }
}

} // namespace quarbor
