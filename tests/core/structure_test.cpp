#include "support/suite.h"

#include <QDirIterator>
#include <QRegularExpression>

class StructureTest : public QObject {
    Q_OBJECT

    static inline const QDir root{QUARBOR_PUZZLES ".."};

    /// By their paths from the layer.
    static QMap<QString, QString> sourcesOf(const QString& layer) {
        QMap<QString, QString> sources;
        for (QDirIterator files(root.filePath(layer), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();)
            if (QFile file(files.next()); file.open(QIODevice::ReadOnly))
                sources[QDir(root.filePath(layer)).relativeFilePath(file.fileName())] = file.readAll();
        return sources;
    }

    static QStringList filesThatMatch(const QString& pattern, const QStringList& layers = {"core", "views", "app"}) {
        QStringList found;
        for (const QString& layer : layers) {
            const QMap<QString, QString> sources = sourcesOf(layer);
            for (const auto& [path, text] : sources.asKeyValueRange())
                if (text.contains(QRegularExpression(pattern)))
                    found << layer + '/' + path;
        }
        return found;
    }

private slots:
    void aFolderIncludesOnlyThoseBeforeIt() {
        for (const auto& [layer, list] :
             {std::pair("core", "base model zinc authored families graph quantum filter propagation constraints search "
                                "trace analysis walk circuit io"),
              {"views", "paint plots tree network boards constraints grover code walk circuit figures"},
              {"app", "work options session labs network storage workbench arguments figures widgets glossary dialogs "
                      "panes lessons welcome window cli main.cpp"}}) {
            const QStringList order = QString(list).split(' ');
            const QMap<QString, QString> sources = sourcesOf(layer);
            QVERIFY(sources.size() > order.size());
            for (const auto& [path, text] : sources.asKeyValueRange()) {
                QVERIFY2(order.contains(path.section('/', 0, 0)), qPrintable(path));
                for (const QRegularExpressionMatch& include :
                     QRegularExpression("#include \"((\\w+)/.*)\"").globalMatch(text))
                    QVERIFY2(!sources.contains(include.captured(1)) ||
                                 order.indexOf(include.captured(2)) <= order.indexOf(path.section('/', 0, 0)),
                             qPrintable(path + " includes " + include.captured(1)));
            }
        }
    }

    void whatDiffersBetweenSystemsIsInOneFileEach() {
        QCOMPARE(filesThatMatch(R"(<unistd\.h>|<sys/|<csignal>|"DISPLAY")"), QStringList{"core/base/platform.cpp"});
        QCOMPARE(filesThatMatch("__int128"), QStringList{"core/base/types.h"});
    }

    void stateFiguresAndLessonsKnowNoWidget() {
        QCOMPARE(filesThatMatch("QWidget|\"widgets/|\"window/",
                                {"views", "app/work", "app/options", "app/session", "app/labs", "app/network",
                                 "app/storage", "app/workbench", "app/arguments", "app/figures", "app/lessons"}),
                 QStringList());
    }
};

QUARBOR_SUITE(StructureTest)
#include "structure_test.moc"
