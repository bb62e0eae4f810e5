#include "panes/pane_table.h"

#include "io/input_error.h"
#include "io/text/text.h"
#include "panes/factories.h"

namespace quarbor {

// clang-format off
const std::vector<PaneRow>& paneTable() {
    using enum Steps;
    using enum PaneRow::Needs;
    const auto hasObjective = [](const Setup& setup) { return setup.model->objective.has_value(); };
    const auto isMiniZinc = [](const Setup& setup) { return std::holds_alternative<FlatModel>(setup.model->family); };
    const auto hasNodeDetails = [](const Setup& setup) { return abilitiesOf(*setup.model).hasNodeDetails; };
    const auto hasDomains = [](const Setup& setup) { return abilitiesOf(*setup.model).hasDomains; };
    const auto runsFilters = [](const Setup& setup) { return setup.options.inference == Inference::Filters; };
    // The first ten have the keys Alt+1 to Alt+0.
    static const std::vector<PaneRow> rows{
        {"board",         "Board",                  makeBoardPane},
        {"graph",         "Constraint picture",     makeGraphPane,         Domains,  OfSearch,  {}, runsFilters},
        {"tree",          "Search tree",            makeTreePane,          TreeOnly},
        {"algorithm",     "Algorithm",              makeAlgorithmPane},
        {"strategy",      "Strategy",               makeStrategyPane},
        {"why",           "Why",                    makeWhyPane},
        {"constraints",   "Constraints",            makeConstraintsPane,   Domains,  OfSearch,  "Constraints"},
        {"breakpoints",   "Breakpoints",            makeBreakpointsPane,   Domains,  OfSearch,  "Constraints"},
        {"objective",     "Objective",              makeFigurePane,        Domains,  OfSearch,  {}, hasObjective},
        {"grover",        "Grover",                 makeGroverPane,        Domains,  OfSearch,  {}, runsFilters},
        {"network",       "Network",                makeNetworkPane,       Domains,  OfSearch,  {}, hasDomains},
        {"inferences",    "Inferences",             makeInferencesPane,    Domains,  OfSearch,  {}, hasDomains},
        {"source",        "Source",                 makeSourcePane,        Domains,  OfSearch,  {}, isMiniZinc},
        {"output",        "Output",                 makeOutputPane,        Domains,  OfSearch,  {}, isMiniZinc},
        {"solver",        "Solver",                 makeSolverPane,        TreeOnly, OfSearch,  {}, hasNodeDetails},
        {"conflict",      "No solution",            makeConflictPane},
        {"answer",        "My answer",              makeAnswerPane},
        {"joins",         "Joins",                  makeJoinsPane},
        {"profile",       "Totals",                 makeProfilePane,       Domains,  OfSearch,  "Profile"},
        {"repeats",       "Repeats",                makeRepeatsPane,       TreeOnly, OfSearch,  "Profile"},
        {"compare",       "Two runs",               makeComparePane,       TreeOnly},
        {"quantumTree",   "Quantum tree",           makeQuantumTreePane,   TreeOnly, OfWalk},
        {"walkSteps",     "Steps",                  makeWalkStepsPane,     TreeOnly, OfWalk},
        {"star",          "One star",               makeFigurePane,        TreeOnly, OfWalk},
        {"phases",        "Phase estimation",       makeFigurePane,        TreeOnly, OfWalk,    "Phases"},
        {"arrows",        "Phase arrows",           makeFigurePane,        TreeOnly, OfWalk,    "Phases"},
        {"pattern",       "Still pattern",          makeFigurePane,        TreeOnly, OfWalk,    "Phases"},
        {"spectrum",      "Spectrum",               makeFigurePane,        TreeOnly, OfWalk,    "Phases"},
        {"scaling",       "Scaling",                makeFigurePane,        TreeOnly, None,      "Cost of filtering"},
        {"queries",       "This run",               makeQueriesPane,       Domains,  None,      "Cost of filtering"},
        {"errors",        "Failure rate",           makeFigurePane,        Domains,  None,      "Cost of filtering"},
        {"theory",        "Theory",                 makeFigurePane,        TreeOnly, None,      "Cost of filtering"},
        {"searchCosts",   "Five searches",          makeFigurePane,        TreeOnly, None,      "Cost of search"},
        {"chunkCosts",    "Chunk size",             makeFigurePane,        TreeOnly, None,      "Cost of search"},
        {"growth",        "Tree size",              makeFigurePane,        TreeOnly, None,      "Cost of search"},
        {"walkFiltering", "Filtering in the walk",  makeFigurePane,        Domains,  None,      "Cost of search"},
        {"resources",     "Resources",              makeResourcesPane,     Domains,  None},
        {"estimate",      "Would it pay?",          makeEstimatePane,      Domains,  None},
        {"circuit",       "Circuit",                makeCircuitPane,       Domains,  OfCircuit},
        {"superposition", "Superposition",          makeSuperpositionPane, Domains,  OfCircuit},
        {"litTree",       "State on the tree",      makeFigurePane,        Domains,  OfCircuit},
        {"amplitudes",    "Amplitudes",             makeAmplitudesPane,    TreeOnly, OfGrover},
        {"rotation",      "Rotation",               makeFigurePane,        TreeOnly, OfGrover},
        {"groverChance",  "Chance",                 makeFigurePane,        TreeOnly, OfGrover},
        {"groverQueries", "Queries",                makeFigurePane,        TreeOnly, OfGrover}};
    return rows;
}

const std::vector<WorkspaceRow>& workspaceTable() {
    using enum Steps;
    static const std::vector<WorkspaceRow> rows{
        {"search", "Search", "Where does the search go?", OfSearch,
         "30: board solver 64 / objective output 36 | 44: tree graph network inferences source | 26: strategy constraints 48 / algorithm why 52",
         "42: board solver strategy why 64 / objective output 36 | 58: tree graph network inferences algorithm source"},
        {"filtering", "Filtering", "How does a constraint remove values?", OfSearch,
         "35: board grover | 35: graph network source output | 30: algorithm constraints strategy 55 / tree why objective 45",
         "50: board algorithm grover tree | 50: graph network why source output"},
        {"quantum-search", "Quantum search", "How does a quantum walk search this tree?", OfWalk,
         "68: quantumTree | 32: phases star board 60 / walkSteps 40",
         "63: quantumTree | 37: phases star board 60 / walkSteps 40"},
        {"costs", "Costs", "Does quantum win?", OfSearch,
         "scaling estimate | searchCosts resources",
         "scaling estimate | searchCosts resources"},
        {"circuit", "Circuit", "What would the machine do?", OfCircuit,
         "68: circuit 62 / superposition 38 | 32: litTree resources",
         "68: circuit 58 / superposition 42 | 32: litTree resources"},
        {"debug", "Debug", "What is wrong with the model?", OfSearch,
         "35: source | 33: conflict answer joins profile 62 / why 38 | 32: board output 60 / tree constraints algorithm strategy 40",
         "52: source board output tree | 48: conflict answer joins profile 58 / why constraints algorithm strategy 42"},
        {"two-runs", "Two runs", "Which strategy, or which version, is better?", OfSearch, "compare", "compare"},
        {"grover", "Grover search by itself", "How does Grover search find an item in a list?", OfGrover,
         "60: amplitudes 72 / groverQueries 28 | 40: rotation 45 / groverChance 55",
         "58: amplitudes 70 / groverQueries 30 | 42: rotation 45 / groverChance 55"}};
    return rows;
}
// clang-format on

const PaneRow* findPane(const QString& name) {
    const auto found = std::ranges::find(paneTable(), name, &PaneRow::name);
    return found == paneTable().end() ? nullptr : &*found;
}

const PaneRow& paneNamed(const QString& name) {
    if (const PaneRow* row = findPane(name))
        return *row;
    std::vector<std::string> names;
    for (const PaneRow& row : paneTable())
        names.push_back(row.name.toStdString());
    throw InputError("there is no pane " + inQuotes(name.toStdString()) +
                     suggestion(name.toStdString(), {names.begin(), names.end()}));
}

bool PaneRow::lacksDomains(const Model& model) const {
    return needs == Needs::Domains && !abilitiesOf(model).hasDomains;
}

QList<const PaneRow*> PaneRow::pages() const {
    QList<const PaneRow*> all;
    for (const PaneRow& row : paneTable())
        if (row.paneTitle() == paneTitle())
            all << &row;
    return all;
}

std::vector<Exportable> PaneRow::exportables(const Workbench& bench) const {
    const FigureEntry* figure = findFigure(name);
    return figure != nullptr && !lacksDomains(bench.session.model()) ? figure->exportables(bench, title)
                                                                     : std::vector<Exportable>();
}

void PaneRow::measure(Workbench& bench) const {
    if (name == u"conflict") {
        bench.conflictLab.explain();
        return;
    }
    const FigureEntry* figure = findFigure(name);
    if (figure == nullptr || !figure->study)
        throw InputError("the pane " + name.toStdString() + " has no Run button");
    if (lacksDomains(bench.session.model()))
        throw InputError(std::string(noDomainsText));
    bench.costLab.run(*figure->study, bench.settings());
}

} // namespace quarbor
