// FlatZinc beside fzn-gecode: whole processes at their default settings, each with its own global constraints.

#include "base/random.h"
#include "harness.h"

#include <QDir>
#include <QRegularExpression>

#include <fmt/core.h>

#include <cmath>

namespace quarbor::bench {
namespace {

struct Run {
    double seconds = 0;
    QString nodes;
    /// The objective, or whether there is a solution.
    QString answer;
};

Run timed(const QString& program, const QStringList& arguments) {
    QString printed;
    const double seconds = bestSeconds(3, [&] { printed = outputOf(program, arguments); });
    const QString objective =
        QRegularExpression("^objective = (.*);", QRegularExpression::MultilineOption).match(printed).captured(1);
    return {seconds, QRegularExpression("mzn-stat: nodes=(\\d+)").match(printed).captured(1),
            objective + (printed.contains(u"----------") ? " solved" : " none")};
}

Run compileAndTime(const QFileInfo& model, bool isOurs) {
    const QDir folder = model.dir();
    const QString flat = scratchFile("flat.fzn", "");
    const QStringList solver = isOurs ? QStringList{QUARBOR_SOLVERS "quarbor.msc", folder.filePath("for-quarbor.mzn")}
                                      : QStringList{"gecode", "-G", "std", folder.filePath("for-gecode.mzn")};
    outputOf("minizinc", QStringList{"--compile", "--no-output-ozn", "--fzn", flat, "--solver"} + solver +
                             QStringList{model.filePath(), folder.filePath("draw.mzn")});
    return isOurs ? timed(QUARBOR_PROGRAM, {"flatzinc", "-s", flat}) : timed("fzn-gecode", {"-s", flat});
}

void families() {
    fmt::print("{:<24} {:>9} {:>9} {:>8} {:>8} {:>6}\n", "", "its nodes", "ours", "Gecode s", "our s", "ratio");
    const QFileInfoList models =
        QDir(QUARBOR_BENCHMARK_MODELS)
            .entryInfoList({"scheduling-*", "packing-*", "sequencing-*", "boolean-*"}, QDir::Files, QDir::Name);
    double product = 1;
    for (const QFileInfo& model : models) {
        const Run theirs = compileAndTime(model, false);
        const Run ours = compileAndTime(model, true);
        if (ours.answer != theirs.answer)
            throw std::runtime_error(
                (model.baseName() + ": " + ours.answer + " against " + theirs.answer).toStdString());
        fmt::print("{:<24} {:>9} {:>9} {:>8.3f} {:>8.3f} {:>6.1f}\n", model.baseName().toStdString(),
                   theirs.nodes.toStdString(), ours.nodes.toStdString(), theirs.seconds, ours.seconds,
                   theirs.seconds / ours.seconds);
        std::fflush(stdout);
        product *= theirs.seconds / ours.seconds;
    }
    fmt::print("Geometric mean: {:.1f}\n", std::pow(product, 1.0 / static_cast<double>(models.size())));
}

/// Reified comparisons and clauses, as a compiler writes them. The last constraint fails, so nothing is searched.
std::string unsolvableFlatZinc(int size) {
    Random random(1);
    const auto name = [](int number) { return fmt::format("X_INTRODUCED_{}_", number); };
    std::string text;
    for (int i = 0; i < size; ++i)
        text += fmt::format("var 0..9: {};\nvar bool: {} :: var_is_introduced :: is_defined_var;\n", name(i),
                            name(size + i));
    for (int i = 0; i < size; ++i)
        text += fmt::format("constraint int_lin_le_reif([1,-1],[{0},{1}],3,{2}) :: defines_var({2});\n"
                            "constraint bool_clause([{2}],[{3}]);\n",
                            name(i), name(random.below(size)), name(size + i), name(size + random.below(size)));
    return text + fmt::format("constraint int_le({},-1);\nsolve satisfy;\n", name(0));
}

void reading() {
    fmt::print("{:>12} {:>6} {:>8} {:>8} {:>6}\n", "constraints", "MB", "Gecode s", "our s", "ratio");
    for (const int size : {2'000, 20'000, 200'000}) {
        const QString flat = scratchFile("large.fzn", unsolvableFlatZinc(size));
        const double theirs = timed("fzn-gecode", {flat}).seconds;
        const double ours = timed(QUARBOR_PROGRAM, {"flatzinc", flat}).seconds;
        fmt::print("{:>12} {:>6.1f} {:>8.3f} {:>8.3f} {:>6.1f}\n", 2 * size,
                   static_cast<double>(QFileInfo(flat).size()) / 1e6, theirs, ours, theirs / ours);
    }
}

QUARBOR_BENCHMARK(families)
QUARBOR_BENCHMARK(reading)

} // namespace
} // namespace quarbor::bench
