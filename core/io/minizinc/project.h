#pragma once

#include "io/minizinc/parameters.h"

namespace quarbor {

/// A project of the MiniZinc IDE. Its file, an .mzp, is JSON that lists other files by their paths from its folder.
/// It may hold several models, data files and checkers, of which a run takes one each.
struct Project {
    /// The files that no other file of the project includes. There is at least one.
    std::vector<std::string> models = {};
    std::vector<std::string> dataFiles = {};
    std::vector<std::string> checkers = {};
    /// The folders of the project's files that are included by others.
    std::vector<std::string> includeFolders = {};

    /// The checker that has the model's name, as queens.mzc.mzn has for queens.mzn. If there is none, it is the only
    /// checker of a project with one model, and otherwise empty.
    std::string checkerOf(const std::string& model) const;
    /// Whether the user has to say which of its files are meant.
    bool needsChoice() const;
    /// The model, its data and its checker. Throws InputError, which lists the candidates, if that needs a choice.
    std::vector<std::string> files() const;
    /// Adds the project's include folders to those that the user gave.
    TypedInput withOwnFolders(TypedInput typed) const;
};

/// Reads the first project among the paths. Each of the other paths takes the place of the project's files of its
/// kind. Throws InputError, which names the file.
Project readProject(const std::vector<std::string>& paths);

/// The path of the first project among these, or nothing.
std::string projectAmong(const std::vector<std::string>& paths);

} // namespace quarbor
