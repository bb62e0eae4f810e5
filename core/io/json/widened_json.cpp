#include "io/json/widened_json.h"

#include "io/json/json_array.h"
#include "io/json/json_field.h"
#include "io/json/json_model.h"

#include <QJsonObject>

namespace quarbor {

Model jsonModelWithDomains(const Model& model, const std::vector<DeclaredDomain>& domains) {
    Model changed = withDomainsReplaced(model, domains);
    if (!model.sources)
        return changed;
    std::vector<SourceFile> sources = *model.sources;
    QJsonObject root = parseJson(sources.front().text).toObject();
    QJsonArray variables = root["variables"].toArray();
    for (const DeclaredDomain& domain : domains) {
        const VarId x = changed.findVariable(domain.name);
        const ValueSet& values = changed.variables[x].domain;
        QJsonObject variable = variables[x].toObject();
        if (values.isRange())
            variable["domain"] = QJsonObject{{"min", qint64{values.min()}}, {"max", qint64{values.max()}}};
        else
            variable["domain"] = arrayOf(values.values(), [](Value value) { return qint64{value}; });
        variables[x] = variable;
    }
    root["variables"] = variables;
    sources.front().text = problemFileText(root, commentsOf(sources.front().text));
    changed.sources = std::make_shared<std::vector<SourceFile>>(std::move(sources));
    return changed;
}

} // namespace quarbor
