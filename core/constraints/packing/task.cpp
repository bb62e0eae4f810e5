#include "constraints/packing/task.h"

#include "base/assert.h"

#include <cctype>

namespace quarbor::packing {

Task::Task(const Model& model, int place, Operand itsStart, Operand itsDuration, Operand itsDemand)
    : length(itsDuration.constant), longest(length), need(itsDemand.constant), start(itsStart), duration(itsDuration),
      demand(itsDemand), index(place),
      isRigid(duration.variable == none && demand.variable == none && !isDeclaredWide(model, start)) {}

void Task::cite(Reason& reason, Interval starts) const {
    needsWithin(reason, start, starts);
    needsWithin(reason, duration, {length, infiniteBound});
    needsWithin(reason, demand, {need, infiniteBound});
    highlight(reason, start);
    reason.vertices.push_back(index);
}

std::string subjectOf(const Model& model, const std::vector<const Task*>& tasks) {
    const bool sharesNoun = tasks.size() > 1 && std::ranges::all_of(tasks, [&](const Task* task) {
                                return isNamedAfterPlace(model, task->start);
                            });
    std::vector<std::string> names;
    names.reserve(tasks.size());
    for (const Task* task : tasks)
        names.push_back(sharesNoun ? briefNameOf(model, task->start, "task", task->index) : task->name(model));
    if (sharesNoun)
        return "The tasks of " + listText(names);
    std::string text = listText(names);
    // A name of the user's keeps its spelling, and only our own words take a capital.
    const VarId first = tasks.empty() ? VarId(none) : tasks.front()->start.variable;
    if (first == none || names.front() != model.variables[first].label)
        text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    return text;
}

Reason reasonAbout(Reason::Kind kind, Period period) {
    return {.kind = kind, .because = {}, .window = Interval{period.from, period.to - 1}};
}

void TaskOrder::restoreOrder() {
    // Insertion sort is quickest while little has moved, but takes quadratic time when search has jumped to a distant
    // node. So it gets a linear number of moves, and an ordinary sort takes over if those run out.
    int movesLeft = 64 + (8 * countOf(entries_));
    for (int next = 1; next < countOf(entries_); ++next) {
        const Entry entry = entries_[next];
        int place = next;
        for (; place > 0 && entry < entries_[place - 1]; --place)
            entries_[place] = entries_[place - 1];
        entries_[place] = entry;
        movesLeft -= next - place;
        if (movesLeft < 0) {
            std::sort(entries_.begin(), entries_.end()); // NOLINT(modernize-use-ranges): Entry has only operator<
            break;
        }
    }
    QUARBOR_ASSERT(std::is_sorted(entries_.begin(), entries_.end()));
}

} // namespace quarbor::packing
