#include "session/source_draft.h"

#include "io/file_writing.h"

#include <QFileInfo>

namespace quarbor {

SourceDraft::SourceDraft() {
    constexpr int quietMilliseconds = 300;
    quiet_.setSingleShot(true);
    quiet_.setInterval(quietMilliseconds);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    connect(&quiet_, &QTimer::timeout, this, &SourceDraft::checkDisk);
}

void SourceDraft::reset(const Model& model, const QStringList& onDisk) {
    sources_ = model.sources ? *model.sources : std::vector<SourceFile>();
    onDisk_ = onDisk;
    markKept();
    emit replaced();
}

std::vector<std::string> SourceDraft::texts() const {
    std::vector<std::string> all;
    all.reserve(sources_.size());
    for (const SourceFile& source : sources_)
        all.push_back(source.text);
    return all;
}

void SourceDraft::edit(int source, const QString& text) {
    sources_[source].text = text.toStdString();
}

bool SourceDraft::isLoadedIn(const Model& model) const {
    return model.sources && std::ranges::equal(*model.sources, sources_, {}, &SourceFile::text, &SourceFile::text);
}

void SourceDraft::followIncludes(const Model& model) {
    if (!model.sources || std::ranges::equal(*model.sources, sources_, {}, &SourceFile::path, &SourceFile::path))
        return;
    const std::vector<SourceFile> drafts = std::exchange(sources_, *model.sources);
    const std::vector<std::string> kept = std::exchange(kept_, texts());
    for (std::size_t source = 0; source < sources_.size(); ++source) {
        if (const auto old = std::ranges::find(drafts, sources_[source].path, &SourceFile::path); old != drafts.end()) {
            sources_[source].text = old->text;
            kept_[source] = kept[old - drafts.begin()];
        }
    }
    noteStamps();
}

QStringList SourceDraft::watchedPaths() const {
    QStringList paths = onDisk_;
    for (const SourceFile& source : sources_)
        if (!source.includedAs.empty() && !onDisk_.isEmpty())
            paths << QString::fromStdString(source.path);
    return paths;
}

void SourceDraft::save() {
    std::vector<FileContent> edited;
    for (std::size_t source = 0; source < sources_.size(); ++source)
        if (sources_[source].text != kept_[source])
            edited.push_back({sources_[source].path, sources_[source].text});
    writeFiles(edited, {});
    markKept();
}

void SourceDraft::markKept() {
    kept_ = texts();
    noteStamps();
}

/// Replacing a file ends the watch on it, so the watch is renewed here too.
void SourceDraft::noteStamps() {
    if (!watcher_.files().isEmpty())
        watcher_.removePaths(watcher_.files());
    for (const QString& path : watchedPaths()) {
        stamps_[path] = QFileInfo(path).lastModified();
        if (QFileInfo(path).isFile())
            watcher_.addPath(path);
    }
}

void SourceDraft::checkDisk() {
    const QStringList paths = watchedPaths();
    const auto changed = std::ranges::find_if(paths, [&](const QString& path) {
        return QFileInfo::exists(path) && QFileInfo(path).lastModified() != stamps_[path];
    });
    noteStamps();
    if (changed != paths.end())
        emit changedOnDisk(*changed);
}

} // namespace quarbor
