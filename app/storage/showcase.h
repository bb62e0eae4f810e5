#pragma once

#include "storage/examples.h"

// What the welcome says and shows about the examples and the courses. It is read from resources/welcome.json.
namespace quarbor {

/// How an example appears in the gallery.
struct Showcase {
    /// The board before the search, the board with a solution, the picture of a constraint, or the search tree.
    enum class Picture : std::uint8_t { Start, Solution, Constraint, Tree };

    Picture picture = Picture::Solution;
    /// One plain line on the example.
    QString about = {};
};

Showcase showcaseOf(const Example& example);
/// One plain line on the course with this title.
QString aboutCourse(const QString& title);
/// The few examples on the welcome's first page. A newcomer lands on the first of them.
std::vector<const Example*> featuredExamples();

} // namespace quarbor
