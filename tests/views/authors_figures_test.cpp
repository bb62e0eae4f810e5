#include "authored/cells.h"
#include "boards/abbreviations.h"
#include "boards/array_board.h"
#include "code/shown_code.h"
#include "constraints/constraint_figure.h"
#include "constraints/written_form.h"
#include "figures/figure_export.h"
#include "support/models.h"
#include "support/skipping.h"
#include "support/suite.h"
#include "trace/sentences.h"
#include "trace/timeline.h"

#include <QXmlStreamReader>

using namespace quarbor;
using namespace quarbor::test;

class AuthorsFiguresTest : public QObject {
    Q_OBJECT

    StopSignal stop_;

    /// A scene for each step of a node.
    std::vector<Scene> stepsOf(const ModelPointer& model, NodeId node = 0) {
        const auto story = Timeline(model, {}, stop_).story(node);
        std::vector<Scene> scenes;
        for (int step = 0; step <= story->lastStep(); ++step)
            scenes.push_back({model, std::make_shared<Moment>(story, step)});
        return scenes;
    }

    Scene firstRemovalOf(const ModelPointer& model, NodeId node = 0) {
        const std::vector<Scene> scenes = stepsOf(model, node);
        return *std::ranges::find_if(scenes, [](const Scene& scene) {
            return scene.moment->removal() != nullptr && scene.moment->constraint() != none;
        });
    }

    /// All its labels, each between two bars.
    static QString labelsOf(const std::unique_ptr<Figure>& figure) {
        QString labels = QStringLiteral("|");
        for (QXmlStreamReader reader(exportFigure(*figure, FigureFormat::Svg, {})); !reader.atEnd();)
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
                labels += reader.readElementText() + u'|';
        return labels;
    }

    static void checkHas(const QString& labels, const QStringList& parts) {
        for (const QString& part : parts)
            QVERIFY2(labels.contains(part), qPrintable(part + " is not in " + labels));
    }

    static constexpr const char* kinds = R"(
        enum Work = {Day, Night}; enum Duty = {Off} ++ On(Work);
        array[1..2, 1..2] of var Duty: plan; constraint plan[1,1] = On(Night); constraint plan[1,2] = plan[2,2];
        array[1..2, 1..2] of var opt 0..1: slot; constraint absent(slot[1,2]); constraint slot[1,1] = 0;
        array[1..2] of var set of Work: crew;
        var 0..3: early; var 0..3: late; constraint early = late;
        var int: total = early + late + 1;
        var int: far; constraint far >= early;)";

private slots:
    void abbreviationsDifferAndComeFromTheNames() {
        QCOMPARE(abbreviationsOf({"Off", "On(Day)", "On(Night)"}), (QStringList{"O", "D", "N"}));
        QCOMPARE(abbreviationsOf({"Seat 1", "Seat 12", "-3", "<>"}), (QStringList{"S1", "S12", "-3", "<>"}));
        Random random(1);
        for (int round = 0; round < 300; ++round) {
            QStringList names;
            for (int name = 0; name < 6; ++name) {
                names << QStringLiteral("A");
                for (int letter = 0; letter < 5; ++letter)
                    names.back() += QStringLiteral("aB1( é")[random.below(6)];
            }
            names.removeDuplicates();
            QStringList labels = abbreviationsOf(names);
            QCOMPARE(labels.removeDuplicates(), 0);
            QVERIFY(
                std::ranges::none_of(labels, [](const QString& each) { return each.isEmpty() || each[0].isDigit(); }));
        }
    }

    void aTableShowsEveryKindOfCellByName() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        Scene scene = stepsOf(parsed(kinds, "case.mzn")).back();
        scene.array = "plan";
        checkHas(labelsOf(makeBoard(scene)), {"|On(Night)|", "|O|D|N|", "D = On(Day)"});
        scene.array = "slot";
        checkHas(labelsOf(makeBoard(scene)), {"|0|", "|absent|", "|<>|0|1|", "<> = absent"});
        scene.array = "crew";
        checkHas(labelsOf(makeBoard(scene)), {"|D?|N?|", "N = Night"});
    }

    void theGridHasOneRowForEachCell() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        Scene scene = stepsOf(parsed(kinds, "case.mzn")).back();
        const QString labels = labelsOf(makeBoard(scene, true));
        checkHas(labels, {"|early|", "|late|", "|total|", "|plan[1,1]|On(Night)|", "|crew[2]|Day?|Night?|",
                          "|slot[2,2]|absent|0|1|", "|far|0 to ∞|"});
        QVERIFY2(!labels.contains(QRegularExpression("presence|INTRODUCED|or absent|000")), qPrintable(labels));
        QCOMPARE(shownCellsOf(*scene.model, false).size(), scene.model->cells.size());
    }

    void aComparisonShowsBothDomainsByName() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        const ModelPointer model =
            parsed("enum C = {Red, Blue}; var C: SA; var C: WA; constraint SA != WA;", "case.mzn");
        const Scene scene = firstRemovalOf(model, 1);
        checkHas(labelsOf(makeConstraintFigure(scene)), {"|SA ≠ WA|", "|SA|Red|WA|Red|Blue|", "cannot go together"});
        QCOMPARE(shownCodeOf(scene, {}).title, "SA ≠ WA");
    }

    void aPieceIsDrawnAsWhatTheAuthorWrote() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        const ModelPointer model = parsed("include \"sliding_sum.mzn\"; array[1..4] of var 0..3: x; var 0..3: y;\n"
                                          "constraint sliding_sum(5, 6, 2, x);\nconstraint x[1] < y \\/ x[2] * y = 1;",
                                          "case.mzn");
        const QRegularExpression compiled("INTRODUCED|clause|reified|linear|\\|sum\\||\\|true\\|");
        QString all;
        for (const Scene& scene : stepsOf(model)) {
            all += labelsOf(makeConstraintFigure(scene)) + qtText(shownCodeOf(scene, {}).title);
            if (scene.moment->constraint() != none)
                all += qtText(shownTitleOf(scene, scene.moment->constraint()));
        }
        QVERIFY2(!all.contains(compiled), qPrintable(compiled.match(all).captured()));
        checkHas(all, {"|sliding_sum(5, 6, 2, x)|x[1]|", "|x[4]|", "|y|"});
    }

    void aSumWithNoBoundGoesToInfinity() {
        const ModelPointer model =
            parsed("var int: a; var 0..5: b; var 0..5: c; constraint int_lin_le([2,1,1], [a,b,c], 7); solve satisfy;",
                   "case.fzn");
        checkHas(labelsOf(makeConstraintFigure(firstRemovalOf(model))),
                 {"|2·a + b + c ≤ 7|", "|−∞ to 6|", "|−∞ to 16|"});
    }

    void aTaskIsCalledATask() {
        const auto sentencesOf = [&](const ModelPointer& model, NodeId node) {
            QString all;
            for (const Scene& scene : stepsOf(model, node))
                all += qtText(sentenceAt(*model, scene.moment->story(), scene.moment->index(), 0, false)) + u'|';
            return all;
        };
        checkHas(sentencesOf(parsed("2 2\n0 3 1 2\n0 2 1 4\n", "case.jsp"), 1), {"|Job ", "'s task 1 lasts"});
        checkHas(
            sentencesOf(parsed("var 0..1: a; var 0..5: b; constraint fzn_disjunctive([a,b], [3,2]); solve satisfy;",
                               "case.fzn"),
                        0),
            {"|The task of a must run from 1 until 3. The task of b lasts 2"});
    }
};

QUARBOR_SUITE(AuthorsFiguresTest)
#include "authors_figures_test.moc"
