#include "io/minizinc/compilation.h"

#include "base/limits.h"
#include "base/stop_signal.h"
#include "io/file_writing.h"
#include "io/minizinc/optional_values.h"
#include "io/minizinc/output_marks.h"
#include "io/model_file.h"
#include "io/text/text.h"

#include <QDir>
#include <QRegularExpression>
#include <QStandardPaths>
#include <fmt/core.h>

namespace quarbor::minizinc {
namespace {

/// MiniZinc tells a model from its data by the ending alone, and only in lower case.
QString nameOfCopy(const SourceFile& source, bool isModel) {
    if (source.role == SourceFile::Role::Checker)
        return endingOf(source.path) == "mzc" ? QStringLiteral("checker.mzc") : QStringLiteral("checker.mzc.mzn");
    std::string ending = isModel ? "mzn" : endingOf(source.path);
    if (ending != "mzn" && ending != "dzn" && ending != "json")
        ending = trimmed(source.text, " \t\n").starts_with('{') ? "json" : "dzn";
    return QFileInfo(QString::fromStdString(nameInPaths(source))).completeBaseName() + u'.' +
           QString::fromStdString(ending);
}

} // namespace

QString compilerProgram() {
    return QStandardPaths::findExecutable(QStringLiteral("minizinc"));
}

Compilation::Compilation(const std::vector<SourceFile>& sources, const SourceItems& items, CompileRequest request)
    : sources_(sources), items_(items), request_(std::move(request)) {
    if (compilerProgram().isEmpty())
        throw inModel(
            "opening a MiniZinc model needs the program minizinc; on Debian, run `sudo apt install minizinc`");
    if (!folder_.isValid() || !QDir(folder_.path()).mkdir(QStringLiteral("library")))
        throw InputError("no temporary folder can be made for MiniZinc: " + folder_.errorString().toStdString());
    if (request_.mode != CompileRequest::Mode::ForOutput)
        for (const QFileInfo& file : QDir(":/library").entryInfoList())
            QFile::copy(file.filePath(), folder_.filePath(QStringLiteral("library/") + file.fileName()));
    writeFile(
        pathOf("solver.msc"),
        R"({"id": "org.quarbor.compile", "name": "Quarbor", "version": "1", "mznlib": "library", "executable": "false"})");
    placeCopies();
    start();
}

void Compilation::placeCopies() {
    // An include may start with "../". The copy of the model lies in enough subfolders that such a file stays inside
    // the temporary folder.
    QString home = QStringLiteral("0/");
    for (const SourceFile& source : sources_)
        home += QStringLiteral("in/").repeated(QString::fromStdString(source.includedAs).count(u".."));
    const auto place = [&](const QString& path, int source) {
        const QString copy = QDir::cleanPath(folder_.filePath(path));
        QDir().mkpath(QFileInfo(copy).path());
        sourceOfCopy_[copy] = source;
        return copy;
    };
    QDir(folder_.path()).mkpath(home);
    for (int number = 0; const SourceFile& source : sources_) {
        QString path = home + (source.includedAs.empty() ? nameOfCopy(source, number == 0)
                                                         : QString::fromStdString(source.includedAs));
        if (sourceOfCopy_.contains(QDir::cleanPath(folder_.filePath(path))))
            path = QString::number(number) + u'/' + QFileInfo(path).fileName();
        copies_ << place(path, number++);
    }
    earlyCopy_ = place("early/" + nameOfCopy(sources_.front(), true), 0);
}

void Compilation::start() {
    using enum CompileRequest::Mode;
    QStringList words{"--json-stream"};
    if (request_.mode == ForOutput) {
        // This solver is built into MiniZinc, which also runs solution checkers with it.
        words += QStringList{"--solver", "org.minizinc.gecode_presolver", "-G", "std"};
    } else {
        words += QStringList{"--compile", "--output-mode", "dzn", "--solver", folder_.filePath("solver.msc")};
        words << "--fzn" << folder_.filePath("flat.fzn") << "--ozn" << folder_.filePath("flat.ozn");
        // The last pass, which only simplifies, is left out so that the results of the modes can be compared.
        words << (request_.mode == Debug ? "-g" : "-O0");
        if (request_.mode != Ordinary)
            words << "--keep-paths";
    }
    compiler_.setStandardInputFile(QProcess::nullDevice());
    compiler_.start(compilerProgram(), words + writeCopies());
    deadline_.setRemainingTime(std::chrono::seconds{limits::compileSeconds});
}

QStringList Compilation::writeCopies() {
    using enum CompileRequest::Mode;
    QStringList words;
    hasRewrittenCopies_ = false;
    const auto writeCopy = [&](const QString& path, const std::string& text) {
        const bool staysAsItIs = request_.mode == ForOutput || path.endsWith(u".dzn") || path.endsWith(u".json");
        const std::string copy = rewritesOptionalTests_ && !staysAsItIs ? withSafeOptionalTests(text) : text;
        hasRewrittenCopies_ = hasRewrittenCopies_ || copy != text;
        writeFile(path.toStdString(), staysAsItIs ? copy : withoutOutputMarks(copy));
    };
    // If x = 1 is demanded after it was tested, the compiler credits the demand to the line of the test. So such
    // demands go first, in a file of their own under the same name.
    std::set<int> moved = request_.mode == Debug ? items_.demandsAfterTests() : std::set<int>();
    std::erase_if(moved, [&](int statement) { return request_.leftOut.contains(statement); });
    if (!moved.empty()) {
        writeCopy(earlyCopy_, items_.textOfOnly(0, moved));
        words << earlyCopy_;
    }
    moved.insert(request_.leftOut.begin(), request_.leftOut.end());
    for (int source = 0; source < countOf(sources_); ++source) {
        if (sources_[source].role == SourceFile::Role::Checker && !request_.addsChecker)
            continue;
        writeCopy(copies_[source],
                  request_.addsSwitches ? items_.textWithSwitches(source, moved) : items_.textWithout(source, moved));
        if (sources_[source].includedAs.empty())
            words << copies_[source];
    }
    if (const std::string extra = request_.extraItems + std::string(hasRewrittenCopies_ ? safeOptionalTests() : "");
        !extra.empty()) {
        writeFile(pathOf("quarbor_extra_items.mzn"), extra);
        words << folder_.filePath("quarbor_extra_items.mzn");
    }
    return words;
}

void Compilation::kill() {
    if (compiler_.state() == QProcess::NotRunning)
        return;
    compiler_.kill();
    compiler_.waitForFinished();
}

void Compilation::awaitExit() {
    constexpr int millisecondsBetweenStopChecks = 20;
    do {
        compiler_.waitForFinished(millisecondsBetweenStopChecks);
    } while (compiler_.state() != QProcess::NotRunning && !StopScope::isRaised() && !deadline_.hasExpired());
    const bool isUnfinished = compiler_.state() != QProcess::NotRunning;
    kill();
    if (StopScope::isRaised())
        throw Stopped();
    if (isUnfinished)
        throw inModel(fmt::format("MiniZinc took more than {} seconds to compile it", limits::compileSeconds));
    if (compiler_.error() == QProcess::FailedToStart)
        throw inModel("MiniZinc could not be run: " + compiler_.errorString().toStdString());
}

CompilerReports Compilation::awaitReports() {
    awaitExit();
    CompilerReports reports(compiler_.readAllStandardOutput(), sources_, items_, sourceOfCopy_);
    const QString complaint = QString::fromUtf8(compiler_.readAllStandardError());
    const bool hasSucceeded = compiler_.exitStatus() == QProcess::NormalExit && compiler_.exitCode() == 0;
    // The error may be about our own names. If it is the user's, it should quote their text as they wrote it.
    if (!hasSucceeded && hasRewrittenCopies_ && reports.hasFaultOfText()) {
        rewritesOptionalTests_ = false;
        start();
        return awaitReports();
    }
    // trace() writes to standard error, and its kin send reports. A run after a contradiction would only repeat them.
    if (!trace_)
        trace_ = complaint.toStdString() + reports.traces();
    if (hasSucceeded)
        return reports;
    reports.throwError();
    constexpr int longestQuote = 400;
    throw inModel("MiniZinc failed: " + complaint.simplified().left(longestQuote).toStdString());
}

Compiled Compilation::finish() {
    constexpr int mostContradictions = 5;
    Compiled compiled;
    compiled.leftOut = request_.leftOut;
    bool hasModel = true;
    while (true) {
        const CompilerReports reports = awaitReports();
        std::ranges::copy(reports.undefinedResults(), std::back_inserter(compiled.warnings));
        const auto [statement, path] = reports.contradiction(request_.leftOut);
        if (statement == none || !request_.setsContradictionsAside)
            break;
        compiled.contradictions.push_back({statement, path});
        hasModel = items_.statements()[statement].kind == Statement::Kind::Constraint &&
                   countOf(compiled.contradictions) < mostContradictions;
        if (!hasModel)
            break;
        request_.leftOut.insert(statement);
        start();
    }
    try {
        compiled.flatZinc = hasModel ? flatZinc() : "solve satisfy;\n";
        compiled.outputModel = readTextFile(pathOf("flat.ozn"));
    } catch (const InputError& error) {
        throw inModel(error.what());
    }
    return compiled;
}

/// A saved run keeps this text, which should name the user's files and not tell which folders it was made in.
std::string Compilation::flatZinc() const {
    QString flat = QString::fromStdString(readTextFile(pathOf("flat.fzn")));
    flat.remove(QRegularExpression(QStringLiteral(R"(\A(%.*\n)+)")));
    for (const auto& [copy, source] : sourceOfCopy_.asKeyValueRange())
        flat.replace(copy + u'|', QString::fromStdString(nameInPaths(sources_[source]) + '|'));
    flat.remove(QRegularExpression(QStringLiteral(R"((?<=mzn_path\("|;)/[^|;\n]*/(?=[^|;/\n]*\|))")));
    return flat.toStdString();
}

} // namespace quarbor::minizinc
