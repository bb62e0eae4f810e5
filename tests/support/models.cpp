#include "support/models.h"

#include "families/builders.h"
#include "filter/descriptor.h"
#include "io/model_file.h"
#include "support/brute_force.h"
#include "support/trees.h"

#include <QRegularExpression>
#include <numeric>

namespace quarbor::test {
namespace {

ValueSet randomDomain(const std::vector<Value>& universe, double density, Random& random) {
    std::vector<Value> values{universe[random.below(universe.size())]};
    std::ranges::copy_if(universe, std::back_inserter(values), [&](Value) { return random.chance(density); });
    return ValueSet::of(values);
}

/// Answers at random whatever a descriptor asks for. It hands out the pool's variables in turn.
struct RandomFields final : RuleFields {
    RandomFields(const Model& in, const Scope& vars, const std::vector<Value>& values, Random& source)
        : model(in), pool(vars), universe(values), random(source) {}

    template <class Make, class Item = std::invoke_result_t<Make>>
    static std::vector<Item> several(int count, Make make) {
        std::vector<Item> items(count);
        std::ranges::generate(items, make);
        return items;
    }

    VarId variable(std::string_view /*key*/) override {
        return pool[(repeats && used > 0 && random.chance(0.3) ? random.below(used) : used++) % pool.size()];
    }
    Scope variables(std::string_view key, ListLength length) override {
        const int free = used > 0 && random.chance(0.5) ? random.below(size + 1) : size;
        return several(length.count == none ? free : length.count, [&] { return variable(key); });
    }
    Operand operand(std::string_view key) override {
        return random.chance(0.75) ? Operand{variable(key)} : Operand{none, value()};
    }
    std::vector<Operand> operands(std::string_view key) override {
        return several(size, [&] { return operand(key); });
    }
    std::vector<Operand> places(std::string_view key, ListLength length) override {
        return several(length.count == none ? size : length.count, [&] {
            return random.chance(0.9) ? Operand{variable(key)} : Operand{none, value()};
        });
    }
    std::vector<Operand> amounts(std::string_view key, ListLength length) override {
        return several(length.count, [&] {
            return random.chance(0.15) ? Operand{variable(key)} : Operand{none, weight()};
        });
    }
    std::vector<Value> weights(std::string_view /*key*/, ListLength length) override {
        return several(length.count, [&] { return weight(); });
    }
    bool flag(std::string_view /*key*/, bool /*ifMissing*/) override { return random.chance(0.5); }
    Value weight() { return random.chance(0.1) ? 0 : 1 + random.below(3); }
    Value value() { return universe[random.below(universe.size())]; }
    Value integer(std::string_view /*key*/) override { return value() + value(); }
    std::vector<Value> integers(std::string_view /*key*/, ListLength length) override {
        return length.count == none ? randomDomain(universe, 0.75, random).values()
                                    : several(length.count, [&] { return random.below<Value>(7) - 3; });
    }
    std::vector<Interval> countRanges(std::string_view /*key*/, ListLength length) override {
        return several(length.count, [&] {
            const Value least = random.chance(0.6) ? 0 : 1 + random.below(2);
            return Interval{least, least + random.below(3)};
        });
    }
    Tuples rows(std::string_view /*key*/, const Scope& columns) override {
        Tuples all(random.below(14));
        for (const VarId x : columns)
            for (const std::vector<Value> values = model.variables[x].domain.values(); std::vector<Value> & row : all)
                row.push_back(values[random.below(values.size())] + (random.chance(0.08) ? 1 : 0));
        return all;
    }
    Automaton automaton(int /*length*/) override {
        const int states = 1 + random.below(4);
        const auto symbols = static_cast<int>(universe.back() - universe.front()) + random.below(2);
        const auto state = [&] { return 1 + random.below(states); };
        Automaton made{states,  universe.front(),
                       symbols, several(states * symbols, [&] { return random.chance(0.3) ? 0 : state(); }),
                       state(), {state(), state()}};
        std::ranges::sort(made.accepting);
        return made;
    }
    int choice(std::string_view /*key*/, const std::vector<std::string_view>& words,
               std::string_view /*noun*/) override {
        return random.below(countOf(words));
    }

    /// Shortens its lists from `longest` until the rule needs no more than `most` variables.
    Rule rule(std::string_view type, int longest, int most) {
        for (size = longest;; --size) {
            used = 0;
            if (Rule made = anyRule(type); used <= most)
                return made;
        }
    }

    /// A kind that files do not offer has no fields to go by.
    Rule anyRule(std::string_view type) {
        if (const auto read = std::ranges::find(descriptors(), type, &Descriptor::name)->read)
            return read(*this);
        if (type == Reified::name)
            return Reified{std::get<Linear>(anyRule(Linear::name)), variable(""), random.chance(0.3)};
        if (type == DomainLinear::name) {
            Linear equation = std::get<Linear>(anyRule(Linear::name));
            equation.relation = Relation::Equal;
            return DomainLinear{equation};
        }
        if (type == Clause::name)
            return Clause{several(size, [&] { return Literal{variable(""), value()}; })};
        if (type != Arithmetic::name)
            qFatal("There is no generator for %s", std::string(type).c_str());
        const auto operation = static_cast<Arithmetic::Operation>(random.below(7));
        const VarId a = variable("");
        return Arithmetic{operation, a, operation == Arithmetic::Operation::Absolute ? a : variable(""), variable("")};
    }

    const Model& model;
    const Scope& pool;
    const std::vector<Value>& universe;
    Random& random;
    bool repeats = false;
    int size = 0, used = 0;
};

/// A cost bound counts on another constraint to keep a permutation, so it comes in a model of its family.
Model randomCostModel(std::string_view type, Random& random) {
    const int size = 2 + random.below(4);
    const auto distance = randomMatrix(size, random, random.chance(0.5), {-1, 2});
    Model model = type == TourCost::name
                      ? buildModel(TravellingSalesman{distance, {}, {}})
                      : buildModel(QuadraticAssignment{randomMatrix(size, random, false, {0, 2}), distance});
    if (type == AssignmentCost::name)
        model.constraints.back().rule = AssignmentCost{scopeOf(model.constraints.front().rule), distance, size};
    for (VarId x = 0; x < size; ++x)
        model.variables[x].domain = randomDomain(model.variables[x].domain.values(), 0.7, random);
    const Value most = random.below(2 * size) - 1;
    model.variables[size].domain = ValueSet::range(most - 5, most);
    // Branching on the total lowers its maximum, which the reasons must then name.
    model.variables[size].derived = false;
    model.objective.reset();
    return model;
}

Model randomRuleModel(std::string_view type, Random& random, int size, bool repeats) {
    const bool isOverPositions = random.chance(0.5);
    std::vector<Value> universe(isOverPositions ? size + 1 : 3 + random.below(4));
    std::iota(universe.begin(), universe.end(), random.below(2) - (isOverPositions ? 0 : 2));
    if (!isOverPositions && random.chance(0.3))
        for (Value& value : universe)
            value *= 37;
    Model model;
    const Scope pool = RandomFields::several(7, [&] {
        return model.addVariable("v" + std::to_string(model.variables.size()),
                                 randomDomain(universe, isOverPositions ? 0.55 : 0.35, random));
    });
    RandomFields fields(model, pool, universe, random);
    fields.repeats = repeats;
    model.addConstraint(fields.rule(type, size, countOf(pool)));
    model.variables.resize(fields.used);
    return model;
}

} // namespace

ModelPointer bundled(const std::string& path) {
    return ModelFile::read(QUARBOR_PUZZLES + path).model(0);
}

std::vector<std::string> bundledPaths() {
    // The index, so that an editor's backup in the folder is not taken for an example.
    const std::string index = readTextFile(QUARBOR_PUZZLES "index.json");
    std::set<std::string> paths;
    for (const QRegularExpressionMatch& entry :
         QRegularExpression(R"re("file": "([^"]+)")re").globalMatch(QString::fromStdString(index)))
        paths.insert(entry.captured(1).toStdString());
    return {paths.begin(), paths.end()};
}

ModelPointer parsed(const std::string& text, const std::string& fileName) {
    return ModelFile::parse(text, fileName).model(0);
}

Solved::Solved(ModelPointer model, const SearchOptions& options, SearchGoal goal, Scheduling scheduling)
    : search(std::move(model), options, stop, scheduling) {
    search.run(goal);
}

std::shared_ptr<CostMatrix> randomMatrix(int size, Random& random, bool symmetric, Interval entries) {
    auto matrix = std::make_shared<CostMatrix>(size);
    for (int a = 0; a < size; ++a)
        for (int b = 0; b < size; ++b)
            (*matrix)(a, b) =
                symmetric && b < a ? (*matrix)(b, a) : entries.min + random.below(entries.max - entries.min + 1);
    return matrix;
}

Model randomModel(std::string_view type, Random& random, bool repeats) {
    if (type == MarkedLeaf::name)
        return buildModel(randomTree(random, 2 + random.below(12), random.below(4)));
    if (type == TourCost::name || type == AssignmentCost::name || type == QuadraticCost::name)
        return randomCostModel(type, random);
    const int size = random.chance(0.1) ? random.below(3) : 3 + random.below(5);
    // Most attempts have no solution, or too many to check each node, and a few of the former are enough.
    for (int patience = random.chance(0.8) ? 40 : 0;; --patience) {
        Model model = randomRuleModel(type, random, size, repeats);
        Value assignments = 1;
        for (const Variable& variable : model.variables)
            assignments *= variable.domain.size();
        const int solutions = assignments > 20'000 ? none : countOf(solutionsWithin(model, listsOf(model)));
        if (Interval{patience > 0 ? 1 : 0, 100}.contains(solutions))
            return model;
    }
}

Model randomMixedModel(Random& random) {
    const std::vector<Value> universe{1, 2, 3, 4};
    Model model;
    Scope all;
    for (int i = 0; i < 7; ++i)
        all.push_back(model.addVariable("v" + std::to_string(i), randomDomain(universe, 0.75, random)));
    RandomFields fields(model, all, universe, random);
    while (countOf(model.constraints) < 3) {
        random.shuffle(all);
        const Descriptor& kind = descriptors()[model.constraints.empty() ? 0 : random.below(descriptors().size())];
        if (kind.read != nullptr)
            model.addConstraint(fields.rule(kind.name, 4, 4));
    }
    return model;
}

} // namespace quarbor::test
