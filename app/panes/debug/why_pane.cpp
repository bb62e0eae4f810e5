#include "panes/pane.h"
#include "widgets/why_page.h"

namespace quarbor {
namespace {

/// The answer to the last "why?".
class WhyPane final : public Pane {
public:
    explicit WhyPane(const PaneSetup& setup) : Pane(setup) {
        body().addWidget(page_);
        back_ = addButton(tr("‹ Back"), tr("Go back to the previous explanation"), [this] { page_->goBack(); });
        done_ = addButton(tr("Done"), tr("Go back to the step where you asked"), [this] { page_->finish(); });
        export_ = addExportButton();
        connect(&session_, &Session::explained, page_, &WhyPage::showExplanation);
        // However the timeline came to a failure, by a click or by steps, this pane explains it while it can be seen.
        connect(&session_, &Session::momentChanged, this, [this] {
            if (isVisible())
                page_->explainCurrentFailure();
        });
        refreshOn(page_, &WhyPage::changed);
    }

private:
    void refresh() override {
        back_->setVisible(page_->canGoBack());
        done_->setVisible(page_->hasExplanation());
        export_->setVisible(page_->hasExplanation());
        page_->refresh();
    }

    void showEvent(QShowEvent* event) override {
        Pane::showEvent(event);
        page_->explainCurrentFailure();
    }

    WhyPage* page_ = new WhyPage(session_, "whyPage");
    QAbstractButton* back_;
    QAbstractButton* done_;
    QAbstractButton* export_;
};

} // namespace

Pane* makeWhyPane(const PaneSetup& setup) {
    return new WhyPane(setup);
}

} // namespace quarbor
