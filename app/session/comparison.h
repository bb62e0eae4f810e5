#pragma once

#include "options/settings.h"
#include "session/session.h"

namespace quarbor {

/// A second search of the session's model, with some options of its own, and the node at which the two part.
class Comparison final : public QObject {
    Q_OBJECT

public:
    /// Both are searched this far unasked.
    static constexpr NodeId firstLook = 20'000;

    /// How far each run has been searched, and where the second stands.
    struct Extent {
        NodeId firstNodes = firstLook, secondNodes = firstLook;
        std::optional<Position> secondPosition = std::nullopt;
    };

    explicit Comparison(Session& first);

    /// It follows the first only while the comparison is awake.
    Session& second() { return second_; }
    const Session& second() const { return second_; }
    void setAwake(bool isAwake);
    bool isBusy() const { return first_.isBusy() || second_.isBusy(); }

    /// As in Settings. The options that are not named follow the first run.
    const QMap<QString, QString>& differences() const { return differences_; }
    void setDifferences(const QMap<QString, QString>& differences, const std::optional<Extent>& extent = {});
    /// Nothing unless it is awake.
    std::optional<Extent> extent() const;
    void search(const Extent& extent);
    /// None while they agree.
    NodeId partingNode() const;
    void goToParting();
    QString verdict() const;

signals:
    void changed();

private:
    void chooseAContrast();
    void restartSecond();
    void compare();
    void followFirst();
    QString whatHappensAt(const Session& run, NodeId node, bool namesDecision) const;

    Session& first_;
    Session second_;
    QMap<QString, QString> differences_;
    /// For the next start of the second run.
    Extent wanted_;
    /// The first run has yet to arrive at its saved place, which must not move the second from its own.
    bool isHeld_ = false;
    NodeId shared_ = 0;
    bool isAwake_ = false;
    bool isStale_ = true;
};

} // namespace quarbor
