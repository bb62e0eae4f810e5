#include "authored/statement_lines.h"
#include "base/assign.h"
#include "dialogs/target_menu.h"
#include "options/schema.h"
#include "panes/pane.h"
#include "widgets/profile_table.h"
#include "widgets/source_keys.h"

#include <QComboBox>
#include <QFileInfo>

namespace quarbor {
namespace {

constexpr std::size_t mostBytesShown = 2 << 20;

/// The model's text, to read and edit. Its margin shows breakpoints and each statement's share of the work.
class SourcePane final : public Pane {
public:
    explicit SourcePane(const PaneSetup& setup)
        : Pane(setup), draft_(setup.draft), file_(new QComboBox),
          reload_(
              makePill({}, tr("Load the edited model, and leave the text so that the keys step again (Ctrl+Return)"))) {
        file_->setObjectName(QStringLiteral("sourceFile"));
        file_->setAccessibleName(tr("The file to show"));
        file_->setProperty("role", "field");
        editor_->setObjectName(QStringLiteral("sourceEditor"));
        editor_->setAccessibleName(windowTitle());
        editor_->setTheme(session_.appearance().theme());
        problem_->setObjectName(QStringLiteral("sourceProblem"));
        problem_->setProperty("role", "notice");
        reload_->setProperty("role", "primaryPill");
        header().addWidget(reload_);
        addVersionControls();
        body().addWidget(file_);
        body().addWidget(findBar_);
        body().addWidget(editor_, 1);
        body().addWidget(problem_);
        body().addWidget(keys_);
        connectEditing();
        addEditingActions();
        connect(editor_, &SourceEditor::lineClicked, this, &SourcePane::selectLine);
        connect(editor_, &SourceEditor::marginClicked, this, &SourcePane::toggleBreakpoint);
        connect(editor_, &SourceEditor::marginMenuRequested, this, &SourcePane::showMenu);
        connect(&session_.appearance(), &Appearance::themeChanged, this,
                [this] { editor_->setTheme(session_.appearance().theme()); });
        connect(&session_.selection(), &Selection::highlightChanged, this, &SourcePane::followBlame);
        connect(&session_, &Session::setupChanged, this, &SourcePane::followBlame);
        refreshOn(&session_, &Session::momentChanged);
        refreshOn(&session_.selection(), &Selection::highlightChanged);
        connect(&session_, &Session::progressChanged, this, &SourcePane::invalidateMarks);
        connect(&bench_, &Workbench::settingsChanged, this, &SourcePane::invalidateMarks);
        connect(&debugger_, &Debugger::breakpointsChanged, this, &SourcePane::invalidateMarks);
        listFiles();
    }

private:
    /// These appear once a reload has changed the model.
    void addVersionControls() {
        Comparison& comparison = bench_.comparison;
        const QList<QAbstractButton*> buttons{
            addControl(tr("What changed?"), tr("Compare this text with the one before the last reload (Shift+D)"),
                       [&comparison] { comparison.showChanges(true); }),
            addControl(tr("Check the earlier solution"),
                       tr("See whether a solution from before the last reload is still a solution"), [&comparison] {
                           comparison.useEarlierVersion();
                           comparison.checkSolutionOf(Comparison::Run::Second);
                       })};
        const auto update = [buttons, &comparison] {
            for (QAbstractButton* button : buttons)
                button->setVisible(comparison.earlierVersion() != nullptr);
        };
        connect(&session_, &Session::setupChanged, this, update);
        update();
    }

    /// The window lists these in its Source menu.
    void addEditingActions() {
        const auto inText = [this](const std::function<void()>& act) {
            return [this, act] {
                if (!isVisible())
                    emit revealRequested(objectName());
                act();
            };
        };
        addAction(tr("&Edit the text"), QKeySequence("F2"), this, inText([this] { editor_->setFocus(); }));
        addAction(tr("&Save and reload"), QKeySequence("Ctrl+Return"), this, [this] {
            if (isVisible() || draft_.isEdited())
                reload_->click();
        });
        addAction(tr("&Find in the source…"), QKeySequence("Ctrl+Shift+F"), this,
                  inText([this] { findBar_->askForText(); }))
            ->setObjectName(QStringLiteral("findInSource"));
        addAction(tr("Find &next"), QKeySequence("F3"), this, inText([this] { findBar_->findNext(true); }));
        addAction(tr("Find &previous"), QKeySequence("Shift+F3"), this, inText([this] { findBar_->findNext(false); }));
        addAction(tr("&Go to a line…"), QKeySequence("Ctrl+Shift+G"), this, inText([this] { findBar_->askForLine(); }));
    }

    void reload() {
        isReloadingOwnText_ = true;
        emit draft_.reloadRequested();
    }

    void connectEditing() {
        connect(reload_, &QAbstractButton::clicked, this, [this] {
            keys_->giveBack();
            reload();
        });
        connect(&session_, &Session::opened, this, [this] {
            keys_->giveBack();
            forgetsFiles_ = true;
        });
        connect(&session_, &Session::reloading, this, [this] {
            if (!std::exchange(isReloadingOwnText_, false))
                keys_->giveBack();
        });
        connect(keys_, &SourceKeys::saveRequested, this, &SourcePane::reload);
        connect(editor_, &SourceEditor::edited, this, [this] {
            if (editor_->isReadOnly())
                return;
            draft_.edit(file_->currentIndex(), editor_->text());
            QMetaObject::invokeMethod(
                this, [this] { invalidateMarks(); }, Qt::QueuedConnection);
        });
        connect(file_, &QComboBox::activated, this, [this] { showFile(); });
        connect(&bench_, &Workbench::sourceFileChosen, this, [this](const QString& name, int line) {
            if (line > 0)
                emit revealRequested(objectName());
            goTo(name, line);
        });
        connect(&draft_, &SourceDraft::replaced, this, [this] { listFiles(); });
        connect(&draft_, &SourceDraft::failed, this,
                [this](const QString& path, int line, const QString& message) { showError(path, line, message); });
    }

    void listFiles() {
        if (std::exchange(forgetsFiles_, false))
            editor_->forgetFiles();
        const int shown = file_->currentIndex();
        file_->clear();
        for (const SourceFile& source : draft_.sources())
            file_->addItem(QFileInfo(qtText(source.path)).fileName());
        file_->setCurrentIndex(std::min(std::max(shown, 0), file_->count() - 1));
        file_->setVisible(file_->count() > 1);
        reload_->setText(draft_.onDisk().isEmpty() ? tr("Reload") : tr("Save and reload"));
        reload_->setEnabled(file_->count() > 0);
        problem_->hide();
        showFile();
    }

    void showFile() {
        const std::string* text = file_->count() > 0 ? &draft_.sources()[file_->currentIndex()].text : nullptr;
        const bool isShown = text != nullptr && text->size() <= mostBytesShown;
        editor_->setReadOnly(!isShown);
        editor_->setPlaceholderText(text == nullptr ? tr("This model is edited on its board.")
                                                    : tr("This file is too large to edit here."));
        editor_->showFile(isShown ? qtText(draft_.sources()[file_->currentIndex()].path) : QString(),
                          isShown ? qtText(*text) : QString());
        findBar_->countMatches();
        invalidateMarks();
    }

    void goTo(const QString& file, int line) {
        if (const int source = file_->findText(file); source >= 0 && source != file_->currentIndex()) {
            file_->setCurrentIndex(source);
            showFile();
        }
        editor_->scrollTo(line);
    }

    void showError(const QString& path, int line, const QString& message) {
        const QString file = QFileInfo(path).fileName();
        isReloadingOwnText_ = false;
        problem_->setText(QString(message).replace(path, file));
        problem_->show();
        line = file_->findText(file) >= 0 ? line : 0;
        goTo(file, line);
        editor_->setCurrentLine(line, session_.appearance().theme().tint(session_.appearance().theme().vermilion, 0.3));
    }

    bool isOnShow(const std::string& file) const { return file.empty() || qtText(file) == file_->currentText(); }

    /// The statement on this line, or none. It is always none while the text differs from the model's, since the line
    /// numbers may be wrong. If several statements share the line, a constraint is preferred.
    int statementAt(int line) const {
        int found = none;
        for (int number = session_.statements().size() - 1; number >= 0 && textMatchesModel_; --number)
            if (const Statement& each = session_.statements()[number];
                each.line > 0 && each.covers(line) && isOnShow(each.file) &&
                (found == none || each.kind == Statement::Kind::Constraint))
                found = number;
        return found;
    }

    void selectLine(int line) {
        const int number = statementAt(line);
        session_.selection().select(number == none
                                        ? std::vector<ConstraintId>()
                                        : constraintsOnLine(session_.model(), session_.statements()[number], line));
    }

    /// The line of the file on show in whose margin the breakpoint is drawn, or 0 if there is none.
    int lineOf(const Breakpoint& breakpoint) const {
        const Statements& statements = session_.statements();
        if (breakpoint.statement == none || breakpoint.statement >= statements.size() ||
            !isOnShow(statements[breakpoint.statement].file))
            return 0;
        return breakpoint.line > 0 ? breakpoint.line : statements[breakpoint.statement].line;
    }

    void toggleBreakpoint(int line) {
        const int number = statementAt(line);
        if (number == none) {
            session_.tell(textMatchesModel_ ? tr("There is no constraint on that line.")
                                            : tr("Reload the model first."));
            return;
        }
        // The click has put the focus in the text, but the next key is meant for the timeline.
        keys_->giveBack();
        const std::vector<Breakpoint>& all = debugger_.breakpoints();
        const auto there = std::ranges::find(all, line, [this](const Breakpoint& each) { return lineOf(each); });
        const Breakpoint chosen =
            there != all.end() ? *there : Breakpoint::onLine(session_.model(), session_.statements(), number, line);
        debugger_.toggle(chosen);
        if (debugger_.has(chosen) && chosen.constraints.empty())
            session_.tell(
                tr("This breakpoint will not be hit, because nothing on line %1 runs during the search.").arg(line));
    }

    void showMenu(int line, QPoint where) {
        const int number = statementAt(line);
        if (number == none)
            return;
        const Statement& statement = session_.statements()[number];
        const QString label = menuText(qtText(statement.label));
        QMenu* menu = makePopup(this, session_);
        if (const bool isOff = !isOn(statement, session_.options()); statement.kind == Statement::Kind::Constraint)
            menu->addAction((isOff ? tr("Switch %1 on") : tr("Switch %1 off")).arg(label), this,
                            [=, this] { debugger_.switchStatements({number}, isOff); });
        const auto offer = [&](const Breakpoint& breakpoint, const QString& title) {
            QAction* breaks = menu->addAction(title, this, [=, this] { debugger_.toggle(breakpoint); });
            breaks->setCheckable(true);
            breaks->setChecked(debugger_.has(breakpoint));
        };
        if (statement.line == statement.lastLine) {
            offer(Breakpoint::onStatement(session_.statements(), number),
                  tr("Break when %1 removes a value or fails").arg(label));
        } else {
            offer(Breakpoint::onLine(session_.model(), session_.statements(), number, line),
                  tr("Break when line %1 removes a value or fails").arg(line));
            offer(Breakpoint::onStatement(session_.statements(), number),
                  tr("Break when any of lines %1 to %2 removes a value or fails")
                      .arg(statement.line)
                      .arg(statement.lastLine));
        }
        menu->popup(where);
    }

    /// Marks the lines that an explanation or a conflict blames, and scrolls to them unless the user is in the editor.
    void followBlame() {
        if (!assignIfDifferent(blamed_, session_.selection().blamedLines()))
            return;
        if (!blamed_.empty() && !keys_->goToText() && draft_.isLoadedIn(session_.model()))
            goTo(qtText(blamed_.front().file), blamed_.front().first);
        invalidateMarks();
    }

    void invalidateMarks() {
        hasStaleMarks_ = true;
        requestRefresh();
    }

    std::map<int, SourceEditor::LineMark> marks() const {
        const Statements& statements = session_.statements();
        const std::vector<ConstraintCounts> totals =
            countsByStatement(statements, session_.progress().constraintCounts);
        const ViewOptions::Measure measure = bench_.view().heat;
        const QString noun = settingNamed("heat").get(bench_.settings());
        double all = 0;
        for (const ConstraintCounts& total : totals)
            all += amountOf(total, measure);
        // A search that ends at its root has one failure, and "100%" beside that line would seem to blame it.
        const bool showsShares = measure != ViewOptions::Measure::Failures || all > 1;
        std::map<int, SourceEditor::LineMark> marks;
        for (int number = 0; number < statements.size(); ++number) {
            const Statement& statement = statements[number];
            const double amount = amountOf(totals[number], measure);
            const bool isOff = !isOn(statement, session_.options());
            for (int line = statement.line; line > 0 && line <= statement.lastLine && isOnShow(statement.file);
                 ++line) {
                SourceEditor::LineMark& mark = marks[line];
                mark.heat += amount > 0 && showsShares ? amount / all : 0;
                mark.startsStatement = mark.startsStatement || line == statement.line;
                mark.isOff = mark.isOff || (isOff && statement.kind == Statement::Kind::Constraint);
                mark.tooltip = tr("%1: %2\nClick for a breakpoint. Right-click to switch it off or on.")
                                   .arg(noun, amountText(showsShares ? mark.heat * all : amount, measure));
            }
        }
        for (const Breakpoint& each : debugger_.breakpoints())
            if (const int line = lineOf(each); line > 0)
                marks[line].breakpoint = each.isEnabled;
        for (const Blame::Lines& lines : session_.selection().blamedLines())
            for (int line = lines.first; line <= lines.last && isOnShow(lines.file); ++line)
                marks[line].isBlamed = true;
        return marks;
    }

    void refresh() override {
        keys_->refresh();
        if (hasStaleMarks_) {
            hasStaleMarks_ = false;
            textMatchesModel_ = draft_.isLoadedIn(session_.model()) && !editor_->isReadOnly();
            editor_->setMarks(textMatchesModel_ ? marks() : std::map<int, SourceEditor::LineMark>());
            const bool hasHeat =
                std::ranges::any_of(editor_->marks(), [](const auto& mark) { return mark.second.heat > 0; });
            setSubtitle(hasHeat ? tr("margin shaded by %1").arg(settingNamed("heat").get(bench_.settings()))
                                : QString());
        }
        if (!problem_->isHidden())
            return;
        const ConstraintId pointed = session_.selection().highlight().target.constraint;
        const ConstraintId shown = pointed != none ? pointed : session_.moment().constraint();
        const Constraint* constraint =
            shown != none && textMatchesModel_ ? &session_.model().constraints[shown] : nullptr;
        // The text scrolls only when the constraint to show changes, so that other refreshes leave it where the user
        // put it.
        const bool hasMoved = assignIfDifferent(followedConstraint_, shown);
        if (hasMoved && constraint != nullptr && !keys_->goToText())
            goTo(qtText(constraint->file), constraint->line);
        editor_->setCurrentLine(constraint != nullptr && isOnShow(constraint->file) ? constraint->line : 0,
                                session_.appearance().theme().tint(session_.appearance().theme().sky, 0.3));
    }

    SourceDraft& draft_;
    QComboBox* file_;
    QAbstractButton* reload_;
    SourceEditor* editor_ = new SourceEditor;
    FindBar* findBar_ = new FindBar(*editor_);
    QLabel* problem_ = makeHint();
    SourceKeys* keys_ = new SourceKeys(*this, *editor_, *findBar_, draft_, session_.appearance());
    std::vector<Blame::Lines> blamed_;
    ConstraintId followedConstraint_ = none;
    bool textMatchesModel_ = false, hasStaleMarks_ = true;
    /// The reload under way was asked for here, so the user may go on typing when it ends.
    bool isReloadingOwnText_ = false;
    /// Another problem has been opened, so the undo history must go when its files arrive.
    bool forgetsFiles_ = false;
};

} // namespace

Pane* makeSourcePane(const PaneSetup& setup) {
    return new SourcePane(setup);
}

} // namespace quarbor
