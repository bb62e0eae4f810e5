#include "circuit/compiled/checks.h"

#include "filter/descriptor.h"
#include "model/wording.h"

#include <algorithm>

namespace quarbor::gates {
namespace {

class Checker {
public:
    Checker(Builder& builder, const Constraint& constraint, const Assignment& assignment)
        : logic_(builder), constraint_(constraint), of_(assignment) {}

    Bit operator()(const AllDifferent& rule) { return repeats(rule.vars, std::nullopt); }
    Bit operator()(const AllDifferentExcept0& rule) { return repeats(rule.vars, 0); }
    Bit operator()(const SymmetricAllDifferent& rule) { return isUnanswered(rule.vars, rule.vars); }
    Bit operator()(const Inverse& rule) {
        return logic_.any({isUnanswered(rule.x, rule.y), isUnanswered(rule.y, rule.x)});
    }
    Bit operator()(const DomainLinear& rule) { return (*this)(rule.equation); }

    Bit operator()(const Gcc& rule) {
        Bits faults;
        for (const auto& [value, times] : rule.counts) {
            Bits taking;
            Bits avoiding;
            for (const VarId x : rule.vars) {
                taking.push_back(of_.has(x, value));
                avoiding.push_back(times.min > 0 ? hasAnotherThan(x, value) : Bit::of(false));
            }
            faults.push_back(exceeds(taking, times.max));
            faults.push_back(exceeds(avoiding, countOf(rule.vars) - times.min));
        }
        return logic_.any(faults);
    }

    Bit operator()(const Table& rule) {
        std::map<std::pair<VarId, Value>, Bit> allows;
        Bits supports;
        for (const std::vector<Value>& tuple : *rule.tuples) {
            Bits agrees;
            for (int column = 0; column < countOf(tuple); ++column) {
                const auto [entry, isNew] = allows.try_emplace({rule.vars[column], tuple[column]});
                agrees.push_back(entry->second =
                                     isNew ? !hasAnotherThan(rule.vars[column], tuple[column]) : entry->second);
            }
            supports.push_back(logic_.all(agrees));
        }
        return !logic_.any(supports);
    }

    /// Each term counts from its least value, so the sum is a natural number, which ripple-carry adders make.
    Bit operator()(const Linear& rule) {
        const Bit isWhole = areFixed(mentionedVariables(constraint_.rule));
        if (isWhole.is(false))
            return isWhole;
        Bits sum;
        WideValue rest = rule.rhs;
        WideValue most = 0;
        for (const auto& [coefficient, x] : rule.terms) {
            const auto [low, high] = std::ranges::minmax(
                of_.values[x], {}, [c = coefficient](const auto& each) { return WideValue{c} * each.first; });
            const WideValue least = WideValue{coefficient} * low.first;
            rest -= least;
            most += (WideValue{coefficient} * high.first) - least;
            Bit carry = Bit::of(false);
            for (int place = 0; (most >> place) != 0; ++place) {
                Bits ones;
                for (const auto& [value, bit] : of_.values[x])
                    if (((((WideValue{coefficient} * value) - least) >> place) & 1) != 0)
                        ones.push_back(bit);
                sum.resize(std::max(countOf(sum), place + 1), Bit::of(false));
                const Bit digit = logic_.parity(ones);
                const Bit half = logic_.parity({sum[place], digit});
                const Bit next = (most >> (place + 1)) == 0
                                     ? Bit::of(false)
                                     : logic_.parityOfPairs({{sum[place], digit}, {half, carry}});
                sum[place] = logic_.parity({half, std::exchange(carry, next)});
            }
        }
        return logic_.all({isWhole, !compare(sum, most, rule.relation, rest)});
    }

    /// Any other kind is broken only once all of its variables are fixed, and is written as its truth table.
    template <class R>
    Bit operator()(const R& /*rule*/) {
        constexpr double mostRows = 20'000;
        const Scope scope = scopeOf(constraint_.rule);
        double rows = 1;
        for (const VarId x : scope)
            rows *= countOf(of_.values[x]);
        if (descriptorOf(constraint_.rule).isBroken != nullptr || rows > mostRows)
            throw NotCompilable(fmt::format("{} cannot be compiled: there are no gates for {}{}", constraint_.label,
                                            R::name,
                                            rows > mostRows ? " over more than 20,000 combinations of values" : ""));
        const Bit isWhole = areFixed(scope);
        if (isWhole.is(false))
            return isWhole;
        std::array<std::vector<Bits>, 2> byVerdict;
        std::vector<Value> values(of_.values.size());
        for (int row = 0; row < rows; ++row) {
            Bits literals;
            for (int rest = row; const VarId x : scope) {
                const auto& [value, bit] = of_.values[x][rest % countOf(of_.values[x])];
                rest /= countOf(of_.values[x]);
                values[x] = value;
                literals.push_back(bit);
            }
            byVerdict[Valuation{values}.satisfies(constraint_.rule) ? 1 : 0].push_back(literals);
        }
        const bool listsSolutions = byVerdict[1].size() < byVerdict[0].size();
        Bits matches;
        for (const Bits& literals : byVerdict[listsSolutions ? 1 : 0])
            matches.push_back(logic_.all(literals));
        matches.push_back(listsSolutions ? isWhole : Bit::of(false));
        return logic_.parity(matches);
    }

private:
    Bit hasAnotherThan(VarId x, Value value) { return logic_.parity({of_.isFixed[x], of_.has(x, value)}); }

    Bit areFixed(const Scope& scope) {
        Bits bits;
        for (const VarId x : scope)
            bits.push_back(of_.isFixed[x]);
        return logic_.all(bits);
    }

    Bit exceeds(Bits bits, Value most) {
        std::erase(bits, Bit::of(false));
        return most < 0 || most >= countOf(bits) ? Bit::of(most < 0)
                                                 : logic_.tally(bits, static_cast<int>(most) + 1).back();
    }

    Bit repeats(const Scope& vars, std::optional<Value> except) {
        std::map<Value, Bits> takers;
        for (const VarId x : vars)
            for (const auto& [value, bit] : of_.values[x])
                if (value != except)
                    takers[value].push_back(bit);
        Bits faults;
        for (const auto& [value, bits] : takers)
            faults.push_back(exceeds(bits, 1));
        return logic_.any(faults);
    }

    /// Two of `from` point at one place, or one points at no place or at one that points elsewhere.
    Bit isUnanswered(const Scope& from, const Scope& to) {
        Bits faults{repeats(from, std::nullopt)};
        for (int place = 0; place < countOf(from); ++place) {
            std::vector<std::pair<Bit, Bit>> pairs;
            for (const auto& [value, bit] : of_.values[from[place]])
                if (!bit.is(false))
                    pairs.emplace_back(bit, value < 1 || value > countOf(to)
                                                ? Bit::of(true)
                                                : hasAnotherThan(to[value - 1], place + 1));
            faults.push_back(logic_.parityOfPairs(pairs));
        }
        return logic_.any(faults);
    }

    /// The number, whose lowest bit comes first, is at most `most`.
    Bit compare(const Bits& number, WideValue most, Relation relation, WideValue with) {
        const auto isAtMost = [&](WideValue bound) {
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
    const Assignment& of_;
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
