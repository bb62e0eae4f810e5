#pragma once

#include "model/correspondence.h"
#include "options/settings.h"
#include "session/session.h"
#include "work/experiment.h"

namespace quarbor {

/// A second search, with some options of its own or of another version of the model, and the node at which the two
/// part.
class Comparison final : public QObject {
    Q_OBJECT

public:
    /// Both are searched this far unasked.
    static constexpr NodeId firstLook = 20'000;

    /// How far each run has been searched, and where the second stands.
    struct Extent {
        NodeId firstNodes = firstLook, secondNodes = firstLook;
        std::optional<Place> secondPosition = std::nullopt;
    };

    explicit Comparison(Session& first);

    /// It follows the first only while the comparison is awake.
    Session& second() { return second_; }
    const Session& second() const { return second_; }
    void setAwake(bool isAwake);
    /// The second run belongs to the first as that is now.
    bool isCurrent() const { return !isStale_ && compared_ == first_.setup().model; }
    bool isBusy() const { return first_.isBusy() || second_.isBusy() || reading_.isRunning(); }

    /// As in Settings. The options that are not named follow the first run.
    const QMap<QString, QString>& differences() const { return differences_; }
    void setDifferences(const QMap<QString, QString>& differences, const std::optional<Extent>& extent = {});
    /// The second run's model. Null if it is the first's.
    const std::shared_ptr<const Model>& version() const { return version_; }
    /// The model as it was before the last reload that changed it, or null.
    const std::shared_ptr<const Model>& earlierVersion() const { return earlier_; }
    /// Another version starts with the first run's strategy.
    void setVersion(std::shared_ptr<const Model> model);
    /// Reads them on a worker. A MiniZinc model alone takes the first run's data, and data alone its model.
    void openVersion(const QStringList& paths);
    /// Of the second run's model, for one of the first's. None if it has no such statement.
    int secondStatement(int statement) const { return forwards_ ? forwards_->statement(statement) : statement; }

    /// Nothing unless it is awake.
    std::optional<Extent> extent() const;
    void search(const Extent& extent);
    /// None while they agree.
    NodeId partingNode() const;
    void goToParting();
    QString verdict() const;

signals:
    void changed();
    void refused(const QString& why);

private:
    void chooseAContrast();
    void restartSecond();
    void noteReload(const Setup& setup);
    void passOnPointer(const Session& from);
    bool haveSameDecision(NodeId node) const;
    void compare();
    void followFirst();
    QString whatHappensAt(const Session& run, NodeId node, bool namesDecision) const;

    Session& first_;
    Session second_;
    QMap<QString, QString> differences_;
    std::shared_ptr<const Model> version_, earlier_;
    /// The first run's model when the second was started.
    std::shared_ptr<const Model> compared_;
    /// From the first model to the second and back, if they differ.
    std::optional<Correspondence> forwards_, backwards_;
    bool isPointing_ = false;
    /// For the next start of the second run.
    Extent wanted_;
    /// The first run has yet to arrive at its saved place, which must not move the second from its own.
    bool isHeld_ = false;
    NodeId shared_ = 0;
    bool isAwake_ = false;
    bool isStale_ = true;
    Experiment reading_;
};

} // namespace quarbor
