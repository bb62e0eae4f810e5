#include "base/random.h"
#include "dialogs/export_dialog.h"
#include "families/builders.h"
#include "window_fixture.h"

#include <QApplication>
#include <QMenuBar>
#include <QSlider>

using namespace quarbor;

/// Fires actions without waiting for their results. QUARBOR_ACTIONS and QUARBOR_SEED lengthen and vary it.
class RandomActionsTest : public test::WindowFixture {
    Q_OBJECT

    Random random_{1};

    template <class Item>
    Item anyOf(const QList<Item>& items) {
        return items[random_.below(items.size())];
    }

    template <class Widget>
    Widget* anyVisible() {
        QList<Widget*> visible = window_->findChildren<Widget*>();
        visible.removeIf([](const Widget* widget) { return widget->visibleRegion().isEmpty(); });
        return visible.isEmpty() ? nullptr : anyOf(visible);
    }

    static QList<QAction*> commandsOf(const QList<QAction*>& actions) {
        QList<QAction*> commands;
        for (QAction* action : actions) {
            if (action->menu() != nullptr)
                commands += commandsOf(action->menu()->actions());
            else if (!action->isSeparator() &&
                     !action->iconText().contains(QRegularExpression("^(Quit|About|User guide|For teachers)")))
                commands.append(action);
        }
        return commands;
    }

    void leaveDialogs() {
        while (QDialog* top = dialog()) {
            top->reject();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
    }

    void exportSomething() {
        window_->exportFigure();
        const QString path = folder_.filePath("figure." + anyOf(figureEndings()));
        QFile::remove(path);
        if (!buttonNamed("Save")->isEnabled())
            return;
        static_cast<ExportDialog*>(dialog())->saveTo(path);
        QVERIFY(QFileInfo(path).size() > 0);
    }

    void useCanvas(Canvas& canvas) {
        const QPoint point(random_.below(canvas.width()), random_.below(canvas.height()));
        if (random_.chance(0.4))
            canvas.zoom(random_.chance(0.6) ? 3 : 0.4, point);
        else if (random_.chance(0.7))
            QTest::mouseClick(&canvas, Qt::LeftButton, {}, point);
        else
            QTest::mouseDClick(&canvas, Qt::LeftButton, {}, point);
    }

    void act() {
        const int kind = random_.below(20);
        if (kind == 0) {
            session().open({std::make_shared<Model>(buildModel(blankSudoku(random_.chance(0.5) ? 6 : 9))), {}});
            session().searchAll();
        } else if (kind <= 2) {
            session().searchAll();
        } else if (kind == 3) {
            session().stop();
        } else if (kind == 4) {
            window_->player().setSpeed(Player::topSpeed);
            window_->player().setPlaying(true);
        } else if (kind == 5) {
            exportSomething();
        } else if (auto* slider = kind <= 8 ? anyVisible<QSlider>() : nullptr) {
            slider->setValue(slider->minimum() + random_.below(slider->maximum() - slider->minimum() + 1));
        } else if (auto* canvas = kind <= 11 ? anyVisible<Canvas>() : nullptr) {
            useCanvas(*canvas);
        } else {
            anyOf(commandsOf(anyOf(window_->menuBar()->actions())->menu()->actions()))->trigger();
        }
    }

    void checkAgainstAFreshSearch() {
        window_->player().setPlaying(false);
        session().stop();
        settle();
        leaveDialogs();
        QCOMPARE(session().progress().counts.nodes, session().tree().size());
        QVERIFY(position().node < std::max<NodeId>(1, session().tree().size()));
        const StopSignal never;
        Search fresh(session().setup().model, session().options(), never);
        fresh.run({.nodes = session().tree().size()});
        QVERIFY(fresh.counts() == session().progress().counts);
    }

private slots:
    void theWindowSurvivesAndCountsAsTheEngineDoes() {
        const int actions = std::max(300, qEnvironmentVariableIntValue("QUARBOR_ACTIONS"));
        random_ = Random(qEnvironmentVariableIntValue("QUARBOR_SEED"));
        session().setMemoryLimit(10);
        int whileBusy = 0;
        for (int done = 1; done <= actions; ++done) {
            whileBusy += session().isBusy() ? 1 : 0;
            act();
            leaveDialogs();
            QTest::qWait(random_.below(6));
            leaveDialogs();
            if (done % 50 == 0)
                checkAgainstAFreshSearch();
        }
        QVERIFY(whileBusy > 0);
    }
};

QUARBOR_SUITE(RandomActionsTest)
#include "random_actions_test.moc"
