#include "support/streams.h"
#include "window_fixture.h"

#include <QSpinBox>
#include <QTcpSocket>
#include <QTextBrowser>

#include <numeric>

using namespace quarbor;
using namespace quarbor::test;

class ListeningTest : public WindowFixture {
    Q_OBJECT

    Listener& listener() { return window_->bench().listener; }
    QString page() { return find<QTextBrowser>("solverPage")->toPlainText(); }

    void startListening() {
        QVERIFY(!listener().isListening());
        press("Ctrl+1");
        window_->workspaces().reveal("solver");
        find<QSpinBox>("port")->setValue(0);
        clickButton("Listen for a solver");
        QVERIFY(page().contains(QString("--cp-profiler 1,%1").arg(listener().port())));
    }

    void send(QTcpSocket& solver, const std::string& bytes) {
        if (solver.state() == QAbstractSocket::UnconnectedState)
            solver.connectToHost(QHostAddress::LocalHost, static_cast<quint16>(listener().port()));
        QVERIFY(solver.waitForConnected());
        solver.write(QByteArray::fromStdString(bytes));
        QVERIFY(solver.waitForBytesWritten());
    }

    void sendWhole(const std::string& bytes) {
        const std::size_t before = listener().runs().size();
        QTcpSocket solver;
        send(solver, bytes);
        solver.disconnectFromHost();
        QTRY_VERIFY(listener().runs().size() > before && listener().runs().rbegin()->second.hasEnded);
        settle();
    }

private slots:
    void aProvedOptimumIsTheAnswerAndACutRecordingSaysSo() {
        startListening();
        std::vector<std::string> messages = optimisingMessages();
        sendWhole(std::accumulate(messages.begin(), messages.end(), std::string()));
        press("A");
        QCOMPARE(position().node, 6);
        QCOMPARE(notice(), "The solver sent 15 nodes: 2 solutions. It proved that the last one is optimal.");
        messages.pop_back();
        sendWhole(std::accumulate(messages.begin(), messages.end(), std::string()));
        press("A");
        QVERIFY2(notice().endsWith(u"before the search had finished."), qPrintable(notice()));
    }

    void theTreeGrowsLiveAndPanesSayWhyTheyAreEmpty() {
        startListening();
        const std::string stream = streamWithRestart();
        QTcpSocket solver;
        send(solver, stream.substr(0, 170));
        QTRY_COMPARE(session().model().name, "Received tree 1");
        QTRY_COMPARE(session().tree().size(), 2);
        QVERIFY(!session().progress().isComplete);
        send(solver, stream.substr(170));
        solver.disconnectFromHost();
        QTRY_VERIFY(session().progress().isComplete);
        QVERIFY(find<QLabel>("status")->text().contains(u"1 skipped   ·   1 restart"));
        click(&tree(), pointOn(tree(), {.node = 6}));
        QCOMPARE(sentence(), "The solver fails here. From that it learns a new constraint, the nogood z!=1");
        QVERIFY(page().contains(u"Label: <i>w</i>==2") && page().contains(u"<b>solver") &&
                page().contains(u"walk calls"));
        for (const PaneRow& row : paneTable()) {
            window_->workspaces().reveal(row.name);
            settle();
            QCOMPARE(find<QLabel>(qPrintable(row.name + "Lack"))->isVisible(), row.lacksDomains(session().model()));
        }
        press("Ctrl+4, Ctrl+5, Ctrl+6, Ctrl+3, Ctrl+Alt+1, End");
        QCOMPARE(window_->bench().walkLab.run().status, SearchStatus::Satisfiable);
        openExample("Three variables");
        press("Ctrl+2");
        QVERIFY(!find<QLabel>("graphLack")->isVisible() && find<Canvas>("graphCanvas")->isVisible());
    }

    void runsAreKeptComparedAndSaved() {
        startListening();
        sendWhole(streamWithRestart());
        sendWhole(nodeMessage(0, -1, 1, Recording::Status::Branch) +
                  nodeMessage(1, 0, 0, Recording::Status::Failed, "q==1"));
        QCOMPARE(session().tree().size(), 2);
        QVERIFY(page().contains(u"Received tree 2, on show") && page().contains(u"Compare it"));
        window_->bench().comparison.setVersion(listener().runs().at(1).model);
        press("Ctrl+7");
        QCOMPARE(find<QLabel>("parting")->text(),
                 "They part at node 1: the first tries q==1, and the second tries run 1.");
        const SavedRun saved = parseRun(writeRun(window_->bench().savedRun()));
        QCOMPARE(recordingOf(*saved.secondModel)->size(), 8);
        drop(write("kept.cpstream", QByteArray::fromStdString(encodeStream(*recordingOf(*saved.secondModel)))));
        QCOMPARE(session().tree().size(), 8);
    }

    void aBadMessageEndsOnlyItsConnection() {
        startListening();
        const std::string name = session().model().name;
        sendWhole("GET / HTTP/1.1\r\n\r\n");
        QVERIFY(page().contains(u"at byte 0 is refused"));
        QCOMPARE(session().model().name, name);
        sendWhole(streamWithRestart() + "\xff\xff\xff\xff");
        QCOMPARE(session().tree().size(), 8);
        QVERIFY(listener().isListening());
        clickButton("Stop listening");
        QVERIFY(!listener().isListening());
    }
};

QUARBOR_SUITE(ListeningTest)
#include "listening_test.moc"
