#pragma once

#include "session/session.h"

namespace quarbor {

/// A second search of the session's model, with some options of its own, and the node at which the two part.
class Comparison final : public QObject {
    Q_OBJECT

public:
    /// Both are searched this far unasked.
    static constexpr NodeId firstLook = 20'000;

    explicit Comparison(Session& first);

    Session& first() { return first_; }
    /// It follows the first only while the comparison is awake.
    Session& second() { return second_; }
    void setAwake(bool isAwake);
    bool isBusy() const { return first_.isBusy() || second_.isBusy(); }

    /// `option` is a place in comparableChoices(). The options never chosen here follow the first run.
    void chooseForSecond(int option, int choice);
    void searchBoth(NodeId nodes);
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
    std::map<int, int> chosen_;
    NodeId shared_ = 0;
    bool isAwake_ = false;
    bool isStale_ = true;
};

} // namespace quarbor
