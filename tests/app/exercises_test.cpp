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
        eraseSupported(model, {}, pairs);
        return pairs;
    }

    /// Tries every way to give different values to the variables after those that have `values`.
    static void eraseSupported(const Model& model, const std::vector<Value>& values, std::set<QString>& pairs) {
        if (values.size() == model.variables.size()) {
            for (VarId x = 0; x < countOf(values); ++x)
                pairs.erase(nameOf(model, {x, values[x]}));
            return;
        }
        for (const Value value : model.variables[values.size()].domain.values()) {
            std::vector<Value> longer = values;
            longer.push_back(value);
            if (std::ranges::count(values, value) == 0)
                eraseSupported(model, longer, pairs);
        }
    }

    /// How much there is to do in a few exercises, measured by the lines of their working and the size of their models.
    static qsizetype workOf(const ExerciseTopic& topic, Difficulty level) {
        qsizetype work = 0;
        for (const Exercise& exercise : makeExercises(topic, 9, 3, level)) {
            work += exercise.working.size() + std::ssize(exercise.parts.back().items);
            work += exercise.setup.model ? std::ssize(exercise.setup.model->variables) : 0;
        }
        return work;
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
    void listsAreReadAsPeopleTypeThem() {
        QCOMPARE(typedItems("0, 4-6 and 9"), (std::set<QString>{"0", "4", "5", "6", "9"}));
        for (const char* text :
             {"c=2, c=3, d=3", "C2 c3 d3", "c ≠ 2, 3; d != 3", "2 and 3 from c, 3 from d", "c: 2, c and d: 3"})
            QCOMPARE(typedRemovals(text), (std::set<QString>{"c=2", "c=3", "d=3"}));
    }

    void whatIsNotUnderstoodIsRefused() {
        using enum Marking::Result;
        const ExercisePart removals{{}, ExercisePart::Kind::Removals, 0, {"c=2", "d=3"}};
        for (const char* text : {"no idea", "c", "2", "c2 d", "c < 3", "c2.5", "I give up", "?"})
            QCOMPARE(removals.mark(text).result, NotUnderstood);
        QCOMPARE(removals.mark("none").result, Wrong);
        QCOMPARE(removals.mark("c-2, d-3.").result, Right);
        QCOMPARE(removals.mark("c≠2").text, "That one is right. There is one more value to remove.");
        const ExercisePart names{{}, ExercisePart::Kind::Items, 0, {"a", "c"}};
        for (const char* text : {"a guess", "1, 3", "I don't know"})
            QCOMPARE(names.mark(text).result, NotUnderstood);
        QCOMPARE(names.mark("{C, a}").result, Right);
        QCOMPARE((ExercisePart{{}, ExercisePart::Kind::Chance, 0}.mark("no idea").result), NotUnderstood);
    }

    void eachLevelIsMoreWorkThanTheOneBefore() {
        for (const ExerciseTopic& topic : exerciseTopics()) {
            const qsizetype medium = workOf(topic, Difficulty::Medium);
            QVERIFY2(workOf(topic, Difficulty::Easy) < medium && medium < workOf(topic, Difficulty::Hard),
                     qPrintable(topic.title));
        }
    }

    void theKeysAgreeWithBruteForceAndMarkThemselvesRight_data() {
        QTest::addColumn<int>("levelNumber");
        for (int level = 0; level < countOf(difficultyWords); ++level)
            QTest::newRow(difficultyWords[level].data()) << level;
    }

    void theKeysAgreeWithBruteForceAndMarkThemselvesRight() {
        QFETCH(const int, levelNumber);
        const auto level = static_cast<Difficulty>(levelNumber);
        for (const ExerciseTopic& topic : exerciseTopics()) {
            const std::vector<Exercise> exercises = makeExercises(topic, mostExercises, 7, level);
            QVERIFY(exercises.front().working == makeExercises(topic, 1, 7, level).front().working);
            for (const Exercise& exercise : exercises) {
                for (const ExercisePart& part : exercise.parts)
                    QVERIFY2(part.mark(part.answer()).result == Marking::Result::Right &&
                                 part.mark("z 999").result != Marking::Result::Right,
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
        choose("level", "Hard");
        press("Alt+I");
        type("Week 3 <b>");
        press("Alt+S");
        QTRY_VERIFY(window_->findChild<QFileDialog*>());
        auto* chooser = window_->findChild<QFileDialog*>();
        chooser->findChild<QLineEdit*>("fileNameEdit")->setText(folder_.filePath("sheet.pdf"));
        QTest::keyClick(chooser, Qt::Key_Return);
        QTRY_VERIFY(contentOf("sheet.pdf").startsWith("%PDF") &&
                    contentOf("sheet-key.pdf").size() > contentOf("sheet.pdf").size());
        clickButton("Step through it");
        QCOMPARE(session().model().name, "Exercise");
        QVERIFY(session().model().variables.size() >= 7);
    }
};

QUARBOR_SUITE(ExercisesTest)
#include "exercises_test.moc"
