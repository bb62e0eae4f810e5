#pragma once

#include "zinc/datum.h"
#include "zinc/program.h"

#include <functional>

namespace quarbor::zinc {

struct Binding;

/// The local names that are in force at some point of an expression, from the innermost outwards. Null if there are
/// none.
using Bindings = std::shared_ptr<const Binding>;

/// A loop variable, a local of a `let`, or a parameter of one of the author's functions.
struct Binding {
    std::string name;
    /// Its value, as far as that was known when it was bound.
    Datum value;
    Bindings outer;
    /// For a local or a parameter, the expression that it stands for and the names that this expression sees.
    const Expr* expression = nullptr;
    Bindings home = {};
};

/// Null if the name is not local.
const Binding* findBinding(const Bindings& bindings, std::string_view name);

/// What an evaluator is told about the model's decision variables.
struct Decisions {
    /// A whole declared variable, or Unknown if the model has none of that name. Each of its cells is a value, or has
    /// the kind Variable.
    std::function<Datum(const std::string& name)> declared = {};
    /// The value of a cell. This is null if no values are known.
    std::function<Datum(int cell)> valueOfCell = {};
};

/// Computes the values of expressions. It works out a parameter when it first needs it, and remembers the result, so
/// one evaluator must not be shared between threads.
///
/// Each question gets a fixed amount of work, past which the answer is Unknown. Within a StopScope it may throw
/// Stopped.
class Evaluator {
public:
    /// The program must outlive it.
    explicit Evaluator(const Program& program, Decisions decisions = {})
        : program_(program), decisions_(std::move(decisions)) {}

    const Program& program() const { return program_; }

    Datum evaluate(const Expr& expression, const Bindings& bindings = {});
    /// The value of a name that is declared at the top level.
    Datum valueOf(const std::string& name);
    /// The enum that the values of this type belong to, or null. For an array or a set, that of its elements.
    EnumPointer enumOf(const Type& type, const Bindings& bindings = {});
    /// Calls `visit` with the bindings of each round of a comprehension. False if the rounds cannot all be told.
    bool forEachRound(const Expr& comprehension, const Bindings& outer,
                      const std::function<void(const Bindings&)>& visit);

private:
    /// A part of an enum that is made from other values, as `On(Work)` is.
    struct Constructor {
        /// The values that it takes, and the value that it makes of the first of them.
        Datum arguments;
        Datum first;
    };

    // These are in enums.cpp.
    /// The set of all the members of an enum.
    Datum defineEnum(const std::string& name, const Expr& definition);
    bool addMembers(const std::shared_ptr<EnumType>& type, std::vector<std::string>& names, const Expr& part);
    /// Defines every enum, so that all their members and constructors are known.
    void defineAllEnums();
    /// Nothing unless the name is that of a constructor, or of its inverse.
    std::optional<Datum> applyConstructor(const std::string& name, const Datum& argument);

    Datum evaluateByKind(const Expr& expression, const Bindings& bindings);
    Datum valueOfName(const std::string& name, const Bindings& bindings);
    Datum computeGlobal(const std::string& name);
    /// Gives a value the index sets and the enums that its declaration asks for.
    Datum coerced(Datum value, const Type& written, const Bindings& bindings);
    Datum coercedElement(Datum value, const Type& type, const EnumPointer& enumType, const Bindings& bindings);
    std::vector<Datum> evaluateEach(std::span<const Expr> expressions, const Bindings& bindings);
    Datum evaluateArray(const Expr& literal, const Bindings& bindings);
    Datum evaluateComprehension(const Expr& comprehension, const Bindings& bindings);
    bool visitRounds(std::span<const Expr> generators, std::size_t nextName, const Bindings& bindings,
                     const std::function<void(const Bindings&)>& visit);
    Datum evaluateAccess(const Expr& access, const Bindings& bindings);
    Datum evaluateIf(const Expr& conditional, const Bindings& bindings);
    Datum evaluateLet(const Expr& let, Bindings bindings);
    Datum evaluateCall(const Expr& call, const Bindings& bindings);

    const Program& program_;
    Decisions decisions_;
    /// The top-level names that have been worked out, among them the members of enums.
    std::map<std::string, Datum> globals_;
    std::map<std::string, Constructor> constructors_;
    bool hasDefinedEnums_ = false;
    /// How deeply evaluate() has called itself, and how many more expressions the outermost call may look at.
    int depth_ = 0;
    std::int64_t workLeft_ = 0;
};

/// The one function of the author's that a call can mean. Null if there is none with a body, or if there are several.
const Item* functionCalledBy(const Program& program, const Expr& call);

} // namespace quarbor::zinc
