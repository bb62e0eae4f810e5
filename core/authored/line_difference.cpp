#include "authored/line_difference.h"

#include <algorithm>
#include <filesystem>

namespace quarbor {
namespace {

using LineSpan = std::span<const std::string_view>;

/// Picture a grid with the old lines along x and the new ones along y. Removing a line is a move right, adding one is a
/// move down, and an unchanged line is a free move along a diagonal. `reach[d][i]` is the greatest x that can be
/// reached with d edits of which i are removals. It lies on the diagonal x - y = 2i - d.
using EditReach = std::vector<std::vector<int>>;

bool lastEditAdds(const std::vector<int>& earlierReach, int removals) {
    return removals == 0 || (removals < countOf(earlierReach) && earlierReach[removals - 1] < earlierReach[removals]);
}

/// Follows the best path back from its end, and joins the edits that touch into hunks.
std::vector<Hunk> hunksOfPath(const EditReach& reach, int removals) {
    std::vector<Hunk> hunks;
    for (int edits = countOf(reach) - 2; edits >= 0; --edits) {
        const int added = lastEditAdds(reach[edits], removals) ? 1 : 0;
        const int removed = 1 - added;
        removals -= removed;
        const int x = reach[edits][removals];
        const int y = x - (2 * removals) + edits;
        if (hunks.empty() || hunks.back().oldFirst != x + removed || hunks.back().newFirst != y + added)
            hunks.emplace_back();
        hunks.back() = {x, hunks.back().oldCount + removed, y, hunks.back().newCount + added};
    }
    std::ranges::reverse(hunks);
    return hunks;
}

Hunk hunkAroundAllDifferences(LineSpan before, LineSpan after) {
    const auto first = static_cast<int>(std::ranges::mismatch(before, after).in1 - before.begin());
    Hunk hunk{first, countOf(before) - first, first, countOf(after) - first};
    while (hunk.oldCount > 0 && hunk.newCount > 0 &&
           before[first + hunk.oldCount - 1] == after[first + hunk.newCount - 1]) {
        --hunk.oldCount;
        --hunk.newCount;
    }
    return hunk;
}

} // namespace

std::vector<std::string_view> sourceLinesOf(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, text.find('\n')));
        text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
    }
    return lines;
}

std::vector<Hunk> hunksBetween(LineSpan before, LineSpan after) {
    constexpr int mostEdits = 1000;
    EditReach reach;
    for (int edits = 0; edits <= mostEdits; ++edits) {
        reach.emplace_back(edits + 1);
        for (int removals = 0; removals <= edits; ++removals) {
            int x = 0;
            if (edits > 0) {
                const std::vector<int>& earlier = reach[edits - 1];
                x = lastEditAdds(earlier, removals) ? earlier[removals] : earlier[removals - 1] + 1;
            }
            int y = x - (2 * removals) + edits;
            for (; x < countOf(before) && y < countOf(after) && before[x] == after[y]; ++y)
                ++x;
            reach[edits][removals] = x;
            if (x >= countOf(before) && y >= countOf(after))
                return hunksOfPath(reach, removals);
        }
    }
    return {hunkAroundAllDifferences(before, after)};
}

int lineAfterEdit(const std::vector<Hunk>& hunks, int line) {
    int shift = 0;
    for (const Hunk& hunk : hunks) {
        if (line < hunk.oldFirst)
            break;
        if (line < hunk.oldFirst + hunk.oldCount)
            return hunk.newCount == 0 ? none : hunk.newFirst + std::min(line - hunk.oldFirst, hunk.newCount - 1);
        shift += hunk.newCount - hunk.oldCount;
    }
    return line + shift;
}

std::vector<FileVersionPair> pairFiles(const Model& before, const Model& after) {
    using std::filesystem::path;
    if (!before.sources || !after.sources)
        return {};
    std::vector<FileVersionPair> pairs;
    for (const SourceFile& file : *after.sources)
        pairs.push_back({nullptr, &file});
    std::vector<const SourceFile*> unpaired;
    for (const SourceFile& file : *before.sources)
        unpaired.push_back(&file);
    const auto pairBy = [&](auto keyOfFile) {
        for (FileVersionPair& pair : pairs) {
            const auto found = std::ranges::find(unpaired, keyOfFile(pair.after), keyOfFile);
            if (pair.before == nullptr && found != unpaired.end()) {
                pair.before = *found;
                unpaired.erase(found);
            }
        }
    };
    pairBy([](const SourceFile* file) { return path(file->path).filename(); });
    pairBy([](const SourceFile* file) { return path(file->path).extension(); });
    for (const SourceFile* file : unpaired)
        pairs.push_back({file, nullptr});
    return pairs;
}

} // namespace quarbor
