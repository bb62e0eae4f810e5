#include "io/file_format.h"

#include "io/input_error.h"
#include "io/text.h"

#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor {
namespace {

using namespace std::string_view_literals;

/// Keywords are near one end or the other, however large the file is.
QString endsOf(std::string_view text) {
    constexpr std::size_t length = 8000;
    if (text.size() <= 2 * length)
        return QString::fromUtf8(text);
    return QString::fromUtf8(text.substr(0, length)) + QString::fromUtf8(text.substr(text.size() - length));
}

bool showsPattern(const QString& text, const char* pattern) {
    return text.contains(QRegularExpression(QString::fromLatin1(pattern), QRegularExpression::MultilineOption));
}

[[noreturn]] void refuseFormat(std::string_view format, std::string_view advice = {}) {
    throw InputError(fmt::format(
        "this is {}, which Quarbor does not read; {}", format,
        advice.empty() ? "it reads Sudokus as text, its own JSON, MiniZinc, FlatZinc, NSPLib, QAPLIB and TSPLIB"
                       : advice));
}

} // namespace

FileFormat formatOf(std::string_view text, std::string_view ending) {
    const QString ends = endsOf(text);
    if (showsPattern(ends, R"(\A(\s|//.*+|/\*[\s\S]*?\*/)*+\{\s*(["/}]|[^\x00-\x7f]))"))
        return FileFormat::Json;
    if (ending == "mzn")
        return FileFormat::MiniZinc;
    if (ending == "fzn")
        return FileFormat::FlatZinc;
    if (showsPattern(ends, R"((?i)^\s*(EDGE_WEIGHT_TYPE|NODE_COORD_SECTION|EDGE_WEIGHT_SECTION)\b)"))
        return FileFormat::Tsplib;
    if (showsPattern(ends, R"((^|;)\s*(solve\s+(satisfy\s*(;|$)|(min|max)imize\s.*;)|solve\s*::|include\s+".*mzn"\s*;|)"
                           R"((array\s*\[.*\]\s*of\s+)?var\s[^:;\n]+:\s*\w+.*;))")) {
        // Models have operators and includes, where FlatZinc has only calls.
        const bool isFlat = showsPattern(ends, R"(::\s*(output_var|output_array|var_is_introduced))") ||
                            (showsPattern(ends, R"(constraint\s+(int|bool|set|array|fzn)_\w+\()") &&
                             !showsPattern(ends, R"(^\s*(include|output)\b|constraint\s++(?!\w+_\w+\())"));
        return isFlat ? FileFormat::FlatZinc : FileFormat::MiniZinc;
    }
    if (ending == "json" || showsPattern(ends, R"(\A\s*\{)"))
        return FileFormat::Json;
    if (ending == "tsp" || ending == "atsp")
        return FileFormat::Tsplib;
    if (ending == "dat" || ending == "qap")
        return FileFormat::Qaplib;
    return ending == "nsp" ? FileFormat::Nsplib : FileFormat::Sudoku;
}

void refuseBinaryFormats(std::string_view bytes) {
    const auto startsWith = [&](std::initializer_list<std::string_view> marks) {
        return std::ranges::any_of(marks, [&](std::string_view mark) { return bytes.starts_with(mark); });
    };
    constexpr std::string_view saveAsText = "save it as CSV or plain text";
    if (startsWith({"PK\x03\x04"}) && (contains(bytes, "xl/workbook") || contains(bytes, "opendocument.spreadsheet")))
        refuseFormat("a spreadsheet (xlsx or ods)", saveAsText);
    if (startsWith({"\xd0\xcf\x11\xe0", "{\\rtf"}) ||
        (startsWith({"PK\x03\x04"}) && (contains(bytes, "word/document") || contains(bytes, "opendocument."))))
        refuseFormat("an office document (Word, Excel or RTF)", saveAsText);
    if (startsWith({"PK\x03\x04", "PK\x05\x06"}))
        refuseFormat("a zip archive", "unpack it first");
    if (startsWith({"\x1f\x8b"}))
        refuseFormat("a gzip archive", "unpack it first");
    if (startsWith({"BZh9", "\xfd\x37zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "Rar!\x1a", "\x5d\0\0"sv}) ||
        (bytes.size() > 263 && bytes.substr(257, 5) == "ustar"))
        refuseFormat("an archive", "unpack it first");
    if (startsWith({"%PDF-"}))
        refuseFormat("a PDF document", "copy the puzzle's text, or type it in");
    if (startsWith({"\x89PNG\r\n", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\0"sv, "MM\0*"sv}) ||
        (bytes.size() > 12 &&
         ((startsWith({"RIFF"}) && bytes.substr(8, 4) == "WEBP") || bytes.substr(4, 7) == "ftyphei" ||
          (startsWith({"BM"}) && bytes.substr(6, 4) == "\0\0\0\0"sv))))
        refuseFormat("an image (PNG, JPEG or the like)", "type the puzzle in");
}

void refuseOtherFormats(std::string_view text) {
    static constexpr std::array<std::pair<const char*, std::string_view>, 9> formats{{
        {R"(\A\s*<[\s\S]*(?i)(format="XCSP|<presentation\b))", "XCSP, an XML format"},
        {R"(\A\s*<[\s\S]*(?i)<(instance|SchedulingPeriod)\b)", "a problem in XML"},
        {R"(^SECTION_[A-Z_]+\s*$)", "a rostering benchmark with SECTION_ headings"},
        {R"(^(SCENARIO\s*=|WEEK_DATA\s*$))", "a rostering benchmark of INRC-II"},
        {R"(^p\s+(w?cnf|edges?|col|sp|max|min)\s+\d+\s+\d+)", "a DIMACS file"},
        {R"(^ROWS\s*$\s+[NLGE]\s)", "a linear program in MPS format"},
        {R"((?i)^\s*(min|max)(imi[sz]e|imum)?\b[\s\S]*^\s*(subject to|such that|s\.t\.|st\s*$)|^\s*(min|max):.*;)",
         "a linear program in LP format"},
        {R"(^\* #variable=)", "a pseudo-Boolean problem in OPB format"},
        {R"(^\((set-logic|declare-fun|declare-const)\s)", "an SMT-LIB file"},
    }};
    const QString ends = endsOf(text);
    for (const auto& [pattern, name] : formats)
        if (showsPattern(ends, pattern))
            refuseFormat(name);
}

void refuseMarkup(std::string_view text) {
    const QString ends = endsOf(text);
    if (showsPattern(ends, R"((?i)\A\s*<(!doctype html|html))"))
        refuseFormat("a web page in HTML", "copy the puzzle from it, and paste that");
    if (showsPattern(ends, R"(\A\s*<(\?xml|!--|[A-Za-z][\s\S]*(</|/>)))"))
        refuseFormat("XML");
}

} // namespace quarbor
