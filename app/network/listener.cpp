#include "network/listener.h"

#include "authored/wording.h"
#include "io/input_error.h"

#include <QTcpSocket>
#include <fmt/core.h>

namespace quarbor {
namespace {

std::string nameOfReceivedTree(int run) {
    return fmt::format("Received tree {}", run);
}

} // namespace

Listener::Listener() {
    constexpr int millisecondsBetweenSignals = 100;
    growthTimer_.setSingleShot(true);
    growthTimer_.setInterval(millisecondsBetweenSignals);
    connect(&growthTimer_, &QTimer::timeout, this, &Listener::grew);
    connect(this, &Listener::grew, this, &Listener::changed);
    connect(&server_, &QTcpServer::newConnection, this, &Listener::accept);
}

Listener::~Listener() {
    for (const auto& [socket, connection] : connections_)
        socket->disconnect(this);
}

void Listener::start(int port) {
    server_.close();
    const bool succeeded = server_.listen(QHostAddress::LocalHost, static_cast<quint16>(port));
    emit changed();
    if (!succeeded)
        throw InputError(fmt::format("cannot listen on port {}: {}", port, server_.errorString().toStdString()));
}

void Listener::stop() {
    server_.close();
    while (!connections_.empty())
        end(connections_.begin()->first);
    emit changed();
}

QString Listener::command(const QString& solver) const {
    return QStringLiteral("minizinc --solver %1 --cp-profiler 1,%2 model.mzn").arg(solver).arg(port());
}

QList<int> Listener::unsavedRuns() const {
    QList<int> numbers;
    for (const auto& [number, run] : runs_)
        if (run.model && !run.isSaved)
            numbers << number;
    return numbers;
}

void Listener::markSaved(const std::shared_ptr<const Model>& tree) {
    for (auto& [number, run] : runs_)
        if (tree && run.model == tree)
            run.isSaved = true;
}

std::shared_ptr<const Model> Listener::adopt(Run run) {
    Model model = *run.model;
    model.name = nameOfReceivedTree(++lastRun_);
    run.model = std::make_shared<Model>(std::move(model));
    run.hasEnded = true;
    runs_[lastRun_] = run;
    emit changed();
    return run.model;
}

void Listener::forget(int run) {
    if (runs_.contains(run) && runs_[run].hasEnded)
        runs_.erase(run);
    emit changed();
}

void Listener::accept() {
    // A turn of the event loop decodes no more than this, which keeps the window fluid. TCP makes the solver wait.
    constexpr qint64 bytesAtOnce = 1 << 19;
    constexpr std::size_t mostConnections = 16;
    while (QTcpSocket* socket = server_.nextPendingConnection()) {
        if (connections_.size() == mostConnections) {
            delete socket;
            continue;
        }
        connections_[socket].clock.start();
        socket->setReadBufferSize(bytesAtOnce);
        connect(socket, &QTcpSocket::readyRead, this, [this, socket] { read(socket); });
        connect(socket, &QTcpSocket::disconnected, this, [this, socket] {
            read(socket);
            end(socket);
        });
    }
}

void Listener::read(QTcpSocket* socket) {
    const QByteArray bytes = socket->readAll();
    if (bytes.isEmpty() || !connections_.contains(socket))
        return;
    Connection& connection = connections_[socket];
    if (connection.run == 0 && takesOnlyOne_ && lastRun_ > 0) {
        end(socket);
        return;
    }
    if (connection.run == 0)
        connection.run = ++lastRun_;
    emit received(bytes);
    try {
        connection.decoder.feed({bytes.begin(), bytes.end()});
    } catch (const InputError& error) {
        runs_[connection.run].problem = QString::fromUtf8(error.what());
        end(socket);
        return;
    }
    publish(connection);
    if (!growthTimer_.isActive())
        growthTimer_.start();
}

void Listener::end(QTcpSocket* socket) {
    auto gone = connections_.extract(socket);
    if (gone.empty())
        return;
    socket->disconnect(this);
    socket->abort();
    socket->deleteLater();
    Connection& connection = gone.mapped();
    if (connection.run == 0)
        return;
    connection.decoder.finish();
    runs_[connection.run].hasEnded = true;
    publish(connection);
    emit grew();
    emit ended(connection.run);
}

/// Copies the decoder's counts into the run. The run gets a new model when the decoder has started another recording,
/// as it does for the first node and when it renumbers the nodes.
void Listener::publish(const Connection& connection) {
    const RecordingBuilder& tree = connection.decoder.tree();
    Run& run = runs_[connection.run];
    run.isSaved = run.isSaved && run.counts.nodes == tree.counts().nodes;
    run.counts = tree.counts();
    run.hasNodesOutOfOrder = tree.hasNodesOutOfOrder();
    run.acceptedBytes = connection.decoder.acceptedBytes();
    run.seconds = static_cast<double>(connection.clock.elapsed()) / 1000;
    if (run.counts.nodes == 0 || (run.model && recordingOf(*run.model) == tree.recording().get()))
        return;
    Model model = modelOf(tree.recording());
    model.description = model.name;
    model.name = nameOfReceivedTree(connection.run);
    run.isSaved = false;
    const std::shared_ptr<const Model> before = run.model;
    run.model = std::make_shared<Model>(std::move(model));
    if (before)
        emit replaced(before, run.model);
    else
        emit chosen(connection.run);
}

QString countsText(const RecordingBuilder::Counts& counts) {
    return QString::fromStdString(fmt::format("{}, {}, {}{}{}", countText(counts.nodes, "node"),
                                              countText(counts.failures, "failure"),
                                              countText(counts.solutions, "solution"),
                                              counts.skipped > 0 ? ", " + groupedText(counts.skipped) + " skipped" : "",
                                              counts.restarts > 0 ? ", " + countText(counts.restarts, "restart") : ""));
}

} // namespace quarbor
