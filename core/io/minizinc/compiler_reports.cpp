#include "io/minizinc/compiler_reports.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor::minizinc {
namespace {

std::pair<int, int> startOf(const QJsonValue& place) {
    return {place["firstLine"].toInt(), place["firstColumn"].toInt()};
}

/// "i=3", or empty if the frame binds no loop variable to a plain value.
std::string bindingOf(const QJsonObject& frame) {
    QString what = frame["description"].toString();
    const bool isPlain = std::ranges::none_of(what, [](QChar each) { return QStringView(u"<|;\"\\").contains(each); });
    return frame["isCompIter"].toBool() && isPlain ? what.remove(u' ').toStdString() : std::string();
}

} // namespace

CompilerReports::CompilerReports(const QByteArray& jsonLines, const std::vector<SourceFile>& sources,
                                 const SourceItems& items, const QHash<QString, int>& sourceOfCopy)
    : sources_(sources), items_(items), sourceOfCopy_(sourceOfCopy) {
    for (const QByteArray& line : jsonLines.split('\n'))
        reports_ << QJsonDocument::fromJson(line).object();
}

int CompilerReports::sourceAt(const QJsonValue& place) const {
    return sourceOfCopy_.value(QDir::cleanPath(place["filename"].toString()), none);
}

QList<QJsonObject> CompilerReports::framesOf(const QJsonObject& report) const {
    QList<QJsonObject> frames;
    for (const auto& frame : report["stack"].toArray())
        if (sourceAt(frame.toObject().value("location")) != none)
            frames << frame.toObject();
    if (frames.isEmpty() && sourceAt(report["location"]) != none)
        frames << report;
    return frames;
}

bool CompilerReports::hasFaultOfText() const {
    return std::ranges::any_of(reports_, [](const QJsonObject& report) {
        return report["what"] == "syntax error" || report["what"] == "type error";
    });
}

void CompilerReports::throwError() const {
    const auto report = std::ranges::find_if(reports_, [](const QJsonObject& each) { return each["type"] == "error"; });
    if (report == reports_.end())
        return;
    const std::string cause = (*report)["message"].toString().simplified().toStdString();
    const QList<QJsonObject> frames = framesOf(*report);
    const QJsonValue own = (*report)["location"];
    const QJsonValue place = sourceAt(own) != none || frames.isEmpty() ? own : frames.back()["location"];
    if (sourceAt(place) != none)
        throw InputError(startOf(place).first, cause).inFile(sources_[sourceAt(place)].path);
    if (const QJsonArray stack = (*report)["stack"].toArray(); !stack.isEmpty()) {
        static const QRegularExpression affixes(QStringLiteral("^fzn_|(_int|_bool|_set|_enum|_opt|_reif)+$"));
        QString global = QFileInfo(stack.first()["location"]["filename"].toString()).baseName();
        throw LibraryError("MiniZinc's library cannot compile this: " +
                               cause.substr(cause.starts_with("Abort: ") ? 7 : 0),
                           global.remove(affixes).toStdString());
    }
    const std::string file = place["filename"].toString().toStdString();
    throw file.empty() ? InputError(cause).inFile(sources_.front().path)
                       : InputError(startOf(place).first, cause).inFile(file);
}

std::pair<int, std::string> CompilerReports::contradiction(const std::set<int>& blanked) const {
    const auto report = std::ranges::find_if(reports_, [](const QJsonObject& each) {
        return each["message"].toString().contains(u"model inconsistency detected");
    });
    if (report == reports_.end())
        return {none, {}};
    int statement = none;
    std::string path;
    for (const QJsonObject& frame : framesOf(*report)) {
        const QJsonValue place = frame["location"];
        statement = statement == none ? items_.statementAt(sourceAt(place), startOf(place)) : statement;
        const QString what = frame["description"].toString();
        const bool isConnective = what.contains(u"forall") || what.contains(u"/\\") || what.contains(u"compreh") ||
                                  frame["isCompIter"].toBool();
        const std::string binding = bindingOf(frame);
        if (statement != none)
            path += fmt::format("{}|{}|{}|{}|{}|{};", nameInPaths(sources_[sourceAt(place)]), startOf(place).first,
                                startOf(place).second, place["lastLine"].toInt(), place["lastColumn"].toInt(),
                                binding.empty() ? std::string(isConnective ? "ac" : "id") : binding);
    }
    // The literal false has no place of its own.
    for (int number = 0; statement == none && number < countOf(items_.statements()); ++number)
        if (items_.statements()[number].text == "false" && !blanked.contains(number))
            return {number, items_.pathTo(number)};
    return {statement, path};
}

std::vector<std::string> CompilerReports::undefinedResults() const {
    std::vector<std::string> warnings;
    for (const QJsonObject& report : reports_) {
        const QString message = report["message"].toString().simplified();
        const QList<QJsonObject> frames =
            message.startsWith(u"undefined result") ? framesOf(report) : QList<QJsonObject>();
        if (frames.isEmpty())
            continue;
        const QJsonValue place = frames.back()["location"];
        std::string where = fmt::format("line {}", startOf(place).first);
        if (sourceAt(place) > 0)
            where += " of " + nameInPaths(sources_[sourceAt(place)]);
        for (const QJsonObject& frame : frames)
            if (const std::string binding = bindingOf(frame); !binding.empty())
                where += ", " + binding;
        warnings.push_back(fmt::format("MiniZinc says of {}: {}.", where, message.toStdString()));
    }
    return warnings;
}

std::string CompilerReports::traces() const {
    std::string text;
    for (const QJsonObject& report : reports_) {
        if (report["type"] != "trace")
            continue;
        const QJsonValue message = report["message"];
        if (const int source = sourceAt(message["location"]); source != none)
            text += fmt::format("{}: {}\n", items_.placeText(source, startOf(message["location"]).first),
                                message["message"].toString().toStdString());
        else
            text += message.toString().toStdString();
    }
    return text;
}

std::optional<std::string> CompilerReports::printed(const char* type) const {
    const auto report = std::ranges::find_if(reports_, [&](const QJsonObject& each) { return each["type"] == type; });
    if (report == reports_.end())
        return std::nullopt;
    // "raw" has all the sections in the order of the output items. A model without such items has only "dzn".
    const QJsonValue sections = (*report)["output"];
    const std::string text = sections["raw"].toString(sections["dzn"].toString()).toStdString();
    return text.empty() || text.ends_with('\n') ? text : text + '\n';
}

} // namespace quarbor::minizinc
