#pragma once

#include "io/flatzinc/source_items.h"
#include "io/input_error.h"

#include <QHash>
#include <QJsonObject>

namespace quarbor::minizinc {

/// An error inside a library, for which the compiler names no place in the user's files.
class LibraryError : public InputError {
public:
    LibraryError(const std::string& cause, std::string global) : InputError(cause), global_(std::move(global)) {}

    /// The global constraint that the library's file is about: "dag" for fzn_dag_reif.mzn.
    const std::string& global() const { return global_; }

private:
    std::string global_;
};

/// What one run of the compiler said, in terms of the user's files.
class CompilerReports {
public:
    /// `sourceOfCopy` has the place among the sources for each file that the compiler was given. All must outlive it.
    CompilerReports(const QByteArray& jsonLines, const std::vector<SourceFile>& sources, const SourceItems& items,
                    const QHash<QString, int>& sourceOfCopy);

    /// Whether there is a syntax error or a type error.
    bool hasFaultOfText() const;
    /// Throws the first error that was reported, if there is one: an InputError that names its file, or a LibraryError.
    void throwError() const;
    /// The statement at which the model was found inconsistent, or none, and an mzn_path to the place in it.
    std::pair<int, std::string> contradiction(const std::set<int>& blanked) const;
    /// A warning for each undefined result, such as an index out of range, which silently makes a constraint false.
    std::vector<std::string> undefinedResults() const;
    /// What the model printed with trace_stdout(), trace_exp() and trace_to_section().
    std::string traces() const;
    /// The text of the first report of that type, "solution" or "checker", as MiniZinc prints it on a terminal.
    std::optional<std::string> printed(const char* type) const;

private:
    int sourceAt(const QJsonValue& place) const;
    /// The steps that led to the report, from the outermost in, as far as they lie in the user's files.
    QList<QJsonObject> framesOf(const QJsonObject& report) const;

    QList<QJsonObject> reports_;
    const std::vector<SourceFile>& sources_;
    const SourceItems& items_;
    const QHash<QString, int>& sourceOfCopy_;
};

} // namespace quarbor::minizinc
