#pragma once

#include "analysis/joins.h"
#include "session/session.h"
#include "work/experiment.h"

namespace quarbor {

/// Finds the constraints that join the selected variables, whenever the selection or the model changes.
class JoinLab final : public QObject {
    Q_OBJECT

public:
    explicit JoinLab(Session& session);

    /// Null while they are being found, or if no variable is selected.
    const Joins* joins() const { return joins_ ? &*joins_ : nullptr; }
    bool isRunning() const { return experiment_.isRunning(); }

signals:
    void changed();
    /// The user wants to select variables by typing their names.
    void namesRequested();

private:
    void restart();

    Session& session_;
    std::optional<Joins> joins_;
    Experiment experiment_;
};

} // namespace quarbor
