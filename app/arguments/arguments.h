#pragma once

#include "io/file_writing.h"
#include "io/model_file.h"
#include "model/options.h"
#include "search/search.h"
#include "storage/saved_run.h"

#include <QCommandLineParser>
#include <QJsonObject>

#include <iosfwd>

namespace quarbor {

struct Option {
    std::string name;
    /// What its value is called. Empty for a flag.
    std::string value;
    std::string help;
    std::string_view shortName = {};
};

using Options = std::vector<Option>;

Options operator+(Options first, const Options& second);

/// Rows of the schema, by name.
Options optionsNamed(const QStringList& names);
/// What shapes a quantum search.
Options searchShapeOptions();
/// The options that choose a model and shape its search, and those that end a search.
Options modelOptions();
Options limitOptions();
Options treeLimitOptions();
Options timeLimitOption();

/// One command's words, checked against its options. Members throw InputError for bad usage.
class Arguments {
public:
    /// A model's warnings go to the stream, if there is one.
    Arguments(const QStringList& words, const Options& options, std::ostream* warnings = nullptr);

    bool has(std::string_view name) const;
    std::string text(std::string_view name) const;
    /// Of an option that may be repeated.
    QStringList texts(std::string_view name) const;
    std::optional<Value> integer(std::string_view name, Interval allowed) const;
    std::optional<double> number(std::string_view name, double least, double most) const;
    /// The place of the option's value among the words.
    std::optional<int> choice(std::string_view name, const std::vector<std::string_view>& words) const;
    QStringList files() const { return parser_.positionalArguments(); }

    /// The files that the command names and, after readFile(), those that they include.
    FilePaths inputs() const;
    /// The path that -o names. It is refused if it is one of the inputs or cannot be written.
    std::string output() const;

    /// readFile() then refuses another solver's tree.
    void setNeedsDomains(bool needs) { needsDomains_ = needs; }
    /// readFile() then says there what it read the file as.
    void announceFormatTo(std::ostream& out) { announcements_ = &out; }
    /// The model with its data, or that of a saved run, whose options then take the place of the defaults.
    ModelFile readFile() const;
    /// Set by readFile().
    const std::optional<SavedRun>& savedRun() const { return savedRun_; }
    /// The models to work on: the one that --index names, or else all.
    Interval modelRange(const ModelFile& file) const;
    /// With --formulation applied, and without the givens and the MiniZinc constraints that --disable names.
    std::shared_ptr<const Model> model(const ModelFile& file, Value index) const;
    /// With every option of the schema that was given.
    Settings applyTo(Settings settings) const;
    SearchOptions searchOptions(const Model& model) const;
    /// The bare walk, unless --search names a quantum search.
    WalkSettings walkSettings(bool estimatesBoundaries = false) const;
    /// To the first solution, unless --all, --solutions or an objective asks for more.
    SearchGoal goal(const Model& model) const;
    std::int64_t nodesWithinMemory() const;
    /// By its label, or its number from 1.
    static ConstraintId findConstraint(const Model& model, std::string_view option, const std::string& name);

private:
    std::shared_ptr<const Model> withoutDropped(const std::shared_ptr<const Model>& model) const;

    QCommandLineParser parser_;
    QStringList known_;
    std::ostream* warnings_;
    std::ostream* announcements_ = nullptr;
    bool needsDomains_ = false;
    mutable std::optional<SavedRun> savedRun_;
    mutable FilePaths included_;
    /// What --disable names, and model() has already taken out.
    mutable std::set<std::string> dropped_;
};

void printJson(std::ostream& out, const QJsonObject& object);

} // namespace quarbor
