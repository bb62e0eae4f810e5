#include "dialogs/debug_dialogs.h"
#include "dialogs/form_dialog.h"
#include "dialogs/minizinc_dialogs.h"
#include "dialogs/new_model_dialogs.h"
#include "dialogs/place_dialogs.h"
#include "glossary/glossary_dialog.h"
#include "io/json/json_model.h"
#include "io/model_writer.h"
#include "options/schema.h"
#include "session/filter_stages.h"
#include "window/diagnosis_menu.h"
#include "window/help.h"
#include "window/inference_menu.h"
#include "window/lesson_menu.h"
#include "window/main_window.h"
#include "window/marks_menu.h"
#include "window/start_bar.h"

#include <QActionGroup>
#include <QCoreApplication>
#include <QLineEdit>
#include <QMenuBar>

namespace quarbor {
namespace {

using Keys = std::initializer_list<const char*>;
using Act = std::function<void()>;

class MenuBuilder {
    Q_DECLARE_TR_FUNCTIONS(MenuBuilder)

public:
    explicit MenuBuilder(MainWindow& window) : window_(window) {}

    void build() {
        addFileMenu(*window_.menuBar()->addMenu(tr("&File")));
        addModelMenu(*window_.menuBar()->addMenu(tr("&Model")));
        window_.menuBar()->addMenu(tr("S&ource"))->addActions(window_.workspaces().pane("source").actions());
        addSearchMenu(*window_.menuBar()->addMenu(tr("&Search")));
        addDebugMenu(*window_.menuBar()->addMenu(tr("&Debug")));
        addQuantumMenu(*window_.menuBar()->addMenu(tr("&Quantum")));
        addViewMenu(*window_.menuBar()->addMenu(tr("&View")));
        addLessonActions(*window_.menuBar()->addMenu(tr("&Lessons")), window_);
        addPresenting(*window_.menuBar()->addMenu(tr("&Present")));
        QMenu& help = *window_.menuBar()->addMenu(tr("&Help"));
        window_.startBar().addActionsTo(help);
        help.addSeparator();
        add(help, tr("&Look up a term: the glossary"), {"?", "F4"}, [&window = window_] { showGlossary(window); });
        add(help, tr("&Keys"), {"F1"}, [&window = window_] { showKeys(window); });
        add(help, tr("User &guide"), {"Shift+F1"}, [&window = window_] { showManual(window, "window"); });
        add(help, tr("For &teachers"), {}, [&window = window_] { showManual(window, "teaching"); });
        add(help, tr("&About Quarbor"), {}, [&window = window_] { showAbout(window); });
    }

private:
    QAction* add(QMenu& menu, const QString& title, Keys keys, const Act& act) {
        QAction* action = menu.addAction(title, &window_, act);
        QList<QKeySequence> sequences;
        for (const char* key : keys)
            sequences.append(QKeySequence(QString::fromLatin1(key)));
        action->setShortcuts(sequences);
        return action;
    }

    /// Adds an action that moves along the timeline, and so first stops any playing.
    QAction* addMove(QMenu& menu, const QString& title, Keys keys, const Act& act) {
        return add(menu, title, keys, [&player = window_.player(), act] {
            player.setPlaying(false);
            act();
        });
    }

    /// Tells `update` whether the search runs the filters, now and whenever that may have changed.
    void followFilters(const std::function<void(bool)>& update) {
        const auto tell = [&session = window_.session(), update] {
            update(session.options().inference == Inference::Filters);
        };
        QObject::connect(&window_.session(), &Session::setupChanged, &window_, tell);
        tell();
    }

    /// Adds a group of actions of which one is ticked. Whenever the menu opens, `current` is asked for its index.
    QList<QAction*> addChoices(QMenu& menu, const QStringList& titles, const std::function<int()>& current,
                               const std::function<void(int)>& choose) {
        auto* group = new QActionGroup(&menu);
        for (int index = 0; index < titles.size(); ++index)
            group->addAction(add(menu, titles[index], {}, [=] { choose(index); }))->setCheckable(true);
        QObject::connect(&menu, &QMenu::aboutToShow, group, [=] { group->actions()[current()]->setChecked(true); });
        return group->actions();
    }

    /// Adds an action for each choice of a setting. Its title is `pattern` with the choice's title for %1, and `then`
    /// runs after the setting has changed.
    QList<QAction*> addSetting(
        QMenu& menu, const Setting& setting, const QString& pattern = "%1", const Act& then = [] {}) {
        Workbench& bench = window_.bench();
        QStringList titles;
        for (const Choice& choice : setting.field.choices)
            titles << pattern.arg(qtText(choice.title));
        const QList<QAction*> actions = addChoices(
            menu, titles, [&] { return setting.choiceIn(bench.settings()); },
            [&, then](int choice) {
                bench.set(setting.controls.front(), setting.word(choice));
                then();
            });
        const auto update = [&, group = actions.front()->actionGroup()] {
            group->setEnabled(setting.isHeededBy(bench.session.options()));
        };
        QObject::connect(&bench.session, &Session::setupChanged, &menu, update);
        update();
        return actions;
    }

    void addFileMenu(QMenu& menu) {
        MainWindow& window = window_;
        Documents& documents = window.documents();
        const ModelTaker take = [&documents](Model model) { documents.openNew(std::move(model)); };
        QMenu& newMenu = *menu.addMenu(tr("&New"));
        add(newMenu, tr("&Draw a problem…"), {"Ctrl+Alt+N"}, [&documents] { documents.drawNewProblem(); });
        add(newMenu, tr("&Queens…"), {"Ctrl+Alt+Q"}, [&window, &documents] {
            openNewQueensDialog(&window,
                                [&documents](Model model) { documents.openNew(std::move(model), Inference::Forward); });
        });
        add(newMenu, tr("&Sudoku…"), {"Ctrl+N"}, [&window, take] { openNewSudokuDialog(&window, take); });
        add(newMenu, tr("&Roster…"), {"Ctrl+Shift+R"}, [&window, take] { openNewRosterDialog(&window, take); });
        add(newMenu, tr("&Tournament…"), {"Ctrl+Shift+T"}, [&window, take] { openNewTournamentDialog(&window, take); });
        add(newMenu, tr("&MiniZinc model"), {"Ctrl+Shift+N"}, [&documents] { documents.openNewMiniZinc(); });
        add(menu, tr("&Open…"), {"Ctrl+O"}, [&documents] { documents.askForFile(); });
        add(menu, tr("Paste a pu&zzle"), {"Ctrl+V"}, [&documents] { documents.paste(); });
        documents.keepRecentFilesIn(*menu.addMenu(tr("Open &recent")));
        menu.addAction(tr("Recover unsaved &work…"), &window, [&window] {
            if (!window.recovery().offerAbandonedWork())
                window.session().tell(tr("There is no unsaved work to recover."));
        });
        documents.addExamplesTo(*menu.addMenu(tr("E&xamples")));
        QAction* another =
            add(menu, tr("Another &puzzle of this file…"), {"Ctrl+P"}, [&documents] { documents.choosePuzzle(); });
        add(menu, tr("&Listen for a solver"), {"Ctrl+Shift+O"}, [&window] { window.listenForSolver(); });
        menu.addSeparator();
        QAction* save = add(menu, tr("&Save the model as…"), {"Ctrl+S"}, [&documents] { documents.saveModel(); });
        add(menu, tr("Save the r&un as…"), {"Ctrl+Shift+S"}, [&documents] { documents.saving().askToSaveRun(); });
        add(menu, tr("Save the solut&ion as…"), {"Ctrl+Shift+D"},
            [&window] { askToSaveSolution(&window, window.bench()); });
        add(menu, tr("&Export a figure…"), {"Ctrl+E"}, [&window] { window.exportFigure(); });
        add(menu, tr("&Copy the figure"), {"Ctrl+Shift+C"}, [&window] { window.copyFigure(); });
        menu.addSeparator();
        add(menu, tr("&Quit"), {"Ctrl+Q"}, [&window] { window.close(); });
        const auto update = [&window, another, save] {
            another->setEnabled(window.documents().hasSeveralPuzzles());
            const bool hasSource = window.documents().hasMiniZincSource();
            save->setEnabled(hasSource || isWritable(window.session().model()));
            save->setText(hasSource && !window.documents().draft().onDisk().isEmpty() ? tr("&Save the model")
                                                                                      : tr("&Save the model as…"));
        };
        QObject::connect(&documents, &Documents::changed, &window, update);
        update();
    }

    void addModelMenu(QMenu& menu) {
        Session& session = window_.session();
        QAction* undo = session.undoStack().createUndoAction(&window_, tr("&Undo"));
        QAction* redo = session.undoStack().createRedoAction(&window_, tr("&Redo"));
        QAction* edit = window_.board().editAction();
        undo->setShortcut(Qt::CTRL | Qt::Key_Z);
        redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
        edit->setShortcut(Qt::Key_E);
        menu.addActions({undo, redo, edit});
        Documents& documents = window_.documents();
        QAction* redraw = add(menu, tr("Edit as a dra&wing…"), {"Shift+E"}, [&documents] { documents.editDrawing(); });
        QAction* parameters =
            add(menu, tr("&Parameters…"), {"Ctrl+Shift+P"}, [&documents] { documents.askForParameters(); });
        const auto update = [parameters, redraw, &documents, &session] {
            parameters->setEnabled(documents.hasMiniZincSource());
            redraw->setEnabled(isJsonProblem(session.model()));
        };
        QObject::connect(&documents, &Documents::changed, parameters, update);
        QObject::connect(&session, &Session::setupChanged, parameters, update);
        update();
        menu.addSeparator();
        for (const Setting& setting : schema())
            if (setting.isStrategy)
                addSetting(*menu.addMenu(setting.title), setting);
        add(menu, tr("Reset the s&trategy and all choices by hand"), {"Ctrl+R"},
            [&session] { session.changeOptions(defaultOptions(session.model()), tr("reset the strategy")); });
        menu.addSeparator();
        addInferenceActions(menu, window_);
    }

    void addSearchMenu(QMenu& menu) {
        Session& session = window_.session();
        Player& player = window_.player();
        add(menu, tr("&Play or pause"), {"Space"}, [&player] { player.setPlaying(!player.isPlaying()); });
        add(menu, tr("Step &on"), {"Right"}, [&player] { player.step(player.stepSize(), Direction::Forwards); });
        add(menu, tr("Step &back"), {"Left"}, [&player] { player.step(player.stepSize(), Direction::Backwards); });
        const QList<QAction*> sizes = addChoices(
            *menu.addMenu(tr("Step si&ze")),
            {tr("Step by algorithm step"), tr("Step by constraint"), tr("Step by node"), tr("Step by solution"),
             tr("Step by Grover iteration")},
            [&player] { return static_cast<int>(player.stepSize()); },
            [&player](int size) { player.setStepSize(static_cast<StepSize>(size)); });
        for (int size = 0; size < sizes.size(); ++size)
            sizes[size]->setShortcut(QKeySequence(QString::number(size + 1)));
        add(menu, tr("Faster"), {"]"}, [&player] { player.setSpeed(player.speed() + 1); });
        add(menu, tr("Slower"), {"["}, [&player] { player.setSpeed(player.speed() - 1); });
        menu.addSeparator();
        addJumps(menu, Direction::Forwards);
        addJumps(*menu.addMenu(tr("P&revious")), Direction::Backwards);
        addMove(menu, tr("Search &all of the tree"), {"A"}, [&session] { session.searchAll(); });
        add(menu, tr("S&top"), {"Esc"}, [&window = window_] {
            // If there is nothing for Esc to stop, it brings back the hidden panes, or else ends a presentation.
            if (!window.bench().isBusy() && !window.documents().isReading() && !window.player().isPlaying()) {
                if (window.workspaces().filledPane().isEmpty())
                    window.presenter().setOn(false);
                window.workspaces().fillWith({});
            }
            window.session().stop();
        });
        static const QList<int> megabytes{10, 100, 1000, 4000, 16'000};
        addChoices(
            *menu.addMenu(tr("&Memory limit")), {tr("10 MB"), tr("100 MB"), tr("1 GB"), tr("4 GB"), tr("16 GB")},
            [&session] { return static_cast<int>(megabytes.indexOf(session.memoryLimit())); },
            [&session](int choice) { session.setMemoryLimit(megabytes[choice]); });
        menu.addSeparator();
        fillMarksMenu(*menu.addMenu(tr("Boo&kmarks")), window_);
        addMove(menu, tr("Go to the start"), {"Home"}, [&session] { session.goToStart(); });
        addMove(menu, tr("Go to the newest node"), {"End"}, [&session] { session.goToNewest(); });
        addMove(menu, tr("&Go to a node…"), {"Ctrl+G"},
                [&window = window_] { openNodeDialog(&window, window.session()); });
        using enum TreeCanvas::Relative;
        for (const auto& [relative, title, key] : {std::tuple(Parent, tr("Go to the parent"), "Ctrl+Up"),
                                                   {FirstChild, tr("Go to the first child"), "Ctrl+Down"},
                                                   {PreviousSibling, tr("Go to the left sibling"), "Ctrl+Left"},
                                                   {NextSibling, tr("Go to the right sibling"), "Ctrl+Right"}})
            addMove(menu, title, {key}, [&tree = window_.tree().canvas(), to = relative] { tree.goTo(to); });
    }

    void addJumps(QMenu& menu, Direction direction) {
        const bool forwards = direction == Direction::Forwards;
        const auto addJump = [&](const QString& noun, Qt::Key key, const Act& act) {
            QAction* jump = addMove(menu, (forwards ? tr("Next %1") : tr("Previous %1")).arg(noun), {}, act);
            jump->setShortcut((forwards ? Qt::NoModifier : Qt::ShiftModifier) | key);
            return jump;
        };
        const auto by = [&](StepSize size) {
            return [&session = window_.session(), size, direction] { session.step(size, direction); };
        };
        addJump(tr("&constraint"), Qt::Key_C, by(StepSize::Constraint));
        QAction* hallSet = addJump(tr("&Hall set"), Qt::Key_H,
                                   [&debugger = window_.debugger(), direction] { debugger.findHallSet(direction); });
        followFilters([hallSet](bool areOn) { hallSet->setEnabled(areOn); });
        addJump(tr("&node"), Qt::Key_N, by(StepSize::Node));
        addJump(tr("&solution"), Qt::Key_S, by(StepSize::Solution));
    }

    void addDebugMenu(QMenu& menu) {
        MainWindow& window = window_;
        Debugger& debugger = window.debugger();
        addDiagnosisActions(menu, window);
        menu.addActions(window.workspaces().pane("compare").actions());
        menu.addSeparator();
        add(menu, tr("&Why was this value removed, or why did this fail?"), {"W"},
            [&debugger] { debugger.askWhyHere(); });
        addMove(menu, tr("Ask about a &variable…"), {"V"},
                [&window] { openVariableDialog(&window, window.session(), window.debugger()); });
        menu.addSeparator();
        add(menu, tr("&Add breakpoint…"), {"F9"},
            [&window] { openBreakpointDialog(&window, window.session(), window.debugger()); });
        addMove(menu, tr("&Continue to a breakpoint"), {"F5"},
                [&debugger] { debugger.continueTo(Direction::Forwards); });
        addMove(menu, tr("Continue &backwards"), {"Shift+F5"},
                [&debugger] { debugger.continueTo(Direction::Backwards); });
        menu.addSeparator();
        addMove(menu, tr("Step &into"), {"F11"},
                [&window] { window.session().step(StepSize::Iteration, Direction::Forwards); });
        addMove(menu, tr("Step &over"), {"F10"}, [&debugger] { debugger.stepOver(); });
        addMove(menu, tr("Step o&ut"), {"Shift+F11"}, [&debugger] { debugger.stepOut(); });
        menu.addSeparator();
        QAction* searchLog = add(menu, tr("Search the &log"), {}, [&window] {
            window.bench().set("algorithmPages=log");
            window.workspaces().reveal("algorithm");
            auto* field = window.workspaces().pane("algorithm").findChild<QLineEdit*>();
            field->setFocus();
            field->selectAll();
        });
        add(menu, tr("&Find in the source or the log, whichever is on show"), {"Ctrl+F"}, [&window, searchLog] {
            const Pane& source = window.workspaces().pane("source");
            const bool isForSource = source.isVisible() && !window.workspaces().pane("algorithm").isVisible();
            (isForSource ? source.findChild<QAction*>("findInSource") : searchLog)->trigger();
        });
    }

    void addQuantumMenu(QMenu& menu) {
        Debugger& debugger = window_.debugger();
        QAction* switchOn = menu.addAction(tr("Switch to the solver's filters, which quantum filtering needs"),
                                           &window_, [&bench = window_.bench()] { bench.set("inference", "filters"); });
        const QList<QAction*> modes = addSetting(menu, settingNamed("filtering"), tr("%1 filtering"));
        for (int mode = 0; mode < modes.size(); ++mode)
            modes[mode]->setShortcut(QKeySequence(QStringLiteral("Ctrl+F%1").arg(mode + 5)));
        menu.addSeparator();
        const QList<QAction*> jumps{addMove(menu, tr("Next Grover &search"), {"Q"},
                                            [&debugger] { debugger.findGroverSearch(Direction::Forwards); }),
                                    addMove(menu, tr("Previous Grover search"), {"Shift+Q"},
                                            [&debugger] { debugger.findGroverSearch(Direction::Backwards); }),
                                    addMove(menu, tr("Next &error or fallback"), {"M"},
                                            [&debugger] { debugger.findMistake(Direction::Forwards); }),
                                    addMove(menu, tr("Previous error or fallback"), {"Shift+M"},
                                            [&debugger] { debugger.findMistake(Direction::Backwards); })};
        followFilters([=](bool areOn) {
            switchOn->setVisible(!areOn);
            for (QAction* mode : modes)
                mode->setVisible(areOn);
            for (QAction* jump : jumps)
                jump->setEnabled(areOn);
        });
        menu.addSeparator();
        addWalkChoices(menu);
        menu.addSeparator();
        const auto measureGrover = [&window = window_](int runs) {
            if (!window.workspaces().pane("amplitudes").isVisible()) {
                window.workspaces().switchTo(Workspace::Grover);
                window.workspaces().reveal("amplitudes");
            }
            window.bench().groverLab.measure(runs);
        };
        add(menu, tr("&Grover search by itself"), {"Ctrl+Alt+G"},
            [&window = window_] { window.workspaces().switchTo(Workspace::Grover); });
        add(menu, tr("&Measure it"), {"Ctrl+M"}, [measureGrover] { measureGrover(1); });
        add(menu, tr("Measure it 100 &times"), {"Ctrl+Alt+M"}, [measureGrover] { measureGrover(100); });
    }

    void addWalkChoices(QMenu& menu) {
        Workspaces& workspaces = window_.workspaces();
        const QList<QAction*> searches = addSetting(menu, settingNamed("walkChoice"), "%1",
                                                    [&workspaces] { workspaces.switchTo(Workspace::QuantumSearch); });
        for (int choice = 0; choice < searches.size(); ++choice)
            searches[choice]->setShortcut(QKeySequence(QStringLiteral("Ctrl+Alt+%1").arg(choice)));
        add(menu, tr("&Bounds on the tree…"), {}, [&window = window_] { openBoundsDialog(&window, window.bench()); });
        add(menu, tr("Start the quantum search at the current &node"), {"K"},
            [&workspaces, &session = window_.session()] {
                workspaces.searchQuantumlyFrom(session.moment().story().node);
            });
        add(menu, tr("Start the quantum search at the &root"), {"Shift+K"},
            [&workspaces] { workspaces.searchQuantumlyFrom(0); });
    }

    void addPaneMenu(QMenu& menu) {
        Workspaces& workspaces = window_.workspaces();
        QMenu* group = nullptr;
        for (int number = 1; const Pane* pane : workspaces.panes()) {
            const PaneRow& row = pane->row();
            if (!row.group.isEmpty() && &row == row.pages().front())
                group = menu.addMenu(row.group);
            QAction* action = add(row.group.isEmpty() ? menu : *group, row.title, {}, [&workspaces, pane] {
                if (pane->isVisible())
                    workspaces.hidePane(pane->objectName());
                else
                    workspaces.reveal(pane->objectName());
            });
            action->setCheckable(true);
            if (number <= 10)
                action->setShortcut(QKeySequence(QStringLiteral("Alt+%1").arg(number++ % 10)));
            QObject::connect(&menu, &QMenu::aboutToShow, action, [=] { action->setChecked(pane->isVisible()); });
        }
    }

    void addViewMenu(QMenu& menu) {
        MainWindow& window = window_;
        Workspaces& workspaces = window.workspaces();
        QStringList titles;
        for (const WorkspaceRow& row : workspaceTable())
            titles << row.title;
        const QList<QAction*> kinds = addChoices(
            menu, titles, [&workspaces] { return static_cast<int>(workspaces.current()); },
            [&workspaces](int kind) { workspaces.switchTo(static_cast<Workspace>(kind)); });
        for (int kind = 0; kind < kinds.size(); ++kind)
            kinds[kind]->setShortcut(QKeySequence(QStringLiteral("Ctrl+%1").arg(kind + 1)));
        QObject::connect(&menu, &QMenu::aboutToShow, &window, [kinds, &window] {
            for (int kind = 0; kind < kinds.size(); ++kind)
                kinds[kind]->setText(workspaceTable()[kind].titleUnder(window.session().options().inference));
        });
        addPaneMenu(*menu.addMenu(tr("&Panes")));
        add(menu, tr("The model's o&utput"), {"O"}, [&workspaces] { workspaces.reveal("output"); });
        add(menu, tr("&Reset the layout"), {"Ctrl+0"}, [&workspaces] { workspaces.resetCurrent(); });
        add(menu, tr("Fill the &window with a pane, or go back"), {"Z", "F12"},
            [&workspaces] { workspaces.toggleFill(); });
        menu.addSeparator();
        add(menu, tr("&Fit the drawings to their panes"), {"F"},
            [&workspaces] { std::ranges::for_each(workspaces.findChildren<Canvas*>(), &Canvas::fit); });
        const auto zoomBy = [&workspaces](double factor) {
            return [&workspaces, factor] {
                for (Canvas* canvas : workspaces.activeCanvases())
                    canvas->zoom(factor, canvas->focalPoint());
            };
        };
        add(menu, tr("Zoom &in"), {"+", "="}, zoomBy(1.4));
        add(menu, tr("Zoom &out"), {"-"}, zoomBy(1 / 1.4));
        menu.addSeparator();
        menu.addActions(window.tree().viewActions());
        QMenu& annotate = *menu.addMenu(tr("A&nnotate this node"));
        annotate.addActions(window.tree().annotationActions());
        addSetting(*menu.addMenu(tr("Colour the tree &by")), settingNamed("treeColours"));
        addSetting(*menu.addMenu(tr("S&hade the source's margin by")), settingNamed("heat"));
        QAction* grid = add(menu, tr("Board as a &grid"), {"G"},
                            [&bench = window.bench()] { bench.set("grid", bench.view().boardAsGrid ? "off" : "on"); });
        grid->setCheckable(true);
        QObject::connect(&menu, &QMenu::aboutToShow, grid,
                         [grid, &window] { grid->setChecked(window.bench().view().boardAsGrid); });
        menu.addSeparator();
        QAction* dark = add(menu, tr("&Dark theme"), {"Ctrl+D"},
                            [&window] { window.setDark(!window.session().appearance().theme().isDark); });
        dark->setCheckable(true);
        dark->setChecked(window.session().appearance().theme().isDark);
    }

    void addPresenting(QMenu& menu) {
        MainWindow& window = window_;
        Presenter& presenter = window.presenter();
        LessonPlayer& lessons = window.lessons();
        QAction* present =
            add(menu, tr("&Present, or stop"), {"P"}, [&presenter] { presenter.setOn(!presenter.isOn()); });
        present->setCheckable(true);
        QObject::connect(&presenter, &Presenter::toggled, present, &QAction::setChecked);
        add(menu, tr("Present &chosen panes…"), {"Shift+P"}, [&presenter] { presenter.choosePanes(); });
        QAction* animate = add(menu, tr("&Animate changes"), {},
                               [&window] { window.setAnimates(!window.session().appearance().staging().animates); });
        animate->setCheckable(true);
        animate->setChecked(window.session().appearance().staging().animates);
        menu.addSeparator();
        const auto pageOrStep = [&window, &lessons](Direction direction) {
            if (!lessons.isOpen())
                window.player().step(window.player().stepSize(), direction);
            else if (direction == Direction::Forwards)
                lessons.goOn();
            else
                lessons.turnTo(lessons.pageNumber() - 1);
        };
        const QList<QAction*> pageActions{
            add(menu, tr("&Next page or step"), {"PgDown"}, [pageOrStep] { pageOrStep(Direction::Forwards); }),
            add(menu, tr("Pre&vious page or step"), {"PgUp"}, [pageOrStep] { pageOrStep(Direction::Backwards); })};
        // Outside a presentation or a lesson these actions are disabled, so that Page Up and Page Down scroll lists.
        const auto update = [pageActions, &presenter, &lessons] {
            for (QAction* action : pageActions)
                action->setEnabled(presenter.isOn() || lessons.isOpen());
        };
        QObject::connect(&presenter, &Presenter::toggled, &menu, update);
        QObject::connect(&lessons, &LessonPlayer::changed, &menu, update);
        update();
    }

    MainWindow& window_;
};

} // namespace

void MainWindow::addMenus() {
    MenuBuilder(*this).build();
}

} // namespace quarbor
