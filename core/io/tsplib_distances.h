#pragma once

#include "model/families.h"

#include <optional>
#include <span>
#include <string_view>

// The distance functions and matrix layouts of Reinelt's TSPLIB 95.
namespace quarbor::tsplib {

using Metric = double (*)(Point, Point);

/// Null for a type that has no function here.
Metric metricNamed(std::string_view edgeWeightType);
std::vector<std::string_view> metricNames();

/// The cells that a layout lists, in its order. Nothing for an unknown layout.
std::optional<std::vector<std::pair<int, int>>> cellsOfLayout(std::string_view edgeWeightFormat, int size);
std::vector<std::string_view> layoutNames();

/// A GEO place, given as latitude and longitude, on a flat map.
std::vector<Point> projectGeographic(std::span<const Point> places);

} // namespace quarbor::tsplib
