#include "model/answer.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace quarbor {

std::string memberName(const FlatModel::Output& sets, std::size_t place, Value member) {
    const bool isNamed = sets.memberNames && member >= 1 && member < countOf(*sets.memberNames);
    return fmt::format("{} in {}", isNamed ? (*sets.memberNames)[member] : std::to_string(member),
                       sets.entryName(place));
}

std::map<std::string, Operand> entriesOf(const Model& model) {
    std::map<std::string, Operand> entries;
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (!model.variables[x].isIntroduced)
            entries[model.variables[x].name] = {x};
    const auto* flat = std::get_if<FlatModel>(&model.family);
    for (const FlatModel::Output& output :
         flat != nullptr ? std::span(flat->outputs) : std::span<FlatModel::Output>()) {
        for (std::size_t place = 0; place < output.variables.size(); ++place)
            entries[output.entryName(place)] = {output.variables[place]};
        for (std::size_t place = 0; place < output.sets.size(); ++place)
            for (const auto& [member, isIn] : output.sets[place])
                entries[memberName(output, place, member)] = isIn;
    }
    return entries;
}

PlacedAnswer::PlacedAnswer(const Model& model, const Answer& answer) {
    const std::map<std::string, Operand> entries = answer.empty() ? std::map<std::string, Operand>() : entriesOf(model);
    std::vector<std::uint8_t> isGiven(model.variables.size());
    for (const auto& [name, value] : answer) {
        const auto found = entries.find(name);
        if (found == entries.end() && name.find(" in ") == std::string::npos)
            continue;
        const Operand entry = found == entries.end() ? Operand{none, 0} : found->second;
        if (entry.variable == none ? entry.constant != value : !model.variables[entry.variable].domain.contains(value))
            valuesOutsideDomains.push_back(name);
        else if (entry.variable != none)
            literals.push_back({entry.variable, value});
        if (entry.variable != none)
            isGiven[entry.variable] = 1;
    }
    const auto require = [&](VarId x) {
        isWhole = isWhole && (isGiven[x] != 0 || model.variables[x].derived || model.variables[x].domain.size() == 1);
    };
    if (const auto* flat = std::get_if<FlatModel>(&model.family)) {
        for (const FlatModel::Output& output : flat->outputs)
            if (output.name != "_objective")
                std::ranges::for_each(output.variables, require);
    }
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (model.variables[x].isMembership || !std::holds_alternative<FlatModel>(model.family))
            require(x);
}

std::string entryText(const std::string& name, Value value) {
    const std::size_t gap = name.find(" in ");
    if (gap == std::string::npos)
        return fmt::format("{} = {}", name, value);
    return std::string(name).insert(gap, value == 0 ? " not" : "");
}

} // namespace quarbor
