#include "session/strategy.h"

namespace quarbor {
namespace {

template <class Option>
StrategyChoice choiceFor(const char* name, const QString& title, Option SearchOptions::*member) {
    return {QString::fromLatin1(name), title, choicesOf<Option>(),
            [member](const SearchOptions& options) { return static_cast<int>(options.*member); },
            [member](SearchOptions& options, int choice) { options.*member = static_cast<Option>(choice); }};
}

} // namespace

void StrategyChoice::apply(Session& session, int choice) const {
    SearchOptions options = session.options();
    if (get(options) == choice)
        return;
    set(options, choice);
    session.changeOptions(std::move(options), QStringLiteral("%1: %2").arg(title, qtText(choices[choice].title)));
}

const std::vector<StrategyChoice>& strategyChoices() {
    static const std::vector<StrategyChoice> all{
        choiceFor("branching", QObject::tr("Branching"), &SearchOptions::branching),
        choiceFor("variableOrder", QObject::tr("Variable"), &SearchOptions::variableOrder),
        choiceFor("valueOrder", QObject::tr("Value"), &SearchOptions::valueOrder),
        choiceFor("consistency", QObject::tr("Consistency"), &SearchOptions::consistency),
        choiceFor("filterOrder", QObject::tr("Filter order"), &SearchOptions::filterOrder)};
    return all;
}

const std::vector<StrategyChoice>& comparableChoices() {
    static const std::vector<StrategyChoice> all = [] {
        std::vector<StrategyChoice> choices = strategyChoices();
        choices.push_back(
            {"filtering", QObject::tr("Filtering"), choicesOf<FilterMode>(),
             [](const SearchOptions& options) { return static_cast<int>(options.quantum.mode); },
             [](SearchOptions& options, int mode) { options.quantum.mode = static_cast<FilterMode>(mode); }});
        return choices;
    }();
    return all;
}

} // namespace quarbor
