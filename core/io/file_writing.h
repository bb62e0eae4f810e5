#pragma once

#include "io/input_error.h"

#include <string_view>
#include <vector>

namespace quarbor {

/// The name was good, but the disk did not take the bytes.
class DiskError : public InputError {
public:
    using InputError::InputError;
};

struct FileContent {
    std::string path;
    std::string_view bytes;
};

/// Replaces the files only once all of the new ones are on the disk. Throws InputError, which names file and cause.
void writeFiles(const std::vector<FileContent>& files);

inline void writeFile(const std::string& path, std::string_view bytes) {
    writeFiles({{path, bytes}});
}

} // namespace quarbor
