#pragma once

#include "io/profiler/profiler_stream.h"
#include "model/model.h"

#include <QElapsedTimer>
#include <QTcpServer>
#include <QTimer>

namespace quarbor {

/// Receives other solvers' trees, from this machine only, and keeps them.
class Listener final : public QObject {
    Q_OBJECT

public:
    static constexpr int usualPort = 6565;

    /// What one connection sent.
    struct Run {
        /// Null until there is a node.
        std::shared_ptr<const Model> model;
        RecordingBuilder::Counts counts;
        bool hasNodesOutOfOrder = false;
        bool hasEnded = false;
        std::int64_t acceptedBytes = 0;
        double seconds = 0;
        /// Why the connection was ended from this side.
        QString problem;
        /// A file of the user's holds all that has come.
        bool isSaved = false;
    };

    Listener();
    ~Listener() override;

    /// Port 0 takes a free one. Throws InputError.
    void start(int port);
    /// A solver that is still sending is cut off.
    void stop();
    bool isListening() const { return server_.isListening(); }
    int port() const { return server_.serverPort(); }
    /// What makes that solver send its tree here.
    QString command(const QString& solver) const;
    /// The first to send a byte is then the only one.
    void takeOnlyOne() { takesOnlyOne_ = true; }

    /// By a number that each keeps.
    const std::map<int, Run>& runs() const { return runs_; }
    /// The numbers of those that have a tree that no file holds.
    QList<int> unsavedRuns() const;
    /// Does nothing if the model is not one of the runs' trees.
    void markSaved(const std::shared_ptr<const Model>& tree);
    /// Adds a run that an earlier window received, under a new number, and returns its tree.
    std::shared_ptr<const Model> adopt(Run run);
    /// The window asks first if the tree is not saved.
    void askToForget(int run) { emit forgetRequested(run); }
    void forget(int run);
    void show(int run) { emit chosen(run); }

signals:
    void changed();
    /// A few times a second while nodes arrive, and at the end.
    void grew();
    /// A run has its first node, or the user wants to see it.
    void chosen(int run);
    /// A run's nodes have been renumbered.
    void replaced(const std::shared_ptr<const quarbor::Model>& before,
                  const std::shared_ptr<const quarbor::Model>& now);
    void received(const QByteArray& bytes);
    void ended(int run);
    void forgetRequested(int run);

private:
    struct Connection {
        StreamDecoder decoder;
        QElapsedTimer clock;
        /// 0 until its first byte.
        int run = 0;
    };

    void accept();
    void read(QTcpSocket* socket);
    void end(QTcpSocket* socket);
    void publish(const Connection& connection);

    std::map<QTcpSocket*, Connection> connections_;
    std::map<int, Run> runs_;
    int lastRun_ = 0;
    bool takesOnlyOne_ = false;
    QTimer pace_;
    QTcpServer server_;
};

/// "77 nodes, 35 failures, 4 solutions".
QString countsText(const RecordingBuilder::Counts& counts);

} // namespace quarbor
