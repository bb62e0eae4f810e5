#include "io/flatzinc/source_path.h"

#include "io/text/text.h"

namespace quarbor::flatzinc {

bool PathStep::bindsLoopVariable() const {
    return !contains(what, "|") && contains(what, "=");
}

std::vector<PathStep> stepsOf(std::string_view path, const minizinc::SourceItems* source) {
    std::vector<PathStep> steps;
    for (const std::string_view text : split(path, ";")) {
        const std::vector<std::string_view> fields = split(text, "|");
        if (fields.size() < 6 || fields[0].empty())
            continue;
        const auto number = [&](int field) {
            return static_cast<int>(
                std::clamp<Value>(parseInteger(fields[field]).value_or(0), 0, std::numeric_limits<int>::max()));
        };
        steps.push_back({fields[0],
                         source != nullptr ? source->sourceNamed(fields[0]) : none,
                         {{number(1), number(2)}, {number(3), number(4)}},
                         text.substr(fields[5].data() - text.data())});
    }
    return steps;
}

std::string annotationText(const Annotations& annotations, std::string_view name) {
    const Expression* found = findAnnotation(annotations, name);
    return found != nullptr && found->items.size() == 1 ? unescaped(found->items.front().name) : std::string();
}

} // namespace quarbor::flatzinc
