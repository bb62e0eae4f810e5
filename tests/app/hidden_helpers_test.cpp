#include "base/random.h"
#include "trace/helper_folding.h"
#include "window_fixture.h"

#include <QSlider>
#include <QTextBlock>
#include <QTextBrowser>

using namespace quarbor;

class HiddenHelpersTest : public test::WindowFixture {
    Q_OBJECT

    static inline const QByteArray disjunctions =
        "array[1..4] of var 1..5: x;\n"
        "constraint forall(i, j in 1..4 where i < j)(x[i] + 1 <= x[j] \\/ x[j] + 2 <= x[i]);\n"
        "constraint sum(i in 1..4)(bool2int(x[i] > 2)) = 2;\n"
        "constraint abs(x[1] - x[2]) * x[3] != x[4];\n";
    static inline const QByteArray decomposed = "include \"globals.mzn\";\n"
                                                "array[1..5] of var 0..3: x;\n"
                                                "constraint sliding_sum(3, 4, 3, x);\n"
                                                "constraint alldifferent([x[i] * x[i + 1] + i | i in 1..3]);\n"
                                                "constraint exists(i in 1..4)(x[i] = x[i + 1] + 2);\n";

    bool isFolded() { return isFoldedAway(session().model(), session().moment().story(), position().step); }
    QString stepCaption() {
        for (const QLabel* label : find<QSlider>("stepScrubber")->parentWidget()->findChildren<QLabel*>())
            if (label->objectName().isEmpty() && !label->text().startsWith("Node"))
                return label->text();
        return {};
    }

    void toggleAnyBreakpoint(Random& random) {
        using Kind = Breakpoint::Kind;
        const Model& model = session().model();
        Breakpoint breakpoint{static_cast<Kind>(random.below(static_cast<int>(Kind::StatementPrunes) + 1))};
        if (breakpoint.isOnVariable()) {
            breakpoint.variable = random.below(countOf(model.variables));
            breakpoint.value = model.variables[breakpoint.variable].domain.max();
        } else if (breakpoint.isOnConstraint()) {
            breakpoint.constraint = random.below(countOf(model.constraints));
        } else if (breakpoint.kind == Kind::StatementPrunes) {
            breakpoint = Breakpoint::onStatement(session().statements(), random.below(session().statements().size()));
        }
        window_->debugger().toggle(breakpoint);
    }

    void followAnyLink(Random& random) {
        auto* page = find<QTextBrowser>("whyPage");
        QStringList links;
        for (QTextBlock block = page->document()->begin(); block.isValid(); block = block.next())
            for (const QTextLayout::FormatRange& range : block.textFormats())
                if (range.format.isAnchor())
                    links << range.format.anchorHref();
        if (!links.isEmpty())
            emit page->anchorClicked(QUrl(links[random.below(countOf(links))]));
    }

    void moveSomehow(Random& random) {
        static const std::vector<const char*> keys{
            "1, Right", "1, Left", "2, Right",  "2, Left", "5, Right", "5, Left", "C",        "Shift+C",
            "H",        "Shift+H", "N",         "Shift+N", "F5",       "F5",      "Shift+F5", "Space, Space",
            "F10",      "F11",     "Shift+F11", "Home"};
        auto* steps = find<QSlider>("stepScrubber");
        switch (random.below(8)) {
        case 0: toggleAnyBreakpoint(random); break;
        case 1: click(steps, {1 + static_cast<int>(random.below(steps->width() - 1)), 10}); break;
        case 2: press("W"); [[fallthrough]];
        case 3: followAnyLink(random); break;
        default: press(keys[random.below(countOf(keys))]);
        }
        settle();
    }

private slots:
    void noMoveStopsOnAFoldedStep() {
        Random random(5);
        for (const QByteArray& text : {disjunctions, decomposed}) {
            drop(write(QString::number(text.size()) + ".mzn", text));
            press("Ctrl+6, A, Home");
            QVERIFY(session().visibleSteps().lastNumber() < session().moment().story().outcomeStep());
            std::set<Position> visited;
            for (int move = 0; move < 150; ++move) {
                // Left to itself, the walk would stay near the root.
                if (move % 5 == 0)
                    session().goTo({static_cast<int>(random.below(session().tree().size())), 0});
                moveSomehow(random);
                QVERIFY2(!isFolded(), qPrintable(QString("move %1: %2").arg(move).arg(sentence())));
                visited.insert(position());
            }
            QVERIFY2(visited.size() > 40, qPrintable(session().verdict()));
        }
    }

    void theBarCountsTheStepsThatCanBeSeen() {
        drop(write("m.mzn", disjunctions));
        press("S");
        const Position solution = position();
        const int last = find<QSlider>("stepScrubber")->maximum();
        QCOMPARE(stepCaption(), QString("Step %1 of %1").arg(last));
        press("Right");
        QCOMPARE(stepCaption(), "Backtracking");
        session().goTo({solution.node, 0});
        for (int step = 1; step <= last; ++step) {
            press("Right");
            QCOMPARE(stepCaption(), QString("Step %1 of %2").arg(step).arg(last));
        }
        QCOMPARE(position(), solution);
    }

    void hidingTheHelpersLeavesAFoldedStep() {
        drop(write("m.mzn", disjunctions));
        session().setShowsHelpers(true);
        while (!isFolded())
            press("Right");
        session().setShowsHelpers(false);
        settle();
        QVERIFY(!isFolded());
    }

    void aBreakpointStopsWhereItsHelperReachesAVariable() {
        // The two constraints share the helper for `x > 2`, and the second has no other variable to change.
        drop(write("m.mzn", "var 1..4: x; var 1..4: y; var bool: b;\n"
                            "constraint x > 2 \\/ y > 3;\n"
                            "constraint b -> x > 2;\n"
                            "solve :: bool_search([b], input_order, indomain_max) satisfy;\n"));
        window_->debugger().toggle(
            Breakpoint::onStatement(session().statements(), session().statements().named("line 3").at(0)));
        press("F5");
        QVERIFY(session().moment().removal() != nullptr);
        QCOMPARE(session().moment().removal()->variable, session().model().findVariable("x"));
        QCOMPARE(notice(), "Breakpoint: line 3 removes a value or fails.");
    }

    void aBreakpointOnAnyPieceMeansTheWholeInstance() {
        drop(write("m.mzn", "var 1..3: x; var 1..3: y;\nconstraint x + 2 <= y \\/ y + 2 <= x;\n"));
        QVERIFY(session().model().constraints.size() > 1);
        std::set<Position> stops;
        for (ConstraintId piece = 0; piece < countOf(session().model().constraints); ++piece) {
            const Breakpoint breakpoint{.kind = Breakpoint::Kind::ConstraintPrunes, .constraint = piece};
            window_->debugger().toggle(breakpoint);
            press("Home, F5");
            stops.insert(position());
            window_->debugger().toggle(breakpoint);
        }
        QCOMPARE(stops.size(), 1U);
        QCOMPARE(session().moment().removal()->variable, session().model().findVariable("y"));
    }
};

QUARBOR_SUITE(HiddenHelpersTest)
#include "hidden_helpers_test.moc"
