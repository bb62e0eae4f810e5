#include "window_fixture.h"

using namespace quarbor;

/// Sentences and counts that a reader checks against the picture, or against another count.
class TrueWordsTest : public test::WindowFixture {
    Q_OBJECT

    void goToNext(const QString& kind, const QString& name = {}) {
        window_->bench().debugger.findEvent(kind, name);
        settle();
    }

    void set(const QString& assignment) {
        window_->bench().set(assignment);
        settle();
    }

private slots:
    void aOneTreeIsCheapestOnlyWithItsTolls() {
        openExample("Salesman: 10 cities");
        goToNext("relaxation");
        const QString said = sentence();
        QVERIFY2(said.startsWith("With the tolls"), qPrintable(said));
        press("N");
        const Value bound = session().moment().domains().min(session().model().objective->variable);
        QVERIFY2(said.contains(QString("at least %1 long").arg(bound)), qPrintable(said));
    }

    void aTaskLosesAStartTime() {
        openExample("cumulative: a crew");
        goToNext("remove", "wire");
        QVERIFY2(sentence().endsWith("so wire cannot start at 3."), qPrintable(sentence()));
    }

    void aFilterThatWakesItselfSaysWhy() {
        openExample("alldifferent: three strengths");
        set("consistency=range");
        goToNext("filtered");
        QCOMPARE(sentence(), "Filtering alldifferent 1 removed 3 values. It goes back into the queue, because a "
                             "second run may remove more.");
    }

    void theRootCountsTheConstraintsAsWritten() {
        openExample("A ward with no solution");
        QVERIFY2(sentence().contains("16 variables and 5 constraints"), qPrintable(sentence()));
    }

    void valueConsistencyCountsItsCalls() {
        openExample("Sudoku: a naked pair");
        set("consistency=value");
        press("A");
        std::int64_t calls = 0;
        for (const ConstraintCounts& each : session().progress().constraintCounts)
            calls += each.calls;
        QVERIFY(session().progress().isComplete);
        QVERIFY(calls > session().progress().counts.nodes);
    }
};

QUARBOR_SUITE(TrueWordsTest)
#include "true_words_test.moc"
