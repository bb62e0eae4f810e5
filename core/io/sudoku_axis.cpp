#include "io/sudoku_axis.h"

#include "io/sudoku_words.h"

#include <set>

namespace quarbor::sudoku {
namespace {

/// One mark all the way, which therefore is no value.
bool isUniform(Strip strip) {
    const auto isValue = [](char symbol) { return isDigit(symbol) && symbol != '0'; };
    return !strip.empty() && std::ranges::count(strip, strip.front()) == std::ssize(strip) &&
           (std::ranges::none_of(strip.front(), isValue) || strip.front().starts_with('-'));
}

Role uniformRole(std::string_view mark, bool isUsed) {
    const bool isDrawn = ruleMarks.occursIn(mark) ? !hasLetterOrDigit(mark) : punctuation.occursIn(mark);
    if (!isUsed)
        return isDrawn ? Role::Rule : Role::Padding;
    return isDrawn || mark.empty() ? Role::Filler : Role::Cells;
}

bool isDrawnRule(Strip strip) {
    return std::ranges::none_of(strip, hasLetterOrDigit) &&
           std::ranges::count_if(strip, [](std::string_view cell) { return ruleMarks.occursIn(cell); }) * 2 >
               std::ssize(strip);
}

/// Keeps the roles up to `last`, but drops labels before a grid if asked to.
Selection keeping(std::span<const Role> roles, int side, Role last, bool dropsLabels) {
    Selection kept;
    for (int i = 0; i < countOf(roles); ++i)
        if (roles[i] <= last && !(dropsLabels && roles[i] == Role::Labels && countOf(kept) % side == 0))
            kept.push_back(i);
    return kept;
}

/// Without a spacer after each box, or after each grid.
Selection withoutSpacers(std::span<const Role> roles, const Selection& strips, int group) {
    Selection kept;
    for (int i = 0; i < countOf(strips); ++i) {
        if ((i + 1) % (group + 1) != 0)
            kept.push_back(strips[i]);
        else if (roles[strips[i]] != Role::Filler)
            return {};
    }
    return kept;
}

void offer(std::vector<Selection>& offered, Selection kept, int side) {
    if (!kept.empty() && countOf(kept) % side == 0 && std::ranges::find(offered, kept) == offered.end())
        offered.push_back(std::move(kept));
}

} // namespace

std::vector<Role> rolesOf(std::span<const Strip> strips) {
    std::vector<Role> roles(strips.size(), Role::Cells);
    std::vector<int> uniform;
    for (int i = 0; i < countOf(strips); ++i) {
        if (isUniform(strips[i]))
            uniform.push_back(i);
        else if (isDrawnRule(strips[i]))
            roles[i] = Role::Rule;
        else if (areLabels(strips[i]))
            roles[i] = Role::Labels;
    }
    std::set<std::string_view> used;
    bool isAllBlank = true;
    for (int i = 0; i < countOf(strips) && !uniform.empty(); ++i) {
        if (roles[i] == Role::Cells && !std::ranges::binary_search(uniform, i)) {
            used.insert(strips[i].begin(), strips[i].end());
            isAllBlank = false;
        }
    }
    for (const int i : uniform)
        roles[i] = uniformRole(strips[i].front(), isAllBlank || used.contains(strips[i].front()));
    return roles;
}

std::vector<Selection> selectionsOf(std::span<const Role> roles, int side) {
    std::vector<Selection> selections;
    // Nine grids with headings have as many rows as ten without.
    const bool repeatsLabels = countOf(roles) > side + 1 && roles[0] == Role::Labels && roles[side + 1] == Role::Labels;
    for (const Role last : {Role::Filler, Role::Padding})
        for (const bool dropsLabels : {repeatsLabels, !repeatsLabels})
            offer(selections, keeping(roles, side, last, dropsLabels), side);
    return selections;
}

std::vector<Selection> trimmingsOf(std::span<const Role> roles, int side) {
    std::vector<Selection> trimmings;
    const Selection unlabelled = keeping(roles, countOf(roles) + 1, Role::Filler, true);
    for (int group = 2; group <= side; ++group)
        if (side % group == 0)
            offer(trimmings, withoutSpacers(roles, unlabelled, group), side);
    for (const bool dropsLabels : {false, true})
        offer(trimmings, keeping(roles, side, Role::Labels, dropsLabels), side);
    const Selection strips = keeping(roles, side, Role::Filler, false);
    const auto isCells = [&](int strip) { return roles[strip] == Role::Cells; };
    const auto firstCells = std::ranges::find_if(strips, isCells) - strips.begin();
    const auto endOfCells = strips.rend() - std::find_if(strips.rbegin(), strips.rend(), isCells);
    for (auto start = std::max<std::ptrdiff_t>(endOfCells - side, 0);
         endOfCells > 0 && start <= firstCells && start + side <= std::ssize(strips); ++start)
        offer(trimmings, {strips.begin() + start, strips.begin() + start + side}, side);
    return trimmings;
}

} // namespace quarbor::sudoku
