#pragma once

#include "io/file_writing.h"
#include "model/model.h"

#include <QStringList>

#include <map>

namespace quarbor {

FilePaths pathsOf(const QStringList& paths);
QStringList pathListOf(const FilePaths& paths);
/// The files that a model was read from, with its data and whatever it includes.
FilePaths sourcePathsOf(const Model& model);

/// The files that the window's content was read from. No figure, table or circuit may be written over one.
class OpenFiles {
public:
    enum class Role : std::uint8_t { Model, Run, Lesson, CheckedAnswer, SecondModel };

    void set(Role role, FilePaths paths) { paths_[role] = std::move(paths); }
    FilePaths all() const;
    /// The files that must not be overwritten when the content of that role is saved as `path`. They are all the open
    /// files, except that the content may replace its own.
    FilePaths whenSaving(Role role, const std::string& path) const;

private:
    std::map<Role, FilePaths> paths_;
};

} // namespace quarbor
