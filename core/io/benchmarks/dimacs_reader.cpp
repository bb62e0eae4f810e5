#include "authored/wording.h"
#include "families/graph_colouring.h"
#include "io/benchmarks/benchmark_formats.h"
#include "io/benchmarks/number_lines.h"
#include "io/input_error.h"
#include "io/other_formats.h"
#include "io/text/text.h"

#include <fmt/core.h>

// A graph in the format of the second DIMACS challenge: comments after "c", the line "p edge VERTICES EDGES", and a
// line "e FROM TO" for each edge. Many published files give each edge in both directions, and they disagree on whether
// the heading then counts it once or twice.
namespace quarbor {
namespace {

constexpr int mostGraphVertices = 10'000;
constexpr int mostGraphEdges = 500'000;

class DimacsReader {
public:
    Model read(std::string_view text) && {
        forEachLine(text, [this](int number, std::string_view line) { readLine(number, line); });
        if (headingLine_ == 0)
            throw InputError("a DIMACS graph needs a line such as \"p edge 11 20\", with its numbers of vertices and "
                             "edges");
        const Value distinct = countOf(edges_);
        if (edgeLines_ < statedEdges_ && 2 * distinct != statedEdges_)
            throw InputError(headingLine_,
                             fmt::format("this line announces {}, but the file lists only {}, so it may be cut short",
                                         countText(statedEdges_, "edge"), groupedText(edgeLines_)));
        Model model = graphColouringModel(vertexCount_, {edges_.begin(), edges_.end()});
        if (distinct > statedEdges_)
            model.warnings.push_back(fmt::format("Line {} announces {}, but the file lists {}. All of them are used.",
                                                 headingLine_, countText(statedEdges_, "edge"), groupedText(distinct)));
        if (firstLoopLine_ != 0)
            model.warnings.push_back(fmt::format("The edge on line {} joins a vertex to itself, which no colouring "
                                                 "allows. Such edges are left out.",
                                                 firstLoopLine_));
        return model;
    }

private:
    void readLine(int number, std::string_view text) {
        static constexpr CharacterSet separators(" \t,;\"\x1a");
        const NumberLine line{number,
                              separators.split(text.substr(0, std::min(text.find_first_of("#%"), text.find("//"))))};
        const std::string kind = line.words.empty() ? "C" : upperCase(line.words.front());
        if (kind == "P")
            readHeading(line);
        else if (kind == "E")
            readEdge(line);
        else if (kind == "N")
            throw InputError(number,
                             "this line gives a vertex a weight, and Quarbor colours only graphs without weights");
        else if (!kind.starts_with('C') && headingLine_ != 0)
            throw InputError(number, fmt::format("a line must be an edge, such as \"e 1 2\", or a comment after \"c\", "
                                                 "but this one starts with {}",
                                                 inQuotes(line.words.front())));
    }

    void readHeading(const NumberLine& line) {
        if (headingLine_ != 0)
            throw InputError(line.number,
                             fmt::format("a file may hold one graph, and one began on line {}", headingLine_));
        const std::string problem = line.words.size() == 4 ? upperCase(line.words[1]) : "";
        if (problem != "EDGE" && problem != "EDGES" && problem != "COL")
            throw InputError(line.number, "this line must be \"p edge\" or \"p col\", followed by the numbers of "
                                          "vertices and edges");
        headingLine_ = line.number;
        vertexCount_ = static_cast<int>(line.integer(2, "the number of vertices", {1, mostGraphVertices}));
        statedEdges_ = line.integer(3, "the number of edges", {0, Value{2} * mostGraphEdges});
    }

    void readEdge(const NumberLine& line) {
        if (headingLine_ == 0)
            throw InputError(line.number, "the edges must come after the line \"p edge\", which gives the numbers of "
                                          "vertices and edges");
        if (line.words.size() != 3 && (line.words.size() < 3 || upperCase(line.words[3]) != "C"))
            throw InputError(line.number, fmt::format("an edge needs two vertices and no weight, but this line has {}",
                                                      countText(countOf(line.words) - 1, "entry", "entries")));
        const auto from = static_cast<int>(line.integer(1, "a vertex", {1, vertexCount_}));
        const auto to = static_cast<int>(line.integer(2, "a vertex", {1, vertexCount_}));
        ++edgeLines_;
        if (from != to)
            edges_.emplace(std::min(from, to) - 1, std::max(from, to) - 1);
        else if (firstLoopLine_ == 0)
            firstLoopLine_ = line.number;
        if (countOf(edges_) > mostGraphEdges)
            throw InputError(line.number,
                             fmt::format("a graph may have at most {} edges", groupedText(mostGraphEdges)));
    }

    /// These two are 0 until there is such a line.
    int headingLine_ = 0, firstLoopLine_ = 0;
    int vertexCount_ = 0;
    Value statedEdges_ = 0, edgeLines_ = 0;
    std::set<std::pair<int, int>> edges_;
};

bool isDimacsGraph(std::string_view text, bool hasOwnEnding) {
    return matchesNearEnds(text, hasOwnEnding ? R"((?i)^[ \t"]*(p[ \t,;"]+[a-z]|e[ \t,;"]+\d))"
                                              : R"((?i)^[ \t]*(p[ \t]+(edges?|col)[ \t]+\d|e[ \t]+\d+[ \t]+\d+\s*\z))");
}

/// The model does not keep the graph, so its edges are counted: those of the clique, and one for each linear rule.
std::string describeDimacsGraph(const Model& model) {
    if (!isOfFamily<std::monostate>(model) || model.constraints.empty() ||
        !std::holds_alternative<ArrayMaximum>(model.constraints.back().rule))
        return {};
    Value edges = 0;
    for (const Constraint& constraint : model.constraints) {
        if (const auto* clique = std::get_if<AllDifferent>(&constraint.rule))
            edges += std::ssize(clique->vars) * (std::ssize(clique->vars) - 1) / 2;
        edges += std::holds_alternative<Linear>(constraint.rule) ? 1 : 0;
    }
    return fmt::format("a graph to colour, with {} and {}",
                       countText(countOf(model.variables) - 1, "vertex", "vertices"), countText(edges, "edge"));
}

} // namespace

FileFormat dimacsFormat() {
    return {.name = "DIMACS graphs",
            .endings = {"col"},
            .recognises = isDimacsGraph,
            .read = [](const FormatInput& input) -> FileContents { return DimacsReader().read(input.text()); },
            .describe = describeDimacsGraph};
}

} // namespace quarbor
