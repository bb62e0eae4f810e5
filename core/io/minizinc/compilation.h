#pragma once

#include "io/minizinc/compiler_reports.h"

#include <QDeadlineTimer>
#include <QProcess>
#include <QTemporaryDir>

namespace quarbor::minizinc {

/// Empty if `minizinc` is not installed.
QString compilerProgram();

/// A statement that the compiler found to be false, whatever the variables take.
struct Contradiction {
    int statement = none;
    /// An mzn_path to the place in it.
    std::string path;
};

/// What the compiler made of a model.
struct Compiled {
    /// Without the statements of the contradictions. It names the user's files, and no folder.
    std::string flatZinc;
    std::string outputModel;
    std::vector<Contradiction> contradictions = {};
    /// Sentences on an index out of range and the like.
    std::vector<std::string> warnings = {};
    /// The statements that it was asked to leave out.
    std::set<int> leftOut = {};
};

struct CompileRequest {
    enum class Mode : std::uint8_t {
        /// As for any solver. Only this mode is sure to keep the model's meaning.
        Ordinary,
        /// Each constraint also says where in the source it came from.
        WithPaths,
        /// Likewise, and a constraint on one variable stays a constraint, where it would else vanish into the domain.
        Debug,
        /// MiniZinc also solves the model and prints its output. Only the statements that are left out are changed.
        ForOutput
    };

    Mode mode = Mode::Ordinary;
    /// The statements that the compiler is not given.
    std::set<int> leftOut = {};
    /// A contradiction ends the compiler's work and leaves no model. With this, the statement that it names is set
    /// aside and the rest is compiled again.
    bool setsContradictionsAside = true;
    /// See SourceItems::textWithSwitches().
    bool addsSwitches = false;
    /// MiniZinc text to compile along with the model.
    std::string extraItems = {};
    /// Whether MiniZinc is also given the solution checker.
    bool addsChecker = false;
};

/// One call of the program `minizinc`, with our library. It runs from the moment that this is made, so several can run
/// side by side. The sources may have been edited, or may not have been UTF-8, so it is given copies.
class Compilation {
public:
    /// The sources and their items must outlive it. Throws InputError.
    Compilation(const std::vector<SourceFile>& sources, const SourceItems& items, CompileRequest request);
    Compilation(const Compilation&) = delete;
    Compilation& operator=(const Compilation&) = delete;
    ~Compilation() { kill(); }

    /// Waits for the result. Throws a LibraryError, another InputError that names the file and line itself, or
    /// within a StopScope, Stopped.
    Compiled finish();
    /// What the model printed with trace(). It is known once finish() has returned or thrown.
    std::string trace() const { return trace_.value_or(""); }
    /// Waits for what MiniZinc reports, which is all the result that the mode ForOutput has. Throws like finish().
    CompilerReports awaitReports();

private:
    std::string pathOf(const char* name) const { return folder_.filePath(QString::fromLatin1(name)).toStdString(); }
    InputError inModel(const std::string& cause) const { return InputError(cause).inFile(sources_.front().path); }
    void placeCopies();
    void start();
    /// Writes the copies as the request wants them, and returns those that the compiler is to be called with.
    QStringList writeCopies();
    void kill();
    void awaitExit();
    std::string flatZinc() const;

    const std::vector<SourceFile>& sources_;
    const SourceItems& items_;
    CompileRequest request_;
    QTemporaryDir folder_;
    QStringList copies_;
    QString earlyCopy_;
    QHash<QString, int> sourceOfCopy_;
    /// Whether the copies go through withSafeOptionalTests(), and whether that has changed any of them.
    bool rewritesOptionalTests_ = true, hasRewrittenCopies_ = false;
    std::optional<std::string> trace_;
    QProcess compiler_;
    QDeadlineTimer deadline_;
};

} // namespace quarbor::minizinc
