#include "io/flatzinc/minizinc.h"

#include "base/limits.h"
#include "base/stop_signal.h"
#include "io/file_writing.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "io/text.h"

#include <QDeadlineTimer>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <fmt/core.h>

namespace quarbor {
namespace {

/// MiniZinc tells a model from its data by the ending alone, and only in lower case.
QString nameOfCopy(const SourceFile& source, bool isModel) {
    std::string ending = isModel ? "mzn" : endingOf(source.path);
    if (ending != "mzn" && ending != "dzn" && ending != "json")
        ending = trimmed(source.text, " \t\n").starts_with('{') ? "json" : "dzn";
    return QFileInfo(QString::fromStdString(source.path)).completeBaseName() + u'.' + QString::fromStdString(ending);
}

/// The sources may have been edited, or may not have been UTF-8, so MiniZinc is given copies.
class Compilation {
public:
    Compilation(const std::vector<SourceFile>& sources, Translation translation)
        : sources_(sources), translation_(translation) {
        if (!folder_.isValid() || !QDir(folder_.path()).mkdir(QStringLiteral("library")))
            throw InputError("no temporary folder can be made for MiniZinc: " + folder_.errorString().toStdString());
        for (const QFileInfo& file :
             QDir(translation == Translation::First ? ":/first-library" : ":/library").entryInfoList())
            QFile::copy(file.filePath(), folder_.filePath(QStringLiteral("library/") + file.fileName()));
        writeFile(
            pathOf("solver.msc"),
            R"({"id": "org.quarbor.compile", "name": "Quarbor", "version": "1", "mznlib": "library", "executable": "false"})");
        for (const SourceFile& source : sources) {
            const QString own = QString::number(copies_.size());
            QDir(folder_.path()).mkdir(own);
            copies_.append(folder_.filePath(own + u'/' + nameOfCopy(source, copies_.isEmpty())));
            writeFile(copies_.back().toStdString(), source.text);
        }
    }

    Model run(const QString& program) const {
        // The model may include files beside it, unless it is a built-in example.
        const QFileInfo model(QString::fromStdString(sources_.front().path));
        const QString home =
            model.isNativePath() && model.absoluteDir().exists() ? model.absolutePath() : folder_.path();
        QProcess compiler;
        compiler.setStandardInputFile(QProcess::nullDevice());
        compiler.start(program, QStringList{"--compile", "--solver", folder_.filePath("solver.msc"), "--keep-paths",
                                            "--json-stream", "--output-mode", "dzn", "-I", home, "--fzn",
                                            folder_.filePath("flat.fzn"), "--ozn", folder_.filePath("flat.ozn")} +
                                    copies_);
        await(compiler);
        if (compiler.exitStatus() != QProcess::NormalExit || compiler.exitCode() != 0)
            throw errorOf(compiler);
        try {
            return readFlatZinc(flatZinc(), readTextFile(pathOf("flat.ozn")), translation_);
        } catch (const InputError& error) {
            throw inModel(error.what());
        }
    }

private:
    std::string pathOf(const char* name) const { return folder_.filePath(QString::fromLatin1(name)).toStdString(); }
    InputError inModel(const std::string& cause) const { return InputError(cause).inFile(sources_.front().path); }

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
        for (int source = 0; source < countOf(sources_); ++source) {
            const QString name = QFileInfo(QString::fromStdString(sources_[source].path)).fileName();
            // A name that would need escaping keeps the ending of its copy.
            if (!copies_[source].endsWith(name) && !name.contains(u'"') && !name.contains(u'\\'))
                flat.replace(copies_[source] + u'|', name + u'|');
        }
        flat.remove(QRegularExpression(QStringLiteral(R"((?<=mzn_path\("|;)/[^|;\n]*/(?=[^|;/\n]*\|))")));
        return flat.toStdString();
    }

    InputError errorOf(QProcess& compiler) const {
        for (const QByteArray& line : compiler.readAllStandardOutput().split('\n')) {
            const QJsonObject report = QJsonDocument::fromJson(line).object();
            if (report["type"] != "error")
                continue;
            const std::string cause = report["message"].toString().simplified().toStdString();
            QList<QJsonValue> places{report["location"]};
            for (const auto& frame : report["stack"].toArray())
                places.insert(1, frame.toObject().value("location"));
            for (const QJsonValue& place : places)
                if (const qsizetype source = copies_.indexOf(place["filename"].toString()); source >= 0)
                    return InputError(place["firstLine"].toInt(), cause).inFile(sources_[source].path);
            const std::string other = places.front()["filename"].toString().toStdString();
            return other.empty() ? inModel(cause)
                                 : InputError(places.front()["firstLine"].toInt(), cause).inFile(other);
        }
        constexpr int longestQuote = 400;
        return inModel(
            "MiniZinc failed: " +
            QString::fromUtf8(compiler.readAllStandardError()).simplified().left(longestQuote).toStdString());
    }

    const std::vector<SourceFile>& sources_;
    Translation translation_;
    QTemporaryDir folder_;
    QStringList copies_;
};

} // namespace

Model compileMiniZinc(const std::vector<SourceFile>& sources, Translation translation) {
    const QString program = QStandardPaths::findExecutable(QStringLiteral("minizinc"));
    if (program.isEmpty())
        throw InputError(
            "opening a MiniZinc model needs the program minizinc; on Debian, run `sudo apt install minizinc`")
            .inFile(sources.front().path);
    return Compilation(sources, translation).run(program);
}

} // namespace quarbor
