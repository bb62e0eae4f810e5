#include "window/last_visit.h"

#include "window/main_window.h"
#include "window/start_bar.h"

namespace quarbor {

LastVisit::LastVisit(MainWindow& window) : window_(window) {
    constexpr int millisecondsBetweenLooks = 1000;
    clock_.setInterval(millisecondsBetweenLooks);
    connect(&clock_, &QTimer::timeout, this, &LastVisit::writeIfAtRest);
}

void LastVisit::start(const QString& folder) {
    folder_ = folder;
    // These are queued, because opening a file is several changes, and only the state after the last one counts.
    connect(&window_.documents(), &Documents::changed, this, &LastVisit::note, Qt::QueuedConnection);
    connect(&window_.lessons(), &LessonPlayer::closed, this, &LastVisit::note, Qt::QueuedConnection);
    connect(&window_.workspaces(), &Workspaces::switched, this, &LastVisit::note, Qt::QueuedConnection);
    connect(&window_.session(), &Session::opened, this, [this] { isReturning_ = false; });
    QMetaObject::invokeMethod(this, &LastVisit::note, Qt::QueuedConnection);
    clock_.start();
}

void LastVisit::resume() {
    if (!QFileInfo::exists(visitPath())) {
        window_.startBar().greet();
    } else if (QFile::remove(markerPath())) {
        QFile::remove(visitPath());
        window_.startBar().greet(tr("Last time, Quarbor ended while it was opening your model, so it has not tried "
                                    "again. Your files are under File ▸ Open recent."));
    } else {
        hasMarker_ = QFile(markerPath()).open(QIODevice::WriteOnly);
        isReturning_ = true;
        window_.documents().returnTo(visitPath(), [this](const InputError& error) {
            window_.startBar().greet(tr("Quarbor cannot return to where you left off. %1").arg(qtText(error.what())));
        });
    }
}

void LastVisit::note() {
    if (folder_.isEmpty() || (isReturning_ && window_.documents().isReading()))
        return;
    // Without a visit, as for a model that was never saved, the one before it stays.
    if (std::optional<Visit> visit = window_.documents().visit())
        unwritten_ = std::move(visit);
}

void LastVisit::writeIfAtRest() {
    const bool isWriting = writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    if (isWriting || window_.bench().isBusy() || window_.documents().isReading() || window_.lessons().isBusy())
        return;
    // The visit is noted again, since the search has come to its place by now.
    if (unwritten_)
        note();
    startWriting();
}

void LastVisit::startWriting() {
    if (std::exchange(hasMarker_, false))
        QFile::remove(markerPath());
    if (!unwritten_)
        return;
    writing_ = std::async(std::launch::async, [visit = std::move(*unwritten_), path = visitPath()] {
        try {
            writeVisit(visit, path);
        } catch (const InputError&) {
            // No work is lost, and the next launch merely starts elsewhere, so the user is not troubled with it.
        }
    });
    unwritten_.reset();
}

void LastVisit::finish() {
    if (folder_.isEmpty())
        return;
    clock_.stop();
    note();
    writing_ = {};
    startWriting();
    writing_ = {};
    folder_.clear();
}

} // namespace quarbor
