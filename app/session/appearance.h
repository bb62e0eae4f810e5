#pragma once

#include "paint/theme.h"

#include <QObject>
#include <QStringList>

namespace quarbor {

/// How the panes behave before a class.
struct Staging {
    /// What a step speaks of is drawn large enough for a projector.
    bool isPresenting = false;
    bool animates = true;
    /// A question is open, so whatever might give its answer away stays hidden: counts, names and these panes.
    bool hidesAnswers = false;
    QStringList veiledPanes = {};
    bool operator==(const Staging&) const = default;
};

/// How every pane looks, whichever search it shows: the colours, and the staging for a lecture or a lesson.
class Appearance final : public QObject {
    Q_OBJECT

public:
    const Theme& theme() const { return theme_; }
    void setTheme(const Theme& theme);
    const Staging& staging() const { return staging_; }
    void setStaging(const Staging& staging);

signals:
    void themeChanged();
    void stagingChanged();

private:
    Theme theme_ = Theme::light();
    Staging staging_;
};

} // namespace quarbor
