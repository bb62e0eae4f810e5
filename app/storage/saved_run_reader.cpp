#include "base/limits.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "io/json/json_field.h"
#include "io/model_file.h"
#include "io/profiler/profiler_stream.h"
#include "model/builders.h"
#include "options/schema.h"
#include "session/edits.h"
#include "storage/saved_run.h"

#include <QFileInfo>
#include <QtEndian>
#include <fmt/core.h>

namespace quarbor {
namespace {

constexpr int mostInt = std::numeric_limits<int>::max();

int smallInteger(const JsonField& field, int least = 0, int most = mostInt) {
    return static_cast<int>(field.integer({least, most}));
}

void readSetting(const JsonField& field, const Setting& setting, Settings& settings) {
    QString value;
    switch (setting.field.type) {
    case Field::Type::Flag: value = setting.word(field.boolean() ? 1 : 0); break;
    case Field::Type::Integer: value = QString::number(field.integer()); break;
    case Field::Type::Real:
        value = QString::number(field.number(setting.field.least, setting.field.most), 'g', 17);
        break;
    default: value = qtText(field.text()); break;
    }
    try {
        setting.set(settings, value);
    } catch (const InputError& error) {
        field.fail(std::string("it ") + error.what());
    }
}

/// An option that the file does not have is newer than the file, and keeps the behaviour from before it.
Settings readSettings(const JsonField& root) {
    Settings settings;
    settings.walk.search.usesTextbookConstants = true;
    for (const Setting& setting : schema())
        if (const std::optional<JsonField> part = root.find(setting.key.section(u'/', 0, 0).toStdString()))
            if (const std::optional<JsonField> field = part->find(setting.key.section(u'/', 1).toStdString()))
                readSetting(*field, setting, settings);
    return settings;
}

std::optional<int> stepOnShow(const JsonField& root, std::string_view part) {
    const std::optional<JsonField> step = root.find(part) ? root[part].find("step") : std::nullopt;
    return step ? std::optional(smallInteger(*step)) : std::nullopt;
}

std::shared_ptr<const Model> readRecording(const JsonField& field) {
    const QByteArray packed = QByteArray::fromBase64(QByteArray::fromStdString(field["cpstream"].text()));
    if (packed.size() <= 4 || qFromBigEndian<std::uint32_t>(packed.data()) > limits::recordedTextBytes)
        field["cpstream"].fail("it is no compressed stream");
    const QByteArray stream = qUncompress(packed);
    Model model;
    try {
        StreamDecoder decoder;
        decoder.feed({stream.begin(), stream.end()});
        model = finishedModel(decoder);
    } catch (const InputError& error) {
        field["cpstream"].fail(error.what());
    }
    model.name = field["name"].text();
    model.description = field["description"].text();
    return std::make_shared<Model>(std::move(model));
}

std::shared_ptr<const Model> readModel(const JsonField& field) {
    if (field.find("cpstream"))
        return readRecording(field);
    std::vector<SourceFile> sources;
    for (const JsonField& file : field["files"].items()) {
        const std::optional<JsonField> included = file.find("included_as");
        sources.push_back({QFileInfo(qtText(file["name"].text())).fileName().toStdString(), file["text"].text(),
                           included ? included->text() : ""});
    }
    if (sources.empty())
        field["files"].fail("expected at least one file");
    const bool namesBoxes = sources.front().text.find("# boxes:") != std::string::npos;
    Model model;
    try {
        if (const std::optional<JsonField> flat = field.find("flatzinc")) {
            FlatZincOrigin origin{field["output_model"].text(),
                                  std::make_shared<std::vector<SourceFile>>(std::move(sources))};
            if (const std::optional<JsonField> leftOut = field.find("left_out"))
                for (const JsonField& statement : leftOut->items())
                    origin.leftOut.insert(smallInteger(statement));
            model = readFlatZinc(flat->text(), std::move(origin));
        } else {
            model = *ModelFile::fromSources(std::move(sources)).model(0);
        }
    } catch (const InputError& error) {
        field.fail(error.what());
    }
    // A run that does not name its boxes has the usual ones, even if its clues fit others better.
    if (const auto* sudoku = std::get_if<Sudoku>(&model.family); sudoku != nullptr && !namesBoxes) {
        Sudoku usual = *sudoku;
        usual.boxRows = blankSudoku(sudoku->side()).boxRows;
        usual.boxColumns = sudoku->side() / usual.boxRows;
        model = buildModel(usual);
    }
    if (const std::optional<JsonField> papers = field.find("paper_formulation"); papers && usesPapersFormulation(model))
        model = withFormulation(model, papers->boolean());
    model.name = field["name"].text();
    model.description = field["description"].text();
    return std::make_shared<Model>(std::move(model));
}

class RunReader {
public:
    explicit RunReader(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

    SavedRun read(const JsonField& root) const {
        SavedRun run{model_, readSettings(root)};
        readChoicesByHand(root["options"], run.settings.search);
        for (const JsonField& field : root["breakpoints"].items())
            run.breakpoints.push_back(breakpoint(field));
        for (const JsonField& field : root["bookmarks"].items())
            run.bookmarks.push_back(bookmark(field));
        for (const JsonField& field : root.find("annotations") ? root["annotations"].items() : std::vector<JsonField>())
            annotate(run.annotations,
                     {smallInteger(field["node"], 0, SearchTree::capacity - 1),
                      static_cast<Annotation::Kind>(field["kind"].choice(annotationWords, "annotation")),
                      qtText(field["text"].text())});
        run.position = position(root["position"]);
        run.walkStep = stepOnShow(root, "walk");
        run.circuitStep = stepOnShow(root, "circuit");
        if (const std::optional<JsonField> second = root.find("second"))
            readSecondRun(*second, run);
        return run;
    }

private:
    VarId variable(const JsonField& field, int least = 0) const {
        return smallInteger(field, least, countOf(model_->variables) - 1);
    }
    ConstraintId constraint(const JsonField& field, int least = 0) const {
        return smallInteger(field, least, countOf(model_->constraints) - 1);
    }

    static Position position(const JsonField& field) {
        const std::vector<JsonField> parts = field.items(3, "a node, a step and a frame");
        return {smallInteger(parts[0], 0, SearchTree::capacity - 1), smallInteger(parts[1]),
                smallInteger(parts[2], -mostInt)};
    }

    static Bookmark bookmark(const JsonField& field) {
        Bookmark read{position(field["position"]), qtText(field["note"].text())};
        if (const std::optional<JsonField> track = field.find("track"))
            read.track = std::array{"walk", "circuit", "gates"}[track->choice({"walk", "circuit", "gates"}, "track")];
        return read;
    }

    static void readSecondRun(const JsonField& field, SavedRun& run) {
        for (const Setting* setting : comparableSettings()) {
            if (const std::optional<JsonField> value = field["options"].find(setting->name.toStdString())) {
                Settings second;
                readSetting(*value, *setting, second);
                run.settings.second[setting->name] = setting->get(second);
            }
        }
        if (const std::optional<JsonField> model = field.find("model"))
            run.secondModel = readModel(*model);
        if (const std::optional<JsonField> place = field.find("position"))
            run.twoRuns = {smallInteger(field["first_nodes"]), smallInteger(field["nodes"]), position(*place)};
    }

    Breakpoint breakpoint(const JsonField& field) const {
        using Kind = Breakpoint::Kind;
        const auto kind = static_cast<Kind>(field["kind"].choice(breakpointWords(), "breakpoint"));
        if (kind == Kind::StatementPrunes) {
            const Statements statements(*model_);
            Breakpoint read =
                Breakpoint::onStatement(statements, smallInteger(field["statement"], 0, statements.size() - 1));
            read.isEnabled = field["enabled"].boolean();
            return read;
        }
        const bool needsConstraint = kind == Kind::ConstraintRuns || kind == Kind::ConstraintPrunes;
        return {kind,
                variable(field["variable"], kind <= Kind::ValueRemoved ? 0 : none),
                field["value"].integer(),
                constraint(field["constraint"], needsConstraint ? 0 : none),
                smallInteger(field["depth"]),
                field["enabled"].boolean()};
    }

    Steering steering(const JsonField& field) const {
        Steering chosen;
        if (const std::optional<JsonField> branch = field.find("branch")) {
            const std::vector<JsonField> pair = branch->items(2, "a variable and a value");
            chosen.branch = {variable(pair[0]), pair[1].integer()};
        }
        for (const JsonField& call : field["calls"].items()) {
            const std::vector<JsonField> pair = call.items(2, "a call and a constraint");
            chosen.calls[smallInteger(pair[0])] = constraint(pair[1]);
        }
        return chosen;
    }

    void readChoicesByHand(const JsonField& field, SearchOptions& read) const {
        for (const JsonField& each : field["disabled"].items())
            read.disabled.insert(constraint(each));
        for (const JsonField& each : field["classical"].items())
            read.quantum.classical.insert(constraint(each));
        for (const JsonField& each : field["decisions"].items())
            read.steering[smallInteger(each["node"])] = steering(each);
    }

    std::shared_ptr<const Model> model_;
};

} // namespace

SavedRun parseRun(std::string_view text) {
    const JsonField root = JsonField::parse(text);
    root["format"].choice({"quarbor-run"}, "format");
    if (const Value version = root["version"].integer({1, maxValue}); version > SavedRun::version)
        throw InputError(fmt::format(
            "this run has format version {}, and this Quarbor reads up to version {}; open it with a newer one",
            version, SavedRun::version));
    return RunReader(readModel(root["model"])).read(root);
}

SavedRun readRun(const std::string& path) {
    try {
        return parseRun(readTextFile(path));
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
}

} // namespace quarbor
