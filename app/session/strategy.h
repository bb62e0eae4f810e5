#pragma once

#include "session/session.h"

namespace quarbor {

/// One option of the search, as the Strategy pane and the Model menu both offer it.
struct StrategyChoice {
    QString name, title;
    std::span<const Choice> choices;
    std::function<int(const SearchOptions&)> get;
    std::function<void(SearchOptions&, int)> set;

    void apply(Session& session, int choice) const;
};

const std::vector<StrategyChoice>& strategyChoices();
/// Those, and classical or quantum filtering.
const std::vector<StrategyChoice>& comparableChoices();

} // namespace quarbor
