#include "glossary/glossary.h"

#include "io/model_file.h"
#include "paint/notation.h"
#include "paint/surface.h"

#include <QHash>
#include <QRegularExpression>

#include <set>

namespace quarbor {
namespace {

std::vector<GlossaryEntry> readGlossary() {
    std::vector<GlossaryEntry> terms;
    QString section;
    for (const QString& line : qtText(readTextFile(":/docs/glossary.md")).remove(u'`').split(u'\n')) {
        if (line.startsWith(u"## "))
            section = line.mid(3);
        else if (line.startsWith(u"| ") && !line.startsWith(u"| Term |"))
            terms.push_back({section, line.section(u'|', 1, 1).trimmed(), line.section(u'|', 2, 2).trimmed()});
    }
    return terms;
}

QString pluralOfTerm(const QString& word) {
    if (word.endsWith(u'y'))
        return word.chopped(1) + QStringLiteral("ies");
    return word + (word.endsWith(u's') || word.endsWith(u"ch") ? QStringLiteral("es") : QStringLiteral("s"));
}

/// Every spelling that is marked, in lower case, with the index of its term. An everyday phrase that holds a term in
/// another sense is listed too, with none, so that the term is not found inside it.
const QHash<QString, int>& termsBySpelling() {
    static const QHash<QString, int> all = [] {
        QHash<QString, int> found;
        for (const char* phrase : {"square root", "square-root", "a fixed", "fixed size", "fixed χ", "fixed number"})
            found[QString::fromUtf8(phrase)] = none;
        for (int index = 0; index < countOf(glossary()); ++index) {
            for (const QString& spelling : glossary()[index].title.toLower().split(QStringLiteral(", "))) {
                if (spelling.contains(u'('))
                    continue;
                found[spelling] = index;
                found[pluralOfTerm(spelling)] = index;
            }
        }
        return found;
    }();
    return all;
}

/// Matches any spelling as a whole word, the longest first. A word that is joined to an index, to arguments or to a
/// field, as in phase[2], is a name in a model and no term.
const QRegularExpression& anySpelling() {
    static const QRegularExpression pattern = [] {
        QStringList spellings = termsBySpelling().keys();
        std::ranges::sort(spellings, std::greater(), &QString::size);
        for (QString& spelling : spellings)
            spelling = QRegularExpression::escape(spelling);
        return QRegularExpression(QStringLiteral(R"((?<![\w\[.])(?:%1)(?![\w\[\](]|\.\w))").arg(spellings.join(u'|')),
                                  QRegularExpression::CaseInsensitiveOption |
                                      QRegularExpression::UseUnicodePropertiesOption);
    }();
    return pattern;
}

} // namespace

const std::vector<GlossaryEntry>& glossary() {
    static const std::vector<GlossaryEntry> all = readGlossary();
    return all;
}

std::vector<TermUse> termsIn(const QString& text, const std::function<bool(const TermUse&)>& isExcluded) {
    std::vector<TermUse> uses;
    std::set<int> seen;
    for (const QRegularExpressionMatch& match : anySpelling().globalMatch(text)) {
        const TermUse use{termsBySpelling().value(match.captured().toLower(), none), match.capturedStart(),
                          match.capturedLength()};
        if (use.term != none && !(isExcluded && isExcluded(use)) && seen.insert(use.term).second)
            uses.push_back(use);
    }
    return uses;
}

std::vector<int> searchGlossary(const QString& query) {
    const auto holdsAll = [words = query.split(u' ', Qt::SkipEmptyParts)](const QString& text) {
        return std::ranges::all_of(words,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    std::vector<int> found;
    for (int index = 0; index < countOf(glossary()); ++index)
        if (holdsAll(glossary()[index].title + u' ' + glossary()[index].meaning))
            found.push_back(index);
    std::ranges::stable_partition(found, [&](int index) { return holdsAll(glossary()[index].title); });
    return found;
}

QString definitionHtml(const GlossaryEntry& term) {
    return QStringLiteral("<b>%1</b><br>%2").arg(notationHtml(term.title), notationHtml(term.meaning));
}

} // namespace quarbor
