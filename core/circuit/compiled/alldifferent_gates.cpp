#include "circuit/compiled/alldifferent_gates.h"

#include <algorithm>

namespace quarbor::gates {
namespace {

bool isConstant(const Bits& row) {
    return std::ranges::all_of(row, [](Bit bit) { return bit.qubit == none; });
}

Bits columnOf(const BitTable& table, int column) {
    Bits bits;
    for (const Bits& row : table)
        bits.push_back(row[column]);
    return bits;
}

std::vector<std::pair<Bit, Bit>> zipped(const Bits& first, const Bits& second) {
    std::vector<std::pair<Bit, Bit>> pairs(first.size());
    std::ranges::transform(first, second, pairs.begin(), [](Bit a, Bit b) { return std::pair(a, b); });
    return pairs;
}

/// For each bit, whether any of the other bits is true. One pass covers the bits before it, and one those after it.
Bits anyOther(Builder& logic, const Bits& bits) {
    Bits others(bits.size(), Bit::of(false));
    for (int place = 1; place < countOf(bits); ++place)
        others[place] = logic.any({others[place - 1], bits[place - 1]});
    Bit later = Bit::of(false);
    for (int place = countOf(bits) - 2; place >= 0; --place) {
        later = logic.any({later, bits[place + 1]});
        others[place] = logic.any({others[place], later});
    }
    return others;
}

/// Builds a matching in a table of bits. Invariant: each row and each column has at most one true bit, so a parity over
/// a row or a column does the job of a disjunction.
class Matcher {
public:
    Matcher(Builder& builder, const BitTable& domains)
        : logic_(builder), domains_(domains), valueCount_(countOf(domains.front())),
          matching_(domains.size(), Bits(valueCount_, Bit::of(false))) {}

    const BitTable& matching() const { return matching_; }
    Bit isFree(int value) { return !logic_.parity(columnOf(matching_, value)); }

    /// Searches breadth first from the variable `start` for a free value, and flips the path to the first one. Returns
    /// whether there is such a path. It passes through at most the `matched` variables that are matched so far. Row i
    /// of `variables` and of `values` says which of them are reached in layer i.
    Bit augment(int start, int matched) {
        BitTable variables{Bits(domains_.size(), Bit::of(false))};
        variables[0][start] = Bit::of(true);
        BitTable values;
        Bits seen(valueCount_, Bit::of(false));
        for (int layer = 0; layer <= matched; ++layer) {
            Bits& reached = values.emplace_back();
            for (int value = 0; value < valueCount_; ++value) {
                Bits ways;
                for (int x = 0; x < countOf(domains_); ++x)
                    ways.push_back(logic_.all({variables[layer][x], domains_[x][value]}));
                reached.push_back(logic_.all({logic_.any(ways), !seen[value]}));
                seen[value] = logic_.parity({seen[value], reached.back()});
            }
            Bits& owners = variables.emplace_back();
            for (const Bits& own : matching_)
                owners.push_back(layer < matched ? logic_.parityOfPairs(zipped(own, reached)) : Bit::of(false));
        }
        for (int value = 0; value < valueCount_; ++value)
            seen[value] = logic_.all({seen[value], isFree(value)});
        const Bits end = logic_.firstOf(seen);
        flipPath(variables, values, end);
        return logic_.parity(end);
    }

private:
    /// Goes back through the layers from the free value `end`. In each layer, the first variable that can take the
    /// value does so, and passes its old value on to the layer before.
    void flipPath(const BitTable& variables, const BitTable& values, const Bits& end) {
        Bits passedOn(valueCount_, Bit::of(false));
        for (int layer = countOf(values) - 1; layer >= 0; --layer) {
            for (int value = 0; value < valueCount_; ++value)
                passedOn[value] =
                    logic_.parityOfPairs({{passedOn[value], Bit::of(true)}, {end[value], values[layer][value]}});
            Bits takers;
            for (int x = 0; x < countOf(domains_); ++x)
                takers.push_back(
                    variables[layer][x].is(false)
                        ? Bit::of(false)
                        : logic_.all({variables[layer][x], logic_.parityOfPairs(zipped(passedOn, domains_[x]))}));
            takers = logic_.firstOf(takers);
            for (int value = 0; value < valueCount_; ++value) {
                const Bit released = logic_.parityOfPairs(zipped(takers, columnOf(matching_, value)));
                for (int x = 0; x < countOf(domains_); ++x)
                    matching_[x][value] =
                        logic_.parityOfPairs({{matching_[x][value], !takers[x]}, {passedOn[value], takers[x]}});
                passedOn[value] = released;
            }
        }
    }

    Builder& logic_;
    const BitTable& domains_;
    int valueCount_;
    BitTable matching_;
};

/// Warshall's algorithm for the transitive closure. The table has one more column than it has rows.
void closeUnderPaths(Builder& builder, BitTable& reaches) {
    const int count = countOf(reaches);
    for (int via = 0; via < count; ++via)
        for (int x = 0; x < count; ++x)
            for (int y = 0; y <= count; ++y)
                if (x != via && y != via && x != y)
                    reaches[x][y] = builder.any({reaches[x][y], builder.all({reaches[x][via], reaches[via][y]})});
}

} // namespace

BitTable filterByValue(Builder& builder, BitTable domains) {
    // A pass can only remove something new if the pass before it fixed another variable to another value.
    const auto open = static_cast<int>(std::ranges::count_if(domains, std::not_fn(isConstant)));
    const int passes = std::min({countOf(domains) - 1, open + 1, countOf(domains.front())});
    for (int pass = 0; pass < passes; ++pass) {
        BitTable fixed;
        for (const Bits& row : domains) {
            const Bit isSingle = builder.tally(row, 2)[1];
            Bits& own = fixed.emplace_back();
            for (const Bit bit : row)
                own.push_back(builder.all({bit, isSingle}));
        }
        for (int value = 0; value < countOf(domains.front()); ++value) {
            const Bits column = columnOf(fixed, value);
            const Bits isTaken = anyOther(builder, column);
            for (int x = 0; x < countOf(domains); ++x)
                if (!isConstant(domains[x]))
                    domains[x][value] = builder.all({domains[x][value], !isTaken[x]});
        }
    }
    return domains;
}

/// A variable x can take the value that is matched to y exactly when y can move to another value, and so on along a
/// chain that ends at x's old value or at a free value.
BitTable filterByDomain(Builder& builder, const BitTable& domains) {
    const int count = countOf(domains);
    const int values = countOf(domains.front());
    Matcher matcher(builder, domains);
    Bits areMatched;
    // Match the variables with constant domains first, since their part of the matching then needs no gates.
    for (const bool takesConstants : {true, false})
        for (int x = 0; x < count; ++x)
            if (isConstant(domains[x]) == takesConstants)
                areMatched.push_back(matcher.augment(x, countOf(areMatched)));
    const Bit isFeasible = builder.all(areMatched);
    Bits areFree;
    for (int value = 0; value < values; ++value)
        areFree.push_back(matcher.isFree(value));

    // reaches[x][y] says that x could take the value of y. The extra column says that x could take a free value.
    BitTable reaches(count);
    for (int x = 0; x < count; ++x) {
        for (int y = 0; y < count; ++y)
            reaches[x].push_back(x == y ? Bit::of(true)
                                        : builder.parityOfPairs(zipped(domains[x], matcher.matching()[y])));
        Bits ways;
        for (const auto& [has, isFree] : zipped(domains[x], areFree))
            ways.push_back(builder.all({has, isFree}));
        reaches[x].push_back(builder.any(ways));
    }
    closeUnderPaths(builder, reaches);

    BitTable filtered = domains;
    for (int x = 0; x < count; ++x) {
        // isStuck[y] says that y has no such chain, so that x cannot have the value of y.
        Bits isStuck;
        for (int y = 0; y < count && !isConstant(domains[x]); ++y)
            isStuck.push_back(builder.all({!reaches[y][x], !reaches[y][count]}));
        for (int value = 0; value < values && !isStuck.empty(); ++value)
            if (!domains[x][value].is(false))
                filtered[x][value] =
                    builder.all({domains[x][value], isFeasible,
                                 !builder.parityOfPairs(zipped(isStuck, columnOf(matcher.matching(), value)))});
    }
    return filtered;
}

} // namespace quarbor::gates
