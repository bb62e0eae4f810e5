#pragma once

#include "authored/correspondence.h"
#include "labs/answer_lab.h"
#include "labs/settings_store.h"
#include "session/debugger.h"
#include "work/experiment.h"

namespace quarbor {

/// A second search beside the session's, with some options of its own or on another version of the model. It also finds
/// the node at which the two trees first differ.
class Comparison final : public QObject {
    Q_OBJECT

public:
    /// Both runs are searched to so many nodes before the user asks for more.
    static constexpr NodeId initialNodes = 20'000;

    /// How far each run has been searched, and where the second stands.
    struct Extent {
        NodeId firstNodes = initialNodes, secondNodes = initialNodes;
        std::optional<Place> secondPosition = std::nullopt;
    };

    enum class Run : std::uint8_t { First, Second };

    Comparison(Session& first, SettingsStore& store);

    Session& second() { return second_; }
    const Session& second() const { return second_; }
    Debugger& secondDebugger() { return secondDebugger_; }
    /// Checks the first run's solution against the second run's model.
    AnswerLab& secondAnswerLab() { return secondAnswerLab_; }
    /// The second run is searched, and follows the first, only while the comparison is on show.
    void setOnShow(bool isOnShow);
    /// Whether the second run was started for the first run's present model and options.
    bool isCurrent() const { return !isStale_ && compared_ == first_.setup().model; }
    bool isBusy() const {
        return first_.isBusy() || second_.isBusy() || reading_.isRunning() || solving_.isRunning() ||
               secondAnswerLab_.isRunning();
    }

    /// The options that are not named here follow the first run.
    const OptionDifferences& differences() const { return store_.second(); }
    /// The second run's model. Null if it is the first's.
    const std::shared_ptr<const Model>& version() const { return version_; }
    /// The model as it was before the last reload that changed it, or null.
    const std::shared_ptr<const Model>& earlierVersion() const { return earlierVersion_; }
    /// Chooses the second run's model. Another version starts with the first run's options, so only the model differs.
    void setVersion(std::shared_ptr<const Model> model);
    /// Makes the model before the last reload the second run's, if there is one and it is not that already.
    void useEarlierVersion();
    /// Asks for the difference between the two texts to be shown. With `ofReload`, or if no other version has been
    /// chosen, the second is the model before the last reload.
    void showChanges(bool ofReload);
    /// Checks a solution of one run against the model of the other. It is the solution on show if there is one, and
    /// otherwise the first or the best so far, which may have to be searched for.
    void checkSolutionOf(Run run);
    /// Reads the second run's model from files, on a worker. A MiniZinc model that comes without data takes the first
    /// run's data, and data that come without a model take its model.
    void openVersion(const QStringList& paths);
    /// The statement of the second run's model that corresponds to one of the first's, or none.
    int secondStatement(int statement) const { return forwards_ ? forwards_->statement(statement) : statement; }

    /// Returns nothing unless the comparison is on show.
    std::optional<Extent> extent() const;
    /// Starts the second run again, and searches both as far as a saved run had.
    void restoreExtent(const std::optional<Extent>& extent);
    void search(const Extent& extent);
    /// The first node at which the two trees differ, or none while they agree.
    NodeId partingNode() const;
    void goToParting();
    QString verdict() const;

signals:
    void changed();
    void refused(const QString& why);
    void changesRequested();
    /// The answer to checkSolutionOf(), by the author's names. It has yet to be checked.
    void solutionFound(quarbor::Comparison::Run run, const quarbor::Answer& answer);

private:
    /// Returns whether the second run has a model of its own, and tells the user how to choose one if it has not.
    bool requireOtherVersion();
    Setup secondSetup() const;
    void offerSolution(Run run, const Answer& answer);
    void restartSecond();
    void noteReload(const Setup& setup);
    void passOnPointer(const Session& from);
    bool haveSameDecision(NodeId node) const;
    void compare();
    void followFirst();
    QString whatHappensAt(const Session& run, NodeId node, bool namesDecision) const;

    Session& first_;
    SettingsStore& store_;
    Session second_;
    Debugger secondDebugger_{second_};
    AnswerLab secondAnswerLab_;
    std::shared_ptr<const Model> version_, earlierVersion_;
    /// The solution of the earlier version that was on show at the reload. It is empty if none was.
    Answer earlierSolution_;
    /// The first run's model when the second was started.
    std::shared_ptr<const Model> compared_;
    /// They map the first model to the second and back. Both are empty if the runs share a model.
    std::optional<Correspondence> forwards_, backwards_;
    /// Keeps a highlight that is passed to the other run from being passed back.
    bool isPassingOnPointer_ = false;
    /// How far to search when the second run next starts.
    Extent nextExtent_;
    /// The first run has yet to arrive at its saved place, which must not move the second from its own.
    bool ignoresNextMove_ = false;
    /// The two trees have this many nodes in common, counted from the root in the order of search.
    NodeId sharedNodes_ = 0;
    bool isOnShow_ = false;
    bool isStale_ = true;
    Experiment reading_, solving_;
};

} // namespace quarbor
