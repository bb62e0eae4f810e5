#include "arguments/arguments.h"
#include "io/input_error.h"
#include "io/json/json_field.h"
#include "io/text/text.h"
#include "lessons/lesson.h"
#include "lessons/released_moves.h"
#include "options/schema.h"
#include "paint/lesson_text.h"
#include "storage/examples.h"
#include "storage/open_files.h"
#include "storage/run_fields.h"
#include "storage/run_json.h"
#include "storage/run_model.h"

#include <QDir>
#include <QProcess>

#include <fmt/core.h>

namespace quarbor {
namespace {

Move::Kind kindOf(const JsonField& field, const std::string& word) {
    const auto found = std::ranges::find(moveWords, word);
    if (found == moveWords.end())
        field.fail("there is no move " + inQuotes(word) + suggestion(word, moveWords));
    return static_cast<Move::Kind>(found - moveWords.begin());
}

/// Reads a list of moves, each written "[COUNT] WORD [ARGUMENT]". A move with a count is repeated that many times.
std::vector<Move> readMoves(const JsonField& list, bool isOld, bool isDraft) {
    using enum Move::Kind;
    std::vector<Move> moves;
    for (const JsonField& field : list.items()) {
        const QString source = qtText(field.text()).simplified();
        const std::optional<Value> count = parseInteger(source.section(u' ', 0, 0).toStdString());
        const int first = count ? 1 : 0;
        Move move{kindOf(field, source.section(u' ', first, first).toLower().toStdString()),
                  source.section(u' ', first + 1), source};
        if (move.kind == Find && !isOld && !isDraft)
            field.fail(
                "from version 3 there is no move 'find', because sentences may be reworded. Use 'to KIND', as in "
                "'to remove x3', or add the page in the window with Lessons ▸ Add this view as a page");
        if (move.kind == Set && isOld)
            move.argument = migratedAssignment(move.argument);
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

/// Reads a list of assignments, each written "CONTROL=VALUE".
Controls readControls(const JsonField& list) {
    Controls controls;
    for (const JsonField& field : list.items()) {
        try {
            turnControl(controls, qtText(field.text()));
        } catch (const InputError& error) {
            field.fail(error.what());
        }
    }
    return controls;
}

void readChoices(const JsonField& field, Question& question, bool isDraft) {
    question.subject = Subject::OwnChoices;
    for (const JsonField& choice : field["choices"].items()) {
        question.choices << qtText(choice.text()).simplified();
        if (question.choices.back().isEmpty())
            choice.fail("a choice cannot be empty");
    }
    if (!isDraft && (question.choices.size() < 2 || question.choices.size() > Question::mostChoices))
        field["choices"].fail(fmt::format("a question has from 2 to {} choices", Question::mostChoices));
    if (field.find("about"))
        field["about"].fail(R"(a question has either "choices" or "about", but not both)");
    question.rightChoice = static_cast<int>(field["answer"].integer({isDraft ? 0 : 1, countOf(question.choices)})) - 1;
}

/// A page keeps the model, the options, the controls and the panes of the one before, unless it gives its own. All of
/// that is settled here, so a page looks the same whichever page the student comes from.
class PageReader {
public:
    /// The quantum searches of version 1 always had the textbook's constants.
    PageReader(const QString& path, const JsonField& root, Value version, bool isDraft)
        : folder_(QFileInfo(path).dir()), defaults_(version == 1 ? "--constants textbook " : ""), isOld_(version < 3),
          isDraft_(isDraft) {
        for (const JsonField& model : runs::itemsIfAny(root, "models"))
            models_.push_back(std::make_shared<Model>(readModel(model)));
    }

    LessonPage read(const JsonField& field) {
        field.allowKeys(
            {"title", "text", "example", "files", "view", "options", "controls", "panes", "widths", "go", "ask"});
        page_.title = qtText(field["title"].name());
        page_.text = readText(field["text"], !isOld_);
        const bool hasNewModel = readOwnModel(field);
        if (const std::optional<JsonField> options = field.find("options"); options || hasNewModel)
            applyOptions(options.value_or(field), defaults_ + (options ? qtText(options->text()) : QString()));
        const Layout ofView = page_.view ? panesOnShowIn(page_.view->run) : Layout();
        if (!field.find("panes") && page_.view && (page_.panes.isEmpty() || (hasNewModel && !ofView.columns.isEmpty())))
            page_.setLayout(ofView.columns.isEmpty() ? Layout::parse("board | tree") : ofView);
        else if (field.find("panes") || page_.panes.isEmpty())
            readPanes(field);
        const std::optional<JsonField> controls = field.find("controls");
        page_.controls = controls ? readControls(*controls) : controlsLeftBy(page_);
        const std::optional<JsonField> moves = field.find("go");
        page_.moves = moves ? readMoves(*moves, isOld_, isDraft_) : std::vector<Move>();
        const std::optional<JsonField> question = field.find("ask");
        page_.question = question ? std::optional(readQuestion(*question)) : std::nullopt;
        return page_;
    }

    const FilePaths& filesRead() const { return filesRead_; }

private:
    static Controls controlsLeftBy(const LessonPage& page) {
        const Question question = page.question.value_or(Question());
        Controls controls = question.view ? question.controls : page.controls;
        for (const std::vector<Move>& moves : {question.view ? std::vector<Move>() : page.moves, question.then}) {
            for (const Move& move : moves) {
                try {
                    if (move.kind == Move::Kind::Set)
                        turnControl(controls, move.argument);
                } catch (const InputError&) {
                    // The move sets something that no page hands on, or has a mistake that its own page will report.
                }
            }
        }
        return withoutChoicesForOneModel(controls);
    }

    Question readQuestion(const JsonField& field) const {
        field.allowKeys(
            {"prompt", "about", "variable", "choices", "answer", "view", "controls", "then", "within", "remark"});
        Question question;
        question.prompt = readText(field["prompt"], !isOld_);
        if (field.find("choices"))
            readChoices(field, question, isDraft_);
        else
            question.subject = static_cast<Subject>(field["about"].choice(subjectWords, "subject"));
        if (const std::optional<JsonField> variable = field.find("variable")) {
            if (question.subject != Subject::Removed)
                variable->fail(R"(only a question about "removed" can have a "variable")");
            question.variable = qtText(variable->text());
        }
        if (const std::optional<JsonField> view = field.find("view"))
            question.view = readView(*view);
        const std::optional<JsonField> controls = field.find("controls");
        if (controls && !question.view)
            controls->fail(R"(a question has "controls" only with a "view"; use the move 'set' in "then" instead)");
        question.controls = controls ? readControls(*controls) : page_.controls;
        if (const std::optional<JsonField> moves = field.find("then"))
            question.then = readMoves(*moves, isOld_, isDraft_);
        if (const std::optional<JsonField> within = field.find("within"))
            question.within = static_cast<int>(within->integer({0, 1'000'000'000}));
        if (const std::optional<JsonField> remark = field.find("remark"))
            question.remark = readText(*remark, !isOld_);
        return question;
    }

    std::shared_ptr<const LessonView> readView(const JsonField& field) const {
        const auto modelIn = [this](const JsonField& number) {
            if (models_.empty())
                number.fail(R"(the lesson has no "models")");
            return models_[number.integer({1, countOf(models_)}) - 1];
        };
        const std::optional<JsonField> nodes = field.find("searched_nodes");
        return std::make_shared<LessonView>(
            LessonView{readRunJson(field, modelIn), nodes ? runs::smallInteger(*nodes) : 0});
    }

    /// Loads the page's own model if it names one, and returns whether it did.
    bool readOwnModel(const JsonField& field) {
        const std::optional<JsonField> example = field.find("example");
        const std::optional<JsonField> files = field.find("files");
        const std::optional<JsonField> view = field.find("view");
        if (!example && !files && !view) {
            if (!model_)
                field.fail(R"(the first page needs an "example" or "files")");
            return false;
        }
        if (view && (example || files))
            view->fail(R"(a page with a "view" has no "example" or "files")");
        page_.view = nullptr;
        page_.example.clear();
        if (example)
            readExample(*example);
        else if (files)
            readFiles(*files);
        else
            page_.setView(readView(*view));
        if (page_.view)
            model_ = page_.view->run.model;
        return true;
    }

    void readExample(const JsonField& field) {
        std::vector<std::string> titles;
        for (const Example& each : examples())
            titles.push_back(each.title.toStdString());
        const Example& example = examples()[field.choice({titles.begin(), titles.end()}, "example")];
        std::shared_ptr<const Model>& loaded = examples_[example.title];
        if (!loaded)
            loaded = example.load();
        model_ = loaded;
        page_.example = example.title;
    }

    void readFiles(const JsonField& files) {
        FilePaths paths;
        for (const JsonField& file : files.items())
            paths.push_back(folder_.filePath(qtText(file.text())).toStdString());
        if (paths.empty())
            files.fail("expected at least one file");
        const bool isRun = std::ranges::count(paths, SavedRun::ending, endingOf) > 0;
        if (isRun && paths.size() > 1)
            files.fail("a saved run holds its own data, so it must be the page's only file");
        try {
            if (isRun)
                page_.setView(std::make_shared<LessonView>(LessonView{readRun(paths.front())}));
            else
                model_ = ModelFile::readAll(paths).model(0);
        } catch (const InputError& error) {
            files.fail(error.what());
        }
        std::ranges::copy(!isRun && model_->sources ? sourcePathsOf(*model_) : paths, std::back_inserter(filesRead_));
    }

    void applyOptions(const JsonField& field, const QString& line) {
        const Options ofWalks = optionsNamed({"search", "alpha", "bits"}) + Options{{"all", "", ""}};
        try {
            Arguments arguments(QProcess::splitCommand(line), modelOptions() + searchShapeOptions() + ofWalks);
            if (!arguments.files().isEmpty())
                throw InputError(inQuotes(arguments.files().front().toStdString()) + " is not an option");
            if (arguments.has("define") || arguments.has("include"))
                throw InputError(
                    "-D and -I cannot be used in a lesson; list a data file among the page's files instead");
            if (page_.view)
                arguments.setSavedRun(page_.view->run);
            const std::shared_ptr<const Model> model = arguments.model(ModelFile::of(model_), 0);
            page_.setup = {model, arguments.searchOptions(*model)};
            page_.walk = page_.view ? arguments.applyTo(page_.view->run.settings).walk : arguments.walkSettings();
            page_.walk.search.findsAll = page_.walk.search.findsAll || arguments.has("all");
            page_.options = line.trimmed();
        } catch (const InputError& error) {
            field.fail(error.what());
        }
    }

    void readPanes(const JsonField& field) {
        page_.layout.reset();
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
    QString defaults_;
    /// The lesson is of version 1 or 2.
    bool isOld_;
    bool isDraft_;
    /// The models that the file holds for its views, and the examples that have been loaded so far.
    std::vector<std::shared_ptr<const Model>> models_;
    std::map<QString, std::shared_ptr<const Model>> examples_;
    std::shared_ptr<const Model> model_;
    LessonPage page_;
    FilePaths filesRead_;
};

} // namespace

Lesson readLesson(const std::string& path, LessonStage stage) {
    const bool isDraft = stage == LessonStage::Draft;
    try {
        const JsonField root = JsonField::parse(readTextFile(path));
        root["format"].choice({"quarbor-lesson"}, "format");
        const Value version = root["version"].integer({1, maxValue});
        if (version > Lesson::version)
            root["version"].fail(
                fmt::format("this Quarbor reads lessons up to version {}; open it with a newer one", Lesson::version));
        root.allowKeys({"format", "version", "title", "pages", "summary", "models"});
        Lesson lesson{qtText(root["title"].name()), {}};
        const std::vector<JsonField> pages = root["pages"].items();
        if ((pages.empty() && !isDraft) || countOf(pages) > Lesson::mostPages)
            root["pages"].fail(fmt::format("a lesson has from 1 to {} pages", Lesson::mostPages));
        if (const std::optional<JsonField> summary = root.find("summary"))
            lesson.summary = readText(*summary, true);
        PageReader reader(qtText(path), root, version, isDraft);
        for (const JsonField& page : pages)
            lesson.pages.push_back(reader.read(page));
        lesson.files = reader.filesRead();
        lesson.files.push_back(path);
        lesson.path = QFileInfo(qtText(path)).absoluteFilePath().toStdString();
        lesson.isOld = version < Lesson::version;
        return lesson;
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
}

} // namespace quarbor
