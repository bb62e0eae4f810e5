// The picture of a constraint as its author wrote it: its text, over a row for each of the author's variables in it.

#include "authored/cells.h"
#include "authored/wording.h"
#include "boards/written_scope.h"
#include "constraints/constraint_figure.h"
#include "constraints/written_form.h"

#include <set>

namespace quarbor {

std::unique_ptr<Figure> makeInstanceFigure(const Scene& scene) {
    constexpr int mostRows = 16;
    const Model& model = *scene.model;
    const Moment& moment = *scene.moment;
    const std::vector<VarId> ofReason = moment.reason() != nullptr ? reasonAsWritten(model, moment) : Scope();
    // The variables that the step is about come first, so that they are among the rows that fit.
    std::vector<VarId> wanted;
    if (const Removal* removal = moment.removal(); removal != nullptr && !isHelper(model, removal->variable))
        wanted.push_back(removal->variable);
    std::ranges::copy(ofReason, std::back_inserter(wanted));
    std::ranges::copy(scopeAsWritten(model, moment.constraint()), std::back_inserter(wanted));
    const auto orderOf = [&](VarId x) {
        const int cell = model.variables[x].cell;
        return cell != none ? cell : countOf(model.cells) + x;
    };
    std::set<int> seen;
    std::erase_if(wanted, [&](VarId x) {
        const Variable& variable = model.variables[x];
        const bool isConstant = variable.isIntroduced && variable.cell == none && variable.domain.size() == 1;
        return isConstant || !seen.insert(orderOf(x)).second;
    });
    const QString text = qtText(shownTextOf(scene, moment.constraint()));
    if (wanted.empty())
        return std::make_unique<NoticeFigure>(QStringList{text, QStringLiteral("All of its variables are fixed.")});
    QStringList notes;
    if (std::ranges::find_first_of(wanted, ofReason) != wanted.end())
        notes << QStringLiteral("The orange rows are the reason for this step.");
    if (countOf(wanted) > mostRows)
        notes << qtText("It has " + countText(countOf(wanted) - mostRows, "more variable") + ".");
    wanted.resize(std::min(countOf(wanted), mostRows));
    std::ranges::sort(wanted, {}, orderOf);
    std::vector<ShownCell> cells;
    cells.reserve(wanted.size());
    for (const VarId x : wanted)
        cells.push_back(ShownCell::around(model, x));
    return makeGridOfCells(scene, std::move(cells), text, notes.join(u' '));
}

} // namespace quarbor
