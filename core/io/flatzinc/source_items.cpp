#include "io/flatzinc/source_items.h"

#include "io/text/text.h"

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
        if (!continuesCharacter(byte))
            blank += byte == '\n' ? byte : ' ';
    return blank;
}

/// Null unless the tokens are {a, b, c}.
ValueNames namesIn(Tokens value) {
    if (value.size() < 3 || !value.front().is("{") || !value.back().is("}"))
        return nullptr;
    std::vector<std::string> names{""};
    for (const Tokens member : splitAt(value.subspan(1, value.size() - 2), ",")) {
        if (member.size() != 1 || member.front().kind != Token::Kind::Word)
            return nullptr;
        names.push_back(member.front().unquoted());
    }
    return std::make_shared<std::vector<std::string>>(std::move(names));
}

} // namespace

SourceItems::SourceItems(const std::vector<SourceFile>& sources) : sources_(sources) {
    tokens_.reserve(sources.size());
    for (int source = 0; source < countOf(sources); ++source) {
        names_.push_back(nameInPaths(sources[source]));
        const Tokens tokens = tokens_.emplace_back(tokensOf(sources[source].text));
        if (!tokens.empty() && tokens.front().is("{"))
            readJsonLists(tokens);
        else
            for (const Tokens item : splitAt(tokens, ";"))
                readItem(source, item);
    }
}

void SourceItems::readItem(int source, Tokens item) {
    const Token& first = item.front();
    const std::size_t equals = findOutsideBrackets(item, "=");
    const std::size_t colon = findOutsideBrackets(item, ":");
    if (first.is("constraint")) {
        const bool isNamed = item.size() > 3 && item[1].is("::") && item[2].kind == Token::Kind::Text;
        addStatement(source, item, {.label = {}, .name = isNamed ? item[2].unquoted() : ""},
                     item.subspan(isNamed ? 3 : 1));
    } else if (first.is("solve")) {
        const std::size_t goal = std::min(findOutsideBrackets(item, "minimize"), findOutsideBrackets(item, "maximize"));
        addStatement(source, item, {Statement::Kind::Declaration, {}}, goal < item.size() ? item.subspan(goal) : item);
    } else if (item.size() > 1 && (first.is("enum") || equals == 1)) {
        const std::string name = item[first.is("enum") ? 1 : 0].unquoted();
        if (first.is("enum"))
            enums_.insert(name);
        if (equals < item.size())
            lists_[name] = namesIn(item.subspan(equals + 1));
    } else if (colon + 1 < item.size() && colon < equals && !first.is("function") && !first.is("output")) {
        const std::string name = item[colon + 1].unquoted();
        types_[name] = item.first(colon);
        if (hasWord(item.first(colon), "var") || first.is("any"))
            addStatement(source, item, {Statement::Kind::Declaration, {}, name}, item);
    }
}

void SourceItems::addStatement(int source, Tokens item, Statement statement, Tokens text) {
    statement.line = item.front().line;
    statement.lastLine = item.back().line;
    statement.file = sources_[source].path.substr(sources_[source].path.rfind('/') + 1);
    statement.text = textOf(text);
    const bool isNamed = statement.kind == Statement::Kind::Constraint && !statement.name.empty();
    statement.label = fmt::format("{}line {}{}", isNamed ? statement.name + ", " : "", statement.line,
                                  source > 0 ? " of " + statement.file : "");
    statements_.push_back(std::move(statement));
    places_.push_back({source, item, text});
}

/// JSON data gives an enum as ["a", "b"], or as [{"e": "a"}, {"e": "b"}].
void SourceItems::readJsonLists(Tokens tokens) {
    for (const Tokens member : splitAt(tokens.subspan(1), ",")) {
        std::vector<std::string> names{""};
        for (std::size_t i = 1; i + 1 < member.size(); ++i)
            if (member[i].kind == Token::Kind::Text && !member[i + 1].is(":"))
                names.push_back(member[i].unquoted());
        if (names.size() > 1)
            lists_[member.front().unquoted()] = std::make_shared<std::vector<std::string>>(std::move(names));
    }
}

int SourceItems::sourceNamed(std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    return found == names_.end() ? none : static_cast<int>(found - names_.begin());
}

int SourceItems::statementAt(int source, std::pair<int, int> place) const {
    const auto later = std::ranges::upper_bound(places_, std::pair(source, place), {}, [](const Place& each) {
        return std::pair(each.source, each.tokens.front().place());
    });
    const int statement = static_cast<int>(later - places_.begin()) - 1;
    return statement >= 0 && places_[statement].source == source && statements_[statement].covers(place.first)
               ? statement
               : none;
}

std::string SourceItems::pathTo(int statement) const {
    const auto& [source, item, body] = places_[statement];
    return fmt::format("{0}|{1}|{2}|{1}|{2}|id;", names_[source], item.back().line, item.back().column);
}

Tokens SourceItems::between(int source, std::pair<int, int> first, std::pair<int, int> last) const {
    const auto begin = std::ranges::lower_bound(tokens_[source], first, {}, &Token::place);
    return {begin, std::ranges::upper_bound(begin, tokens_[source].end(), last, {}, &Token::place)};
}

std::vector<std::string_view> SourceItems::annotationsAfter(int source, std::pair<int, int> last) const {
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
            text += fmt::format("var bool: {0}; constraint {0} -> ({1});", switchName(statement), textOf(place.body));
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

/// The name of the enum that an expression ranges over, or nothing. It is judged by the expression's first name, which
/// may be an enum, one of its members, or something that is declared over one.
std::string SourceItems::enumOf(Tokens expression, int depth) const {
    constexpr int deepest = 8;
    const auto word = std::ranges::find_if(expression, [](const Token& token) {
        static const std::vector<std::string_view> passed = wordsOf("( { [ set of par var opt min max reverse");
        return std::ranges::count(passed, token.text) == 0;
    });
    if (word == expression.end() || word->kind != Token::Kind::Word || depth > deepest)
        return {};
    const std::string name = word->unquoted();
    if (enums_.contains(name))
        return name;
    constexpr std::string_view indexSet = "index_set";
    const bool asksIndices = name.starts_with(indexSet) && expression.end() - word > 2;
    if (const auto type = types_.find(asksIndices ? word[2].unquoted() : name); type != types_.end()) {
        const Tokens declared = type->second;
        const std::size_t of =
            declared.size() > 2 && declared.front().is("array") ? findOutsideBrackets(declared, "of") : 0;
        if (!asksIndices || of < 3)
            return asksIndices ? "" : enumOf(declared.subspan(of), depth + 1);
        const std::vector<Tokens> indices = splitAt(declared.subspan(2, of - 3), ",");
        const int dimension = name.size() > indexSet.size() + 1 ? name[indexSet.size() + 1] - '1' : 0;
        return dimension >= 0 && dimension < countOf(indices) ? enumOf(indices[dimension], depth + 1) : "";
    }
    for (const std::string& each : enums_)
        if (const auto list = lists_.find(each);
            list != lists_.end() && list->second && std::ranges::count(*list->second, name) > 0)
            return each;
    return {};
}

ValueNames SourceItems::loopValuesAt(int source, std::pair<int, int> place, const flatzinc::Enums& compiled) const {
    constexpr int furthest = std::numeric_limits<int>::max();
    const Tokens rest = between(source, place, {furthest, furthest});
    const std::string name = enumOf(rest.subspan(std::min(findOutsideBrackets(rest, "in") + 1, rest.size())), 0);
    const auto list = lists_.find(name);
    return list != lists_.end() && list->second ? list->second : compiled.named(name);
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
    const std::vector<Token> tokens = tokensOf(source);
    std::vector<std::string> names;
    for (const Tokens item : splitAt(tokens, ";"))
        if (item.size() == 2 && item.front().is("include"))
            names.push_back(item.back().unquoted());
    return names;
}

} // namespace quarbor::minizinc
