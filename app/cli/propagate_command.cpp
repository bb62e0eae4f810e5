#include "authored/wording.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "cli/ledger_report.h"
#include "io/json/json_model.h"
#include "paint/surface.h"

#include <QJsonArray>

#include <ostream>

namespace quarbor {
namespace {

std::string_view statusName(std::optional<Outcome> outcome, bool hasLostValuesToCap) {
    if (!outcome || (hasLostValuesToCap && outcome == Outcome::Failed))
        return "unknown";
    if (outcome == Outcome::Failed)
        return "failed";
    return outcome == Outcome::Solved ? "solved" : "open";
}

/// Whether the variable is unbounded on some side, so that its domain was cut off at ±maxValue.
bool isCapped(const Domains& domains, VarId x) {
    return domains.reach(x) != Interval{domains.min(x), domains.max(x)};
}

QJsonValue domainJson(const Model& model, const Domains& domains, VarId x) {
    if (!domains.isListable(x)) {
        QJsonObject bounds{{"min", qint64{domains.min(x)}}, {"max", qint64{domains.max(x)}}};
        if (isCapped(domains, x))
            bounds["capped"] = true;
        return bounds;
    }
    QJsonArray values;
    domains.forEach(x, [&](Value value) { values.append(valueJson(model, x, value)); });
    return values;
}

std::string domainText(const Model& model, const Domains& domains, VarId x) {
    constexpr Value longestList = 30;
    if (domains.size(x) > longestList && domains.size(x) == domains.max(x) - domains.min(x) + 1)
        return ' ' + intervalText({domains.min(x), domains.max(x)}) +
               (isCapped(domains, x) ? ", and beyond the cap" : "");
    std::string text;
    domains.forEach(x, [&](Value value) { text += (text.empty() ? " " : ", ") + valueText(model, x, value); });
    return text;
}

void propagate(const Arguments& arguments, std::ostream& out) {
    const ModelFile file = arguments.readFile();
    const Interval range = arguments.modelRange(file);
    for (Value index = range.min; index <= range.max; ++index) {
        const std::shared_ptr<const Model> model = arguments.model(file, index);
        const SearchOptions options = arguments.searchOptions(*model);
        const Job job(arguments);
        Propagator propagator(*model, options, job.stop());
        const std::optional<Outcome> outcome =
            enterNode(*model, propagator, {0, {}, std::nullopt, options.quantum.budget}, nullptr);
        const bool hasLostValuesToCap = propagator.domains().bestLostToCap().has_value();
        // After a failure the domains depend on which filter ran first, and mean nothing.
        const int shown = outcome.value_or(Outcome::Failed) == Outcome::Failed ? 0 : countOf(model->variables);
        if (arguments.has("json")) {
            QVariantMap domains;
            for (VarId x = 0; x < shown; ++x)
                domains[qtText(model->variables[x].name)] = domainJson(*model, propagator.domains(), x);
            QJsonObject json{{"name", qtText(model->name)},
                             {"read_as", qtText(readAs(*model))},
                             {"status", qtText(statusName(outcome, hasLostValuesToCap))},
                             {"domains", QJsonObject::fromVariantMap(domains)}};
            if (hasLostValuesToCap)
                json["rests_on_cap"] = true;
            if (propagator.ledger().calls > 0)
                json["quantum"] = ledgerJson(propagator.ledger(), options.quantum);
            printJson(out, json);
            continue;
        }
        out << model->name << ": " << statusName(outcome, hasLostValuesToCap) << '\n'
            << readAsText(*model) << (hasLostValuesToCap ? capText() + '\n' : "");
        for (VarId x = 0; x < shown; ++x)
            out << "  " << model->variables[x].label << ':' << domainText(*model, propagator.domains(), x) << '\n';
        if (propagator.ledger().calls > 0)
            out << ledgerText(propagator.ledger(), options.quantum);
    }
}

} // namespace

Command propagateCommand() {
    return {"propagate",
            "FILE",
            "Propagate without searching, and print the domains that are left",
            modelOptions() + timeLimitOption() + jsonOption(),
            propagate,
            false};
}

} // namespace quarbor
