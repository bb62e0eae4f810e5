#include "circuit/blocks.h"

#include <algorithm>
#include <set>

namespace quarbor {
namespace {

using Kind = Block::Kind;

struct Traits {
    std::string_view name;
    bool isOwnInverse = false;
    std::vector<Wire> targets = {};
    std::vector<Wire> controls = {};
};

Traits traitsOf(Kind kind) {
    using enum Wire;
    switch (kind) {
    case Kind::SwapRemoved: return {"swap", true, {Removed, WorkingRemoved}, {Level}};
    case Kind::SwapBranch: return {"swap", true, {Branches, WorkingBranch}, {Level}};
    case Kind::Filter: return {"U_F", false, {Domains, WorkingRemoved, Flag}, {Level}};
    case Kind::Phase: return {"−Z", true, {Level}, {Flag}};
    case Kind::Count: return {"U_hnu", false, {Count}, {Domains, Flag}};
    case Kind::Rotate: return {"R(θ)", false, {Level}, {WorkingBranch, Count}};
    case Kind::Uniform: return {"U_unif", false, {WorkingBranch}, {Level, Count}};
    case Kind::UniformInChunk: return {"U_unif", false, {WorkingBranch}, {Level, Branches, Count}};
    case Kind::Child: return {"U_ch", false, {Domains, WorkingRemoved}, {WorkingBranch}};
    case Kind::MatchLast: return {"on last?", true, {OnLast}, {Level, Branches}};
    case Kind::MatchFirst: return {"on first?", true, {OnFirst}, {Level, Branches}};
    case Kind::AddLast: return {"+ last", false, {Count}, {Level, OnLast}};
    case Kind::CountOffPath: return {"U_hnu", false, {Count}, {Domains, Flag, OnLast}};
    case Kind::SubtractFirst: return {"− earlier", false, {Count}, {Level, OnFirst}};
    case Kind::WalkA: return {"W_A"};
    case Kind::WalkB: return {"W_B"};
    case Kind::Branch: return {"U_br"};
    case Kind::PartCount: return {"U_h̃"};
    }
    return {};
}

} // namespace

Block countCircuit(Bounds bounds) {
    if (bounds == Bounds::WholeTree)
        return {Kind::Count};
    if (bounds == Bounds::LastPath)
        return {Kind::PartCount, false, {{Kind::MatchLast}, {Kind::AddLast}, {Kind::CountOffPath}, {Kind::MatchLast}}};
    return {Kind::PartCount,
            false,
            {{Kind::MatchLast},
             {Kind::MatchFirst},
             {Kind::AddLast},
             {Kind::CountOffPath},
             {Kind::SubtractFirst},
             {Kind::MatchFirst},
             {Kind::MatchLast}}};
}

Block Block::inverse() const {
    Block reversed{kind, !isInverse};
    for (std::size_t i = inside.size(); i > 0; --i)
        reversed.inside.push_back(inside[i - 1].inverse());
    return reversed;
}

const Block& Block::at(std::span<const int> path) const {
    return path.empty() ? *this : inside[path.front()].at(path.subspan(1));
}

std::string Block::name() const {
    const Traits traits = traitsOf(kind);
    if (isInverse && (kind == Kind::AddLast || kind == Kind::SubtractFirst))
        return kind == Kind::AddLast ? "− last" : "+ earlier";
    return std::string(traits.name) + (isInverse && !traits.isOwnInverse ? "⁻¹" : "");
}

std::vector<Wire> Block::targets() const {
    const std::vector<Wire> own = traitsOf(kind).targets;
    std::set<Wire> wires(own.begin(), own.end());
    for (const Block& block : inside)
        for (const Wire wire : block.targets())
            wires.insert(wire);
    return {wires.begin(), wires.end()};
}

std::vector<Wire> Block::controls() const {
    const std::vector<Wire> own = traitsOf(kind).controls;
    std::set<Wire> wires(own.begin(), own.end());
    for (const Block& block : inside)
        for (const Wire wire : block.controls())
            wires.insert(wire);
    for (const Wire wire : targets())
        wires.erase(wire);
    return {wires.begin(), wires.end()};
}

Block branchCircuit(Bounds bounds) {
    const Block count = countCircuit(bounds);
    return {Kind::Branch,
            false,
            {count,
             {Kind::Rotate},
             {bounds == Bounds::BothPaths ? Kind::UniformInChunk : Kind::Uniform},
             count.inverse(),
             {Kind::Child}}};
}

Block reflectionCircuit(int parity, Bounds bounds) {
    const Block branch = branchCircuit(bounds);
    return {parity == 0 ? Kind::WalkA : Kind::WalkB,
            false,
            {{Kind::SwapRemoved},
             {Kind::SwapBranch},
             {Kind::Filter},
             branch.inverse(),
             {Kind::Phase},
             branch,
             {Kind::Filter, true},
             {Kind::SwapBranch, true},
             {Kind::SwapRemoved, true}}};
}

} // namespace quarbor
