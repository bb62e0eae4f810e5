#pragma once

namespace quarbor {

/// A projector's audience can read text of this many pixels.
inline constexpr int projectedTextSize = 18;

/// How many pixels high the labels that a sentence names should be.
struct TextSizes {
    /// A drawing that has to zoom in goes this far.
    double wanted;
    /// A drawing whose labels are this large when it is shown whole does not zoom in.
    double enough;
    /// Below this size, the drawing gets more room, even if another pane has to go.
    double least;
};

inline constexpr TextSizes sizesForAudience{projectedTextSize, 16, 14};
/// For a lesson that is read at a desk.
inline constexpr TextSizes sizesForReader{14, 12, 11};

} // namespace quarbor
