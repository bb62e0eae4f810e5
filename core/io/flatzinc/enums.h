#pragma once

#include "model/model.h"

#include <map>

namespace quarbor::flatzinc {

/// What FlatZinc has forgotten of a model's enums, recovered from the output model that MiniZinc writes beside it.
/// An enum that is built by constructors keeps its numbers.
class Enums {
public:
    explicit Enums(const std::string& outputModel);

    /// Both are null for plain integers.
    ValueNames named(const std::string& name) const { return enums_.contains(name) ? enums_.at(name) : nullptr; }
    ValueNames valuesOf(const std::string& variable) const;
    std::string valueText(const std::string& variable, Value value) const;
    std::string indexText(const std::string& array, int dimension, Value index) const;

private:
    std::map<std::string, ValueNames> enums_;
    std::map<std::string, std::string> valueEnums_;
    std::map<std::string, std::vector<std::string>> indexSets_;
};

} // namespace quarbor::flatzinc
