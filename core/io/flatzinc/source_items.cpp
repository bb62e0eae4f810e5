#include "io/flatzinc/source_items.h"

#include "authored/statements.h"
#include "io/flatzinc/comment_names.h"
#include "io/input_error.h"
#include "io/json/json_expression.h"
#include "io/json/json_field.h"
#include "io/text/text.h"
#include "zinc/parser.h"
#include "zinc/quotation.h"

#include <QJsonObject>
#include <fmt/core.h>

namespace quarbor::minizinc {
namespace {

bool hasWord(Tokens tokens, std::string_view word) {
    return std::ranges::count(tokens, word, &Token::text) > 0;
}

/// Replaces each character by a space, and keeps the line breaks.
std::string blankedOut(std::string_view text) {
    std::string blank;
    for (const char byte : text)
        if (!zinc::continuesCharacter(byte))
            blank += byte == '\n' ? byte : ' ';
    return blank;
}

} // namespace

SourceItems::SourceItems(const std::vector<SourceFile>& sources) : sources_(sources) {
    tokens_.reserve(sources.size());
    std::vector<Tokens> tokensOfItem;
    for (int source = 0; source < countOf(sources); ++source) {
        names_.push_back(nameInPaths(sources[source]));
        const bool isJson = startsAsJsonObject(sources[source].text);
        const bool hasItems = !isJson && sources[source].role != SourceFile::Role::Checker;
        const Tokens tokens =
            tokens_.emplace_back(zinc::tokensOf(hasItems ? sources[source].text : std::string_view()));
        if (isJson)
            readJsonData(source);
        tokensOfItem.resize(program_->items().size());
        std::map<int, std::string> comments;
        if (hasWord(tokens, "constraint"))
            comments = commentNamesByLine(sources[source].text);
        for (const Tokens written : splitAt(tokens, ";")) {
            zinc::Item item = zinc::parseItem(written);
            item.source = source;
            program_->add(std::move(item));
            tokensOfItem.push_back(written);
            // A comment names only the first item of the line below it.
            const bool startsLine =
                &written.front() == &tokens.front() || (&written.front() - 1)->line < written.front().line;
            addStatementIfAny(countOf(program_->items()) - 1, written,
                              startsLine ? comments[written.front().line] : "");
        }
    }
    // That a declaration such as `Job: first` has variables shows only once the type Job is known.
    for (int number = 0; number < countOf(program_->items()); ++number)
        if (const zinc::Item& item = program_->items()[number]; item.kind == zinc::Item::Kind::Declaration &&
                                                                !statementOfItem_.contains(&item) &&
                                                                program_->hasVariables(item.declared.type))
            addStatement(number, tokensOfItem[number], {Statement::Kind::Declaration, {}, item.declared.name},
                         tokensOfItem[number]);
}

void SourceItems::readJsonData(int source) {
    QJsonObject data;
    try {
        data = parseJson(sources_[source].text).toObject();
    } catch (const InputError&) {
        // The compiler reports what is wrong with the file.
        return;
    }
    for (auto member = data.constBegin(); member != data.constEnd(); ++member)
        program_->add({zinc::Item::Kind::Assignment,
                       {.name = member.key().toStdString(), .value = expressionOfJson(member.value())},
                       {},
                       source});
}

/// This goes by the tokens, so that an item which the parser cannot read is still a statement.
void SourceItems::addStatementIfAny(int item, Tokens tokens, const std::string& comment) {
    const Token& first = tokens.front();
    const std::size_t colon = findOutsideBrackets(tokens, ":");
    if (first.is("constraint")) {
        const bool isNamed = tokens.size() > 3 && tokens[1].is("::") && tokens[2].kind == Token::Kind::Text;
        addStatement(item, tokens, {.label = {}, .name = isNamed ? tokens[2].unquoted() : comment},
                     tokens.subspan(isNamed ? 3 : 1));
    } else if (first.is("solve")) {
        const std::size_t goal =
            std::min(findOutsideBrackets(tokens, "minimize"), findOutsideBrackets(tokens, "maximize"));
        addStatement(item, tokens, {Statement::Kind::Declaration, {}},
                     goal < tokens.size() ? tokens.subspan(goal) : tokens);
    } else if (colon + 1 < tokens.size() && colon < findOutsideBrackets(tokens, "=") && !first.is("function") &&
               !first.is("output") && (hasWord(tokens.first(colon), "var") || first.is("any"))) {
        addStatement(item, tokens, {Statement::Kind::Declaration, {}, tokens[colon + 1].unquoted()}, tokens);
    }
}

void SourceItems::addStatement(int item, Tokens tokens, Statement statement, Tokens text) {
    constexpr int briefWidth = 100;
    const zinc::Item& parsed = program_->items()[item];
    const std::string& path = sources_[parsed.source].path;
    statement.item = item;
    statement.line = tokens.front().line;
    statement.lastLine = tokens.back().line;
    statement.file = path.substr(path.rfind('/') + 1);
    statement.place = placeText(parsed.source, statement.line);
    const bool isNamed = statement.kind == Statement::Kind::Constraint && !statement.name.empty();
    statement.label = (isNamed ? statement.name + ", " : "") + statement.place;
    statement.text = zinc::textOf(text);
    statement.briefText = zinc::shortenedProse(statement.text, briefWidth);
    if (statement.briefText != statement.text && !parsed.declared.value.is(zinc::Expr::Kind::Missing)) {
        std::string start = parsed.kind == zinc::Item::Kind::Declaration ? statement.name + " = " : "";
        if (parsed.kind == zinc::Item::Kind::Objective)
            start = std::string(text.front().text) + ' ';
        statement.briefText = start + zinc::plainQuotation(parsed.declared.value, briefWidth - countOf(start));
    }
    statementOfItem_[&parsed] = countOf(statements_);
    statements_.push_back(std::move(statement));
    places_.push_back({parsed.source, tokens, text});
}

std::string SourceItems::placeText(int source, int line) const {
    return lineText(sources_, source, line);
}

int SourceItems::sourceNamed(std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    return found == names_.end() ? none : static_cast<int>(found - names_.begin());
}

int SourceItems::statementAt(int source, LineColumn place) const {
    const auto found = statementOfItem_.find(program_->itemAt(source, place));
    return found == statementOfItem_.end() ? int{none} : found->second;
}

int SourceItems::declarationOf(std::string_view name) const {
    const auto found = statementOfItem_.find(program_->declarationOf(name));
    return found == statementOfItem_.end() ? int{none} : found->second;
}

std::string SourceItems::pathTo(int statement) const {
    const auto& [source, item, body] = places_[statement];
    return fmt::format("{0}|{1}|{2}|{1}|{2}|id;", names_[source], item.back().line, item.back().column);
}

std::vector<std::string_view> SourceItems::annotationsAfter(int source, LineColumn last) const {
    const std::vector<Token>& tokens = tokens_[source];
    auto next = std::ranges::upper_bound(tokens, last, {}, &Token::place);
    std::vector<std::string_view> names;
    // The compiler's place for an expression leaves out the brackets around it.
    while (next != tokens.end() && (next->is(")") || next->is("::"))) {
        const bool startsAnnotation = next->is("::");
        ++next;
        if (startsAnnotation && next != tokens.end()) {
            names.push_back(next->text);
            ++next;
        }
    }
    return names;
}

std::string_view SourceItems::extentOf(int statement) const {
    const auto& [source, item, body] = places_[statement];
    const bool hasSemicolon = &item.back() != &tokens_[source].back();
    const std::string_view last = (&item.back() + (hasSemicolon ? 1 : 0))->text;
    return {item.front().text.data(), last.data() + last.size()};
}

std::string SourceItems::textWithout(int source, const std::set<int>& leftOut) const {
    const std::string& original = sources_[source].text;
    std::string text;
    std::size_t read = 0;
    for (const int statement : leftOut) {
        if (places_[statement].source != source)
            continue;
        const std::string_view extent = extentOf(statement);
        const std::size_t start = extent.data() - original.data();
        text.append(original, read, start - read).append(blankedOut(extent));
        read = start + extent.size();
    }
    return text.append(original, read);
}

std::string SourceItems::textOfOnly(int source, const std::set<int>& kept) const {
    std::string text;
    const char* read = sources_[source].text.data();
    for (const int statement : kept) {
        const std::string_view extent = extentOf(statement);
        text.append(blankedOut({read, extent.data()})).append(extent);
        read = extent.data() + extent.size();
    }
    return text;
}

std::string SourceItems::textWithSwitches(int source, const std::set<int>& leftOut) const {
    const std::string& original = sources_[source].text;
    std::string text;
    const char* read = original.data();
    for (int statement = 0; statement < countOf(places_); ++statement) {
        const Place& place = places_[statement];
        if (place.source != source || statements_[statement].kind != Statement::Kind::Constraint || place.body.empty())
            continue;
        const std::string_view extent = extentOf(statement);
        text.append(read, extent.data());
        read = extent.data() + extent.size();
        if (!leftOut.contains(statement))
            text +=
                fmt::format("var bool: {0}; constraint {0} -> ({1});", switchName(statement), zinc::textOf(place.body));
    }
    return text.append(read, original.data() + original.size());
}

bool SourceItems::mentions(int statement, std::string_view word) const {
    return hasWord(places_[statement].tokens, word);
}

bool SourceItems::readsDomains(int statement) const {
    static const std::vector<std::string_view> functions =
        wordsOf("lb ub dom lb_array ub_array dom_array dom_bounds_array dom_size is_fixed has_bounds");
    const Tokens tokens = places_[statement].tokens;
    return std::ranges::adjacent_find(tokens, [](const Token& token, const Token& next) {
               return next.is("(") && std::ranges::count(functions, token.text) > 0;
           }) != tokens.end();
}

std::set<int> SourceItems::demandsAfterTests() const {
    static const std::vector<std::string_view> plainCalls =
        wordsOf("forall constraint in where if then else elseif index_set enum_next enum_prev to_enum");
    static const std::vector<std::string_view> tests = wordsOf("\\/ xor not ∨ → ← ↔ ¬");
    std::set<int> late;
    bool followsTest = false;
    for (int statement = 0; statement < countOf(places_) && places_[statement].source == 0; ++statement) {
        const Tokens item = places_[statement].tokens;
        const auto mayTest = [](const Token& token, const Token& next) {
            const bool isArrow = token.text.data() + 1 == next.text.data() &&
                                 ((token.is("-") && next.is(">")) || (token.is("<") && next.is("-")));
            return isArrow || std::ranges::count(tests, token.text) > 0 ||
                   (token.kind == Token::Kind::Word && next.is("(") && std::ranges::count(plainCalls, token.text) == 0);
        };
        const bool isPlain = std::ranges::adjacent_find(item, mayTest) == item.end();
        if (statements_[statement].kind != Statement::Kind::Constraint)
            continue;
        if (isPlain && followsTest)
            late.insert(statement);
        followsTest = followsTest || !isPlain;
    }
    return late;
}

std::string switchName(int statement) {
    return fmt::format("quarbor_switch_{}", statement);
}

std::string nameInPaths(const SourceFile& source) {
    std::string name = source.path.substr(source.path.rfind('/') + 1);
    std::ranges::replace_if(name, CharacterSet("|;\"\\\n"), '_');
    return name;
}

std::vector<std::string> includesOf(std::string_view source) {
    const std::vector<Token> tokens = zinc::tokensOf(source);
    std::vector<std::string> names;
    for (const Tokens item : splitAt(tokens, ";"))
        if (item.size() == 2 && item.front().is("include"))
            names.push_back(item.back().unquoted());
    return names;
}

} // namespace quarbor::minizinc
