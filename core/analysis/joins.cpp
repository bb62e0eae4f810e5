#include "analysis/joins.h"

#include "authored/cells.h"
#include "authored/constraint_names.h"
#include "authored/wording.h"
#include "authored/written_cells.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

class JoinFinder {
public:
    JoinFinder(const Model& model, const SearchOptions& options, const std::vector<VarId>& chosen)
        : model_(model), options_(options), chosen_(chosen), statements_(model), users_(model.variables.size()),
          defined_(model.constraints.size()) {
        for (ConstraintId id = 0; id < countOf(model.constraints); ++id)
            for (const VarId x : mentionedVariables(model.constraints[id].rule))
                users_[x].push_back(id);
        for (VarId x = 0; x < countOf(model.variables); ++x)
            if (model.variables[x].definition != none)
                defined_[model.variables[x].definition].push_back(x);
    }

    Joins find() {
        Joins joins;
        for (const VarId x : chosen_) {
            joins.names.push_back(authorsNameOf(model_, x));
            noteMergedCells(x, joins);
        }
        addCompiledInstances();
        if (model_.program)
            addVanishedInstances();
        for (auto& [statement, mentions] : ofAll_) {
            const bool isDefinition = statements_[statement].kind == Statement::Kind::Declaration;
            joins.hasExactJoin = joins.hasExactJoin || (!isDefinition && std::ranges::any_of(mentions, [&](auto& each) {
                                     return each.width <= countOf(chosen_);
                                 }));
        }
        for (Finding& finding : findingsOf(ofAll_, true)) {
            if (finding.statement.kind == Statement::Kind::Declaration)
                joins.definitions.push_back(std::move(finding));
            else
                joins.ofAll.push_back(std::move(finding));
        }
        joins.ofSome = findingsOf(ofSome_, false);
        return joins;
    }

private:
    struct Mention {
        Instance instance;
        /// How many of the chosen variables it lacks, and how many variables it mentions in all.
        int lacking, width;
    };
    using MentionsByStatement = std::map<int, std::vector<Mention>>;

    void noteMergedCells(VarId x, Joins& joins) const {
        const auto merged = model_.mergedCells.find(x);
        if (merged == model_.mergedCells.end())
            return;
        std::vector<std::string> names{authorsNameOf(model_, x)};
        for (const int cell : merged->second)
            names.push_back(model_.cells[cell].name);
        joins.notes.push_back(fmt::format("The model makes {} equal, so they count as one variable.", listText(names)));
    }

    /// For each constraint, whether it mentions the variable or something that is computed from it.
    std::vector<std::uint8_t> constraintsReachedFrom(VarId chosen) const {
        std::vector<std::uint8_t> isReached(model_.constraints.size());
        for (std::vector<VarId> waiting = partsOfSameVariable(model_, chosen); !waiting.empty();) {
            const VarId x = waiting.back();
            waiting.pop_back();
            for (const ConstraintId id : users_[x]) {
                if (std::exchange(isReached[id], 1) == 0)
                    std::ranges::copy(defined_[id], std::back_inserter(waiting));
            }
        }
        return isReached;
    }

    int widthOf(const std::vector<ConstraintId>& pieces) const {
        std::set<std::string_view> names;
        for (const VarId x : userVariablesOf(model_, pieces))
            if (model_.variables[x].definition == none || std::ranges::count(chosen_, x) > 0)
                names.insert(authorsNameOf(model_, x));
        return countOf(names);
    }

    void addCompiledInstances() {
        std::vector<std::vector<std::uint8_t>> reached;
        reached.reserve(chosen_.size());
        for (const VarId x : chosen_)
            reached.push_back(constraintsReachedFrom(x));
        for (const std::vector<ConstraintId>& pieces : constraintsAsWritten(model_)) {
            const auto lacking = std::ranges::count_if(reached, [&](const std::vector<std::uint8_t>& isReached) {
                return std::ranges::none_of(pieces, [&](ConstraintId id) { return isReached[id] != 0; });
            });
            const int statement = statements_.of(pieces.front());
            if (lacking == countOf(chosen_) ||
                (lacking > 0 && statements_[statement].kind == Statement::Kind::Declaration) ||
                options_.disabled.contains(demandsAmong(model_, pieces).front()))
                continue;
            stopPoint(countOf(pieces));
            const Constraint& first = model_.constraints[pieces.front()];
            const WrittenInstance* written = instanceOf(model_, pieces.front());
            const Mention mention{{first.label, written != nullptr ? written->text : "", first.line},
                                  static_cast<int>(lacking),
                                  widthOf(pieces)};
            (lacking == 0 ? ofAll_ : ofSome_)[statement].push_back(mention);
        }
    }

    /// The compiler drops an instance that it knows to hold. The author still wrote it, so it must not seem missing.
    void addVanishedInstances() {
        WrittenCells written(model_);
        for (int number = 0; number < statements_.size(); ++number) {
            const Statement& statement = statements_[number];
            if (statement.kind != Statement::Kind::Constraint || statement.item == none || statement.isLeftOut ||
                ofAll_.contains(number) || std::ranges::any_of(statement.constraints, [this](ConstraintId id) {
                    return options_.disabled.contains(id);
                }))
                continue;
            const auto visit = [&](const zinc::Expr& instance, const zinc::Bindings& bindings) {
                stopPoint();
                const std::set<int> cells = written.cellsIn(instance, bindings).value_or(std::set<int>());
                if (std::ranges::all_of(chosen_, [&](VarId x) { return hasCellAmong(x, cells); }))
                    ofAll_[number].push_back(
                        {{statement.label, written.quote(instance, bindings), instance.span.first.first},
                         0,
                         countOf(cells)});
            };
            written.forEachInstance(model_.program->items()[statement.item].declared.value, {}, visit);
        }
    }

    bool hasCellAmong(VarId x, const std::set<int>& cells) const {
        const auto merged = model_.mergedCells.find(x);
        return cells.contains(model_.variables[x].cell) ||
               (merged != model_.mergedCells.end() &&
                std::ranges::any_of(merged->second, [&](int cell) { return cells.contains(cell); }));
    }

    std::vector<Finding> findingsOf(MentionsByStatement& byStatement, bool tellsWidth) const {
        const auto rankOf = [](const Mention& mention) { return std::pair(mention.lacking, mention.width); };
        std::vector<int> order;
        for (auto& [statement, mentions] : byStatement) {
            std::ranges::stable_sort(mentions, {}, rankOf);
            order.push_back(statement);
        }
        std::ranges::stable_sort(order, {}, [&](int statement) { return rankOf(byStatement[statement].front()); });
        std::vector<Finding> findings;
        for (const int statement : order) {
            Finding& finding = findings.emplace_back(findingOf(model_, statements_, statement));
            const std::vector<Mention>& mentions = byStatement[statement];
            std::ranges::transform(mentions, std::back_inserter(finding.instances), &Mention::instance);
            finding.instanceCount = countAsWritten(model_, statements_[statement].constraints);
            if (const int others = mentions.front().width - countOf(chosen_); tellsWidth && others > 0)
                finding.remark = fmt::format("{} also mentions {}.", mentions.size() > 1 ? "The first of these" : "It",
                                             countText(others, "other variable"));
        }
        return findings;
    }

    const Model& model_;
    const SearchOptions& options_;
    const std::vector<VarId>& chosen_;
    Statements statements_;
    /// The constraints that mention each variable, and the variables that each constraint computes.
    std::vector<std::vector<ConstraintId>> users_;
    std::vector<std::vector<VarId>> defined_;
    MentionsByStatement ofAll_, ofSome_;
};

} // namespace

Joins findJoins(const Model& model, const SearchOptions& options, const std::vector<VarId>& chosen) {
    return chosen.empty() ? Joins{} : JoinFinder(model, options, chosen).find();
}

std::string joinsText(const Joins& joins) {
    const std::string names = listText(joins.names);
    if (joins.names.size() == 1)
        return fmt::format("{} {}{}", joins.ofAll.empty() ? "No constraint mentions" : "These constraints mention",
                           names, joins.ofAll.empty() ? '.' : ':');
    if (joins.ofAll.empty())
        return fmt::format("No constraint joins {}.", names);
    const std::string_view subject = joins.ofAll.size() == 1 ? "This constraint joins" : "These constraints join";
    if (!joins.hasExactJoin)
        return fmt::format("{} {}, along with other variables:", subject, names);
    return fmt::format("{} {}:", subject, names);
}

const std::string& authorsNameOf(const Model& model, VarId x) {
    const Variable& variable = model.variables[x];
    return variable.cell == none ? variable.label : model.cells[variable.cell].name;
}

std::vector<VarId> partsOfSameVariable(const Model& model, VarId x) {
    const int cell = model.variables[x].cell;
    return cell == none ? std::vector{x} : variablesOf(model.cells[cell]);
}

} // namespace quarbor
