#include "io/flatzinc/declared_reader.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "zinc/evaluator.h"

namespace quarbor::flatzinc {
namespace {

/// Thrown while reading a variable whose form is not known. It never leaves this file.
struct UnknownForm {};

/// A part of a variable: an expression of the output model, or if that is null, an operand of the solver's.
struct Part {
    const zinc::Expr* expression = nullptr;
    Operand operand = {};
};

/// The entries of an array, and its index ranges if they came with it.
struct Entries {
    std::vector<Part> parts;
    std::vector<Interval> ranges = {};
};

/// The type of a part, twice. The compiler's says what it is made of, and the author's which enums it has.
struct Types {
    zinc::Type compiled, written;
};

/// The cells that the calls of one name have given, which have no names or types yet.
struct DefinedCells {
    std::vector<Cell> cells;
    /// How many of them have gone into the model.
    int used = 0;
};

class DeclaredReader {
public:
    DeclaredReader(const OutputModel& output, const zinc::Program* source, Symbols& symbols, Model& model)
        : output_(output), symbols_(symbols), model_(model), ofOutput_(output.program),
          ofSource_(source != nullptr ? *source : noSource_) {
        for (const FlatModel::Output& each : symbols.outputs())
            flatOutputs_[each.name] = &each;
    }

    void read(const DefinedParts& defined) {
        // Where there are several ways to read a name, the first is used.
        std::map<std::string, std::function<CellShape()>> readers;
        std::vector<std::string> names;
        const auto offer = [&](const std::string& name, const std::function<CellShape()>& reader) {
            if (readers.try_emplace(name, reader).second)
                names.push_back(name);
        };
        for (const std::string& name : output_.shownNames)
            offer(name, [&, this] { return readShown(name); });
        for (const FlatModel::Output& each : symbols_.outputs())
            if (output_.shownNames.empty() || !each.name.starts_with("X_INTRODUCED_"))
                offer(each.name, [&, this] { return readFlat(each.name, each.isBoolean, entriesOf(each)); });
        for (const auto& [key, part] : defined) {
            const std::string& path = std::get<std::string>(key);
            addCellsOf(part, definedCells_[path].cells);
            const std::string name = path.substr(0, path.find(fieldMark));
            offer(name, [name, this] { return readDefined(name, name, writtenTypeOf(name), true); });
        }
        for (VarId x = 0; x < countOf(model_.variables) && !model_.variables[x].isIntroduced; ++x)
            if (const Variable& variable = model_.variables[x]; source().declarationOf(variable.name) != nullptr)
                offer(variable.name, [&, x, this] {
                    return readFlat(variable.name, variable.valueNames != nullptr, {{{nullptr, {x}}}});
                });
        std::ranges::stable_sort(names, {}, [this](const std::string& name) {
            const zinc::Item* item = source().declarationOf(name);
            return item == nullptr ? std::tuple(1, 0, zinc::LineColumn())
                                   : std::tuple(0, item->source, item->span.first);
        });
        for (const std::string& name : names)
            addDeclared(name, readers.at(name));
    }

private:
    const zinc::Program& source() const { return ofSource_.program(); }

    void addDeclared(const std::string& name, const std::function<CellShape()>& reader) {
        const std::size_t cellsBefore = model_.cells.size();
        try {
            // MiniZinc adds names such as _objective to what it prints.
            model_.declared.push_back(
                {name, reader(), source().definitionOf(name) != nullptr || name.starts_with('_')});
        } catch (const UnknownForm&) {
            model_.cells.resize(cellsBefore);
        }
    }

    zinc::Type writtenTypeOf(const std::string& name) const {
        const zinc::Item* item = source().declarationOf(name);
        return item != nullptr ? source().resolved(item->declared.type) : zinc::Type{};
    }

    CellShape readShown(const std::string& name) {
        const zinc::Expr whole{zinc::Expr::Kind::Name, name};
        return readPart(name, {&whole}, {output_.program.declarationOf(name)->declared.type, writtenTypeOf(name)});
    }

    /// Reads a variable whose entries are all plain integers or Booleans. With no ranges, it is a single one.
    CellShape readFlat(const std::string& name, bool isBoolean, const Entries& entries) {
        Types types{{isBoolean ? zinc::Type::Base::Bool : zinc::Type::Base::Int}, writtenTypeOf(name)};
        types.compiled.indexSets.resize(entries.ranges.size());
        if (entries.ranges.empty() && entries.parts.size() != 1)
            throw UnknownForm();
        return entries.ranges.empty() ? readPart(name, entries.parts.front(), types) : readArray(name, entries, types);
    }

    /// Reads a defined variable, or one field of it, from the calls that have the name `path`.
    CellShape readDefined(const std::string& name, const std::string& path, zinc::Type written, bool isWhole) {
        if (written.indexSets.empty())
            return readDefinedEntry(name, path, written);
        CellShape shape{CellShape::Kind::Array, countOf(model_.cells), 0, definedIndexSets(path, written, isWhole)};
        written.indexSets.clear();
        written = source().resolved(written);
        for (Value place = 0; place < entryCountOf(shape.indexSets); ++place) {
            CellShape entry = readDefinedEntry(name + '[' + indicesText(shape.indexSets, place) + ']', path, written);
            if (entry.kind != CellShape::Kind::Cell)
                shape.parts.push_back(std::move(entry));
        }
        shape.cellCount = countOf(model_.cells) - shape.firstCell;
        return shape;
    }

    /// A record leaves out any field that has no call, such as a float or a string.
    CellShape readDefinedEntry(const std::string& name, const std::string& path, const zinc::Type& written) {
        if (written.parts.empty())
            return addDefinedCell(name, path, written);
        CellShape shape{written.fields.empty() ? CellShape::Kind::Tuple : CellShape::Kind::Record,
                        countOf(model_.cells)};
        for (int place = 0; place < countOf(written.parts); ++place) {
            const std::string field = fieldName(written, place);
            const std::string fieldPath = path + fieldMark + field;
            if (!written.fields.empty() && firstCallsOf(fieldPath) == nullptr)
                continue;
            if (!written.fields.empty())
                shape.fields.push_back(field);
            shape.parts.push_back(
                readDefined(name + '.' + field, fieldPath, source().resolved(written.parts[place]), false));
        }
        shape.cellCount = countOf(model_.cells) - shape.firstCell;
        return shape;
    }

    CellShape addDefinedCell(const std::string& name, const std::string& path, const zinc::Type& written) {
        DefinedCells& defined = definedCells_[path];
        if (defined.used == countOf(defined.cells))
            throw UnknownForm();
        Cell& cell = model_.cells.emplace_back(defined.cells[defined.used++]);
        cell.name = name;
        cell.type = ofSource_.enumOf(written);
        cell.isOptional = written.isOptional;
        return {CellShape::Kind::Cell, countOf(model_.cells) - 1};
    }

    /// The cells of the calls with that name, or else of the first field below it. Null if there are none.
    const DefinedCells* firstCallsOf(const std::string& path) const {
        const auto found = definedCells_.lower_bound(path);
        return found != definedCells_.end() && (found->first == path || found->first.starts_with(path + fieldMark))
                   ? &found->second
                   : nullptr;
    }

    static Value entryCountOf(const std::vector<IndexSet>& indexSets) {
        Value count = 1;
        for (const IndexSet& each : indexSets)
            count *= each.size();
        return count;
    }

    /// An index set that is written `int` is that of the definition. If that cannot be worked out, the entries of a
    /// whole variable are numbered from 1.
    std::vector<IndexSet> definedIndexSets(const std::string& path, const zinc::Type& written, bool isWhole) {
        std::vector<IndexSet> indexSets;
        for (std::size_t dimension = 0; dimension < written.indexSets.size(); ++dimension) {
            std::optional<IndexSet> indices = asIndexSet(ofSource_.evaluate(written.indexSets[dimension].domain));
            if (const zinc::Datum value = indices || !isWhole ? zinc::Datum{} : ofSource_.valueOf(path);
                dimension < value.indexSets().size())
                indices = value.indexSets()[dimension];
            if (!indices && !isWhole)
                throw UnknownForm();
            if (!indices)
                return {{{1, countOf(firstCallsOf(path)->cells)}}};
            indexSets.push_back({indices->range, ofSource_.enumOf(written.indexSets[dimension])});
        }
        return indexSets;
    }

    /// Adds what one call says to the cells of a defined variable.
    void addCellsOf(const DefinedPart& part, std::vector<Cell>& cells) {
        using enum DefinedPart::Kind;
        if (part.kind == Set)
            cells.push_back({{}, Cell::Kind::Set});
        for (int place = 0; const Expression& entry : symbols_.items(part.entries())) {
            const Operand operand = symbols_.operand(entry);
            if (part.kind == Set)
                cells.back().members.push_back({part.firstMember() + place, operand});
            else if (part.kind != Presence)
                cells.push_back({{}, part.kind == Booleans ? Cell::Kind::Boolean : Cell::Kind::Integer, {}, operand});
            else if (place < countOf(cells))
                cells[place].occurs = operand;
            ++place;
        }
    }

    static Entries entriesOf(const FlatModel::Output& output) {
        Entries entries{{}, output.indices};
        entries.parts.reserve(output.variables.size());
        for (const VarId x : output.variables)
            entries.parts.push_back({nullptr, {x}});
        return entries;
    }

    /// Follows names to their definitions in the output model, and stops at a name that FlatZinc has to supply.
    const zinc::Expr& resolved(const zinc::Expr& expression) const {
        const zinc::Expr* at = &expression;
        for (int hops = 0; at->is(zinc::Expr::Kind::Name) && !flatOutputs_.contains(at->text); ++hops) {
            const zinc::Expr* definition = output_.program.definitionOf(at->text);
            if (definition == nullptr || hops > limits::flatZincNesting)
                break;
            at = definition;
        }
        return *at;
    }

    Operand operandOf(const Part& part) {
        if (part.expression == nullptr)
            return part.operand;
        const zinc::Expr& value = resolved(*part.expression);
        // The output model may compute a value again, although the FlatZinc has a variable for it.
        for (const zinc::Expr* at = part.expression; value.is(zinc::Expr::Kind::Call) && at != &value;
             at = output_.program.definitionOf(at->text))
            if (const VarId x = symbols_.variableNamed(at->text); x != none)
                return {x};
        if (value.is(zinc::Expr::Kind::Name)) {
            if (const auto flat = flatOutputs_.find(value.text);
                flat != flatOutputs_.end() && flat->second->indices.empty())
                return {flat->second->variables.front()};
            if (const VarId x = symbols_.variableNamed(value.text); x != none)
                return {x};
        }
        const zinc::Datum constant = ofOutput_.evaluate(value);
        if (!constant.isNumber())
            throw UnknownForm();
        return {none, constant.number};
    }

    Entries entriesOf(const zinc::Expr& array) {
        const zinc::Expr& value = resolved(array);
        if (const auto flat = flatOutputs_.find(value.text);
            value.is(zinc::Expr::Kind::Name) && flat != flatOutputs_.end())
            return entriesOf(*flat->second);
        if (value.is(zinc::Expr::Kind::Call) && value.text.starts_with("array") && value.items.size() > 1) {
            Entries entries{entriesOf(value.items.back()).parts};
            for (const zinc::Expr& range : std::span(value.items).first(value.items.size() - 1))
                entries.ranges.push_back(asIndexSet(ofOutput_.evaluate(range)).value_or(IndexSet{}).range);
            return entries;
        }
        if (!value.is(zinc::Expr::Kind::Array))
            throw UnknownForm();
        Entries entries;
        for (const zinc::Expr& entry : value.items) {
            if (entry.is(zinc::Expr::Kind::Array))
                std::ranges::copy(entriesOf(entry).parts, std::back_inserter(entries.parts));
            else
                entries.parts.push_back({entry.is(zinc::Expr::Kind::Keyed) ? &entry.items.back() : &entry});
        }
        return entries;
    }

    CellShape readPart(const std::string& name, const Part& part, const Types& types) {
        const bool hasFields = !types.compiled.parts.empty();
        if ((hasFields || !types.compiled.indexSets.empty()) && part.expression == nullptr)
            throw UnknownForm();
        if (!types.compiled.indexSets.empty())
            return readArray(name, entriesOf(*part.expression), types);
        if (hasFields)
            return readFields(name, resolved(*part.expression), types);
        addCell(name, part, types.compiled, ofSource_.enumOf(types.written));
        return {CellShape::Kind::Cell, countOf(model_.cells) - 1};
    }

    /// The index sets of the declaration if they fit the entries, else those that came with the entries, else 1..n.
    std::vector<IndexSet> indexSetsOf(const Entries& entries, const Types& types) {
        std::vector<IndexSet> declared;
        for (const zinc::Type& each : types.compiled.indexSets)
            declared.push_back(asIndexSet(ofOutput_.evaluate(each.domain)).value_or(IndexSet{}));
        std::vector<IndexSet> given;
        for (const Interval range : entries.ranges)
            given.push_back({range});
        for (std::vector<IndexSet>* candidate : {&declared, &given}) {
            double places = 1;
            for (const IndexSet& each : *candidate)
                places *= static_cast<double>(each.size());
            if (candidate->size() != declared.size() || places != static_cast<double>(entries.parts.size()))
                continue;
            for (std::size_t dimension = 0; dimension < std::min(declared.size(), types.written.indexSets.size());
                 ++dimension)
                (*candidate)[dimension].type = ofSource_.enumOf(types.written.indexSets[dimension]);
            return *candidate;
        }
        return {{{1, countOf(entries.parts)}}};
    }

    CellShape readArray(const std::string& name, const Entries& entries, Types types) {
        CellShape shape{CellShape::Kind::Array, countOf(model_.cells), 0, indexSetsOf(entries, types)};
        types.compiled.indexSets.clear();
        types.written.indexSets.clear();
        types.written = source().resolved(types.written);
        const EnumPointer enumType = ofSource_.enumOf(types.written);
        for (int place = 0; place < countOf(entries.parts); ++place) {
            std::string entryName = name + '[' + indicesText(shape.indexSets, place) + ']';
            if (types.compiled.parts.empty())
                addCell(std::move(entryName), entries.parts[place], types.compiled, enumType);
            else
                shape.parts.push_back(readPart(entryName, entries.parts[place], types));
        }
        shape.cellCount = countOf(model_.cells) - shape.firstCell;
        return shape;
    }

    /// The compiler sorts a record's fields by name. They are put back into the author's order.
    CellShape readFields(const std::string& name, const zinc::Expr& value, const Types& types) {
        const zinc::Type& compiled = types.compiled;
        const bool isWritten = types.written.parts.size() == compiled.parts.size();
        CellShape shape{compiled.fields.empty() ? CellShape::Kind::Tuple : CellShape::Kind::Record,
                        countOf(model_.cells)};
        shape.fields = isWritten ? types.written.fields : compiled.fields;
        if (value.items.size() != compiled.parts.size() || shape.fields.size() != compiled.fields.size())
            throw UnknownForm();
        for (std::size_t field = 0; field < compiled.parts.size(); ++field) {
            const std::size_t place = shape.fields.empty() ? field
                                                           : std::ranges::find(compiled.fields, shape.fields[field]) -
                                                                 compiled.fields.begin();
            if (place == compiled.parts.size())
                throw UnknownForm();
            const zinc::Expr& part = value.items[place];
            shape.parts.push_back(readPart(
                name + '.' + (shape.fields.empty() ? std::to_string(field + 1) : shape.fields[field]),
                {part.is(zinc::Expr::Kind::Keyed) ? &part.items.back() : &part},
                {compiled.parts[place], isWritten ? source().resolved(types.written.parts[field]) : zinc::Type{}}));
        }
        shape.cellCount = countOf(model_.cells) - shape.firstCell;
        return shape;
    }

    void addCell(std::string name, const Part& part, const zinc::Type& compiled, const EnumPointer& enumType) {
        Cell cell{std::move(name), compiled.base == zinc::Type::Base::Bool ? Cell::Kind::Boolean : Cell::Kind::Integer,
                  enumType};
        if (compiled.isSet && part.expression != nullptr)
            readSet(resolved(*part.expression), cell);
        else if (compiled.isOptional)
            readOptional(part, cell);
        else
            cell.value = operandOf(part);
        model_.cells.push_back(std::move(cell));
    }

    /// A set variable is `reverse_map_ab2si(booleans)`, with a Boolean for each value that it can hold.
    void readSet(const zinc::Expr& value, Cell& cell) {
        cell.kind = Cell::Kind::Set;
        if (value.is(zinc::Expr::Kind::Call, "reverse_map_ab2si") && value.items.size() == 1) {
            const Entries booleans = entriesOf(value.items.front());
            for (Value member = booleans.ranges.empty() ? 1 : booleans.ranges.front().min;
                 const Part& isIn : booleans.parts)
                cell.members.push_back({member++, operandOf(isIn)});
            return;
        }
        const zinc::Datum fixed = ofOutput_.evaluate(value);
        if (!fixed.is(zinc::Datum::Kind::Set) || sizeOfSet(fixed) > limits::listedValues)
            throw UnknownForm();
        for (const Interval run : fixed.runs())
            for (Value member = run.min; member <= run.max; ++member)
                cell.members.push_back({member, {none, 1}});
    }

    /// An optional variable is `reverse_map_var_opt(occurs, value)`, where `occurs` may be `int_ne(value, 0)`.
    void readOptional(const Part& part, Cell& cell) {
        cell.isOptional = true;
        const zinc::Expr* value = part.expression != nullptr ? &resolved(*part.expression) : nullptr;
        if (value != nullptr && value->is(zinc::Expr::Kind::Call) && value->text.starts_with("reverse_map_var_opt") &&
            value->items.size() == 2) {
            cell.value = operandOf({&value->items[1]});
            const bool isImplied = resolved(value->items[0]).is(zinc::Expr::Kind::Call, "int_ne") &&
                                   symbols_.variableNamed(value->items[0].text) == none;
            if (!isImplied)
                cell.occurs = operandOf({&value->items[0]});
        } else if (value != nullptr && ofOutput_.evaluate(*value).is(zinc::Datum::Kind::Absent)) {
            cell.occurs = Operand{none, 0};
        } else {
            cell.value = operandOf(part);
            cell.occurs = Operand{none, 1};
        }
    }

    const OutputModel& output_;
    Symbols& symbols_;
    Model& model_;
    const zinc::Program noSource_ = {};
    zinc::Evaluator ofOutput_, ofSource_;
    std::map<std::string_view, const FlatModel::Output*> flatOutputs_;
    std::map<std::string, DefinedCells> definedCells_;
};

} // namespace

void readDeclaredVariables(const OutputModel& output, const DefinedParts& defined, const zinc::Program* source,
                           Symbols& symbols, Model& model) {
    DeclaredReader(output, source, symbols, model).read(defined);
}

} // namespace quarbor::flatzinc
