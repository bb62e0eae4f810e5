#include "graph/assignment.h"

#include "base/assert.h"
#include "base/stop_signal.h"

namespace quarbor {
namespace {

/// Assigns the rows one at a time, each along a shortest augmenting path.
///
/// Invariant: among the rows assigned so far, no entry has a negative reduced cost, and each chosen entry has reduced
/// cost 0. Every assignment costs the sum of all prices plus its reduced costs, so in the end none is cheaper than
/// this.
class Hungarian {
public:
    explicit Hungarian(const CostMatrix& cost) : cost_(cost), size_(cost.size()), rowOf_(size_, none) {
        result_.columnOf.assign(size_, none);
        result_.rowPrice.assign(size_, 0);
        result_.columnPrice.assign(size_, 0);
    }

    std::optional<Assignment> run() && {
        for (int row = 0; row < size_; ++row)
            if (!assignRow(row))
                return std::nullopt;
        for (int row = 0; row < size_; ++row)
            result_.total += cost_(row, result_.columnOf[row]);
        QUARBOR_ASSERT(pricesProveOptimality());
        return std::move(result_);
    }

private:
    [[gnu::cold, gnu::noinline]] bool pricesProveOptimality() const {
        for (int row = 0; row < size_; ++row) {
            for (int column = 0; column < size_; ++column) {
                if (cost_(row, column) == forbiddenCost)
                    continue;
                const Value reduced = result_.reducedCost(cost_(row, column), row, column);
                if (reduced < 0 || (column == result_.columnOf[row] && reduced != 0))
                    return false;
            }
        }
        return true;
    }

    /// Runs Dijkstra's search over reduced costs from the new row to a free column. Returns false if it reaches none.
    bool assignRow(int start) {
        distance_.assign(size_, forbiddenCost);
        reachedFrom_.assign(size_, none);
        isSettled_.assign(size_, 0);
        int column = none;
        Value length = 0;
        for (int row = start; row != none; row = rowOf_[column]) {
            column = relaxFrom(row, length);
            if (column == none)
                return false;
            isSettled_[column] = 1;
            length = distance_[column];
        }
        // Change the prices so that every entry on the path has reduced cost 0, and none becomes negative.
        result_.rowPrice[start] += length;
        for (int settled = 0; settled < size_; ++settled) {
            if (isSettled_[settled] == 0 || settled == column)
                continue;
            result_.columnPrice[settled] -= length - distance_[settled];
            result_.rowPrice[rowOf_[settled]] += length - distance_[settled];
        }
        // Walk the path backwards. Each row takes the column that it reached, and gives up the one that it had.
        while (column != none) {
            rowOf_[column] = reachedFrom_[column];
            std::swap(column, result_.columnOf[reachedFrom_[column]]);
        }
        return true;
    }

    /// Shortens the distances of the columns through `row`, which lies at distance `length`. Returns the nearest column
    /// that is not settled, or none.
    int relaxFrom(int row, Value length) {
        stopPoint(size_);
        int nearest = none;
        for (int column = 0; column < size_; ++column) {
            if (isSettled_[column] != 0)
                continue;
            if (cost_(row, column) != forbiddenCost) {
                const Value through = length + result_.reducedCost(cost_(row, column), row, column);
                if (through < distance_[column]) {
                    distance_[column] = through;
                    reachedFrom_[column] = row;
                }
            }
            if (distance_[column] < (nearest == none ? forbiddenCost : distance_[nearest]))
                nearest = column;
        }
        return nearest;
    }

    const CostMatrix& cost_;
    int size_;
    Assignment result_;
    std::vector<int> rowOf_, reachedFrom_;
    std::vector<Value> distance_;
    std::vector<std::uint8_t> isSettled_;
};

} // namespace

std::optional<Assignment> solveAssignment(const CostMatrix& cost) {
    return Hungarian(cost).run();
}

} // namespace quarbor
