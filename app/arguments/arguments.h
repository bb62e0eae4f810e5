#pragma once

#include "io/file_writing.h"
#include "io/model_file.h"
#include "model/options.h"
#include "search/search.h"
#include "storage/saved_run.h"

#include <QCommandLineParser>
#include <QJsonObject>

#include <iosfwd>

// Commands and the pages of lessons are both written as words such as `--var dom --all`. Each lists the Options that it
// takes, and most of those come from the schema. Arguments checks the words against that list, and turns them into a
// model, settings and limits, so that an option means the same everywhere.
namespace quarbor {

struct Option {
    std::string name;
    /// The word that stands for its value in --help. It is empty for a flag.
    std::string value;
    std::string help;
    std::string_view shortName = {};
};

using Options = std::vector<Option>;

Options operator+(Options first, const Options& second);

/// The options for these rows of the schema.
Options optionsNamed(const QStringList& names);
/// The options that tune a quantum search.
Options searchShapeOptions();
/// The options that choose a model and its search strategy.
Options modelOptions();
/// The options that end a search: after so many solutions or nodes, or at a limit on memory or time.
Options limitOptions();
/// Only the limits on nodes and time.
Options treeLimitOptions();
Options timeLimitOption();

/// One command's words, checked against its options. Members throw InputError for bad usage.
class Arguments {
public:
    /// A model's warnings, and what it prints with trace(), go to the stream, if there is one.
    Arguments(const QStringList& words, const Options& options, std::ostream* warnings = nullptr);

    bool has(std::string_view name) const;
    std::string text(std::string_view name) const;
    /// All the values of an option that may be repeated.
    QStringList texts(std::string_view name) const;
    std::optional<Value> integer(std::string_view name, Interval allowed) const;
    std::optional<double> number(std::string_view name, double least, double most) const;
    /// The index of the option's value among the words.
    std::optional<int> choice(std::string_view name, const std::vector<std::string_view>& words) const;
    QStringList files() const { return parser_.positionalArguments(); }

    /// The files that the command names and, after readFile(), those that they include.
    FilePaths inputs() const;
    /// The path that -o names. It is refused if it is one of the inputs or cannot be written.
    std::string output() const;

    /// What -D and -I give.
    TypedInput typedInput() const;
    /// Prints a warning about the command's file.
    void warn(const std::string& sentence) const;

    /// Makes readFile() refuse another solver's tree, which has no domains.
    void setNeedsDomains(bool needs) { needsDomains_ = needs; }
    /// Makes readFile() print which format it read the file as.
    void announceFormatTo(std::ostream& out) { announcements_ = &out; }
    /// Reads the model with its data. If the file is a saved run, its options then take the place of the defaults.
    ModelFile readFile() const;
    /// The saved run that readFile() has read, if the file was one.
    const std::optional<SavedRun>& savedRun() const { return savedRun_; }
    /// Makes the run's options take the place of the defaults, as if readFile() had read it.
    void setSavedRun(const SavedRun& run) { savedRun_ = run; }
    /// The models to work on: the one that --index names, or else all.
    Interval modelRange(const ModelFile& file) const;
    /// One model of the file, with --formulation applied, and without the givens and the MiniZinc constraints that
    /// --disable names.
    std::shared_ptr<const Model> model(const ModelFile& file, Value index) const;
    /// Returns the settings with every option of the schema applied that was given.
    Settings applyTo(Settings settings) const;
    SearchOptions searchOptions(const Model& model) const;
    /// The bare walk, unless --search names a quantum search.
    WalkSettings walkSettings(bool estimatesBoundaries = false) const;
    /// How far to search: to the first solution, unless --all, --solutions or an objective asks for more.
    SearchGoal goal(const Model& model) const;
    std::int64_t nodesWithinMemory() const;

private:
    ModelFile readModelFiles(const FilePaths& paths) const;
    void printTrace(const std::string& trace) const;
    std::shared_ptr<const Model> withoutDropped(const std::shared_ptr<const Model>& model) const;

    QCommandLineParser parser_;
    QStringList known_;
    std::ostream* warnings_;
    std::ostream* announcements_ = nullptr;
    bool needsDomains_ = false;
    mutable std::optional<SavedRun> savedRun_;
    mutable FilePaths included_;
    /// The values of --disable that model() has already taken out of the model, so that searchOptions() skips them.
    mutable std::set<std::string> dropped_;
};

void printJson(std::ostream& out, const QJsonObject& object);

} // namespace quarbor
