#include "io/json/json_field.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace quarbor {
namespace {

/// Replaces comments and trailing commas by spaces. Every other byte keeps its offset, so the parser's error positions
/// still apply to the original text.
QByteArray withoutCommentsAndTrailingCommas(std::string_view text) {
    QByteArray plain(text.data(), std::ssize(text));
    qsizetype lastComma = none;
    const auto blankUntil = [&](qsizetype from, qsizetype end) {
        end = end < 0 ? plain.size() : end;
        std::replace_if(
            plain.begin() + from, plain.begin() + end, [](char c) { return c != '\n'; }, ' ');
    };
    for (qsizetype i = 0; i < plain.size(); ++i) {
        if (text.substr(i, 2) == "//") {
            blankUntil(i, plain.indexOf('\n', i));
        } else if (text.substr(i, 2) == "/*") {
            const qsizetype close = plain.indexOf("*/", i + 2);
            blankUntil(i, close < 0 ? close : close + 2);
        }
        const char letter = plain[i];
        if (letter == ' ' || letter == '\n' || letter == '\t')
            continue;
        if ((letter == ']' || letter == '}') && lastComma != none)
            plain[lastComma] = ' ';
        lastComma = letter == ',' ? i : none;
        // Skip a string, in which slashes and commas have no special meaning.
        if (letter == '"')
            for (++i; i < plain.size() && plain[i] != '"'; ++i)
                i += plain[i] == '\\' ? 1 : 0;
    }
    return plain;
}

/// Qt's parser would silently keep the last value of a repeated key. The text must be valid JSON.
void refuseRepeatedKeys(const QByteArray& json) {
    std::vector<std::map<QByteArray, int>> objects;
    QByteArrayView quoted;
    int line = 1;
    for (qsizetype i = 0; i < json.size(); ++i) {
        if (json[i] == '"') {
            const qsizetype start = i;
            for (++i; json[i] != '"'; ++i)
                i += json[i] == '\\' ? 1 : 0;
            quoted = QByteArrayView(json).sliced(start + 1, i - start - 1);
        } else if (json[i] == '{') {
            objects.emplace_back();
        } else if (json[i] == '}') {
            objects.pop_back();
        } else if (json[i] == ':') {
            QByteArray key = quoted.toByteArray();
            if (key.contains('\\'))
                key = QJsonDocument::fromJson("[\"" + key + "\"]")[0].toString().toUtf8();
            if (const auto [first, isNew] = objects.back().emplace(key, line); !isNew)
                throw InputError(line, fmt::format("the key {} is given twice in one object, first on line {}",
                                                   inQuotes(key.toStdString()), first->second));
        }
        line += json[i] == '\n' ? 1 : 0;
    }
}

[[noreturn]] void refuseSyntax(std::string_view text, qsizetype offset, const QJsonParseError& error) {
    const std::string_view read = text.substr(0, std::max<qsizetype>(offset - 1, 0));
    const bool hasCurlyQuotes = contains(text.substr(read.size() - std::min<std::size_t>(read.size(), 2), 8), "“");
    throw InputError(static_cast<int>(std::ranges::count(read, '\n')) + 1,
                     fmt::format("not valid JSON: {}", hasCurlyQuotes ? "curly quotes; use straight ones (\")"
                                                                      : error.errorString().toStdString()));
}

std::string describe(const QJsonValue& value) {
    switch (value.type()) {
    case QJsonValue::Bool: return value.toBool() ? "true" : "false";
    case QJsonValue::Double: return fmt::format("{}", value.toDouble());
    case QJsonValue::String: return "the text " + inQuotes(value.toString().toStdString());
    case QJsonValue::Array: return "a list";
    case QJsonValue::Object: return "an object";
    default: return "null";
    }
}

} // namespace

bool startsAsJsonObject(std::string_view text) {
    constexpr std::size_t longestComments = 8000;
    const QByteArray start =
        withoutCommentsAndTrailingCommas(text.substr(0, longestComments)).simplified().replace(' ', "");
    // A nested list in a program, such as {{5, 3}, ...}, starts with a brace too, but a digit or another brace follows
    // it.
    return start.startsWith('{') && (start.size() == 1 || (start[1] != '{' && !isDigit(start[1])));
}

std::string commentsOf(std::string_view text) {
    const QByteArray plain = withoutCommentsAndTrailingCommas(text);
    std::string comments;
    for (std::size_t start = 0; start < text.size(); ++start) {
        if (text[start] != '/' || plain[static_cast<qsizetype>(start)] != ' ')
            continue;
        const bool isBlock = text.substr(start, 2) == "/*";
        const std::size_t end = std::min(text.find(isBlock ? "*/" : "\n", start + 2), text.size());
        comments += fmt::format("  {}{}\n", text.substr(start, end - start), isBlock ? "*/" : "");
        start = isBlock ? end + 1 : end;
    }
    return comments;
}

std::vector<QJsonValue> parseJsonValues(std::string_view text) {
    if (std::ssize(text) > limits::jsonBytes)
        throw InputError(fmt::format("a JSON file may have at most {} MB", limits::jsonBytes >> 20));
    const QByteArray json = withoutCommentsAndTrailingCommas(text);
    std::vector<QJsonValue> values;
    for (qsizetype start = 0, end = 0; values.empty() || start < json.size(); start = end) {
        QJsonParseError error;
        const auto parseUntil = [&](qsizetype until) {
            end = until;
            return QJsonDocument::fromJson(QByteArray::fromRawData(json.data() + start, end - start), &error);
        };
        QJsonDocument document = parseUntil(json.size());
        // Qt reports a second value as garbage, and its offset shows where the first value ends.
        if (error.error == QJsonParseError::GarbageAtEnd)
            document = parseUntil(start + error.offset);
        if (error.error != QJsonParseError::NoError)
            refuseSyntax(text, start + error.offset, error);
        values.push_back(document.isObject() ? QJsonValue(document.object()) : QJsonValue(document.array()));
    }
    refuseRepeatedKeys(json);
    return values;
}

QJsonValue parseJson(std::string_view text) {
    const std::vector<QJsonValue> values = parseJsonValues(text);
    if (values.size() > 1)
        throw InputError(fmt::format("not valid JSON: the file holds {} values, and should hold one", values.size()));
    return values.front();
}

JsonField JsonField::parse(std::string_view text) {
    return {parseJson(text), ""};
}

void JsonField::fail(const std::string& cause) const {
    throw InputError(path_.empty() ? cause : path_ + ": " + cause);
}

void JsonField::failExpecting(std::string_view expected) const {
    fail(fmt::format("expected {}, but found {}", expected, describe(value_)));
}

void JsonField::allowKeys(const std::vector<std::string_view>& keys) const {
    if (!isObject())
        failExpecting("an object");
    for (const QString& key : value_.toObject().keys())
        if (std::ranges::find(keys, key.toStdString()) == keys.end())
            fail(fmt::format("unknown key {}{}", inQuotes(key.toStdString()), suggestion(key.toStdString(), keys)));
}

std::optional<JsonField> JsonField::find(std::string_view key) const {
    if (!isObject())
        failExpecting("an object");
    const QJsonValue found = value_[QLatin1String(key.data(), std::ssize(key))];
    if (found.isUndefined() || found.isNull())
        return std::nullopt;
    return JsonField(found, path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key));
}

JsonField JsonField::operator[](std::string_view key) const {
    if (std::optional<JsonField> found = find(key))
        return std::move(*found);
    fail(fmt::format("the key {} is missing", inQuotes(key)));
}

std::vector<JsonField> JsonField::items() const {
    if (!isList())
        failExpecting("a list");
    const QJsonArray list = value_.toArray();
    std::vector<JsonField> all;
    all.reserve(list.size());
    for (qsizetype i = 0; i < list.size(); ++i)
        all.push_back({list[i], fmt::format("{}[{}]", path_, i)});
    return all;
}

std::vector<JsonField> JsonField::items(int count, std::string_view what) const {
    std::vector<JsonField> all = items();
    if (countOf(all) != count)
        fail(fmt::format("expected {} ({}), but found {}", countText(count, "entry", "entries"), what, all.size()));
    return all;
}

Value JsonField::integer(Interval allowed) const {
    const double number = value_.toDouble();
    if (!value_.isDouble() || number != std::floor(number))
        failExpecting("a whole number");
    if (number < static_cast<double>(allowed.min) || number > static_cast<double>(allowed.max))
        failExpecting(fmt::format("a number from {} to {}", groupedText(allowed.min), groupedText(allowed.max)));
    return static_cast<Value>(number);
}

double JsonField::number(double least, double most) const {
    if (!value_.isDouble() || value_.toDouble() < least || value_.toDouble() > most)
        failExpecting(fmt::format("a number from {} to {}", least, most));
    return value_.toDouble();
}

bool JsonField::boolean() const {
    if (!value_.isBool())
        failExpecting("true or false");
    return value_.toBool();
}

std::string JsonField::text() const {
    if (!isText())
        failExpecting("text in quotes");
    return value_.toString().toStdString();
}

std::string JsonField::name() const {
    if (!isText())
        failExpecting("a name in quotes");
    // The same accented letter can be typed in two ways.
    const QString given = value_.toString().normalized(QString::NormalizationForm_C).trimmed();
    if (given.isEmpty() || given.size() > limits::nameLength)
        fail(fmt::format("a name needs 1 to {} characters", limits::nameLength));
    if (!given.isValidUtf16() ||
        std::ranges::any_of(given, [](QChar c) { return c.category() == QChar::Other_Control || c.isNonCharacter(); }))
        fail("a name cannot hold line breaks or other control characters");
    return given.toStdString();
}

int JsonField::choice(const std::vector<std::string_view>& words, std::string_view noun) const {
    const std::string word = name();
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
        fail(fmt::format("unknown {} {}{}", noun, inQuotes(word), suggestion(word, words)));
    return static_cast<int>(found - words.begin());
}

Interval JsonField::countRange() const {
    constexpr Interval counts{0, maxValue};
    if (!isList())
        return {integer(counts), integer(counts)};
    const std::vector<JsonField> ends = items(2, "the least and the most");
    const Interval range{ends[0].integer(counts), ends[1].integer(counts)};
    if (range.min > range.max)
        fail(fmt::format("the least, {}, is above the most, {}", range.min, range.max));
    return range;
}

} // namespace quarbor
