#include "io/input_error.h"
#include "options/item_list.h"
#include "window_fixture.h"

#include <QLineEdit>

using namespace quarbor;

class GroverWindowTest : public test::WindowFixture {
    Q_OBJECT

    const GroverLab& lab() { return window_->bench().groverLab; }

    void typeMarks(const QString& text) {
        click(find<QLineEdit>("groverMarkedText"));
        press("Ctrl+A");
        type(text);
        press("Return");
    }

private slots:
    void theArrowKeysTakeHalfAnIteration() {
        press("Ctrl+Alt+G");
        QCOMPARE(sentence(), "All 8 items start with the same amplitude, 0.35.");
        press("Right");
        QVERIFY(sentence().endsWith(u"goes from 0.35 to −0.35."));
        press("Right");
        QVERIFY(sentence().endsWith(u"goes from −0.35 to 0.88."));
        press("S");
        QCOMPARE(lab().state().iterations, 2);
        enter("groverIterations", "30");
        QCOMPARE(lab().currentStep(), 60);
        QCOMPARE(position(), Position{});
        openExample("Knapsack");
        QVERIFY(session().track() == nullptr);
    }

    void aSignFlipAloneDoesNotChangeTheCountOfQueries() {
        press("Ctrl+Alt+G, Right, Right");
        const auto picture = [this] { return find<Canvas>("groverQueriesCanvas")->grab().toImage(); };
        const QImage afterOneIteration = picture();
        press("Right");
        QVERIFY(picture() == afterOneIteration);
        press("Right");
        QVERIFY(picture() != afterOneIteration);
    }

    void itemsAreMarkedByClickingAndByTyping() {
        press("Ctrl+Alt+G");
        auto* bars = find<Canvas>("amplitudesCanvas");
        click(bars, pointOn(*bars, {.block = 3}));
        QCOMPARE(find<QLineEdit>("groverMarkedText")->text(), "3-4");
        typeMarks("1 6..8");
        QCOMPARE(itemListText(lab().state().isMarked), "1, 6-8");
        typeMarks("9");
        QVERIFY2(notice().contains(u"from 1 to 8"), qPrintable(notice()));
        QCOMPARE(lab().state().markedCount(), 4);
        enter("groverItems", "6");
        QCOMPARE(itemListText(lab().state().isMarked), "1, 6");
        for (const char* bad : {"0", "3-1", "-2", "1-2-3", "x", "1.5", "99999999999"})
            QVERIFY_THROWS_EXCEPTION(InputError, readItemList(bad, 8));
    }

    void measurementsAreTalliedUntilTheStateChanges() {
        press("Ctrl+Alt+G");
        enter("groverItems", "4");
        enter("groverIterations", "1");
        clickButton("Measure");
        QCOMPARE(sentence(), "The measurement gave item 3, which is marked.");
        press("Ctrl+Alt+M");
        QCOMPARE(lab().outcomes(), std::vector<int>(101, 2));
        session().step(StepSize::Algorithm, Direction::Backwards);
        QVERIFY(lab().outcomes().empty());
    }

    void aSavedRunOpensOnTheSameSearch() {
        press("Ctrl+Alt+G, Right, Right, Right, Ctrl+M, Ctrl+B, Return");
        const QString before = sentence();
        const SavedRun run = parseRun(writeRun(window_->bench().savedRun()));
        press("Home, Ctrl+1");
        window_->restore(run);
        settle();
        QCOMPARE(sentence(), before);
        QCOMPARE(lab().currentStep(), 3);
    }

    void aLessonMarksTheChanceOfThisSearch() {
        window_->documents().openFiles({":/lessons/11-amplitudes.lesson"});
        settle();
        window_->lessons().turnTo(6);
        settle();
        press("Ctrl+L");
        type("47%");
        press("Return");
        QVERIFY(window_->lessons().verdict().value_or(Verdict()).isRight);
        QCOMPARE(lab().state().iterations, 1);
    }
};

QUARBOR_SUITE(GroverWindowTest)
#include "grover_window_test.moc"
