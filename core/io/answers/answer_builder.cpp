#include "io/answers/answer_builder.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "zinc/quotation.h"

#include <fmt/core.h>

#include <set>

namespace quarbor {
namespace {

using zinc::Datum;
using zinc::Expr;

const Expr& withoutKey(const Expr& entry) {
    return entry.is(Expr::Kind::Keyed) ? entry.items.back() : entry;
}

std::string rangeText(const IndexSet& indices) {
    return indices.size() == 0 ? "{}" : indices.nameAt(0) + ".." + indices.nameAt(indices.size() - 1);
}

} // namespace

std::optional<Value> parseValue(std::string_view word, std::span<const std::string> names) {
    if (const auto named = std::ranges::find(names, word); named != names.end() && !word.empty())
        return named - names.begin();
    if (word == "true" || word == "false")
        return word == "true" ? 1 : 0;
    const std::optional<Value> number = parseInteger(word);
    return number && std::abs(*number) <= maxValue ? number : std::nullopt;
}

AnswerBuilder::AnswerBuilder(const Model& model, bool isJson)
    : model_(model), isJson_(isJson), evaluator_(model.program ? *model.program : noProgram_) {
    for (const DeclaredVariable& declared : model.declared)
        declared_[declared.name] = &declared;
    for (const Cell& cell : model.cells)
        cells_[cell.name] = &cell;
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (!model.variables[x].isIntroduced && model.variables[x].cell == none)
            plain_[model.variables[x].name] = x;
}

void AnswerBuilder::fail(const std::string& cause) const {
    throw InputError(line_, cause);
}

void AnswerBuilder::refuseName(const std::string& name) const {
    std::set<std::string_view> names;
    const auto addNames = [&](const auto& known) {
        for (const auto& each : known)
            names.insert(each.first);
    };
    addNames(plain_);
    if (contains(name, "["))
        addNames(cells_);
    else
        addNames(declared_);
    constexpr int mostListed = 20;
    const std::string hint = suggestion(name, {names.begin(), names.end()});
    fail(fmt::format("the model has no variable {}{}", inQuotes(name),
                     countOf(names) <= mostListed || hint.ends_with('?') ? hint : ""));
}

std::string AnswerBuilder::quoted(const Expr& value) {
    constexpr int width = 40;
    return inQuotes(zinc::Quoter(evaluator_).phrase(value, {}).text(width));
}

void AnswerBuilder::give(const Entry& entry, Value value) {
    if (answer_.try_emplace(entry, value).first->second != value)
        fail(entry.name + " is given two values");
}

void AnswerBuilder::assign(const std::string& name, const Expr& value, const std::string& written, int line) {
    line_ = line;
    if (const auto x = plain_.find(name); x != plain_.end()) {
        assignPlain(x->second, value, written);
    } else if (declared_.contains(name) || cells_.contains(name)) {
        if (value.is(Expr::Kind::Unreadable))
            fail(fmt::format(
                "the value of {} cannot be read; are its brackets and commas all there, and does a semicolon "
                "follow it?",
                name));
        if (declared_.contains(name))
            assignShape(name, declared_.at(name)->shape, value);
        else
            assignCell(*cells_.at(name), value);
    } else if (evaluator_.program().declarationOf(name) != nullptr) {
        checkParameter(name, value);
    } else if (!name.starts_with('_') && !assignMember(name, value)) {
        // MiniZinc adds names such as _objective to what it prints, and those are passed over.
        refuseName(name);
    }
}

void AnswerBuilder::assignPlain(VarId x, const Expr& value, const std::string& written) {
    const std::string& name = model_.variables[x].name;
    if (value.is(Expr::Kind::Anonymous) || (isJson_ && value.is(Expr::Kind::Absent)))
        return;
    std::optional<Value> number = parseValue(isJson_ ? value.text : written, valueNamesOf(model_, x));
    if (!number)
        number = numberOf(value, {});
    if (!number && (value.is(Expr::Kind::Set) || value.is(Expr::Kind::Array)))
        fail(fmt::format("{} takes one value, not {}", name, value.is(Expr::Kind::Set) ? "a set" : "a list"));
    if (!number)
        fail(fmt::format("{} is not a possible value of {}", isJson_ ? quoted(value) : inQuotes(written), name));
    give({name}, *number);
}

/// `solve` prints a set as one truth value for each of its possible members, under a name such as "3 in s".
bool AnswerBuilder::assignMember(const std::string& name, const Expr& value) {
    constexpr std::string_view between = " in ";
    const std::size_t gap = name.find(between);
    const auto set = gap == std::string::npos ? cells_.end() : cells_.find(name.substr(gap + between.size()));
    if (set == cells_.end() || set->second->kind != Cell::Kind::Set)
        return false;
    const std::optional<Value> member = numberOf({Expr::Kind::Name, name.substr(0, gap)}, set->second->type);
    const std::optional<Value> truth = numberOf(value, {});
    if (member && !truth)
        fail(fmt::format("{} is not a possible value of {}", quoted(value), name));
    if (member)
        give({set->second->name, Entry::Part::Membership, *member}, *truth);
    return member.has_value();
}

/// MiniZinc prints the parameters that are marked `add_to_output`. If one differs, the answer is for other data.
void AnswerBuilder::checkParameter(const std::string& name, const Expr& value) {
    const Datum given = evaluator_.evaluate(value);
    const Datum actual = evaluator_.valueOf(name);
    if (!given.isKnown() || !actual.isKnown() || given.kind != actual.kind || given.is(Datum::Kind::Fields))
        return;
    // JSON has no index sets, and nests its rows, so only the entries of flat lists are compared.
    const auto isFlat = [](const Datum& array) { return std::ranges::all_of(array.items(), &Datum::isNumber); };
    if (given.is(Datum::Kind::Array)
            ? isFlat(given) && isFlat(actual) &&
                  !std::ranges::equal(given.items(), actual.items(), {}, &Datum::number, &Datum::number)
            : !areEqual(given, actual))
        fail(fmt::format("{} is a parameter, whose value is {} and not {}", name, textOf(actual), textOf(given)));
}

void AnswerBuilder::assignShape(const std::string& name, const CellShape& shape, const Expr& value) {
    if (shape.kind == CellShape::Kind::Cell) {
        assignCell(model_.cells[shape.firstCell], value);
    } else if (value.is(Expr::Kind::Anonymous) || (isJson_ && value.is(Expr::Kind::Absent))) {
        return;
    } else if (shape.kind != CellShape::Kind::Array) {
        assignFields(name, shape, value);
    } else {
        const std::vector<const Expr*> entries = entriesOf(name, shape, value);
        for (int place = 0; place < countOf(entries); ++place)
            if (entries[place] != nullptr)
                assignShape(shape.parts.empty() ? name : name + '[' + indicesText(shape.indexSets, place) + ']',
                            shape.part(place), *entries[place]);
    }
}

void AnswerBuilder::assignFields(const std::string& name, const CellShape& shape, const Expr& value) {
    if (shape.kind == CellShape::Kind::Tuple) {
        if ((!value.is(Expr::Kind::Tuple) && !value.is(Expr::Kind::Array)) || value.items.size() != shape.parts.size())
            fail(fmt::format("{} takes a tuple of {}, not {}", name, countText(shape.partCount(), "field"),
                             quoted(value)));
        for (int field = 0; field < shape.partCount(); ++field)
            assignShape(fmt::format("{}.{}", name, field + 1), shape.parts[field], value.items[field]);
        return;
    }
    if (!value.is(Expr::Kind::Record))
        fail(fmt::format("{} takes a record, such as ({}: …), not {}", name, shape.fields.front(), quoted(value)));
    for (const Expr& field : value.items) {
        const std::string key = field.is(Expr::Kind::Keyed) ? field.items.front().text : "";
        const auto found = std::ranges::find(shape.fields, key);
        if (found == shape.fields.end())
            fail(fmt::format("{} has no field {}{}", name, inQuotes(key),
                             suggestion(key, {shape.fields.begin(), shape.fields.end()})));
        assignShape(name + '.' + key, shape.parts[found - shape.fields.begin()], field.items.back());
    }
}

std::optional<Value> AnswerBuilder::numberOf(const Expr& value, const EnumPointer& type) {
    if (const Datum known = evaluator_.evaluate(value); known.isNumber())
        return type && known.type && known.type->name != type->name ? std::nullopt : std::optional(known.number);
    if (!value.is(Expr::Kind::Name))
        return std::nullopt;
    return parseValue(value.text, type ? std::span(*type->names) : std::span<const std::string>());
}

void AnswerBuilder::assignCell(const Cell& cell, const Expr& value) {
    if (value.span.first.first > 0)
        line_ = value.span.first.first;
    const bool isAbsent = value.is(Expr::Kind::Absent);
    if (value.is(Expr::Kind::Anonymous) || (isAbsent && isJson_ && !cell.isOptional))
        return;
    if (cell.kind == Cell::Kind::Set) {
        assignSet(cell, value);
        return;
    }
    const std::optional<Value> number = isAbsent && cell.isOptional ? 0 : numberOf(value, cell.type);
    if (!number && evaluator_.evaluate(value).is(Datum::Kind::Set))
        fail(cell.name + " takes one value, not a set");
    if (!number)
        fail(fmt::format("{} is not a possible value of {}", quoted(value), cell.name));
    give({cell.name}, *number);
    if (cell.isOptional)
        give({cell.name, Entry::Part::Presence}, isAbsent ? 0 : 1);
}

void AnswerBuilder::assignSet(const Cell& cell, const Expr& value) {
    const bool isListed = value.is(Expr::Kind::Set) || (isJson_ && value.is(Expr::Kind::Array));
    std::vector<Interval> runs;
    for (const Expr& part : isListed ? std::span(value.items) : std::span(&value, 1)) {
        const Datum several = evaluator_.evaluate(part);
        const std::optional<Value> one = isListed ? numberOf(part, cell.type) : std::nullopt;
        const bool isOfOtherEnum = cell.type && several.type && several.type->name != cell.type->name;
        if (one)
            runs.push_back({*one, *one});
        else if (several.is(Datum::Kind::Set) && !isOfOtherEnum)
            runs.insert(runs.end(), several.runs().begin(), several.runs().end());
        else if (isListed || isOfOtherEnum)
            fail(fmt::format("{} is not a possible value of {}", quoted(part), cell.name));
        else
            fail(fmt::format("{} takes a set, such as {{1, 3}}, not {}", cell.name, quoted(value)));
    }
    const Datum set = Datum::set(std::move(runs));
    if (sizeOfSet(set) > limits::listedValues)
        fail(fmt::format("a set may have at most {} members", groupedText(limits::listedValues)));
    for (const Interval run : set.runs())
        for (Value member = run.min; member <= run.max; ++member)
            give({cell.name, Entry::Part::Membership, member}, 1);
    for (const Cell::Member& member : cell.members)
        give({cell.name, Entry::Part::Membership, member.value}, isMember(member.value, set) ? 1 : 0);
}

std::vector<const Expr*> AnswerBuilder::entriesOf(const std::string& name, const CellShape& shape, const Expr& value) {
    const bool isCall = value.is(Expr::Kind::Call) && value.text.starts_with("array") && !value.items.empty();
    if (isCall)
        checkIndexSets(name, shape, value);
    const Expr& list = isCall ? value.items.back() : value;
    // This is how solutionData() writes an array whose entries are all absent.
    if (list.is(Expr::Kind::Comprehension) && list.items.front().is(Expr::Kind::Absent) &&
        countOf(evaluator_.evaluate(list).items()) == shape.partCount())
        return {static_cast<std::size_t>(shape.partCount()), &list.items.front()};
    if (!list.is(Expr::Kind::Array))
        fail(fmt::format("{} has {}, so it takes a list, not {}", inQuotes(name),
                         countText(shape.partCount(), "entry", "entries"), quoted(list)));
    std::vector<const Expr*> entries(shape.partCount());
    if (!entries.empty() ||
        !std::ranges::all_of(list.items, [](const Expr& row) { return withoutKey(row).is(Expr::Kind::Array); }))
        placeEntries(name, list, shape.indexSets, entries);
    return entries;
}

void AnswerBuilder::checkIndexSets(const std::string& name, const CellShape& shape, const Expr& call) {
    const std::size_t dimensions = call.items.size() - 1;
    if (dimensions > 0 && dimensions != shape.indexSets.size())
        fail(fmt::format("{} has {}, not {}", inQuotes(name), countText(countOf(shape.indexSets), "dimension"),
                         dimensions));
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
        const IndexSet& declared = shape.indexSets[dimension];
        const std::optional<IndexSet> given = asIndexSet(evaluator_.evaluate(call.items[dimension]));
        // A FlatZinc file has forgotten the names of the index sets, so one that is given by name cannot be checked.
        if (!given && !model_.program)
            continue;
        if (!given || (given->range != declared.range && given->size() + declared.size() > 0))
            fail(fmt::format("index {} of {} runs over {}, not {}", dimension + 1, inQuotes(name), rangeText(declared),
                             quoted(call.items[dimension])));
    }
}

/// The place, row by row, that a key stands for. With several index sets, the key is a tuple.
Value AnswerBuilder::placeOfKey(const std::string& name, const Expr& key, std::span<const IndexSet> indexSets) {
    const std::span<const Expr> indices = key.is(Expr::Kind::Tuple) ? std::span(key.items) : std::span(&key, 1);
    if (indices.size() != indexSets.size())
        fail(fmt::format("a key of {} needs {}, but {} has {}", inQuotes(name),
                         countText(countOf(indexSets), "index", "indices"), quoted(key), indices.size()));
    Value place = 0;
    for (std::size_t dimension = 0; dimension < indices.size(); ++dimension) {
        const IndexSet& all = indexSets[dimension];
        const std::optional<Value> index = numberOf(indices[dimension], all.type);
        if (!index || !all.range.contains(*index))
            fail(fmt::format("{} has no index {}; it runs over {}", inQuotes(name), quoted(indices[dimension]),
                             rangeText(all)));
        place = (place * all.size()) + *index - all.range.min;
    }
    return place;
}

/// The list has either a row for each index of the first index set, or all the entries one after another.
void AnswerBuilder::placeEntries(const std::string& name, const Expr& list, std::span<const IndexSet> indexSets,
                                 std::span<const Expr*> places) {
    const bool hasRows =
        indexSets.size() > 1 && !list.items.empty() && withoutKey(list.items.front()).is(Expr::Kind::Array);
    const std::span<const IndexSet> keyed = hasRows ? indexSets.first(1) : indexSets;
    const Value wanted = hasRows ? indexSets.front().size() : std::ssize(places);
    const bool hasKeys = !list.items.empty() && list.items.front().is(Expr::Kind::Keyed);
    if (!hasKeys && std::ssize(list.items) != wanted)
        fail(fmt::format("{} has {}, not {}", inQuotes(name),
                         hasRows ? countText(wanted, "row") : countText(wanted, "entry", "entries"),
                         list.items.size()));
    std::set<Value> used;
    // An entry without a key follows the one before it.
    for (Value place = -1; const Expr& entry : list.items) {
        place = entry.is(Expr::Kind::Keyed) ? placeOfKey(name, entry.items.front(), keyed) : place + 1;
        if (place >= wanted)
            fail(fmt::format("{} lists more entries after its starting index than {} has room for", quoted(list),
                             inQuotes(name)));
        if (hasKeys && !used.insert(place).second)
            fail(fmt::format("{} is given the index {} twice", inQuotes(name),
                             indicesText({keyed.begin(), keyed.end()}, place)));
        if (!hasRows) {
            places[place] = &withoutKey(entry);
            continue;
        }
        const std::size_t rowSize = places.size() / wanted;
        placeEntries(name + '[' + indexSets.front().nameAt(place) + ",·]", withoutKey(entry), indexSets.subspan(1),
                     places.subspan(place * rowSize, rowSize));
    }
}

} // namespace quarbor
