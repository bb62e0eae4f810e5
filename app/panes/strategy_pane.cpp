#include "panes/strategy_pane.h"

#include "session/edits.h"
#include "session/strategy.h"

#include <QScrollArea>

namespace quarbor {

StrategyPane::StrategyPane(Session& session) : Pane(session, QStringLiteral("strategy"), tr("Strategy")) {
    form_->setContentsMargins(4, 2, 4, 0);
    form_->setVerticalSpacing(4);
    for (const StrategyChoice& option : strategyChoices()) {
        auto* box = new QComboBox;
        box->setObjectName(option.name);
        for (const Choice& choice : option.choices) {
            box->addItem(qtText(choice.title));
            box->setItemData(box->count() - 1, qtText(choice.meaning), Qt::ToolTipRole);
        }
        connect(box, &QComboBox::activated, this, [this, &option](int choice) { option.apply(session_, choice); });
        form_->addRow(option.title, box);
        boxes_.push_back(box);
    }
    formulation_->setObjectName(QStringLiteral("formulation"));
    formulation_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(formulation_, &QComboBox::activated, this, [this](int choice) {
        if (usesPapersFormulation(session_.model()) != (choice == 1))
            session_.changeModel(withFormulation(session_.model(), choice == 1), tr("change the formulation"));
    });
    form_->addRow(tr("Model"), formulation_);
    seed_->setObjectName(QStringLiteral("seed"));
    seed_->setRange(0, std::numeric_limits<int>::max());
    seed_->setKeyboardTracking(false);
    seed_->setToolTip(tr("The same seed gives the same random choices on every machine"));
    connect(seed_, &QSpinBox::valueChanged, this, [this](int seed) {
        SearchOptions options = session_.options();
        options.seed = seed;
        session_.changeOptions(std::move(options), tr("seed %1").arg(seed));
    });
    form_->addRow(tr("Seed"), seed_);

    auto* page = new QWidget;
    page->setLayout(form_);
    auto* scroller = new QScrollArea;
    scroller->setWidget(page);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    body().addWidget(scroller);
    refreshOn(&session, &Session::setupChanged);
}

void StrategyPane::refresh() {
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        const StrategyChoice& option = strategyChoices()[i];
        boxes_[i]->setCurrentIndex(option.get(session_.options()));
        boxes_[i]->setToolTip(qtText(option.choices[boxes_[i]->currentIndex()].meaning));
    }
    const std::optional<bool> papers = usesPapersFormulation(session_.model());
    form_->setRowVisible(formulation_, papers.has_value());
    formulation_->clear();
    if (std::holds_alternative<Tournament>(session_.model().family))
        formulation_->addItems({tr("Symmetric alldifferent"), tr("Element (the paper's)")});
    else
        formulation_->addItems({tr("With circuit"), tr("No circuit (the paper's)")});
    formulation_->setCurrentIndex(papers.value_or(false) ? 1 : 0);
    const QSignalBlocker quiet(seed_);
    seed_->setValue(static_cast<int>(std::min<std::uint64_t>(session_.options().seed, seed_->maximum())));
    setSubtitle(session_.options().steering.empty() ? QString() : tr("with choices by hand"));
}

} // namespace quarbor
