#include "window/inference_menu.h"

#include "network/network_graph.h"

namespace quarbor {

void addInferenceActions(QMenu& menu, MainWindow& window) {
    Workspaces& workspaces = window.workspaces();
    Session& session = window.session();
    menu.addAction(QObject::tr("Show the constraint &network"), QKeySequence("Shift+G"), &window,
                   [&workspaces] { workspaces.reveal("network"); });
    menu.addAction(QObject::tr("Compare the inferences side b&y side"), QKeySequence("Shift+I"), &window,
                   [&workspaces] { workspaces.reveal("inferences"); });
    QAction* chooseArc =
        menu.addAction(QObject::tr("Choose the next &arc to revise"), QKeySequence("Shift+A"), &window, [&window] {
            window.bench().set("algorithmPages=queue");
            window.workspaces().reveal("algorithm");
            window.workspaces().pane("algorithm").focusContent();
        });
    const auto update = [chooseArc, &session] { chooseArc->setEnabled(revisesArcs(session.options().inference)); };
    QObject::connect(&session, &Session::setupChanged, chooseArc, update);
    update();
}

} // namespace quarbor
