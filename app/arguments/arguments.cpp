#include "arguments/arguments.h"

#include "authored/wording.h"
#include "base/platform.h"
#include "io/input_error.h"
#include "io/minizinc/minizinc.h"
#include "io/text/text.h"
#include "options/schema.h"
#include "paint/surface.h"
#include "session/edits.h"
#include "session/inquiry.h"
#include "storage/open_files.h"

#include <QJsonDocument>
#include <fmt/format.h>

#include <ostream>

namespace quarbor {

Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Options optionsNamed(const QStringList& names) {
    Options options;
    for (const QString& name : names) {
        const Setting& setting = settingNamed(name);
        QStringList words{setting.placeholder};
        for (int choice = 0; choice < countOf(setting.field.choices); ++choice)
            words << setting.word(choice);
        words.removeAll(u"");
        const bool hasDefault = setting.field.choices.empty() && setting.unset.isEmpty();
        // An option whose choices are "off" and "on" is a flag, and takes no value.
        const bool isFlag = words.front() == u"off";
        const QString help = setting.help.endsWith(u'.') ? setting.help.chopped(1) : setting.help;
        options.push_back({name.toStdString(), isFlag ? "" : words.join(u'|').toStdString(),
                           (hasDefault ? help + "; " + setting.get({}) + " by default" : setting.help).toStdString()});
    }
    return options;
}

Options searchShapeOptions() {
    return optionsNamed({"chunk", "boundaries", "depth", "size-bound", "depth-bound", "depth-from", "unique", "parts",
                         "constants", "noise"});
}

Options modelOptions() {
    QStringList ofSearch;
    for (const Setting& setting : schema())
        if (setting.key.startsWith(u"options/") && !setting.name.isEmpty())
            ofSearch << setting.name;
    return Options{{"index", "N", "Only the Nth model of the file, from 1"},
                   {"define", "\"n=8\"", "Give a MiniZinc parameter its value; may be repeated", "D"},
                   {"include", "FOLDER", "Also look for included MiniZinc files here; may be repeated", "I"},
                   {"formulation", "default|paper", "The paper's model of a tournament or a tour, in place of ours"},
                   {"disable", "CONSTRAINT", "Leave a constraint out, by label, number or \"line N\"; may be repeated"},
                   {"classical", "CONSTRAINT", "Keep a constraint's filter classical; may be repeated"}} +
           optionsNamed(ofSearch);
}

Options timeLimitOption() {
    return {{"time-limit", "SECONDS", "Stop after this long"}};
}

Options treeLimitOptions() {
    return Options{{"node-limit", "N", "Stop after N nodes"}} + timeLimitOption();
}

Options limitOptions() {
    return Options{{"all", "", "Search the whole tree and count the solutions"},
                   {"solutions", "N", "Stop after N solutions"},
                   {"memory-limit", "MB",
                    "Stop when the tree would need more; three quarters of the machine's by default"}} +
           treeLimitOptions();
}

Arguments::Arguments(const QStringList& words, const Options& options, std::ostream* warnings) : warnings_(warnings) {
    std::vector<std::string> known;
    for (const Option& option : options) {
        QStringList names{qtText(option.name)};
        if (!option.shortName.empty())
            names.append(qtText(option.shortName));
        known_ += names;
        parser_.addOption({names, {}, qtText(option.value)});
        known.push_back(fmt::format("--{}", option.name));
    }
    if (parser_.parse(QStringList{QStringLiteral("quarbor")} + words))
        return;
    if (parser_.unknownOptionNames().isEmpty())
        throw InputError(parser_.errorText().toStdString());
    const std::string unknown = parser_.unknownOptionNames().front().toStdString();
    const std::string typed = (unknown.size() == 1 ? "-" : "--") + unknown;
    throw InputError(fmt::format("unknown option {}{}", typed, suggestion(typed, {known.begin(), known.end()})));
}

bool Arguments::has(std::string_view name) const {
    return known_.contains(qtText(name)) && parser_.isSet(qtText(name));
}

std::string Arguments::text(std::string_view name) const {
    if (!has(name))
        throw InputError(fmt::format("--{} is required", name));
    return parser_.value(qtText(name)).toStdString();
}

QStringList Arguments::texts(std::string_view name) const {
    return parser_.values(qtText(name));
}

std::optional<Value> Arguments::integer(std::string_view name, Interval allowed) const {
    if (!has(name))
        return std::nullopt;
    const std::optional<Value> value = parseInteger(text(name));
    if (!value || !allowed.contains(*value))
        throw InputError(fmt::format("--{} takes a whole number from {} to {}, not {}", name, groupedText(allowed.min),
                                     groupedText(allowed.max), inQuotes(text(name))));
    return value;
}

std::optional<double> Arguments::number(std::string_view name, double least, double most) const {
    if (!has(name))
        return std::nullopt;
    const std::optional<double> value = parseNumber(text(name));
    if (!value || *value < least || *value > most)
        throw InputError(
            fmt::format("--{} takes a number from {} to {}, not {}", name, least, most, inQuotes(text(name))));
    return value;
}

std::optional<int> Arguments::choice(std::string_view name, const std::vector<std::string_view>& words) const {
    if (!has(name))
        return std::nullopt;
    const std::string word = text(name);
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
        throw InputError(fmt::format("--{} has no choice {}{}", name, inQuotes(word), suggestion(word, words)));
    return static_cast<int>(found - words.begin());
}

FilePaths Arguments::inputs() const {
    FilePaths paths = pathsOf(files());
    paths.insert(paths.end(), included_.begin(), included_.end());
    return paths;
}

std::string Arguments::output() const {
    checkOutputs({text("output")}, inputs());
    return text("output");
}

TypedInput Arguments::typedInput() const {
    TypedInput typed;
    for (const QString& assignments : has("define") ? texts("define") : QStringList()) {
        if (!assignments.contains(u'=') && !assignments.trimmed().isEmpty())
            throw InputError(fmt::format("-D takes a name and its value, such as \"n=8\", not {}",
                                         inQuotes(assignments.toStdString())));
        typed.addData(assignments.toStdString());
    }
    for (const QString& folder : has("include") ? texts("include") : QStringList())
        typed.addIncludeFolder(folder.toStdString());
    return typed;
}

void Arguments::warn(const std::string& sentence) const {
    if (warnings_ != nullptr)
        *warnings_ << files().value(0).toStdString() << ": warning: " << sentence << '\n';
}

void Arguments::printTrace(const std::string& trace) const {
    if (warnings_ != nullptr && !trace.empty())
        *warnings_ << trace << (trace.ends_with('\n') ? "" : "\n");
}

ModelFile Arguments::readModelFiles(const FilePaths& paths) const {
    try {
        ModelFile file = ModelFile::readAll(paths, typedInput());
        if (file.sudokus().count() == 0)
            printTrace(file.model(0)->trace);
        return file;
    } catch (const CompileError& error) {
        printTrace(error.trace());
        throw;
    }
}

ModelFile Arguments::readFile() const {
    included_.clear();
    const FilePaths paths = inputs();
    if (paths.empty())
        throw InputError("no file given");
    const bool isRun = paths.size() == 1 && endingOf(paths.front()) == SavedRun::ending;
    if (isRun && !typedInput().isEmpty())
        throw InputError("-D and -I do not apply to a saved run, which holds its own data");
    if (isRun)
        savedRun_ = readRun(paths.front());
    ModelFile file = isRun ? ModelFile::of(savedRun_->model) : readModelFiles(paths);
    if (has("output") && !isRun && file.count() == 1) {
        included_ = sourcePathsOf(*file.model(0));
        checkOutputs({text("output")}, included_);
    }
    if (needsDomains_ && file.count() == 1 && !abilitiesOf(*file.model(0)).hasDomains)
        throw InputError(fmt::format("{}, which this command needs", noDomainsText)).inFile(paths.front());
    if (announcements_ != nullptr && !isRun)
        *announcements_ << "Read as " << readAs(*file.model(static_cast<int>(modelRange(file).min))) << ".\n";
    if (!isRun)
        for (const std::string& warning : file.warnings())
            warn(warning);
    return file;
}

Interval Arguments::modelRange(const ModelFile& file) const {
    const std::optional<Value> index = integer("index", {1, maxValue});
    if (index && *index > file.count())
        throw InputError(fmt::format("--index is {}, but {} holds {}", *index, files().value(0).toStdString(),
                                     countText(file.count(), "model")));
    return index ? Interval{*index - 1, *index - 1} : Interval{0, file.count() - 1};
}

std::shared_ptr<const Model> Arguments::model(const ModelFile& file, Value index) const {
    const std::shared_ptr<const Model> model = file.model(static_cast<int>(index));
    const std::optional<int> formulation = choice("formulation", {"default", "paper"});
    if (formulation && savedRun_)
        throw InputError("--formulation does not apply to a saved run");
    if (formulation && !usesPapersFormulation(*model))
        throw InputError("--formulation applies only to tournaments and tours");
    return withoutDropped(formulation ? std::make_shared<Model>(withFormulation(*model, *formulation == 1)) : model);
}

/// Takes the givens and the MiniZinc constraints that --disable names out of the model. The model of a saved run stays
/// as it is, because the run's options and breakpoints refer to it.
std::shared_ptr<const Model> Arguments::withoutDropped(const std::shared_ptr<const Model>& model) const {
    dropped_.clear();
    if (!has("disable") || savedRun_)
        return model;
    const Statements statements(*model);
    std::vector<int> chosen;
    for (const QString& name : texts("disable")) {
        for (const int number : findConstraints(*model, trimmed(name.toStdString())).statements) {
            if (statements[number].kind == Statement::Kind::Given || canRecompile(*model)) {
                chosen.push_back(number);
                dropped_.insert(name.toStdString());
            }
        }
    }
    return withStatements({model, {}}, chosen, false).model;
}

Settings Arguments::applyTo(Settings settings) const {
    for (const Setting& setting : schema()) {
        const std::string name = setting.name.toStdString();
        if (!has(name))
            continue;
        try {
            // A flag has no value.
            setting.set(settings, texts(name).isEmpty() ? QStringLiteral("on") : qtText(text(name)));
            // For such a setting 0 means "not set", which a command says by leaving the option out.
            if (!setting.unset.isEmpty() && setting.get(settings) == u"0")
                throw InputError("must be above 0");
        } catch (const InputError& error) {
            throw InputError(fmt::format("--{} {}", name, error.what()));
        }
    }
    return settings;
}

WalkSettings Arguments::walkSettings(bool estimatesBoundaries) const {
    Settings settings;
    settings.walk.search.estimatesBoundaries = estimatesBoundaries;
    settings.walk.search.findsAll = has("all") || has("solutions");
    return applyTo(settings).walk;
}

SearchOptions Arguments::searchOptions(const Model& model) const {
    SearchOptions options = applyTo({savedRun_ ? savedRun_->settings.search : defaultOptions(model)}).search;
    for (const QString& name : texts("classical"))
        for (const ConstraintId id : constraintsNamed(model, "classical", name.toStdString()).constraints)
            options.quantum.classical.insert(id);
    for (const QString& name : texts("disable")) {
        if (dropped_.contains(name.toStdString()))
            continue;
        const NamedConstraints named = constraintsNamed(model, "disable", name.toStdString());
        for (const ConstraintId id :
             named.statements.empty() ? demandsAmong(model, named.constraints) : named.constraints)
            options.disabled.insert(id);
    }
    return options;
}

SearchGoal Arguments::goal(const Model& model) const {
    SearchGoal goal;
    const bool goesOn = has("all") || model.objective || abilitiesOf(model).receivesNodes;
    goal.solutions = integer("solutions", {1, maxValue}).value_or(goesOn ? goal.solutions : 1);
    goal.nodes = std::min(goal.nodes, integer("node-limit", {1, maxValue}).value_or(goal.nodes));
    goal.nodes = std::min(goal.nodes, nodesWithinMemory());
    return goal;
}

std::int64_t Arguments::nodesWithinMemory() const {
    const std::optional<Value> megabytes = integer("memory-limit", {1, 100'000'000});
    const Value bytes = megabytes ? *megabytes * 1'000'000 : platform::physicalMemoryBytes() / 4 * 3;
    return bytes / SearchTree::bytesPerNode;
}

void printJson(std::ostream& out, const QJsonObject& object) {
    out << QJsonDocument(object).toJson(QJsonDocument::Compact).constData() << '\n';
}

} // namespace quarbor
