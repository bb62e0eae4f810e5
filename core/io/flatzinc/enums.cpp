#include "io/flatzinc/enums.h"

#include "io/text/text.h"

#include <QRegularExpression>

namespace quarbor::flatzinc {

Enums::Enums(const std::string& outputModel) {
    const QString text = QString::fromStdString(outputModel);
    const auto forEachMatch = [&](const char* pattern, const auto& visit) {
        for (const QRegularExpressionMatch& match : QRegularExpression(QString::fromLatin1(pattern)).globalMatch(text))
            visit(match.captured(1).toStdString(), match.captured(2).toStdString());
    };
    forEachMatch(R"(_enum_to_string_0_(\w+) = \[([^\n]*)\];)", [&](const std::string& name, const std::string& list) {
        std::vector<std::string> names{""};
        for (const std::string_view item : split(list, ","))
            names.emplace_back(trimmed(item, "\"\\'"));
        enums_[name] = std::make_shared<std::vector<std::string>>(std::move(names));
    });
    forEachMatch(R"((_enum_to_string_[1-9]\d*|_constrId_\d+)_(\w+))",
                 [&](const std::string&, const std::string& name) { enums_.erase(name); });
    // The indices of an array are shown by the same functions, but always as (i,…) within a comprehension.
    forEachMatch(R"(_toString_(\w+)\((\w+|'[^'\n]*')(?:\[|,true,false\)[,\]]))",
                 [&](const std::string& name, const std::string& variable) { valueEnums_[variable] = name; });
    forEachMatch(R"(array \[([^\]\n]*)\] of [\w ]+: (\w+|'[^'\n]*'))",
                 [&](const std::string& sets, const std::string& array) {
                     const std::vector<std::string_view> names = split(sets, ",");
                     indexSets_[array] = {names.begin(), names.end()};
                 });
}

ValueNames Enums::valuesOf(const std::string& variable) const {
    const auto name = valueEnums_.find(variable);
    return name != valueEnums_.end() ? named(name->second) : nullptr;
}

std::string Enums::valueText(const std::string& variable, Value value) const {
    const ValueNames names = valuesOf(variable);
    return names && value >= 1 && value < countOf(*names) ? (*names)[value] : std::to_string(value);
}

std::string Enums::indexText(const std::string& array, int dimension, Value index) const {
    if (const auto sets = indexSets_.find(array); sets != indexSets_.end() && dimension < countOf(sets->second))
        if (const auto names = enums_.find(sets->second[dimension]);
            names != enums_.end() && index >= 1 && index < countOf(*names->second))
            return (*names->second)[index];
    return std::to_string(index);
}

} // namespace quarbor::flatzinc
