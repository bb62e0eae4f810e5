#include "analysis/finding_text.h"

namespace quarbor {
namespace {

std::string titleWithin(const Statement& statement, const std::string& label) {
    if (label == statement.label)
        return {};
    for (const std::string& start : {statement.label + ", ", statement.name + ", "})
        if (label.starts_with(start))
            return label.substr(start.size());
    return label;
}

} // namespace

FindingText::FindingText(const Finding& finding) : summary(finding.statement.briefText) {
    for (const Instance& instance : finding.instances)
        if (std::string title = titleWithin(finding.statement, instance.label);
            !title.empty() || !instance.text.empty())
            rows.push_back({std::move(title), instance.text, &instance});
    if (summary == finding.statement.label)
        summary.clear();
    if (rows.size() != 1 || !rows.front().title.empty() || finding.instanceCount > 1 || finding.declared)
        return;
    // The only instance is the whole statement, so one line does for both.
    const Instance& only = *rows.front().instance;
    if (summary.empty())
        summary = only.brokenValues.empty() && only.text != finding.statement.label ? only.text : only.brokenValues;
    else if (!only.brokenValues.empty())
        summary += ", but " + only.brokenValues;
    rows.clear();
}

} // namespace quarbor
