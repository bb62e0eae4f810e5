#include "analysis/answer_check.h"
#include "families/builders.h"
#include "io/answers/answer_reader.h"
#include "io/input_error.h"
#include "io/minizinc/minizinc.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"

#include <QRegularExpression>
#include <fmt/format.h>

using namespace quarbor;
using namespace quarbor::test;

class ConflictsTest : public QObject {
    Q_OBJECT

    static Inquiry inquiryFor(const ModelPointer& model) {
        return {model, defaultOptions(*model), recompilerOf(model)};
    }

    static Diagnosis diagnosed(const ModelPointer& model, int conflicts = 1) {
        ConflictFinder finder(inquiryFor(model));
        finder.run(conflicts, StopSignal());
        return finder.diagnosis();
    }

    static AnswerCheck checked(const ModelPointer& model, const std::string& answer) {
        Inquiry inquiry = inquiryFor(model);
        inquiry.answer = parseAnswer(answer, *model);
        return checkAnswer(inquiry, StopSignal());
    }

    static QString labelsOf(const std::vector<Finding>& findings) {
        QStringList labels;
        for (const Finding& finding : findings)
            labels << QString::fromStdString(finding.statement.label);
        return labels.join("; ");
    }

    static unsigned maskOf(const std::vector<Finding>& findings) {
        unsigned mask = 0;
        for (const Finding& finding : findings)
            mask |= 1U << finding.number;
        return mask;
    }

    static Model randomTightModel(Random& random) {
        Model model;
        for (int x = 0; x < 5; ++x)
            model.addVariable(fmt::format("v{}", x), ValueSet::range(1, 3));
        for (int count = 0; count < 8; ++count) {
            Scope scope{0, 1, 2, 3, 4};
            random.shuffle(scope);
            scope.resize(2 + random.below(2));
            if (random.below(2) == 0)
                model.addConstraint(AllDifferent{scope});
            else
                model.addConstraint(Linear{{{1, scope[0]}, {-1, scope[1]}}, static_cast<Relation>(random.below(4)), 0});
        }
        return model;
    }

    /// For each assignment within the domains, the constraints that it meets.
    static std::set<unsigned> metSets(const Model& model, const ValueLists& domains) {
        std::set<unsigned> met;
        forEachAssignment(domains, [&](const std::vector<Value>& values) {
            unsigned mask = 0;
            for (int id = 0; id < countOf(model.constraints); ++id)
                mask |= holds(model.constraints[id].rule, values) ? 1U << id : 0;
            met.insert(mask);
        });
        return met;
    }

    static bool isSolvable(const std::set<unsigned>& met, unsigned mask) {
        return std::ranges::any_of(met, [&](unsigned each) { return (each & mask) == mask; });
    }

    static bool isMinimalConflict(const std::set<unsigned>& met, unsigned mask) {
        for (unsigned bit = 1; bit <= mask; bit <<= 1U)
            if ((mask & bit) != 0 && !isSolvable(met, mask ^ bit))
                return false;
        return !isSolvable(met, mask);
    }

private slots:
    void everyConflictIsFoundAndTheRepairIsMinimal() {
        Random random(16);
        int unsatisfiable = 0;
        for (int round = 0; round < 150; ++round) {
            const auto model = std::make_shared<Model>(randomTightModel(random));
            const std::set<unsigned> met = metSets(*model, listsOf(*model));
            std::set<unsigned> wanted;
            for (unsigned mask = 1; mask < 256; ++mask)
                if (isMinimalConflict(met, mask))
                    wanted.insert(mask);
            const Diagnosis diagnosis = diagnosed(model, 1000);
            std::multiset<unsigned> found;
            for (const Conflict& conflict : diagnosis.conflicts) {
                found.insert(maskOf(conflict.findings));
                QVERIFY(conflict.isMinimal);
                QCOMPARE(Solved(conflict.model, conflict.options).search.status(), SearchStatus::Unsatisfiable);
                QCOMPARE(conflict.options.disabled.size() + conflict.findings.size(), 8U);
            }
            QVERIFY(std::ranges::equal(found, wanted));
            QCOMPARE(diagnosis.status, wanted.empty() ? SearchStatus::Satisfiable : SearchStatus::Unsatisfiable);
            if (wanted.empty())
                continue;
            ++unsatisfiable;
            const unsigned kept = 255U ^ maskOf(diagnosis.repair.value_or(std::vector<Finding>()));
            QVERIFY(diagnosis.hasNoOtherConflict && diagnosis.isRepairMinimal && isSolvable(met, kept));
            for (unsigned bit = 1; bit < 256; bit <<= 1U)
                QVERIFY((kept & bit) != 0 || !isSolvable(met, kept | bit));
        }
        QVERIFY(unsatisfiable > 50);
    }

    void answersAreJudgedAsBruteForceJudgesThem() {
        Random random(61);
        std::set<AnswerCheck::Status> seen;
        for (int round = 0; round < 400; ++round) {
            auto model = std::make_shared<Model>(randomTightModel(random));
            model->constraints.resize(1 + random.below(5));
            ValueLists domains = listsOf(*model);
            Inquiry inquiry = inquiryFor(model);
            for (VarId x = 0; x < 5; ++x)
                if (round % 2 == 0 || random.below(2) == 0)
                    domains[x] = {inquiry.answer[{model->variables[x].name}] = 1 + static_cast<Value>(random.below(3))};
            const std::set<unsigned> met = metSets(*model, domains);
            const unsigned all = (1U << model->constraints.size()) - 1;
            const AnswerCheck check = checkAnswer(inquiry, StopSignal());
            seen.insert(check.status);
            QCOMPARE(check.isWhole, inquiry.answer.size() == 5);
            QCOMPARE(check.status == AnswerCheck::Status::Invalid, !isSolvable(met, all));
            if (check.isWhole)
                QCOMPARE(maskOf(check.broken), all ^ *met.begin());
            else if (!check.broken.empty())
                QVERIFY(isMinimalConflict(met, maskOf(check.broken)));
        }
        QCOMPARE(seen.size(), 3U);
    }

    void aStoppedSearchKeepsATrueConflictAndGoesOn() {
        Random random(5);
        int stopped = 0;
        for (int round = 0; round < 60; ++round) {
            const auto model = std::make_shared<Model>(randomTightModel(random));
            const std::set<unsigned> met = metSets(*model, listsOf(*model));
            ConflictFinder finder(inquiryFor(model));
            StopSignal stop;
            finder.run(1, stop, [&](const Diagnosis& sofar) { sofar.searches > round % 4 ? stop.request() : void(); });
            if (finder.diagnosis().conflicts.empty())
                continue;
            const Conflict early = finder.diagnosis().conflicts.front();
            stopped += finder.diagnosis().wasStopped ? 1 : 0;
            QVERIFY(!isSolvable(met, maskOf(early.findings)));
            QVERIFY(!early.isMinimal || isMinimalConflict(met, maskOf(early.findings)));
            finder.run(1, StopSignal());
            QVERIFY(isMinimalConflict(met, maskOf(finder.diagnosis().conflicts.front().findings)));
            QVERIFY(finder.diagnosis().isRepairMinimal);
        }
        QVERIFY(stopped > 15);
    }

    /// The compiler leaves no constraint for most of these, even in its debug mode.
    void whatVanishesInCompilingIsStillBlamed() {
        for (const auto& [text, conflict] : std::vector<std::pair<std::string, QString>>{
                 {"var 1..3: x; var 1..3: y;\nconstraint x = y;\nconstraint x > 1;\nconstraint x < y;",
                  "line 2; line 4"},
                 {"var int: x;\nconstraint x in 1..5;\nconstraint x != 2;\nconstraint x > 7;", "line 2; line 4"},
                 {"var set of 1..3: s;\nconstraint 2 in s;\nconstraint 1 in s;\nconstraint card(s) = 0 \\/ s = {1};",
                  "line 2; line 4"},
                 {"int: n = 3; var 1..3: x;\nconstraint x > 1;\nconstraint n > 5;", "line 3"},
                 {"var 1..2: x; var 1..2: y; var int: s = x * y;\nconstraint s >= 3;\nconstraint\n  x != y;",
                  "line 2; line 3"},
                 {"var 1..3: x; var 1..3: y;\nvar 7..9: s = x + y;\nconstraint x != y;", ""}}) {
            const Diagnosis diagnosis = diagnosed(parsed(text, "case.mzn"));
            QVERIFY2(!diagnosis.conflicts.empty() && diagnosis.conflicts[0].isMinimal, text.c_str());
            QCOMPARE(labelsOf(diagnosis.conflicts[0].findings), conflict);
        }
    }

    void aConstraintStatedTwiceMustBeDroppedTwice() {
        const Diagnosis diagnosis = diagnosed(
            parsed("var 1..3: x; var 1..3: y;\nconstraint y < x;\nconstraint x < y;\nconstraint x < y;", "case.mzn"),
            5);
        QCOMPARE(diagnosis.conflicts.size(), 2U);
        QVERIFY(diagnosis.repair);
        const QString repair = labelsOf(diagnosis.repair.value_or(std::vector<Finding>()));
        QVERIFY2(repair == "line 2" || repair == "line 3; line 4", qPrintable(repair));
    }

    void aForallIsNarrowedToItsInstancesByName() {
        const ModelPointer model = bundled("minizinc/ward-conflict.mzn");
        const Conflict conflict = diagnosed(model).conflicts.at(0);
        QCOMPARE(labelsOf(conflict.findings), "cover, line 7; rest, line 10; no nights, line 16; leave, line 19");
        QCOMPARE(conflict.findings[1].instances.size(), 1U);
        QCOMPARE(conflict.findings[1].instances[0].label, "rest, line 11, n=Ash, d=Tue");
        QVERIFY(conflict.isNarrowest);
        QCOMPARE(conflict.variables.size(), 8U);
        QCOMPARE(Solved(conflict.model, conflict.options).search.status(), SearchStatus::Unsatisfiable);
    }

    void familiesSpeakOfCluesDutiesAndFixtures() {
        Sudoku sudoku = std::get<Sudoku>(bundled("sudoku/naked-pair.txt")->family);
        const auto clue = std::ranges::find_if(sudoku.cells.begin() + 72, sudoku.cells.end(), std::identity());
        *std::ranges::find(sudoku.cells.begin() + 72, sudoku.cells.end(), 0) = *clue;
        Diagnosis diagnosis = diagnosed(std::make_shared<Model>(buildModel(sudoku)));
        QVERIFY(
            labelsOf(diagnosis.conflicts.at(0).findings).contains(QRegularExpression("^row 9; clue r9c. = .; clue")));
        QCOMPARE(diagnosis.conflicts[0].findings.size(), 3U);
        QVERIFY(labelsOf(diagnosis.repair.value_or(std::vector<Finding>())).startsWith("clue r9"));
        QCOMPARE(std::ranges::count(diagnosis.conflicts[0].model->variables, true, &Variable::given), 2);

        diagnosis = diagnosed(std::make_shared<Model>(
            buildModel(Tournament{{"Ash", "Birch", "Cedar", "Elm"}, {{0, 0, 1}, {1, 2, 3}, {0, 2, 3}}})));
        QVERIFY(labelsOf(diagnosis.conflicts.at(0).findings).contains("fixture of Cedar and Elm in round 2"));
        diagnosis =
            diagnosed(std::make_shared<Model>(buildModel(Tournament{{"A", "B", "C", "D"}, {{0, 0, 1}, {0, 0, 2}}})));
        QCOMPARE(labelsOf(diagnosis.conflicts.at(0).findings),
                 "fixture of A and B in round 1; fixture of A and C in round 1");

        diagnosis = diagnosed(bundled("roster/infeasible.json"));
        QVERIFY(labelsOf(diagnosis.conflicts.at(0).findings).startsWith("cover on Wed; cover on Thu; rest of Nurse"));
        QVERIFY(labelsOf(diagnosis.repair.value_or(std::vector<Finding>())).startsWith("duty Nurse"));
    }

    void answersAreReadAsPeopleAndSolversWriteThem() {
        const ModelPointer model = parsed("enum C = {Red, Blue}; array[C, 0..1] of var C: m; var bool: b;\n"
                                          "var set of 1..4: s; var -5..5: k;",
                                          "case.mzn");
        const Answer wanted = parseAnswer("m = [| Red, Blue | _, Red |]; b = true; s = {1, 2, 4}; k = -3;", *model);
        QCOMPARE(wanted.size(), 9U);
        QCOMPARE(wanted.at({"m[Red,1]"}), 2);
        QCOMPARE(wanted.at({"s", Entry::Part::Membership, 3}), 0);
        for (const char* text :
             {"m = array2d(C, 0..1, [1, 2, _, 1]);\nb = true\ns = {1..2, 4}\nk = - 3 % no semicolons",
              "k = 0;\n----------\nm = \n[|       0:   1: \n | Red: Red, Blue\n | Blue: _, Red\n |];\nb = true; s = "
              "{1,2,4};"
              "k = -3;\n_objective = 7;\n----------\n==========\n",
              "m[Red,0] = Red; m[Red, 1] = Blue; m[Blue,1] = Red; b = 1; s = {4, 2, 1}; k = -3",
              R"({"m": [[{"e": "Red"}, "Blue"], [null, 1]], "b": true, "s": {"set": [[1, 2], 4]}, "k": -3})"})
            QVERIFY2(parseAnswer(text, *model) == wanted, text);
        for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
                 {"b = true;\nkk = 1;", "2: the model has no variable \"kk\"; did you mean \"k\"?"},
                 {"m = [Red];", "1: \"m\" has 4 entries, not 1"},
                 {"\n\nm = [Red, Green, _, _];", "3: \"Green\" is not a possible value of m[Red,1]"},
                 {"s = 2;", "1: s takes a set"},
                 {"k = 1; k = 2;", "1: k is given two values"},
                 {"m = [Red, Red", "1: the value of m cannot be read"},
                 {"s = 1..1000000000;", "1: a set may have at most"},
                 {"{\n\"k\": }", "2: "}}) {
            try {
                parseAnswer(text, *model);
                QFAIL(text.c_str());
            } catch (const InputError& error) {
                QVERIFY2(fmt::format("{}: {}", error.line(), error.what()).starts_with(cause), error.what());
            }
        }
    }

    void aLineThatHoldsIsNotBlamedForAnother() {
        const ModelPointer opposite = parsed(
            "var 1..3: x; var bool: p; var bool: q;\nconstraint q <-> not p;\nconstraint q -> x > 2;", "case.mzn");
        QCOMPARE(labelsOf(checked(opposite, "x = 1; p = false; q = false;").broken), "line 2");
        QCOMPARE(labelsOf(checked(opposite, "x = 1; p = true; q = true;").broken), "line 2; line 3");
        const ModelPointer bounded =
            parsed("var 1..9: x; var 1..9: y;\nconstraint x <= 3;\nconstraint y > ub(x);", "case.mzn");
        QCOMPARE(labelsOf(checked(bounded, "x = 4; y = 5;").broken), "line 2");
        QCOMPARE(labelsOf(checked(bounded, "x = 4; y = 3;").broken), "line 2; line 3");
        const ModelPointer unswitchable =
            parsed("include \"dag.mzn\"; array[1..2] of var bool: n; array[1..1] of var bool: e;\n"
                   "constraint dag([1], [2], n, e);\nconstraint n[1] <-> not n[2];\nconstraint n[1] -> e[1];",
                   "case.mzn");
        QCOMPARE(labelsOf(checked(unswitchable, "n = [false, false]; e = [false];").broken), "line 3");
    }

    void aWholeAnswerToMiniZincIsJudgedLineByLine() {
        using Values = std::array<int, 4>;
        const std::vector<std::pair<std::string, bool (*)(Values)>> statements{
            {"p <-> not q", [](Values v) { return v[2] != v[3]; }},
            {"p = q", [](Values v) { return v[2] == v[3]; }},
            {"p -> x = 2", [](Values v) { return v[2] == 0 || v[0] == 2; }},
            {"q <-> x < y", [](Values v) { return (v[3] == 1) == (v[0] < v[1]); }},
            {"x < y", [](Values v) { return v[0] < v[1]; }},
            {"x = y", [](Values v) { return v[0] == v[1]; }},
            {"x = 2", [](Values v) { return v[0] == 2; }},
            {"x < y \\/ q", [](Values v) { return v[0] < v[1] || v[3] == 1; }},
            {"[3, 1][x] = y", [](Values v) { return (v[0] == 1 && v[1] == 3) || (v[0] == 2 && v[1] == 1); }},
            {"let { var 1..2: z } in x + z = y", [](Values v) { return v[1] > v[0]; }}};
        Random random(7);
        for (int round = 0; round < 20; ++round) {
            const auto draw = [&](int count) { return static_cast<int>(random.below(count)); };
            const Values values{1 + draw(3), 1 + draw(3), draw(2), draw(2)};
            std::string text = "var 1..3: x; var 1..3: y; var bool: p; var bool: q;";
            QStringList broken;
            for (int line = 2; line < 6; ++line) {
                const auto& [statement, holds] = statements[draw(countOf(statements))];
                text += "\nconstraint " + statement + ";";
                if (!holds(values))
                    broken << QStringLiteral("line %1").arg(line);
            }
            const std::string answer =
                fmt::format("x = {}; y = {}; p = {}; q = {};", values[0], values[1], values[2], values[3]);
            QVERIFY2(labelsOf(checked(parsed(text, "case.mzn"), answer).broken) == broken.join("; "),
                     (text + answer).c_str());
        }
    }

    void aLongCycleTakesFewSearches() {
        constexpr int length = 301;
        Model cycle;
        for (int x = 0; x < length; ++x)
            cycle.addVariable(fmt::format("v{}", x), ValueSet::range(1, 2));
        for (int x = 0; x < length; ++x)
            cycle.addConstraint(AllDifferent{{x, (x + 1) % length}});
        const ModelPointer looped = parsed(
            "array[0..300] of var 1..2: v; constraint forall(i in 0..300)(v[i] != v[(i + 1) mod 301]);", "case.mzn");
        for (const ModelPointer& model : {ModelPointer(std::make_shared<Model>(cycle)), looped}) {
            const Diagnosis diagnosis = diagnosed(model);
            QVERIFY(diagnosis.conflicts.at(0).isMinimal && diagnosis.conflicts[0].isNarrowest);
            QCOMPARE(countOf(diagnosis.conflicts[0].variables), length);
            QVERIFY(diagnosis.searches < 30);
        }
    }

    void aWholeAnswerNamesEveryLineThatItBreaks() {
        const ModelPointer model = parsed("array[1..3] of var 1..5: x;\nvar set of 1..3: s;\nconstraint x[1] = x[2];\n"
                                          "constraint 2 in s;\nconstraint forall(i in 1..3)(x[i] != 4);",
                                          "case.mzn");
        QCOMPARE(checked(model, "x = [1, 1, 2]; s = {2};").status, AnswerCheck::Status::Valid);
        QCOMPARE(labelsOf(checked(model, "x = [1, 2, 4]; s = {};").broken), "line 3; line 4; line 5");
        const AnswerCheck check = checked(model, "x = [1, 1, 4]; s = {2};");
        QCOMPARE(check.broken.at(0).instances.at(0).text, "x[3] ≠ 4, but both are 4");
        QCOMPARE(labelsOf(checked(model, "x = [1, 1, 9]; s = {2, 7};").broken), "line 1; line 2");
        QCOMPARE(labelsOf(checked(model, "s = {1};").broken), "line 4");
    }
};

QUARBOR_SUITE(ConflictsTest)
#include "conflicts_test.moc"
