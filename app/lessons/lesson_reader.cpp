#include "arguments/arguments.h"
#include "io/input_error.h"
#include "io/json/json_field.h"
#include "io/text/text.h"
#include "lessons/lesson.h"
#include "paint/lesson_text.h"
#include "storage/examples.h"
#include "storage/open_files.h"

#include <QDir>
#include <QProcess>

#include <fmt/core.h>

namespace quarbor {
namespace {

Move::Kind kindOf(const JsonField& field, const std::string& word) {
    // These are in the order of Move::Kind.
    static const std::vector<std::string_view> words{
        "step", "back", "iteration", "constraint", "node", "solution", "hall-set", "grover-search", "error", "find",
        "to",   "all",  "end",       "parting",    "set",  "show",     "run"};
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
        field.fail("there is no move " + inQuotes(word) + suggestion(word, words));
    return static_cast<Move::Kind>(found - words.begin());
}

/// Reads a list of moves, each written "[COUNT] WORD [ARGUMENT]". A move with a count is repeated that many times.
std::vector<Move> readMoves(const JsonField& list) {
    using enum Move::Kind;
    std::vector<Move> moves;
    for (const JsonField& field : list.items()) {
        const QString source = qtText(field.text()).simplified();
        const std::optional<Value> count = parseInteger(source.section(u' ', 0, 0).toStdString());
        const int first = count ? 1 : 0;
        const Move move{kindOf(field, source.section(u' ', first, first).toLower().toStdString()),
                        source.section(u' ', first + 1), source};
        if (const bool needsArgument = move.kind == Find || move.kind == To || move.kind >= Set;
            needsArgument == move.argument.isEmpty())
            field.fail(needsArgument ? "expected something after the move's word"
                                     : "expected nothing after the move's word");
        if (count.value_or(1) < 1 || count.value_or(1) > Lesson::mostMoves - countOf(moves))
            field.fail(fmt::format("a list has from 1 to {} moves", Lesson::mostMoves));
        moves.insert(moves.end(), count.value_or(1), move);
    }
    return moves;
}

/// Reads a text, or a list of paragraphs. Before version 3 a text had no marks, so whatever looks like one is escaped.
QString readText(const JsonField& field, bool hasMarks) {
    QStringList paragraphs;
    for (const JsonField& paragraph : field.isList() ? field.items() : std::vector{field})
        paragraphs << qtText(paragraph.text());
    const QString text = paragraphs.join(QStringLiteral("\n\n"));
    return hasMarks ? text : withMarksEscaped(text);
}

Question readQuestion(const JsonField& field, bool hasMarks) {
    constexpr int mostChoices = 6;
    field.allowKeys({"prompt", "about", "choices", "answer", "then", "within", "remark"});
    Question question;
    question.prompt = readText(field["prompt"], hasMarks);
    if (const std::optional<JsonField> choices = field.find("choices")) {
        question.subject = Subject::OwnChoices;
        for (const JsonField& choice : choices->items())
            question.choices << qtText(choice.name());
        if (question.choices.size() < 2 || question.choices.size() > mostChoices)
            choices->fail(fmt::format("a question has from 2 to {} choices", mostChoices));
        question.rightChoice = static_cast<int>(field["answer"].integer({1, countOf(question.choices)})) - 1;
    } else {
        question.subject = static_cast<Subject>(field["about"].choice(subjectWords, "subject"));
    }
    if (question.choices.isEmpty() || field.find("then"))
        question.then = readMoves(field["then"]);
    if (const std::optional<JsonField> within = field.find("within"))
        question.within = static_cast<int>(within->integer({0, 1'000'000'000}));
    if (const std::optional<JsonField> remark = field.find("remark"))
        question.remark = readText(*remark, hasMarks);
    return question;
}

/// A page keeps the model, the options and the panes of the one before, unless it gives its own.
class PageReader {
public:
    /// The quantum searches of version 1 always had the textbook's constants.
    PageReader(const QString& path, Value version)
        : folder_(QFileInfo(path).dir()),
          defaults_(version == 1 ? QStringList{"--constants", "textbook"} : QStringList()), hasMarks_(version >= 3) {}

    LessonPage read(const JsonField& field) {
        field.allowKeys({"title", "text", "example", "files", "options", "panes", "widths", "go", "ask"});
        page_.title = qtText(field["title"].name());
        page_.text = readText(field["text"], hasMarks_);
        const bool hasNewModel = readModel(field);
        if (const std::optional<JsonField> options = field.find("options"); options || hasNewModel)
            applyOptions(options.value_or(field), options ? qtText(options->text()) : QString());
        if (field.find("panes") || page_.panes.isEmpty())
            readPanes(field);
        const std::optional<JsonField> moves = field.find("go");
        page_.moves = moves ? readMoves(*moves) : std::vector<Move>();
        const std::optional<JsonField> question = field.find("ask");
        page_.question = question ? std::optional(readQuestion(*question, hasMarks_)) : std::nullopt;
        return page_;
    }

    const FilePaths& filesRead() const { return filesRead_; }

private:
    /// Loads the page's own model if it names one, and returns whether it did.
    bool readModel(const JsonField& field) {
        if (const std::optional<JsonField> example = field.find("example")) {
            std::vector<std::string> titles;
            for (const Example& each : examples())
                titles.push_back(each.title.toStdString());
            model_ = examples()[example->choice({titles.begin(), titles.end()}, "example")].load();
            return true;
        }
        const std::optional<JsonField> files = field.find("files");
        if (!files && !model_)
            field.fail(R"(the first page needs an "example" or "files")");
        if (!files)
            return false;
        std::vector<std::string> paths;
        for (const JsonField& file : files->items())
            paths.push_back(folder_.filePath(qtText(file.text())).toStdString());
        if (paths.empty())
            files->fail("expected at least one file");
        try {
            model_ = ModelFile::readAll(paths).model(0);
        } catch (const InputError& error) {
            files->fail(error.what());
        }
        std::ranges::copy(model_->sources ? sourcePathsOf(*model_) : paths, std::back_inserter(filesRead_));
        return true;
    }

    void applyOptions(const JsonField& field, const QString& line) {
        const Options ofWalks = optionsNamed({"search", "alpha", "bits"}) + Options{{"all", "", ""}};
        try {
            const Arguments arguments(defaults_ + QProcess::splitCommand(line),
                                      modelOptions() + searchShapeOptions() + ofWalks);
            if (!arguments.files().isEmpty())
                throw InputError(inQuotes(arguments.files().front().toStdString()) + " is not an option");
            if (arguments.has("define") || arguments.has("include"))
                throw InputError(
                    "-D and -I cannot be used in a lesson; list a data file among the page's files instead");
            const std::shared_ptr<const Model> model = arguments.model(ModelFile::of(model_), 0);
            page_.setup = {model, arguments.searchOptions(*model)};
            page_.walk = arguments.walkSettings();
        } catch (const InputError& error) {
            field.fail(error.what());
        }
    }

    void readPanes(const JsonField& field) {
        page_.panes.clear();
        page_.widths.clear();
        QStringList all;
        for (const JsonField& column : field["panes"].items()) {
            QStringList names;
            for (const JsonField& pane : column.isList() ? column.items() : std::vector{column})
                names << qtText(pane.name());
            all += names;
            if (names.isEmpty() || all.removeDuplicates() > 0)
                column.fail("expected at least one pane, and none twice");
            page_.panes << names;
        }
        if (all.isEmpty())
            field["panes"].fail("expected at least one pane");
        if (const std::optional<JsonField> widths = field.find("widths"))
            for (const JsonField& width : widths->items(countOf(page_.panes), "one for each column"))
                page_.widths << static_cast<int>(width.integer({1, 100}));
    }

    QDir folder_;
    /// The options that every page has unless it gives others.
    QStringList defaults_;
    bool hasMarks_;
    std::shared_ptr<const Model> model_;
    LessonPage page_;
    FilePaths filesRead_;
};

} // namespace

Lesson readLesson(const std::string& path) {
    try {
        const JsonField root = JsonField::parse(readTextFile(path));
        root["format"].choice({"quarbor-lesson"}, "format");
        const Value version = root["version"].integer({1, maxValue});
        if (version > Lesson::version)
            root["version"].fail(
                fmt::format("this Quarbor reads lessons up to version {}; open it with a newer one", Lesson::version));
        root.allowKeys({"format", "version", "title", "pages", "summary"});
        Lesson lesson{qtText(root["title"].name()), {}};
        const std::vector<JsonField> pages = root["pages"].items();
        if (pages.empty() || countOf(pages) > Lesson::mostPages)
            root["pages"].fail(fmt::format("a lesson has from 1 to {} pages", Lesson::mostPages));
        if (const std::optional<JsonField> summary = root.find("summary"))
            lesson.summary = readText(*summary, true);
        PageReader reader(qtText(path), version);
        for (const JsonField& page : pages)
            lesson.pages.push_back(reader.read(page));
        lesson.files = reader.filesRead();
        lesson.files.push_back(path);
        return lesson;
    } catch (const InputError& error) {
        throw error.inFile(path);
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

} // namespace quarbor
