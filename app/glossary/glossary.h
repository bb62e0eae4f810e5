#pragma once

#include <QStringList>

#include <functional>
#include <vector>

// The glossary is docs/glossary.md, which is built into the program. Each row of its tables is one term.
//
// The first cell lists the term's spellings, between commas. They are found in a text in any case, and in the plural.
// A spelling with a remark in brackets, such as "Run (of phase estimation)", is an everyday word too, so it is listed
// but never marked in a text.
namespace quarbor {

struct GlossaryEntry {
    /// The heading that it stands under, and the two cells of its row as plain text.
    QString section, title, meaning;
};

const std::vector<GlossaryEntry>& glossary();

/// A place in a text where a term stands.
struct TermUse {
    /// Its index in glossary().
    int term = 0;
    qsizetype start = 0, length = 0;
};

/// The first use of each term in the text, in the order of the text. Those that `isExcluded` accepts do not count.
std::vector<TermUse> termsIn(const QString& text, const std::function<bool(const TermUse&)>& isExcluded = {});

/// The indices of the terms that hold all the words of the query. Those that hold them in their title come first.
std::vector<int> searchGlossary(const QString& query);

/// The term's title in bold, and its meaning on the next line.
QString definitionHtml(const GlossaryEntry& term);

} // namespace quarbor
