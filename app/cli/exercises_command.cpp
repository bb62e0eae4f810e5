#include "cli/commands.h"
#include "io/file_writing.h"
#include "lessons/exercise.h"
#include "window/application.h"

#include <QJsonArray>
#include <fmt/format.h>

#include <ostream>

namespace quarbor {
namespace {

std::vector<std::string_view> topicWords() {
    std::vector<std::string_view> words;
    for (const ExerciseTopic& topic : exerciseTopics())
        words.push_back(topic.word);
    return words;
}

QJsonArray exercisesJson(const SheetRequest& request) {
    QJsonArray all;
    for (const Exercise& exercise : makeExercises(request.topic, request.count, request.seed, request.level)) {
        QJsonArray parts;
        for (const ExercisePart& part : exercise.parts)
            parts.append(QJsonObject{{"prompt", part.prompt}, {"answer", part.answer()}});
        all.append(QJsonObject{{"statement", exercise.statement.join(u'\n')}, {"parts", parts}});
    }
    return all;
}

void writeExercises(const Arguments& arguments, std::ostream& out) {
    if (!arguments.files().isEmpty())
        throw InputError("exercises reads no file. Name the files to write with -o and --key");
    const std::vector<std::string_view> words = topicWords();
    const SheetRequest request{
        exerciseTopics()[arguments.choice("topic", words).value_or(countOf(words) - 1)],
        static_cast<int>(arguments.integer("count", {1, mostExercises}).value_or(4)),
        arguments.applyTo({}).search.seed,
        static_cast<int>(arguments.integer("sheets", {1, SheetRequest::mostSheets}).value_or(1)),
        static_cast<Difficulty>(
            arguments.choice("level", difficultyWords).value_or(static_cast<int>(Difficulty::Medium))),
        arguments.has("title") ? qtText(arguments.text("title")).simplified() : QString()};
    if (request.title.size() > SheetRequest::longestTitle)
        throw InputError(fmt::format("--title may have at most {} characters", SheetRequest::longestTitle));
    std::vector<std::string> paths{arguments.text("output")};
    if (arguments.has("key"))
        paths.push_back(arguments.text("key"));
    for (const std::string& path : paths)
        if (endingOf(path) != "pdf")
            throw InputError("the name must end in .pdf").inFile(path);
    checkOutputs(paths, {});
    const Headless headless;
    const std::string sheet = exerciseSheets(request, false).toStdString();
    const std::string key = paths.size() == 2 ? exerciseSheets(request, true).toStdString() : "";
    std::vector<FileContent> files{{paths.front(), sheet}};
    if (paths.size() == 2)
        files.push_back({paths.back(), key});
    writeFiles(files, {});
    if (arguments.has("json"))
        printJson(out, {{"file", qtText(paths.front())}, {"exercises", exercisesJson(request)}});
    else
        out << "Wrote " << paths.front() << (paths.size() == 2 ? " and " + paths.back() : "") << '\n';
}

} // namespace

Command exercisesCommand() {
    return {"exercises", "-o OUT --key KEY", "Write a sheet of exercises, and its worked key",
            Options{{"topic", "T", fmt::format("One of {}; the last by default", fmt::join(topicWords(), ", "))},
                    {"level", "LEVEL", "How hard the exercises are: easy, medium or hard; medium by default"},
                    {"title", "TEXT", "The title at the top of each sheet; the topic by default"},
                    {"count", "N", "How many exercises each sheet has; 4 by default"},
                    {"sheets", "N", "Make different sheets for N students; each sheet takes the next seed"},
                    {"output", "OUT", "The PDF file for the sheets", "o"},
                    {"key", "KEY", "The PDF file for their worked answers"}} +
                optionsNamed({"seed"}) + jsonOption(),
            writeExercises};
}

} // namespace quarbor
