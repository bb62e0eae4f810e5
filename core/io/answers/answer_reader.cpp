#include "io/answers/answer_reader.h"

#include "base/limits.h"
#include "io/flatzinc/source_tokens.h"
#include "io/json/json_field.h"
#include "io/model_file.h"
#include "io/sudoku/sudoku_reader.h"
#include "io/text/text.h"
#include "model/wording.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor {
namespace {

using minizinc::Token;
using minizinc::Tokens;

/// One entry of an answer, in either format. It is a value in `word`, or a set in `runs`, each from a first to a last
/// member. If both are empty, the entry is left open.
struct AnswerCell {
    std::string word = {};
    std::optional<std::vector<std::pair<std::string, std::string>>> runs = std::nullopt;
};

/// Collects the values that a file gives, and checks their names, numbers and types against the model.
class AnswerBuilder {
public:
    explicit AnswerBuilder(const Model& model) : model_(model), entries_(entriesOf(model)) {}

    void assign(const std::string& name, const std::vector<AnswerCell>& cells, int line) {
        line_ = line;
        const FlatModel::Output* output = outputNamed(name);
        // MiniZinc adds names such as _objective to what it prints.
        if (name.starts_with('_') && !entries_.contains(name))
            return;
        if (output == nullptr && !entries_.contains(name))
            refuseName(name);
        const std::size_t size = output != nullptr ? output->variables.size() + output->sets.size() : 1;
        if (cells.size() != size)
            fail(fmt::format("{} has {}, not {}", inQuotes(name), countText(static_cast<int>(size), "entry", "entries"),
                             cells.size()));
        for (std::size_t place = 0; place < size; ++place) {
            if (output != nullptr && !output->sets.empty())
                assignSet(*output, place, cells[place]);
            else
                assignValue(output != nullptr ? output->entryName(place) : name, cells[place]);
        }
    }

    Answer take() { return std::move(answer_); }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw InputError(line_, cause); }

    [[noreturn]] void refuseName(const std::string& name) const {
        std::set<std::string_view> names;
        for (const auto& [entry, operand] : entries_)
            names.insert(contains(name, "[") ? entry : std::string_view(entry).substr(0, entry.find('[')));
        constexpr int mostListed = 20;
        const std::string hint = suggestion(name, {names.begin(), names.end()});
        fail(fmt::format("the model has no variable {}{}", inQuotes(name),
                         countOf(names) <= mostListed || hint.ends_with('?') ? hint : ""));
    }

    const FlatModel::Output* outputNamed(const std::string& name) const {
        const auto* flat = std::get_if<FlatModel>(&model_.family);
        if (flat == nullptr)
            return nullptr;
        const auto found = std::ranges::find(flat->outputs, name, &FlatModel::Output::name);
        return found == flat->outputs.end() ? nullptr : &*found;
    }

    Value valueOf(const std::string& word, std::span<const std::string> names, const std::string& entry) const {
        const std::optional<Value> value = parseValue(word, names);
        if (!value)
            fail(fmt::format("{} is no value of {}", inQuotes(word), entry));
        return *value;
    }

    void give(const std::string& entry, Value value) {
        if (answer_.try_emplace(entry, value).first->second != value)
            fail(entry + " is given two values");
    }

    void assignValue(const std::string& entry, const AnswerCell& cell) {
        const VarId x = entries_.at(entry).variable;
        if (cell.runs)
            fail(entry + " takes one value, not a set");
        if (!cell.word.empty())
            give(entry,
                 valueOf(cell.word, x == none ? std::span<const std::string>() : valueNamesOf(model_, x), entry));
    }

    void assignSet(const FlatModel::Output& output, std::size_t place, const AnswerCell& cell) {
        const std::string entry = output.entryName(place);
        if (!cell.runs && !cell.word.empty())
            fail(fmt::format("{} takes a set, such as {{1, 3}}, not {}", entry, inQuotes(cell.word)));
        if (!cell.runs)
            return;
        const auto names = output.memberNames ? std::span(*output.memberNames) : std::span<const std::string>();
        std::set<Value> members;
        for (const auto& [first, last] : *cell.runs) {
            for (Value member = valueOf(first, names, entry); member <= valueOf(last, names, entry); ++member) {
                members.insert(member);
                if (countOf(members) > limits::listedValues)
                    fail(fmt::format("a set may have at most {} members", groupedText(limits::listedValues)));
            }
        }
        for (const Value member : members)
            give(memberName(output, place, member), 1);
        for (const auto& [member, isIn] : output.sets[place])
            give(memberName(output, place, member), members.contains(member) ? 1 : 0);
    }

    const Model& model_;
    std::map<std::string, Operand> entries_;
    Answer answer_;
    int line_ = 0;
};

std::string joinedWord(Tokens tokens) {
    std::string word;
    for (const Token& token : tokens)
        word += token.unquoted();
    return word;
}

AnswerCell cellOfData(Tokens tokens) {
    const bool isBraced = tokens.front().is("{") && tokens.back().is("}");
    if (!isBraced && minizinc::findOutsideBrackets(tokens, "..") == tokens.size()) {
        const std::string word = joinedWord(tokens);
        return {word == "_" ? "" : word};
    }
    AnswerCell cell;
    cell.runs.emplace();
    for (const Tokens run : minizinc::splitAt(isBraced ? tokens.subspan(1, tokens.size() - 2) : tokens, ",")) {
        const std::size_t dots = minizinc::findOutsideBrackets(run, "..");
        cell.runs->emplace_back(joinedWord(run.first(dots)),
                                joinedWord(dots < run.size() ? run.subspan(dots + 1) : run));
    }
    return cell;
}

/// Flattens a value of MiniZinc data into its entries. A matrix's rows end in |, and an entry may have its index in
/// front, but only the order of the entries counts.
std::vector<AnswerCell> cellsOfData(Tokens value) {
    if (value.size() > 3 && value.front().text.starts_with("array") && value.back().is(")"))
        value = minizinc::splitAt(value.subspan(2, value.size() - 3), ",").back();
    if (!value.front().is("["))
        return {cellOfData(value)};
    if (value.size() < 2 || !value.back().is("]"))
        throw InputError(value.back().line, "expected ] and a semicolon at the end of the array");
    std::vector<AnswerCell> cells;
    for (const Tokens row : minizinc::splitAt(value.subspan(1, value.size() - 2), "|"))
        for (const Tokens entry : minizinc::splitAt(row, ","))
            if (!entry.back().is(":"))
                cells.push_back(cellOfData(minizinc::splitAt(entry, ":").back()));
    return cells;
}

/// Splits the data into assignments. People often leave out the semicolon, so a line with another = starts a new one.
std::vector<Tokens> assignmentsIn(Tokens tokens) {
    std::vector<Tokens> assignments;
    for (Tokens rest : minizinc::splitAt(tokens, ";")) {
        while (!rest.empty()) {
            const std::size_t value = std::min(minizinc::findOutsideBrackets(rest, "=") + 1, rest.size());
            std::size_t end = value + minizinc::findOutsideBrackets(rest.subspan(value), "=");
            for (const int line = end < rest.size() ? rest[end].line : 0; end > value && rest[end - 1].line == line;)
                --end;
            assignments.push_back(rest.first(end));
            rest = rest.subspan(end);
        }
    }
    return assignments;
}

void readData(std::string_view text, AnswerBuilder& builder) {
    const std::vector<Token> tokens = minizinc::tokensOf(text);
    for (const Tokens item : assignmentsIn(tokens)) {
        const std::size_t equals = minizinc::findOutsideBrackets(item, "=");
        if (equals == 0 || equals + 1 >= item.size())
            throw InputError(item.front().line, "expected a name, = and a value, then a semicolon");
        builder.assign(joinedWord(item.first(equals)), cellsOfData(item.subspan(equals + 1)), item.front().line);
    }
}

std::string wordOfJson(const QJsonValue& value) {
    if (value.isObject())
        return value["e"].isString() ? wordOfJson(value["e"]) : "{…}";
    return value.isNull() || value == "_" ? "" : value.toVariant().toString().toStdString();
}

void addCellsOfJson(const QJsonValue& value, std::vector<AnswerCell>& cells) {
    if (value.isArray()) {
        for (const auto& item : value.toArray())
            addCellsOfJson(item, cells);
    } else if (value["set"].isArray()) {
        auto& runs = cells.emplace_back().runs.emplace();
        for (const QJsonValue run : value["set"].toArray())
            runs.emplace_back(wordOfJson(run.isArray() ? run[0] : run), wordOfJson(run.isArray() ? run[1] : run));
    } else {
        cells.push_back({wordOfJson(value)});
    }
}

void readJson(std::string_view text, AnswerBuilder& builder) {
    // Of a stream of objects, the last solution counts.
    const std::vector<QJsonValue> values = parseJsonValues(text);
    const auto last = std::find_if(values.rbegin(), values.rend(), [](const QJsonValue& value) {
        return value.toObject().contains("solution") || value["type"] == "solution";
    });
    if (last == values.rend() && values.size() > 1)
        throw InputError("the file holds several JSON objects, and none of them is a solution");
    QJsonObject root = (last == values.rend() ? values.front() : *last).toObject();
    if (root.value("solution").isNull() && root.contains("status"))
        throw InputError("solution: this run found none");
    if (root.value("type") == "solution" && !root.value("output")["json"].isObject())
        throw InputError("output: run MiniZinc with --output-mode json");
    if (root.value("type") == "solution" || root.value("solution").isObject())
        root = (root.contains("solution") ? root.value("solution") : root.value("output")["json"]).toObject();
    for (auto member = root.constBegin(); member != root.constEnd(); ++member) {
        std::vector<AnswerCell> cells;
        addCellsOfJson(member.value(), cells);
        builder.assign(member.key().toStdString(), cells, 0);
    }
}

/// MiniZinc ends each solution with a line of dashes. Earlier solutions and its own comments become blank lines,
/// so that the others keep their numbers.
std::string lastSolutionIn(std::string_view text) {
    std::string last;
    std::string current;
    forEachLine(text, [&](int number, std::string_view line) {
        const bool isSeparator = line.starts_with("=====") || line.starts_with("----------");
        current.append(isSeparator || line.starts_with('%') ? "" : line).append("\n");
        if (isSeparator && !minizinc::tokensOf(current).empty())
            last = std::exchange(current, std::string(number, '\n'));
    });
    return minizinc::tokensOf(current).empty() ? last : current;
}

Answer readGrid(std::string_view text, const Model& model) {
    const Sudoku grid = readSudokus(text, {}, std::get<Sudoku>(model.family).side()).puzzle(0);
    if (grid.cells.size() != model.variables.size())
        throw InputError(
            fmt::format("this grid has {} cells, and the puzzle has {}", grid.cells.size(), model.variables.size()));
    Answer answer;
    for (VarId x = 0; x < countOf(grid.cells); ++x)
        if (grid.cells[x] != 0)
            answer[model.variables[x].name] = grid.cells[x];
    return answer;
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

Answer parseAnswer(std::string_view text, const Model& model) {
    const std::string solution = lastSolutionIn(text);
    const bool isJson = startsAsJsonObject(solution);
    static const QRegularExpression cellName(QStringLiteral(R"(\br\d+c\d+\s*=)"));
    if (std::holds_alternative<Sudoku>(model.family) && !isJson &&
        !cellName.match(QString::fromUtf8(text.data(), std::ssize(text))).hasMatch())
        return readGrid(text, model);
    AnswerBuilder builder(model);
    if (solution.empty())
        throw InputError("the file gives no values");
    if (isJson)
        readJson(solution, builder);
    else
        readData(solution, builder);
    return builder.take();
}

Answer readAnswer(const std::string& path, const Model& model) {
    const std::string text = readTextFile(path);
    try {
        return parseAnswer(text, model);
    } catch (const InputError& error) {
        throw error.inFile(path);
    }
}

} // namespace quarbor
