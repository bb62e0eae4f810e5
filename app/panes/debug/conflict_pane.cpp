#include "panes/pane.h"
#include "widgets/controls.h"
#include "widgets/findings_page.h"

#include <QProgressBar>

namespace quarbor {
namespace {

/// Why the model has no solution: a conflict, a repair, and the way to the next conflict.
class ConflictPane final : public Pane {
public:
    explicit ConflictPane(const PaneSetup& setup)
        : Pane(setup), lab_(bench_.conflictLab), draft_(setup.draft),
          page_(new FindingsPage(bench_, "conflictPage", tr("Conflict"))) {
        run_ = addControl(tr("Explain"),
                          tr("Find constraints that cannot all hold, and what to drop to get a solution (Shift+W)"),
                          [this] {
                              if (lab_.isRunning())
                                  lab_.stop();
                              else
                                  lab_.explain();
                          });
        refute_ =
            addControl(tr("Step through it"),
                       tr("Switch between searching only these constraints and searching the whole model"), [this] {
                           if (lab_.isRefuting())
                               lab_.returnToModel();
                           else
                               lab_.refute();
                       });
        previous_ =
            addControl(tr("‹ Previous"), tr("Show the previous conflict"), [this] { lab_.show(lab_.shown() - 1); });
        next_ = addControl(tr("Next conflict ›"), tr("Look for a different conflict"),
                           [this] { lab_.show(lab_.shown() + 1); });
        for (QAbstractButton* primary : {run_, refute_})
            primary->setProperty("role", "primaryPill");
        // A control of the schema shows itself whenever a setting changes, so it is put in a widget that can stay
        // hidden.
        timeLimit_->setLayout(new FlowLayout);
        timeLimit_->layout()->addWidget(makeControl(bench_, "diagnosisSeconds"));
        controls().addWidget(timeLimit_);
        busy_->setRange(0, 0);
        busy_->setTextVisible(false);
        progress_->setObjectName(QStringLiteral("conflictProgress"));
        body().addWidget(busy_);
        body().addWidget(progress_);
        body().addWidget(page_, 1);
        refreshOn(&lab_, &ConflictLab::changed);
        refreshOn(&session_, &Session::setupChanged);
        refreshOn(page_, &FindingsPage::expanded);
        refreshOn(&session_.appearance(), &Appearance::themeChanged);
        connect(&session_, &Session::progressChanged, this, &ConflictPane::explainIfUnsatisfiable);
    }

private:
    void showEvent(QShowEvent* event) override {
        Pane::showEvent(event);
        lab_.highlight();
        explainIfUnsatisfiable();
    }

    void explainIfUnsatisfiable() {
        if (isVisible() && lab_.diagnosis() == nullptr && session_.progress().status == SearchStatus::Unsatisfiable)
            lab_.explain();
    }

    void refresh() override {
        const Diagnosis* diagnosis = lab_.diagnosis();
        const Conflict* conflict = lab_.conflict();
        const bool isRunning = lab_.isRunning();
        const bool canRun = diagnosis == nullptr || diagnosis->wasStopped;
        const QString startTitle = diagnosis == nullptr ? tr("Explain") : tr("Go on");
        run_->setText(isRunning ? tr("Stop") : startTitle);
        run_->setVisible(isRunning || canRun);
        timeLimit_->setVisible(canRun && !isRunning);
        refute_->setText(lab_.isRefuting() ? tr("Back to the model") : tr("Step through it"));
        refute_->setVisible(conflict != nullptr && conflict->model);
        previous_->setVisible(lab_.shown() > 0);
        next_->setVisible(conflict != nullptr && !isRunning && !conflict->findings.empty() &&
                          (lab_.shown() + 1 < countOf(diagnosis->conflicts) || !diagnosis->hasNoOtherConflict));
        busy_->setVisible(isRunning);
        progress_->setVisible(isRunning);
        progress_->setText(isRunning && diagnosis != nullptr ? qtText(progressText(*diagnosis)) + "…" : QString());
        const int count = diagnosis != nullptr ? countOf(diagnosis->conflicts) : 0;
        setSubtitle(count > 1 ? tr("%1 of %2").arg(lab_.shown() + 1).arg(count) : QString());
        page_->addWideningInUse(draft_);
        if (diagnosis == nullptr)
            page_->addNote(tr("If the model has no solution, press Explain. It finds a few constraints that cannot all "
                              "hold together. It also suggests which to drop, or which variables need more values."));
        else if (conflict != nullptr)
            describe(*diagnosis, *conflict);
        else if (!isRunning)
            page_->addHeading(qtText(statusText(*diagnosis)));
        if (diagnosis != nullptr && diagnosis->status == SearchStatus::Satisfiable)
            page_->addAction(tr("Check that solution on the board"), [this] { showSolutionAsAnswer(); });
        page_->finish();
    }

    void describe(const Diagnosis& diagnosis, const Conflict& conflict) {
        page_->addHeading(qtText(conflictText(conflict)));
        page_->addFindings(conflict.findings.empty() ? conflict.definitions : conflict.findings);
        if (!conflict.findings.empty())
            page_->addDeclarations(tr("With the definition of"), conflict.definitions);
        if (!conflict.declarations.empty())
            page_->addHeading(qtText(declarationsText(conflict.declarations)));
        page_->addFindings(conflict.declarations);
        for (const std::string& warning : lab_.wholeSetup().model->warnings)
            if (warning.starts_with("MiniZinc says"))
                page_->addNote(qtText(warning));
        if (conflict.model && !conflict.isNarrowest)
            page_->addNote(tr("Some of the cases listed here may not be needed for the conflict."));
        if (diagnosis.hasNoOtherConflict)
            page_->addNote(diagnosis.conflicts.size() == 1 ? tr("There is no other conflict.")
                                                           : tr("There are no more conflicts than these."));
        else if (diagnosis.hasSkippedHardParts && !lab_.isRunning())
            page_->addNote(tr("No other conflict was found, but some parts of the model were too hard to decide."));
        if (!diagnosis.widenings.empty())
            page_->addHeading(qtText(wideningsText(diagnosis.widenings)));
        page_->addWidenings(diagnosis.widenings);
        if (!diagnosis.repair)
            return;
        page_->addHeading(qtText(repairText(diagnosis)));
        page_->addFindings(*diagnosis.repair);
        std::vector<int> dropped;
        for (const Finding& finding : *diagnosis.repair)
            dropped.push_back(finding.number);
        page_->addAction(dropped.size() == 1 ? tr("Try the model without it") : tr("Try the model without them"),
                         [this, dropped] {
                             lab_.returnToModel();
                             debugger_.switchStatements(dropped, false);
                         });
    }

    void showSolutionAsAnswer() {
        const Diagnosis* diagnosis = lab_.diagnosis();
        if (diagnosis == nullptr || diagnosis->status != SearchStatus::Satisfiable)
            return;
        bench_.answerLab.setTyping(true);
        bench_.answerLab.setAnswer(answerOf(session_.model(), diagnosis->solution));
    }

    ConflictLab& lab_;
    SourceDraft& draft_;
    FindingsPage* page_;
    QAbstractButton* run_;
    QAbstractButton* refute_;
    QAbstractButton* previous_;
    QAbstractButton* next_;
    QWidget* timeLimit_ = new QWidget;
    QProgressBar* busy_ = new QProgressBar;
    QLabel* progress_ = makeHint();
};

} // namespace

Pane* makeConflictPane(const PaneSetup& setup) {
    return new ConflictPane(setup);
}

} // namespace quarbor
