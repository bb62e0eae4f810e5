#include "io/minizinc/included_files.h"

#include "io/flatzinc/source_items.h"
#include "io/model_file.h"

#include <QDir>

namespace quarbor::minizinc {
namespace {

QString folderOf(const SourceFile& source) {
    const QFileInfo file(QString::fromStdString(source.path));
    return file.isNativePath() && file.absoluteDir().exists() ? file.absolutePath() : QString();
}

/// The first file that one of the folders has under one of the names. If there is none, the result does not exist.
QFileInfo findIn(const QStringList& folders, const QStringList& names) {
    for (const QString& folder : folders)
        for (const QString& name : names)
            if (const QFileInfo file(QDir(folder), name); !folder.isEmpty() && file.isFile())
                return file;
    return {};
}

/// Adds the files that the source of that number includes itself. They get its role.
void addIncludesOf(std::size_t number, std::vector<SourceFile>& sources, const std::vector<SourceFile>& earlier) {
    QStringList folders{folderOf(sources.front()), folderOf(sources[number])};
    for (const std::string& folder : sources.front().includeFolders)
        folders << QString::fromStdString(folder);
    const QString beside = QFileInfo(QString::fromStdString(sources[number].includedAs)).path() + u'/';
    const SourceFile::Role role = sources[number].role;
    for (const std::string& name : includesOf(sources[number].text)) {
        const std::string relative = QDir::cleanPath("./" + beside + QString::fromStdString(name)).toStdString();
        // A file in a subfolder may also include one that lies beside the model.
        const QFileInfo file = findIn(folders, {QString::fromStdString(relative), QString::fromStdString(name)});
        const auto isTaken = [&](const SourceFile& source) {
            return source.includedAs == relative ||
                   (file.exists() && QFileInfo(QString::fromStdString(source.path)) == file);
        };
        if (name.starts_with('/') || std::ranges::any_of(sources, isTaken))
            continue;
        if (const auto known = std::ranges::find(earlier, relative, &SourceFile::includedAs); known != earlier.end())
            sources.push_back({known->path, known->text, relative, role});
        else if (const std::string path = file.absoluteFilePath().toStdString(); file.exists())
            sources.push_back({path, readTextFile(path), relative, role});
    }
}

} // namespace

void addIncludedFiles(std::vector<SourceFile>& sources) {
    constexpr int mostFiles = 1000;
    const std::vector<SourceFile> earlier = sources;
    std::erase_if(sources, [](const SourceFile& source) { return !source.includedAs.empty(); });
    // The checker comes last, so that a file which both it and the model include counts as part of the model.
    for (const SourceFile::Role role : {SourceFile::Role::Ordinary, SourceFile::Role::Checker})
        for (std::size_t next = 0; next < sources.size() && countOf(sources) < mostFiles; ++next)
            if (sources[next].role == role)
                addIncludesOf(next, sources, earlier);
}

} // namespace quarbor::minizinc
