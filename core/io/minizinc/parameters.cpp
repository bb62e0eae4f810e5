#include "io/minizinc/parameters.h"

#include "authored/wording.h"
#include "io/flatzinc/source_items.h"
#include "io/text/text.h"

#include <QFileInfo>
#include <fmt/core.h>

namespace quarbor {
namespace {

bool isTyped(const SourceFile& source) {
    return source.role == SourceFile::Role::Typed;
}

/// The sources with the typed one left empty, so that the others keep their numbers.
std::vector<SourceFile> withoutTypedText(std::vector<SourceFile> sources) {
    for (SourceFile& source : sources)
        if (isTyped(source))
            source.text.clear();
    return sources;
}

bool isAssignment(zinc::Tokens item) {
    return item.size() > 2 && item[1].is("=");
}

std::string writtenTextOf(const zinc::Item& item, const std::vector<zinc::Token>& tokensOfFile) {
    const auto first = std::ranges::lower_bound(tokensOfFile, item.span.first, {}, &zinc::Token::place);
    return zinc::textOf({first, std::ranges::upper_bound(tokensOfFile, item.span.last, {}, &zinc::Token::place)});
}

std::vector<OpenParameter> parametersWithoutValue(const std::vector<SourceFile>& sources) {
    using enum zinc::Item::Kind;
    const minizinc::SourceItems items(sources);
    const zinc::Program& program = *items.program();
    std::map<int, std::vector<zinc::Token>> tokensOfFile;
    std::vector<OpenParameter> open;
    for (const zinc::Item& item : program.items()) {
        const std::string& name = item.declared.name;
        const bool isVariable = items.declarationOf(name) != none;
        if ((item.kind != Declaration && item.kind != Enum) || isVariable || program.definitionOf(name) != nullptr)
            continue;
        const SourceFile& file = sources[item.source];
        if (!tokensOfFile.contains(item.source))
            tokensOfFile[item.source] = zinc::tokensOf(file.text);
        const zinc::Type type = program.resolved(item.declared.type);
        open.push_back({.name = name,
                        .declaration = writtenTextOf(item, tokensOfFile[item.source]),
                        .isOptional = type.isOptional && type.indexSets.empty(),
                        .path = file.path,
                        .line = item.span.first.first});
    }
    return open;
}

} // namespace

std::vector<OpenParameter> openParametersOf(const std::vector<SourceFile>& sources) {
    std::vector<OpenParameter> open = parametersWithoutValue(withoutTypedText(sources));
    const std::string data = typedInputOf(sources).data;
    const std::vector<zinc::Token> tokens = zinc::tokensOf(data);
    for (const zinc::Tokens item : splitAt(tokens, ";")) {
        if (!isAssignment(item))
            continue;
        auto parameter = std::ranges::find(open, item.front().unquoted(), &OpenParameter::name);
        if (parameter == open.end())
            parameter = open.insert(parameter, {item.front().unquoted()});
        parameter->value = zinc::textOf(item.subspan(2));
    }
    return open;
}

InputError missingParametersError(const std::vector<OpenParameter>& missing) {
    std::vector<std::string> names;
    std::ranges::transform(missing, std::back_inserter(names), &OpenParameter::name);
    const std::string cause = names.size() == 1 ? fmt::format("the parameter {} has no value", names.front())
                                                : fmt::format("the parameters {} have no values", listText(names));
    return InputError(missing.front().line, cause).inFile(missing.front().path);
}

void TypedInput::addData(std::string_view assignments) {
    const std::string_view text = trimmed(assignments, " \t\n");
    const std::vector<zinc::Token> tokens = zinc::tokensOf(text);
    if (tokens.empty())
        return;
    // The semicolon goes before any comment at the end.
    const std::size_t end = tokens.back().text.data() + tokens.back().text.size() - text.data();
    data.append(text.substr(0, end)).append(tokens.back().is(";") ? "" : ";").append(text.substr(end)).append("\n");
}

void TypedInput::addIncludeFolder(const std::string& path) {
    const QFileInfo folder(QString::fromStdString(path));
    if (!folder.isDir())
        throw InputError("there is no such folder to look for included files in").inFile(path);
    includeFolders.push_back(folder.absoluteFilePath().toStdString());
}

TypedInput typedInputOf(const std::vector<SourceFile>& sources) {
    const auto typed = std::ranges::find_if(sources, isTyped);
    return {typed == sources.end() ? "" : typed->text,
            sources.empty() ? std::vector<std::string>() : sources.front().includeFolders};
}

void setTypedInput(std::vector<SourceFile>& sources, const TypedInput& input) {
    std::erase_if(sources, isTyped);
    sources.front().includeFolders = input.includeFolders;
    if (!input.data.empty())
        sources.push_back({.path = "typed parameters", .text = input.data, .role = SourceFile::Role::Typed});
}

void dropTypedValuesThatFilesGive(std::vector<SourceFile>& sources) {
    const TypedInput before = typedInputOf(sources);
    if (before.data.empty())
        return;
    const std::vector<SourceFile> files = withoutTypedText(sources);
    const minizinc::SourceItems items(files);
    TypedInput kept{.includeFolders = before.includeFolders};
    const std::vector<zinc::Token> tokens = zinc::tokensOf(before.data);
    bool hasDropped = false;
    for (const zinc::Tokens item : splitAt(tokens, ";")) {
        if (isAssignment(item) && items.program()->definitionOf(item.front().unquoted()) != nullptr)
            hasDropped = true;
        else
            kept.addData(zinc::textOf(item));
    }
    if (hasDropped)
        setTypedInput(sources, kept);
}

} // namespace quarbor
