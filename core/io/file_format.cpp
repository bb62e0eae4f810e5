#include "io/file_format.h"

#include "io/benchmarks/benchmark_formats.h"
#include "io/json/json_model.h"
#include "io/minizinc/zinc_formats.h"
#include "io/profiler/profiler_stream.h"
#include "io/sudoku/sudoku_format.h"

#include <QFileInfo>
#include <fmt/format.h>

namespace quarbor {
namespace {

FileFormat recordingFormat() {
    return {.name = "other solvers' search trees",
            .endings = {streamEnding},
            .describe = [](const Model& model) -> std::string {
                return isOfFamily<RecordedTree>(model) ? "another solver's search tree" : "";
            },
            .canWrite = isOfFamily<RecordedTree>,
            .write = [](const Model& model) { return encodeStream(*recordingOf(model)); }};
}

} // namespace

std::span<const FileFormat> fileFormats() {
    // If several formats find fault with a file, the user hears of the first. So the strictest come first.
    static const std::vector<FileFormat> formats{miniZincFormat(), flatZincFormat(), jsonFormat(),     tsplibFormat(),
                                                 dimacsFormat(),   nsplibFormat(),   jobShopFormat(),  sudokuFormat(),
                                                 qaplibFormat(),   projectFormat(),  recordingFormat()};
    return formats;
}

std::string filePatterns() {
    std::set<std::string_view> endings;
    for (const FileFormat& format : fileFormats()) {
        endings.insert(format.endings.begin(), format.endings.end());
        endings.insert(format.dataEndings.begin(), format.dataEndings.end());
    }
    return fmt::format("*.{}", fmt::join(endings, " *."));
}

std::string readAs(const Model& model) {
    for (const FileFormat& format : fileFormats())
        if (std::string phrase = format.describe(model); !phrase.empty())
            return phrase;
    return "a model";
}

std::string endingOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

} // namespace quarbor
