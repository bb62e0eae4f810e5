#include "code/shown_code.h"

#include "authored/statements.h"
#include "constraints/written_form.h"

namespace quarbor {

CodeView shownCodeOf(const Scene& scene, const SearchOptions& options) {
    const Model& model = *scene.model;
    const Moment& moment = *scene.moment;
    CodeView code = pseudocodeAt(model, options, moment.story(), moment.index());
    // Backtracking, forward checking and AC-3 each have one listing for every constraint.
    if (moment.step().stage < Stage::Prepare || moment.story().inference != Inference::Filters)
        return code;
    const Constraint& running = model.constraints[moment.constraint()];
    const ShownForm form = shownFormOf(scene, moment.constraint());
    if (form == ShownForm::Comparison)
        code.title = "comparison";
    if (model.program && !scene.showsHelpers) {
        const WrittenInstance* instance = instanceOf(model, moment.constraint());
        code.title = instance != nullptr ? instance->text : running.label;
    }
    if (form == ShownForm::Own)
        return code;
    code.lines = {{form == ShownForm::Comparison ? "compare what each side can be" : "see what its variables can be"},
                  {"if it cannot hold: fail"},
                  {"remove values that would break it"}};
    code.current = moment.step().type == StepType::Fail ? 1 : 0;
    if (moment.removal() != nullptr)
        code.current = 2;
    return code;
}

} // namespace quarbor
