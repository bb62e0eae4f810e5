#pragma once

#include "io/input_error.h"

#include <memory>
#include <string_view>
#include <vector>

class QFileDevice;

namespace quarbor {

/// The file could be opened, but writing to it failed, for example because the disk is full.
class DiskError : public InputError {
public:
    using InputError::InputError;
};

using FilePaths = std::vector<std::string>;

/// Whether two paths lead to one file, by any spelling or kind of link. The file need not exist yet.
bool isSameFile(const std::string& first, const std::string& second);
/// A pipe or a device is written into directly, whereas an ordinary file is replaced by a new one.
bool isPipeOrDevice(const std::string& path);

/// Throws the InputError that writing would: an output is one of the inputs, is named twice, or cannot be made.
/// It changes no file, so call it before long work.
void checkOutputs(const FilePaths& outputs, const FilePaths& inputs);

/// A file that is written piece by piece. The old file stays as it was unless commit() succeeds.
/// Every member throws InputError, which names the file and the cause.
class OutputFile {
public:
    /// Refuses to replace one of the inputs. Opening a pipe waits until the pipe has a reader.
    OutputFile(std::string path, const FilePaths& inputs);
    OutputFile(OutputFile&& other) noexcept;
    ~OutputFile();

    void write(std::string_view bytes);
    /// Waits until the bytes are on the disk.
    void flush();
    void commit();

private:
    std::string path_;
    std::unique_ptr<QFileDevice> file_;
};

struct FileContent {
    std::string path;
    std::string_view bytes;
};

/// Replaces the files only once all of the new ones are on the disk, and never replaces one of the `inputs`, which are
/// the files that the content was made from. Throws InputError, which names the file and the cause.
void writeFiles(const std::vector<FileContent>& files, const FilePaths& inputs);

/// Writes one file in the same way. Leave out `inputs` only for a file in one of the program's own folders.
inline void writeFile(const std::string& path, std::string_view bytes, const FilePaths& inputs = {}) {
    writeFiles({{path, bytes}}, inputs);
}

} // namespace quarbor
