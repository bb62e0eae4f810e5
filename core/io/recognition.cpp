#include "io/file_format.h"
#include "io/input_error.h"
#include "io/json/json_field.h"
#include "io/other_formats.h"
#include "io/sudoku/boxes.h"
#include "io/text/text.h"
#include "model/builders.h"

#include <fmt/core.h>

// Chooses the format of a file. Endings are often wrong, so its content counts first.
namespace quarbor {
namespace {

bool isAmong(const std::vector<std::string_view>& endings, const SourceFile& source) {
    return std::ranges::find(endings, endingOf(source.path)) != endings.end();
}

/// The format whose data files have this ending, if no model has it too.
const FileFormat* formatThatTakesAsData(const SourceFile& source) {
    const std::span<const FileFormat> formats = fileFormats();
    if (std::ranges::any_of(formats, [&](const FileFormat& format) { return isAmong(format.endings, source); }))
        return nullptr;
    const auto found =
        std::ranges::find_if(formats, [&](const FileFormat& format) { return isAmong(format.dataEndings, source); });
    return found == formats.end() ? nullptr : &*found;
}

bool mayBeModel(const SourceFile& source) {
    return source.includedAs.empty() && formatThatTakesAsData(source) == nullptr && !startsAsJsonObject(source.text);
}

/// The format that keywords show, or that the data files belong to. The one that the ending names is asked first.
const FileFormat* evidentFormat(const std::vector<SourceFile>& sources) {
    for (const bool isNamed : {true, false})
        for (const FileFormat& format : fileFormats())
            if (format.recognises != nullptr && isAmong(format.endings, sources.front()) == isNamed &&
                format.recognises(sources.front().text, isNamed))
                return &format;
    return sources.size() > 1 ? formatThatTakesAsData(sources[1]) : nullptr;
}

void refuseStrayData(const std::vector<SourceFile>& sources, const FileFormat* format) {
    if (const FileFormat* owner = formatThatTakesAsData(sources.front()))
        throw InputError(fmt::format("this is data for a .{} file; open the two together", owner->endings.front()));
    for (std::size_t i = 1; i < sources.size() && sources[i].includedAs.empty(); ++i)
        if (format == nullptr || !isAmong(format->dataEndings, sources[i]))
            throw InputError("give one file at a time, or a .mzn with its data, or a .nsp with its .gen")
                .inFile(sources[i].path);
}

/// Files of every format have these four endings, so they decide nothing.
bool hasTellingEnding(const SourceFile& source) {
    return !isAmong({"txt", "csv", "tsv", "dat"}, source);
}

struct Fit {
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

FileContents chooseAmong(std::vector<Fit> fits, const SourceFile& source) {
    // A matrix of small numbers has the shape of a Sudoku, but its clues clash.
    if (fits.size() > 1)
        std::erase_if(fits, std::mem_fn(&Fit::isClashingSudoku));
    for (Fit& fit : fits)
        if (fits.size() == 1 || (hasTellingEnding(source) && isAmong(fit.format->endings, source)))
            return std::move(fit.contents);
    const auto endingFor = [](const Fit& fit) {
        return fit.format->endings[fit.format->endings.front() == "txt" ? 1 : 0];
    };
    throw InputError(fmt::format(
        "these numbers could be {} or {}. Give the file the ending .{} for the first, or .{} for the second",
        fits[0].phrase(), fits[1].phrase(), endingFor(fits[0]), endingFor(fits[1])));
}

/// Sudokus and bare numbers have no keywords, so each of those formats is tried.
FileContents readByTrial(const std::vector<SourceFile>& sources) {
    const SourceFile& source = sources.front();
    refuseOtherProblems(source.text);
    std::vector<Fit> fits;
    std::optional<InputError> fault;
    for (const FileFormat& format : fileFormats()) {
        const bool isNamed = isAmong(format.endings, source);
        try {
            if (format.recognises == nullptr && format.read != nullptr)
                fits.push_back({&format, format.read({sources, isNamed})});
        } catch (const NotThisFormat&) {
            continue;
        } catch (const InputError& error) {
            if (!fault || (isNamed && hasTellingEnding(source)))
                fault = error;
        }
    }
    if (!fits.empty())
        return chooseAmong(std::move(fits), source);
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
    std::ranges::stable_partition(sources, mayBeModel);
}

FileContents readSources(const std::vector<SourceFile>& sources) {
    if (trimmed(sources.front().text, " \t\n").empty())
        throw InputError("the file is empty");
    const FileFormat* format = evidentFormat(sources);
    refuseStrayData(sources, format);
    return format != nullptr ? format->read({sources, isAmong(format->endings, sources.front())})
                             : readByTrial(sources);
}

} // namespace quarbor
