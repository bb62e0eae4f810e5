#include "authored/solution_data.h"

#include "authored/cells.h"
#include "authored/wording.h"
#include "zinc/phrase.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

class SolutionWriter {
public:
    /// `isData` asks for what MiniZinc reads, and otherwise it writes for people.
    SolutionWriter(const Model& model, const std::vector<Value>& solution, bool isData)
        : model_(model), solution_(solution), isData_(isData) {}

    std::string text() const {
        std::string text;
        for (const DeclaredVariable& declared : model_.declared)
            if (!isData_ || !declared.isDefined)
                text += assignment(declared.name, shapeText(declared.shape, true));
        for (VarId x = 0; x < countOf(solution_); ++x)
            if (const Variable& variable = model_.variables[x]; !variable.isIntroduced && variable.cell == none)
                text += assignment(isData_ ? variable.name : variable.label, plainValueText(x));
        return isData_ || !model_.program ? text : text + evaluatedDefinitions();
    }

private:
    /// A set or an optional value that the model defines has no cells, so its definition is evaluated.
    std::string evaluatedDefinitions() const {
        zinc::Evaluator evaluator(*model_.program, {[this](const std::string& name) {
            const DeclaredVariable* declared = findDeclared(model_, name);
            const auto valueOfCell = [this](int cell) { return valueIn(solution_, model_.cells[cell]); };
            return declared == nullptr ? zinc::Datum{} : assembled(declared->shape, valueOfCell);
        }});
        std::string text;
        for (const Statement& statement : model_.statements)
            if (statement.kind == Statement::Kind::Declaration && findDeclared(model_, statement.name) == nullptr)
                if (const zinc::Datum value = evaluator.valueOf(statement.name); value.isKnown())
                    text += assignment(statement.name, textOf(value));
        return text;
    }

    std::string assignment(const std::string& name, const std::string& value) const {
        if (isData_)
            return fmt::format("{} = {};\n", zinc::spelledName(name), value);
        return fmt::format("{} ={}{}\n", name, value.starts_with('\n') ? "" : " ", value);
    }

    /// The value of a variable that is not part of a declared one, such as a duty of a roster.
    std::string plainValueText(VarId x) const {
        const std::string text = valueText(model_, x, solution_[x]);
        const bool isBare = !isData_ || text == std::to_string(solution_[x]) || text == "true" || text == "false";
        return isBare ? text : zinc::spelledName(text);
    }

    std::string member(const EnumPointer& type, Value value) const {
        return isData_ && type && type->has(value) ? type->spellings[value] : memberText(type, value);
    }

    std::string cellText(const Cell& cell) const {
        const zinc::Datum value = valueIn(solution_, cell);
        if (value.is(zinc::Datum::Kind::Integer))
            return member(cell.type, value.number);
        if (!value.is(zinc::Datum::Kind::Set))
            return zinc::textOf(value);
        std::vector<std::string> members;
        for (const Interval run : value.runs())
            for (Value each = run.min; each <= run.max; ++each)
                members.push_back(member(cell.type, each));
        return fmt::format("{{{}}}", fmt::join(members, ", "));
    }

    std::string indexSetText(const IndexSet& indices) const {
        if (indices.type && indices.range == Interval{1, countOf(indices.type->spellings) - 1})
            return zinc::spelledName(indices.type->name);
        return indices.size() == 0
                   ? "{}"
                   : member(indices.type, indices.range.min) + ".." + member(indices.type, indices.range.max);
    }

    std::string shapeText(const CellShape& shape, bool isWholeVariable = false) const {
        if (shape.kind == CellShape::Kind::Cell)
            return cellText(model_.cells[shape.firstCell]);
        std::vector<std::string> parts;
        parts.reserve(shape.partCount());
        for (int place = 0; place < shape.partCount(); ++place)
            parts.push_back((shape.fields.empty() ? "" : zinc::spelledName(shape.fields[place]) + ": ") +
                            shapeText(shape.part(place)));
        if (shape.kind != CellShape::Kind::Array)
            return fmt::format("({}{})", fmt::join(parts, ", "), shape.fields.empty() && parts.size() == 1 ? "," : "");
        // MiniZinc 2.6 refuses a list that has nothing but absent values, though it accepts a comprehension of them.
        if (isData_ && !parts.empty() && std::ranges::count(parts, "<>") == std::ssize(parts))
            return arrayCall(shape.indexSets, {fmt::format("<> | i in 1..{}", parts.size())});
        const IndexSet& first = shape.indexSets.front();
        if (shape.indexSets.size() == 1 && !first.type && (first.range.min == 1 || parts.empty()))
            return fmt::format("[{}]", fmt::join(parts, ", "));
        if (isData_ || parts.empty() || (shape.indexSets.size() > 1 && !isWholeVariable))
            return arrayCall(shape.indexSets, parts);
        return shape.indexSets.size() == 1 ? keyedList(first, std::move(parts)) : table(shape.indexSets, parts);
    }

    /// `array2d(Nurse, 1..3, [...])`, with a line for each row.
    std::string arrayCall(const std::vector<IndexSet>& indexSets, const std::vector<std::string>& entries) const {
        std::string text = fmt::format("array{}d(", indexSets.size());
        for (const IndexSet& indices : indexSets)
            text += indexSetText(indices) + ", ";
        text += '[';
        for (int place = 0; place < countOf(entries); ++place) {
            const bool startsRow = indexSets.size() > 1 && place % indexSets.back().size() == 0;
            text.append(place > 0 ? "," : "")
                .append(startsRow ? "\n  " : (place > 0 ? " " : ""))
                .append(entries[place]);
        }
        return text + "])";
    }

    static std::string keyedList(const IndexSet& indices, std::vector<std::string> entries) {
        for (int place = 0; place < countOf(entries); ++place)
            entries[place].insert(0, indices.nameAt(place) + ": ");
        return fmt::format("[{}]", fmt::join(entries, ", "));
    }

    /// The last index runs along the columns, and the others name the rows.
    static std::string table(const std::vector<IndexSet>& indexSets, const std::vector<std::string>& entries) {
        const Value columns = indexSets.back().size();
        std::vector<std::vector<std::string>> rows{{""}};
        for (Value column = 0; column < columns; ++column)
            rows.front().push_back(indexSets.back().nameAt(column) + ':');
        const std::vector<IndexSet> ofRows(indexSets.begin(), indexSets.end() - 1);
        for (int place = 0; place < countOf(entries); ++place) {
            if (place % columns == 0)
                rows.push_back({indicesText(ofRows, place / columns) + ':'});
            rows.back().push_back(entries[place]);
        }
        std::string text = '\n' + alignedRows(rows, "  ");
        text.pop_back();
        return text;
    }

    const Model& model_;
    const std::vector<Value>& solution_;
    bool isData_;
};

} // namespace

std::string solutionData(const Model& model, const std::vector<Value>& solution) {
    return SolutionWriter(model, solution, true).text();
}

std::string solutionListing(const Model& model, const std::vector<Value>& solution) {
    return SolutionWriter(model, solution, false).text();
}

} // namespace quarbor
