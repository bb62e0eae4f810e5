#include "session/appearance.h"

#include "base/assign.h"

namespace quarbor {

void Appearance::setTheme(const Theme& theme) {
    theme_ = theme;
    emit themeChanged();
}

void Appearance::setStaging(const Staging& staging) {
    if (assignIfDifferent(staging_, staging))
        emit stagingChanged();
}

void Appearance::pinControls(const QStringList& names) {
    if (assignIfDifferent(staging_.pinnedControls, names))
        emit stagingChanged();
}

} // namespace quarbor
