#pragma once

#include "io/json/json_field.h"
#include "storage/file_watch.h"

#include <QJsonArray>
#include <QJsonObject>

// How the last visit and a recovery copy keep the versions of the user's files.
namespace quarbor {

inline QJsonArray versionsJson(const FileVersions& versions) {
    QJsonArray json;
    for (const auto& [path, version] : versions.asKeyValueRange())
        json.append(QJsonObject{{"path", path}, {"version", version}});
    return json;
}

inline FileVersions readVersions(const JsonField& list) {
    FileVersions versions;
    for (const JsonField& file : list.items())
        versions[QString::fromStdString(file["path"].text())] = QString::fromStdString(file["version"].text());
    return versions;
}

} // namespace quarbor
