#include "cli/command_line.h"
#include "io/model_file.h"
#include "support/streams.h"
#include "support/suite.h"

#include <QRegularExpression>
#include <QTemporaryDir>

#include <numeric>
#include <sstream>

/// Limits hold however `export` and `trace` come to search, and what they write says that the search was stopped.
class UnfinishedFiguresTest : public QObject {
    Q_OBJECT

    QString write(const QString& name, const QByteArray& content) const {
        QFile file(folder_.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size())
            qFatal("cannot write %s", qPrintable(name));
        return file.fileName();
    }

    /// The words of the exported file, without markup or line breaks. If there is none, the status and the error.
    QString exported(const QString& model, const QString& options, const QString& ending = "svg") const {
        const QString path = folder_.filePath("figure." + ending);
        std::ostringstream out;
        std::ostringstream errors;
        if (const int status =
                quarbor::runCommandLine(QStringList{"export", model, "-o", path} + options.split(u' '), out, errors);
            status != 0)
            return QString("status %1: %2").arg(status).arg(errors.str().c_str());
        return QString::fromStdString(quarbor::readTextFile(path.toStdString()))
            .replace(QRegularExpression("<[^>]*>"), " ")
            .simplified();
    }

    static void expectIn(const QString& text, const QString& words) {
        QVERIFY2(text.contains(words), qPrintable(words + " is not in: " + text.right(400)));
    }

    QTemporaryDir folder_;
    const QString layout_ = QUARBOR_PUZZLES "optimisation/layout-12.dat";
    /// Fourteen pigeons in thirteen holes, which `--consistency value` would search for hours.
    QString pigeons_;

private slots:
    void initTestCase() {
        QStringList names;
        QStringList variables;
        for (int pigeon = 0; pigeon < 14; ++pigeon) {
            names << QString(R"("p%1")").arg(pigeon);
            variables << QString(R"({"name": %1, "domain": {"min": 1, "max": 13}})").arg(names.back());
        }
        pigeons_ = write(
            "pigeons.json",
            QString(R"({"kind": "csp", "variables": [%1], "constraints": [{"type": "alldifferent", "vars": [%2]}]})")
                .arg(variables.join(u','), names.join(u','))
                .toUtf8());
    }

    void everyFigureOfTheSearchSaysThatItWasStopped() {
        for (const QString figure :
             {"--view tree", "--view icicle", "--view board", "--pane tree", "--pane board", "--pane profile",
              "--pane objective", "--pane compare", "--pane queries --figure 2"}) {
            for (const QString size : {"", " --fit 5cm", " --fit slide"}) {
                const QString text = exported(layout_, figure + size + " --node-limit 60");
                expectIn(text,
                         "The search was stopped after 60 nodes, before it had finished. The best value so far is");
                QVERIFY2(!exported(QUARBOR_PUZZLES "optimisation/knapsack.json", figure + size).contains(u"stopped"),
                         qPrintable(figure));
            }
        }
    }

    void everyFormatSaysIt() {
        const QString stopped = "stopped after 50 nodes";
        const QString options = "--consistency value --node-limit 50 ";
        expectIn(exported(pigeons_, options + "--view tree"), "It has found no solution so far, but there may be one.");
        expectIn(exported(pigeons_, options + "--fit column --collapse-failed"), "50 nodes, 0 solutions so far.");
        expectIn(exported(pigeons_, options + "--view tree", "tex"), stopped);
        expectIn(exported(pigeons_, options + "--pages 0-1", "html"), stopped);
        expectIn(exported(pigeons_, options + "--pane profile", "tex"), stopped);
        expectIn(exported(pigeons_, options + "--pane profile", "csv"), R"("Time, ms",note )");
        expectIn(exported(pigeons_, options + "--pane profile", "csv"), stopped);
        expectIn(exported(layout_, "--node-limit 50 --pane objective", "csv"), stopped);
    }

    void aFirstSolutionIsNoCountAndAnEarlySolutionNoOptimum() {
        const QString three = QUARBOR_PUZZLES "paper/three-variables.json";
        expectIn(exported(three, "--view tree"), "The search ends at its first solution");
        QVERIFY(!exported(three, "--view board").contains(u"search"));
        expectIn(exported(three, "--view tree --solutions 2"),
                 "It has found 2 solutions so far, and there may be more.");
        const QString model = write(
            "most.json",
            R"({"kind": "csp", "variables": [{"name": "x", "domain": [1, 2]}], "constraints": [], "maximize": "x"})");
        expectIn(exported(model, "--view board --node 1 --val min"),
                 "The best value so far is 1, and a better one may exist.");
        expectIn(exported(model, "--view board --node 1 --val min --all"),
                 "This is not the best solution. The search went on to find the value 2.");
    }

    void everyWayOfSearchingOnObeysEveryLimit() {
        for (const QString limit : {"--node-limit 40", "--time-limit 0.3", "--memory-limit 1"}) {
            const auto run = [&](const QString& options) {
                return exported(pigeons_, "--consistency value " + limit + ' ' + options);
            };
            for (const QString far : {"--node 1000000000", "--mark-path 1000000000", "--note 1000000000=far"})
                expectIn(run("--max-nodes 5 " + far), "It did not reach node 1,000,000,000.");
            for (const QString figure :
                 {"--subtree", "--view board", "--view graph --step 1", "--pane board", "--pane why"})
                expectIn(run(figure + " --node 1000000000"), "status 1: quarbor: a limit stopped the search after");
            expectIn(run("--pane profile --set branch=nary"), "The search was stopped after");
        }
        expectIn(exported(pigeons_, "--consistency value --pane profile --set branch=nary --node-limit 40"),
                 "after 40 nodes");
        expectIn(exported(pigeons_, "--node 7"), "status 2: --node is 7, but the tree's nodes run from 0 to 0");
    }

    void stoppedMeasurementsSaySo() {
        expectIn(exported(QUARBOR_PUZZLES "trees/forty.json", "--view costs --node-limit 2"),
                 "status 1: quarbor: a limit or an interrupt stopped the work");
        expectIn(exported(pigeons_, "--pane scaling --measure --set scalingSeeds=10 --time-limit 0.2"),
                 "The measurements were stopped before they had finished");
    }

    void aRecordingIsUnfinishedOnlyIfItWasCut() {
        std::vector<std::string> messages = quarbor::test::optimisingMessages();
        const auto figure = [&] {
            return exported(write("sent.cpstream", QByteArray::fromStdString(std::accumulate(
                                                       messages.begin(), messages.end(), std::string()))),
                            "--view tree");
        };
        expectIn(figure(), "solution");
        QVERIFY(!figure().contains(u"stopped") && !figure().contains(u"not tried"));
        messages.pop_back();
        expectIn(figure(), "The solver was stopped, or its recording was cut short, after 14 nodes.");
    }

    void aTraceSaysThatALimitEndedIt() {
        std::ostringstream out;
        QCOMPARE(quarbor::runCommandLine({"trace", pigeons_, "--consistency", "value", "--node-limit", "3"}, out, out),
                 0);
        QVERIFY(out.str().ends_with("A limit stopped the trace after 3 nodes, before the search had finished.\n"));
    }
};

QUARBOR_SUITE(UnfinishedFiguresTest)
#include "unfinished_figures_test.moc"
