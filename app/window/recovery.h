#pragma once

#include "window/documents.h"

#include <future>

namespace quarbor {

/// Keeps a copy of the window's unsaved work on disk, and offers the copies that earlier windows left behind.
/// It does nothing before start(), so a window that is made for a test or a benchmark touches no folder.
class Recovery final : public QObject {
public:
    Recovery(MainWindow& window, Workbench& bench, Documents& documents);

    /// The copies of all windows are kept below `root`.
    void start(const QString& root);
    /// Offers to restore each copy that an earlier window left behind. Returns false if there is none.
    bool offerAbandonedWork();
    /// Brings the copy up to date and waits for the disk, because the program is about to be ended.
    void copyNow();
    /// Deletes the copies. It is called when the window closes, after the user has saved or discarded everything.
    void finish();

private:
    using Copies = std::vector<std::shared_ptr<RecoveryCopy>>;

    /// A summary of the unsaved work that is cheap to make and compare. The copy is out of date when this has changed.
    struct State {
        std::shared_ptr<const Model> model, secondModel;
        Saving::RunEdits run;
        /// For each unsaved tree: its number, and a measure of how far it has come.
        QList<std::pair<int, int>> trees;
        int documentChanges = 0;
        bool operator==(const State&) const = default;
    };

    State currentState() const;
    void copyIfChanged();
    void startCopying();
    void finishCopying();
    void offer(Copies copies);
    void restore(const std::shared_ptr<RecoveryCopy>& copy, const Copies& others);

    MainWindow& window_;
    Workbench& bench_;
    Documents& documents_;
    QString root_;
    /// This window's copy. It is null before start() and after finish().
    std::shared_ptr<RecoveryCopy> ownCopy_;
    /// Copies whose work is in this window now. They are removed once the window's own copy holds it.
    Copies restored_;
    State copiedState_;
    int documentChanges_ = 0;
    bool hasFailed_ = false;
    QTimer copyTimer_;
    /// The write under way. Its result is the reason for a failure, or empty. Its destructor waits for the write.
    std::future<QString> copying_;
};

} // namespace quarbor
