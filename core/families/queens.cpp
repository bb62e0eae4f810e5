#include "families/builders.h"

#include <fmt/core.h>

namespace quarbor {

Model queensModel(int n) {
    Model model;
    model.name = n == 1 ? "1 queen" : fmt::format("{} queens", n);
    model.description = "Put one queen in each column of a chessboard, so that no two share a row or a diagonal. The "
                        "variable q1 is the row of the queen in column 1, and so on.";
    for (int column = 1; column <= n; ++column)
        model.addVariable(fmt::format("q{}", column), ValueSet::range(1, n));
    for (int left = 0; left < n; ++left) {
        for (int right = left + 1; right < n; ++right) {
            const std::vector<Term> difference{{1, left}, {-1, right}};
            const int distance = right - left;
            const std::string differ = fmt::format("q{} ≠ q{}", left + 1, right + 1);
            model.addConstraint(Linear{difference, Relation::NotEqual, 0}, differ);
            model.addConstraint(Linear{difference, Relation::NotEqual, distance},
                                fmt::format("{} + {}", differ, distance));
            model.addConstraint(Linear{difference, Relation::NotEqual, -distance},
                                fmt::format("{} − {}", differ, distance));
        }
    }
    return model;
}

} // namespace quarbor
