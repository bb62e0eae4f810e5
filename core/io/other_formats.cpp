#include "io/other_formats.h"

#include "io/file_format.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <QRegularExpression>
#include <fmt/format.h>

namespace quarbor {
namespace {

using namespace std::string_view_literals;

struct OtherFormat {
    std::string_view kind;
    const char* pattern;
    std::string_view ending = {};
};

constexpr std::array<OtherFormat, 13> otherProblems{{
    {"XCSP, an XML format", R"(\A\s*<[\s\S]*(?i)(format="XCSP|<presentation\b))"},
    {"a problem in XML", R"(\A\s*<[\s\S]*(?i)<(instance|SchedulingPeriod)\b)"},
    {"FlatZinc in JSON", R"(\A\s*\{[\s\S]*"solve"\s*:\s*\{)"},
    {"a rostering benchmark with SECTION_ headings", R"(^SECTION_[A-Z_]+\s*$)"},
    {"a rostering benchmark of INRC-II", R"(^(SCENARIO\s*=|WEEK_DATA\s*$))"},
    {"a DIMACS file of clauses, paths or flows", R"(^p\s+(w?cnf|sp|max|min)\s+\d+\s+\d+)"},
    {"a linear program in MPS format", R"(^ROWS\s*$\s+[NLGE]\s)"},
    {"a linear program in LP format",
     R"((?i)^\s*(min|max)(imi[sz]e|imum)?\b[\s\S]*^\s*(subject to|such that|s\.t\.|st\s*$)|^\s*(min|max):.*;)"},
    {"a pseudo-Boolean problem in OPB format", R"(^\* #variable=)"},
    {"an SMT-LIB file", R"(^\((set-logic|declare-fun|declare-const)\s)"},
    {"a scheduling problem in Taillard's format",
     R"((?i)^\s*(nb|number) of jobs, *(nb|number) of machines, *(time|initial) seed)"},
    {"a flow shop, an open shop or a flexible job shop",
     R"((?i)\A(?![\s\S]*^\W*job.?shop)[\s\S]*\b(flow|open|flexible.job).?shop\b)"},
    {"a matrix in Matrix Market format", R"(\A%%MatrixMarket)"},
}};

/// A Sudoku may stand in any of these, so they are named only once none has been found.
constexpr std::array<OtherFormat, 9> otherFiles{{
    {"a Jupyter notebook", R"("nbformat"\s*:)", "ipynb"},
    {"a Python program", R"(^(from [\w.]+ import |import [\w.]+( as \w+)?$|def \w+\(.*:$|#!.*python))", "py"},
    {"a C or C++ program", R"(^#include\s*[<"])", "cpp"},
    {"a Java program", R"(^(import java\.|public class ))", "java"},
    {"a CP-SAT model of OR-Tools", R"(^variables \{$)", "pbtxt"},
    {"an Essence model", R"((?i)^language (essence|ESSENCE'))", "essence"},
    {"a solution of a QAPLIB problem", nullptr, "sln"},
    {"a web page in HTML", R"((?i)\A\s*<(!doctype html|html))"},
    {"XML", R"(\A\s*<(\?xml|!--|[A-Za-z][\s\S]*(</|/>)))"},
}};

} // namespace

void refuseAsNoModel(std::string_view kind, std::string_view advice) {
    std::vector<std::string> formats;
    for (const FileFormat& format : fileFormats())
        formats.push_back(fmt::format("{} (.{})", format.name, format.endings.front()));
    if (kind.empty())
        throw InputError(fmt::format("the content was not recognised as a model, and a file's ending alone does not "
                                     "make it one. Quarbor reads {}",
                                     fmt::join(formats, ", ")));
    throw InputError(
        fmt::format("this is {}, which is not a model that Quarbor reads; {}", kind,
                    advice.empty() ? fmt::format("it reads {}", fmt::join(formats, ", ")) : std::string(advice)));
}

void refuseBinaryFormats(std::string_view bytes) {
    const auto startsWith = [&](std::initializer_list<std::string_view> marks) {
        return std::ranges::any_of(marks, [&](std::string_view mark) { return bytes.starts_with(mark); });
    };
    constexpr std::string_view saveAsText = "save it as CSV or plain text";
    if (startsWith({"PK\x03\x04"}) && (contains(bytes, "xl/workbook") || contains(bytes, "opendocument.spreadsheet")))
        refuseAsNoModel("a spreadsheet (xlsx or ods)", saveAsText);
    if (startsWith({"\xd0\xcf\x11\xe0", "{\\rtf"}) ||
        (startsWith({"PK\x03\x04"}) && (contains(bytes, "word/document") || contains(bytes, "opendocument."))))
        refuseAsNoModel("an office document (Word, Excel or RTF)", saveAsText);
    if (startsWith({"PK\x03\x04", "PK\x05\x06"}))
        refuseAsNoModel("a zip archive", "unpack it first");
    if (startsWith({"\x1f\x8b"}))
        refuseAsNoModel("a gzip archive", "unpack it first");
    if (startsWith({"BZh9", "\xfd\x37zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "Rar!\x1a", "\x5d\0\0"sv}) ||
        (bytes.size() > 263 && bytes.substr(257, 5) == "ustar"))
        refuseAsNoModel("an archive", "unpack it first");
    if (startsWith({"%PDF-"}))
        refuseAsNoModel("a PDF document", "copy the puzzle's text, or type it in");
    if (startsWith({"\x89PNG\r\n", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\0"sv, "MM\0*"sv}) ||
        (bytes.size() > 12 &&
         ((startsWith({"RIFF"}) && bytes.substr(8, 4) == "WEBP") || bytes.substr(4, 7) == "ftyphei" ||
          (startsWith({"BM"}) && bytes.substr(6, 4) == "\0\0\0\0"sv))))
        refuseAsNoModel("an image (PNG, JPEG or the like)", "type the puzzle in");
}

void refuseOtherProblems(std::string_view text) {
    if (matchesNearEnds(text, R"(\A\s*\{[\s\S]*"projectFiles"\s*:)"))
        throw InputError("this is a MiniZinc project, which must be opened from a file whose name ends in .mzp");
    for (const OtherFormat& format : otherProblems)
        if (matchesNearEnds(text, format.pattern))
            refuseAsNoModel(format.kind);
}

std::string_view kindOfOtherFile(std::string_view text, std::string_view ending) {
    for (const OtherFormat& format : otherFiles)
        if ((!ending.empty() && ending == format.ending) ||
            (format.pattern != nullptr && matchesNearEnds(text, format.pattern)))
            return format.kind;
    return {};
}

bool matchesNearEnds(std::string_view text, const char* pattern) {
    constexpr std::size_t length = 8000;
    const QString ends = text.size() <= 2 * length ? QString::fromUtf8(text)
                                                   : QString::fromUtf8(text.substr(0, length)) +
                                                         QString::fromUtf8(text.substr(text.size() - length));
    return ends.contains(QRegularExpression(QString::fromLatin1(pattern), QRegularExpression::MultilineOption));
}

} // namespace quarbor
