#pragma once

namespace quarbor {

/// A projector's audience can read text of this many pixels.
inline constexpr int projectedTextSize = 18;

/// Text that is this share of its least size can still be read. A lesson accepts that before it crops a drawing or
/// drops a pane, because its text may speak of anything on show.
inline constexpr double readableShare = 0.85;

/// How many pixels high the labels that a sentence names should be.
struct TextSizes {
    /// A drawing that has to zoom in goes this far.
    double wanted;
    /// A drawing that zooms in stops at this size, if the running constraint is then in view as well.
    double enough;
    /// Below this size, the drawing gets more room, even if another pane has to go.
    double least;

    double readable() const { return readableShare * least; }
};

inline constexpr TextSizes sizesForAudience{projectedTextSize, 16, 14};
/// For a lesson that is read at a desk.
inline constexpr TextSizes sizesForReader{14, 12, 11};

} // namespace quarbor
