#include "widgets/findings_page.h"

#include "base/assign.h"
#include "widgets/markup.h"

#include <QScrollBar>

namespace quarbor {
namespace {

constexpr int findingIndent = 8;

QString codeHtml(const std::string& text) {
    return text.empty() ? QString()
                        : QStringLiteral(R"( <span style="font-family:monospace; font-size:small">%1</span>)")
                              .arg(qtText(text).toHtmlEscaped());
}

} // namespace

FindingsPage::FindingsPage(Workbench& bench, const char* name, const QString& accessibleName) : bench_(bench) {
    setObjectName(QString::fromLatin1(name));
    setAccessibleName(accessibleName);
    setOpenLinks(false);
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
            return !part.label.empty() && session.model().constraints[id].label != part.label;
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

void FindingsPage::addAction(const QString& title, std::function<void()> act) {
    draftHtml_ += markup::paragraph(linkTo(title.toHtmlEscaped() + " ›", std::move(act)), 4, findingIndent);
}

void FindingsPage::addFindings(const std::vector<Finding>& findings) {
    constexpr int mostFindings = 100;
    constexpr int mostInstances = 6;
    QStringList brief;
    for (const Finding& finding : std::span(findings).first(std::min(countOf(findings), mostFindings))) {
        const QString title = linkToLine(finding, nullptr, qtText(finding.statement.label));
        if (finding.statement.text.empty() && finding.instances.empty()) {
            brief << QString(title).replace(" = ", "&nbsp;=&nbsp;");
            continue;
        }
        draftHtml_ += markup::paragraph(markup::bold(title) + codeHtml(finding.statement.briefText), 5, findingIndent);
        const int count = countOf(finding.instances);
        for (const Instance& instance : std::span(finding.instances).first(std::min(count, mostInstances))) {
            const QString label = qtText(instance.label);
            const QString prefix = qtText(finding.statement.label) + ", ";
            draftHtml_ += markup::paragraph(
                linkToLine(finding, &instance, label.startsWith(prefix) ? label.mid(prefix.size()) : label) +
                    (instance.text.empty() ? "" : ":") + codeHtml(instance.text),
                1, 3 * findingIndent);
        }
        if (count > mostInstances)
            draftHtml_ += markup::paragraph(
                markup::coloured(bench_.appearance.theme().muted, tr("and %1 more").arg(count - mostInstances)), 1,
                3 * findingIndent);
    }
    if (countOf(findings) > mostFindings)
        brief << tr("and %1 more").arg(countOf(findings) - mostFindings);
    constexpr int mostOnOwnLines = 8;
    if (!brief.isEmpty())
        draftHtml_ += markup::paragraph(brief.join(brief.size() > mostOnOwnLines ? "; " : "<br>"), 4, findingIndent);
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
