#include "base/random.h"
#include "io/file_writing.h"
#include "io/model_file.h"
#include "io/text/text.h"
#include "io/text/text_encoding.h"
#include "support/suite.h"

#include <QTemporaryDir>

#include <filesystem>

using namespace quarbor;

class WritingTest : public QObject {
    Q_OBJECT

private slots:
    void noNameOfAnInputCanBeWritten() {
        const QTemporaryDir folder;
        const std::string root = folder.path().toStdString();
        std::filesystem::create_directories(root + "/deep/deeper");
        const std::string input = root + "/deep/model.txt";
        writeFile(input, "mine");
        std::filesystem::create_symlink("deep/model.txt", root + "/soft");
        std::filesystem::create_hard_link(input, root + "/hard");
        std::filesystem::create_directory_symlink("deep/deeper", root + "/shortcut");
        for (const char* name : {"/deep/model.txt", "/./deep//model.txt", "/soft", "/hard", "/shortcut/../model.txt"}) {
            QVERIFY_THROWS_EXCEPTION(InputError, checkOutputs({root + name}, {input}));
            QVERIFY_THROWS_EXCEPTION(InputError, writeFiles({{root + "/other", "new"}, {root + name, "new"}}, {input}));
            QCOMPARE(readTextFile(root + name), "mine");
            QVERIFY(!std::filesystem::exists(root + "/other"));
        }
        writeFile(root + "/model.txt", "new", {input});
        QCOMPARE(readTextFile(root + "/model.txt"), "new");
    }

    void twoNamesOfAFileThatDoesNotExistYetAreRefused() {
        const QTemporaryDir folder;
        const std::string root = folder.path().toStdString();
        std::filesystem::create_directory_symlink(".", root + "/here");
        std::filesystem::create_symlink("sheet", root + "/dangling");
        for (const char* name : {"/sheet", "/here/sheet", "/dangling", "/here/here/dangling"})
            QVERIFY_THROWS_EXCEPTION(InputError, writeFiles({{root + "/sheet", "a"}, {root + name, "b"}}, {}));
        checkOutputs({root + "/sheet", root + "/key"}, {});
        QVERIFY(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).isEmpty());
        writeFile(root + "/dangling", "through the link");
        QVERIFY(std::filesystem::is_symlink(root + "/dangling"));
        QCOMPARE(readTextFile(root + "/sheet"), "through the link");
    }

    void savedTextKeepsTheFormOfItsFile_data() {
        QTest::addColumn<QByteArray>("original");
        QTest::addColumn<QString>("edited");
        QTest::addColumn<QByteArray>("saved");
        const auto row = [](const char* name, const QByteArray& original, const QString& edited,
                            const QByteArray& saved) { QTest::newRow(name) << original << edited << saved; };
        row("Unix", "x\n", "x\ny\n", "x\ny\n");
        row("Windows", "x\r\ny", "x\ny\nz\n", "x\r\ny\r\nz\r\n");
        row("old Macintosh", "x\r", "x\n\ny", "x\r\ry");
        row("mixed", "x\r\ny\nz\r\n", "x\nw\ny\nz\n", "x\r\nw\r\ny\nz\r\n");
        row("marked UTF-8", "\xef\xbb\xbfx\n", "é\n", "\xef\xbb\xbf\xc3\xa9\n");
        row("UTF-16", QByteArray::fromHex("fffe78000d000a00"), "y\n", QByteArray::fromHex("fffe79000d000a00"));
        row("big-endian UTF-16", QByteArray::fromHex("feff0078"), "y", QByteArray::fromHex("feff0079"));
        row("Windows-1252", "\xe9\r\n", "é\n€\n", "\xe9\r\n\x80\r\n");
        row("beyond Windows-1252", "\xe9\r\n", "é≠\n", "é≠\r\n");
        row("a no-break space", "x\xc2\xa0y\n", "x y\nz\n", "x\xc2\xa0y\nz\n");
        row("no text", QByteArray::fromHex("0100ff0d"), "x\n", "x\n");
    }

    void savedTextKeepsTheFormOfItsFile() {
        QFETCH(QByteArray, original);
        QFETCH(QString, edited);
        QFETCH(QByteArray, saved);
        QCOMPARE(QByteArray::fromStdString(encodeLike(edited.toStdString(), original)), saved);
    }

    void savedTextReadsBackAndUneditedTextKeepsEveryByte() {
        Random random(7);
        const auto textOf = [&](const std::vector<std::string>& pieces) {
            std::string text;
            for (int count = random.below(12); count > 0; --count)
                text += pieces[random.below(pieces.size())];
            return text;
        };
        for (int round = 0; round < 2000; ++round) {
            const std::string original = textOf({"x", "y", "é", "\n", "\r\n", "\r"});
            const std::string edited = textOf({"x", "y", "≠", "\n", "\n"});
            QCOMPARE(decodeText(encodeLike(edited, QByteArray::fromStdString(original))), edited);
            QCOMPARE(encodeLike(decodeText(original), QByteArray::fromStdString(original)), original);
        }
    }
};

QUARBOR_SUITE(WritingTest)
#include "writing_test.moc"
