#include "authored/wording.h"
#include "base/limits.h"
#include "io/benchmarks/benchmark_formats.h"
#include "io/benchmarks/number_lines.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <QRegularExpression>
#include <fmt/core.h>

// A job shop in the format of the OR-Library: the numbers of jobs and machines, then a line for each job with the
// machine and the duration of each of its tasks.
namespace quarbor {
namespace {

struct JobTask {
    int machine = 0;
    Value duration = 0;
};

using Jobs = std::vector<std::vector<JobTask>>;

constexpr int mostJobsOrMachines = 1000;
constexpr int mostJobTasks = 5000;

/// Whether the line has two numbers for each machine, and the first of each pair could be a machine's number.
bool looksLikeJob(const NumberLine& line, Value machines) {
    bool fits = machines > 1 && machines <= mostJobsOrMachines && countOf(line.words) == 2 * machines;
    for (std::size_t place = 0; fits && place < line.words.size(); place += 2)
        fits = Interval{0, machines}.contains(parseInteger(line.words[place]).value_or(none));
    return fits;
}

/// The number of the first machine, which is normally 0. Some files count from 1, and are recognised because they use
/// the number `machines` but not 0.
int firstMachineOf(std::span<const NumberLine> lines, int machines) {
    std::set<Value> used;
    for (const NumberLine& line : lines)
        for (std::size_t place = 0; place < line.words.size(); place += 2)
            used.insert(parseInteger(line.words[place]).value_or(0));
    return !used.contains(0) && used.contains(machines) ? 1 : 0;
}

/// Refuses a file in which all jobs visit the machines in one order, since it may be a flow shop. That has the same
/// format, but also demands that every machine takes the jobs in the same order. With up to three machines some best
/// schedule does so anyway, and the file is accepted.
void refuseFlowShop(const Jobs& jobs, int line) {
    const auto hasFirstRoute = [&](const std::vector<JobTask>& job) {
        return std::ranges::equal(job, jobs.front(), {}, &JobTask::machine, &JobTask::machine);
    };
    if (jobs.size() > 1 && jobs.front().size() > 3 && std::ranges::all_of(jobs, hasFirstRoute))
        throw InputError(line, "all jobs visit the machines in the same order, so this could be a flow shop, which "
                               "Quarbor does not read. To let jobs overtake each other, write \"# job shop\" above it");
}

/// The model has a start time for each task. A linear constraint makes each task wait for the one before it in its job,
/// and a disjunctive constraint keeps the tasks of a machine from overlapping.
Model modelOfJobs(const Jobs& jobs) {
    // Doing every task one after another is a schedule, so no best schedule ends later than that.
    Value horizon = 0;
    for (const std::vector<JobTask>& job : jobs)
        for (const JobTask& task : job)
            horizon += task.duration;
    Model model;
    model.description = "Each job is a sequence of tasks, and the variables are their start times. The makespan is "
                        "when the last task ends.";
    SearchPhase phase{.variables = {}, .pick = SearchPhase::Pick::WeightedDegree};
    for (int job = 1; job <= countOf(jobs); ++job) {
        for (int task = 1; task <= countOf(jobs[job - 1]); ++task) {
            phase.variables.push_back(model.addVariable(fmt::format("j{}s{}", job, task), ValueSet::range(0, horizon)));
            model.variables.back().label = fmt::format("start of job {}, task {}", job, task);
            // Sentences about a machine, and its Gantt chart, call the task itself by this label.
            model.variables.back().shortLabel = fmt::format("job {}'s task {}", job, task);
        }
    }
    const VarId makespan = model.addVariable("makespan", ValueSet::range(0, horizon));
    model.variables[makespan].derived = true;
    std::map<int, Disjunctive> machines;
    VarId start = 0;
    for (int job = 1; job <= countOf(jobs); ++job) {
        for (int task = 1; task <= countOf(jobs[job - 1]); ++task, ++start) {
            const auto [machine, duration] = jobs[job - 1][task - 1];
            const bool isLast = task == countOf(jobs[job - 1]);
            model.addConstraint(
                Linear{{{1, isLast ? makespan : VarId(start + 1)}, {-1, start}}, Relation::GreaterOrEqual, duration},
                isLast ? fmt::format("the end of job {}", job)
                       : fmt::format("job {}'s order of tasks {} and {}", job, task, task + 1));
            machines[machine].starts.push_back({start});
            machines[machine].durations.push_back({none, duration});
        }
    }
    for (auto& [machine, tasks] : machines)
        model.addConstraint(std::move(tasks), fmt::format("machine {}", machine));
    model.objective = {makespan, Sense::Minimize};
    model.searchPhases = {std::move(phase), {.variables = {makespan}}};
    // Without restarts, the search spends its time below a few poor choices near the root.
    model.restarts.kind = Restarts::Kind::Luby;
    return model;
}

Model readJobShop(std::string_view text, bool hasOwnEnding) {
    static const QRegularExpression title(QStringLiteral("(?i)job.?shop"));
    const std::vector<NumberLine> lines = numberLinesOf(text);
    const NumberLine& header = lines.front();
    const std::span<const NumberLine> body = std::span(lines).subspan(1);
    const bool isCalledJobShop =
        hasOwnEnding || QString::fromUtf8(text.substr(0, header.words.front().data() - text.data())).contains(title);
    if (header.words.size() != 2 || body.empty() ||
        (!isCalledJobShop && !looksLikeJob(body.front(), parseInteger(header.words[1]).value_or(0))))
        throw NotThisFormat(header.number, "a job shop starts with the numbers of jobs and machines");
    const Value jobCount = header.integer(0, "the number of jobs", {1, mostJobsOrMachines});
    const auto machines = static_cast<int>(header.integer(1, "the number of machines", {1, mostJobsOrMachines}));
    if (countOf(body) != jobCount)
        throw InputError(body.back().number, fmt::format("this job shop has {}, which need a line each, but {} follow",
                                                         countText(jobCount, "job"), countText(countOf(body), "line")));
    const int firstMachine = firstMachineOf(body, machines);
    Jobs jobs;
    Value tasks = 0;
    for (const NumberLine& line : body) {
        if (line.words.size() % 2 != 0 || (!isCalledJobShop && countOf(line.words) != 2 * machines))
            throw InputError(
                line.number,
                fmt::format("a job on {} needs a machine and a duration for each task, but this line has {}",
                            countText(machines, "machine"), countText(countOf(line.words), "number")));
        tasks += countOf(line.words) / 2;
        if (tasks > mostJobTasks)
            throw InputError(line.number,
                             fmt::format("a job shop may have at most {} tasks", groupedText(mostJobTasks)));
        std::vector<JobTask>& job = jobs.emplace_back();
        for (std::size_t place = 0; place < line.words.size(); place += 2)
            job.push_back(
                {static_cast<int>(line.integer(place, "a machine", {firstMachine, firstMachine + machines - 1})),
                 line.integer(place + 1, "a duration", {0, limits::distance})});
    }
    if (!isCalledJobShop)
        refuseFlowShop(jobs, body.front().number);
    return modelOfJobs(jobs);
}

/// The model does not keep its sizes, so they are counted: it has one disjunctive constraint for each machine, and one
/// constraint on the makespan for each job.
std::string describeJobShop(const Model& model) {
    if (!isOfFamily<std::monostate>(model) || !model.objective)
        return {};
    int jobs = 0;
    int machines = 0;
    for (const Constraint& constraint : model.constraints) {
        const auto* order = std::get_if<Linear>(&constraint.rule);
        jobs += order != nullptr && order->terms.front().variable == model.objective->variable ? 1 : 0;
        machines += std::holds_alternative<Disjunctive>(constraint.rule) ? 1 : 0;
    }
    return fmt::format("a job shop with {} and {}", countText(jobs, "job"), countText(machines, "machine"));
}

} // namespace

FileFormat jobShopFormat() {
    return {
        .name = "job shops",
        .endings = {"jsp", "jss"},
        .read = [](const FormatInput& input) -> FileContents { return readJobShop(input.text(), input.hasOwnEnding); },
        .describe = describeJobShop};
}

} // namespace quarbor
