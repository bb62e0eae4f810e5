#include "io/file_writing.h"
#include "support/streams.h"
#include "support/suite.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTcpSocket>
#include <QTemporaryDir>

class WritingCommandsTest : public QObject {
    Q_OBJECT

    void start(QProcess& shell, const QString& line) {
        shell.setWorkingDirectory(folder_->path());
        shell.start("sh", {"-c", "PATH=\"$0:$PATH\"; " + line, QUARBOR_SOLVERS "../../../bin"});
    }

    int statusOf(const QString& line) {
        QProcess shell;
        start(shell, line);
        return shell.waitForFinished(120'000) ? shell.exitCode() : -1;
    }

    /// The line must start `quarbor listen --json`. Returns its status.
    int statusOfListening(const QString& line, const std::string& stream) {
        QProcess shell;
        start(shell, line);
        if (!shell.waitForReadyRead(120'000))
            return -1;
        QTcpSocket solver;
        solver.connectToHost(QHostAddress::LocalHost, QJsonDocument::fromJson(shell.readLine())["port"].toInt());
        solver.write(QByteArray::fromStdString(stream));
        solver.waitForBytesWritten();
        solver.close();
        return shell.waitForFinished(120'000) ? shell.exitCode() : -1;
    }

    void write(const QString& name, const std::string& content) {
        quarbor::writeFile(folder_->filePath(name).toStdString(), content);
    }

    std::string contentOf(const QString& name) const {
        QFile file(folder_->filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
    }

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() { folder_.emplace(); }

    void noCommandWritesOverWhatItRead() {
        const std::map<QString, std::string> inputs{
            {"m.mzn", "include \"rules.mzn\"; int: n; var 1..n: x;"},
            {"rules.mzn", "constraint x > 1;"},
            {"n.dzn", "n = 3;"},
            {"l.lesson", R"({"format": "quarbor-lesson", "version": 2, "title": "L", "pages":
                [{"title": "P", "text": "T", "files": ["m.mzn", "n.dzn"], "panes": ["board"]}]})"}};
        for (const auto& [name, content] : inputs)
            write(name, content);
        const QString lesson = "quarbor lesson l.lesson -o out.html";
        const QString figure = "quarbor export m.mzn n.dzn -o out.svg";
        const QString circuit = "quarbor qasm m.mzn n.dzn --inference none --branch nary --var input -o out.qasm";
        for (const QString& command : {lesson, figure, circuit})
            QCOMPARE(statusOf(command), 0);
        for (const auto& [name, content] : inputs) {
            QCOMPARE(statusOf("for out in out.html out.svg out.qasm; do ln -sf " + name + " $out; done"), 0);
            QCOMPARE(statusOf(lesson), 2);
            if (name != "l.lesson") {
                QCOMPARE(statusOf(figure), 2);
                QCOMPARE(statusOf(circuit), 2);
            }
            QCOMPARE(contentOf(name), content);
        }
    }

    void aKeyIsNotWrittenOverItsSheet() {
        QCOMPARE(statusOf("ln -s sheet.pdf key.pdf; quarbor exercises --count 1 -o sheet.pdf --key key.pdf"), 2);
        QCOMPARE(contentOf("sheet.pdf"), "");
    }

    void aRecordingThatCannotBeWrittenFailsAndKeepsTheOldFile() {
        write("t.cpstream", "old");
        QCOMPARE(statusOfListening("ulimit -f 0; quarbor listen --port 0 --json -o t.cpstream",
                                   quarbor::test::streamWithRestart()),
                 1);
        QCOMPARE(contentOf("t.cpstream"), "old");
    }

    void aPipeGetsTheGoodMessagesAndStaysAPipe() {
        const std::string stream = quarbor::test::streamWithRestart();
        const QString line = "rm -f pipe; mkfifo pipe; cat pipe > copy & quarbor listen --port 0 --json -o pipe; "
                             "status=$?; test -p pipe && wait && exit $status";
        QCOMPARE(statusOfListening(line, stream), 0);
        QCOMPARE(contentOf("copy"), stream);
        QCOMPARE(statusOfListening(line, stream + "\xff\xff\xff\xff"), 2);
        QCOMPARE(contentOf("copy"), stream);
    }
};

QUARBOR_SUITE(WritingCommandsTest)
#include "writing_commands_test.moc"
