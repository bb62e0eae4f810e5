#include "lessons/exercise.h"
#include "lessons/typed_answers.h"
#include "support/brute_force.h"
#include "window_fixture.h"

#include <QFileDialog>
#include <QLineEdit>

using namespace quarbor;

class ExercisesTest : public test::WindowFixture {
    Q_OBJECT

    /// The pairs that no solution of the alldifferent uses.
    static std::set<QString> unsupported(const Model& model) {
        std::set<QString> pairs;
        for (const Variable& variable : model.variables)
            for (const Value value : variable.domain.values())
                pairs.insert(qtText(variable.name) + u'=' + QString::number(value));
        std::vector<Value> values{1, 2, 3, 4, 5, 6, 7};
        do {
            bool fits = true;
            for (VarId x = 0; x < countOf(model.variables); ++x)
                fits = fits && model.variables[x].domain.contains(values[x]);
            for (VarId x = 0; fits && x < countOf(model.variables); ++x)
                pairs.erase(qtText(model.variables[x].name) + u'=' + QString::number(values[x]));
        } while (std::ranges::next_permutation(values).found);
        return pairs;
    }

    /// Whether x = a and y = b break none of the model's comparisons between x and y.
    static bool goTogether(const Model& model, Literal first, Literal second) {
        std::vector<Value> values(model.variables.size());
        values[first.variable] = first.value;
        values[second.variable] = second.value;
        return std::ranges::all_of(model.constraints, [&](const Constraint& constraint) {
            return !std::ranges::is_permutation(scopeOf(constraint.rule), Scope{first.variable, second.variable}) ||
                   test::holds(constraint.rule, values);
        });
    }

    static QString nameOf(const Model& model, Literal literal) {
        return qtText(model.variables[literal.variable].name) + u'=' + QString::number(literal.value);
    }

    static std::set<QString> inConflictWithFirstValue(const Model& model) {
        std::set<QString> pairs;
        for (VarId y = 1; y < countOf(model.variables); ++y)
            for (const Value value : model.variables[y].domain.values())
                if (!goTogether(model, {0, model.variables[0].domain.min()}, {y, value}))
                    pairs.insert(nameOf(model, {y, value}));
        return pairs;
    }

    static std::set<QString> notArcConsistent(const Model& model) {
        test::ValueLists left = test::listsOf(model);
        const auto lacksSupport = [&](Literal literal) {
            for (VarId y = 0; y < countOf(left); ++y)
                if (y != literal.variable && std::ranges::none_of(left[y], [&](Value other) {
                        return goTogether(model, literal, {y, other});
                    }))
                    return true;
            return false;
        };
        std::set<QString> pairs;
        for (bool hasChanged = true; std::exchange(hasChanged, false);) {
            for (VarId x = 0; x < countOf(left); ++x) {
                const auto goes = [&](Value value) {
                    return lacksSupport({x, value}) && pairs.insert(nameOf(model, {x, value})).second;
                };
                hasChanged = std::erase_if(left[x], goes) > 0 || hasChanged;
            }
        }
        return pairs;
    }

private slots:
    void numbersAndListsAreReadAsPeopleTypeThem() {
        for (const char* text : {"1200", "1,200", "1 200", "1.2k", "1.2e3", "about 1200 nodes"})
            QCOMPARE(typedNumber(text), 1200);
        for (const char* text : {"25%", "25", "0.25", ".25", "0,25", "1/4", "¼", "1 in 4", "a quarter", "25 per cent"})
            QCOMPARE(typedChance(text), 25);
        QCOMPARE(typedChance("0,125"), 12.5);
        QCOMPARE(typedChance("0.5%"), 0.5);
        QVERIFY(!typedNumber("many") && !typedNumber("1/0"));
        QCOMPARE(typedItems("0, 4-6 and 9"), (std::set<QString>{"0", "4", "5", "6", "9"}));
        for (const char* text :
             {"c=2, c=3, d=3", "C2 c3 d3", "c ≠ 2, 3; d != 3", "2 and 3 from c, 3 from d", "c: 2, c and d: 3"})
            QCOMPARE(typedRemovals(text), (std::set<QString>{"c=2", "c=3", "d=3"}));
    }

    void theKeysAgreeWithBruteForceAndMarkThemselvesRight() {
        for (const ExerciseTopic& topic : exerciseTopics()) {
            const std::vector<Exercise> exercises = makeExercises(topic, mostExercises, 7);
            QVERIFY(exercises.front().working == makeExercises(topic, 1, 7).front().working);
            for (const Exercise& exercise : exercises) {
                for (const ExercisePart& part : exercise.parts)
                    QVERIFY2(part.whyWrong(part.answer()).isEmpty() && !part.whyWrong("z 999").isEmpty(),
                             qPrintable(part.prompt));
                if (topic.word == "arc-consistency")
                    QCOMPARE(exercise.parts.back().items, notArcConsistent(*exercise.setup.model));
                else if (topic.word == "forward-checking")
                    QCOMPARE(exercise.parts.front().items, inConflictWithFirstValue(*exercise.setup.model));
                else if (exercise.parts.back().kind == ExercisePart::Kind::Removals &&
                         exercise.setup.options.inference == Inference::Filters)
                    QCOMPARE(exercise.parts.back().items, unsupported(*exercise.setup.model));
            }
        }
    }

    void theyArePractisedAndSavedInTheWindow() {
        press("Ctrl+Shift+E");
        const Exercise first = makeExercises(exerciseTopics().front(), 1, 1).front();
        type(first.parts[0].answer());
        press("Tab");
        type("a9");
        press("Return");
        QCOMPARE(find<QLabel>("mark0")->text(), "✓ Right.");
        QVERIFY(find<QLabel>("mark1")->text().contains(u"Nothing shows that a≠9."));
        press("Alt+W");
        QTRY_VERIFY(find<QLabel>("working")->text().contains(u"between them"));
        press("Alt+S");
        QTRY_VERIFY(window_->findChild<QFileDialog*>());
        auto* chooser = window_->findChild<QFileDialog*>();
        chooser->findChild<QLineEdit*>("fileNameEdit")->setText(folder_.filePath("sheet.pdf"));
        QTest::keyClick(chooser, Qt::Key_Return);
        QTRY_VERIFY(contentOf("sheet.pdf").startsWith("%PDF") &&
                    contentOf("sheet-key.pdf").size() > contentOf("sheet.pdf").size());
        clickButton("Step through it");
        QCOMPARE(session().model().name, "Exercise");
    }
};

QUARBOR_SUITE(ExercisesTest)
#include "exercises_test.moc"
