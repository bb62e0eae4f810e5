#include "lessons/question_kinds.h"

namespace quarbor {

std::vector<QuestionKind> questionKindsFor(const LessonPage& page) {
    const QStringList panes = page.allPanes();
    const auto shows = [&](Steps steps) {
        return std::ranges::any_of(panes, [&](const QString& name) {
            const PaneRow* const row = findPane(name);
            return row != nullptr && row->steps == steps;
        });
    };
    const bool search = shows(Steps::OfSearch);
    const bool walk = shows(Steps::OfWalk);
    const bool domains = search && abilitiesOf(*page.setup.model).hasDomains;
    const bool quantumFilters = usesQuantumFilters(page.setup.options);
    // clang-format off
    return {
        {Subject::Removed,        QObject::tr("Which value is removed?"),           {},                 domains},
        {Subject::BranchVariable, QObject::tr("Which variable is branched on?"),    {},                 domains},
        {Subject::NegativeNode,   QObject::tr("Which amplitude is negative?"),      {},                 walk},
        {Subject::ChunkEnd,       QObject::tr("Where does the chunk end?"),         {},                 walk},
        {Subject::Outcome,        QObject::tr("How does the node end?"),            {},                 search},
        {Subject::Found,          QObject::tr("Is a solution found?"),              {},                 search},
        {Subject::Cheaper,        QObject::tr("Is quantum or classical cheaper?"),  {},                 walk || quantumFilters},
        {Subject::Nodes,          QObject::tr("How many nodes?"),                   "node",             search},
        {Subject::Failures,       QObject::tr("How many dead ends?"),               "dead end",         search},
        {Subject::Solutions,      QObject::tr("How many solutions?"),               "solution",         search},
        {Subject::SecondNodes,    QObject::tr("How many nodes in the second run?"), "node",             panes.contains("compare")},
        {Subject::Matching,       QObject::tr("How many matched edges?"),           "edge",             panes.contains("graph")},
        {Subject::GroverChance,   QObject::tr("What chance of a marked item?"),     "percentage point", shows(Steps::OfGrover) || quantumFilters},
        {Subject::ZeroChance,     QObject::tr("What chance of the outcome 0?"),     "percentage point", walk},
        {Subject::PhaseBits,      QObject::tr("How many bits of phase?"),           "bit",              walk},
        {Subject::Objective,      QObject::tr("What is the objective's value?"),    "unit",             search && page.setup.model->objective},
        {Subject::ConflictSize,   QObject::tr("How large is the conflict?"),        "constraint",       panes.contains("conflict")},
        {Subject::Qubits,         QObject::tr("How many qubits?"),                  "qubit",            shows(Steps::OfCircuit) || panes.contains("resources")}};
    // clang-format on
}

} // namespace quarbor
