#include "analysis/needed_parts.h"

#include "authored/cells.h"
#include "authored/wording.h"
#include "authored/written_cells.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

/// Whether the piece computes the truth of a comparison of numbers. The compiler also writes `/\` as a comparison.
bool isComparison(const ModelParts& parts, ConstraintId id) {
    const Model& model = parts.relaxed();
    const auto* reified = std::get_if<Reified>(&model.constraints[id].rule);
    return reified != nullptr && parts.isDefinition(id) && std::ranges::any_of(reified->test.terms, [&](Term term) {
               const Variable& operand = model.variables[term.variable];
               return operand.cell != none || operand.domain.size() > 2;
           });
}

/// The pieces that compute a comparison inside an instance that has many of them.
Members comparisonsOfLongInstances(const ModelParts& parts, const std::vector<ConstraintId>& constraints) {
    constexpr std::size_t fewestInLongInstance = 4;
    std::map<const WrittenInstance*, Members> byInstance;
    for (const ConstraintId id : constraints)
        if (const WrittenInstance* instance = instanceOf(parts.relaxed(), id);
            instance != nullptr && isComparison(parts, id))
            byInstance[instance].push_back(id);
    Members comparisons;
    for (const auto& [instance, own] : byInstance)
        if (own.size() >= fewestInLongInstance)
            std::ranges::copy(own, std::back_inserter(comparisons));
    return comparisons;
}

/// A comparison or a call in the source.
struct WrittenPart {
    int line = 0;
    std::string text;
    bool isWholeInstance = false;
    auto operator<=>(const WrittenPart&) const = default;
};

/// The part of its instance that a piece was compiled from: the smallest that mentions all the piece's cells.
std::optional<WrittenPart> writtenPartOf(const Model& model, WrittenCells& written, ConstraintId piece) {
    std::set<int> wanted;
    for (const VarId x : userVariablesOf(model, {piece}))
        wanted.insert(model.variables[x].cell);
    const WrittenInstance& instance = *instanceOf(model, piece);
    std::optional<WrittenPart> best;
    std::size_t cellsOfBest = 0;
    const auto consider = [&](const zinc::Expr& test, const zinc::Bindings& bindings) {
        std::set<int> cells;
        for (const zinc::Expr& operand : test.is(zinc::Expr::Kind::Access) ? std::span(&test, 1) : test.items)
            cells.merge(written.cellsIn(operand, bindings).value_or(std::set<int>()));
        if (!std::ranges::includes(cells, wanted) || (best && cells.size() >= cellsOfBest))
            return;
        best = {test.span.first.first, written.quote(test, bindings), &test == instance.expression};
        cellsOfBest = cells.size();
    };
    written.forEachTest(*instance.expression, instance.bindings, consider);
    return best;
}

/// It says nothing unless it can name every part, they are few, and some part is less than its whole instance.
void remarkOnParts(const ModelParts& parts, std::span<const int> needed, Finding& finding) {
    constexpr std::size_t mostNamed = 6;
    WrittenCells written(parts.relaxed());
    std::set<WrittenPart> named;
    bool narrows = false;
    for (const int id : needed) {
        if (parts.statements().of(id) != finding.number)
            continue;
        std::optional<WrittenPart> part = writtenPartOf(parts.relaxed(), written, id);
        if (!part)
            return;
        narrows = narrows || !part->isWholeInstance;
        named.insert(std::move(*part));
    }
    if (!narrows || named.size() > mostNamed)
        return;
    std::vector<std::string> texts;
    for (const auto& [line, text, isWholeInstance] : named)
        texts.push_back(finding.statement.line < finding.statement.lastLine && finding.statement.covers(line)
                            ? fmt::format("{} (line {})", text, line)
                            : text);
    finding.remark = fmt::format("The parts of it that matter: {}.", fmt::join(texts, "; "));
}

} // namespace

std::vector<std::string> findNeededParts(const ModelParts& parts, Narrowing& narrowing, Effort effort, Effort budget,
                                         const Prover& prover) {
    const Model& model = parts.relaxed();
    const Members comparisons = comparisonsOfLongInstances(parts, narrowing.constraints);
    Members candidates = comparisons;
    for (ConstraintId id = parts.firstOfAnswer(); id < countOf(model.constraints); ++id)
        if (std::holds_alternative<Linear>(model.constraints[id].rule))
            candidates.push_back(id);
    if (candidates.empty())
        return {};
    // A comparison that is switched off may come out either way, so the rest can only get easier to satisfy.
    const auto test = [&](const Members& kept, Effort allowed) {
        const Trial trial = parts.decideConstraints(narrowing.constraints, allowed, without(candidates, kept));
        const std::vector<ConstraintId> active = activeConstraints(trial);
        Members used = kept;
        std::erase_if(used, [&](int id) { return !std::ranges::binary_search(active, ConstraintId(id)); });
        return Shrinker::Result{trial.verdict, used};
    };
    const Effort end = prover.spent() + budget;
    Shrinker shrinker(candidates, Solvability::Unsolvable, test);
    shrinker.refine(effort, [&] { return prover.spent() > end; });
    if (!shrinker.isMinimal())
        return {};
    Members needed = shrinker.members();
    std::ranges::sort(needed);
    const auto ofAnswer = std::ranges::lower_bound(needed, int{parts.firstOfAnswer()});
    if (ofAnswer != needed.begin())
        for (Finding& finding : narrowing.findings)
            remarkOnParts(parts, {needed.begin(), ofAnswer}, finding);
    std::vector<std::string> values;
    for (const int id : std::span(ofAnswer, needed.end())) {
        const auto& given = std::get<Linear>(model.constraints[id].rule);
        values.push_back(comparisonText(model, given.terms.front().variable, Relation::Equal, given.rhs));
    }
    return values;
}

} // namespace quarbor
