#include "authored/wording.h"
#include "base/assign.h"
#include "dialogs/target_menu.h"
#include "panes/filtering/network_canvas.h"
#include "panes/filtering/network_notes_view.h"
#include "panes/pane.h"

namespace quarbor {
namespace {

/// The constraint network, above a hint on what can be done in it by hand.
class NetworkPane final : public Pane {
public:
    explicit NetworkPane(const PaneSetup& setup) : Pane(setup), canvas_(new NetworkCanvas(bench_)) {
        canvas_->setObjectName(QStringLiteral("networkCanvas"));
        canvas_->setAccessibleName(windowTitle());
        hint_->setObjectName(QStringLiteral("networkHint"));
        body().addWidget(canvas_, 1);
        body().addWidget(new NetworkNotesView(bench_, *canvas_));
        body().addWidget(hint_);
        tidy_ = addButton(tr("Tidy"), tr("Put the variables back where they were before you dragged them"),
                          [this] { bench_.store.edit([](Settings& all) { all.view.draggedSpots.clear(); }); });
        addExportButton();
        connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
            if (target.variable != none && !askIfRemoved(session_, debugger_, target))
                offerSplits(target.variable);
        });
        connect(canvas_, &Canvas::menuRequested, this, &NetworkPane::showMenu);
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&session_.appearance(), &Appearance::stagingChanged);
    }

    bool isSceneOfStep() const override { return session_.options().inference != Inference::Filters; }

private:
    void refresh() override {
        if (assignIfDifferent(drawnSpots_, bench_.view().draggedSpots))
            canvas_->refreshInPlace();
        tidy_->setEnabled(!drawnSpots_.empty());
        QStringList hints;
        if (revisesArcs(session_.options().inference))
            hints << tr("Click a dashed arc to revise it next.");
        hints << (NetworkGraph::of(session_.setup().model, session_.options())->isLarge()
                      ? tr("Click a variable to split its domain.")
                      : tr("Click a variable to split its domain, or drag it."));
        hint_->setText(hints.join(u' '));
        hint_->setVisible(!session_.appearance().staging().isProjected());
    }

    /// Opens a menu of the places at which the domain can be split. A large domain is offered only in halves.
    void offerSplits(VarId x) {
        constexpr Value mostValuesOffered = 12;
        const Model& model = session_.model();
        const Domains& domains = session_.moment().story().after;
        const QString name = qtText(model.variables[x].label);
        if (domains.isEmpty(x) || !debugger_.canBranchOn({x, domains.min(x)})) {
            session_.tell(session_.moment().story().outcome == Outcome::Open
                              ? tr("%1 ends this node with one value, so there is nothing to split.").arg(name)
                              : tr("The search does not branch at this node, so no domain can be split here."));
            return;
        }
        const auto sideText = [&](Value first, Value last) {
            if (domains.size(x) > mostValuesOffered)
                return qtText(valueText(model, x, domains.nth(x, first)) + " to " +
                              valueText(model, x, domains.nth(x, last)));
            QStringList values;
            for (Value rank = first; rank <= last; ++rank)
                values << qtText(valueText(model, x, domains.nth(x, rank)));
            return values.join(QStringLiteral(", "));
        };
        QMenu* menu = makePopup(this, session_);
        const Value last = domains.size(x) - 1;
        const Interval cuts = last < mostValuesOffered ? Interval{0, last - 1} : Interval{last / 2, last / 2};
        for (Value rank = cuts.min; rank <= cuts.max; ++rank)
            menu->addAction(
                menuText(tr("Split %1 into {%2} and {%3}").arg(name, sideText(0, rank), sideText(rank + 1, last))),
                &debugger_, [this, cut = Literal{x, domains.nth(x, rank)}] { debugger_.splitAfter(cut); });
        menu->popup(canvas_->lastPress());
    }

    void showMenu(const Target& target, QPoint where) {
        QMenu* menu = makePopup(this, session_);
        addDebugActions(*menu, session_, debugger_, target);
        addSelectionActions(*menu, session_, target);
        menu->addSeparator();
        menu->addAction(tr("Fit"), canvas_, &Canvas::fit);
        menu->popup(where);
    }

    NetworkCanvas* canvas_;
    QLabel* hint_ = makeHint();
    QAbstractButton* tidy_ = nullptr;
    NamedSpots drawnSpots_;
};

} // namespace

Pane* makeNetworkPane(const PaneSetup& setup) {
    return new NetworkPane(setup);
}

} // namespace quarbor
