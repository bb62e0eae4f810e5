#include "widgets/changes_page.h"

#include "authored/line_difference.h"
#include "authored/wording.h"
#include "widgets/markup.h"

#include <QFileInfo>

namespace quarbor {
namespace {

/// A line with the part that differs from `other` in bold and underlined. A very long line is shortened around the
/// start of that part.
QString changedLineHtml(std::string_view text, std::optional<std::string_view> other) {
    constexpr qsizetype longestPart = 300;
    const QString line = qtText(text);
    const QString partner = other ? qtText(*other) : line;
    const qsizetype start = std::ranges::mismatch(line, partner).in1 - line.begin();
    const qsizetype sameAtEnd =
        std::mismatch(line.rbegin(), line.rend() - start, partner.rbegin(), partner.rend() - start).first -
        line.rbegin();
    const auto shortened = [](const QString& part) {
        return (part.size() <= longestPart ? part : part.left(longestPart / 2) + " … " + part.right(longestPart / 2))
            .toHtmlEscaped();
    };
    return shortened(line.left(start)) + "<b><u>" + shortened(line.mid(start, line.size() - sameAtEnd - start)) +
           "</u></b>" + shortened(line.right(sameAtEnd));
}

/// Writes the difference between two versions of one file as a table.
class ChangeTable {
public:
    ChangeTable(const FileVersionPair& files, const Theme& theme)
        : theme_(theme), before_(linesIn(files.before)), after_(linesIn(files.after)),
          hunks_(hunksBetween(before_, after_)) {}

    bool isEmpty() const { return hunks_.empty(); }

    QString summary() const {
        int removed = 0;
        int added = 0;
        for (const Hunk& hunk : hunks_) {
            removed += hunk.oldCount;
            added += hunk.newCount;
        }
        return QObject::tr("%1 only in the second (−), and %2 only in the first (+)")
            .arg(qtText(countText(removed, "line")), qtText(countText(added, "line")));
    }

    QString html() {
        constexpr int context = 2;
        int shownUpTo = 0;
        for (int number = 0; number < countOf(hunks_); ++number) {
            const Hunk& hunk = hunks_[number];
            const int first = std::max(shownUpTo, hunk.oldFirst - context);
            if (first > shownUpTo)
                addRow(none, none, "⋮", {});
            addUnchanged(first, hunk.oldFirst);
            addHunk(hunk);
            const int end = hunk.oldFirst + hunk.oldCount;
            shownUpTo =
                std::min(end + context, number + 1 < countOf(hunks_) ? hunks_[number + 1].oldFirst : countOf(before_));
            addUnchanged(end, shownUpTo);
        }
        const QString head = QStringLiteral(R"(<tr style="color:%1"><td width="70" align="right">%2</td>)"
                                            R"(<td width="50" align="right">%3</td><td width="26"></td><td></td></tr>)")
                                 .arg(theme_.muted.name(), QObject::tr("Second"), QObject::tr("First"));
        return R"(<table width="100%" cellspacing="0" cellpadding="2">)" + head + rows_ + "</table>" +
               (rowCount_ > mostRows ? markup::paragraph(QObject::tr("The later changes are left out.")) : QString());
    }

private:
    static constexpr int mostRows = 600;

    static std::vector<std::string_view> linesIn(const SourceFile* file) {
        return file == nullptr ? std::vector<std::string_view>() : sourceLinesOf(file->text);
    }

    void addRow(int oldLine, int newLine, const QString& sign, const QString& content) {
        if (++rowCount_ > mostRows)
            return;
        const auto numberOf = [&](int line) {
            return line == none ? QString() : markup::coloured(theme_.muted, QString::number(line + 1));
        };
        const bool isChanged = (oldLine == none) != (newLine == none);
        const QColor tint = theme_.tint(newLine == none ? theme_.vermilion : theme_.green, 0.2);
        rows_ +=
            QStringLiteral(
                R"(<tr bgcolor="%1"><td align="right">%2</td><td align="right">%3</td><td align="center">%4</td>)"
                R"(<td style="font-family:monospace; white-space:pre-wrap">%5</td></tr>)")
                .arg((isChanged ? tint : theme_.paper).name(), numberOf(oldLine), numberOf(newLine), sign, content);
    }

    void addUnchanged(int first, int end) {
        for (int line = first; line < end; ++line)
            addRow(line, lineAfterEdit(hunks_, line), {}, changedLineHtml(before_[line], std::nullopt));
    }

    void addHunk(const Hunk& hunk) {
        // Only if as many lines came as went is it clear which became which.
        const auto partner = [&](const std::vector<std::string_view>& lines, int line) {
            return hunk.oldCount == hunk.newCount ? std::optional(lines[line]) : std::nullopt;
        };
        for (int i = 0; i < std::min(hunk.oldCount, mostRows + 1); ++i)
            addRow(hunk.oldFirst + i, none, "−",
                   changedLineHtml(before_[hunk.oldFirst + i], partner(after_, hunk.newFirst + i)));
        for (int i = 0; i < std::min(hunk.newCount, mostRows + 1); ++i)
            addRow(none, hunk.newFirst + i, "+",
                   changedLineHtml(after_[hunk.newFirst + i], partner(before_, hunk.oldFirst + i)));
    }

    const Theme& theme_;
    std::vector<std::string_view> before_, after_;
    std::vector<Hunk> hunks_;
    QString rows_;
    int rowCount_ = 0;
};

QString fileTitleOf(const FileVersionPair& files) {
    QStringList names;
    for (const SourceFile* file : {files.before, files.after})
        if (file != nullptr)
            names << QFileInfo(qtText(file->path)).fileName().toHtmlEscaped();
    names.removeDuplicates();
    return names.join(QObject::tr(" and "));
}

} // namespace

ChangesPage::ChangesPage(const Appearance& appearance) : appearance_(appearance) {
    setObjectName(QStringLiteral("changesPage"));
    setAccessibleName(tr("The difference between the two versions"));
    connect(&appearance, &Appearance::themeChanged, this, [this] { setHtml(pageHtml()); });
}

void ChangesPage::showVersions(std::shared_ptr<const Model> before, std::shared_ptr<const Model> after) {
    if (before_ == before && after_ == after)
        return;
    before_ = std::move(before);
    after_ = std::move(after);
    setHtml(pageHtml());
}

QString ChangesPage::pageHtml() const {
    if (!before_)
        return tr(
            "Both runs are of the same model. Edit and reload it, or choose another file for the second run above, "
            "to see what differs.");
    const std::vector<FileVersionPair> pairs = pairFiles(*before_, *after_);
    if (pairs.empty())
        return tr("One of the two models was not read from a text, so there are no lines to compare.");
    QString html;
    for (const FileVersionPair& files : pairs)
        if (ChangeTable table(files, appearance_.theme()); !table.isEmpty())
            html += markup::paragraph(markup::bold(fileTitleOf(files)) + ": " + table.summary(), 8) + table.html();
    return html.isEmpty() ? tr("The two texts are the same.") : html;
}

} // namespace quarbor
