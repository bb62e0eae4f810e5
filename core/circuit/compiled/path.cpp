#include "circuit/compiled/path.h"

#include <fmt/core.h>

#include <cmath>

namespace quarbor::gates {

Path::Path(Builder& builder, const std::vector<Level>& levels, Bit control, double alpha)
    : builder_(builder), control_(control), alpha_(alpha) {
    for (const Level& level : levels) {
        std::vector<std::string> labels{level.title + " blank"};
        labels.insert(labels.end(), level.children.begin(), level.children.end());
        widths_.push_back(countOf(labels));
        blanks_.push_back(builder.addRegister({fmt::format("level{}", blanks_.size() + 1), Register::Role::Path, 0,
                                               countOf(labels), level.title, labels}));
    }
}

void Path::writeRoot() {
    for (const int blank : blanks_)
        builder_.gate(Kind::X, blank);
}

Path::Children Path::countChildren(const Bits& exists) {
    Children children(exists.size());
    Bits later = builder_.tally({}, countOf(exists));
    for (int index = countOf(exists) - 1; index >= 0; --index)
        children[index] = builder_.addToTally(later, exists[index]);
    return children;
}

Path::Signs Path::signsOf(int level, Bit isFailed, Bit isOpen) {
    // With a copy of the control each, the levels need not wait for one another.
    Bit control = control_;
    if (control.qubit != none && level > 0) {
        control = {builder_.takeWorkQubit()};
        builder_.flip(control.qubit, control_);
    }
    const Bit isActive = builder_.all({control, reaches(level)});
    return {isActive, isFailed,
            level == depth() ? Bit::of(false) : builder_.all({isActive, isBlank(level + 2), isOpen})};
}

/// Takes a 1 in `from` to cos θ of itself and sin θ of a 1 in `to`, by the θ whose bit holds. Conjugating by H and CX
/// turns Y on both qubits into XY − YX, which generates that rotation.
void Path::rotate(int from, int to, const std::vector<std::pair<Bit, double>>& angles) {
    builder_.gate(Kind::H, from);
    builder_.gate(Kind::CX, from, to);
    for (const auto& [when, angle] : angles) {
        for (const int qubit : {from, to}) {
            builder_.gate(Kind::RY, qubit, none, when.is(true) ? angle : angle / 2);
            if (when.is(true))
                continue;
            builder_.flip(qubit, when);
            builder_.gate(Kind::RY, qubit, none, -angle / 2);
            builder_.flip(qubit, when);
        }
    }
    builder_.gate(Kind::CX, from, to);
    builder_.gate(Kind::H, from);
}

/// Halving the range takes depth log B. A child has `weight` times the chance of the blank.
void Path::spreadEvenly(int blank, int first, int end, double weight) {
    if (end - first < 2)
        return;
    const int middle = (first + end) / 2;
    const double whole = (weight * (end - first - 1)) + (first == blank ? 1 : weight);
    rotate(first, middle, {{Bit::of(true), std::asin(std::sqrt(weight * (end - middle) / whole))}});
    spreadEvenly(blank, first, middle, weight);
    spreadEvenly(blank, middle, end, weight);
}

/// U_br takes the centre to its star ψ, so U_br⁻¹, a change of sign on the centre, and U_br make 1 − 2|ψ⟩⟨ψ|. Only the
/// sign needs a control: without it the other two cancel. A failed leaf just changes sign, and a solution stays.
void Path::reflect(int level, const Signs& signs, const Children* children) {
    const auto writeSigns = [&] {
        builder_.block({"sign", "Sign", "changes the sign of a failed leaf, and of the centre of an open star"}, [&] {
            builder_.negate(signs.isActive, signs.isFailed);
            builder_.negate(signs.isInOpenStar, isBlank(level + 1));
        });
    };
    if (level == depth()) {
        writeSigns();
        return;
    }
    const int blank = blanks_[level];
    const double weight = level == 0 ? alpha_ : 1;
    const int spread =
        builder_.define({"branch", "Branch", "spreads a node's amplitude over itself and its children"}, [&] {
            if (children == nullptr)
                spreadEvenly(blank, blank, blank + widths_[level], weight);
            for (int index = 0; children != nullptr && index < countOf(*children); ++index) {
                std::vector<std::pair<Bit, double>> angles;
                for (int later = 0; later < countOf((*children)[index]); ++later)
                    if (const Bit when = (*children)[index][later]; !when.is(false))
                        angles.emplace_back(when, std::asin(std::sqrt(weight / (1 + (weight * (later + 1))))));
                rotate(blank, blank + 1 + index, angles);
            }
        });
    builder_.call(spread, true);
    writeSigns();
    builder_.call(spread);
}

void Path::reflect(int level, Bit isFailed, Bit isOpen, const Children* children) {
    builder_.block(
        {"reflect", fmt::format("Reflect {}", level),
         fmt::format("reflects about the stars at depth {}, as part of {}", level, level % 2 == 0 ? "W_A" : "W_B")},
        [&] {
            const std::size_t start = builder_.mark();
            Signs signs;
            const int locate =
                builder_.block({"locate", "Locate", "tells whether the node is in an open star at this depth"},
                               [&] { signs = signsOf(level, isFailed, isOpen); });
            reflect(level, signs, children);
            builder_.call(locate, true);
            builder_.release(start);
        });
}

} // namespace quarbor::gates
