#include "panes/pane.h"
#include "session/edits.h"
#include "widgets/controls.h"
#include "widgets/plain_text.h"

#include <QFormLayout>
#include <QLabel>

namespace quarbor {
namespace {

class StrategyPane final : public Pane {
public:
    explicit StrategyPane(const PaneSetup& setup) : Pane(setup) {
        form_->setContentsMargins(4, 2, 4, 0);
        form_->setVerticalSpacing(4);
        body().addLayout(form_);
        body().addStretch();
        warnings_->setObjectName(QStringLiteral("warnings"));
        warnings_->setTextFormat(Qt::PlainText);
        warnings_->setWordWrap(true);
        form_->addRow(warnings_);
        for (const Setting& setting : schema()) {
            if (!setting.isStrategy)
                continue;
            QWidget* list = lists_[&setting] = makeChoiceList(bench_, setting, setting.controls.front(), false);
            // The inference comes first, since it decides which of the others apply.
            form_->insertRow(setting.name == u"inference" ? 1 : form_->rowCount(), setting.title, list);
        }
        form_->addRow(whyDisabled_);
        form_->addRow(tr("First restart"), firstRun_);
        form_->addRow(tr("Later restarts"), growth_);
        formulation_->setObjectName(QStringLiteral("formulation"));
        formulation_->setProperty("role", "field");
        connect(formulation_, &QComboBox::textActivated, this,
                [this](const QString& title) { bench_.set("formulation", title); });
        form_->addRow(tr("Model"), formulation_);
        form_->addRow(tr("Random choices"), makeControl(bench_, "seed"));
        addButton(tr("Compare"), tr("Set a second run with another strategy beside this one (Ctrl+7)"),
                  [this] { emit revealRequested("compare"); });
        refreshOn(&session_, &Session::setupChanged);
    }

private:
    void refresh() override {
        for (const auto& [setting, list] : lists_)
            form_->labelForField(list)->setEnabled(setting->isHeededBy(session_.options()));
        form_->setRowVisible(whyDisabled_, session_.options().inference != Inference::Filters);
        formulation_->clear();
        formulation_->addItems(bench_.formulations());
        formulation_->setCurrentIndex(usesPapersFormulation(session_.model()).value_or(false) ? 1 : 0);
        form_->setRowVisible(formulation_, formulation_->count() > 0);
        form_->setRowVisible(firstRun_, session_.options().restarts.kind != Restarts::Kind::None);
        form_->setRowVisible(growth_, session_.options().restarts.kind == Restarts::Kind::Geometric);
        QStringList warnings;
        for (const std::string& warning : session_.model().warnings)
            warnings << QStringLiteral("⚠ ") + qtText(warning);
        warnings_->setText(warnings.join(u'\n'));
        form_->setRowVisible(warnings_, !warnings.isEmpty());
        setSubtitle(session_.options().steering.empty() ? QString() : tr("with choices made by hand"));
    }

    QFormLayout* form_ = new QFormLayout;
    std::map<const Setting*, QWidget*> lists_;
    QWidget* firstRun_ = makeControl(bench_, "restartScale");
    QWidget* growth_ = makeControl(bench_, "restartBase");
    QLabel* whyDisabled_ = makeHint(tr("The grey options apply only when the inference is Filters."));
    QLabel* warnings_ = new QLabel;
    QComboBox* formulation_ = new QComboBox;
};

} // namespace

Pane* makeStrategyPane(const PaneSetup& setup) {
    return new StrategyPane(setup);
}

} // namespace quarbor
