#include "authored/constraint_names.h"
#include "authored/wording.h"
#include "dialogs/target_menu.h"
#include "panes/pane.h"
#include "widgets/pill_bar.h"

#include <QHeaderView>
#include <QSortFilterProxyModel>
#include <QTreeView>

namespace quarbor {
namespace {

constexpr int constraintRole = Qt::UserRole;
constexpr int sortRole = Qt::UserRole + 1;
constexpr std::array countColumns{&ConstraintCounts::calls, &ConstraintCounts::removals, &ConstraintCounts::failures};

constexpr int quantumColumn = 1 + static_cast<int>(countColumns.size());

/// Each constraint's counts within the current node, up to the current step.
std::vector<ConstraintCounts> countsWithinNode(const Model& model, const Moment& moment) {
    std::vector<ConstraintCounts> counts(model.constraints.size());
    for (const Call& call : moment.story().calls) {
        counts[call.constraint].calls += call.firstStep <= moment.index() ? 1 : 0;
        counts[call.constraint].removals += call.lastStep <= moment.index() ? call.removed : 0;
        counts[call.constraint].failures += call.lastStep <= moment.index() && call.failed ? 1 : 0;
    }
    return counts;
}

/// A row for each constraint: its label with a switch, its three counts, and a switch for quantum filtering.
/// While helpers are hidden, the pieces that the compiler made of one written constraint share a row.
class CountsTable final : public QAbstractTableModel {
public:
    CountsTable(const Session& session, Debugger& debugger, QObject* parent)
        : QAbstractTableModel(parent), session_(session), debugger_(debugger) {}

    void show(const std::vector<ConstraintCounts>& counts) {
        const bool hasNewRows = model_ != session_.setup().model || showsPieces_ != session_.showsHelpers();
        if (hasNewRows) {
            beginResetModel();
            listRows();
        }
        counts_.assign(rows_.size(), {});
        for (ConstraintId id = 0; id < std::min(countOf(counts), countOf(rowOf_)); ++id)
            for (const auto column : countColumns)
                counts_[rowOf_[id]].*column += counts[id].*column;
        if (hasNewRows)
            endResetModel();
        else if (!counts_.empty())
            emit dataChanged(index(0, 0), index(countOf(counts_) - 1, quantumColumn));
    }

    /// Invalid for a constraint that the table does not have yet.
    QModelIndex indexOf(ConstraintId id) const {
        return id != none && id < countOf(rowOf_) ? index(rowOf_[id], 0) : QModelIndex();
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : countOf(counts_); }
    int columnCount(const QModelIndex& /*parent*/) const override { return quantumColumn + 1; }

    Qt::ItemFlags flags(const QModelIndex& cell) const override {
        return QAbstractTableModel::flags(cell) |
               (cell.data(Qt::CheckStateRole).isValid() ? Qt::ItemIsUserCheckable : Qt::NoItemFlags);
    }

    QVariant headerData(int column, Qt::Orientation /*orientation*/, int role) const override {
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight));
        return role == Qt::DisplayRole
                   ? QStringList{tr("Constraint"), tr("Calls"), tr("Removals"), tr("Failures"), tr("Quantum")}[column]
                   : QVariant();
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        const ConstraintId id = rows_[cell.row()].chief;
        if (cell.column() == quantumColumn && role != constraintRole) {
            if (role != Qt::CheckStateRole || !hasQuantumFilter(model_->constraints[id].rule, session_.options()))
                return {};
            return session_.options().quantum.classical.contains(id) ? Qt::Unchecked : Qt::Checked;
        }
        const bool isName = cell.column() == 0 || cell.column() == quantumColumn;
        // The number to sort by. For the label that is the constraint's own number, which gives the model's order.
        const qint64 number = isName ? qint64{id} : counts_[cell.row()].*countColumns[cell.column() - 1];
        switch (role) {
        case Qt::DisplayRole: return qtText(isName ? titleOf(id) : groupedText(number));
        case Qt::ToolTipRole: return tooltipText(qtText(constraintTitle(*model_, id)));
        case Qt::TextAlignmentRole: return headerData(cell.column(), Qt::Horizontal, role);
        case Qt::FontRole:
            return itemFont(indexOf(session_.moment().constraint()).row() == cell.row() ? QFont::Bold : QFont::Normal);
        case Qt::BackgroundRole:
            return std::ranges::any_of(rows_[cell.row()].pieces,
                                       [this](ConstraintId each) { return isPointedAt(each); })
                       ? session_.appearance().theme().tint(session_.appearance().theme().purple, 0.25)
                       : QVariant();
        case Qt::CheckStateRole:
            if (!isName)
                return {};
            return session_.options().disabled.contains(id) ? Qt::Unchecked : Qt::Checked;
        case constraintRole: return int{id};
        case sortRole: return number;
        default: return {};
        }
    }

    bool setData(const QModelIndex& cell, const QVariant& value, int role) override {
        if (role == Qt::CheckStateRole && cell.column() == quantumColumn)
            debugger_.setQuantum(rows_[cell.row()].chief, value == Qt::Checked);
        else if (role == Qt::CheckStateRole)
            debugger_.switchConstraint(rows_[cell.row()].chief, value == Qt::Checked);
        return role == Qt::CheckStateRole;
    }

private:
    struct Row {
        std::vector<ConstraintId> pieces;
        /// The piece that stands for the row when it is pointed at or switched.
        ConstraintId chief;
    };

    void listRows() {
        model_ = session_.setup().model;
        showsPieces_ = session_.showsHelpers();
        rows_.clear();
        rowOf_.resize(model_->constraints.size());
        for (const std::vector<ConstraintId>& pieces : constraintsAsWritten(*model_)) {
            if (!showsPieces_)
                rows_.push_back({pieces, demandsAmong(*model_, pieces).front()});
            for (const ConstraintId id : pieces) {
                if (showsPieces_)
                    rows_.push_back({{id}, id});
                rowOf_[id] = countOf(rows_) - 1;
            }
        }
    }

    std::string titleOf(ConstraintId id) const {
        const Constraint& constraint = model_->constraints[id];
        if (instanceOf(*model_, id) == nullptr)
            return constraint.label;
        return showsPieces_ ? constraint.label + ": " + ruleText(*model_, constraint.rule)
                            : constraintTitle(*model_, id);
    }

    bool isPointedAt(ConstraintId id) const {
        const Target& target = session_.selection().highlight().target;
        return target.constraint == id ||
               std::ranges::binary_search(session_.selection().highlight().chainConstraints, id) ||
               (target.variable != none &&
                std::ranges::count(mentionedVariables(model_->constraints[id].rule), target.variable) > 0);
    }

    const Session& session_;
    Debugger& debugger_;
    std::shared_ptr<const Model> model_;
    bool showsPieces_ = false;
    std::vector<Row> rows_;
    /// For each constraint, the number of its row.
    std::vector<int> rowOf_;
    /// For each row, the sum over its pieces.
    std::vector<ConstraintCounts> counts_;
};

/// Each constraint with its calls, removals and failures, and a switch.
class ConstraintsPane final : public Pane {
public:
    explicit ConstraintsPane(const PaneSetup& setup)
        : Pane(setup), span_(new PillBar({tr("Search"), tr("Node")})),
          counts_(new CountsTable(session_, debugger_, this)) {
        span_->pill(0)->setToolTip(tr("Count over all the nodes explored so far"));
        span_->pill(1)->setToolTip(tr("Count over this node, up to this step"));
        auto* sorted = new QSortFilterProxyModel(this);
        sorted->setSourceModel(counts_);
        sorted->setSortRole(sortRole);
        table_->setObjectName(QStringLiteral("constraintTable"));
        table_->setAccessibleName(tr("Constraints"));
        table_->setModel(sorted);
        table_->setRootIsDecorated(false);
        table_->setUniformRowHeights(true);
        table_->setSortingEnabled(true);
        table_->sortByColumn(0, Qt::AscendingOrder);
        table_->header()->setSortIndicatorShown(false);
        table_->header()->setStretchLastSection(false);
        table_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        table_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        table_->header()->setResizeContentsPrecision(0);
        table_->setMouseTracking(true);
        table_->setContextMenuPolicy(Qt::CustomContextMenu);
        header().addWidget(span_);
        body().addWidget(table_);

        table_->setProperty("role", "table");
        connect(table_, &QTreeView::entered, this, [this](const QModelIndex& cell) {
            session_.selection().point({.constraint = cell.data(constraintRole).toInt()});
        });
        connect(table_, &QTreeView::activated, this,
                [this](const QModelIndex& cell) { debugger_.findRun(cell.data(constraintRole).toInt()); });
        connect(table_, &QWidget::customContextMenuRequested, this, [this](QPoint where) {
            if (const QModelIndex cell = table_->indexAt(where); cell.isValid()) {
                QMenu* menu = makePopup(this, session_);
                addDebugActions(*menu, session_, debugger_, {.constraint = cell.data(constraintRole).toInt()});
                menu->popup(table_->viewport()->mapToGlobal(where));
            }
        });
        connect(&session_.selection(), &Selection::highlightChanged, table_->viewport(), qOverload<>(&QWidget::update));
        connect(&session_, &Session::setupChanged, this, &ConstraintsPane::refresh);
        connect(&session_.selection(), &Selection::selected, this, [this, sorted] {
            const std::vector<ConstraintId>& chosen = session_.selection().highlight().chainConstraints;
            if (!chosen.empty())
                table_->scrollTo(sorted->mapFromSource(counts_->indexOf(chosen.front())), QTreeView::PositionAtTop);
        });
        refreshOn(span_, &PillBar::chosen);
        refreshOn(&session_, &Session::progressChanged);
        refreshOn(&session_, &Session::momentChanged);
    }

private:
    void refresh() override {
        counts_->show(span_->current() == 0 ? session_.progress().constraintCounts
                                            : countsWithinNode(session_.model(), session_.moment()));
        table_->setColumnHidden(quantumColumn, session_.options().quantum.mode == FilterMode::Classical);
        const std::set<ConstraintId>& disabled = session_.options().disabled;
        const int off = session_.showsHelpers() ? countOf(disabled)
                                                : countAsWritten(session_.model(), {disabled.begin(), disabled.end()});
        setSubtitle(off == 0 ? QString() : tr("%1 off").arg(off));
    }

    void leaveEvent(QEvent* /*event*/) override { session_.selection().point({}); }

    PillBar* span_;
    QTreeView* table_ = new QTreeView;
    CountsTable* counts_;
};

} // namespace

Pane* makeConstraintsPane(const PaneSetup& setup) {
    return new ConstraintsPane(setup);
}

} // namespace quarbor
