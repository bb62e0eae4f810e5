#include "storage/source_draft.h"

#include "io/file_writing.h"
#include "io/model_file.h"
#include "io/text/text_encoding.h"

#include <QFileInfo>

namespace quarbor {
namespace {

std::vector<std::string> textsOfSources(const std::vector<SourceFile>& sources) {
    std::vector<std::string> texts;
    std::ranges::transform(sources, std::back_inserter(texts), &SourceFile::text);
    return texts;
}

/// A pipe does not count, because it cannot be read a second time.
bool hasOrdinaryFile(const SourceFile& source) {
    return QFileInfo(QString::fromStdString(source.path)).isFile();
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
        paths << QString::fromStdString(source.path);
    return paths;
}

int SourceDraft::sourceAt(const QString& path) const {
    for (int source = 0; source < countOf(sources()) && !onDisk().isEmpty(); ++source)
        if (isSameFile(sources()[source].path, path.toStdString()))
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
    const Content before = std::exchange(content_, {*model.sources, textsOfSources(*model.sources), onDisk()});
    for (int source = 0; source < countOf(sources()); ++source) {
        const auto old = std::ranges::find(before.sources, sources()[source].path, &SourceFile::path);
        if (old != before.sources.end()) {
            content_.sources[source].text = old->text;
            content_.savedTexts[source] = before.savedTexts[old - before.sources.begin()];
        }
    }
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
        if (isEdited(source)) {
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
