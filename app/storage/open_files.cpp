#include "storage/open_files.h"

#include <algorithm>

namespace quarbor {

FilePaths pathsOf(const QStringList& paths) {
    FilePaths converted;
    for (const QString& path : paths)
        converted.push_back(path.toStdString());
    return converted;
}

QStringList pathListOf(const FilePaths& paths) {
    QStringList converted;
    for (const std::string& path : paths)
        converted << QString::fromStdString(path);
    return converted;
}

FilePaths sourcePathsOf(const Model& model) {
    FilePaths paths;
    if (model.sources)
        for (const SourceFile& source : *model.sources)
            if (source.role != SourceFile::Role::Typed)
                paths.push_back(source.path);
    return paths;
}

FilePaths OpenFiles::all() const {
    FilePaths all;
    for (const auto& [role, paths] : paths_)
        all.insert(all.end(), paths.begin(), paths.end());
    return all;
}

FilePaths OpenFiles::whenSaving(Role role, const std::string& path) const {
    FilePaths inputs = all();
    if (paths_.contains(role) && !paths_.at(role).empty() && isSameFile(paths_.at(role).front(), path))
        std::erase_if(inputs, [&](const std::string& input) { return isSameFile(input, path); });
    return inputs;
}

} // namespace quarbor
