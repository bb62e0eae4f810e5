#pragma once

#include "circuit/compiled/builder.h"

namespace quarbor::gates {

/// A node as the path to it. Each level has a qubit for "blank" and one for each child, and exactly one of them is 1.
/// So the states of a star differ in one register alone, and no register holds the depth.
class Path {
public:
    struct Level {
        std::string title;
        std::vector<std::string> children;
    };
    /// Entry j holds the bits that say "child j exists, and so many after it", by that number.
    using Children = std::vector<Bits>;
    /// All that a reflection needs to know of its centre.
    struct Signs {
        /// The control is on, and the path reaches the centre's level.
        Bit isActive;
        Bit isFailed;
        /// It is active, the centre is open, and the path goes no further than a child.
        Bit isInOpenStar;
    };

    /// The builder must outlive it. Reflections act only where `control` holds.
    Path(Builder& builder, const std::vector<Level>& levels, Bit control, double alpha);

    int depth() const { return countOf(blanks_); }
    /// Levels count from 1.
    Bit child(int level, int index) const { return {blanks_[level - 1] + 1 + index}; }
    Bit isBlank(int level) const { return level > depth() ? Bit::of(true) : Bit{blanks_[level - 1]}; }
    Bit reaches(int level) const { return level == 0 ? Bit::of(true) : !isBlank(level); }

    /// From all zeros.
    void writeRoot();

    // These two take work qubits.
    Children countChildren(const Bits& exists);
    Signs signsOf(int level, Bit isFailed, Bit isOpen);

    /// The reflection about the stars whose centres are at that level. Without `children` they have every child.
    void reflect(int level, const Signs& signs, const Children* children = nullptr);
    /// The same, with the signs worked out before and cleared after.
    void reflect(int level, Bit isFailed, Bit isOpen, const Children* children);

private:
    void rotate(int from, int to, const std::vector<std::pair<Bit, double>>& angles);
    void spreadEvenly(int blank, int first, int end, double weight);

    Builder& builder_;
    std::vector<int> blanks_, widths_;
    Bit control_;
    double alpha_;
};

/// What compiles one step of the walk, for one kind of tree. It adds its registers when it is made.
class StepWriter {
public:
    virtual ~StepWriter() = default;
    /// Writes W_A and then W_B into the open block, and leaves every qubit but the path's at 0.
    virtual void write() = 0;
};

} // namespace quarbor::gates
