#include "families/builders.h"
#include "io/file_format.h"
#include "io/input_error.h"
#include "io/json/json_field.h"
#include "io/minizinc/file_kinds.h"
#include "io/minizinc/parameters.h"
#include "io/other_formats.h"
#include "io/sudoku/boxes.h"
#include "io/text/text.h"

#include <fmt/core.h>

// Chooses the format of a file. Endings are often wrong, so its content counts first.
namespace quarbor {
namespace {

bool hasEndingIn(const std::vector<std::string_view>& endings, const SourceFile& source) {
    return std::ranges::find(endings, endingOf(source.path)) != endings.end();
}

/// The format that takes this file as data, as MiniZinc takes a .dzn. Null if a model may also have that ending.
const FileFormat* formatThatTakesAsData(const SourceFile& source) {
    const std::span<const FileFormat> formats = fileFormats();
    if (std::ranges::any_of(formats, [&](const FileFormat& format) { return hasEndingIn(format.endings, source); }))
        return nullptr;
    const auto found = std::ranges::find_if(
        formats, [&](const FileFormat& format) { return hasEndingIn(format.dataEndings, source); });
    return found == formats.end() ? nullptr : &*found;
}

bool mayBeModel(const SourceFile& source) {
    return source.role == SourceFile::Role::Ordinary && source.includedAs.empty() &&
           formatThatTakesAsData(source) == nullptr && !startsAsJsonObject(source.text);
}

/// Finds the format from keywords in the text, or else from the endings of the data files. Formats that own the file's
/// ending are asked first. Null if neither settles it.
const FileFormat* recogniseFormat(const std::vector<SourceFile>& sources) {
    for (const bool hasOwnEnding : {true, false})
        for (const FileFormat& format : fileFormats())
            if (format.recognises != nullptr && hasEndingIn(format.endings, sources.front()) == hasOwnEnding &&
                format.recognises(sources.front().text, hasOwnEnding))
                return &format;
    return sources.size() > 1 ? formatThatTakesAsData(sources[1]) : nullptr;
}

/// Throws InputError for a checker without its model, for a second checker, and for typed input to a model that is not
/// MiniZinc.
void refuseStrayZincInput(const std::vector<SourceFile>& sources, const FileFormat* format) {
    const auto isChecker = [](const SourceFile& source) {
        return source.role == SourceFile::Role::Checker && source.includedAs.empty();
    };
    if (isChecker(sources.front()))
        throw InputError("this is a solution checker; open it together with its model");
    if (std::ranges::count_if(sources, isChecker) > 1)
        throw InputError("a model can have only one solution checker");
    if (!typedInputOf(sources).isEmpty() && (format == nullptr || format->endings.front() != "mzn"))
        throw InputError("-D and -I apply only to a MiniZinc model");
}

/// Throws InputError for a data file without its model, and for a further file that the format does not take.
void refuseStrayData(const std::vector<SourceFile>& sources, const FileFormat* format) {
    if (const FileFormat* owner = formatThatTakesAsData(sources.front()))
        throw InputError(fmt::format("this is data for a .{} file; open the two together", owner->endings.front()));
    for (std::size_t i = 1; i < sources.size() && sources[i].includedAs.empty(); ++i)
        if (sources[i].role != SourceFile::Role::Typed &&
            (format == nullptr || !hasEndingIn(format->dataEndings, sources[i])))
            throw InputError("give one file at a time, or a .mzn with its data, or a .nsp with its .gen")
                .inFile(sources[i].path);
}

/// People give these four endings to files of every format, so they cannot decide between two formats.
bool hasSpecificEnding(const SourceFile& source) {
    return !hasEndingIn({"txt", "csv", "tsv", "dat"}, source);
}

/// A format whose reader accepted the file, and what it read.
struct Candidate {
    const FileFormat* format;
    FileContents contents;

    std::string phrase() const {
        const auto* sudokus = std::get_if<SudokuCollection>(&contents);
        return format->describe(sudokus != nullptr ? buildModel(sudokus->puzzle(0)) : std::get<Model>(contents));
    }
    bool isClashingSudoku() const {
        const auto* sudokus = std::get_if<SudokuCollection>(&contents);
        return sudokus != nullptr && sudoku::hasClash(sudokus->puzzle(0));
    }
};

/// If several readers accepted the file, its ending decides. If it cannot, the file is refused as ambiguous.
FileContents chooseAmong(std::vector<Candidate> candidates, const SourceFile& source) {
    // A matrix of small numbers has the shape of a Sudoku, but its clues clash.
    if (candidates.size() > 1)
        std::erase_if(candidates, std::mem_fn(&Candidate::isClashingSudoku));
    for (Candidate& candidate : candidates)
        if (candidates.size() == 1 || (hasSpecificEnding(source) && hasEndingIn(candidate.format->endings, source)))
            return std::move(candidate.contents);
    const auto endingFor = [](const Candidate& candidate) {
        return candidate.format->endings[candidate.format->endings.front() == "txt" ? 1 : 0];
    };
    throw InputError(fmt::format(
        "these numbers could be {} or {}. Give the file the ending .{} for the first, or .{} for the second",
        candidates[0].phrase(), candidates[1].phrase(), endingFor(candidates[0]), endingFor(candidates[1])));
}

/// Sudokus and bare numbers have no keywords, so the reader of each such format is tried. If none accepts the file, the
/// user is told what kind of file it is or else the fault that a reader found in it.
FileContents readByTrial(const std::vector<SourceFile>& sources) {
    const SourceFile& source = sources.front();
    refuseOtherProblems(source.text);
    std::vector<Candidate> candidates;
    std::optional<InputError> fault;
    for (const FileFormat& format : fileFormats()) {
        const bool hasOwnEnding = hasEndingIn(format.endings, source);
        try {
            if (format.recognises == nullptr && format.read != nullptr)
                candidates.push_back({&format, format.read({sources, hasOwnEnding})});
        } catch (const NotThisFormat&) {
            continue;
        } catch (const InputError& error) {
            if (!fault || (hasOwnEnding && hasSpecificEnding(source)))
                fault = error;
        }
    }
    if (!candidates.empty())
        return chooseAmong(std::move(candidates), source);
    const std::string_view kind = kindOfOtherFile(source.text, endingOf(source.path));
    if (kind.empty() && fault)
        throw InputError(*fault);
    if (kind.empty() && (endingOf(source.path) == "json" || startsAsJsonObject(source.text))) {
        parseJson(source.text);
        refuseAsNoModel("JSON without the key \"kind\"");
    }
    refuseAsNoModel(kind);
}

} // namespace

void moveModelToFront(std::vector<SourceFile>& sources) {
    for (SourceFile& source : sources)
        if (source.includedAs.empty() && zincKindOf(source.path) == ZincFileKind::Checker)
            source.role = SourceFile::Role::Checker;
    std::ranges::stable_partition(sources, mayBeModel);
}

FileContents readSources(const std::vector<SourceFile>& sources) {
    if (trimmed(sources.front().text, " \t\n").empty())
        throw InputError("the file is empty");
    const FileFormat* format = recogniseFormat(sources);
    refuseStrayZincInput(sources, format);
    refuseStrayData(sources, format);
    return format != nullptr ? format->read({sources, hasEndingIn(format->endings, sources.front())})
                             : readByTrial(sources);
}

} // namespace quarbor
