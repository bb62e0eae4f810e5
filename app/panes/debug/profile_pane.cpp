#include "authored/wording.h"
#include "options/schema.h"
#include "panes/pane.h"
#include "widgets/findings_page.h"
#include "widgets/profile_table.h"

#include <QHeaderView>

namespace quarbor {
namespace {

using Measure = ViewOptions::Measure;

/// The search's work for each constraint as it was written, with a switch.
class ProfilePane final : public Pane {
public:
    explicit ProfilePane(const PaneSetup& setup)
        : Pane(setup), table_(new ProfileTable("profileTable", {tr("Constraint"), tr("Calls"), tr("Removals"),
                                                                tr("Failures"), tr("Time")})) {
        body().addWidget(table_, 1);
        body().addWidget(hint_);
        addExportButton();
        table_->header()->setSectionsClickable(true);
        connect(table_->header(), &QHeaderView::sectionClicked, this, [this](int column) {
            if (column > 0)
                bench_.set("heat", settingNamed("heat").word(column - 1));
        });
        connect(table_, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
            debugger_.switchStatements({ProfileTable::statementOf(*item)}, item->checkState(0) == Qt::Checked);
        });
        // This follows the selection and not the current row, because Qt makes a row current as soon as the table gets
        // the focus.
        connect(table_, &QTreeWidget::itemSelectionChanged, this, [this] {
            const QTreeWidgetItem* item = table_->selectedItems().value(0);
            if (item == nullptr)
                return;
            const Statement& statement = session_.statements()[ProfileTable::statementOf(*item)];
            session_.selection().select(statement.constraints);
            if (statement.line > 0)
                emit bench_.sourceFileChosen(qtText(statement.file), statement.line);
        });
        refreshOn(&session_, &Session::progressChanged);
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&session_.appearance(), &Appearance::stagingChanged);
    }

private:
    void refresh() override {
        const Statements& statements = session_.statements();
        const Progress& progress = session_.progress();
        const bool isProjected = session_.appearance().staging().isProjected();
        const Measure heat = bench_.view().heat;
        const std::vector<ConstraintCounts> totals = countsByStatement(statements, progress.constraintCounts);
        std::vector<ProfileTable::Row> rows;
        for (const int number : profiledStatements(statements))
            rows.push_back({number, amountOf(totals[number], heat)});
        table_->setRows(std::move(rows), [&](int number, QTreeWidgetItem& item) {
            const Statement& statement = statements[number];
            ProfileTable::name(item, session_.model(), statement);
            // In large type the constraint's own text would be cut, so it is left to the tooltip.
            if (isProjected && !statement.label.empty())
                item.setText(0, qtText(statement.label));
            const Qt::CheckState state = isOn(statement, session_.options()) ? Qt::Checked : Qt::Unchecked;
            item.setData(0, Qt::CheckStateRole,
                         statement.kind == Statement::Kind::Constraint ? QVariant(state) : QVariant());
            for (const Measure measure : {Measure::Calls, Measure::Removals, Measure::Failures, Measure::Time}) {
                const int column = 1 + static_cast<int>(measure);
                item.setText(column, amountText(amountOf(totals[number], measure), measure));
                item.setFont(column, itemFont(measure == heat ? QFont::Bold : QFont::Normal));
            }
        });
        const QString nodes = qtText(countText(progress.counts.nodes, "node"));
        hint_->setText(
            (progress.isComplete ? tr("These totals are for the whole tree of %1.")
                                 : tr("These totals are for the %1 searched so far. Press A to search the rest."))
                .arg(nodes) +
            otherFailuresText(progress) +
            (isProjected ? QString() : tr(" Click a column's title to shade the Source pane's margin by it.")));
    }

    /// Accounts for the search's failures that are in no row of the table.
    QString otherFailuresText(const Progress& progress) const {
        std::int64_t others = progress.counts.failures;
        for (const ConstraintCounts& each : progress.constraintCounts)
            others -= each.failures;
        if (others <= 0)
            return {};
        return (session_.model().objective ? tr(" The table leaves out %1 of the %2: those that no filter caused, as "
                                                "when a node cannot beat the best solution.")
                                           : tr(" The table leaves out %1 of the %2: those that no filter caused."))
            .arg(qtText(groupedText(others)), qtText(countText(progress.counts.failures, "failure")));
    }

    ProfileTable* table_;
    QLabel* hint_ = makeHint();
};

/// Lists groups of subtrees that have the same shape, which are a sign that the search repeats its work.
class RepeatsPane final : public Pane {
public:
    explicit RepeatsPane(const PaneSetup& setup)
        : Pane(setup), lab_(bench_.repeatLab), page_(new FindingsPage(bench_, "repeatsPage", tr("Repeats"))) {
        body().addWidget(page_, 1);
        refreshOn(&lab_, &RepeatLab::changed);
        refreshOn(&session_, &Session::progressChanged);
        refreshOn(&session_, &Session::workingChanged);
        refreshOn(&session_.appearance(), &Appearance::themeChanged);
    }

private:
    void refresh() override {
        lab_.update();
        const QString nodes = qtText(countText(lab_.nodes(), "node"));
        for (int number = 0; const Repeat& repeat : lab_.repeats()) {
            page_->addHeading(tr("%1 subtrees of %2 each: %3% of the nodes")
                                  .arg(qtText(groupedText(repeat.count)), qtText(countText(repeat.nodes, "node")))
                                  .arg(100 * repeat.count * repeat.nodes / lab_.nodes()));
            page_->addNote(qtText(repeatText(session_.model(), repeat)));
            page_->addAction(tr("Go to the next of these subtrees"), [this, number] {
                if (number < countOf(lab_.repeats()))
                    lab_.visit(number);
                emit revealRequested("tree");
            });
            ++number;
        }
        page_->addNote(lab_.repeats().empty()
                           ? tr("No subtree repeats among the first %1.%2")
                                 .arg(nodes, session_.progress().isComplete ? "" : tr(" Press A to search on."))
                           : tr("These subtrees among the first %1 have the same shape, so the search did the same "
                                "work again. The variables in which they differ had no effect on it. Look for a "
                                "symmetry in those variables, or add a constraint that fails sooner.")
                                 .arg(nodes));
        page_->finish();
    }

    RepeatLab& lab_;
    FindingsPage* page_;
};

} // namespace

Pane* makeProfilePane(const PaneSetup& setup) {
    return new ProfilePane(setup);
}

Pane* makeRepeatsPane(const PaneSetup& setup) {
    return new RepeatsPane(setup);
}

} // namespace quarbor
