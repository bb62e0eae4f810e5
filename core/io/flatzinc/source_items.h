#pragma once

#include "model/model.h"
#include "zinc/program.h"

#include <set>

namespace quarbor::minizinc {

using zinc::LineColumn;
using zinc::Token;
using zinc::Tokens;

/// The parsed source of a model, its statements, and ways to rewrite its text with some statements left out.
class SourceItems {
public:
    /// The files must outlive it.
    explicit SourceItems(const std::vector<SourceFile>& sources);
    SourceItems(const SourceItems&) = delete;
    SourceItems& operator=(const SourceItems&) = delete;

    const std::shared_ptr<zinc::Program>& program() const { return program_; }
    const std::vector<Statement>& statements() const { return statements_; }
    /// The index of the file that an mzn_path calls by this name, or none.
    int sourceNamed(std::string_view name) const;
    int sourceOf(int statement) const { return places_[statement].source; }
    /// The statement that covers this (line, column), or none.
    int statementAt(int source, LineColumn place) const;
    /// The statement that declares the variable, or none.
    int declarationOf(std::string_view name) const;
    /// "line 5", or "line 3 of rules.mzn" for any file but the first.
    std::string placeText(int source, int line) const;
    /// An mzn_path that leads to the statement.
    std::string pathTo(int statement) const;
    /// The names of the annotations on the expression that ends at that place.
    std::vector<std::string_view> annotationsAfter(int source, LineColumn last) const;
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

private:
    struct Place {
        int source;
        /// The whole item, and the part of it after `constraint` and its name.
        Tokens tokens, body;
    };

    /// The statement's text, with its semicolon.
    std::string_view extentOf(int statement) const;
    void readJsonData(int source);
    void addStatementIfAny(int item, Tokens tokens, const std::string& comment);
    void addStatement(int item, Tokens tokens, Statement statement, Tokens text);

    const std::vector<SourceFile>& sources_;
    std::shared_ptr<zinc::Program> program_ = std::make_shared<zinc::Program>();
    /// For each file, its name in an mzn_path and its tokens.
    std::vector<std::string> names_;
    std::vector<std::vector<Token>> tokens_;
    std::vector<Statement> statements_;
    std::vector<Place> places_;
    std::map<const zinc::Item*, int> statementOfItem_;
};

/// The variable that textWithSwitches() gives a statement.
std::string switchName(int statement);

/// The file's name, with an underscore in place of the characters that mean something in an mzn_path.
std::string nameInPaths(const SourceFile& source);

/// The files that a text includes, as it names them.
std::vector<std::string> includesOf(std::string_view source);

} // namespace quarbor::minizinc
