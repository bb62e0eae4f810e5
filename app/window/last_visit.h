#pragma once

#include "storage/visit.h"

#include <future>

namespace quarbor {

class MainWindow;

/// Remembers where the user is, and returns there at the next launch. It does nothing before start(), so a window that
/// is made for a test or a benchmark touches no folder.
///
/// A model that crashes the program must not do so at every launch. So a visit is written only while the window is at
/// rest, or as it closes, and a marker file exists from the start of a return until the window has come to rest.
class LastVisit final : public QObject {
public:
    explicit LastVisit(MainWindow& window);

    /// From now on, the visit is kept in this folder.
    void start(const QString& folder);
    /// Returns to the visit that the folder holds. If there is none, or it cannot be opened, the welcome is shown.
    void resume();
    /// Writes the visit and waits for the disk, because the program is about to end.
    void finish();

private:
    QString visitPath() const { return folder_ + QStringLiteral("/visit.json"); }
    QString markerPath() const { return folder_ + QStringLiteral("/returning"); }
    void note();
    void writeIfAtRest();
    void startWriting();

    MainWindow& window_;
    /// Empty before start() and after finish().
    QString folder_;
    /// The newest visit, if it is not on disk yet.
    std::optional<Visit> unwritten_;
    /// A return has been started, and the window has not come to rest since.
    bool hasMarker_ = false;
    /// The last visit is still being read, so the open model only stands in for it.
    bool isReturning_ = false;
    QTimer clock_;
    /// The write under way. Its destructor waits for the write.
    std::future<void> writing_;
};

} // namespace quarbor
