#include "model/wording.h"
#include "panes/pane.h"
#include "widgets/controls.h"
#include "widgets/figure_canvas.h"
#include "widgets/tree_canvas.h"

namespace quarbor {
namespace {

QString countsOf(const Progress& progress) {
    std::int64_t calls = 0;
    for (const ConstraintCounts& counts : progress.constraintCounts)
        calls += counts.calls;
    std::vector<std::string> parts{countText(progress.counts.nodes, "node") + (progress.isComplete ? "" : " so far"),
                                   countText(progress.counts.failures, "failure"),
                                   countText(progress.counts.solutions, "solution"),
                                   "depth " + std::to_string(progress.counts.depth), countText(calls, "filter call")};
    if (!progress.improvements.empty())
        parts.push_back("best " + groupedText(progress.improvements.back().objective));
    if (progress.ledger.calls > 0)
        parts.push_back(countText(progress.ledger.total().list, "quantum query", "quantum queries"));
    QStringList unbroken;
    for (const std::string& part : parts)
        unbroken << qtText(part).replace(u' ', QChar::Nbsp);
    return unbroken.join(QStringLiteral("  ·  "));
}

/// Two runs of one model side by side: their options, trees, boards and counts, and where they part.
class ComparePane final : public Pane {
public:
    explicit ComparePane(const PaneSetup& setup)
        : Pane(setup), comparison_(bench_.comparison), second_(comparison_.second()) {
        toTheEnd_ = addButton(tr("Search both to the end"), tr("Esc stops"), [this] {
            comparison_.search({SearchTree::capacity, SearchTree::capacity});
        });
        parting_ = addButton(tr("Go to where they part"), tr("Take both runs to the first node at which they differ"),
                             [this] { comparison_.goToParting(); });
        parting_->setProperty("role", "primaryPill");
        addExportButton();
        verdict_->setObjectName(QStringLiteral("parting"));
        verdict_->setProperty("role", "title");
        for (QLabel* label : {verdict_, counts_[0], counts_[1]}) {
            label->setTextFormat(Qt::PlainText);
            label->setWordWrap(true);
            label->setAlignment(Qt::AlignCenter);
        }
        auto* divider = new QFrame;
        divider->setProperty("role", "divider");
        auto* sides = new QHBoxLayout;
        sides->setSpacing(12);
        sides->addLayout(buildSide(false), 1);
        sides->addWidget(divider);
        sides->addLayout(buildSide(true), 1);
        body().addLayout(sides, 1);
        body().addWidget(verdict_);
        refreshOn(&comparison_, &Comparison::changed);
    }

private:
    QLayout* buildChoices(bool isSecond) {
        constexpr int perRow = 2;
        auto* grid = new QGridLayout;
        grid->setSpacing(4);
        for (int place = 0; const Setting* setting : comparableSettings()) {
            QComboBox* box =
                makeChoiceList(bench_, *setting, controlOfRun(isSecond ? "second" : "first", *setting), true);
            box->setMinimumWidth(60);
            connect(&comparison_, &Comparison::changed, box, [this, box, setting] {
                QFont font = box->font();
                font.setBold(setting->get(bench_.settings()) != setting->get({bench_.settings().secondOptions()}));
                box->setFont(font);
            });
            grid->addWidget(box, place / perRow, place % perRow);
            grid->setColumnStretch(place++ % perRow, 1);
        }
        return grid;
    }

    QLayout* buildSide(bool isSecond) {
        Session& run = isSecond ? second_ : session_;
        auto* tree = new TreeCanvas(run);
        tree->setObjectName(isSecond ? "secondTree" : "firstTree");
        tree->setAccessibleName(isSecond ? tr("Tree of the second run") : tr("Tree of the first run"));
        connect(tree, &Canvas::clicked, this, [&run](const Target& target) {
            if (target.node != none)
                run.goTo({target.node, Position::end});
        });
        connect(tree, &Canvas::doubleClicked, tree,
                [tree](const Target& target) { tree->toggleCollapsed(target.node); });
        auto* board = new FigureCanvas(run, [&run] { return makeBoard(run.scene(), false); });
        board->setAccessibleName(isSecond ? tr("Board of the second run") : tr("Board of the first run"));
        QLabel* counts = counts_[isSecond ? 1 : 0];
        counts->setObjectName(isSecond ? "secondCounts" : "firstCounts");
        counts->setProperty("role", "counts");
        auto* drawings = new QHBoxLayout;
        drawings->addWidget(board, 5);
        drawings->addWidget(tree, 6);
        auto* side = new QVBoxLayout;
        side->addLayout(buildChoices(isSecond));
        side->addLayout(drawings, 1);
        side->addWidget(counts);
        return side;
    }

    void refresh() override {
        counts_[0]->setText(countsOf(session_.progress()));
        counts_[1]->setText(countsOf(second_.progress()));
        verdict_->setText(comparison_.verdict());
        parting_->setEnabled(comparison_.partingNode() != none);
        toTheEnd_->setVisible(!session_.progress().isComplete || !second_.progress().isComplete);
        setSubtitle(tr("the timeline drives the first; the second follows as far as they agree"));
    }

    Comparison& comparison_;
    Session& second_;
    QLabel* verdict_ = new QLabel;
    QAbstractButton* parting_;
    QAbstractButton* toTheEnd_;
    std::array<QLabel*, 2> counts_{new QLabel, new QLabel};
};

} // namespace

Pane* makeComparePane(const PaneSetup& setup) {
    return new ComparePane(setup);
}

} // namespace quarbor
