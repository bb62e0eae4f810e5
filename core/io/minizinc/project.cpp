#include "io/minizinc/project.h"

#include "authored/wording.h"
#include "io/flatzinc/source_items.h"
#include "io/json/json_field.h"
#include "io/minizinc/file_kinds.h"
#include "io/model_file.h"

#include <QDir>
#include <fmt/core.h>

namespace quarbor {
namespace {

using Paths = std::vector<std::string>;

QFileInfo infoOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path));
}

Paths pathsOfKind(Paths paths, ZincFileKind kind) {
    std::erase_if(paths, [&](const std::string& path) { return zincKindOf(path) != kind; });
    return paths;
}

Paths filesListedIn(const std::string& path) {
    if (QFile file(QString::fromStdString(path));
        QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) && file.read(4) == "\xD5\x39\xEA\x12")
        throw InputError("this project is in the binary form of an old MiniZinc IDE; open its model and data instead");
    Paths listed;
    for (const JsonField& file : JsonField::parse(readTextFile(path))["projectFiles"].items()) {
        const QString relative = QString::fromStdString(file.text()).replace(u'\\', u'/');
        listed.push_back(QDir::cleanPath(infoOf(path).dir().filePath(relative)).toStdString());
        if (std::ranges::count(listed, listed.back()) > 1)
            listed.pop_back();
    }
    return listed;
}

/// The names, without their folders, of all that these files include.
QStringList namesIncludedBy(const Paths& paths) {
    QStringList names;
    for (const std::string& path : paths)
        if (endingOf(path) == "mzn" && infoOf(path).isFile())
            for (const std::string& included : minizinc::includesOf(readTextFile(path)))
                // A model called circuit.mzn that includes "circuit.mzn" means MiniZinc's own file of that name.
                if (infoOf(included).fileName() != infoOf(path).fileName())
                    names << infoOf(included).fileName();
    return names;
}

Project projectOf(const Paths& listed) {
    Project project{.dataFiles = pathsOfKind(listed, ZincFileKind::Data),
                    .checkers = pathsOfKind(listed, ZincFileKind::Checker)};
    // An .mzc is the compiled form of the .mzc.mzn beside it, and so is the same checker.
    std::erase_if(project.checkers,
                  [&](const std::string& checker) { return std::ranges::count(listed, checker + ".mzn") > 0; });
    const QStringList included = namesIncludedBy(listed);
    for (const std::string& path : pathsOfKind(listed, ZincFileKind::Model)) {
        const std::string folder = infoOf(path).absolutePath().toStdString();
        if (!included.contains(infoOf(path).fileName()))
            project.models.push_back(path);
        else if (std::ranges::count(project.includeFolders, folder) == 0)
            project.includeFolders.push_back(folder);
    }
    return project;
}

} // namespace

std::string Project::checkerOf(const std::string& model) const {
    const QString start = infoOf(model).completeBaseName() + QStringLiteral(".mzc");
    for (const std::string& checker : checkers)
        if (infoOf(checker).fileName().startsWith(start))
            return checker;
    return models.size() == 1 && checkers.size() == 1 ? checkers.front() : "";
}

bool Project::needsChoice() const {
    return models.size() > 1 || dataFiles.size() > 1 || (checkers.size() > 1 && checkerOf(models.front()).empty());
}

std::vector<std::string> Project::files() const {
    if (needsChoice()) {
        std::vector<std::string> choices;
        for (const auto& [paths, noun] : {std::pair(models, "model"), {dataFiles, "data file"}, {checkers, "checker"}})
            if (paths.size() > 1)
                choices.push_back(fmt::format("{} ({})", countText(countOf(paths), noun), listText(paths)));
        throw InputError(
            fmt::format("this project has {}; name the files that you want after the project", listText(choices)));
    }
    Paths files = dataFiles;
    files.insert(files.begin(), models.front());
    if (const std::string checker = checkerOf(models.front()); !checker.empty())
        files.push_back(checker);
    return files;
}

TypedInput Project::withOwnFolders(TypedInput typed) const {
    typed.includeFolders.insert(typed.includeFolders.end(), includeFolders.begin(), includeFolders.end());
    return typed;
}

std::string projectAmong(const std::vector<std::string>& paths) {
    const Paths projects = pathsOfKind(paths, ZincFileKind::Project);
    return projects.empty() ? "" : projects.front();
}

Project readProject(const std::vector<std::string>& paths) {
    using Kind = ZincFileKind;
    const std::string path = projectAmong(paths);
    for (const std::string& other : paths)
        if (other != path && (zincKindOf(other) == Kind::Project || zincKindOf(other) == Kind::Other))
            throw InputError("only a model, a data file or a checker can be named with a project").inFile(other);
    try {
        Project project = projectOf(filesListedIn(path));
        if (const Paths models = pathsOfKind(paths, Kind::Model); !models.empty()) {
            // The checker of another model of the project must not be taken for this one's.
            if (project.models.size() > 1)
                std::erase_if(project.checkers, [own = project.checkerOf(models.front())](const std::string& checker) {
                    return checker != own;
                });
            project.models = models;
        }
        if (const Paths data = pathsOfKind(paths, Kind::Data); !data.empty())
            project.dataFiles = data;
        if (const Paths checkers = pathsOfKind(paths, Kind::Checker); !checkers.empty())
            project.checkers = checkers;
        if (project.models.empty())
            throw InputError("this project lists no model, which would be a file that ends in .mzn");
        return project;
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
}

} // namespace quarbor
