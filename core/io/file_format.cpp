#include "io/file_format.h"

#include "io/flatzinc/flatzinc_reader.h"
#include "io/json/json_field.h"
#include "io/minizinc/minizinc.h"
#include "io/model_writer.h"
#include "io/other_formats.h"
#include "io/profiler/profiler_stream.h"
#include "io/readers.h"
#include "io/sudoku/sudoku_reader.h"
#include "io/text/text.h"
#include "model/builders.h"
#include "model/wording.h"

#include <QFileInfo>
#include <fmt/format.h>

namespace quarbor {
namespace {

template <class... Families>
bool isOfFamily(const Model& model) {
    return (std::holds_alternative<Families>(model.family) || ...);
}

bool hasZincKeywords(std::string_view text) {
    return showsPattern(text,
                        R"((^|;)\s*(solve\s+(satisfy\s*(;|$)|(min|max)imize\s.*;)|solve\s*::|include\s+".*mzn"\s*;|)"
                        R"((array\s*\[.*\]\s*of\s+)?var\s[^:;\n]+:\s*\w+.*;))");
}

/// Models have operators and includes, where FlatZinc has only calls.
bool looksFlat(std::string_view text) {
    return showsPattern(text, R"(::\s*(output_var|output_array|var_is_introduced))") ||
           (showsPattern(text, R"(constraint\s+(int|bool|set|array|fzn)_\w+\()") &&
            !showsPattern(text, R"(^\s*(include|output)\b|constraint\s++(?!\w+_\w+\())"));
}

FileContents readNsplibFiles(const FormatInput& input) {
    Roster roster = readNsplib(input.text(), input.isNamed || input.sources.size() > 1);
    if (input.sources.size() > 2)
        throw InputError("a roster takes only one .gen file").inFile(input.sources[2].path);
    try {
        if (input.sources.size() > 1)
            addNsplibRules(input.sources[1].text, roster);
    } catch (const InputError& error) {
        throw error.inFile(input.sources[1].path);
    }
    Model model = buildModel(roster);
    model.name.clear();
    return model;
}

bool cameFromJson(const Model& model) {
    return !model.sources || startsAsJsonObject(model.sources->front().text);
}

std::string describeRoster(const Model& model) {
    const auto* roster = std::get_if<Roster>(&model.family);
    return roster == nullptr ? ""
                             : fmt::format("a roster for {} over {}", countText(countOf(roster->nurses), "nurse"),
                                           countText(countOf(roster->days), "day"));
}

std::string describeJsonModel(const Model& model) {
    if (const auto* tournament = std::get_if<Tournament>(&model.family))
        return "a tournament of " + countText(countOf(tournament->teams), "team");
    if (const auto* tree = std::get_if<BareTree>(&model.family))
        return "a search tree with " + countText(countOf(tree->parents), "node");
    if (isOfFamily<std::monostate>(model) && cameFromJson(model))
        return fmt::format("a constraint model with {} and {}", countText(countOf(model.variables), "variable"),
                           countText(countOf(model.constraints), "constraint"));
    return describeRoster(model);
}

/// It has a disjunctive for each machine, and each job has one constraint on the makespan.
std::string describeJobShop(const Model& model) {
    if (!isOfFamily<std::monostate>(model) || !model.objective)
        return {};
    int jobs = 0;
    int machines = 0;
    for (const Constraint& constraint : model.constraints) {
        const auto* order = std::get_if<Linear>(&constraint.rule);
        jobs += order != nullptr && order->terms.front().variable == model.objective->variable ? 1 : 0;
        machines += std::holds_alternative<Disjunctive>(constraint.rule) ? 1 : 0;
    }
    return fmt::format("a job shop with {} and {}", countText(jobs, "job"), countText(machines, "machine"));
}

std::string describeZinc(const Model& model, bool wasCompiled) {
    const auto* flat = std::get_if<FlatModel>(&model.family);
    if (flat == nullptr || wasCompiled != (model.sources && *flat->flatZinc != model.sources->front().text))
        return {};
    return wasCompiled ? "a MiniZinc model" : "a FlatZinc model";
}

FileFormat sudokuFormat() {
    return {
        .name = "Sudokus",
        .endings = {"txt", "sdk", "sdm", "sdx", "ss", "csv", "tsv"},
        .read = [](const FormatInput& input) -> FileContents {
            return readSudokus(input.text(),
                               QFileInfo(QString::fromStdString(input.sources.front().path)).fileName().toStdString());
        },
        .describe =
            [](const Model& model) {
                const auto* sudoku = std::get_if<Sudoku>(&model.family);
                const int side = sudoku == nullptr ? 0 : sudoku->side();
                return side == 0 ? "" : fmt::format("{0} {1} × {1} Sudoku", side == 8 || side == 18 ? "an" : "a", side);
            },
        .canWrite = isOfFamily<Sudoku>,
        .write = writeSudoku};
}

FileFormat jsonFormat() {
    return {.name = "its own JSON models",
            .endings = {"json"},
            .recognises = [](std::string_view text, bool) { return hasJsonModelKeys(text); },
            .read = [](const FormatInput& input) -> FileContents { return readJsonModel(input.text()); },
            .describe = describeJsonModel,
            .canWrite = isOfFamily<Roster, Tournament, BareTree>,
            .write = writeJsonModel};
}

FileFormat miniZincFormat() {
    return {.name = "MiniZinc",
            .endings = {"mzn"},
            .dataEndings = {"dzn", "json", "mzn"},
            .recognises =
                [](std::string_view text, bool isNamed) {
                    return !startsAsJsonObject(text) && (isNamed || (hasZincKeywords(text) && !looksFlat(text)));
                },
            .read = [](const FormatInput& input) -> FileContents { return compileMiniZinc(input.sources); },
            .describe = [](const Model& model) { return describeZinc(model, true); }};
}

FileFormat flatZincFormat() {
    return {.name = "FlatZinc",
            .endings = {"fzn"},
            .recognises =
                [](std::string_view text, bool isNamed) {
                    return !startsAsJsonObject(text) && (isNamed || (hasZincKeywords(text) && looksFlat(text)));
                },
            .read = [](const FormatInput& input) -> FileContents { return readFlatZinc(input.text(), {}); },
            .describe = [](const Model& model) { return describeZinc(model, false); }};
}

FileFormat tsplibFormat() {
    return {
        .name = "TSPLIB tours",
        .endings = {"tsp", "atsp"},
        .recognises =
            [](std::string_view text, bool isNamed) {
                return showsPattern(text, R"((?i)^\s*(EDGE_WEIGHT_TYPE|NODE_COORD_SECTION|EDGE_WEIGHT_SECTION)\b)") ||
                       (isNamed && contains(text, "DIMENSION"));
            },
        .read = [](const FormatInput& input) -> FileContents { return readTsplib(input.text()); },
        .describe =
            [](const Model& model) {
                const auto* tour = std::get_if<TravellingSalesman>(&model.family);
                return tour == nullptr
                           ? ""
                           : "a travelling salesman's tour of " + countText(tour->distance->size(), "city", "cities");
            }};
}

FileFormat jobShopFormat() {
    return {.name = "job shops",
            .endings = {"jsp", "jss"},
            .read = [](const FormatInput& input) -> FileContents { return readJobShop(input.text(), input.isNamed); },
            .describe = describeJobShop};
}

FileFormat qaplibFormat() {
    return {.name = "QAPLIB assignments",
            .endings = {"qap", "dat"},
            .read = [](const FormatInput& input) -> FileContents { return readQaplib(input.text(), input.isNamed); },
            .describe =
                [](const Model& model) {
                    const auto* problem = std::get_if<QuadraticAssignment>(&model.family);
                    return problem == nullptr ? ""
                                              : "a quadratic assignment of " +
                                                    countText(problem->flow->size(), "facility", "facilities");
                }};
}

FileFormat nsplibFormat() {
    return {.name = "NSPLib rosters",
            .endings = {"nsp"},
            .dataEndings = {"gen"},
            .read = readNsplibFiles,
            .describe = describeRoster};
}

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
    static const std::vector<FileFormat> formats{miniZincFormat(), flatZincFormat(), jsonFormat(),
                                                 tsplibFormat(),   nsplibFormat(),   jobShopFormat(),
                                                 sudokuFormat(),   qaplibFormat(),   recordingFormat()};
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
