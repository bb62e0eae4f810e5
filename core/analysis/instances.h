#pragma once

#include "analysis/answer_values.h"
#include "authored/broken_values.h"

namespace quarbor {

/// One round of a forall, or one part of a conjunction.
struct Instance {
    /// Where it comes from, such as "line 8, n=Ash, d=Tue".
    std::string label;
    /// What it says, such as "x[Ash,Tue] ≠ 3". If an answer breaks it, the values follow: ", but both are 3".
    std::string text;
    int line = 0;
    /// Those values by themselves: "both are 3".
    std::string brokenValues = {};
};

/// What a declaration allows, and which part of that is to blame.
struct DeclaredValues {
    /// Such as "staff" and "0..4".
    std::string variable, values;
    /// The entries of the array that are concerned.
    std::vector<std::string> entries = {};
    /// Some of "upper bound", "lower bound" and "gaps".
    std::vector<std::string> needed = {};
};

/// A statement that is part of a conflict, or that an answer breaks.
struct Finding {
    /// The statement's number. It is `none` if an answer gives a variable a value outside its domain, and the model has
    /// no declaration to blame for that.
    int number = none;
    /// A copy without the list of constraints, and with the texts that statementText() and briefTextOf() give.
    Statement statement;
    /// The instances that matter, out of the statement's `instanceCount`. It is empty if all do, or if that is not
    /// known.
    std::vector<Instance> instances = {};
    int instanceCount = 0;
    /// A sentence to show with it, such as "staff[2] is declared 0..4, and the conflict needs its upper bound."
    std::string remark = {};
    /// Only for a declaration whose values are in question.
    std::optional<DeclaredValues> declared = std::nullopt;
};

Finding findingOf(const Model& model, const Statements& statements, int number);

/// Some statements, cut down to their instances that have no solution together.
struct Narrowing {
    std::vector<Finding> findings;
    /// The declarations whose definitions take part.
    std::vector<Finding> definitions;
    /// The constraints of the remaining instances, numbered as in the relaxed model.
    std::vector<ConstraintId> constraints;
    /// The search that refuted exactly those, if one was needed.
    std::optional<Trial> trial;
    /// Whether it is proved that no instance can be left out.
    bool isMinimal = true;
};

/// Shrinks a conflict further, from whole statements to their instances. Each search may take `effort`, and all of them
/// together about `budget`. It may throw Stopped.
Narrowing narrowConflict(const ModelParts& parts, const Members& statements, Effort effort, Effort budget,
                         Prover& prover);

/// The first few instances of the statement that a complete answer breaks.
Narrowing brokenInstances(const ModelParts& parts, const AnswerValues& values, BrokenValues& wording, int statement);

} // namespace quarbor
