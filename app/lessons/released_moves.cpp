#include "lessons/released_moves.h"

#include "lessons/released_sentences.h"
#include "options/schema.h"
#include "trace/sentences.h"
#include "workbench/workbench.h"

#include <QRegularExpression>

namespace quarbor {
namespace {

using WordTest = std::function<bool(const QString&)>;

/// The words and numbers of a text in lower case, without punctuation. A gap in a pattern counts as the word "{}".
QStringList wordsIn(const QString& text) {
    static const QRegularExpression word(QStringLiteral(R"(\{\w*\}|\d+(?:[.,]\d+)+|\w+)"),
                                         QRegularExpression::UseUnicodePropertiesOption);
    QStringList words;
    for (const QRegularExpressionMatch& match : word.globalMatch(text.toLower()))
        words << (match.captured().startsWith(u'{') ? QStringLiteral("{}") : match.captured());
    return words;
}

/// Whether the words could be a piece of a sentence of that pattern. At least one must be the pattern's own, and those
/// that fall into a gap must pass the test.
bool isPieceOf(const QStringList& words, const QString& pattern, const WordTest& fitsGap) {
    enum class Fit : std::uint8_t { None, OnlyInGaps, WithOwnWord };
    const QStringList parts = wordsIn(pattern);
    // How well the words so far fit if the next one stands at each part of the pattern.
    std::vector<Fit> fits(parts.size() + 1, Fit::OnlyInGaps);
    for (const QString& word : words) {
        std::vector<Fit> next(fits.size(), Fit::None);
        for (int place = 0; place < parts.size(); ++place) {
            if (fits[place] == Fit::None)
                continue;
            if (parts[place] == word) {
                next[place + 1] = Fit::WithOwnWord;
            } else if (parts[place] == u"{}" && (word == u"and" || word == u"or" || fitsGap(word))) {
                next[place] = std::max(next[place], fits[place]);
                next[place + 1] = std::max(next[place + 1], fits[place]);
            }
        }
        fits = std::move(next);
    }
    return std::ranges::max(fits) == Fit::WithOwnWord;
}

/// The text of one `find`, which can be compared with steps on any thread.
class ReleasedText {
public:
    explicit ReleasedText(const QString& text) : text_(text), words_(wordsIn(text)) {
        const auto hasDigit = [](const QString& word) {
            return std::ranges::any_of(word, [](QChar each) { return each.isDigit(); });
        };
        fitsSomePattern_ = std::ranges::any_of(
            allReleasedPatterns(), [&](const QString& pattern) { return isPieceOf(words_, pattern, hasDigit); });
    }

    /// What falls into a gap of a released sentence must be among the names and numbers of today's.
    bool describes(const QStringList& released, const QString& today) const {
        if (!fitsSomePattern_ && today.contains(text_, Qt::CaseInsensitive))
            return true;
        const auto isSaidToday = [&](const QString& word) { return wordsIn(today).contains(word); };
        return std::ranges::any_of(released, [&](const QString& sentence) {
            return sentence.contains(text_, Qt::CaseInsensitive) ||
                   (sentence.contains(u"{}") && isPieceOf(words_, sentence, isSaidToday));
        });
    }

private:
    QString text_;
    QStringList words_;
    bool fitsSomePattern_ = false;
};

bool describesTrackStep(const ReleasedText& text, const Workbench& bench, int index) {
    if (bench.session.track() == &bench.walkLab)
        return text.describes(releasedWalkSentences(bench.walkLab.kindAt(index)),
                              qtText(bench.walkLab.run().steps[index].text));
    if (bench.session.track() == &bench.circuitLab) {
        const CircuitRun& run = bench.circuitLab.run();
        return text.describes(releasedSentencesOf(run, run.frames[index]), qtText(run.frames[index].text));
    }
    if (bench.session.track() != &bench.gateLab)
        return false;
    // Among real gates the move only ever stopped where a block is entered.
    const gates::GateRun& run = *bench.gateLab.run();
    return run.nestingAt(index) > run.nestingAt(index - 1) &&
           text.describes(releasedSentencesOf(run, index), qtText(run.sentenceAt(index)));
}

} // namespace

void findReleasedText(Workbench& bench, const QString& text) {
    const ReleasedText wanted(text);
    Session& session = bench.session;
    if (Track* const track = session.track()) {
        int next = track->currentStep() + 1;
        while (next < track->count() && !describesTrackStep(wanted, bench, next))
            ++next;
        if (next < track->count())
            track->goTo(next);
        return;
    }
    const auto isWanted = [wanted, model = session.setup().model,
                           helpers = session.showsHelpers()](const NodeStory& story, int step) {
        return wanted.describes(releasedSentencesOf(*model, story, step),
                                qtText(sentenceAt(*model, story, step, 0, helpers)));
    };
    session.navigator().pursue(Seek{Direction::Forwards, {}, isWanted}, Navigator::Fallback::Stay,
                               QObject::tr("No later step says “%1”.").arg(text));
}

QString migratedAssignment(const QString& assignment) {
    static const QRegularExpression labelled(
        QStringLiteral(R"(^(\w+)=.*[ ^](\d[\d,]*(?:\.\d+)?(?:e-?\d+)?)(?: [a-z]+)?$)"));
    const QRegularExpressionMatch match = labelled.match(assignment);
    const Setting* const setting = findSetting(match.captured(1));
    const bool isNumber =
        setting != nullptr && setting->field.choices.empty() && setting->field.type != Field::Type::Name;
    return isNumber ? match.captured(1) + u'=' + match.captured(2).remove(u',') : assignment;
}

} // namespace quarbor
