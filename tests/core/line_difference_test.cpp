#include "authored/line_difference.h"
#include "base/random.h"
#include "support/suite.h"

using namespace quarbor;

class LineDifferenceTest : public QObject {
    Q_OBJECT

    using Lines = std::vector<std::string_view>;

    static int longestCommonPart(const Lines& a, const Lines& b) {
        std::vector longest(a.size() + 1, std::vector<int>(b.size() + 1));
        for (std::size_t i = 0; i < a.size(); ++i)
            for (std::size_t j = 0; j < b.size(); ++j)
                longest[i + 1][j + 1] =
                    a[i] == b[j] ? longest[i][j] + 1 : std::max(longest[i][j + 1], longest[i + 1][j]);
        return longest.back().back();
    }

private slots:
    void theHunksTurnOneTextIntoTheOtherWithTheFewestEdits() {
        Random random(7);
        const auto anyText = [&] {
            Lines lines(random.below(9));
            for (std::string_view& line : lines)
                line = std::string_view("abc").substr(random.below(3), 1);
            return lines;
        };
        for (int round = 0; round < 2000; ++round) {
            const Lines before = anyText();
            const Lines after = anyText();
            Lines edited = before;
            int edits = 0;
            for (const Hunk& hunk : hunksBetween(before, after)) {
                const auto added = after.begin() + hunk.newFirst;
                const auto place = edited.begin() + hunk.newFirst;
                edited.insert(edited.erase(place, place + hunk.oldCount), added, added + hunk.newCount);
                edits += hunk.oldCount + hunk.newCount;
            }
            QVERIFY(edited == after);
            QCOMPARE(edits, countOf(before) + countOf(after) - (2 * longestCommonPart(before, after)));
        }
    }

    void aLineIsFollowedThroughAnEdit() {
        const std::vector<Hunk> hunks =
            hunksBetween(sourceLinesOf("a\nb\nc\nd\ne\n"), sourceLinesOf("new\na\nB\nc\ne"));
        const std::vector<int> expected{1, 2, 3, none, 4};
        for (int line = 0; line < countOf(expected); ++line)
            QCOMPARE(lineAfterEdit(hunks, line), expected[line]);
    }

    void aVeryLargeDifferenceIsOneHunk() {
        Lines before(900, "old");
        Lines after(800, "new");
        before.front() = before.back() = after.front() = after.back() = "same";
        const std::vector<Hunk> hunks = hunksBetween(before, after);
        QCOMPARE(hunks.size(), 1U);
        QCOMPARE(std::tuple(hunks[0].oldFirst, hunks[0].oldCount, hunks[0].newCount), std::tuple(1, 898, 798));
    }
};

QUARBOR_SUITE(LineDifferenceTest)
#include "line_difference_test.moc"
