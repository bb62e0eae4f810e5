#pragma once

#include "glossary/glossary.h"
#include "session/session.h"

namespace quarbor {

/// Tells a term from a name in the session's model, such as a variable "phase" or a team "Red Star". It serves all the
/// labels below its parent widget.
class ModelNames final : public QObject {
    Q_OBJECT

public:
    ModelNames(const Session& session, QWidget& parent);

    /// Whether this use of a term lies within one of the model's names.
    bool covers(const QString& text, const TermUse& use);

private:
    const Session& session_;
    /// For each spelling that was asked about, the model's names that contain it.
    QHash<QString, QSet<QString>> namesWith_;
};

} // namespace quarbor
