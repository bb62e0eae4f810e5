#pragma once

#include <stdexcept>
#include <string>

namespace quarbor {

/// Something wrong with what the user gave us. A reader says where and why; readModelFile() adds the file.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
    InputError(int line, const std::string& cause) : std::runtime_error(cause), line_(line) {}

    /// "FILE:LINE: cause", or "FILE: cause".
    InputError inFile(const std::string& file) const {
        return InputError(file + (line_ > 0 ? ":" + std::to_string(line_) : "") + ": " + what());
    }

private:
    int line_ = 0;
};

} // namespace quarbor
