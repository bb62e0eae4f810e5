#include "authored/wording.h"
#include "io/input_error.h"
#include "panes/pane.h"
#include "walk/tuning.h"
#include "widgets/findings_page.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QSpinBox>

#include <ranges>

namespace quarbor {
namespace {

/// Listening for other solvers, the trees that came, and what the solver said of the current node.
class SolverPane final : public Pane {
public:
    explicit SolverPane(const PaneSetup& setup)
        : Pane(setup), listener_(bench_.listener), page_(new FindingsPage(bench_, "solverPage", windowTitle())) {
        port_->setObjectName(QStringLiteral("port"));
        port_->setAccessibleName(tr("Port"));
        port_->setPrefix(tr("port "));
        port_->setRange(0, 65'535);
        port_->setSpecialValueText(tr("any port"));
        port_->setValue(Listener::usualPort);
        port_->setProperty("role", "field");
        controls().addWidget(port_);
        listen_ = addControl(tr("Listen for a solver"), tr("Only programs on this machine can connect"),
                             [this] { switchListening(); });
        listen_->setObjectName(QStringLiteral("listen"));
        listen_->setProperty("role", "primaryPill");
        body().addWidget(page_, 1);
        refreshOn(&listener_, &Listener::changed);
        refreshOn(&bench_, &Workbench::changed);
        refreshOn(&session_.appearance(), &Appearance::themeChanged);
    }

private:
    void switchListening() {
        try {
            if (listener_.isListening())
                listener_.stop();
            else
                listener_.start(port_->value());
        } catch (const InputError& error) {
            showProblem(this, tr("Quarbor is not listening. Choose another port."), qtText(error.what()));
        }
    }

    void refresh() override {
        listen_->setText(listener_.isListening() ? tr("Stop listening") : tr("Listen for a solver"));
        port_->setEnabled(!listener_.isListening());
        if (listener_.isListening())
            port_->setValue(listener_.port());
        if (const Recording* recording = recordingOf(session_.model())) {
            addNode(*recording);
            addWalkCost();
        }
        for (const auto& [number, run] : listener_.runs() | std::views::reverse)
            addRun(number, run);
        addHowToConnect();
        page_->finish();
    }

    void addNode(const Recording& recording) {
        constexpr int longest = 4000;
        const NodeId node = session_.moment().story().node;
        const Recording::Node sent = recording.node(node);
        const QString outcome = std::array{tr("a solution"), tr("a failure"), tr("a branching"),
                                           tr("skipped")}[static_cast<std::size_t>(sent.status)];
        page_->addHeading(tr("Node %1: %2").arg(qtText(groupedText(node)), outcome));
        const Recording::Details details = recording.details(node);
        for (const auto& [title, text] :
             {std::pair(tr("The solver's number for it"), sent.id < 0 ? "" : std::to_string(sent.id)),
              {tr("Label"), decisionText(session_.model(), Recording::decisionOf(sent))},
              {tr("Nogood"), details.nogood},
              {tr("Details"), details.info}})
            if (const QString shown = qtText(text); !shown.isEmpty())
                page_->addNote(title + ": " + (shown.size() > longest ? shown.left(longest) + "…" : shown));
    }

    void addWalkCost() {
        const SearchCounts& counts = session_.progress().counts;
        if (!session_.progress().isComplete)
            return;
        const double error = session_.options().quantum.error;
        const Detection test =
            Tuning(false).detection(std::max(1, counts.depth), static_cast<double>(counts.nodes), error);
        const std::int64_t calls = test.runs * test.walkCalls();
        page_->addHeading(tr("A quantum walk on this tree: %1").arg(qtText(countText(calls, "walk call"))));
        page_->addNote(
            tr("That is %1 than the solver's %2. This is the cost of finding out once whether there is a solution, "
               "with error %3, given the "
               "size and the depth, %4. A walk cannot learn from earlier branches, so it would not get a "
               "learning solver's tree.")
                .arg(calls < counts.nodes ? tr("fewer") : tr("more"), qtText(countText(counts.nodes, "node")))
                .arg(error)
                .arg(counts.depth));
        page_->addAction(tr("Simulate a quantum search"), [this] { emit quantumSearchRequested(0); });
    }

    void addRun(int number, const Listener::Run& run) {
        const bool isOpen = run.model == session_.setup().model;
        page_->addHeading(tr("Received tree %1%2").arg(number).arg(isOpen ? tr(", on show") : QString()));
        QString state = run.hasEnded ? tr("in %1 s.").arg(run.seconds, 0, 'f', 1) : tr("so far.");
        if (run.hasNodesOutOfOrder)
            state += tr(" The search is parallel, so the rest of its tree appears when it ends.");
        if (!run.problem.isEmpty())
            state += tr(" The connection was ended, because %1.").arg(run.problem);
        else if (run.model && recordingOf(*run.model)->state() == Recording::State::Cut)
            state += tr(" The stream broke off there.");
        page_->addNote(countsText(run.counts) + u' ' + state);
        if (run.model && !run.model->description.empty())
            page_->addNote(qtText(run.model->description));
        if (run.model && !isOpen) {
            page_->addAction(tr("Show it"), [this, number] { listener_.show(number); });
            page_->addAction(tr("Compare it with the one on show"), [this, model = run.model] {
                bench_.comparison.setVersion(model);
                emit revealRequested("compare");
            });
        }
        if (run.hasEnded && !isOpen)
            page_->addAction(tr("Forget it"), [this, number] { listener_.askToForget(number); });
    }

    void addHowToConnect() {
        if (!listener_.isListening()) {
            page_->addNote(tr("Chuffed and Gecode can send their search here, by the CP-Profiler protocol."));
            return;
        }
        page_->addHeading(tr("Listening on port %1 of this machine").arg(listener_.port()));
        const QString command = listener_.command("chuffed");
        page_->addNote(tr("In a terminal, run this with your model. Gecode 6.3 takes the same option."));
        page_->addNote(command);
        page_->addAction(tr("Copy the command"), [command] { QGuiApplication::clipboard()->setText(command); });
    }

    Listener& listener_;
    FindingsPage* page_;
    QSpinBox* port_ = new QSpinBox;
    QAbstractButton* listen_;
};

} // namespace

Pane* makeSolverPane(const PaneSetup& setup) {
    return new SolverPane(setup);
}

} // namespace quarbor
