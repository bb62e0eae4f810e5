#pragma once

#include "analysis/answer_values.h"

namespace quarbor {

/// One round of a forall, or one part of a conjunction.
struct Instance {
    /// "line 8, n=Ash, d=Tue".
    std::string label;
    /// "x[Ash,Tue] ≠ 3". Empty if that would be long.
    std::string text;
    int line = 0;
};

/// A statement that is part of a conflict, or that an answer breaks.
struct Finding {
    /// None for a value that its variable never had, in a model that declares none.
    int number = none;
    /// Without its constraints, and with the text that statementText() gives.
    Statement statement;
    /// Those that matter, out of `instanceCount`. Empty if all do, or if that is not known.
    std::vector<Instance> instances = {};
    int instanceCount = 0;
};

Finding findingOf(const Model& model, const Statements& statements, int number);

/// Some statements, cut down to their instances that have no solution together.
struct Narrowing {
    std::vector<Finding> findings;
    /// The declarations whose definitions take part.
    std::vector<Finding> definitions;
    /// In the relaxed model.
    std::vector<ConstraintId> constraints;
    /// The search that refuted exactly those, if one was needed.
    std::optional<Trial> trial;
    /// No instance can be spared.
    bool isMinimal = true;
};

/// The statements must have no solution. It spends about `budget`, and may throw Stopped.
Narrowing narrowConflict(const ModelParts& parts, const Members& statements, Effort effort, Effort budget,
                         Prover& prover);

/// For a whole answer: the first few instances of a statement that it breaks.
Narrowing brokenInstances(const ModelParts& parts, const AnswerValues& values, int statement);

} // namespace quarbor
