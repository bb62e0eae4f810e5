#pragma once

#include "authored/answer.h"
#include "zinc/evaluator.h"

#include <unordered_map>

namespace quarbor {

/// Collects the values that a file gives, and checks their names, shapes, keys and types against the model.
/// Its functions throw InputError.
class AnswerBuilder {
public:
    /// The model must outlive it. In JSON, null leaves a value open unless the value is optional.
    AnswerBuilder(const Model& model, bool isJson);

    /// `name` is that of a variable, of one of its cells, or of a set's member such as "3 in s". `written` is the
    /// value's text, which matters for names of values that are no MiniZinc expression, such as "A-1".
    void assign(const std::string& name, const zinc::Expr& value, const std::string& written, int line);

    Answer take() { return std::move(answer_); }

private:
    [[noreturn]] void fail(const std::string& cause) const;
    [[noreturn]] void refuseName(const std::string& name) const;
    std::string quoted(const zinc::Expr& value);
    void give(const Entry& entry, Value value);

    void assignPlain(VarId x, const zinc::Expr& value, const std::string& written);
    bool assignMember(const std::string& name, const zinc::Expr& value);
    void checkParameter(const std::string& name, const zinc::Expr& value);
    void assignShape(const std::string& name, const CellShape& shape, const zinc::Expr& value);
    void assignFields(const std::string& name, const CellShape& shape, const zinc::Expr& value);
    void assignCell(const Cell& cell, const zinc::Expr& value);
    void assignSet(const Cell& cell, const zinc::Expr& value);
    /// Nothing unless it is a whole number, a truth value or a member of that enum.
    std::optional<Value> numberOf(const zinc::Expr& value, const EnumPointer& type);

    /// The entries of an array, row by row, with null for those that its keys leave out.
    std::vector<const zinc::Expr*> entriesOf(const std::string& name, const CellShape& shape, const zinc::Expr& value);
    void checkIndexSets(const std::string& name, const CellShape& shape, const zinc::Expr& call);
    void placeEntries(const std::string& name, const zinc::Expr& list, std::span<const IndexSet> indexSets,
                      std::span<const zinc::Expr*> places);
    Value placeOfKey(const std::string& name, const zinc::Expr& key, std::span<const IndexSet> indexSets);

    const Model& model_;
    bool isJson_;
    const zinc::Program noProgram_ = {};
    zinc::Evaluator evaluator_;
    std::unordered_map<std::string_view, const DeclaredVariable*> declared_;
    std::unordered_map<std::string_view, const Cell*> cells_;
    /// The variables that are part of no declared one.
    std::unordered_map<std::string_view, VarId> plain_;
    Answer answer_;
    int line_ = 0;
};

/// A number or the name of a value, as a person would type it.
std::optional<Value> parseValue(std::string_view word, std::span<const std::string> names);

} // namespace quarbor
