// explain, check and profile.

#include "analysis/answer_check.h"
#include "analysis/finding_text.h"
#include "analysis/profile.h"
#include "analysis/wrong_bounds.h"
#include "authored/cells.h"
#include "authored/wording.h"
#include "base/platform.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "io/answers/answer_reader.h"
#include "io/json/json_array.h"
#include "io/minizinc/solution_output.h"
#include "session/inquiry.h"

#include <QJsonArray>
#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

/// Writes the findings of a diagnosis as JSON.
class FindingWriter {
public:
    explicit FindingWriter(const Model& model) : model_(model), statements_(model) {}

    const Statements& statements() const { return statements_; }

    QJsonObject json(const Finding& finding) const {
        const Statement& statement = finding.statement;
        QJsonObject json{{"label", qtText(statement.label)}};
        if (!statement.text.empty())
            json["text"] = qtText(statement.text);
        if (statement.line > 0) {
            json["line"] = statement.line;
            json["last_line"] = statement.lastLine;
        } else if (finding.number != none && !statements_[finding.number].constraints.empty()) {
            json["constraint"] = statements_[finding.number].constraints.front() + 1;
        }
        if (!statement.file.empty())
            json["file"] = qtText(statement.file);
        if (!statement.givens.empty())
            json["variable"] = qtText(model_.variables[statement.givens.front().variable].name);
        if (finding.declared) {
            const auto texts = [](const std::string& each) { return qtText(each); };
            json["variable"] = qtText(finding.declared->variable);
            json["values"] = qtText(finding.declared->values);
            json["entries"] = arrayOf(finding.declared->entries, texts);
            json["needs"] = arrayOf(finding.declared->needed, texts);
        }
        if (!finding.instances.empty())
            json["instances"] = arrayOf(finding.instances, [](const Instance& each) {
                return QJsonObject{{"label", qtText(each.label)}, {"text", qtText(each.text)}, {"line", each.line}};
            });
        return json;
    }

    QJsonArray json(const std::vector<Finding>& findings) const {
        return arrayOf(findings, [this](const Finding& each) { return json(each); });
    }

    QJsonArray json(const std::vector<Widening>& widenings) const {
        return arrayOf(widenings, [this](const Widening& widening) {
            QJsonArray declarations;
            for (std::size_t place = 0; place < widening.domains.size(); ++place) {
                QJsonObject declaration = json(widening.declarations[place]);
                declaration["widened_to"] = qtText(widening.domains[place].text());
                declarations.append(declaration);
            }
            return QJsonObject{{"declarations", declarations}, {"least", widening.isLeast}};
        });
    }

    /// Those whose bounds the conflict needs, and then those that give its variables a whole enum. An enum cannot be
    /// widened, so the conflict is known to hold only for its present members.
    QJsonArray declarationsJson(const Conflict& conflict) const {
        std::set<int> cells;
        for (const VarId x : conflict.variables)
            cells.insert(model_.variables[x].cell);
        QJsonArray declarations = json(conflict.declarations);
        for (const DeclaredDomain& domain : declaredDomainsOf(model_))
            if (domain.type && domain.bounds == domain.limit && domain.gaps.empty() &&
                std::ranges::any_of(domain.cellsIn(model_), [&](int cell) { return cells.contains(cell); }))
                declarations.append(json(findingOf(model_, domain)));
        return declarations;
    }

private:
    const Model& model_;
    Statements statements_;
};

/// "label: text", or just the one that is not empty.
std::string titled(const std::string& label, const std::string& text) {
    return label + (label.empty() || text.empty() ? "" : ": ") + text;
}

void printFindings(const std::vector<Finding>& findings, std::ostream& out) {
    constexpr int mostInstances = 12;
    for (const Finding& finding : findings) {
        const FindingText text(finding);
        out << "  " << titled(finding.statement.label, text.summary) << '\n';
        if (!finding.remark.empty())
            out << "      " << finding.remark << '\n';
        for (const FindingText::Row& row : std::span(text.rows).first(std::min(countOf(text.rows), mostInstances)))
            out << "      " << titled(row.title, row.text) << '\n';
        if (countOf(text.rows) > mostInstances)
            out << fmt::format("      and {} more\n", countOf(text.rows) - mostInstances);
    }
}

void printDeclarations(const std::vector<Finding>& declarations, std::ostream& out) {
    out << (declarations.empty() ? "" : declarationsText(declarations) + '\n');
    printFindings(declarations, out);
}

void printWidenings(const std::string& heading, const std::vector<Widening>& widenings, std::ostream& out) {
    out << (widenings.empty() ? "" : heading + '\n');
    for (const Widening& widening : widenings)
        out << "  "
            << titled(widening.declarations.size() == 1 ? widening.declarations.front().statement.place : "",
                      "widen " + wideningText(widening))
            << '\n';
}

/// Calls `work` for each model of the file. After an interrupt, the results that have been found are still printed.
void forEachModel(const Arguments& arguments, std::ostream& out, const std::function<void(const Setup&, Job&)>& work) {
    const platform::InterruptGuard guard;
    const ModelFile file = readWithProgress(arguments);
    const Interval range = arguments.modelRange(file);
    for (Value index = range.min; index <= range.max && !platform::InterruptGuard::wasInterrupted(); ++index) {
        const std::shared_ptr<const Model> model = arguments.model(file, index);
        Job job(arguments);
        out << (index > range.min && !arguments.has("json") ? "\n" : "");
        work({model, arguments.searchOptions(*model)}, job);
        out.flush();
    }
    platform::InterruptGuard::passOn();
}

/// Some part of a model may be far harder than the whole, so these searches have a limit even if none is given.
Inquiry limitedInquiry(const Arguments& arguments, const Setup& setup, Job& job) {
    constexpr double defaultSeconds = 60;
    if (!arguments.has("time-limit"))
        job.setTimeLimit(defaultSeconds);
    Inquiry inquiry = inquiryOf(setup);
    inquiry.nodeLimit = std::min(arguments.goal(*setup.model).nodes, arguments.nodesWithinMemory() / 2);
    return inquiry;
}

QJsonObject diagnosisJson(const Model& model, const Diagnosis& diagnosis, double seconds) {
    const FindingWriter writer(model);
    QJsonObject json{{"name", qtText(model.name)},
                     {"read_as", qtText(readAs(model))},
                     {"status", qtText(nameOf(diagnosis.status))},
                     {"complete", !diagnosis.wasStopped && diagnosis.status != SearchStatus::Unknown},
                     {"searches", diagnosis.searches},
                     {"seconds", seconds}};
    if (diagnosis.conflicts.empty())
        return json;
    const auto itemsOf = [&](const Conflict& each) {
        return writer.json(each.findings.empty() ? each.definitions : each.findings);
    };
    const Conflict& first = diagnosis.conflicts.front();
    json["conflict"] = itemsOf(first);
    json["definitions"] = writer.json(first.definitions);
    json["declarations"] = writer.declarationsJson(first);
    json["repair"] = writer.json(diagnosis.repair.value_or(std::vector<Finding>()));
    json["widenings"] = writer.json(diagnosis.widenings);
    json["minimal"] = first.isMinimal && (diagnosis.isRepairMinimal || first.findings.empty());
    json["conflicts"] = arrayOf(diagnosis.conflicts, [&](const Conflict& each) {
        return QJsonObject{
            {"conflict", itemsOf(each)}, {"declarations", writer.declarationsJson(each)}, {"minimal", each.isMinimal}};
    });
    json["no_other_conflict"] = diagnosis.hasNoOtherConflict;
    return json;
}

void printDiagnosis(const Model& model, const Diagnosis& diagnosis, double seconds, std::ostream& out) {
    out << model.name << ": " << nameOf(diagnosis.status) << '\n';
    if (diagnosis.conflicts.empty())
        out << statusText(diagnosis) << '\n';
    for (const Conflict& conflict : diagnosis.conflicts) {
        out << conflictText(conflict) << '\n';
        printFindings(conflict.findings, out);
        out << (conflict.definitions.empty() || conflict.findings.empty() ? "" : "With these definitions:\n");
        printFindings(conflict.definitions, out);
        printDeclarations(conflict.declarations, out);
    }
    out << (diagnosis.hasNoOtherConflict ? "There is no other conflict.\n" : "");
    printWidenings(wideningsText(diagnosis.widenings), diagnosis.widenings, out);
    if (diagnosis.repair) {
        out << repairText(diagnosis) << '\n';
        printFindings(*diagnosis.repair, out);
    }
    out << fmt::format("{}, {:.3f} s{}\n", countText(diagnosis.searches, "search", "searches"), seconds,
                       diagnosis.wasStopped ? "; stopped early. Raise --time-limit to go on" : "");
}

void explainModels(const Arguments& arguments, std::ostream& out) {
    const auto conflicts = static_cast<int>(arguments.integer("conflicts", {1, 1'000'000}).value_or(1));
    forEachModel(arguments, out, [&](const Setup& setup, Job& job) {
        ConflictFinder finder(limitedInquiry(arguments, setup, job));
        job.showProgress([&] { return progressText(finder.diagnosis()); });
        finder.run(conflicts, job.stop());
        job.clearProgress();
        if (arguments.has("json"))
            printJson(out, diagnosisJson(*setup.model, finder.diagnosis(), job.seconds()));
        else
            printDiagnosis(*setup.model, finder.diagnosis(), job.seconds(), out);
    });
}

QJsonObject checkJson(const Model& model, const AnswerCheck& check, const SolutionOutput& output) {
    const FindingWriter writer(model);
    QJsonObject json{{"name", qtText(model.name)},
                     {"read_as", qtText(readAs(model))},
                     {"status", qtText(nameOf(check.status))},
                     {"whole", check.isWhole},
                     {"complete", check.isFinished},
                     {"broken", writer.json(check.broken)},
                     {"declarations", writer.json(check.declarations)},
                     {"widenings", writer.json(check.widenings)}};
    if (check.objective && check.isWhole)
        json["objective"] = qint64{*check.objective};
    if (output.checkerReport)
        json["checker_report"] = qtText(*output.checkerReport);
    return json;
}

void checkModels(const Arguments& arguments, std::ostream& out) {
    const std::string path = arguments.text("solution");
    forEachModel(arguments, out, [&](const Setup& setup, Job& job) {
        Inquiry inquiry = limitedInquiry(arguments, setup, job);
        inquiry.answer = readAnswer(path, *setup.model);
        job.showProgress([] { return "checking"; });
        AnswerCheck check = checkAnswer(inquiry, job.stop());
        findBoundsInTheWay(inquiry, job.stop(), check);
        const bool runsChecker = hasChecker(*setup.model) && !check.solution.empty();
        const SolutionOutput output = runsChecker ? outputOf(*setup.model, check.solution) : SolutionOutput();
        job.clearProgress();
        if (!output.problem.empty())
            arguments.warn(output.problem);
        if (arguments.has("json")) {
            printJson(out, checkJson(*setup.model, check, output));
        } else {
            out << setup.model->name << ": " << nameOf(check.status) << '\n' << verdictText(check) << '\n';
            printFindings(check.broken, out);
            if (!check.valuesToBlame.empty())
                out << valuesToBlameText(check) << '\n';
            printDeclarations(check.declarations, out);
            printWidenings(wideningsText(check), check.widenings, out);
            if (output.checkerReport)
                out << "The solution checker's report:\n" << *output.checkerReport;
        }
    });
}

QJsonObject repeatJson(const Model& model, const Repeat& repeat) {
    const auto nameOfVariable = [&](VarId x) {
        return qtText(!abilitiesOf(model).hasDomains ? branchName(model, x) : model.variables[x].name);
    };
    return {{"count", qint64{repeat.count}},
            {"nodes", int{repeat.nodes}},
            {"roots", arrayOf(repeat.roots, [](NodeId root) { return int{root}; })},
            {"has_solutions", repeat.hasSolutions},
            {"shared", arrayOf(repeat.shared, [&](const Decision& each) { return qtText(decisionText(model, each)); })},
            {"varying", arrayOf(repeat.varying, nameOfVariable)},
            {"inside", arrayOf(repeat.inside, nameOfVariable)}};
}

QJsonObject profileJson(const Search& search, const std::vector<Repeat>& repeats) {
    const Model& model = search.model();
    const FindingWriter writer(model);
    const std::vector<ConstraintCounts> totals = countsByStatement(writer.statements(), search.constraintCounts());
    QJsonArray constraints;
    QJsonArray definitions;
    for (const int number : profiledStatements(writer.statements())) {
        QJsonObject row = writer.json(findingOf(model, writer.statements(), number));
        row["calls"] = qint64{totals[number].calls};
        row["removals"] = qint64{totals[number].removals};
        row["failures"] = qint64{totals[number].failures};
        row["seconds"] = totals[number].seconds;
        const bool isDefinition = writer.statements()[number].kind == Statement::Kind::Declaration &&
                                  std::holds_alternative<FlatModel>(model.family);
        if (isDefinition)
            definitions.append(row);
        else
            constraints.append(row);
    }
    return {{"name", qtText(model.name)},
            {"read_as", qtText(readAs(model))},
            {"status", qtText(nameOf(search.status()))},
            {"complete", search.isProved()},
            {"nodes", qint64{search.counts().nodes}},
            {"failures", qint64{search.counts().failures}},
            {"constraints", constraints},
            {"definitions", definitions},
            {"repeats", arrayOf(repeats, [&](const Repeat& each) { return repeatJson(model, each); })}};
}

void printProfile(const Search& search, const std::vector<Repeat>& repeats, std::ostream& out) {
    constexpr std::string_view row = "{:>13} {:>13} {:>11} {:>9}  {}\n";
    const Model& model = search.model();
    const Statements statements(model);
    const std::vector<ConstraintCounts> totals = countsByStatement(statements, search.constraintCounts());
    out << model.name << ": " << nameOf(search.status()) << ", " << progressText(search) << '\n';
    out << fmt::format(row, "calls", "removals", "failures", "seconds", "constraint");
    for (const int number : profiledStatements(statements))
        out << fmt::format(row, groupedText(totals[number].calls), groupedText(totals[number].removals),
                           groupedText(totals[number].failures), fmt::format("{:.6f}", totals[number].seconds),
                           titled(statements[number].label, briefTextOf(model, statements[number])));
    out << (repeats.empty() ? "No subtree repeats.\n" : "These subtrees have the same shape:\n");
    for (const Repeat& repeat : repeats)
        out << fmt::format("  {} of {}, the first at node {}. {}\n", groupedText(repeat.count),
                           countText(repeat.nodes, "node"), repeat.roots.front(), repeatText(model, repeat));
}

void profileModels(const Arguments& arguments, std::ostream& out) {
    const auto mostRepeats = static_cast<int>(arguments.integer("repeats", {0, 10'000}).value_or(10));
    forEachModel(arguments, out, [&](const Setup& setup, Job& job) {
        Search search(setup.model, setup.options, job.stop());
        search.profile();
        job.showProgress([&] { return progressText(search); });
        search.run(arguments.goal(*setup.model));
        job.clearProgress();
        const std::vector<Repeat> repeats = findRepeats(search.tree(), search.tree().size(), mostRepeats);
        if (arguments.has("json"))
            printJson(out, profileJson(search, repeats));
        else
            printProfile(search, repeats, out);
    });
}

} // namespace

Command explainCommand() {
    return {"explain", "FILE", "Say which constraints leave no solution, and which to drop to get one",
            Options{{"conflicts", "N", "Look for up to N different conflicts"}} + modelOptions() + treeLimitOptions() +
                jsonOption(),
            explainModels};
}

Command checkCommand() {
    return {
        "check", "FILE --solution S", "Say which constraints a whole or partial answer breaks",
        Options{{"solution", "S", "The answer, as JSON, a Sudoku's grid, or a .dzn file with _ for an unknown value"}} +
            modelOptions() + treeLimitOptions() + jsonOption(),
        checkModels};
}

Command profileCommand() {
    return {"profile", "FILE", "Count the work of each constraint, and find subtrees that repeat",
            Options{{"repeats", "N", "List up to N sets of repeated subtrees; 10 by default"}} + modelOptions() +
                limitOptions() + jsonOption(),
            profileModels};
}

} // namespace quarbor
