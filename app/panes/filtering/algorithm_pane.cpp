#include "authored/wording.h"
#include "boards/written_scope.h"
#include "code/shown_code.h"
#include "constraints/written_form.h"
#include "dialogs/target_menu.h"
#include "figures/search_figures.h"
#include "panes/pane.h"
#include "trace/helper_folding.h"
#include "trace/sentences.h"
#include "trace/textbook_sentences.h"
#include "widgets/plain_text.h"
#include "widgets/pseudocode_view.h"

#include <QLineEdit>
#include <QListView>
#include <QListWidget>
#include <QStackedWidget>
#include <QVBoxLayout>

#include <numeric>

namespace quarbor {
namespace {

/// The steps that are not folded away. Where several pieces of one instance run one after another, only the first says
/// that it starts, and none sums up what it removed, since that would be only a part.
std::vector<int> stepsAsWritten(const Model& model, const NodeStory& story) {
    std::vector<int> steps;
    int continuedCall = none;
    for (int step = 0; step <= story.lastStep(); ++step) {
        const Step& now = story.steps[step];
        if (isFoldedAway(model, story, step) || (now.type == StepType::Filtered && now.call == continuedCall))
            continue;
        const ConstraintId previous = steps.empty() ? ConstraintId(none) : story.constraintAt(steps.back());
        if (now.type != StepType::Filter || previous == none || previous == story.constraintAt(step) ||
            !areOneAsWritten(model, previous, story.constraintAt(step))) {
            steps.push_back(step);
            continue;
        }
        continuedCall = now.call;
        if (story.steps[steps.back()].type == StepType::Filtered)
            steps.pop_back();
    }
    return steps;
}

/// A list model of the current node's steps. A step's sentence is made only when its row is drawn, unless the list is
/// being filtered by text.
class LogSteps final : public QAbstractListModel {
public:
    LogSteps(const Session& session, QObject* parent) : QAbstractListModel(parent), session_(session) {}

    void show(const QString& filter) {
        if (story_ == session_.moment().sharedStory() && filter_ == filter && showsHelpers_ == session_.showsHelpers())
            return;
        beginResetModel();
        model_ = session_.setup().model;
        story_ = session_.moment().sharedStory();
        filter_ = filter;
        showsHelpers_ = session_.showsHelpers();
        if (showsHelpers_) {
            steps_.resize(story_->steps.size());
            std::iota(steps_.begin(), steps_.end(), 0);
        } else {
            steps_ = stepsAsWritten(*model_, *story_);
        }
        if (!filter.isEmpty())
            std::erase_if(steps_, [&](int step) { return !sentence(step).contains(filter, Qt::CaseInsensitive); });
        endResetModel();
    }

    Position positionOf(const QModelIndex& row) const { return {story_->node, steps_[row.row()]}; }
    /// The last row at or before the step.
    QModelIndex rowOf(int step) const {
        return index(static_cast<int>(std::ranges::upper_bound(steps_, step) - steps_.begin()) - 1);
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : countOf(steps_); }

    QVariant data(const QModelIndex& row, int role) const override {
        const int step = steps_[row.row()];
        switch (role) {
        case Qt::DisplayRole: return sentence(step);
        case Qt::ToolTipRole:
            return tooltipText(tr("Step %1: %2").arg(session_.visibleSteps().numberOf(step)).arg(sentence(step)));
        case Qt::SizeHintRole: return QSize(100, 36);
        case Qt::FontRole:
            return itemFont(story_->steps[step].type == StepType::Filter ? QFont::DemiBold : QFont::Normal);
        case Qt::ForegroundRole:
            return step > session_.moment().index() ? session_.appearance().theme().muted
                                                    : session_.appearance().theme().ink;
        default: return {};
        }
    }

private:
    QString sentence(int step) const { return qtText(sentenceAt(*model_, *story_, step, 0, showsHelpers_)); }

    const Session& session_;
    std::shared_ptr<const Model> model_;
    std::shared_ptr<const NodeStory> story_;
    QString filter_;
    bool showsHelpers_ = false;
    std::vector<int> steps_;
};

/// The sentences of the current node, to filter and to click. Enter searches on through the later nodes.
class LogView final : public QWidget {
public:
    LogView(Session& session, Debugger& debugger) : session_(session), steps_(new LogSteps(session, this)) {
        search_->setObjectName(QStringLiteral("logSearch"));
        search_->setAccessibleName(tr("Search the log"));
        search_->setPlaceholderText(tr("Find in this node. Enter looks in later nodes."));
        list_->setObjectName(QStringLiteral("log"));
        list_->setAccessibleName(tr("Log"));
        list_->setProperty("role", "table");
        list_->setModel(steps_);
        list_->setUniformItemSizes(true);
        list_->setWordWrap(true);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->setSpacing(4);
        column->addWidget(search_);
        column->addWidget(list_);
        connect(search_, &QLineEdit::textChanged, this, &LogView::refresh);
        connect(search_, &QLineEdit::returnPressed, this,
                [this, &debugger] { debugger.findText(search_->text().trimmed()); });
        for (const auto signal : {&QListView::clicked, &QListView::activated})
            connect(list_, signal, this, [this](const QModelIndex& row) { session_.goTo(steps_->positionOf(row)); });
    }

    void refresh() {
        steps_->show(search_->text().trimmed());
        const QModelIndex row = steps_->rowOf(session_.moment().index());
        list_->setCurrentIndex(row);
        list_->scrollTo(row);
        list_->viewport()->update();
    }

private:
    Session& session_;
    QLineEdit* search_ = new QLineEdit;
    QListView* list_ = new QListView;
    LogSteps* steps_;
};

/// The constraint that is running and those that wait, in order, or else the arcs. Activating one takes it next.
class QueueView final : public QListWidget {
public:
    QueueView(Session& session, Debugger& debugger) : session_(session) {
        setObjectName(QStringLiteral("queue"));
        setAccessibleName(tr("Queue"));
        setMouseTracking(true);
        setUniformItemSizes(true);
        setTextElideMode(Qt::ElideMiddle);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setContextMenuPolicy(Qt::CustomContextMenu);
        connect(this, &QListWidget::itemEntered, this, [this](const QListWidgetItem* item) {
            session_.selection().point({.constraint = constraintOf(item)});
        });
        // Queued, because running a constraint refills this list.
        connect(this, &QListWidget::itemActivated, this, [this, &debugger](const QListWidgetItem* item) {
            if (const int place = row(item); place < countOf(arcs_))
                QTimer::singleShot(0, &debugger, [&debugger, arc = arcs_[place]] { debugger.reviseNext(arc); });
            QTimer::singleShot(0, &debugger, [&debugger, constraint = constraintOf(item)] {
                if (constraint != none && debugger.canRunNext(constraint))
                    debugger.runNext(constraint);
            });
        });
        connect(this, &QWidget::customContextMenuRequested, this, [this, &debugger](QPoint where) {
            if (const ConstraintId constraint = constraintOf(itemAt(where)); constraint != none) {
                QMenu* menu = makePopup(this, session_);
                addDebugActions(*menu, session_, debugger, {.constraint = constraint});
                menu->popup(viewport()->mapToGlobal(where));
            }
        });
    }

    /// Returns how many are waiting.
    int refresh(const Scene& scene) {
        clear();
        arcs_.clear();
        const Moment& moment = session_.moment();
        if (session_.options().inference != Inference::Filters)
            return listArcs();
        const auto add = [&](const QString& place, ConstraintId constraint) {
            const std::string title =
                scene.model->program ? shownTitleOf(scene, constraint) : scene.model->constraints[constraint].label;
            auto* item = new QListWidgetItem(place + QStringLiteral("   ") + qtText(title), this);
            item->setToolTip(tooltipText(qtText(title)));
            item->setData(Qt::UserRole, int{constraint});
            return item;
        };
        if (moment.constraint() != none)
            add(tr("now"), moment.constraint())->setFont(itemFont(QFont::DemiBold));
        std::vector<ConstraintId> waiting = moment.story().queueAfter(session_.model(), moment.index());
        if (!scene.showsHelpers)
            waiting = onePerInstance(*scene.model, waiting, moment.constraint());
        for (int place = 0; place < std::min(countOf(waiting), mostShown); ++place)
            add(QString::number(place + 1), waiting[place]);
        endList(countOf(waiting));
        return countOf(waiting);
    }

private:
    static constexpr int mostShown = 500;

    int listArcs() {
        const Moment& moment = session_.moment();
        const auto add = [this](const QString& place, NetworkArc arc) {
            arcs_.push_back(arc);
            return new QListWidgetItem(place + QStringLiteral("   ") + qtText(arcText(session_.model(), arc)), this);
        };
        if (const Check* check = moment.story().checkAt(moment.index()); check != nullptr && check->arc.from != none)
            add(tr("now"), check->arc)->setFont(itemFont(QFont::DemiBold));
        const std::vector<NetworkArc> waiting = moment.story().arcsAfter(moment.index());
        for (int place = 0; place < std::min(countOf(waiting), mostShown); ++place)
            add(QString::number(place + 1), waiting[place]);
        endList(countOf(waiting));
        return countOf(waiting);
    }

    void endList(int waitingCount) {
        if (session_.options().inference == Inference::None)
            addItem(tr("Plain backtracking has no queue."));
        else if (waitingCount == 0)
            addItem(session_.moment().isEndOfNode() ? tr("The queue is empty.") : tr("Nothing is waiting."));
        else if (waitingCount > mostShown)
            addItem(tr("and %1 more").arg(waitingCount - mostShown));
    }

    static ConstraintId constraintOf(const QListWidgetItem* item) {
        return item != nullptr && item->data(Qt::UserRole).isValid() ? item->data(Qt::UserRole).toInt() : none;
    }

    void leaveEvent(QEvent* /*event*/) override { session_.selection().point({}); }

    Session& session_;
    /// The arc of each row, if the rows are arcs.
    std::vector<NetworkArc> arcs_;
};

/// The pseudocode, the propagation queue and the log, one at a time.
class AlgorithmPane final : public Pane {
public:
    explicit AlgorithmPane(const PaneSetup& setup)
        : Pane(setup), code_(new PseudocodeView(session_)), queue_(new QueueView(session_, debugger_)),
          log_(new LogView(session_, debugger_)) {
        stack_->addWidget(code_);
        stack_->addWidget(queue_);
        stack_->addWidget(log_);
        body().addWidget(stack_, 1);
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&session_, &Session::momentChanged);
    }

    void focusContent() override { stack_->currentWidget()->setFocus(); }

private:
    void refresh() override {
        const Moment& moment = session_.moment();
        stack_->setCurrentIndex(static_cast<int>(bench_.view().algorithmPage));
        if (stack_->currentWidget() == code_) {
            CodeView code = shownCodeOf(stepScene(bench_), session_.options());
            setSubtitle(qtText(code.title));
            code_->setCode(std::move(code));
        } else if (stack_->currentWidget() == queue_) {
            const QString waiting = qtText(groupedText(queue_->refresh(stepScene(bench_))));
            const bool isInRounds =
                session_.options().inference == Inference::Filters && session_.options().runsInRounds();
            setSubtitle((isInRounds ? tr("%1 left in this round") : tr("%1 waiting")).arg(waiting));
        } else {
            log_->refresh();
            setSubtitle(tr("node %1").arg(qtText(groupedText(moment.story().node))));
        }
    }

    QStackedWidget* stack_ = new QStackedWidget;
    PseudocodeView* code_;
    QueueView* queue_;
    LogView* log_;
};

} // namespace

Pane* makeAlgorithmPane(const PaneSetup& setup) {
    return new AlgorithmPane(setup);
}

} // namespace quarbor
