#include "window/lesson_saving.h"

#include "widgets/plain_text.h"
#include "widgets/question.h"
#include "widgets/save_chooser.h"
#include "window/recent_files.h"

namespace quarbor {

void LessonSaving::noteOpened(const Lesson& lesson) {
    origin_.path = lesson.path.starts_with(':') ? QString() : qtText(lesson.path);
    origin_.asksForName = origin_.path.isEmpty() || lesson.isOld || lesson.files.size() > 1;
    origin_.versions = origin_.path.isEmpty() ? FileVersions() : versionsOf({origin_.path});
}

bool LessonSaving::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const InputError& error) {
        showProblem(&window_, tr("The lesson was not saved."), qtText(error.what()));
        return false;
    }
}

void LessonSaving::save(const Then& then) {
    if (origin_.asksForName)
        saveAs(then);
    else if (!hasChangedSince(origin_.versions, origin_.path))
        write(origin_.path, then);
    else
        askToChoose(&window_,
                    tr("Another program has changed %1 since you opened it.").arg(QFileInfo(origin_.path).fileName()),
                    {{tr("Save under &another name…"), [=, this] { saveAs(then); }, true},
                     {tr("&Replace it"), [=, this] { write(origin_.path, then); }},
                     {tr("Cancel")}});
}

void LessonSaving::saveAs(const Then& then) {
    if (!attempt([this] { checkLesson(draft_.lesson()); }))
        return;
    const QString ending = qtText(Lesson::ending);
    auto* chooser =
        makeSaveChooser(&window_, tr("Save the lesson"),
                        origin_.path.isEmpty() ? suggestedPath(draft_.lesson().title, ending) : origin_.path,
                        tr("Lessons (*.lesson)"), ending);
    // A lesson is known only by its ending, so a name such as "week 1.2" must get it too.
    const auto writeTo = [=, this](const QString& chosen) {
        const QString path = chosen + u'.' + ending;
        if (endingOf(chosen.toStdString()) == Lesson::ending)
            write(chosen, then);
        else
            confirmWriting(&window_, {path}, {}, [=, this] { write(path, then); });
    };
    connect(chooser, &QFileDialog::fileSelected, this, writeTo, Qt::QueuedConnection);
    chooser->open();
}

void LessonSaving::write(const QString& path, const Then& then) {
    FilePaths inputs = bench_.openFiles.all();
    std::erase_if(inputs, [this](const std::string& input) { return isSameFile(input, origin_.path.toStdString()); });
    if (!attempt([&] { writeFile(path.toStdString(), writeLesson(draft_.lesson()), inputs); }))
        return;
    origin_.path = QFileInfo(path).absoluteFilePath();
    origin_.asksForName = false;
    origin_.versions = versionsOf({origin_.path});
    rememberFiles({origin_.path});
    draft_.undoStack().setClean();
    bench_.session.tell(tr("Saved %1.").arg(QDir::toNativeSeparators(origin_.path)));
    if (then)
        then();
}

void LessonSaving::confirmLeaving(const Then& then) {
    if (!draft_.isEdited()) {
        then();
        return;
    }
    askToChoose(&window_, tr("Your lesson has changes that are not saved. Save it first?"),
                {{tr("&Save"), [=, this] { save(then); }, true}, {tr("&Discard"), then}, {tr("Cancel")}});
}

} // namespace quarbor
