#pragma once

#include "paint/figure.h"
#include "search/search.h"
#include "tree/miniature_tree.h"

namespace quarbor {

/// One search of a model under one inference, and what it cost.
struct InferenceRun {
    enum class End : std::uint8_t { Finished, NodeLimit, TimeLimit };

    SearchOptions options;
    /// Null if the search was stopped before it had finished the root.
    std::shared_ptr<const MiniatureTree> tree;
    SearchCounts counts;
    /// From workText().
    std::string work;
    End end = End::Finished;
};

/// The order in which the inferences are set side by side, which is from the weakest to the strongest.
inline constexpr std::array comparedInferences{Inference::None, Inference::Forward, Inference::Arc, Inference::Filters};

/// The work that an inference has done in all, such as "12 arcs revised".
std::string workText(Inference inference, std::span<const ConstraintCounts> counts);

struct InferencesScene {
    /// Those that have been run so far, in the order of `comparedInferences`.
    std::vector<InferenceRun> runs;
    /// Its panel is outlined.
    std::optional<Inference> chosen = std::nullopt;
    /// What the panel of an inference says until it has been run.
    QString whileMissing = {};
    /// Says how far each search was to go.
    QString caption = {};
    bool showsLegend = true;
    std::optional<QSizeF> room = std::nullopt;
};

/// A panel for each inference, with its counts above its tree. A Target's `block` is the number of a panel.
std::unique_ptr<Figure> makeInferencesFigure(InferencesScene scene);

} // namespace quarbor
