#include "model/wording.h"
#include "panes/plot_pane.h"
#include "plots/walk_plots.h"
#include "walk_panes/walk_panes.h"

namespace quarbor {
namespace {

class PhasePane final : public PlotPane {
public:
    PhasePane(Session& session, WalkLab& lab)
        : PlotPane(session, QStringLiteral("phases"), tr("Phase estimation")), lab_(lab) {
        refreshOn(&lab, &Track::changed);
    }

    Plot plot() const override {
        if (const PhasePicture* shown = phases())
            return phasePlot(*shown);
        return {
            .x = {}, .y = {}, .whenEmpty = {tr("This step estimates no phase."), tr("C goes to the next that does.")}};
    }

private:
    const PhasePicture* phases() const { return lab_.current() != nullptr ? lab_.current()->phases.get() : nullptr; }

    void refresh() override {
        PlotPane::refresh();
        const PhasePicture* shown = phases();
        setSubtitle(
            shown == nullptr
                ? QString()
                : tr("%1, α %2, exact").arg(qtText(countText(shown->bits, "bit"))).arg(shown->alpha, 0, 'g', 3));
    }

    WalkLab& lab_;
};

class SpectrumPane final : public PlotPane {
public:
    SpectrumPane(Session& session, WalkLab& lab)
        : PlotPane(session, QStringLiteral("spectrum"), tr("Spectrum")), lab_(lab) {
        setSubtitle(tr("of W_B · W_A"));
        refreshOn(&lab, &Track::changed);
    }

    Plot plot() const override {
        return lab_.current() != nullptr ? spectrumPlot(lab_.run().spectrum) : spectrumPlot({});
    }

private:
    WalkLab& lab_;
};

} // namespace

Pane* makePhasePane(Session& session, WalkLab& lab) {
    return new PhasePane(session, lab);
}

Pane* makeSpectrumPane(Session& session, WalkLab& lab) {
    return new SpectrumPane(session, lab);
}

} // namespace quarbor
