#include "storage/source_draft.h"

#include "io/model_file.h"
#include "io/text/text_encoding.h"

#include <QFileInfo>

#include <ranges>

namespace quarbor {
namespace {

std::vector<std::string> textsOfSources(const std::vector<SourceFile>& sources) {
    std::vector<std::string> texts;
    std::ranges::transform(sources, std::back_inserter(texts), &SourceFile::text);
    return texts;
}

bool isTypedSource(const SourceFile& source) {
    return source.role == SourceFile::Role::Typed;
}

/// A pipe does not count, because it cannot be read a second time.
bool hasOrdinaryFile(const SourceFile& source) {
    return !isTypedSource(source) && QFileInfo(QString::fromStdString(source.path)).isFile();
}

/// Nothing if the file is gone, or cannot be read as text.
std::optional<std::string> textOnDisk(const SourceFile& source) {
    try {
        return hasOrdinaryFile(source) ? std::optional(readTextFile(source.path)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

std::string encodeForFile(const std::string& text, const QString& path) {
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? encodeLike(text, file.readAll()) : text;
}

void SourceDraft::reset(const Model& model, const QStringList& onDisk) {
    const std::vector<SourceFile> read = model.sources ? *model.sources : std::vector<SourceFile>();
    restore({read, textsOfSources(read), onDisk});
}

void SourceDraft::restore(Content content) {
    content_ = std::move(content);
    emit replaced();
}

QStringList SourceDraft::allFiles() const {
    if (onDisk().isEmpty() || sources().empty())
        return onDisk();
    QStringList paths;
    for (const SourceFile& source : sources())
        if (!isTypedSource(source))
            paths << QString::fromStdString(source.path);
    return paths;
}

int SourceDraft::sourceAt(const QString& path) const {
    for (int source = 0; source < countOf(sources()) && !onDisk().isEmpty(); ++source)
        if (!isTypedSource(sources()[source]) && isSameFile(sources()[source].path, path.toStdString()))
            return source;
    return none;
}

void SourceDraft::edit(int source, const QString& text) {
    content_.sources[source].text = text.toStdString();
    emit edited();
}

bool SourceDraft::isEdited() const {
    return !std::ranges::equal(sources(), content_.savedTexts, {}, &SourceFile::text);
}

bool SourceDraft::isLoadedIn(const Model& model) const {
    return model.sources && std::ranges::equal(*model.sources, sources(), {}, &SourceFile::text, &SourceFile::text);
}

void SourceDraft::followIncludes(const Model& model) {
    if (!model.sources || std::ranges::equal(*model.sources, sources(), {}, &SourceFile::path, &SourceFile::path))
        return;
    std::vector<SourceFile> followed = *model.sources;
    for (SourceFile& source : followed)
        if (const auto old = std::ranges::find(sources(), source.path, &SourceFile::path); old != sources().end())
            source.text = old->text;
    adopt(std::move(followed));
}

void SourceDraft::adopt(std::vector<SourceFile> sources) {
    std::vector<std::string> savedTexts;
    for (const SourceFile& source : sources) {
        const auto old = std::ranges::find(content_.sources, source.path, &SourceFile::path);
        // Typed parameters have no file to be saved in, so they never count as an unsaved edit once they are adopted.
        const bool keepsSavedText = old != content_.sources.end() && !isTypedSource(source);
        savedTexts.push_back(keepsSavedText ? content_.savedTexts[old - content_.sources.begin()] : source.text);
    }
    content_ = {std::move(sources), std::move(savedTexts), onDisk()};
}

void SourceDraft::setTyped(const TypedInput& typed) {
    std::vector<SourceFile> changed = sources();
    setTypedInput(changed, typed);
    adopt(std::move(changed));
    emit replaced();
}

void SourceDraft::addData(const SourceFile& data) {
    std::vector<SourceFile> changed = sources();
    if (sourceAt(QString::fromStdString(data.path)) == none) {
        changed.insert(std::ranges::find_if(changed, [](const SourceFile& each) { return !each.includedAs.empty(); }),
                       data);
        if (!onDisk().isEmpty())
            content_.onDisk << QString::fromStdString(data.path);
    }
    dropTypedValuesThatFilesGive(changed);
    adopt(std::move(changed));
    emit replaced();
}

bool SourceDraft::hasChangedOnDisk(int source) const {
    const std::optional<std::string> text = textOnDisk(sources()[source]);
    return hasOrdinaryFile(sources()[source]) && text != content_.savedTexts[source] && text != sources()[source].text;
}

std::vector<int> SourceDraft::conflicts() const {
    std::vector<int> found;
    for (int source = 0; source < countOf(sources()); ++source)
        if (isEdited(source) && hasChangedOnDisk(source))
            found.push_back(source);
    return found;
}

void SourceDraft::discardEdits(int source) {
    content_.sources[source].text = content_.savedTexts[source];
    emit replaced();
}

void SourceDraft::save() {
    std::vector<std::string> encoded(sources().size());
    std::vector<FileContent> files;
    for (int source = 0; source < countOf(sources()); ++source) {
        const SourceFile& file = sources()[source];
        if (isEdited(source) && !isTypedSource(file)) {
            encoded[source] = encodeForFile(file.text, QString::fromStdString(file.path));
            files.push_back({file.path, encoded[source]});
        }
    }
    writeFiles(files, {});
    for (int source = 0; source < countOf(sources()); ++source) {
        SourceFile& file = content_.sources[source];
        if (!isEdited(source))
            file.text = textOnDisk(file).value_or(file.text);
    }
    markSaved();
    emit replaced();
}

bool SourceDraft::needsOnlyOneFile() const {
    // The files of a saved run have bare names, and those of an example are built into the program.
    const auto needsNoFile = [](const SourceFile& source) {
        const QFileInfo file(QString::fromStdString(source.path));
        return isTypedSource(source) || (file.isNativePath() && file.isAbsolute());
    };
    return onDisk().isEmpty() && !sources().empty() && std::all_of(sources().begin() + 1, sources().end(), needsNoFile);
}

void SourceDraft::saveAs(const QString& path, const FilePaths& inputs) {
    FilePaths kept = inputs;
    QStringList opened{path};
    for (const SourceFile& source : sources() | std::views::drop(1)) {
        kept.push_back(source.path);
        if (source.includedAs.empty() && !isTypedSource(source))
            opened << QString::fromStdString(source.path);
    }
    writeFile(path.toStdString(), sources().front().text, kept);
    content_.sources.front().path = path.toStdString();
    content_.savedTexts.front() = sources().front().text;
    content_.onDisk = opened;
    emit replaced();
}

void SourceDraft::markSaved() {
    content_.savedTexts = textsOfSources(sources());
}

void SourceDraft::noteWritten(int source, const std::string& text) {
    if (!isEdited(source))
        content_.sources[source].text = text;
    content_.savedTexts[source] = text;
    emit replaced();
}

} // namespace quarbor
