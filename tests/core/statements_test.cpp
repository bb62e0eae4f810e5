#include "analysis/profile.h"
#include "authored/correspondence.h"
#include "authored/wording.h"
#include "io/file_writing.h"
#include "io/minizinc/minizinc.h"
#include "io/model_file.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/explanation.h"
#include "trace/helper_folding.h"
#include "trace/sentences.h"

#include <QDir>
#include <QTemporaryDir>

using namespace quarbor;
using namespace quarbor::test;

class StatementsTest : public QObject {
    Q_OBJECT

    static QStringList constraintLabels(const Model& model) {
        QStringList labels;
        for (const Constraint& constraint : model.constraints)
            labels << QString::fromStdString(constraint.label);
        labels.removeDuplicates();
        return labels;
    }

    static std::string shapeOf(const SearchTree& tree, NodeId& node) {
        const NodeId root = node++;
        std::string shape = "(" + std::to_string(static_cast<int>(tree.outcome(root)));
        while (node < tree.size() && tree.parent(node) == root)
            shape += shapeOf(tree, node);
        return shape + ")";
    }

    StopSignal stop_;

private slots:
    void itemsAreToldApartPastCommentsTextsAndBrackets() {
        const ModelPointer model =
            parsed("% constraint no;\n/* constraint\n no; */ var 1..9: 'a;b';\n"
                   "string: s = \"; constraint \\(show(\";\"))\";\n"
                   "constraint :: \"first\" let { var 1..2: w; constraint w > 1; } in 'a;b' > w; constraint\n"
                   "  'a;b' != 7 /\\\n  'a;b' < 9",
                   "case.mzn");
        const Statements statements(*model);
        QCOMPARE(statements.size(), 3);
        QCOMPARE(statements[1].label, "first, line 5");
        QCOMPARE(statements[2].text, "'a;b' != 7 /\\ 'a;b' < 9");
        QCOMPARE(statements.named("line 7"), std::vector{2});
        QCOMPARE(statements.named("line 5"), (std::vector{1, 2}));
        QCOMPARE(statements.named("first"), std::vector{1});
        QCOMPARE(Solved(model).search.counts().solutions, 5);
        QCOMPARE(Solved(std::make_shared<Model>(compileWithout(*model, {2}))).search.counts().solutions, 7);
    }

    void loopsOverEnumsGoByName() {
        const ModelPointer model =
            parsed("enum Day = {Mon, Tue, Wed}; enum Hidden = {One, Two}; set of Day: late = Tue..Wed;\n"
                   "array[Day] of var 0..9: x;\nconstraint forall(d in late where d > Tue)(x[d] != 1);\n"
                   "constraint forall(d, e in index_set(x) where d = Mon /\\ e = Tue)(x[d] < x[e]);\n"
                   "constraint forall(h in Hidden, i in 2..2 where h = Two)(x[Mon] != h + i);",
                   "case.mzn");
        QCOMPARE(constraintLabels(*model),
                 QStringList({"line 3, d=Wed", "line 4, d=Mon, e=Tue", "line 5, h=Two, i=2"}));
    }

    void aContradictionFoundInCompilingKeepsTheModelAndItsLine() {
        const ModelPointer model = parsed("array[1..3] of var 1..3: x;\nconstraint x[1] < x[2];\n"
                                          "constraint forall(i in 1..3)(\n  x[i] < 4 - i);",
                                          "case.mzn");
        Timeline timeline(model, {}, stop_);
        const auto story = timeline.story(0);
        QCOMPARE(story->outcome, Outcome::Failed);
        QCOMPARE(model->constraints[story->constraintAt(story->lastStep())].label, "line 4, i=3");
        QVERIFY(model->findVariable("x[3]") != none);
        for (const char* name : {"knapsack.mzn", "a;b \"c|d.MZN"}) {
            const ModelPointer other =
                parsed("include \"globals.mzn\"; array[1..2] of var 1..3: x;\nconstraint false;\n"
                       "constraint 2 > 3;\nconstraint forall(i in 1..2)(x[i] < x[i + 1]);",
                       name);
            QCOMPARE(constraintLabels(*other), QStringList({"line 2", "line 3", "line 4, i=2"}));
            QVERIFY(other->warnings.at(0).starts_with("MiniZinc says of line 4, i=2: undefined result"));
        }
    }

    void aDemandIsCreditedToItsOwnLineThoughItWasTestedBefore() {
        const ModelPointer model = parsed("var 1..3: x; var 1..3: y;\nconstraint x = 1 \\/ y = 2;\n"
                                          "/* é */ constraint y != 1; constraint :: \"own\" x = 1;",
                                          "circuit.mzn");
        const Statements statements(*model);
        const std::vector<ConstraintId>& own = statements[statements.named("own").at(0)].constraints;
        QCOMPARE(ruleText(*model, model->constraints[own.at(0)].rule), "x = 1");
    }

    void includedFilesAreSourcesToo() {
        const QTemporaryDir folder;
        QDir(folder.path()).mkpath("models");
        writeFile(folder.filePath("rules.mzn").toStdString(), "var 1..5: x;\n\nconstraint x > 3;");
        const std::string path = folder.filePath("models/m.mzn").toStdString();
        writeFile(path, "include \"../rules.mzn\";\nconstraint x != 4;");
        const ModelPointer model = ModelFile::read(path).model(0);
        QCOMPARE(model->sources->size(), 2U);
        const std::vector<int> named = Statements(*model).named("line 3 of rules.mzn");
        QCOMPARE(named.size(), 1U);
        QCOMPARE(Solved(std::make_shared<Model>(compileWithout(*model, {named[0]}))).search.counts().solutions, 4);
    }

    void versionsCorrespondByNameThenTextThenPlace() {
        const ModelPointer before = parsed("var 1..9: x; var 1..9: y;\nconstraint :: \"gap\" x + 2 < y;\n"
                                           "constraint forall(i in 1..2)(x != 2 * i);\nconstraint y != 5;\n"
                                           "constraint x + y > 3;\nconstraint x * y < 50;",
                                           "case.mzn");
        const ModelPointer after =
            parsed("% new\nvar 1..9: y; var 1..9: x;\nconstraint forall(i in 1..2)(x != 2 * i);\n"
                   "constraint y != 6;\nconstraint x + y > 3;\nconstraint :: \"gap\" x + 3 < y;\n"
                   "constraint :: \"other\" x < 7;\nconstraint x > 1;",
                   "case.mzn");
        const Correspondence correspondence(*before, *after);
        QCOMPARE(correspondence.variable(before->findVariable("x")), after->findVariable("x"));
        std::vector<int> lines;
        for (int number = 2; number < Statements(*before).size(); ++number)
            lines.push_back(correspondence.statement(number) == none
                                ? 0
                                : Statements(*after)[correspondence.statement(number)].line);
        QCOMPARE(lines, (std::vector{6, 3, 4, 5, 0}));
        const auto id = static_cast<int>(std::ranges::find(before->constraints, "line 3, i=2", &Constraint::label) -
                                         before->constraints.begin());
        QCOMPARE(after->constraints.at(correspondence.constraint(id)).label, "line 3, i=2");
    }

    void constraintsReadAsTheyWereWritten() {
        Model model;
        for (const char* name : {"a", "b"})
            model.addVariable(name, ValueSet::range(0, 9));
        using enum Relation;
        QCOMPARE(ruleText(model, Linear{{{1, 0}, {-1, 1}}, LessOrEqual, -7}), "a + 7 ≤ b");
        QCOMPARE(ruleText(model, Linear{{{1, 0}, {-1, 1}}, LessOrEqual, -1}), "a < b");
        QCOMPARE(ruleText(model, Linear{{{-1, 0}, {-2, 1}}, LessOrEqual, -3}), "a + 2·b ≥ 3");
        QCOMPARE(ruleText(model, AllDifferent{{0, 1}}), "alldifferent(a, b)");
    }

    void whyKeepsOnlyWhatIsNeeded() {
        const ModelPointer model = parsed("var 0..20: a; var 0..20: b; var 0..20: c;\nconstraint a >= 2;\n"
                                          "constraint c >= 6;\nconstraint a >= c;\nconstraint a + 7 <= b;",
                                          "case.mzn");
        Timeline timeline(model, {}, stop_);
        const auto why = Explanation::ofRemoval(timeline, {0, Position::end}, {model->findVariable("b"), 12});
        QCOMPARE(why->text(*model, why->answer()),
                 "It must hold that a + 7 ≤ b, and a is at least 6, so b must be at least 13.");
        QCOMPARE(why->restsOn(why->answer()).size(), 1U);
        QCOMPARE(why->roots().constraints.size(), 3U);
        QVERIFY(why->roots().givens.empty());
    }

    void stepsOnTheUsersVariablesNameNoHelper() {
        const ModelPointer model =
            parsed("enum N = {Ash, Bo, Cy}; array[1..2] of var set of N: on; array[N] of var 0..3: z; var 1..3: i;\n"
                   "constraint forall(d in 1..2)(card(on[d]) = 2);\nconstraint card(on[1] intersect on[2]) = 1;\n"
                   "constraint forall(n in N)(n in on[1] -> z[n] * i > 2);\nconstraint z[to_enum(N, i)] + i < 5;",
                   "case.mzn");
        Timeline timeline(model, {}, stop_);
        int folded = 0;
        QStringList sentences;
        for (NodeId node = 0; node < 60; ++node) {
            const auto story = timeline.story(node);
            for (int step = 0; step <= story->lastStep(); ++step) {
                folded += isFoldedAway(*model, *story, step) ? 1 : 0;
                for (const Removal& removal : story->removalsIn(step, step))
                    QCOMPARE(isFoldedAway(*model, *story, step),
                             story->steps[step].call != none && isHelper(*model, removal.variable));
                if (!isFoldedAway(*model, *story, step))
                    sentences << QString::fromStdString(sentenceAt(*model, *story, step));
            }
        }
        QVERIFY(folded > 100);
        QCOMPARE(sentences.filter("helper"), QStringList());
        QVERIFY(sentences.contains(
            "By line 2, card(on[1]) = 2 must hold, and Ash is not in on[1], so Bo must be in on[1]."));
    }

    void repeatsAreTheSubtreesOfOneShape() {
        Random random(3);
        int found = 0;
        for (int round = 0; round < 200; ++round) {
            const auto model = std::make_shared<Model>(randomMixedModel(random));
            const Solved solved(model, {.branching = round % 2 == 0 ? Branching::Binary : Branching::Nary});
            const TreeSource& tree = solved.search.tree();
            std::map<std::string, std::vector<NodeId>> byShape;
            for (NodeId root = 0; root < tree.size(); ++root) {
                NodeId node = root;
                if (std::string shape = shapeOf(tree, node); node - root >= 3)
                    byShape[shape].push_back(root);
            }
            std::size_t largest = 0;
            for (const auto& [shape, roots] : byShape)
                largest = roots.size() > 1 ? std::max(largest, shape.size() / 3) : largest;
            const std::vector<Repeat> repeats = findRepeats(tree, tree.size(), 5);
            QCOMPARE(repeats.empty() ? 0U : static_cast<std::size_t>(repeats[0].nodes), largest);
            for (const Repeat& repeat : repeats) {
                NodeId node = repeat.roots.front();
                QCOMPARE(repeat.count, std::ssize(byShape.at(shapeOf(tree, node))));
                for (const Decision& decision : repeat.shared)
                    for (const NodeId root : repeat.roots)
                        QVERIFY(std::ranges::any_of(tree.pathTo(root),
                                                    [&](NodeId each) { return tree.decision(each) == decision; }));
                ++found;
            }
        }
        QVERIFY(found > 50);
    }

    void aProfileBlamesEachFailureOnceAndChangesNoTree() {
        const ModelPointer model = bundled("minizinc/job-shop.mzn");
        Search search(model, defaultOptions(*model), stop_);
        search.profile();
        search.run({});
        QVERIFY(search.counts() == Solved(model).search.counts());
        const Statements statements(*model);
        std::vector<std::int64_t> blamed(statements.size());
        for (NodeId node = 0; node < search.tree().size(); ++node)
            if (search.tree().culprit(node) != none)
                ++blamed[statements.of(search.tree().culprit(node))];
        const std::vector<ConstraintCounts> totals = countsByStatement(statements, search.constraintCounts());
        QVERIFY(std::ranges::equal(totals, blamed, {}, &ConstraintCounts::failures) && std::ranges::max(blamed) > 0);
        QVERIFY(std::ranges::all_of(totals, [](const auto& each) { return (each.calls > 0) == (each.seconds > 0); }));
    }
};

QUARBOR_SUITE(StatementsTest)
#include "statements_test.moc"
