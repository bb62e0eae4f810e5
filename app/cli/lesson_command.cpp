#include "cli/commands.h"
#include "io/file_writing.h"
#include "lessons/lesson_replay.h"
#include "window/application.h"

#include <QEventLoop>
#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

void writeReplay(const Arguments& arguments, const Lesson& lesson, std::ostream& out) {
    const std::string path = arguments.text("output");
    if (endingOf(path) != "html")
        throw InputError("the name must end in .html").inFile(path);
    checkOutputs({path}, lesson.files);
    const LessonReplay replay(lesson);
    QEventLoop loop;
    QObject::connect(&replay, &LessonReplay::done, &loop, &QEventLoop::quit);
    loop.exec();
    if (!replay.problem().isEmpty())
        throw InputError(replay.problem().toStdString()).inFile(arguments.files().front().toStdString());
    writeFile(path, replay.html().toStdString(), lesson.files);
    if (arguments.has("json"))
        printJson(out, {{"file", qtText(path)}});
    else
        out << "Wrote " << path << '\n';
}

void playLesson(const Arguments& arguments, std::ostream& out) {
    if (arguments.files().size() != 1)
        throw InputError("expected one lesson file");
    const std::string path = arguments.files().front().toStdString();
    const Headless headless;
    const Lesson lesson = readLesson(path);
    if (arguments.has("output")) {
        writeReplay(arguments, lesson, out);
        return;
    }
    Workbench bench(lesson.pages.front().setup);
    LessonPlayer player(bench);
    for (int page = 0; page < countOf(lesson.pages); ++page) {
        if (page == 0)
            player.start(lesson);
        else
            player.turnTo(page);
        bench.waitUntilAtRest([&] { return player.isBusy(); });
        player.predict(std::nullopt);
        bench.waitUntilAtRest([&] { return player.isBusy(); });
        if (!player.problem().isEmpty())
            throw InputError(player.problem().toStdString()).inFile(path);
        const Question question = player.page().question.value_or(Question{});
        const QString answer = question.subject != Subject::OwnChoices
                                   ? player.verdict().value_or(Verdict{}).truth
                                   : player.candidates()[question.rightChoice].label;
        if (arguments.has("json"))
            printJson(out, {{"page", page + 1},
                            {"title", player.page().title},
                            {"answer", answer.isEmpty() ? QJsonValue() : answer}});
        else
            out << fmt::format("{}. {}\n", page + 1, (player.page().title + "\n   " + answer).trimmed().toStdString());
    }
}

} // namespace

Command lessonCommand() {
    return {"lesson", "FILE", "Play a lesson through, and print the answers or its first mistake",
            Options{{"output", "OUT", "Write it as a web page instead", "o"}} + jsonOption(), playLesson};
}

} // namespace quarbor
