#pragma once

#include "io/profiler/profiler_stream.h"
#include "model/model.h"

#include <QElapsedTimer>
#include <QTcpServer>
#include <QTimer>

// Other solvers, such as Chuffed and Gecode, can send their search trees over TCP by the CP-Profiler protocol. The
// Listener accepts those connections, and decodes each into a Recording that grows as nodes arrive. The recording is
// wrapped in a Model, so that a session can show it like any other search.
namespace quarbor {

/// Receives other solvers' trees, from this machine only, and keeps them.
class Listener final : public QObject {
    Q_OBJECT

public:
    static constexpr int usualPort = 6565;

    /// The tree that one connection has sent, and the state of that connection.
    struct Run {
        /// Null until there is a node.
        std::shared_ptr<const Model> model;
        RecordingBuilder::Counts counts;
        bool hasNodesOutOfOrder = false;
        bool hasEnded = false;
        std::int64_t acceptedBytes = 0;
        double seconds = 0;
        /// Why Quarbor ended the connection. It is empty unless the solver sent a bad message.
        QString problem;
        /// The user has saved all the nodes that have arrived.
        bool isSaved = false;
    };

    Listener();
    ~Listener() override;

    /// Port 0 takes a free one. Throws InputError.
    void start(int port);
    /// Stops listening, and cuts off any solver that is still sending.
    void stop();
    bool isListening() const { return server_.isListening(); }
    int port() const { return server_.serverPort(); }
    /// The shell command that makes that solver send its tree here.
    QString command(const QString& solver) const;
    /// Only the first connection that sends a byte will be read. Later ones are closed.
    void takeOnlyOne() { takesOnlyOne_ = true; }

    /// The runs by their numbers, which never change.
    const std::map<int, Run>& runs() const { return runs_; }
    /// The numbers of the runs whose trees have not been saved.
    QList<int> unsavedRuns() const;
    /// Does nothing if the model is not one of the runs' trees.
    void markSaved(const std::shared_ptr<const Model>& tree);
    /// Adds a run that an earlier window received, under a new number, and returns its tree.
    std::shared_ptr<const Model> adopt(Run run);
    /// Passes the user's request on to the window, which asks for confirmation if the tree is not saved.
    void askToForget(int run) { emit forgetRequested(run); }
    void forget(int run);
    void show(int run) { emit chosen(run); }

signals:
    void changed();
    /// It is sent a few times a second while nodes arrive, and once more at the end.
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
        /// The number of its run, which is 0 until the first byte has come.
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
    /// Limits how often grew() is sent.
    QTimer growthTimer_;
    QTcpServer server_;
};

/// "77 nodes, 35 failures, 4 solutions".
QString countsText(const RecordingBuilder::Counts& counts);

} // namespace quarbor
