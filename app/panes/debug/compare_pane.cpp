#include "authored/wording.h"
#include "dialogs/target_menu.h"
#include "panes/pane.h"
#include "tree/inferences_figure.h"
#include "widgets/changes_page.h"
#include "widgets/controls.h"
#include "widgets/figure_canvas.h"
#include "widgets/profile_table.h"
#include "widgets/run_report.h"
#include "widgets/tree_canvas.h"

#include <QAbstractItemView>
#include <QFileDialog>

namespace quarbor {
namespace {

QString countsLine(const Session& run) {
    const Progress& progress = run.progress();
    std::vector<std::string> parts{countText(progress.counts.nodes, "node") + (progress.isComplete ? "" : " so far"),
                                   countText(progress.counts.failures, "failure"),
                                   countText(progress.counts.solutions, "solution"),
                                   "depth " + std::to_string(progress.counts.depth)};
    if (!progress.constraintCounts.empty())
        parts.push_back(workText(run.options().inference, progress.constraintCounts));
    if (!progress.improvements.empty())
        parts.push_back("best " + groupedText(progress.improvements.back().objective));
    if (progress.ledger.calls > 0)
        parts.push_back(countText(progress.ledger.total().list, "quantum query", "quantum queries"));
    QStringList unbreakableParts;
    for (const std::string& part : parts)
        unbreakableParts << qtText(part).replace(u' ', QChar::Nbsp);
    return unbreakableParts.join(QStringLiteral("  ·  "));
}

/// Two runs side by side: their options, trees, boards, counts, profiles and texts, and where they part.
class ComparePane final : public Pane {
public:
    explicit ComparePane(const PaneSetup& setup)
        : Pane(setup), comparison_(bench_.comparison), second_(comparison_.second()) {
        header().addWidget(page_);
        searchBoth_ = addButton(tr("Search both to the end"), tr("Search both trees completely. Esc stops."), [this] {
            comparison_.search({SearchTree::capacity, SearchTree::capacity});
        });
        goToParting_ =
            addButton(tr("Go to where they part"), tr("Take both runs to the first node at which they differ"),
                      [this] { comparison_.goToParting(); });
        goToParting_->setProperty("role", "primaryPill");
        addExportButton();
        version_->setObjectName(QStringLiteral("secondVersion"));
        version_->setAccessibleName(tr("The model of the second run"));
        version_->setProperty("role", "field");
        version_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        firstName_->setProperty("role", "title");
        firstName_->setFixedHeight(24);
        version_->setFixedHeight(24);
        verdict_->setObjectName(QStringLiteral("parting"));
        verdict_->setProperty("role", "title");
        for (QLabel* label : {verdict_, counts_[0], counts_[1], captions_[0], captions_[1]}) {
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
        body().addWidget(profile_, 100);
        body().addWidget(changes_, 100);
        body().addWidget(verdict_);
        connectVersions();
        connect(version_, &QComboBox::activated, this, &ComparePane::chooseVersion);
        connect(&comparison_, &Comparison::refused, this,
                [this](const QString& why) { showProblem(this, tr("That version could not be opened."), why); });
        refreshOn(&session_.appearance(), &Appearance::stagingChanged);
        refreshOn(page_, &PillBar::chosen);
        refreshOn(&comparison_, &Comparison::changed);
    }

private:
    /// In the order of their pills.
    enum Page : std::uint8_t { Trees, Profile, Changes };

    /// The window lists the actions in its Debug menu.
    void connectVersions() {
        using enum Comparison::Run;
        addAction(tr("Show what chan&ged in the text"), QKeySequence("Shift+D"), this,
                  [this] { comparison_.showChanges(false); });
        addAction(tr("Check the second run's &solution in the first model"), QKeySequence("Ctrl+Shift+K"), this,
                  [this] { comparison_.checkSolutionOf(Second); });
        addAction(tr("Check t&he first run's solution in the second model"), QKeySequence("Ctrl+Alt+K"), this,
                  [this] { comparison_.checkSolutionOf(First); });
        addAction(tr("Explain the secon&d run's removal or failure"), QKeySequence("Ctrl+Shift+W"), this, [this] {
            showPage(Trees);
            comparison_.secondDebugger().askWhyHere();
        });
        connect(&comparison_, &Comparison::changesRequested, this, [this] { showPage(Changes); });
        connect(&comparison_, &Comparison::solutionFound, this, [this](Comparison::Run run, const Answer& answer) {
            // The second run must be on show first, because it starts afresh then and forgets its answer.
            if (run == First)
                showPage(Trees);
            else
                emit revealRequested(QStringLiteral("answer"));
            (run == First ? comparison_.secondAnswerLab() : bench_.answerLab).setAnswer(answer);
        });
        connect(&second_, &Session::noticed, this, [this](const QString& notice) {
            if (isVisible() && !notice.isEmpty())
                session_.tell(tr("Second run: %1").arg(notice));
        });
    }

    void showPage(Page page) {
        page_->setCurrent(page);
        if (!isVisible())
            emit revealRequested(objectName());
        requestRefresh();
    }

    /// The buttons that ask about one run.
    QLayout* buildFooter(bool isSecond, Debugger& debugger) {
        QAbstractButton* why =
            makePill(tr("Why?"), isSecond ? tr("Explain this run's removal or failure (Ctrl+Shift+W)")
                                          : tr("Explain this run's removal or failure (W)"));
        why->setObjectName(isSecond ? "secondWhy" : "firstWhy");
        connect(why, &QAbstractButton::clicked, &debugger, &Debugger::askWhyHere);
        whyButtons_ << why;
        QAbstractButton* check =
            makePill(isSecond ? tr("Check its solution in the first") : tr("Check its solution in the second"),
                     tr("See whether the other version accepts this run's solution, and what it breaks there"));
        connect(check, &QAbstractButton::clicked, this, [this, isSecond] {
            comparison_.checkSolutionOf(isSecond ? Comparison::Run::Second : Comparison::Run::First);
        });
        checkButtons_ << check;
        auto* buttons = new QHBoxLayout;
        buttons->addStretch();
        buttons->addWidget(why);
        buttons->addWidget(check);
        buttons->addStretch();
        return buttons;
    }

    bool differsIn(const Setting& setting) const {
        return setting.get(bench_.settings()) != setting.get({bench_.settings().secondOptions()});
    }

    QLayout* buildChoices(bool isSecond) {
        constexpr int perRow = 2;
        auto* grid = new QGridLayout;
        grid->setSpacing(4);
        // The options start in the second row, because the first holds the model's name.
        for (int place = perRow; const Setting* setting : comparableSettings()) {
            QComboBox* box =
                makeChoiceList(bench_, *setting, controlOfRun(isSecond ? "second" : "first", *setting), true);
            box->setMinimumWidth(60);
            boardAndOptions_[isSecond ? 1 : 0] << box;
            connect(&comparison_, &Comparison::changed, box, [this, box, setting] {
                QFont font = box->font();
                font.setBold(differsIn(*setting));
                box->setFont(font);
            });
            grid->addWidget(box, place / perRow, place % perRow);
            grid->setColumnStretch(place++ % perRow, 1);
        }
        QWidget* model = isSecond ? static_cast<QWidget*>(version_) : firstName_;
        grid->addWidget(model, 0, 0, 1, perRow);
        return grid;
    }

    QLayout* buildSide(bool isSecond) {
        Session& run = isSecond ? second_ : session_;
        Debugger& debugger = isSecond ? comparison_.secondDebugger() : debugger_;
        auto* tree = new TreeCanvas(run);
        tree->setObjectName(isSecond ? "secondTree" : "firstTree");
        tree->setAccessibleName(isSecond ? tr("Tree of the second run") : tr("Tree of the first run"));
        connect(tree, &Canvas::clicked, this, [&run](const Target& target) {
            if (target.node != none)
                run.goTo({target.node, Position::end});
        });
        connect(tree, &Canvas::doubleClicked, tree, [tree, &run, &debugger](const Target& target) {
            if (target.node != none && run.abilities().hasDomains &&
                run.tree().tree().outcome(target.node) == Outcome::Failed)
                debugger.askWhyFailed(target.node);
            else
                tree->toggleCollapsed(target.node);
        });
        auto* board = new FigureCanvas(run, [&run] { return makeBoard(run.scene(), false); });
        board->setAccessibleName(isSecond ? tr("Board of the second run") : tr("Board of the first run"));
        connect(board, &Canvas::clicked, this,
                [&run, &debugger](const Target& target) { askIfRemoved(run, debugger, target); });
        auto* report = new RunReport(run, isSecond ? "secondWhyPage" : "firstWhyPage");
        if (isSecond)
            report->follow(comparison_.secondAnswerLab());
        connect(&run, &Session::explained, report, [this, report](const auto& explanation) {
            if (isVisible())
                report->whyPage().showExplanation(explanation);
        });
        refreshOn(&report->whyPage(), &WhyPage::changed);
        reports_ << report;
        QLabel* counts = counts_[isSecond ? 1 : 0];
        counts->setObjectName(isSecond ? "secondCounts" : "firstCounts");
        counts->setProperty("role", "counts");
        treesPageOnly_ << tree;
        boardAndOptions_[isSecond ? 1 : 0] << board;
        auto* drawings = new QHBoxLayout;
        drawings->addWidget(board, 5);
        drawings->addWidget(tree, 6);
        auto* side = new QVBoxLayout;
        QLabel* caption = captions_[isSecond ? 1 : 0];
        caption->setObjectName(isSecond ? "secondCaption" : "firstCaption");
        side->addWidget(caption);
        side->addLayout(buildChoices(isSecond));
        side->addLayout(drawings, 5);
        side->addWidget(report, 4);
        side->addWidget(counts);
        side->addLayout(buildFooter(isSecond, debugger));
        return side;
    }

    /// The entries of the list that chooses the second run's model.
    enum Version : std::uint8_t { Same, Earlier, Other, Ask };

    void chooseVersion() {
        const int chosen = version_->currentData().toInt();
        if (chosen == Same || chosen == Earlier)
            comparison_.setVersion(chosen == Same ? nullptr : comparison_.earlierVersion());
        if (chosen != Ask)
            return;
        auto* chooser = new QFileDialog(this, tr("Another version of the model, or other data for it"));
        chooser->setAttribute(Qt::WA_DeleteOnClose);
        chooser->setFileMode(QFileDialog::ExistingFiles);
        connect(chooser, &QFileDialog::filesSelected, this, [this](const QStringList& paths) {
            bench_.openFiles.set(OpenFiles::Role::SecondModel, pathsOf(paths));
            comparison_.openVersion(paths);
        });
        chooser->open();
        listVersions();
    }

    void listVersions() {
        const auto& version = comparison_.version();
        Version current = Same;
        if (version)
            current = version == comparison_.earlierVersion() ? Earlier : Other;
        firstName_->setLine(tr("First: %1, as it is now").arg(session_.shownName()));
        // The list is not refilled while the user has it open.
        if (version_->view()->isVisible())
            return;
        version_->clear();
        version_->addItem(tr("Second: the same model"), Same);
        if (comparison_.earlierVersion())
            version_->addItem(tr("Second: the model before the reload"), Earlier);
        if (current == Other)
            version_->addItem(tr("Second: %1").arg(qtText(version->name)), Other);
        version_->addItem(tr("Second: another file…"), Ask);
        version_->setCurrentIndex(version_->findData(current));
    }

    /// A row for each statement, with its counts in both runs. A row's number is that of the first model's statement.
    /// The statements that only the second model has come after those.
    void showProfile() {
        using Measure = ViewOptions::Measure;
        const Statements& first = session_.statements();
        const Statements& second = second_.statements();
        const std::array totals{countsByStatement(first, session_.progress().constraintCounts),
                                countsByStatement(second, second_.progress().constraintCounts)};
        // The number of the row's statement in each of the two models, or none where a model does not have it.
        const auto statementsOfRow = [&](int row) {
            return row < first.size() ? std::array{row, comparison_.secondStatement(row)}
                                      : std::array<int, 2>{none, row - first.size()};
        };
        std::vector<int> all = profiledStatements(first);
        std::set<int> paired;
        for (const int number : all)
            paired.insert(comparison_.secondStatement(number));
        for (const int number : profiledStatements(second))
            if (!paired.contains(number))
                all.push_back(first.size() + number);
        const auto amount = [&](int row, int run, Measure measure) {
            return statementsOfRow(row)[run] == none ? 0 : amountOf(totals[run][statementsOfRow(row)[run]], measure);
        };
        std::vector<ProfileTable::Row> rows;
        rows.reserve(all.size());
        for (const int row : all)
            rows.push_back({row, std::max(amount(row, 0, bench_.view().heat), amount(row, 1, bench_.view().heat))});
        profile_->setRows(std::move(rows), [&](int row, QTreeWidgetItem& item) {
            const bool isInFirst = row < first.size();
            ProfileTable::name(item, (isInFirst ? session_ : second_).model(),
                               isInFirst ? first[row] : second[row - first.size()]);
            for (int column = 1;
                 const Measure measure : {Measure::Calls, Measure::Removals, Measure::Failures, Measure::Time})
                for (const int run : {0, 1})
                    item.setText(column++, statementsOfRow(row)[run] == none
                                               ? "–"
                                               : amountText(amount(row, run, measure), measure));
        });
    }

    /// In a lesson or a presentation a caption stands in for each run's lists and buttons, unless the page is about
    /// them.
    bool showsControls() const {
        const Staging& staging = session_.appearance().staging();
        return !staging.isProjected() || staging.pinnedControls.contains(u"all");
    }

    /// Names the run, and then says what sets it apart from the other.
    QString captionOf(int side) const {
        QStringList lines{side == 0 ? tr("First run") : tr("Second run")};
        if (comparison_.version())
            lines = QStringList{side == 0 ? tr("First: %1").arg(session_.shownName()) : version_->currentText()};
        for (int place = 1; const Setting* setting : comparableSettings()) {
            const auto* list = static_cast<const QComboBox*>(boardAndOptions_[side][place++]);
            if (differsIn(*setting))
                lines << list->currentText();
        }
        return lines.join(u'\n');
    }

    /// Whether to show a run's board or one of its options. A projector has room only for the trees and for the options
    /// that the page is about. The options give their room to a report or to the changes.
    bool hasRoomFor(const QWidget& widget, int side, bool showsTrees) const {
        const Staging& staging = session_.appearance().staging();
        if (&widget == boardAndOptions_[side].front())
            return showsTrees && !staging.isProjected();
        return page_->current() != Changes && std::ranges::all_of(reports_, &QWidget::isHidden) &&
               (showsControls() || staging.pinnedControls.contains(widget.objectName()));
    }

    void refresh() override {
        const bool showsProfile = page_->current() == Profile && comparison_.isCurrent();
        const bool showsChanges = page_->current() == Changes;
        const bool showsTrees = !showsProfile && !showsChanges;
        for (QWidget* each : treesPageOnly_)
            each->setVisible(showsTrees);
        for (QWidget* button : whyButtons_)
            button->setVisible(showsTrees && showsControls());
        for (QWidget* button : checkButtons_)
            button->setVisible(showsControls() && comparison_.version() && second_.abilities().hasDomains &&
                               session_.abilities().hasDomains);
        changes_->setVisible(showsChanges);
        if (showsChanges)
            changes_->showVersions(comparison_.version(), session_.setup().model);
        for (const int side : {0, 1})
            for (QWidget* each : boardAndOptions_[side])
                each->setVisible((side == 0 ? session_ : second_).abilities().followsStrategy &&
                                 hasRoomFor(*each, side, showsTrees));
        profile_->setVisible(showsProfile);
        if (showsProfile)
            showProfile();
        listVersions();
        showTexts();
        goToParting_->setEnabled(comparison_.partingNode() != none);
        searchBoth_->setVisible(!session_.progress().isComplete || !second_.progress().isComplete);
    }

    void showTexts() {
        const bool hidesAnswers = session_.appearance().staging().hidesAnswers;
        firstName_->setVisible(showsControls());
        version_->setVisible(showsControls());
        for (const int side : {0, 1}) {
            captions_[side]->setVisible(!showsControls());
            captions_[side]->setText(captionOf(side));
            counts_[side]->setText(hidesAnswers ? QString() : countsLine(side == 0 ? session_ : second_));
        }
        verdict_->setText(hidesAnswers ? QString() : comparison_.verdict());
        setSubtitle(showsControls() ? tr("You step through the first run. The second follows while they agree.")
                                    : QString());
    }

    Comparison& comparison_;
    Session& second_;
    QLabel* verdict_ = new QLabel;
    PillBar* page_ = new PillBar({tr("Trees"), tr("Profile"), tr("Changes")});
    ChangesPage* changes_ = new ChangesPage(session_.appearance());
    ElidedLabel* firstName_ = new ElidedLabel;
    QComboBox* version_ = new QComboBox;
    QList<QWidget*> treesPageOnly_, whyButtons_, checkButtons_, reports_;
    /// For each run, its board and then the lists of its options. All are hidden for another solver's tree.
    std::array<QList<QWidget*>, 2> boardAndOptions_;
    ProfileTable* profile_ = new ProfileTable(
        "comparedProfile", {tr("Constraint"), tr("Calls: first"), tr("second"), tr("Removals: first"), tr("second"),
                            tr("Failures: first"), tr("second"), tr("Time: first"), tr("second")});
    QAbstractButton* goToParting_;
    QAbstractButton* searchBoth_;
    std::array<QLabel*, 2> counts_{new QLabel, new QLabel};
    std::array<QLabel*, 2> captions_{new QLabel, new QLabel};
};

} // namespace

Pane* makeComparePane(const PaneSetup& setup) {
    return new ComparePane(setup);
}

} // namespace quarbor
