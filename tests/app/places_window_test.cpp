#include "window_fixture.h"

#include <QMenuBar>
#include <QSettings>

using namespace quarbor;

class PlacesWindowTest : public test::WindowFixture {
    Q_OBJECT

    void bookmark(const QString& note) {
        press("Ctrl+B");
        type(note);
        press("Return");
    }

    /// The entry of the Bookmarks menu that holds the text, or null.
    QAction* menuEntry(const QString& text) {
        for (QMenu* menu : window_->menuBar()->findChildren<QMenu*>()) {
            if (menu->title() != u"Boo&kmarks")
                continue;
            emit menu->aboutToShow();
            for (QAction* action : menu->actions())
                if (action->text().contains(text))
                    return action;
        }
        return nullptr;
    }

private slots:
    void theStepOnShowAndItsBookmarkFollowTheirRemovalIntoAnotherOrderOfFilters() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+1, N, N, H");
        const Removal before = *session().moment().removal();
        const Position numbers = position();
        bookmark("a Hall set");
        choose("filterOrder", "Round robin");
        QVERIFY(position() != numbers);
        const Removal* after = session().moment().removal();
        QVERIFY(after != nullptr && after->variable == before.variable && after->gone == before.gone);
        QVERIFY(notice().contains("another constraint") || notice() == "Bookmark: a Hall set");
        press("Ctrl+Z");
        QCOMPARE(position(), numbers);
    }

    void aMarkOffTheTreeMarksNothingAndOffersItsStrategy() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+1, S, Ctrl+T");
        type("the solution");
        press("Return");
        const Position solution = position();
        window_->bench().set("variableOrder=input");
        settle();
        QVERIFY(session().marks().annotations().empty());
        QCOMPARE(position(), Position{});
        QVERIFY2(notice().contains("starts again from the root"), qPrintable(notice()));

        const SavedRun run = parseRun(writeRun(window_->bench().savedRun()));
        window_->restore(run);
        settle();
        QAction* entry = menuEntry("the solution (this search makes other decisions)");
        QVERIFY(entry != nullptr);
        entry->trigger();
        settle();
        QVERIFY(message().contains("under another strategy"));
        dismissWith("Return");
        QCOMPARE(position(), solution);
        QCOMPARE(session().marks().annotations().at(0).node, solution.node);
    }

    void aReloadKeepsThePlaceTheBookmarkAndTheChoiceByHand() {
        const QByteArray model = "var 1..3: x; var 1..3: y; var 1..3: z;\nconstraint x != y;\nconstraint y != z;\n";
        drop(write("m.mzn", model));
        press("N");
        window_->debugger().branchOn({session().model().findVariable("z"), 2});
        settle();
        session().goTo({1, 1});
        settle();
        QCOMPARE(session().model().constraints[session().moment().constraint()].line, 3);
        bookmark("here");
        drop(write("m.mzn", "% a new first line\nvar 1..3: w;\n" + model));
        if (message().contains("changed on disk"))
            dismissWith("Escape");
        QCOMPARE(session().model().findVariable("z"), 3);
        QCOMPARE(session().tree().tree().label(1, false), "z = 2");
        QCOMPARE(position(), (Position{1, 1}));
        QCOMPARE(notice(), "Bookmark: here");
    }

    void aRunRemembersItsWorkspaceAndPanes() {
        press("Ctrl+6");
        window_->workspaces().reveal("grover");
        window_->workspaces().hidePane("source");
        const QString panes = window_->workspaces().layoutOnShow().text();
        const std::string saved = writeRun(window_->bench().savedRun());
        window_->workspaces().resetCurrent();
        press("Ctrl+4");
        drop(write("debug.quarbor", QByteArray::fromStdString(saved)));
        QCOMPARE(window_->workspaces().current(), Workspace::Debug);
        QCOMPARE(window_->workspaces().layoutOnShow().text(), panes);
    }

    void layoutsThatWereStoredByNumberKeepTheirWorkspaces() {
        QSettings().setValue("workspace", 6);
        for (const char* key : {"layouts/wide-6", "layouts/narrow-6"})
            QSettings().setValue(key, "tree | why");
        restart();
        QCOMPARE(window_->workspaces().current(), Workspace::Debug);
        QCOMPARE(window_->workspaces().layoutOnShow().names(), (QStringList{"tree", "why"}));
    }

    void anOldRunSaysThatItMayBeOffAndIsNamedWithoutCountingAsEdited() {
        drop(QUARBOR_TEST_DATA "version-1.quarbor");
        QVERIFY(notice().contains("a few steps off"));
        QVERIFY(session().marks().entries().at(0).mark.place.event);
        QVERIFY(!window_->documents().hasUnsavedEdits());
    }
};

QUARBOR_SUITE(PlacesWindowTest)
#include "places_window_test.moc"
