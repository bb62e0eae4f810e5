#include "figures/registry.h"

#include "figures/search_notes.h"
#include "options/schema.h"
#include "paint/caption.h"
#include "paint/spoken_labels.h"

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

} // namespace

QString noteOfSearch(const Workbench& bench) {
    return unfinishedSearchNote(bench.session.model(), bench.session.progress());
}

std::vector<Exportable> FigureEntry::exportables(const Workbench& bench, const QString& title) const {
    const bool isMeasured = study && bench.costLab.experiment(*study).done() > 0;
    QStringList choices;
    for (const QString& parameter : parameters + unplaced) {
        // The saved run holds the others. What was measured stays as it was when its controls are turned.
        const Setting& setting = settingNamed(parameter);
        if (setting.key.isEmpty() && setting.name != u"search")
            choices << "--set"
                    << parameter + u'=' +
                           setting.get(isMeasured && setting.shapesMeasuring ? bench.costLab.settingsOf(*study)
                                                                             : bench.settings());
    }
    if (isMeasured)
        choices << "--measure";
    std::vector<Exportable> offered = figures != nullptr ? figures(bench) : std::vector<Exportable>();
    if (plot != nullptr)
        offered.insert(offered.begin(), Exportable::ofPlot(title, name, plot(bench)));
    for (int place = 0; place < countOf(offered); ++place) {
        QStringList words{"--pane", name};
        if (place > 0)
            words << "--figure" << QString::number(place + 1);
        offered[place].words = words + choices + offered[place].words;
        if (offered[place].note.isEmpty())
            offered[place].note = noteOfEntry(*this, bench);
    }
    return offered;
}

std::unique_ptr<Figure> FigureEntry::onScreen(const Workbench& bench, QSizeF room) const {
    // Type grows with a large pane, as it does in the other drawings.
    const bool isPresenting = bench.session.staging().isPresenting;
    const double enlargement = isPresenting ? 1.0 * projectedTextSize / printedTextSize : 1;
    if (plot != nullptr)
        return makePlotFigure(plot(bench),
                              room / std::max(enlargement, std::min(room.width() / 560, room.height() / 280)));
    if (inRoom != nullptr)
        return inRoom(bench, room / enlargement);
    // A board in a small room would drop its candidates, so it is zoomed instead.
    return figures(bench).front().make(
        {true, isPresenting && name != u"board" ? std::optional(room / enlargement) : std::nullopt});
}

const FigureEntry* findFigure(const QString& name) {
    static const std::array parts{searchEntries(), quantumEntries(), circuitEntries(), costEntries(), tableEntries()};
    for (const std::vector<FigureEntry>& part : parts)
        if (const auto found = std::ranges::find(part, name, &FigureEntry::name); found != part.end())
            return &*found;
    return nullptr;
}

} // namespace quarbor
