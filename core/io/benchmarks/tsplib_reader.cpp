#include "authored/wording.h"
#include "base/limits.h"
#include "families/builders.h"
#include "io/benchmarks/benchmark_formats.h"
#include "io/input_error.h"
#include "io/other_formats.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>

namespace quarbor {
namespace {

// The distance functions and matrix layouts are those of Reinelt's TSPLIB 95.
using Metric = double (*)(Point, Point);

double euclidean(Point a, Point b) {
    return std::sqrt(((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y)));
}

double nearestWhole(double number) {
    return std::floor(number + 0.5);
}

/// Converts degrees and minutes, written as DDD.MM. The published optimal tours were computed with this rounded π and
/// with truncated degrees, so anything more exact would give other lengths.
double radians(double coordinate) {
    constexpr double shortPi = 3.141592;
    const double degrees = std::trunc(coordinate);
    return shortPi * (degrees + (5 * (coordinate - degrees) / 3)) / 180;
}

double geographic(Point a, Point b) {
    constexpr double earthRadius = 6378.388;
    const double q1 = std::cos(radians(a.y) - radians(b.y));
    const double q2 = std::cos(radians(a.x) - radians(b.x));
    const double q3 = std::cos(radians(a.x) + radians(b.x));
    return std::floor((earthRadius * std::acos(std::clamp((((1 + q1) * q2) - ((1 - q1) * q3)) / 2, -1.0, 1.0))) + 1);
}

double pseudoEuclidean(Point a, Point b) {
    return std::ceil(std::sqrt((((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y))) / 10));
}

struct NamedMetric {
    std::string_view name;
    Metric metric;
};

constexpr std::array metrics{
    NamedMetric{"EUC_2D", [](Point a, Point b) { return nearestWhole(euclidean(a, b)); }},
    NamedMetric{"CEIL_2D", [](Point a, Point b) { return std::ceil(euclidean(a, b)); }},
    NamedMetric{"ATT", pseudoEuclidean},
    NamedMetric{"GEO", geographic},
    NamedMetric{"MAN_2D", [](Point a, Point b) { return nearestWhole(std::abs(a.x - b.x) + std::abs(a.y - b.y)); }},
    NamedMetric{"MAX_2D",
                [](Point a, Point b) { return nearestWhole(std::max(std::abs(a.x - b.x), std::abs(a.y - b.y))); }}};

/// Which parts of the matrix a file lists, row by row. A triangular layout is for a symmetric matrix, so listing one
/// triangle by columns is the same as listing the other by rows.
struct MatrixLayout {
    std::string_view name;
    bool below, diagonal, above;
};

constexpr std::array layouts{
    MatrixLayout{"FULL_MATRIX", true, true, true},     MatrixLayout{"UPPER_ROW", false, false, true},
    MatrixLayout{"LOWER_ROW", true, false, false},     MatrixLayout{"UPPER_DIAG_ROW", false, true, true},
    MatrixLayout{"LOWER_DIAG_ROW", true, true, false}, MatrixLayout{"UPPER_COL", true, false, false},
    MatrixLayout{"LOWER_COL", false, false, true},     MatrixLayout{"UPPER_DIAG_COL", true, true, false},
    MatrixLayout{"LOWER_DIAG_COL", false, true, true}};

template <class Table>
std::vector<std::string_view> namesIn(const Table& table) {
    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const auto& entry : table)
        names.push_back(entry.name);
    return names;
}

/// The distance function for an EDGE_WEIGHT_TYPE, or null if that type is not supported.
Metric metricNamed(std::string_view edgeWeightType) {
    const auto* found = std::ranges::find(metrics, edgeWeightType, &NamedMetric::name);
    return found == metrics.end() ? nullptr : found->metric;
}

/// The cells that a layout lists, in its order. Nothing for an unknown layout.
std::optional<std::vector<std::pair<int, int>>> cellsOfLayout(std::string_view edgeWeightFormat, int size) {
    const auto* layout = std::ranges::find(layouts, edgeWeightFormat, &MatrixLayout::name);
    if (layout == layouts.end())
        return std::nullopt;
    std::vector<std::pair<int, int>> cells;
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column)
            if ((column < row && layout->below) || (column == row && layout->diagonal) ||
                (column > row && layout->above))
                cells.emplace_back(row, column);
    return cells;
}

/// Projects latitudes and longitudes onto a flat map, for drawing only.
std::vector<Point> projectGeographic(std::span<const Point> places) {
    double meanLatitude = 0;
    for (const Point& place : places)
        meanLatitude += radians(place.x) / static_cast<double>(places.size());
    std::vector<Point> flat;
    for (const Point& place : places)
        flat.push_back({radians(place.y) * std::cos(meanLatitude), radians(place.x)});
    return flat;
}

/// A line's keyword and the rest. The library itself writes FIXED_EDGES without its _SECTION.
std::pair<std::string, std::string_view> tsplibEntryOf(std::string_view line) {
    const std::string upper = upperCase(line);
    if (upper.starts_with("FIXED") && trimmed(std::string_view(upper).substr(5), "_- ").starts_with("EDGE"))
        return {"FIXED_EDGES_SECTION",
                line.substr(std::min(upper.find_first_of("0123456789"), std::min(upper.find("-1"), line.size())))};
    const std::size_t end = std::min(line.find_first_of(": \t"), line.size());
    return {upper.substr(0, end), trimmed(line.substr(end), ": \t")};
}

/// Whether the keyword adds a rule, such as a capacity, that a plain tour would ignore.
bool changesTheProblem(std::string_view key) {
    static constexpr std::array<std::string_view, 6> sections{"NODE_COORD_SECTION",   "EDGE_WEIGHT_SECTION",
                                                              "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION",
                                                              "TOUR_SECTION",         "OPTIMAL_TOUR_SECTION"};
    static constexpr std::array<std::string_view, 9> rules{"CAPACITY",  "DISTANCE",     "VEHICLES",
                                                           "SALESMEN",  "SERVICE_TIME", "SCALE",
                                                           "GTSP_SETS", "EDGE_DATA",    "DEMAND_DIMENSION"};
    return key.ends_with("_SECTION") ? std::ranges::count(sections, key) == 0 : std::ranges::count(rules, key) > 0;
}

/// First collects every "KEY : text" line and section, since they may come in any order, and then builds the model.
class TsplibReader {
public:
    Model read(std::string_view text) && {
        forEachLine(text, [&](int number, std::string_view line) { readLine(number, trimmed(line)); });
        checkType();
        TravellingSalesman problem;
        const Entry& type = required("EDGE_WEIGHT_TYPE");
        if (entries_.contains("DISPLAY_DATA_SECTION"))
            problem.places = readPlaces("DISPLAY_DATA_SECTION");
        if (type.keyword() == "EXPLICIT") {
            problem.distance = readMatrix();
            if (problem.places.empty() && entries_.contains("NODE_COORD_SECTION"))
                problem.places = readPlaces("NODE_COORD_SECTION");
        } else {
            problem.distance = distancesFromCoordinates(type, problem.places);
        }
        problem.fixedEdges = readFixedEdges();
        Model model = buildModel(problem);
        model.name = entries_["NAME"].text;
        model.description = entries_["COMMENT"].text;
        return model;
    }

private:
    struct Number {
        double value;
        int line;
    };
    /// A "KEY : text" line, or a section with its numbers.
    struct Entry {
        int line = 0;
        std::string text;
        std::vector<Number> numbers;
        std::string keyword() const { return upperCase(text.substr(0, text.find_first_of(" \t"))); }
    };

    void readLine(int number, std::string_view line) {
        if (line.empty() || line.starts_with('#'))
            return;
        const bool isNumbers = parseNumber(wordsOf(line).front().substr(0, line.starts_with('-') ? 2 : 1)).has_value();
        if (isNumbers && section_ != nullptr) {
            readNumbers(number, line);
            return;
        }
        if (isNumbers && !hasEnded_ && size_ > 0)
            throw InputError(number, "these numbers are outside the sections that Quarbor reads");
        const auto [key, text] = tsplibEntryOf(line);
        const bool isSection = key.ends_with("_SECTION");
        if (hasEnded_ && isSection)
            throw InputError(number, fmt::format("{} comes after EOF", inQuotes(key)));
        if (hasEnded_ || key == "EOF") {
            hasEnded_ = true;
            section_ = nullptr;
            return;
        }
        if (section_ != nullptr && !isSection && line.find(':') == std::string_view::npos)
            throw InputError(number, fmt::format("expected numbers, but found {}", inQuotes(line)));
        Entry& entry = entries_[key];
        if (entry.line > 0 && entry.text != text && (key == "TYPE" || key == "DIMENSION" || key.starts_with("EDGE_")))
            throw InputError(number, fmt::format("{} is given twice, first on line {}", key, entry.line));
        entry.line = number;
        if (entry.text != text)
            entry.text += (entry.text.empty() ? "" : " ") + std::string(text);
        section_ = isSection ? &entry : nullptr;
        if (key == "FIXED_EDGES_SECTION")
            readNumbers(number, text);
        if (key == "DIMENSION")
            readDimension(entry);
    }

    void readNumbers(int number, std::string_view line) {
        for (const std::string_view word : wordsOf(line)) {
            const std::optional<double> value = parseNumber(word);
            if (!value)
                throw InputError(number, fmt::format("expected a number, but found {}{}", inQuotes(word),
                                                     word.find(',') != std::string_view::npos
                                                         ? "; write decimals with a point, and spaces between numbers"
                                                         : ""));
            section_->numbers.push_back({*value, number});
        }
    }

    void readDimension(const Entry& entry) {
        const std::optional<Value> size = parseInteger(entry.text);
        if (!size || *size < 2 || *size > limits::cities)
            throw InputError(entry.line, fmt::format("DIMENSION is {}, but must be a number of cities from 2 to {}",
                                                     inQuotes(entry.text), groupedText(limits::cities)));
        size_ = static_cast<int>(*size);
    }

    const Entry& required(const std::string& key) const {
        const auto found = entries_.find(key);
        if (found == entries_.end())
            throw InputError(fmt::format("this TSPLIB file has no {}", key));
        return found->second;
    }

    void checkType() const {
        required("DIMENSION");
        const auto type = entries_.find("TYPE");
        if (type != entries_.end() && type->second.keyword() != "TSP" && type->second.keyword() != "ATSP")
            throw InputError(type->second.line,
                             fmt::format("TYPE is {}; only TSP and ATSP are read", inQuotes(type->second.text)));
        // One vehicle, one salesman or a scale of 1 changes nothing, but a capacity or a distance limit of 1 does.
        for (const auto& [key, entry] : entries_)
            if (changesTheProblem(key) && (entry.text != "1" || key == "CAPACITY" || key == "DISTANCE"))
                throw InputError(entry.line,
                                 fmt::format("Quarbor does not read {}, and leaving it out would change the problem",
                                             inQuotes(key)));
    }

    const std::vector<Number>& numbersOf(const std::string& key, std::size_t count) const {
        const Entry& section = required(key);
        if (section.numbers.size() != count)
            throw InputError(section.numbers.empty() ? section.line : section.numbers.back().line,
                             fmt::format("{} needs {} numbers for {} cities, but has {}", key, count, size_,
                                         section.numbers.size()));
        return section.numbers;
    }

    int cityOf(const Number& number) const {
        if (number.value < 1 || number.value > size_ || number.value != std::floor(number.value))
            throw InputError(number.line,
                             fmt::format("there is no city {}; they run from 1 to {}", number.value, size_));
        return static_cast<int>(number.value) - 1;
    }

    static Value distanceOf(const Number& number) {
        if (!(std::abs(number.value) <= limits::distance) || number.value != std::floor(number.value))
            throw InputError(number.line, fmt::format("the distance {} is not a whole number within ±{}", number.value,
                                                      groupedText(limits::distance)));
        return static_cast<Value>(number.value);
    }

    std::vector<Point> readPlaces(const std::string& key) const {
        const std::vector<Number>& numbers = numbersOf(key, 3 * static_cast<std::size_t>(size_));
        std::vector<Point> places(size_);
        std::vector<std::uint8_t> isPlaced(size_, 0);
        for (std::size_t i = 0; i < numbers.size(); i += 3) {
            const int city = cityOf(numbers[i]);
            if (isPlaced[city] != 0)
                throw InputError(numbers[i].line, fmt::format("city {} is listed twice", city + 1));
            isPlaced[city] = 1;
            places[city] = {numbers[i + 1].value, numbers[i + 2].value};
            if (std::max(std::abs(places[city].x), std::abs(places[city].y)) > static_cast<double>(maxValue))
                throw InputError(numbers[i].line,
                                 fmt::format("a coordinate is past the limit of ±{}", groupedText(maxValue)));
        }
        return places;
    }

    std::shared_ptr<const CostMatrix> distancesFromCoordinates(const Entry& type, std::vector<Point>& shown) const {
        const Metric metric = metricNamed(type.keyword());
        if (metric == nullptr) {
            std::vector<std::string_view> known = namesIn(metrics);
            known.emplace_back("EXPLICIT");
            throw InputError(type.line, fmt::format("EDGE_WEIGHT_TYPE {} is not read{}", inQuotes(type.text),
                                                    suggestion(type.text, known)));
        }
        if (entries_.contains("EDGE_WEIGHT_SECTION"))
            throw InputError(
                type.line, fmt::format("a file with an EDGE_WEIGHT_SECTION needs the EDGE_WEIGHT_TYPE EXPLICIT, not {}",
                                       type.keyword()));
        const std::vector<Point> places = readPlaces("NODE_COORD_SECTION");
        const int line = required("NODE_COORD_SECTION").line;
        auto distance = std::make_shared<CostMatrix>(size_);
        for (int from = 0; from < size_; ++from)
            for (int to = 0; to < from; ++to)
                (*distance)(from, to) = (*distance)(to, from) = distanceOf({metric(places[from], places[to]), line});
        if (shown.empty())
            shown = type.keyword() == "GEO" ? projectGeographic(places) : places;
        return distance;
    }

    std::shared_ptr<const CostMatrix> readMatrix() const {
        const Entry& format = required("EDGE_WEIGHT_FORMAT");
        const auto cells = cellsOfLayout(format.keyword(), size_);
        if (!cells)
            throw InputError(format.line, fmt::format("unknown EDGE_WEIGHT_FORMAT {}{}", inQuotes(format.text),
                                                      suggestion(format.text, namesIn(layouts))));
        const std::vector<Number>& numbers = numbersOf("EDGE_WEIGHT_SECTION", cells->size());
        auto distance = std::make_shared<CostMatrix>(size_);
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            const auto [from, to] = (*cells)[i];
            if (from == to)
                continue; // The diagonal often holds a huge stand-in for "never".
            (*distance)(from, to) = distanceOf(numbers[i]);
            if (format.keyword() != "FULL_MATRIX")
                (*distance)(to, from) = (*distance)(from, to);
        }
        return distance;
    }

    std::vector<std::pair<int, int>> readFixedEdges() {
        std::vector<Number> ends = entries_["FIXED_EDGES_SECTION"].numbers;
        std::erase_if(ends, [](const Number& end) { return end.value == -1; });
        std::vector<std::pair<int, int>> edges;
        for (std::size_t i = 0; i < ends.size(); i += 2) {
            if (i + 1 == ends.size() || cityOf(ends[i]) == cityOf(ends[i + 1]))
                throw InputError(ends[i].line, "a fixed edge needs two different cities");
            if (countOf(edges) == size_)
                throw InputError(ends[i].line, "there are more fixed edges than a tour has");
            edges.emplace_back(cityOf(ends[i]), cityOf(ends[i + 1]));
        }
        return edges;
    }

    std::map<std::string, Entry> entries_;
    Entry* section_ = nullptr;
    bool hasEnded_ = false;
    int size_ = 0;
};

bool hasTsplibKeywords(std::string_view text, bool hasOwnEnding) {
    return matchesNearEnds(text, R"((?i)^\s*(EDGE_WEIGHT_TYPE|NODE_COORD_SECTION|EDGE_WEIGHT_SECTION)\b)") ||
           (hasOwnEnding && contains(text, "DIMENSION"));
}

std::string describeTour(const Model& model) {
    const auto* tour = std::get_if<TravellingSalesman>(&model.family);
    if (tour == nullptr)
        return {};
    return "a travelling salesman's tour of " + countText(tour->distance->size(), "city", "cities");
}

} // namespace

FileFormat tsplibFormat() {
    return {.name = "TSPLIB tours",
            .endings = {"tsp", "atsp"},
            .recognises = hasTsplibKeywords,
            .read = [](const FormatInput& input) -> FileContents { return TsplibReader().read(input.text()); },
            .describe = describeTour};
}

} // namespace quarbor
