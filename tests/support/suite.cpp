#include "support/suite.h"

#include "base/assert.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

auto quarbor::test::suites() -> std::map<QString, std::function<std::unique_ptr<QObject>()>>& {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

/// The first argument names the suite; the others go to Qt Test.
int main(int argc, char** argv) {
    quarbor::checksInvariants = true;
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("QuarborTests");
    const QTemporaryDir settings;
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
    // A window that a test starts as a program keeps its recovery copies there, away from the user's own.
    qputenv("XDG_DATA_HOME", settings.filePath("data").toLocal8Bit());
    const QStringList arguments = QApplication::arguments().mid(1);
    if (!quarbor::test::suites().contains(arguments.value(0))) {
        for (const auto& suite : quarbor::test::suites())
            qWarning("usage: %s %s", argv[0], qPrintable(suite.first));
        return 2;
    }
    return QTest::qExec(quarbor::test::suites().at(arguments.front())().get(), arguments);
}
