#pragma once

#include "io/flatzinc/enums.h"
#include "io/flatzinc/source_tokens.h"

#include <set>

namespace quarbor::minizinc {

/// The statements of a model's files, and what else their text says that the compiler does not pass on.
class SourceItems {
public:
    /// The files must outlive it.
    explicit SourceItems(const std::vector<SourceFile>& sources);
    SourceItems(const SourceItems&) = delete;
    SourceItems& operator=(const SourceItems&) = delete;

    /// With no constraints yet.
    const std::vector<Statement>& statements() const { return statements_; }
    /// The index of the file that an mzn_path calls by this name, or none.
    int sourceNamed(std::string_view name) const;
    int sourceOf(int statement) const { return places_[statement].source; }
    /// The statement that covers this (line, column), or none.
    int statementAt(int source, std::pair<int, int> place) const;
    /// An mzn_path that leads to the statement.
    std::string pathTo(int statement) const;
    /// The tokens that start between the two (line, column) places, inclusive.
    Tokens between(int source, std::pair<int, int> first, std::pair<int, int> last) const;
    /// The names of the annotations on the expression that ends at that place.
    std::vector<std::string_view> annotationsAfter(int source, std::pair<int, int> last) const;
    /// The file with spaces in place of these statements, so that all else keeps its line and column.
    std::string textWithout(int source, const std::set<int>& leftOut) const;
    /// Likewise with spaces in place of all but these.
    std::string textOfOnly(int source, const std::set<int>& kept) const;
    /// The file without the statements that are left out, and with each other constraint `c` turned into `s -> (c)`.
    /// The switch `s` is a new Boolean variable, which switchName() names.
    std::string textWithSwitches(int source, const std::set<int>& leftOut) const;
    /// Whether the statement itself has that word, outside its comments and texts.
    bool mentions(int statement, std::string_view word) const;
    /// Whether it calls `ub`, `dom` or the like, whose results depend on how far the domains have been narrowed.
    bool readsDomains(int statement) const;
    /// The constraint statements of the main file that only state comparisons, and that come after a statement which
    /// may use a comparison as a condition. The compiler would credit such a comparison to the earlier line.
    std::set<int> demandsAfterTests() const;
    /// The names of the values of the loop variable that is bound there. Null unless it runs over an enum.
    ValueNames loopValuesAt(int source, std::pair<int, int> place, const flatzinc::Enums& compiled) const;

private:
    struct Place {
        int source;
        /// The whole item, and the part of it after `constraint` and its name.
        Tokens tokens, body;
    };

    /// With its semicolon.
    std::string_view extentOf(int statement) const;
    void readItem(int source, Tokens item);
    void addStatement(int source, Tokens item, Statement statement, Tokens text);
    void readJsonLists(Tokens tokens);
    std::string enumOf(Tokens expression, int depth) const;

    const std::vector<SourceFile>& sources_;
    std::vector<std::string> names_;
    std::vector<std::vector<Token>> tokens_;
    std::vector<Statement> statements_;
    std::vector<Place> places_;
    std::set<std::string> enums_;
    /// The type of each declared name.
    std::map<std::string, Tokens> types_;
    /// For each name that is assigned a list of names, as an enum is, that list.
    std::map<std::string, ValueNames> lists_;
};

/// The variable that textWithSwitches() gives a statement.
std::string switchName(int statement);

/// Its name, without the characters that mean something in an mzn_path.
std::string nameInPaths(const SourceFile& source);

/// The files that a text includes, as it names them.
std::vector<std::string> includesOf(std::string_view source);

} // namespace quarbor::minizinc
