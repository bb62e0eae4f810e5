#pragma once

#include "io/flatzinc/source_items.h"
#include "io/input_error.h"

#include <QHash>
#include <QJsonObject>

namespace quarbor::minizinc {

/// What one run of the compiler said, in terms of the user's files.
class CompilerReports {
public:
    /// `sourceOfCopy` has the place among the sources for each file that the compiler was given. All must outlive it.
    CompilerReports(const QByteArray& jsonLines, const std::vector<SourceFile>& sources, const SourceItems& items,
                    const QHash<QString, int>& sourceOfCopy);

    /// No way of compiling would get past it.
    bool hasFaultOfText() const;
    /// It names its file. Nothing if no error was reported.
    std::optional<InputError> error() const;
    /// The statement at which the model was found inconsistent, or none, and an mzn_path to the place in it.
    std::pair<int, std::string> contradiction(const std::set<int>& blanked) const;
    /// Of an index out of range and the like, which silently makes a constraint false.
    std::vector<std::string> undefinedResults() const;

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
