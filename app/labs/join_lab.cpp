#include "labs/join_lab.h"

namespace quarbor {

JoinLab::JoinLab(Session& session) : session_(session) {
    connect(&session, &Session::setupChanged, this, &JoinLab::restart);
    connect(&session.selection(), &Selection::chosenVariablesChanged, this, &JoinLab::restart);
    connect(&session, &Session::stopRequested, &experiment_, &Experiment::stop);
    connect(&experiment_, &Experiment::progressed, this, &JoinLab::changed);
}

void JoinLab::restart() {
    joins_.reset();
    experiment_.stop();
    if (const std::vector<VarId> chosen = session_.selection().chosenVariables(); !chosen.empty())
        experiment_.start({[this, chosen, setup = session_.setup()](const StopSignal& stop) {
            const StopScope scope(stop);
            return [this, found = findJoins(*setup.model, setup.options, chosen)] { joins_ = found; };
        }});
    emit changed();
}

} // namespace quarbor
