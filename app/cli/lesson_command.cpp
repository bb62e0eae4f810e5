#include "cli/commands.h"
#include "io/input_error.h"
#include "lessons/lesson_player.h"
#include "window/application.h"

#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

void playLesson(const Arguments& arguments, std::ostream& out) {
    if (arguments.files().size() != 1)
        throw InputError("expected one lesson file");
    const std::string path = arguments.files().front().toStdString();
    const Headless headless;
    const Lesson lesson = readLesson(path);
    Workbench bench(lesson.pages.front().setup);
    LessonPlayer player(bench);
    for (int page = 0; page < countOf(lesson.pages); ++page) {
        page == 0 ? player.start(lesson) : player.turnTo(page);
        bench.waitUntilAtRest([&] { return player.isBusy(); });
        player.predict(std::nullopt);
        bench.waitUntilAtRest([&] { return player.isBusy(); });
        if (!player.problem().isEmpty())
            throw InputError(player.problem().toStdString()).inFile(path);
        const QString answer = player.verdict().value_or(Verdict{}).truth;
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
    return {"lesson", "FILE", "Play a lesson through, and print the answers or its first mistake", jsonOption(),
            playLesson};
}

} // namespace quarbor
