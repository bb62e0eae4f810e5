#pragma once

#include "model/domains.h"
#include "model/model.h"

#include <QString>

namespace quarbor {

/// Something that a cell may turn out to be, or for a set to hold: a value, or nothing for "absent".
using CellChoice = std::optional<Value>;

/// One place on a board: a cell of the author's, or a variable of the solver's that stands for itself.
///
/// The solver keeps a set as a Boolean for each member, and an optional value as a number and a Boolean. Any of these
/// may be a constant, or be shared with another cell. This class reads them together, so that a board deals only in
/// the choices that the author knows.
class ShownCell {
public:
    /// The model must outlive these.
    static ShownCell ofCell(const Model& model, int number) { return {model, number, none}; }
    static ShownCell ofVariable(const Model& model, VarId x) { return {model, none, x}; }
    /// The cell that the variable is a part of, or else the variable itself.
    static ShownCell around(const Model& model, VarId x);

    bool operator==(const ShownCell&) const = default;
    /// Its number among the model's cells, or none.
    int number() const { return number_; }
    /// What sentences call it, and what figures do.
    QString label() const;
    QString shortLabel() const;
    bool isSet() const { return number_ != none && cell().kind == Cell::Kind::Set; }
    bool isOptional() const { return number_ != none && cell().isOptional; }
    bool hasNamedValues() const;
    /// Empty if the compiler has fixed the whole cell.
    std::vector<VarId> variables() const;
    /// The first of those, or none.
    VarId firstVariable() const;

    /// The choices that it has before the search starts, in rising order. The count may be too high by one. Ask for
    /// the list only if the count is small.
    Value choiceCount() const;
    std::vector<CellChoice> choices() const;
    /// A quick test that the other cell has all of its choices, under the same names. It may miss that it does.
    bool hasOnlyChoicesOf(const ShownCell& other) const;
    QString nameOf(CellChoice choice) const;
    /// Whether it has this choice before the search starts.
    bool offers(CellChoice choice) const;

    /// Whether the cell can still be this or, if it is a set, hold it.
    bool allows(const Domains& domains, CellChoice choice) const;
    /// Whether it surely is this, or surely holds it.
    bool demands(const Domains& domains, CellChoice choice) const;
    bool isFixed(const Domains& domains) const;
    /// What is left of it: "Night", "absent", "1 to ∞", "2 to 9, or absent", "{Ash, Bo?}".
    QString text(const Domains& domains, const QString& joint = QStringLiteral(" to ")) const;

    /// The solver's literal that the user points at by pointing at a choice. Its variable is none for a constant.
    Literal literalOf(CellChoice choice) const;
    /// The reverse, for a cell that is not a set.
    CellChoice choiceOf(Literal literal) const;
    /// The values that the solver's variables take if the cell is this, or holds it.
    std::vector<Literal> literalsFor(CellChoice choice) const;

private:
    ShownCell(const Model& model, int number, VarId x) : model_(&model), number_(number), variable_(x) {}

    const Cell& cell() const { return model_->cells[number_]; }
    Operand value() const { return number_ == none ? Operand{variable_} : cell().value; }
    /// The constant 1 if no Boolean says whether it is present.
    Operand presence() const;
    Operand membershipOf(Value member) const;
    /// Whether the number 0 can be a value of the author's, and is not merely how the solver writes "absent".
    bool isZeroAValue() const;
    /// `has` says whether a variable has a value.
    template <class Has>
    bool allowsBy(const Has& has, CellChoice choice) const;
    /// The least and the greatest value that it can still have if it is present. Nothing if it cannot be.
    std::optional<Interval> valueBounds(const Domains& domains) const;
    QString setText(const Domains& domains) const;

    const Model* model_;
    int number_;
    VarId variable_;
};

/// All of the author's cells in order, and then the variables that stand for themselves.
std::vector<ShownCell> shownCellsOf(const Model& model, bool withHelpers);

/// The choices of all these cells together, in rising order. It is empty if there are more than `most`.
std::vector<CellChoice> choicesOfAll(const std::vector<ShownCell>& cells, int most,
                                     const std::function<bool(const ShownCell&)>& counts);

} // namespace quarbor
