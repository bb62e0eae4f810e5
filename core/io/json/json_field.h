#pragma once

#include "base/types.h"

#include <QJsonValue>

#include <optional>
#include <string>
#include <vector>

namespace quarbor {

/// The parser of all JSON. It allows comments and trailing commas, and refuses a repeated key. Throws InputError.
QJsonValue parseJson(std::string_view text);
/// The same for one or more objects in a row, as solvers print them.
std::vector<QJsonValue> parseJsonValues(std::string_view text);
/// Whether an object starts the text, after any comments.
bool startsAsJsonObject(std::string_view text);
/// The comments in the text, each on a line of its own.
std::string commentsOf(std::string_view text);

/// A JSON value that knows its path, so that every complaint names the field. Members throw InputError.
class JsonField {
public:
    static JsonField parse(std::string_view text);
    static JsonField of(QJsonValue root) { return {std::move(root), ""}; }

    bool isObject() const { return value_.isObject(); }
    bool isList() const { return value_.isArray(); }
    bool isText() const { return value_.isString(); }

    /// Refuses any other key, suggesting the nearest known one.
    void allowKeys(const std::vector<std::string_view>& keys) const;
    JsonField operator[](std::string_view key) const;
    /// Nothing if the key is missing or null.
    std::optional<JsonField> find(std::string_view key) const;
    std::vector<JsonField> items() const;
    /// The list must have `count` items. `what` explains that number in the error message: "one for each day".
    std::vector<JsonField> items(int count, std::string_view what) const;

    Value integer(Interval allowed = {-maxValue, maxValue}) const;
    double number(double least, double most) const;
    bool boolean() const;
    std::string text() const;
    /// Text that can label something: not empty, not too long, on one line.
    std::string name() const;
    /// The text must be one of the words. Returns its index. `noun` names what it is in the error message.
    int choice(const std::vector<std::string_view>& words, std::string_view noun) const;
    /// Reads either one count or a pair [min, max].
    Interval countRange() const;

    [[noreturn]] void fail(const std::string& cause) const;

private:
    JsonField(QJsonValue value, std::string path) : value_(std::move(value)), path_(std::move(path)) {}
    [[noreturn]] void failExpecting(std::string_view expected) const;

    QJsonValue value_;
    std::string path_;
};

} // namespace quarbor
