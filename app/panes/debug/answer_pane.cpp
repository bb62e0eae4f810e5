#include "authored/wording.h"
#include "dialogs/debug_dialogs.h"
#include "panes/pane.h"
#include "widgets/findings_page.h"

namespace quarbor {
namespace {

/// The verdict on the user's own answer, and the way to the step where the search lost it.
class AnswerPane final : public Pane {
public:
    explicit AnswerPane(const PaneSetup& setup)
        : Pane(setup), lab_(bench_.answerLab), draft_(setup.draft),
          page_(new FindingsPage(bench_, "answerPage", tr("Answer"))) {
        addControl(tr("Open…"), tr("Check an answer from a file (Ctrl+K)"), [this] { askForAnswerFile(this, bench_); });
        type_ = addControl(tr("Type on the board"), tr("Show the answer on the board, and change it there (T)"),
                           [this] { lab_.setTyping(!lab_.isTyping()); });
        type_->setCheckable(true);
        clear_ = addControl(tr("Clear"), tr("Forget the answer"), [this] { lab_.setAnswer({}); });
        body().addWidget(page_, 1);
        connect(&lab_, &AnswerLab::typingChanged, this, [this](bool isTyping) {
            if (isTyping)
                emit revealRequested(objectName());
        });
        refreshOn(&lab_, &AnswerLab::changed);
        refreshOn(page_, &FindingsPage::expanded);
        refreshOn(&session_, &Session::momentChanged);
        refreshOn(&session_.appearance(), &Appearance::themeChanged);
    }

private:
    void showEvent(QShowEvent* event) override {
        Pane::showEvent(event);
        lab_.highlight();
    }

    void refresh() override {
        type_->setChecked(lab_.isTyping());
        clear_->setVisible(!lab_.answer().empty());
        page_->addWideningInUse(draft_);
        if (const AnswerCheck* check = lab_.check()) {
            describe(*check);
        } else if (lab_.answer().empty()) {
            page_->addNote(tr("Give an answer that you expect to be a solution, or a part of one. You will see which "
                              "constraints it breaks, and where the search ruled it out. The file may be JSON or .dzn, "
                              "with _ for a value that you leave open."));
        } else {
            page_->addNote(lab_.isRunning() ? tr("Checking… Esc stops.") : tr("The check was stopped."));
            if (!lab_.isRunning())
                page_->addAction(tr("Check it again"), [this] { lab_.setAnswer(lab_.answer()); });
        }
        page_->finish();
    }

    void describe(const AnswerCheck& check) {
        // A way to mend the model comes first, because the list of what is broken can fill the pane.
        if (!check.widenings.empty())
            page_->addHeading(tr("The model rejects this answer. ") + qtText(wideningsText(check)));
        page_->addWidenings(check.widenings);
        page_->addHeading(qtText(verdictText(check)));
        page_->addFindings(check.broken);
        if (!check.valuesToBlame.empty())
            page_->addHeading(qtText(valuesToBlameText(check)));
        if (!check.declarations.empty())
            page_->addHeading(tr("These declared values stand in its way too:"));
        page_->addFindings(check.declarations);
        if (const SolutionOutput* output = lab_.checkerOutput(); output != nullptr && output->checkerReport) {
            page_->addHeading(check.isWhole
                                  ? tr("The solution checker says:")
                                  : tr("For one solution that completes your answer, the solution checker says:"));
            page_->addPrinted(qtText(*output->checkerReport));
        } else if (output != nullptr) {
            page_->addNote(qtText(output->problem));
        }
        if (const QString loss = lab_.lossText(); !loss.isEmpty())
            page_->addHeading(loss);
        else
            page_->addAction(check.broken.empty() ? tr("Go to where the search finds or loses it")
                                                  : tr("Go to where the search lost it"),
                             [this] { lab_.findLoss(); });
        page_->addNote((check.isWhole ? tr("The answer gives %1, and leaves nothing open.")
                                      : tr("The answer gives %1, and leaves the rest open."))
                           .arg(qtText(countText(countOf(lab_.answer()), "value"))));
        if (!check.variables.empty() && !lab_.isTyping())
            page_->addNote(tr("The board shades the variables involved, but it still shows the values of the search. "
                              "To see your answer there, press “Type on the board”."));
    }

    AnswerLab& lab_;
    SourceDraft& draft_;
    FindingsPage* page_;
    QAbstractButton* type_;
    QAbstractButton* clear_;
};

} // namespace

Pane* makeAnswerPane(const PaneSetup& setup) {
    return new AnswerPane(setup);
}

} // namespace quarbor
