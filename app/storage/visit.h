#pragma once

#include "io/minizinc/parameters.h"
#include "storage/file_watch.h"
#include "storage/saved_run.h"

namespace quarbor {

/// Where the user was, so that the next launch can return there. It holds no unsaved work, which is the business of
/// RecoveryCopy: a model that has files is read from them again.
struct Visit {
    /// The files of the open lesson, run or model, by their absolute paths. It is empty for a model that has none,
    /// such as an example, which `run` then holds.
    QStringList paths = {};
    /// The page of a lesson, or the puzzle in a file of several, from 0.
    int index = 0;
    TypedInput typed = {};
    /// The versions of the files that the run's model was read from. It is empty if the model was edited since.
    FileVersions versions = {};
    /// The settings, the place and the panes. Its model is null for a lesson, whose page sets all of those.
    SavedRun run = {};
    /// The lesson was in the editor, and not being played.
    bool isEditing = false;
};

/// Both throw InputError.
void writeVisit(const Visit& visit, const QString& path);
Visit readVisit(const QString& path);

} // namespace quarbor
