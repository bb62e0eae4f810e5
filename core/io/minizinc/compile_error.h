#pragma once

#include "io/input_error.h"
#include "model/model.h"

namespace quarbor {

/// A MiniZinc model whose files were read, but do not compile. It carries their text, so that the user can mend it.
class CompileError : public InputError {
public:
    CompileError(const InputError& cause, std::shared_ptr<const std::vector<SourceFile>> sources,
                 std::string trace = {}, std::vector<std::string> missingParameters = {})
        : InputError(cause), sources_(std::move(sources)), trace_(std::move(trace)),
          missingParameters_(std::move(missingParameters)) {}

    /// The model, its data, and the files that they include.
    const std::shared_ptr<const std::vector<SourceFile>>& sources() const { return sources_; }
    /// What the model printed with trace() before the error.
    const std::string& trace() const { return trace_; }
    /// The names of the parameters that have no value. It is empty if the fault is another one.
    const std::vector<std::string>& missingParameters() const { return missingParameters_; }

private:
    std::shared_ptr<const std::vector<SourceFile>> sources_;
    std::string trace_;
    std::vector<std::string> missingParameters_;
};

} // namespace quarbor
