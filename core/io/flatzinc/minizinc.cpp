#include "io/flatzinc/minizinc.h"

#include "base/limits.h"
#include "base/stop_signal.h"
#include "io/file_writing.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/compiler_reports.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "io/text.h"

#include <QDeadlineTimer>
#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <fmt/core.h>

#include <ranges>

namespace quarbor {
namespace {

QString compilerProgram() {
    return QStandardPaths::findExecutable(QStringLiteral("minizinc"));
}

/// MiniZinc tells a model from its data by the ending alone, and only in lower case.
QString nameOfCopy(const SourceFile& source, bool isModel) {
    std::string ending = isModel ? "mzn" : endingOf(source.path);
    if (ending != "mzn" && ending != "dzn" && ending != "json")
        ending = trimmed(source.text, " \t\n").starts_with('{') ? "json" : "dzn";
    return QFileInfo(QString::fromStdString(minizinc::nameInPaths(source))).completeBaseName() + u'.' +
           QString::fromStdString(ending);
}

QString folderOf(const SourceFile& source) {
    const QFileInfo file(QString::fromStdString(source.path));
    return file.isNativePath() && file.absoluteDir().exists() ? file.absolutePath() : QString();
}

/// Those that are among the sources already may have been edited, and keep their text.
void addIncludedFiles(std::vector<SourceFile>& sources) {
    constexpr int mostFiles = 1000;
    const std::vector<SourceFile> earlier = sources;
    std::erase_if(sources, [](const SourceFile& source) { return !source.includedAs.empty(); });
    const QString home = folderOf(sources.front());
    for (std::size_t next = 0; next < sources.size() && countOf(sources) < mostFiles; ++next) {
        const QString beside = QFileInfo(QString::fromStdString(sources[next].includedAs)).path() + u'/';
        for (const std::string& name : minizinc::includesOf(sources[next].text)) {
            const std::string relative = QDir::cleanPath("./" + beside + QString::fromStdString(name)).toStdString();
            QFileInfo file(QDir(home), QString::fromStdString(relative));
            // A file in a subfolder may also include one that lies beside the model.
            if (!file.isFile())
                file = QFileInfo(QDir(home), QString::fromStdString(name));
            const auto isTaken = [&](const SourceFile& source) {
                return source.includedAs == relative ||
                       (file.exists() && QFileInfo(QString::fromStdString(source.path)) == file);
            };
            if (name.starts_with('/') || std::ranges::any_of(sources, isTaken))
                continue;
            if (const auto known = std::ranges::find(earlier, relative, &SourceFile::includedAs);
                known != earlier.end())
                sources.push_back(*known);
            else if (const std::string path = file.absoluteFilePath().toStdString(); !home.isEmpty() && file.isFile())
                sources.push_back({path, readTextFile(path), relative});
        }
    }
}

/// The sources may have been edited, or may not have been UTF-8, so MiniZinc is given copies.
class Compilation {
public:
    Compilation(std::shared_ptr<const std::vector<SourceFile>> sources, Translation translation)
        : shared_(std::move(sources)), sources_(*shared_), items_(sources_), translation_(translation) {
        if (program_.isEmpty())
            throw inModel(
                "opening a MiniZinc model needs the program minizinc; on Debian, run `sudo apt install minizinc`");
        if (!folder_.isValid() || !QDir(folder_.path()).mkdir(QStringLiteral("library")))
            throw InputError("no temporary folder can be made for MiniZinc: " + folder_.errorString().toStdString());
        for (const QFileInfo& file :
             QDir(translation == Translation::First ? ":/first-library" : ":/library").entryInfoList())
            QFile::copy(file.filePath(), folder_.filePath(QStringLiteral("library/") + file.fileName()));
        writeFile(
            pathOf("solver.msc"),
            R"({"id": "org.quarbor.compile", "name": "Quarbor", "version": "1", "mznlib": "library", "executable": "false"})");
        placeCopies();
    }

    /// Debug mode keeps a constraint on one variable, which would else vanish into its domain. A model whose
    /// decompositions need those domains compiles only without it.
    Model run(const std::set<int>& leftOut) {
        try {
            return run(leftOut, translation_ != Translation::First);
        } catch (const InputError&) {
            if (translation_ == Translation::First || isBeyondHelp_)
                throw;
        }
        return run(leftOut, false);
    }

private:
    std::string pathOf(const char* name) const { return folder_.filePath(QString::fromLatin1(name)).toStdString(); }
    InputError inModel(const std::string& cause) const { return InputError(cause).inFile(sources_.front().path); }

    void placeCopies() {
        // The model lies so deep that whatever it includes from above stays inside the folder.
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

    /// A contradiction ends the compiler's work and leaves no model. So the statement that it names is compiled as a
    /// constraint that always fails, and the rest as usual.
    Model run(const std::set<int>& leftOut, bool isDebugging) {
        constexpr int mostContradictions = 4;
        std::set<int> blanked = leftOut;
        std::string failing;
        std::vector<std::string> warnings;
        for (int round = 0;; ++round) {
            const minizinc::CompilerReports reports = compile(blanked, isDebugging);
            std::ranges::copy(reports.undefinedResults(), std::back_inserter(warnings));
            const auto [statement, path] = reports.contradiction(blanked);
            if (statement == none || translation_ == Translation::First)
                break;
            failing += fmt::format("constraint bool_clause([],[]):: mzn_path(\"{}\");\n", path);
            if (items_.statements()[statement].kind != Statement::Kind::Constraint || round == mostContradictions) {
                writeFile(pathOf("flat.fzn"), "solve satisfy;\n");
                break;
            }
            blanked.insert(statement);
        }
        try {
            std::string flat = flatZinc();
            flat.insert(flat.rfind("\nsolve ") + 1, failing);
            Model model =
                readFlatZinc(std::move(flat), {readTextFile(pathOf("flat.ozn")), shared_, leftOut}, translation_);
            constexpr int mostWarnings = 3;
            for (const std::string& warning : warnings | std::views::take(mostWarnings))
                flatzinc::warn(model, warning);
            return model;
        } catch (const InputError& error) {
            throw inModel(error.what());
        }
    }

    minizinc::CompilerReports compile(const std::set<int>& blanked, bool isDebugging) {
        QStringList words{"--compile", "--keep-paths", "--json-stream", "--output-mode", "dzn"};
        words << "--solver" << folder_.filePath("solver.msc");
        words << "--fzn" << folder_.filePath("flat.fzn") << "--ozn" << folder_.filePath("flat.ozn");
        if (isDebugging)
            words << "-g";
        // If x = 1 is demanded after it was tested, the compiler credits the demand to the line of the test. So such
        // demands go first, in a file of their own under the same name.
        std::set<int> early = isDebugging ? items_.lateDemands() : std::set<int>();
        std::erase_if(early, [&](int statement) { return blanked.contains(statement); });
        if (!early.empty()) {
            writeFile(earlyCopy_.toStdString(), items_.textOfOnly(0, early));
            words << earlyCopy_;
        }
        early.insert(blanked.begin(), blanked.end());
        for (int source = 0; source < countOf(sources_); ++source) {
            writeFile(copies_[source].toStdString(), items_.textWithout(source, early));
            if (sources_[source].includedAs.empty())
                words << copies_[source];
        }
        QProcess compiler;
        compiler.setStandardInputFile(QProcess::nullDevice());
        compiler.start(program_, words);
        isBeyondHelp_ = true;
        await(compiler);
        minizinc::CompilerReports reports(compiler.readAllStandardOutput(), sources_, items_, sourceOfCopy_);
        isBeyondHelp_ = reports.hasFaultOfText();
        if (compiler.exitStatus() == QProcess::NormalExit && compiler.exitCode() == 0)
            return reports;
        constexpr int longestQuote = 400;
        const QString complaint = QString::fromUtf8(compiler.readAllStandardError()).simplified().left(longestQuote);
        throw reports.error().value_or(inModel("MiniZinc failed: " + complaint.toStdString()));
    }

    void await(QProcess& compiler) const {
        constexpr int millisecondsBetweenStopChecks = 20;
        const QDeadlineTimer deadline(std::chrono::seconds{limits::compileSeconds});
        while (compiler.state() != QProcess::NotRunning && !StopScope::isRaised() && !deadline.hasExpired())
            compiler.waitForFinished(millisecondsBetweenStopChecks);
        const bool isUnfinished = compiler.state() != QProcess::NotRunning;
        if (isUnfinished) {
            compiler.kill();
            compiler.waitForFinished();
        }
        if (StopScope::isRaised())
            throw Stopped();
        if (isUnfinished)
            throw inModel(fmt::format("MiniZinc took more than {} seconds to compile it", limits::compileSeconds));
        if (compiler.error() == QProcess::FailedToStart)
            throw inModel("MiniZinc could not be run: " + compiler.errorString().toStdString());
    }

    /// A saved run keeps this text, which should name the user's files and not tell which folders it was made in.
    std::string flatZinc() const {
        QString flat = QString::fromStdString(readTextFile(pathOf("flat.fzn")));
        flat.remove(QRegularExpression(QStringLiteral(R"(\A(%.*\n)+)")));
        for (const auto& [copy, source] : sourceOfCopy_.asKeyValueRange())
            flat.replace(copy + u'|', QString::fromStdString(minizinc::nameInPaths(sources_[source]) + '|'));
        flat.remove(QRegularExpression(QStringLiteral(R"((?<=mzn_path\("|;)/[^|;\n]*/(?=[^|;/\n]*\|))")));
        return flat.toStdString();
    }

    QString program_ = compilerProgram();
    std::shared_ptr<const std::vector<SourceFile>> shared_;
    const std::vector<SourceFile>& sources_;
    minizinc::SourceItems items_;
    Translation translation_;
    QTemporaryDir folder_;
    QStringList copies_;
    QString earlyCopy_;
    QHash<QString, int> sourceOfCopy_;
    /// The last error would come without debug mode too.
    bool isBeyondHelp_ = false;
};

} // namespace

Model compileMiniZinc(std::vector<SourceFile> sources, Translation translation) {
    addIncludedFiles(sources);
    return Compilation(std::make_shared<std::vector<SourceFile>>(std::move(sources)), translation).run({});
}

Model compileWithout(const Model& model, const std::set<int>& leftOut) {
    Model part = Compilation(model.sources, Translation::Current).run(leftOut);
    part.name = model.name;
    part.description = model.description;
    return part;
}

std::set<int> leftOutOf(const Model& model) {
    std::set<int> leftOut;
    const auto* flat = std::get_if<FlatModel>(&model.family);
    for (int number = 0; flat != nullptr && number < countOf(flat->statements); ++number)
        if (flat->statements[number].isLeftOut)
            leftOut.insert(number);
    return leftOut;
}

bool canRecompile(const Model& model) {
    const auto* flat = std::get_if<FlatModel>(&model.family);
    return flat != nullptr && !flat->statements.empty() && !compilerProgram().isEmpty();
}

} // namespace quarbor
