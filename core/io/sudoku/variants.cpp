#include "io/sudoku/variants.h"

#include "io/input_error.h"
#include "io/sudoku/lines.h"

#include <QRegularExpression>
#include <fmt/core.h>

#include <numeric>
#include <unordered_set>

namespace quarbor::sudoku {
namespace {

struct Variant {
    /// It completes the sentence "this puzzle seems to have …".
    std::string_view rules;
    /// Words that mean this variant wherever they stand. A ~ stands for a space, a hyphen or nothing.
    const char* words;
    /// Words that may also name a difficulty or a technique, and so count only in certain places.
    const char* weakWords;
};

constexpr Variant jigsaw{
    "irregular regions, like a jigsaw Sudoku",
    R"(jig~saw|squiggly|nonomino|irregular|toroidal|(region|area|zone)s?(~map)?(?="? ?([:=\]]|$)))",
    "chaos|geometr(y|ic)"};
constexpr Variant killer{"cages with sums, like a killer Sudoku", R"(cages?|sum~doku|^\W*killer(?=[\W\d]*$))",
                         "killer|sum"};
constexpr Variant inequalities{"inequalities between cells", "futoshiki", "greater~than|inequality|comparison"};
constexpr Variant diagonals{"an extra rule for the two diagonals", "x~doku|diagonal(s|e|en|es)?(?!~symmetr)",
                            "x|argyle"};
constexpr std::array<Variant, 12> variants{{
    jigsaw,
    killer,
    inequalities,
    diagonals,
    {"four extra boxes, like a windoku", "windoku|hyper(?!~(hard|diffic))", "nrc|windows?|four~box"},
    {"a rule about chess moves, like an anti-knight Sudoku", "anti~(knight|king|queen)s?|(knight|king)'?s?~moves?",
     "knights?|chess|miracle"},
    {"a rule about neighbouring cells", "non~consecutive|kropki|renban|german~whispers?", "consecutive|xv"},
    {"thermometers, arrows or lines", "thermo(s|meters?)?", "arrows?|palindromes?"},
    {"extra regions", "disjoint~groups?|girandola|cent(er|re)~dot|extra~regions?", "disjoint|asterisk|colou?r"},
    {"odd and even cells, or clues outside the grid", "odd~even|even~odd|sandwich", "skyscrapers?|frame"},
    {"overlapping grids, like a samurai Sudoku", "gattai", "samurai|twin|butterfly"},
    {"other rules in place of Sudoku's boxes", "ken~ken|calcu~doku|math~doku|kakuro|str8ts|latin~squares?|quasi~group",
     "latin"},
}};

/// A regular expression that matches text which says that the puzzle is of this variant.
QRegularExpression patternOf(const Variant& variant) {
    const QString pattern = QStringLiteral(
        R"((?i)(?<![a-z])(?<!\bno |\bnot |\bnot a |\bwithout ))" // Unless it is denied, there is
        R"((?:(?:sudoku|is)?(?:%1)(?:sudoku)?)"                  // one of the words,
        R"(|(?:%2)~su~doku|sudoku[ (-]*(?:%2))"                  // or a weak word beside "Sudoku",
        R"(|(?:variants?|type|rules?|mode|constraints?)["]? ?[:=](?: ?\[[^]]*?|[ "']*)\b(?:%2))" // or after such a key,
        R"(|(?:is ?)?(?:%2)(?="? ?[:=] ?(?:true|yes))))"                         // or as a key that is true.
        R"((?![a-z])(?!~(?:wing|chain|cycle|level|diffic)))"                     // It is no technique or difficulty,
        R"((?!"? ?[:=] ?"?(?:(?:false|no|none|null)\b|0(?![ ,]*[\d.])|\[\])))"); // and is not switched off.
    return QRegularExpression(pattern.arg(QLatin1String(variant.words), QLatin1String(variant.weakWords))
                                  .replace(u'~', QStringLiteral("[ /-]?")));
}

/// `remedy` says how to get rid of the evidence.
[[noreturn]] void refuse(int line, std::string_view evidence, const Variant& variant, std::string_view remedy) {
    throw InputError(line,
                     fmt::format("because of {}, this puzzle seems to have {}. Quarbor solves only plain Sudokus, "
                                 "so write it as a MiniZinc or JSON model. If it is a plain Sudoku after all, {}",
                                 evidence, variant.rules, remedy));
}

/// Throws InputError if the text names a variant. `line` is 0 if the text is the file's name.
void refuseNamedVariant(std::string_view text, int line) {
    static const std::vector<QRegularExpression> patterns = [] {
        std::vector<QRegularExpression> all;
        std::ranges::transform(variants, std::back_inserter(all), patternOf);
        return all;
    }();
    static const QRegularExpression symmetry(QStringLiteral(R"((?i)symmetr\w*\W+(anti.?)?diagonal)"));
    const QString words = QString::fromUtf8(text).replace(u'_', u' ').remove(symmetry).simplified();
    for (std::size_t i = 0; i < variants.size(); ++i) {
        const QRegularExpressionMatch match = patterns[i].match(words);
        if (!match.hasMatch())
            continue;
        const std::string quoted = inQuotes(match.captured().toStdString());
        if (line == 0)
            refuse(line, quoted + " in the file's name", variants[i], "rename the file");
        refuse(line, "the text " + quoted, variants[i], "remove that text");
    }
}

/// Whether the square has `side` symbols that each fill one connected region of `side` cells.
bool isRegionMap(std::string_view square, int side) {
    if (!std::ranges::all_of(square, [&](char symbol) { return std::ranges::count(square, symbol) == side; }))
        return false;
    std::vector<int> region(square.size());
    std::iota(region.begin(), region.end(), 0);
    std::set<int> directions;
    for (int cell = 0; cell < countOf(square); ++cell) {
        for (const int step : {1, side}) {
            if (cell >= step && (step == side || cell % side > 0) && square[cell] == square[cell - step]) {
                std::ranges::replace(region, int{region[cell]}, int{region[cell - step]});
                directions.insert(step);
            }
        }
    }
    return directions.size() == 2 && countOf(std::set(region.begin(), region.end())) == side;
}

/// Throws InputError if the text holds the map of a jigsaw's regions. The map may follow the puzzle in any layout, or
/// stand to the right of it.
void refuseRegionMap(std::string_view text, int side) {
    // Entry 0 collects every letter and digit. Entry 1 collects only the last `side` of each line, where a map to the
    // right of the puzzle would be. `lines` has the line number of each symbol.
    std::array<std::string, 2> symbols;
    std::array<std::vector<int>, 2> lines;
    forEachLine(text, [&](int number, std::string_view line) {
        std::string all;
        std::ranges::copy_if(line, std::back_inserter(all), [](char c) { return isDigit(c) || isLetter(c); });
        symbols[0] += all;
        symbols[1] += countOf(all) >= side ? all.substr(all.size() - side) : "";
        for (const int way : {0, 1})
            lines[way].resize(symbols[way].size(), number);
    });
    const std::size_t cells = static_cast<std::size_t>(side) * side;
    for (const int way : {0, 1})
        for (std::size_t start = 0; start + cells <= symbols[way].size(); start += way == 0 ? 1 : side)
            if (isRegionMap(std::string_view(symbols[way]).substr(start, cells), side))
                refuse(lines[way][start], "the map of regions that starts here", jigsaw, "remove the map");
}

/// Throws InputError if the text lists cages or inequalities, such as "r1c1 < r1c2", without naming the variant.
void refuseListedRules(std::string_view text) {
    static const QRegularExpression cages(QStringLiteral(
        R"((?im)^\W*\d{1,2}([ :=,;(\[]+(r\dc\d|[a-i]\d)\b\+?){2,}\W*$|^\W*((r\dc\d|[a-i]\d)[ +,;:=]+){2,}\d{1,2}\W*$)"
        R"(|(\b[a-z] ?[=:] ?\d{1,2}[\s,;]+){6})"));
    static const QRegularExpression inequality(
        QStringLiteral(R"((?im)^[\d .|<>]*[\d.] ?[<>] ?[\d.]([ <>|][\d .|<>]*)?$|^r\dc\d ?[<>] ?r\dc\d)"));
    const QString all = QString::fromLatin1(text);
    for (const auto& [pattern, variant] : {std::pair(&cages, killer), {&inequality, inequalities}})
        if (const QRegularExpressionMatch match = pattern->match(all); match.hasMatch())
            refuse(1 + static_cast<int>(all.first(match.capturedStart()).count(u'\n')),
                   "the text " + inQuotes(match.captured().simplified().toStdString()), variant,
                   "remove all such lines");
}

} // namespace

bool isSudokuXTitle(std::string_view title) {
    return upperCase(trimmed(title, " \t\"'[]()*=:").substr(0, 2)) == "X";
}

void refuseSudokuXTitle(int line) {
    refuse(line, "the title \"X\"", diagonals, "remove that title");
}

void refuseVariants(std::string_view text, std::string_view fileName) {
    // A large collection repeats the same few words on every line, so each distinct set of words is checked only once.
    std::unordered_set<std::string> seen{""};
    forEachLine(text, [&](int number, std::string_view line) {
        std::string letters;
        std::ranges::copy_if(line, std::back_inserter(letters), isLetter);
        if (letters.find_first_not_of("xX") != std::string::npos && seen.insert(letters).second)
            refuseNamedVariant(line, number);
    });
    refuseNamedVariant(fileName.substr(0, fileName.rfind('.')), 0);
    // If a file holds maps or cages, its first puzzles have them too.
    const std::string_view head = text.substr(0, 8000);
    for (const int side : {9, 4, 5, 6, 7, 8, 10, 12, 16})
        refuseRegionMap(head, side);
    refuseListedRules(head);
}

} // namespace quarbor::sudoku
