#include "support/skipping.h"
#include "window_fixture.h"

#include <QListWidget>

using namespace quarbor;
using namespace quarbor::test;

class AuthorsBoardTest : public WindowFixture {
    Q_OBJECT

    const Answer& answer() { return window_->bench().answerLab.answer(); }

private slots:
    void everyKindOfCellCanBeTyped() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        drop(write("m.mzn", "enum Work = {Day, Night}; enum Duty = {Off} ++ On(Work); var Duty: duty;\n"
                            "var 0..9: fixed = 4; var opt 0..2: none; var opt 0..2: zero; var set of 1..3: crew;\n"
                            "var 0..3: early; var 0..3: late; constraint early = late;"));
        press("T");
        type("n<>01,3}2");
        using enum Entry::Part;
        QCOMPARE(answer(), (Answer{{{"duty"}, 3},
                                   {{"none"}, 0},
                                   {{"none", Presence}, 0},
                                   {{"zero"}, 0},
                                   {{"zero", Presence}, 1},
                                   {{"crew", Membership, 1}, 1},
                                   {{"crew", Membership, 2}, 0},
                                   {{"crew", Membership, 3}, 1},
                                   {{"early"}, 2},
                                   {{"late"}, 2}}));
        press("Up, Up, Del");
        QVERIFY(!answer().contains({"crew", Membership, 1}));
        click(&board(), pointOn(board(), {session().model().findVariable("2 in crew"), 1}));
        QCOMPARE(answer().at({"crew", Membership, 2}), 1);
    }

    void theQueueListsEachInstanceOnce() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        drop(write("m.mzn",
                   "array[1..3] of var 0..5: x;\nconstraint forall(i in 1..2)(x[i] < x[i+1] \\/ x[i] * x[3] = 4);"));
        window_->bench().set("algorithmPages", "queue");
        settle();
        auto* queue = find<QListWidget>("queue");
        QCOMPARE(queue->count(), 2);
        QVERIFY2(queue->item(1)->text().contains("x[2] < x[3]"), qPrintable(queue->item(1)->text()));
        window_->bench().set("helpers", "on");
        settle();
        QVERIFY(queue->count() > 2);
    }
};

QUARBOR_SUITE(AuthorsBoardTest)
#include "authors_board_test.moc"
