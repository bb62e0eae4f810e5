#include "harness.h"

#include "base/random.h"
#include "io/file_writing.h"
#include "io/model_file.h"

#include <QApplication>
#include <QProcess>
#include <QSettings>
#include <QTemporaryDir>

#include <fmt/core.h>

#include <chrono>
#include <fstream>
#include <map>
#include <numeric>
#include <unistd.h>

namespace quarbor::bench {
namespace {

std::map<std::string, void (*)()>& benchmarks() {
    static std::map<std::string, void (*)()> known;
    return known;
}

const QTemporaryDir& scratchFolder() {
    static const QTemporaryDir folder;
    return folder;
}

} // namespace

bool add(std::string name, void (*run)()) {
    return benchmarks().emplace(std::move(name), run).second;
}

double secondsOf(const std::function<void()>& action) {
    const auto start = std::chrono::steady_clock::now();
    action();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double bestSeconds(int runs, const std::function<void()>& action) {
    double best = secondsOf(action);
    for (int run = 1; run < runs; ++run)
        best = std::min(best, secondsOf(action));
    return best;
}

double residentBytes() {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

QString outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    if (!process.waitForFinished(-1) || process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0)
        throw std::runtime_error((program + " failed: " + process.readAllStandardError()).toStdString());
    return process.readAllStandardOutput();
}

QString scratchFile(const QString& name, const std::string& content) {
    QString path = scratchFolder().filePath(name);
    writeFile(path.toStdString(), content);
    return path;
}

Model punchedSquare(int side, int box, int holes, std::uint64_t seed) {
    std::vector<int> order(static_cast<std::size_t>(side) * side);
    std::iota(order.begin(), order.end(), 0);
    Random(seed).shuffle(order);
    Model model;
    std::vector<Scope> groups(static_cast<std::size_t>(side) * (box == 0 ? 2 : 3));
    for (int cell = 0; cell < side * side; ++cell) {
        const int row = cell / side;
        const int column = cell % side;
        const int value = (((box == 0 ? row : (row * box) + (row / box)) + column) % side) + 1;
        model.addVariable(fmt::format("r{}c{}", row + 1, column + 1),
                          order[cell] < holes ? ValueSet::range(1, side) : ValueSet::single(value));
        groups[row].push_back(cell);
        groups[side + column].push_back(cell);
        if (box != 0)
            groups[(2 * side) + (row / box * box) + (column / box)].push_back(cell);
    }
    for (Scope& group : groups)
        model.addConstraint(AllDifferent{std::move(group)});
    return model;
}

} // namespace quarbor::bench

/// With no argument it lists the benchmarks. It runs one at a time, so that each has the memory to itself.
int main(int argc, char** argv) {
    using namespace quarbor::bench;
    const std::string name = argc == 2 ? argv[1] : "";
    if (!benchmarks().contains(name)) {
        for (const auto& [known, run] : benchmarks())
            fmt::print("{}\n", known);
        return argc == 1 ? 0 : 2;
    }
    if (qEnvironmentVariableIsEmpty("DISPLAY"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Quarbor");
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, scratchFolder().path());
    try {
        fmt::print("\n== {}\n", name);
        benchmarks().at(name)();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}
