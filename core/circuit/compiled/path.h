#pragma once

#include "circuit/compiled/builder.h"

namespace quarbor::gates {

/// The registers that hold a node, as the path of branches that leads to it, and the reflections that act on them.
///
/// Each level has a register with one qubit for "blank" and one for each child. Invariant: between reflections, exactly
/// one qubit of each register is 1, and the levels below a blank one are blank too. The nodes of a star then differ
/// only in the register just below its centre, so a reflection needs to change only that register.
class Path {
public:
    struct Level {
        std::string title;
        std::vector<std::string> children;
    };
    /// Which children a node has. The bit [j][k] says that child j exists and that exactly k children follow it.
    using Children = std::vector<Bits>;
    /// All that a reflection needs to know of its centre.
    struct Signs {
        /// The control qubit is 1, and the path reaches the centre's level.
        Bit isActive;
        Bit isFailed;
        /// In addition, the centre is open, and the path ends at the centre or at one of its children.
        Bit isInOpenStar;
    };

    /// The builder must outlive this object. The reflections act only where `control` is true.
    Path(Builder& builder, const std::vector<Level>& levels, Bit control, double alpha);

    int depth() const { return countOf(blankQubits_); }
    /// Whether the path takes that child at that level. Levels count from 1.
    Bit child(int level, int index) const { return {blankQubits_[level - 1] + 1 + index}; }
    Bit isBlank(int level) const { return level > depth() ? Bit::of(true) : Bit{blankQubits_[level - 1]}; }
    Bit reaches(int level) const { return level == 0 ? Bit::of(true) : !isBlank(level); }

    /// Turns the state of all zeros into the root, in which every level is blank.
    void writeRoot();

    // These two leave their results on work qubits, which the caller must clear.
    Children countChildren(const Bits& exists);
    Signs signsOf(int level, Bit isFailed, Bit isOpen);

    /// Reflects about the stars whose centres are at that level. Without `children`, each has every child of the
    /// register.
    void reflect(int level, const Signs& signs, const Children* children = nullptr);
    /// The same, but it also computes the Signs beforehand and clears them afterwards.
    void reflect(int level, Bit isFailed, Bit isOpen, const Children* children);

private:
    void rotate(int from, int to, const std::vector<std::pair<Bit, double>>& angles);
    void spreadEvenly(int blank, int first, int end, double weight);

    Builder& builder_;
    std::vector<int> blankQubits_, widths_;
    Bit control_;
    double alpha_;
};

/// Compiles one step of the walk, for one kind of tree. Its constructor adds the registers that it needs.
class StepWriter {
public:
    virtual ~StepWriter() = default;
    /// Writes W_A and then W_B into the open block, and leaves every qubit but the path's at 0.
    virtual void write() = 0;
};

} // namespace quarbor::gates
