#include "figures/registry.h"
#include "grover/list_figures.h"
#include "trace/grover_sentences.h"

namespace quarbor {
namespace {

using ListFigureMaker = std::unique_ptr<Figure> (*)(const ListScene&, QSizeF);

ListScene listSceneOf(const Workbench& bench) {
    return {bench.groverLab.state(), bench.groverLab.outcomes(), !bench.appearance.staging().hidesAnswers};
}

/// The figure is laid out for less room than a large pane has, so that its text grows as it is scaled up to fit.
template <ListFigureMaker make>
std::unique_ptr<Figure> listFigureIn(const Workbench& bench, QSizeF room) {
    return make(listSceneOf(bench), room / std::clamp(room.width() / 330, 1.0, 1.3));
}

std::vector<Exportable> listExportables(const Workbench& bench, const QString& title, const QString& fileName,
                                        ListFigureMaker make, QSizeF natural) {
    const ListScene scene = listSceneOf(bench);
    const auto layOut = [=](ListScene shown, const Look& look) {
        shown.showsLegend = look.showsLegend;
        return make(shown, natural.boundedTo(look.room.value_or(natural)));
    };
    const auto page = [=](int step, const Look& look) {
        const GroverState state = scene.state.afterHalfSteps(step);
        return CaptionedFigure{layOut({state}, look), QObject::tr("Grover search: step %1").arg(step),
                               qtText(halfStepSentence(state))};
    };
    return {{title,
             fileName,
             [=](const Look& look) { return layOut(scene, look); },
             {},
             {bench.groverLab.count(), bench.groverLab.currentStep(), page}}};
}

std::vector<Exportable> amplitudesOf(const Workbench& bench) {
    return listExportables(bench, QObject::tr("Amplitudes"), "amplitudes", makeAmplitudesFigure,
                           {580, bench.groverLab.outcomes().empty() ? 270.0 : 360.0});
}

std::vector<Exportable> rotationOf(const Workbench& bench) {
    return listExportables(bench, QObject::tr("Rotation"), "rotation", makeRotationFigure, {260, 260});
}

std::vector<Exportable> listQueriesOf(const Workbench& bench) {
    return listExportables(bench, QObject::tr("Queries"), "grover-queries", makeListQueriesFigure, {420, 120});
}

Plot groverChanceOf(const Workbench& bench) {
    return groverChancePlot(bench.groverLab.state(), bench.groverLab.lastIteration());
}

} // namespace

std::vector<FigureEntry> groverEntries() {
    return {{.name = "amplitudes",
             .subject = FigureSubject::Other,
             .parameters = {"groverItems", "groverMarked", "groverIterations"},
             .figures = amplitudesOf,
             .inRoom = listFigureIn<makeAmplitudesFigure>},
            {.name = "rotation",
             .subject = FigureSubject::Other,
             .figures = rotationOf,
             .inRoom = listFigureIn<makeRotationFigure>},
            {.name = "groverChance", .subject = FigureSubject::Other, .plot = groverChanceOf},
            {.name = "groverQueries",
             .subject = FigureSubject::Other,
             .figures = listQueriesOf,
             .inRoom = listFigureIn<makeListQueriesFigure>}};
}

} // namespace quarbor
