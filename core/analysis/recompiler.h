#pragma once

#include "authored/declared_values.h"

#include <functional>
#include <map>
#include <set>

namespace quarbor {

/// Compiles the source of a MiniZinc model again, with changes.
///
/// The compiler uses each statement to simplify the others, so a question about some of the statements can only be
/// answered from a compile of just those. Several threads may call it at once, and it watches the StopScope of each.
class Recompiler {
public:
    enum class Detail : std::uint8_t {
        /// Enough to tell whether there is a solution, and about three times as fast.
        SolutionsOnly,
        /// With every variable, and with the line of each constraint.
        Lines
    };

    /// A model in which no constraint has to hold. Each has a Boolean, its switch, that can be true only if it does.
    struct Switched {
        Model model;
        /// By the number of the statement. The compiler may have dropped a switch.
        std::map<int, VarId> switches = {};
        /// The statements that use `ub`, `dom` or the like. They mean something else here, where no other statement
        /// narrows the domains.
        std::set<int> readsDomains = {};
    };

    virtual ~Recompiler() = default;

    /// Null if the model does not compile without those statements.
    virtual std::shared_ptr<const Model> without(const std::set<int>& leftOut, Detail detail) const = 0;
    /// Nothing if it does not compile that way, as when it uses a global constraint that cannot stand in a condition.
    virtual std::optional<Switched> withSwitches() const = 0;
};

/// Gives the Recompiler for a copy of the source in which some declarations have other domains.
using Widener = std::function<std::shared_ptr<const Recompiler>(const std::vector<DeclaredDomain>&)>;

} // namespace quarbor
