#include "quantum_panes/filter_controls.h"

#include "widgets/controls.h"
#include "widgets/fields.h"

#include <QAbstractButton>

namespace quarbor {
namespace {

constexpr int largestNumber = std::numeric_limits<int>::max();

QStringList modeTitles() {
    QStringList titles;
    for (const Choice& choice : choicesOf<FilterMode>())
        titles.append(qtText(choice.title));
    return titles;
}

} // namespace

FilterControls::FilterControls(Session& session)
    : session_(session), mode_(new PillBar(modeTitles())),
      error_(makeNumberChoice("error", tr("ε %1"), {0.5, 0.1, 0.01, 0.001, 0.0001}, 0.01,
                              tr("The allowed chance of a wrong result"))),
      rounds_(makeNumberField("rounds", tr("rounds"), 0, 999,
                              tr("Cut every search short after this many measurements, to provoke errors"))),
      budget_(makeNumberField("budget", tr("calls"), 1, largestNumber, tr("The budget of quantum calls"))),
      seed_(makeNumberField("filterSeed", tr("seed"), 0, largestNumber, tr("The seed of every measurement"))) {
    markAsSavedWithRun(*this);
    for (int mode = 0; mode < countOf(choicesOf<FilterMode>()); ++mode)
        mode_->pill(mode)->setToolTip(qtText(choicesOf<FilterMode>()[mode].meaning));
    rounds_->setSpecialValueText(tr("all rounds"));
    auto* row = new QHBoxLayout(details_);
    row->setContentsMargins({});
    row->setSpacing(4);
    for (QWidget* field : std::initializer_list<QWidget*>{error_, rounds_, budget_, seed_})
        row->addWidget(field);
    row->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(mode_);
    column->addWidget(details_);
    refresh();
    connect(mode_, &PillBar::chosen, this, &FilterControls::apply);
    connect(error_, &QComboBox::activated, this, &FilterControls::apply);
    for (QSpinBox* field : {rounds_, budget_, seed_})
        connect(field, &QSpinBox::valueChanged, this, &FilterControls::apply);
    connect(&session, &Session::setupChanged, this, &FilterControls::refresh);
}

void FilterControls::refresh() {
    const SearchOptions& options = session_.options();
    const std::array quiet{QSignalBlocker(rounds_), QSignalBlocker(budget_), QSignalBlocker(seed_)};
    mode_->setCurrent(static_cast<int>(options.quantum.mode));
    showNumber(*error_, options.quantum.error);
    rounds_->setValue(options.quantum.rounds.value_or(0));
    budget_->setValue(static_cast<int>(std::min<std::int64_t>(options.quantum.budget, largestNumber)));
    seed_->setValue(static_cast<int>(std::min<std::uint64_t>(options.seed, largestNumber)));
    budget_->setVisible(options.quantum.mode == FilterMode::Bounded);
    details_->setEnabled(options.quantum.mode != FilterMode::Classical);
}

void FilterControls::apply() {
    SearchOptions options = session_.options();
    options.quantum.mode = static_cast<FilterMode>(mode_->current());
    options.quantum.error = error_->currentData().toDouble();
    options.quantum.rounds = rounds_->value() == 0 ? std::nullopt : std::optional(rounds_->value());
    options.quantum.budget = budget_->value();
    options.seed = seed_->value();
    if (options != session_.options())
        session_.changeOptions(std::move(options), tr("change quantum filtering"));
}

} // namespace quarbor
