#pragma once

#include "zinc/syntax.h"

#include <deque>
#include <map>

namespace quarbor::zinc {

/// The items of all the files of one model, its data included. Pointers to them last as long as the program does.
class Program {
public:
    /// Items must be added file by file, in the order of the text.
    const Item& add(Item item);

    const std::deque<Item>& items() const { return items_; }
    /// The declaration, enum or type of that name, or null.
    const Item* declarationOf(std::string_view name) const;
    /// The expression that its declaration or a data file gives the name, or null.
    const Expr* definitionOf(std::string_view name) const;
    /// The author's own functions and predicates of that name.
    std::vector<const Item*> functionsNamed(std::string_view name) const;
    int numberOf(const Item& item) const;
    /// The item that covers this place in a file, or null.
    const Item* itemAt(int source, LineColumn place) const;
    /// The type with any name of another type replaced by what that name stands for.
    Type resolved(Type type) const;
    /// Whether it is the type of a variable, or of a record or a tuple with a variable in some field.
    bool hasVariables(const Type& written, int depth = 0) const;

private:
    std::deque<Item> items_;
    std::map<std::string_view, const Item*> declarations_;
    std::map<std::string_view, const Expr*> definitions_;
    std::multimap<std::string_view, const Item*> functions_;
};

} // namespace quarbor::zinc
