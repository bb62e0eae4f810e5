#include "io/answers/answer_reader.h"

#include "io/answers/answer_builder.h"
#include "io/json/json_expression.h"
#include "io/json/json_field.h"
#include "io/model_file.h"
#include "io/sudoku/sudoku_reader.h"
#include "io/text/text.h"
#include "zinc/parser.h"

#include <QJsonObject>
#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor {
namespace {

using zinc::Token;
using zinc::Tokens;

std::string joinedWord(Tokens tokens) {
    std::string word;
    for (const Token& token : tokens)
        word += token.unquoted();
    return word;
}

/// Splits the data into assignments. People often leave out the semicolon, so a line with another = starts a new one.
std::vector<Tokens> assignmentsIn(Tokens tokens) {
    std::vector<Tokens> assignments;
    for (Tokens rest : zinc::splitAt(tokens, ";")) {
        while (!rest.empty()) {
            const std::size_t value = std::min(zinc::findOutsideBrackets(rest, "=") + 1, rest.size());
            std::size_t end = value + zinc::findOutsideBrackets(rest.subspan(value), "=");
            for (const int line = end < rest.size() ? rest[end].line : 0; end > value && rest[end - 1].line == line;)
                --end;
            assignments.push_back(rest.first(end));
            rest = rest.subspan(end);
        }
    }
    return assignments;
}

void readData(std::string_view text, AnswerBuilder& builder) {
    const std::vector<Token> tokens = zinc::tokensOf(text);
    for (const Tokens item : assignmentsIn(tokens)) {
        const std::size_t equals = zinc::findOutsideBrackets(item, "=");
        if (equals == 0 || equals + 1 >= item.size())
            throw InputError(item.front().line, "expected a name, = and a value, then a semicolon");
        const Tokens value = item.subspan(equals + 1);
        builder.assign(joinedWord(item.first(equals)), zinc::parseExpression(value), joinedWord(value),
                       item.front().line);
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
    for (auto member = root.constBegin(); member != root.constEnd(); ++member)
        builder.assign(member.key().toStdString(), expressionOfJson(member.value()), {}, 0);
}

/// MiniZinc ends each solution with a line of dashes. Earlier solutions and its own comments become blank lines,
/// so that the others keep their numbers.
std::string lastSolutionIn(std::string_view text) {
    std::string last;
    std::string current;
    forEachLine(text, [&](int number, std::string_view line) {
        const bool isSeparator = line.starts_with("=====") || line.starts_with("----------");
        current.append(isSeparator || line.starts_with('%') ? "" : line).append("\n");
        if (isSeparator && !zinc::tokensOf(current).empty())
            last = std::exchange(current, std::string(number, '\n'));
    });
    return zinc::tokensOf(current).empty() ? last : current;
}

Answer readGrid(std::string_view text, const Model& model) {
    const Sudoku grid = readSudokus(text, {}, std::get<Sudoku>(model.family).side()).puzzle(0);
    if (grid.cells.size() != model.variables.size())
        throw InputError(
            fmt::format("this grid has {} cells, and the puzzle has {}", grid.cells.size(), model.variables.size()));
    Answer answer;
    for (VarId x = 0; x < countOf(grid.cells); ++x)
        if (grid.cells[x] != 0)
            answer[{model.variables[x].name}] = grid.cells[x];
    return answer;
}

} // namespace

Answer parseAnswer(std::string_view text, const Model& model) {
    const std::string solution = lastSolutionIn(text);
    const bool isJson = startsAsJsonObject(solution);
    static const QRegularExpression cellName(QStringLiteral(R"(\br\d+c\d+\s*=)"));
    if (std::holds_alternative<Sudoku>(model.family) && !isJson &&
        !cellName.match(QString::fromUtf8(text.data(), std::ssize(text))).hasMatch())
        return readGrid(text, model);
    AnswerBuilder builder(model, isJson);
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
