#include "circuit/compiled/checks.h"

#include "authored/wording.h"
#include "filter/descriptor.h"

#include <algorithm>

namespace quarbor::gates {
namespace {

/// Has one function for each kind of constraint, which returns the bit that says that the constraint is broken.
class Checker {
public:
    Checker(Builder& builder, const Constraint& constraint, const Assignment& assignment)
        : logic_(builder), constraint_(constraint), assignment_(assignment) {}

    Bit operator()(const AllDifferent& rule) { return repeats(rule.vars, std::nullopt); }
    Bit operator()(const AllDifferentExcept0& rule) { return repeats(rule.vars, 0); }
    Bit operator()(const SymmetricAllDifferent& rule) { return isNotInverse(rule.vars, rule.vars); }
    Bit operator()(const Inverse& rule) {
        return logic_.any({isNotInverse(rule.x, rule.y), isNotInverse(rule.y, rule.x)});
    }
    Bit operator()(const DomainLinear& rule) { return (*this)(rule.equation); }

    /// It is broken if too many variables take a value, or if so many take others that too few are left for it.
    Bit operator()(const Gcc& rule) {
        Bits violations;
        for (const auto& [value, times] : rule.counts) {
            Bits taking;
            Bits avoiding;
            for (const VarId x : rule.vars) {
                taking.push_back(assignment_.has(x, value));
                avoiding.push_back(times.min > 0 ? hasAnotherThan(x, value) : Bit::of(false));
            }
            violations.push_back(exceeds(taking, times.max));
            violations.push_back(exceeds(avoiding, countOf(rule.vars) - times.min));
        }
        return logic_.any(violations);
    }

    /// It is broken if every tuple disagrees with some fixed variable.
    Bit operator()(const Table& rule) {
        std::map<std::pair<VarId, Value>, Bit> allows;
        Bits supports;
        for (const std::vector<Value>& tuple : *rule.tuples) {
            Bits agrees;
            for (int column = 0; column < countOf(tuple); ++column) {
                const auto [entry, isNew] = allows.try_emplace({rule.vars[column], tuple[column]});
                if (isNew)
                    entry->second = !hasAnotherThan(rule.vars[column], tuple[column]);
                agrees.push_back(entry->second);
            }
            supports.push_back(logic_.all(agrees));
        }
        return !logic_.any(supports);
    }

    /// It is checked only once all its variables are fixed. Each term has its smallest value subtracted, and so does
    /// the right-hand side. The terms are then natural numbers, which a ripple-carry adder sums in binary.
    Bit operator()(const Linear& rule) {
        const Bit areAllFixed = areFixed(mentionedVariables(constraint_.rule));
        if (areAllFixed.is(false))
            return areAllFixed;
        Bits sum;
        WideValue rest = rule.rhs;
        WideValue most = 0;
        for (const auto& [coefficient, x] : rule.terms) {
            const auto [low, high] = std::ranges::minmax(
                assignment_.values[x], {}, [c = coefficient](const auto& each) { return WideValue{c} * each.first; });
            const WideValue least = WideValue{coefficient} * low.first;
            rest -= least;
            most += (WideValue{coefficient} * high.first) - least;
            Bit carry = Bit::of(false);
            for (int place = 0; (most >> place) != 0; ++place) {
                Bits ones;
                for (const auto& [value, bit] : assignment_.values[x])
                    if (((((WideValue{coefficient} * value) - least) >> place) & 1) != 0)
                        ones.push_back(bit);
                sum.resize(std::max(countOf(sum), place + 1), Bit::of(false));
                const Bit digit = logic_.parity(ones);
                const Bit half = logic_.parity({sum[place], digit});
                const Bit next = (most >> (place + 1)) == 0
                                     ? Bit::of(false)
                                     : logic_.parityOfPairs({{sum[place], digit}, {half, carry}});
                sum[place] = logic_.parity({half, carry});
                carry = next;
            }
        }
        return logic_.all({areAllFixed, !compare(sum, most, rule.relation, rest)});
    }

    /// Any other kind is broken only once all of its variables are fixed, and is written as its truth table.
    template <class R>
    Bit operator()(const R& /*rule*/) {
        constexpr double mostRows = 20'000;
        const Scope scope = scopeOf(constraint_.rule);
        double rows = 1;
        for (const VarId x : scope)
            rows *= countOf(assignment_.values[x]);
        if (descriptorOf(constraint_.rule).isBroken != nullptr || rows > mostRows)
            throw NotCompilable(fmt::format("{} cannot be compiled: there are no gates for {}{}", constraint_.label,
                                            R::name,
                                            rows > mostRows ? " over more than 20,000 combinations of values" : ""));
        const Bit areAllFixed = areFixed(scope);
        if (areAllFixed.is(false))
            return areAllFixed;
        std::array<std::vector<Bits>, 2> byVerdict;
        std::vector<Value> values(assignment_.values.size());
        for (int row = 0; row < rows; ++row) {
            Bits literals;
            for (int rest = row; const VarId x : scope) {
                const auto& [value, bit] = assignment_.values[x][rest % countOf(assignment_.values[x])];
                rest /= countOf(assignment_.values[x]);
                values[x] = value;
                literals.push_back(bit);
            }
            byVerdict[Valuation{values}.satisfies(constraint_.rule) ? 1 : 0].push_back(literals);
        }
        // Write gates for the rows that break it or for those that satisfy it, whichever are fewer. At most one row
        // matches, so "all fixed, and no satisfying row matches" is a parity too.
        const bool listsSolutions = byVerdict[1].size() < byVerdict[0].size();
        Bits matches;
        for (const Bits& literals : byVerdict[listsSolutions ? 1 : 0])
            matches.push_back(logic_.all(literals));
        matches.push_back(listsSolutions ? areAllFixed : Bit::of(false));
        return logic_.parity(matches);
    }

private:
    /// Whether the variable is fixed to a different value.
    Bit hasAnotherThan(VarId x, Value value) {
        return logic_.parity({assignment_.isFixed[x], assignment_.has(x, value)});
    }

    Bit areFixed(const Scope& scope) {
        Bits bits;
        for (const VarId x : scope)
            bits.push_back(assignment_.isFixed[x]);
        return logic_.all(bits);
    }

    /// Whether more than `most` of the bits are true.
    Bit exceeds(Bits bits, Value most) {
        std::erase(bits, Bit::of(false));
        return most < 0 || most >= countOf(bits) ? Bit::of(most < 0)
                                                 : logic_.tally(bits, static_cast<int>(most) + 1).back();
    }

    /// Whether two of the variables are fixed to the same value, other than `except`.
    Bit repeats(const Scope& vars, std::optional<Value> except) {
        std::map<Value, Bits> takers;
        for (const VarId x : vars)
            for (const auto& [value, bit] : assignment_.values[x])
                if (value != except)
                    takers[value].push_back(bit);
        Bits violations;
        for (const auto& [value, bits] : takers)
            violations.push_back(exceeds(bits, 1));
        return logic_.any(violations);
    }

    /// Whether the fixed variables contradict to[from[i]] = i. They do if two of `from` are equal, if one is no index
    /// of `to`, or if the variable that it points to is fixed to something other than i.
    Bit isNotInverse(const Scope& from, const Scope& to) {
        Bits violations{repeats(from, std::nullopt)};
        for (int place = 0; place < countOf(from); ++place) {
            std::vector<std::pair<Bit, Bit>> pairs;
            for (const auto& [value, bit] : assignment_.values[from[place]])
                if (!bit.is(false))
                    pairs.emplace_back(bit, value < 1 || value > countOf(to)
                                                ? Bit::of(true)
                                                : hasAnotherThan(to[value - 1], place + 1));
            violations.push_back(logic_.parityOfPairs(pairs));
        }
        return logic_.any(violations);
    }

    /// Compares a binary number with a constant. The number has its lowest bit first, and is known to be at most
    /// `most`.
    Bit compare(const Bits& number, WideValue most, Relation relation, WideValue with) {
        const auto isAtMost = [&](WideValue bound) {
            // From the lowest bit up, `holds` says that the number's bits so far are at most those of the bound.
            Bit holds = Bit::of(bound >= 0);
            for (int place = 0; bound >= 0 && bound < most && place < countOf(number); ++place)
                holds = ((bound >> place) & 1) != 0 ? logic_.any({!number[place], holds})
                                                    : logic_.all({!number[place], holds});
            return holds;
        };
        switch (relation) {
        case Relation::Less: return isAtMost(with - 1);
        case Relation::LessOrEqual: return isAtMost(with);
        case Relation::Greater: return !isAtMost(with);
        case Relation::GreaterOrEqual: return !isAtMost(with - 1);
        default: break;
        }
        Bits digits{Bit::of(with >= 0 && with <= most)};
        for (int place = 0; place < countOf(number); ++place)
            digits.push_back(((with >> place) & 1) != 0 ? number[place] : !number[place]);
        return relation == Relation::Equal ? logic_.all(digits) : !logic_.all(digits);
    }

    Builder& logic_;
    const Constraint& constraint_;
    const Assignment& assignment_;
};

} // namespace

Bit Assignment::has(VarId x, Value value) const {
    const auto found = std::ranges::find(values[x], value, &ValueBits::value_type::first);
    return found == values[x].end() ? Bit::of(false) : found->second;
}

Bit breaks(Builder& builder, const Constraint& constraint, const Assignment& assignment) {
    return std::visit(Checker(builder, constraint, assignment), constraint.rule);
}

} // namespace quarbor::gates
