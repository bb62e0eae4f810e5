#include "io/model_writer.h"

#include "io/file_format.h"

#include <stdexcept>

namespace quarbor {
namespace {

const FileFormat* formatThatWrites(const Model& model) {
    for (const FileFormat& format : fileFormats())
        if (format.canWrite != nullptr && format.canWrite(model))
            return &format;
    return nullptr;
}

} // namespace

bool isEditable(const Model& model) {
    return isOfFamily<Sudoku, Roster, Tournament>(model);
}

bool isWritable(const Model& model) {
    return formatThatWrites(model) != nullptr;
}

std::string_view writtenEnding(const Model& model) {
    return isWritable(model) ? formatThatWrites(model)->endings.front() : "json";
}

std::string writeModel(const Model& model) {
    const FileFormat* format = formatThatWrites(model);
    if (format == nullptr)
        throw std::invalid_argument("this model cannot be written");
    return format->write(model);
}

} // namespace quarbor
