#include "support/models.h"

#include "io/model_file.h"

#include <QRegularExpression>
#include <algorithm>
#include <numeric>

namespace quarbor::test {
namespace {

ValueSet randomDomain(const std::vector<Value>& universe, double density, Random& random) {
    std::vector<Value> values{universe[random.below(universe.size())]};
    std::ranges::copy_if(universe, std::back_inserter(values), [&](Value) { return random.chance(density); });
    return ValueSet::of(values);
}

Gcc randomGcc(const Scope& vars, const std::vector<Value>& universe, Random& random) {
    Gcc gcc{vars, {}};
    for (const Value value : universe) {
        const Value least = random.chance(0.6) ? 0 : 1 + random.below(2);
        if (random.chance(0.8))
            gcc.counts.push_back({value, {least, least + random.below(3)}});
    }
    return gcc;
}

Table randomTable(const Scope& vars, const Model& model, Random& random) {
    auto rows = std::make_shared<Tuples>(random.below(14));
    for (std::vector<Value>& row : *rows) {
        for (const VarId x : vars) {
            const std::vector<Value> values = model.variables[x].domain.values();
            row.push_back(values[random.below(values.size())] + (random.chance(0.08) ? 1 : 0));
        }
    }
    return {vars, rows};
}

Rule randomRule(const std::string& type, const Scope& vars, const Model& model, const std::vector<Value>& universe,
                Random& random) {
    const auto pick = [&] { return universe[random.below(universe.size())]; };
    const int half = countOf(vars) / 2;
    const Scope first(vars.begin(), vars.begin() + half);
    const Scope second(vars.end() - half, vars.end());
    if (type == "alldifferent")
        return AllDifferent{vars};
    if (type == "alldifferent_except_0")
        return AllDifferentExcept0{vars};
    if (type == "gcc")
        return randomGcc(vars, universe, random);
    if (type == "inverse")
        return Inverse{first, second};
    if (type == "same")
        return Same{first, second};
    if (type == "used_by")
        return UsedBy{{vars.begin(), vars.end() - (half * 4 / 5)}, {vars.end() - (half * 4 / 5), vars.end()}};
    if (type == "symmetric_alldifferent")
        return SymmetricAllDifferent{vars};
    if (type == "circuit")
        return Circuit{vars};
    if (type == "table")
        return randomTable(vars, model, random);
    if (type == "element" && vars.size() >= 2) {
        Element element{vars[0], {{none, pick()}}, random.chance(0.8) ? Operand{vars[1]} : Operand{none, pick()}};
        for (std::size_t i = 2; i < vars.size(); ++i)
            element.array.push_back({vars[i]});
        return element;
    }
    Linear linear{{}, static_cast<Relation>(random.below(6)), pick() + pick()};
    for (const VarId x : vars)
        linear.terms.push_back({random.below(7) - 3, x});
    return linear;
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

Solved::Solved(ModelPointer model, const SearchOptions& options, SearchGoal goal)
    : search(std::move(model), options, stop) {
    search.run(goal);
}

const std::vector<std::string>& constraintTypes() {
    static const std::vector<std::string> types{"alldifferent", "alldifferent_except_0",  "gcc",     "inverse", "same",
                                                "used_by",      "symmetric_alldifferent", "circuit", "element", "table",
                                                "linear"};
    return types;
}

Model randomModel(const std::string& type, Random& random, bool repeats) {
    const bool isOverPositions = type == "inverse" || type == "symmetric_alldifferent" || type == "circuit";
    const int count = random.chance(0.1) ? random.below(3) : 3 + random.below(isOverPositions ? 5 : 4);
    std::vector<Value> universe(isOverPositions ? (type == "inverse" ? count / 2 : count) + 1 : 3 + random.below(4));
    std::iota(universe.begin(), universe.end(), type == "element" || isOverPositions ? random.below(2) : -1);
    if (!isOverPositions && type != "element" && random.chance(0.3))
        for (Value& value : universe)
            value *= 37;
    Model model;
    Scope vars;
    for (int i = 0; i < count; ++i)
        vars.push_back(
            model.addVariable("v" + std::to_string(i), randomDomain(universe, isOverPositions ? 0.55 : 0.35, random)));
    if (repeats && count > 1)
        vars.back() = vars[random.below(count - 1)];
    model.addConstraint(randomRule(type, vars, model, universe, random));
    return model;
}

Model randomMixedModel(Random& random) {
    const std::vector<Value> universe{1, 2, 3, 4};
    Model model;
    Scope all;
    for (int i = 0; i < 7; ++i)
        all.push_back(model.addVariable("v" + std::to_string(i), randomDomain(universe, 0.75, random)));
    for (int i = 0; i < 3; ++i) {
        random.shuffle(all);
        const std::string& type = i == 0 ? "alldifferent" : constraintTypes()[random.below(constraintTypes().size())];
        model.addConstraint(randomRule(type, {all.begin(), all.begin() + 4}, model, universe, random));
    }
    return model;
}

} // namespace quarbor::test
