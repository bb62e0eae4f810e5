#include "authored/wording.h"
#include "base/assign.h"
#include "dialogs/minizinc_dialogs.h"
#include "io/minizinc/minizinc.h"
#include "panes/pane.h"

#include <QFontDatabase>
#include <QPlainTextEdit>

namespace quarbor {
namespace {

/// What a MiniZinc model prints: its output for a solution, its checker's report, and its trace() while it is compiled.
class OutputPane final : public Pane {
public:
    explicit OutputPane(const PaneSetup& setup) : Pane(setup), lab_(bench_.outputLab) {
        status_->setObjectName(QStringLiteral("outputStatus"));
        text_->setObjectName(QStringLiteral("outputText"));
        text_->setAccessibleName(windowTitle());
        text_->setReadOnly(true);
        text_->setUndoRedoEnabled(false);
        text_->setFrameShape(QFrame::NoFrame);
        find_ = addControl(tr("Find a solution"), tr("Search on to the next solution (S)"),
                           [this] { session_.step(StepSize::Solution, Direction::Forwards); });
        again_ = addControl(tr("Try again"), tr("Ask MiniZinc for the output again"), [this] { lab_.forget(); });
        save_ = addButton(tr("Save as .dzn…"), tr("Save this solution as MiniZinc data (Ctrl+Shift+D)"),
                          [this] { askToSaveSolution(window(), bench_); });
        body().addWidget(status_);
        body().addWidget(text_, 1);
        refreshOn(&lab_, &OutputLab::changed);
        refreshOn(&session_, &Session::momentChanged);
        refreshOn(&session_, &Session::progressChanged);
    }

private:
    /// A heading, which may be empty, and the text below it.
    using Section = std::pair<QString, std::string>;

    void refresh() override {
        const Model& model = session_.model();
        const std::optional<FoundSolution> solution = currentSolution(session_);
        const bool hasOutput = solution && model.program;
        if (hasOutput)
            lab_.request(solution->values);
        const SolutionOutput* output = hasOutput ? lab_.outputFor(solution->values) : nullptr;
        find_->setVisible(model.program && !solution && !session_.progress().isComplete);
        again_->setVisible(hasOutput && output == nullptr && !lab_.isRunning());
        save_->setVisible(hasOutput);
        status_->setText(hasOutput ? statusOf(*solution, output) : whyEmpty());
        std::vector<Section> sections;
        if (output != nullptr && output->text)
            sections.emplace_back(QString(), *output->text);
        if (output != nullptr && output->checkerReport)
            sections.emplace_back(tr("The solution checker's report"), *output->checkerReport);
        if (!model.trace.empty())
            sections.emplace_back(tr("Printed by trace() while the model was compiled"), model.trace);
        // Setting the same text again would lose the user's selection and scroll position.
        if (assignIfDifferent(sections_, sections))
            showSections();
    }

    QString whyEmpty() const {
        if (!session_.model().program || isStandIn(session_.model()))
            return tr("This pane shows what a MiniZinc model prints, once the model is open and compiles.");
        if (session_.progress().isComplete)
            return tr("The search found no solution, so the model prints nothing.");
        return tr("The model's output appears here once there is a solution. Press S to search for one.");
    }

    QString statusOf(const FoundSolution& solution, const SolutionOutput* output) const {
        if (output == nullptr)
            return lab_.isRunning() ? tr("MiniZinc is working out the output… Esc stops.")
                                    : tr("MiniZinc was stopped before it had printed the output.");
        QString status = tr("The solution on show, at node %1.");
        if (!solution.isOnShow)
            status = session_.model().objective ? tr("The best solution so far, at node %1.")
                                                : tr("The first solution, at node %1.");
        status = status.arg(qtText(groupedText(solution.node)));
        if (output->text && output->text->empty())
            status += tr(" The model prints nothing for it.");
        return output->problem.empty() ? status : status + u' ' + qtText(output->problem);
    }

    void showSections() {
        constexpr std::size_t mostBytesShown = 1 << 18;
        QTextCharFormat heading;
        heading.setFontWeight(QFont::Bold);
        QTextCharFormat printed;
        printed.setFontFamilies(QFontDatabase::systemFont(QFontDatabase::FixedFont).families());
        text_->clear();
        QTextCursor cursor(text_->document());
        for (const auto& [title, text] : sections_) {
            if (!title.isEmpty())
                cursor.insertText((cursor.atStart() ? "" : "\n") + title + u'\n', heading);
            cursor.insertText(qtText(text.substr(0, mostBytesShown)), printed);
            if (text.size() > mostBytesShown)
                cursor.insertText(tr("\nThe rest is too long to show here. `quarbor solve` prints all of it.\n"),
                                  heading);
        }
        text_->moveCursor(QTextCursor::Start);
    }

    OutputLab& lab_;
    QLabel* status_ = makeHint();
    QPlainTextEdit* text_ = new QPlainTextEdit;
    QAbstractButton *find_, *again_, *save_;
    std::vector<Section> sections_;
};

} // namespace

Pane* makeOutputPane(const PaneSetup& setup) {
    return new OutputPane(setup);
}

} // namespace quarbor
