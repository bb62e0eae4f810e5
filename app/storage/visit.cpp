#include "storage/visit.h"

#include "io/json/json_field.h"
#include "io/model_file.h"
#include "storage/open_files.h"
#include "storage/versions_json.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace quarbor {
namespace {

constexpr const char* visitFormat = "quarbor-visit";

/// The run lies beside the visit's own file, as an ordinary saved run.
std::string runPathOfVisit(const QString& path) {
    return QFileInfo(path).dir().filePath(QStringLiteral("run.quarbor")).toStdString();
}

/// Empty if there is no run, or it is too large to be saved. The visit then leads only to its files.
std::string runTextOf(const Visit& visit) {
    try {
        return visit.run.model ? writeRun(visit.run) : std::string();
    } catch (const InputError&) {
        return {};
    }
}

} // namespace

void writeVisit(const Visit& visit, const QString& path) {
    const std::string run = runTextOf(visit);
    const QJsonObject json{{"format", visitFormat},
                           {"version", 1},
                           {"paths", QJsonArray::fromStringList(visit.paths)},
                           {"index", visit.index},
                           {"typed", qtText(visit.typed.data)},
                           {"include_folders", QJsonArray::fromStringList(pathListOf(visit.typed.includeFolders))},
                           {"versions", versionsJson(visit.versions)},
                           {"editing", visit.isEditing},
                           {"has_run", !run.empty()}};
    const std::string text = QJsonDocument(json).toJson().toStdString();
    // The folder holds copies of the user's models, so it is private.
    const QString folder = QFileInfo(path).path();
    QDir().mkpath(folder);
    QFile::setPermissions(folder, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    writeFiles({{runPathOfVisit(path), run}, {path.toStdString(), text}}, {});
}

Visit readVisit(const QString& path) {
    try {
        const JsonField root = JsonField::parse(readTextFile(path.toStdString()));
        root["format"].choice({visitFormat}, "format");
        root["version"].integer({1, 1});
        Visit visit;
        for (const JsonField& file : root["paths"].items())
            visit.paths << qtText(file.text());
        visit.index = static_cast<int>(root["index"].integer({0, std::numeric_limits<int>::max()}));
        visit.typed.data = root["typed"].text();
        for (const JsonField& folder : root["include_folders"].items())
            visit.typed.includeFolders.push_back(folder.text());
        visit.versions = readVersions(root["versions"]);
        if (const std::optional<JsonField> editing = root.find("editing"))
            visit.isEditing = editing->boolean();
        if (root["has_run"].boolean())
            visit.run = readRun(runPathOfVisit(path));
        else if (visit.paths.isEmpty())
            root["paths"].fail("expected at least one file");
        return visit;
    } catch (const InputError& error) {
        throw error.inFile(path.toStdString());
    }
}

} // namespace quarbor
