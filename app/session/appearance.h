#pragma once

#include "paint/text_sizes.h"
#include "paint/theme.h"

#include <QObject>
#include <QStringList>

namespace quarbor {

/// How the panes behave during a lecture or a lesson.
struct Staging {
    /// Whatever a step's sentence mentions is drawn large enough for a projector.
    bool isPresenting = false;
    bool animates = true;
    /// A question is open, so the counts and names that might give its answer away are hidden, and so are the
    /// `veiledPanes`.
    bool hidesAnswers = false;
    QStringList veiledPanes = {};
    /// A lesson or a presentation has chosen the panes on show.
    bool hasChosenPanes = false;
    /// The controls that a lesson's page is about, by name. They stay in view while the others wait for the pointer.
    /// The name "all" keeps every control in view.
    QStringList pinnedControls = {};

    /// Whether the panes show only their drawings, and zoom in on what the step's sentence names.
    bool isProjected() const { return isPresenting || hasChosenPanes; }
    const TextSizes& textSizes() const { return isPresenting ? sizesForAudience : sizesForReader; }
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
    /// Sets Staging::pinnedControls.
    void pinControls(const QStringList& names);

signals:
    void themeChanged();
    void stagingChanged();

private:
    Theme theme_ = Theme::light();
    Staging staging_;
};

} // namespace quarbor
