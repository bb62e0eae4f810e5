#pragma once

#include <stdexcept>
#include <string>

namespace quarbor {

/// A fault in what the user gave us. A reader supplies the line and the cause, and ModelFile adds the file's name.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
    InputError(int line, const std::string& cause) : std::runtime_error(cause), line_(line) {}

    /// "FILE:LINE: cause", or "FILE: cause". An error that names a file already stays as it is.
    InputError inFile(const std::string& file) const {
        if (!file_.empty())
            return *this;
        InputError placed(line_, file + (line_ > 0 ? ":" + std::to_string(line_) : "") + ": " + what());
        placed.file_ = file;
        return placed;
    }

    const std::string& file() const { return file_; }
    int line() const { return line_; }

private:
    std::string file_;
    int line_ = 0;
};

/// Thrown by a reader when the text does not even resemble its format. Other readers are then tried, and this message
/// is not shown, because advice about the wrong format would mislead the user.
class NotThisFormat : public InputError {
public:
    using InputError::InputError;
};

} // namespace quarbor
