#include "lessons/lesson.h"

#include "io/input_error.h"
#include "io/json/json_field.h"
#include "io/model_file.h"

#include <QDir>

namespace quarbor {

SavedRun LessonPage::run() const {
    SavedRun whole = view ? view->run : SavedRun();
    whole.model = setup.model;
    whole.settings.search = setup.options;
    whole.settings.walk = walk;
    return whole;
}

void LessonPage::setView(std::shared_ptr<const LessonView> chosen) {
    view = std::move(chosen);
    setup = view->run.setup();
    walk = view->run.settings.walk;
    example.clear();
    options.clear();
}

void LessonPage::setLayout(const Layout& chosen) {
    layout = chosen;
    panes.clear();
    widths.clear();
    for (const Layout::Column& column : chosen.columns) {
        panes << Layout{{column}}.names();
        widths << std::clamp(qRound(column.share), 1, 100);
    }
}

QStringList LessonPage::allPanes() const {
    QStringList names;
    for (const QStringList& column : panes)
        names += column;
    if (question && question->view)
        names += panesOnShowIn(question->view->run).names();
    names.removeDuplicates();
    return names;
}

void LessonPage::dropPanes(const QStringList& dropped) {
    const auto without = [&](Layout kept) {
        for (const QString& name : dropped)
            kept.remove(name);
        return kept;
    };
    const Layout own = without(shownLayout());
    if (own.columns.isEmpty())
        throw InputError("Keep at least one of the panes that the page starts with.");
    setLayout(own);
    if (question && question->view) {
        auto ofAnswer = std::make_shared<LessonView>(*question->view);
        ofAnswer->run.arrangement.panes = without(panesOnShowIn(ofAnswer->run)).text();
        question->view = std::move(ofAnswer);
    }
}

const std::vector<BundledLesson>& bundledLessons() {
    static const std::vector<BundledLesson> all = [] {
        std::vector<BundledLesson> found;
        for (const QFileInfo& file :
             QDir(QStringLiteral(":/lessons")).entryInfoList({"*.lesson"}, QDir::Files, QDir::Name))
            found.push_back({qtText(JsonField::parse(readTextFile(file.filePath().toStdString()))["title"].text()),
                             file.filePath()});
        return found;
    }();
    return all;
}

const std::vector<Course>& courses() {
    static const std::vector<Course> all = [] {
        std::vector<Course> found;
        for (const JsonField& course : JsonField::parse(readTextFile(":/lessons/courses.json")).items()) {
            found.push_back({qtText(course["title"].text()), {}});
            for (const JsonField& name : course["lessons"].items())
                std::ranges::copy_if(bundledLessons(), std::back_inserter(found.back().lessons),
                                     [&](const BundledLesson& lesson) {
                                         return QFileInfo(lesson.path).baseName() == qtText(name.text());
                                     });
        }
        return found;
    }();
    return all;
}

std::vector<NextLesson> lessonsAfter(const std::string& path) {
    std::vector<NextLesson> next;
    for (const Course& course : courses())
        for (int place = 0; place + 1 < countOf(course.lessons); ++place)
            if (course.lessons[place].path == qtText(path))
                next.push_back({course.title, course.lessons[place + 1]});
    return next;
}

} // namespace quarbor
