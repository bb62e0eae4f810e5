// Makes the bundled Sudokus, tours and layouts from fixed seeds, so that none is anybody else's work, and the queens.

#include "families/builders.h"
#include "io/file_writing.h"
#include "io/json/json_model.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "trace/seeks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace {

using namespace quarbor;

std::shared_ptr<const Model> share(const Sudoku& sudoku) {
    return std::make_shared<Model>(buildModel(sudoku));
}

SearchCounts countsOf(const Sudoku& sudoku, SearchGoal goal) {
    const StopSignal never;
    Search search(share(sudoku), {}, never);
    search.run(goal);
    return search.counts();
}

Sudoku fullGrid(int side, Random& random) {
    Sudoku sudoku = blankSudoku(side);
    SearchOptions options;
    options.valueOrder = ValueOrder::Random;
    options.seed = random.next();
    const StopSignal never;
    Search search(share(sudoku), options, never);
    search.run({.solutions = 1});
    sudoku.cells.assign(search.solution().begin(), search.solution().end());
    return sudoku;
}

/// Blanks cells in random order while the solution stays unique and the tree no larger than `mostNodes`.
Sudoku thinned(Sudoku sudoku, Random& random, std::int64_t mostNodes, int leastClues) {
    std::vector<int> order(sudoku.cells.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    for (const int cell : order) {
        if (sudoku.cells[cell] == 0 || countOf(order) - std::ranges::count(sudoku.cells, 0) <= leastClues)
            continue;
        const int clue = std::exchange(sudoku.cells[cell], 0);
        const SearchCounts counts = countsOf(sudoku, {2, mostNodes + 1});
        if (counts.solutions != 1 || counts.nodes > mostNodes)
            sudoku.cells[cell] = clue;
    }
    return sudoku;
}

/// A hill climb towards a tree of the wanted size: put a few clues back, thin again, and keep what is no smaller.
Sudoku withTreeOf(int side, Interval nodes, Random& random, int leastClues = 0) {
    const Sudoku full = fullGrid(side, random);
    Sudoku best = thinned(full, random, nodes.max, leastClues);
    for (int attempt = 0; countsOf(best, {}).nodes < nodes.min; ++attempt) {
        if (attempt == 3000)
            return withTreeOf(side, nodes, random, leastClues);
        Sudoku changed = best;
        for (int added = 0; added < 4; ++added) {
            const int cell = random.below(side * side);
            changed.cells[cell] = full.cells[cell];
        }
        changed = thinned(changed, random, nodes.max, leastClues);
        if (countsOf(changed, {}).nodes >= countsOf(best, {}).nodes)
            best = changed;
    }
    return best;
}

/// Within the first few filters after the rows, two cells must take two values from several others.
bool showsHallSetEarly(const Sudoku& sudoku) {
    const StopSignal never;
    Timeline timeline(share(sudoku), {}, never);
    Seek seek = hallSetSeek(Direction::Forwards);
    if (timeline.pursue(seek) != Timeline::Result::Found || seek.cursor.node != 0)
        return false;
    const Moment moment(timeline.story(0), seek.cursor.step);
    const Call& call = moment.story().calls[moment.step().call];
    const GraphStory& graph = moment.story().graphs[moment.step().graph];
    return moment.step().call < 15 && moment.reason()->variables.size() == 2 && graph.leftCount == 5 &&
           moment.story().removalsIn(seek.cursor.step, call.lastStep).size() >= 3;
}

/// The same puzzle with its bands, and the rows within them, in another order, and then transposed.
Sudoku shuffled(const Sudoku& sudoku, Random& random) {
    std::vector<int> bands{0, 3, 6};
    std::vector<int> within{0, 1, 2};
    random.shuffle(bands);
    Sudoku moved = sudoku;
    for (int band = 0; band < 3; ++band) {
        random.shuffle(within);
        for (int row = 0; row < 3; ++row)
            for (int column = 0; column < 9; ++column)
                moved.cells[moved.variable(column, (3 * band) + row)] =
                    sudoku.cells[sudoku.variable(bands[band] + within[row], column)];
    }
    return moved;
}

Sudoku firstLesson(Random& random) {
    while (true) {
        Sudoku sudoku = withTreeOf(9, {11, 21}, random, 27);
        for (int attempt = 0; attempt < 100; ++attempt, sudoku = shuffled(sudoku, random))
            if (Interval{15, 17}.contains(countsOf(sudoku, {}).nodes) &&
                countsOf(sudoku, {.solutions = 1}).nodes >= 11 && showsHallSetEarly(sudoku))
                return sudoku;
    }
}

std::string tourText(int cities, Random& random) {
    std::string text = fmt::format(
        "TYPE: TSP\nCOMMENT: Random points\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", cities);
    std::vector<Point> places;
    while (countOf(places) < cities) {
        const Point place{std::floor(100 * random.fraction()), std::floor(85 * random.fraction())};
        if (std::ranges::any_of(
                places, [&](Point other) { return std::abs(other.x - place.x) + std::abs(other.y - place.y) < 11; }))
            continue;
        places.push_back(place);
        text += fmt::format("{} {} {}\n", places.size(), place.x, place.y);
    }
    return text + "EOF\n";
}

template <class Entry>
std::string matrixText(int size, Entry entry) {
    std::string text;
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column)
            text += fmt::format("{:3}{}", row == column ? 0 : entry(row, column), column + 1 == size ? "\n" : "");
    return text;
}

std::string oneWayTourText(int cities, Random& random) {
    return fmt::format("TYPE: ATSP\nCOMMENT: Random one-way distances\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                       "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n{}EOF\n",
                       cities, matrixText(cities, [&](int, int) { return 10 + random.below(80); }));
}

/// Sparse random flows, and rooms in a grid.
std::string layoutText(int rows, int columns, Random& random) {
    const int size = rows * columns;
    SquareMatrix<int> flow(size);
    for (int a = 0; a < size; ++a)
        for (int b = 0; b < a; ++b)
            flow(a, b) = flow(b, a) = random.chance(0.5) ? 1 + random.below(9) : 0;
    const auto walk = [&](int a, int b) {
        return std::abs((a / columns) - (b / columns)) + std::abs((a % columns) - (b % columns));
    };
    return fmt::format("{}\n\n{}\n{}", size, matrixText(size, flow), matrixText(size, walk));
}

/// The first that branch and bound improves on at least so often, in a tree that stays small.
template <class Make>
std::string withImprovements(const std::string& name, int improvements, std::int64_t mostNodes, Make make) {
    const StopSignal never;
    while (true) {
        std::string text = make();
        const std::shared_ptr<const Model> model = ModelFile::parse(text, name).model(0);
        Search search(model, defaultOptions(*model), never);
        search.run({.nodes = mostNodes});
        if (search.isComplete() && search.counts().solutions > improvements)
            return text;
    }
}

void generate(const std::string& folder) {
    const auto write = [&](std::string_view name, std::uint64_t seed, auto make) {
        Random random(seed);
        if constexpr (std::is_same_v<decltype(make(random)), Sudoku>)
            writeFile(fmt::format("{}/sudoku/{}", folder, name), writeModel(buildModel(make(random))));
        else
            writeFile(fmt::format("{}/optimisation/{}", folder, name), make(random));
    };
    write("four.txt", 1, [](Random& random) { return withTreeOf(4, {1, 1}, random); });
    write("six.txt", 2, [](Random& random) { return withTreeOf(6, {3, 9}, random); });
    write("no-search.txt", 3, [](Random& random) { return withTreeOf(9, {1, 1}, random, 28); });
    write("hundred.txt", 4, [](Random& random) { return withTreeOf(9, {95, 111}, random); });
    write("sixteen.txt", 5, [](Random& random) { return withTreeOf(16, {3000, 5000}, random); });
    write("tour-10.tsp", 6, [](Random& random) { return tourText(10, random); });
    write("one-way-9.atsp", 8, [](Random& random) { return oneWayTourText(9, random); });
    write("layout-12.dat", 10, [](Random& random) { return layoutText(3, 4, random); });
    write("cities-10.tsp", 12,
          [](Random& random) { return withImprovements(".tsp", 2, 80, [&] { return tourText(10, random); }); });
    write("cities-30.tsp", 13,
          [](Random& random) { return withImprovements(".tsp", 4, 600, [&] { return tourText(30, random); }); });
    write("facilities-6.dat", 14,
          [](Random& random) { return withImprovements(".dat", 3, 80, [&] { return layoutText(2, 3, random); }); });
    write("naked-pair.txt", 11, firstLesson);
    for (const int n : {4, 8})
        writeFile(fmt::format("{}/textbook/queens-{}.json", folder, n), linearProblemText(queensModel(n)));
}

} // namespace

int main(int argc, char** argv) {
    try {
        generate(argc > 1 ? argv[1] : "puzzles");
        return 0;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
