#include "base/limits.h"
#include "io/input_error.h"
#include "lessons/lesson.h"
#include "storage/run_json.h"
#include "storage/run_model.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <fmt/core.h>

namespace quarbor {
namespace {

QString titleOrUntitled(const QString& title) {
    QString line = title.simplified();
    line.removeIf([](QChar each) { return each.category() == QChar::Other_Control || each.isNonCharacter(); });
    return line.isEmpty() ? QObject::tr("Untitled") : line;
}

QJsonValue paragraphsJson(const QString& text) {
    const QStringList paragraphs = text.split(QStringLiteral("\n\n"));
    return paragraphs.size() == 1 ? QJsonValue(text) : QJsonArray::fromStringList(paragraphs);
}

/// A move that is repeated is written once, with its count.
QJsonArray movesJson(const std::vector<Move>& moves) {
    QJsonArray json;
    for (auto move = moves.begin(); move != moves.end();) {
        const auto other = std::find_if(move, moves.end(), [&](const Move& each) {
            return each.kind != move->kind || each.argument != move->argument;
        });
        const QString count = other - move > 1 ? QString::number(other - move) : QString();
        json << QStringList{count, qtText(moveWords[static_cast<std::size_t>(move->kind)]), move->argument}
                    .join(u' ')
                    .trimmed();
        move = other;
    }
    return json;
}

QJsonArray controlsJson(const Controls& controls) {
    QJsonArray json;
    for (const auto& [name, value] : controls.asKeyValueRange())
        json << QString(name + u'=' + value);
    return json;
}

/// Every page names all that it needs, so that none depends on the one before.
class LessonWriter {
public:
    QJsonObject lessonJson(const Lesson& lesson) {
        QJsonArray pages;
        for (const LessonPage& page : lesson.pages)
            pages << pageJson(page);
        QJsonObject json{{"format", "quarbor-lesson"},
                         {"version", Lesson::version},
                         {"title", titleOrUntitled(lesson.title)},
                         {"pages", pages}};
        if (!lesson.summary.isEmpty())
            json["summary"] = paragraphsJson(lesson.summary);
        if (!models_.isEmpty())
            json["models"] = models_;
        return json;
    }

private:
    /// The model's number among the lesson's models, from 1. Equal models share one, even if they were read apart.
    int numberOf(const std::shared_ptr<const Model>& model) {
        int& number = numbers_[model];
        if (number == 0) {
            const QJsonValue json = modelJson(*model);
            number = static_cast<int>(std::find(models_.cbegin(), models_.cend(), json) - models_.cbegin()) + 1;
            if (number > models_.size())
                models_ << json;
        }
        return number;
    }

    QJsonObject viewJson(const SavedRun& run, int searchedNodes) {
        QJsonObject json = runJson(run, [this](const auto& model) { return numberOf(model); });
        if (searchedNodes > 0)
            json["searched_nodes"] = searchedNodes;
        return json;
    }

    QJsonObject questionJson(const Question& question) {
        QJsonObject json{{"prompt", paragraphsJson(question.prompt)}};
        if (question.subject == Subject::OwnChoices) {
            json["choices"] = QJsonArray::fromStringList(question.choices);
            json["answer"] = question.rightChoice + 1;
        } else {
            json["about"] = qtText(subjectWords[static_cast<std::size_t>(question.subject)]);
        }
        if (question.subject == Subject::Removed && !question.variable.isEmpty())
            json["variable"] = question.variable;
        if (question.view) {
            json["view"] = viewJson(question.view->run, question.view->searchedNodes);
            json["controls"] = controlsJson(question.controls);
        }
        if (!question.then.empty())
            json["then"] = movesJson(question.then);
        if (question.within > 0)
            json["within"] = question.within;
        if (!question.remark.isEmpty())
            json["remark"] = paragraphsJson(question.remark);
        return json;
    }

    QJsonObject pageJson(const LessonPage& page) {
        QJsonObject json{{"title", titleOrUntitled(page.title)},
                         {"text", paragraphsJson(page.text)},
                         {"controls", controlsJson(page.controls)}};
        if (page.example.isEmpty()) {
            SavedRun run = page.run();
            run.arrangement = {{}, page.layout ? page.layout->text() : QString()};
            json["view"] = viewJson(run, page.view ? page.view->searchedNodes : 0);
        } else {
            json["example"] = page.example;
            json["options"] = page.options;
        }
        if (!page.example.isEmpty() || !page.layout) {
            QJsonArray columns;
            for (const QStringList& column : page.panes)
                columns << (column.size() == 1 ? QJsonValue(column.front()) : QJsonArray::fromStringList(column));
            json["panes"] = columns;
            if (!page.widths.isEmpty())
                json["widths"] = QJsonArray::fromVariantList({page.widths.begin(), page.widths.end()});
        }
        if (!page.moves.empty())
            json["go"] = movesJson(page.moves);
        if (page.question)
            json["ask"] = questionJson(*page.question);
        return json;
    }

    QJsonArray models_;
    std::map<std::shared_ptr<const Model>, int> numbers_;
};

bool hasFindMove(const LessonPage& page) {
    return std::ranges::count(page.moves, Move::Kind::Find, &Move::kind) > 0 ||
           (page.question && std::ranges::count(page.question->then, Move::Kind::Find, &Move::kind) > 0);
}

} // namespace

void checkLesson(const Lesson& lesson) {
    if (lesson.pages.empty())
        throw InputError("The lesson has no page yet. Set up a view, and add it as a page.");
    for (int page = 0; page < countOf(lesson.pages); ++page) {
        const std::optional<Question>& question = lesson.pages[page].question;
        if (!question || question->subject != Subject::OwnChoices)
            continue;
        if (question->choices.size() < 2 || question->choices.size() > Question::mostChoices)
            throw InputError(
                fmt::format("The question on page {} needs from 2 to {} choices, each on a line of its own.", page + 1,
                            Question::mostChoices));
        if (question->rightChoice < 0 || question->rightChoice >= question->choices.size())
            throw InputError(fmt::format("Choose the right answer to the question on page {}.", page + 1));
    }
}

std::string writeLesson(const Lesson& lesson, LessonStage stage) {
    const bool isFinished = stage == LessonStage::Finished;
    if (isFinished)
        checkLesson(lesson);
    if (const auto page = std::ranges::find_if(lesson.pages, hasFindMove); isFinished && page != lesson.pages.end())
        throw InputError(fmt::format("Page {} looks for a sentence that its search does not have. Replace the view of "
                                     "that page, or of its answer.",
                                     page - lesson.pages.begin() + 1));
    const QByteArray text = QJsonDocument(LessonWriter().lessonJson(lesson)).toJson();
    if (text.size() > limits::jsonBytes)
        throw InputError(fmt::format("This lesson would take {} MB, and a lesson may have at most {} MB.",
                                     (text.size() >> 20) + 1, limits::jsonBytes >> 20));
    return text.toStdString();
}

} // namespace quarbor
