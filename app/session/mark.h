#pragma once

#include "trace/place.h"
#include "tree/annotations.h"

namespace quarbor {

/// Something that the user has put on the search: a bookmark on a step, or an annotation on a node of the tree.
struct Mark {
    Place place;
    QString text;
    /// The kind of annotation. It is empty for a bookmark.
    std::optional<Annotation::Kind> annotation = std::nullopt;
    /// The options under which it was made. They are offered when another search never comes to its place.
    SearchOptions strategy = {};
    /// For a bookmark on a quantum search or a circuit: the name of that track. Such a bookmark goes by its step
    /// number.
    QString track = {};

    bool isBookmark() const { return !annotation; }
    bool operator==(const Mark&) const = default;
};

} // namespace quarbor
