#include "figures/registry.h"

#include "figures/search_notes.h"
#include "figures/textbook_entries.h"
#include "options/schema.h"
#include "paint/caption.h"
#include "paint/spoken_labels.h"
#include "session/filter_stages.h"

namespace quarbor {
namespace {

QString noteOfEntry(const FigureEntry& entry, const Workbench& bench) {
    if (entry.study) {
        const Experiment& experiment = bench.costLab.experiment(*entry.study);
        if (experiment.wasStopped() || experiment.isRunning())
            return QObject::tr("The measurements were stopped before they had finished, so some results are missing.");
    }
    return entry.unfinished != nullptr ? entry.unfinished(bench) : QString();
}

/// The flags that turn the entry's controls to where they are now.
QStringList controlWords(const FigureEntry& entry, const Workbench& bench) {
    const bool isMeasured = entry.study && bench.costLab.experiment(*entry.study).done() > 0;
    QStringList words;
    for (const QString& parameter : entry.parameters + entry.parametersPlacedByPane) {
        const Setting& setting = settingNamed(parameter);
        // The command reads a saved run, which holds these already.
        if (!setting.key.isEmpty() || setting.name == u"search")
            continue;
        // A measured plot does not change when its controls are turned afterwards, so the command must not either.
        const bool asMeasured = isMeasured && setting.affectsMeasurement;
        words << "--set"
              << parameter + u'=' + setting.get(asMeasured ? bench.costLab.settingsOf(*entry.study) : bench.settings());
    }
    if (isMeasured)
        words << "--measure";
    return words;
}

/// The flags that choose one of the entry's figures. Those of the classical search have a short name, and their
/// controls have flags of their own, which the figure adds.
QStringList choosingWords(const FigureEntry& entry, int figure, const Workbench& bench) {
    for (const NamedView& view : namedViews())
        if (view.pane == entry.name && view.figure == figure && entry.subject != FigureSubject::Other)
            return {"--view", qtText(view.name)};
    QStringList words{"--pane", entry.name};
    if (figure > 1)
        words << "--figure" << QString::number(figure);
    return words + controlWords(entry, bench);
}

} // namespace

const std::vector<NamedView>& namedViews() {
    const auto bareWalk = [](Settings& all) { all.walk.isBareWalk = true; };
    const auto afterOneWalkStep = [](Settings& all) {
        all.walk.isBareWalk = true;
        all.walk.forExport.walkSteps = 1;
    };
    static const std::vector<NamedView> views{{"tree", "tree"},
                                              {"icicle", "tree", 2},
                                              {"graph", "graph"},
                                              {"board", "board"},
                                              {"chunks", "quantumTree", 2, bareWalk},
                                              {"walk", "quantumTree", 1, afterOneWalkStep},
                                              {"circuit", "resources", 4},
                                              {.name = "costs", .pane = "searchCosts", .isMeasured = true}};
    return views;
}

double enlargementOnScreen(const Workbench& bench) {
    return bench.appearance.staging().isPresenting ? 1.0 * projectedTextSize / printedTextSize : 1;
}

QString noteOfSearch(const Workbench& bench) {
    return unfinishedSearchNote(bench.session.model(), bench.session.progress());
}

std::vector<Exportable> FigureEntry::exportables(const Workbench& bench, const QString& title) const {
    std::vector<Exportable> offered = figures != nullptr ? figures(bench) : std::vector<Exportable>();
    if (plot != nullptr)
        offered.insert(offered.begin(), Exportable::ofPlot(title, name, plot(bench)));
    for (int index = 0; index < countOf(offered); ++index) {
        offered[index].words = choosingWords(*this, index + 1, bench) + offered[index].words;
        if (offered[index].note.isEmpty())
            offered[index].note = noteOfEntry(*this, bench);
    }
    return offered;
}

bool FigureEntry::lacksFilters(const Workbench& bench) const {
    return needsFilters && bench.session.options().inference != Inference::Filters;
}

std::unique_ptr<Figure> FigureEntry::onScreen(const Workbench& bench, QSizeF room) const {
    if (lacksFilters(bench))
        return std::make_unique<NoticeFigure>(
            wrappedLines(needsFiltersSentence(QObject::tr("This measurement")), 320, printedTextSize));
    // A figure that is laid out for a smaller room is scaled up to the pane, and so its text grows. That is done while
    // presenting, and for a plot in a large pane.
    const bool isProjected = bench.appearance.staging().isProjected();
    const double enlargement = enlargementOnScreen(bench);
    if (plot != nullptr)
        return makePlotFigure(plot(bench),
                              room / std::max(enlargement, std::min(room.width() / 560, room.height() / 280)));
    if (inRoom != nullptr)
        return inRoom(bench, room / enlargement);
    // A board in a small room would drop its candidates, so it is zoomed instead.
    return figures(bench).front().make(
        {true, isProjected && name != u"board" ? std::optional(room / enlargement) : std::nullopt});
}

const FigureEntry* findFigure(const QString& name) {
    static const std::array parts{searchEntries(),  textbookEntries(), quantumEntries(), groverEntries(),
                                  circuitEntries(), costEntries(),     tableEntries()};
    for (const std::vector<FigureEntry>& part : parts)
        if (const auto found = std::ranges::find(part, name, &FigureEntry::name); found != part.end())
            return &*found;
    return nullptr;
}

} // namespace quarbor
