#include "compare/compare_pane.h"

#include "exporting/search_figures.h"
#include "model/wording.h"
#include "session/strategy.h"
#include "widgets/controls.h"
#include "widgets/fields.h"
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

} // namespace

ComparePane::ComparePane(Session& session)
    : Pane(session, QStringLiteral("compare"), tr("Two runs")), comparison_(session), second_(comparison_.second()),
      parting_(makePill(tr("Go to where they part"), tr("Take both runs to the first node at which they differ"))),
      toTheEnd_(makePill(tr("Search both to the end"), tr("Esc stops"))) {
    parting_->setProperty("role", "primaryPill");
    header().addWidget(toTheEnd_);
    header().addWidget(parting_);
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
    connect(parting_, &QAbstractButton::clicked, &comparison_, &Comparison::goToParting);
    connect(toTheEnd_, &QAbstractButton::clicked, this, [this] { comparison_.searchBoth(SearchTree::capacity); });
    connect(this, &QDockWidget::visibilityChanged, &comparison_, &Comparison::setAwake);
    refreshOn(&comparison_, &Comparison::changed);
}

/// The canvases refer to the second session, so they must go before it does.
ComparePane::~ComparePane() {
    qDeleteAll(findChildren<Canvas*>());
}

QLayout* ComparePane::buildChoices(bool isSecond) {
    constexpr int perRow = 2;
    Session& run = isSecond ? second_ : session_;
    auto* grid = new QGridLayout;
    grid->setSpacing(4);
    for (int place = 0; const StrategyChoice& option : comparableChoices()) {
        const QString name = (isSecond ? "second" : "first") + option.name.left(1).toUpper() + option.name.mid(1);
        QComboBox* box =
            makeChoiceField(qPrintable(name), {},
                            (isSecond ? tr("%1 of the second run") : tr("%1 of the first run")).arg(option.title));
        for (const Choice& choice : option.choices)
            box->addItem(tr("%1: %2").arg(option.title, qtText(choice.title).toLower()), qtText(choice.word));
        if (!isSecond)
            markAsSavedWithRun(*box);
        connect(box, &QComboBox::activated, this, [this, isSecond, place, &option](int choice) {
            isSecond ? comparison_.chooseForSecond(place, choice) : option.apply(session_, choice);
        });
        connect(&comparison_, &Comparison::changed, box, [this, box, &run, &option] {
            box->setCurrentIndex(option.get(run.options()));
            QFont font = box->font();
            font.setBold(option.get(session_.options()) != option.get(second_.options()));
            box->setFont(font);
        });
        grid->addWidget(box, place / perRow, place % perRow);
        grid->setColumnStretch(place++ % perRow, 1);
    }
    return grid;
}

QLayout* ComparePane::buildSide(bool isSecond) {
    Session& run = isSecond ? second_ : session_;
    auto* tree = new TreeCanvas(run);
    tree->setObjectName(isSecond ? "secondTree" : "firstTree");
    tree->setAccessibleName(isSecond ? tr("Tree of the second run") : tr("Tree of the first run"));
    connect(tree, &Canvas::clicked, this, [&run](const Target& target) {
        if (target.node != none)
            run.goTo({target.node, Position::end});
    });
    connect(tree, &Canvas::doubleClicked, tree, [tree](const Target& target) { tree->toggleCollapsed(target.node); });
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

void ComparePane::refresh() {
    counts_[0]->setText(countsOf(session_.progress()));
    counts_[1]->setText(countsOf(second_.progress()));
    verdict_->setText(comparison_.verdict());
    parting_->setEnabled(comparison_.partingNode() != none);
    toTheEnd_->setVisible(!session_.progress().isComplete || !second_.progress().isComplete);
    setSubtitle(tr("the timeline drives the first; the second follows as far as they agree"));
}

std::vector<Exportable> ComparePane::exportables() const {
    Exportable tree =
        treeExportable({second_.setup().model, second_.sharedTree(), second_.progress().improvements}, {});
    tree.title = tr("Second tree");
    tree.fileName = QStringLiteral("second-tree");
    tree.words = QStringList{"--second-nodes", QString::number(std::max(1, second_.tree().size()))};
    return {tree};
}

} // namespace quarbor
