#include "panes/figure_pane.h"
#include "trace/search_frames.h"

namespace quarbor {
namespace {

/// The amplitudes and the rotation of the current search.
class GroverPane final : public FigurePane {
public:
    explicit GroverPane(const PaneSetup& setup) : FigurePane(setup) {
        addButton(tr("Next search"), tr("Go to the next Grover search that makes an iteration and finds an item (Q)"),
                  [this] { debugger_.findGroverSearch(Direction::Forwards); });
        QAbstractButton* inside =
            addButton(tr("Step inside"), tr("Step through this search's iterations and measurements (F11)"),
                      [this] { session_.step(StepSize::Iteration, Direction::Forwards); });
        addButton(tr("Next error"), tr("Go to the next place where a missed item matters (M)"),
                  [this] { debugger_.findMistake(Direction::Forwards); });
        connect(&session_, &Session::momentChanged, inside, [this, inside] {
            const Moment& now = session_.moment();
            inside->setEnabled(searchAt(now.story(), now.index()) != nullptr &&
                               now.frame() < lastFrameOf(now.story(), now.index()));
        });
    }
};

} // namespace

Pane* makeGroverPane(const PaneSetup& setup) {
    return new GroverPane(setup);
}

} // namespace quarbor
