#pragma once

#include "model/model.h"
#include "zinc/syntax.h"

// The values that the author's declarations allow, as they were written and before any constraint has narrowed them.
namespace quarbor {

/// The values that one declaration gives a variable, the entries of an array, or the members of a set.
struct DeclaredDomain {
    /// An end of `limit` that is this far out stands for no limit at all.
    static constexpr Value infinity = maxValue + 1;

    /// A top-level variable that has this domain. In a record or a tuple, `fields` leads to the field that has it.
    struct Holder {
        std::string variable;
        std::vector<int> fields = {};

        bool operator==(const Holder&) const = default;
    };

    /// An end of a range in a `let` that has no single value, because it depends on a loop or on an argument.
    struct OpenEnd {
        std::string text = {};
        zinc::Span span = {};
    };

    /// That of the variable, of the field ("job.start"), or of the type that the domain is written in.
    std::string name;
    /// If the domain is empty, `max` is less than `min`.
    Interval bounds;
    /// The runs of values between the bounds that are not allowed, in rising order.
    std::vector<Interval> gaps = {};
    /// How far it makes sense to widen the bounds. An enum has only so many members, and an index only so many entries.
    Interval limit = {-infinity, infinity};
    EnumPointer type = {};
    /// The domain in the source, with the values of its parameters: "0..n-1, where n = 5". It is empty if that would
    /// say no more than the values do.
    std::string written = {};
    bool isOfSet = false;
    /// Several variables share the domain of a type. A local of a `let` has no holder.
    std::vector<Holder> holders = {};
    /// The item of the MiniZinc program that the domain is written in, and where. None for a JSON model.
    int item = none;
    zinc::Span span = {};
    /// The lower end and the upper one, if their text is not empty. `bounds` then has the distance from that end.
    std::array<OpenEnd, 2> openEnds = {};

    bool isLocal() const { return holders.empty(); }
    bool hasOpenEnd() const { return !openEnds[0].text.empty() || !openEnds[1].text.empty(); }
    /// Whether the two come from one declaration, whatever their values.
    bool isVersionOf(const DeclaredDomain& other) const {
        return name == other.name && item == other.item && span == other.span;
    }
    /// Whether it is the domain of the author's variable or entry of that name.
    bool appliesTo(const Model& model, const std::string& cellName) const;
    /// The cells that it applies to. The model may be another version of the one that it was read from.
    std::vector<int> cellsIn(const Model& model) const;
    bool contains(Value value) const;
    /// The runs of allowed values, in rising order.
    std::vector<Interval> runs() const;
    /// The same, with its nearer bound moved out to the value, or the value taken out of its gap.
    DeclaredDomain including(Value value) const;
    /// "0..4", "{1, 3, 5}", "Mon..Wed".
    std::string text() const;
    /// What is added to an open end: " + 2", " - 1", or nothing.
    static std::string offsetText(Value distance);

    /// Takes the bounds and the gaps from runs of values in rising order.
    void setRuns(const std::vector<Interval>& runs);
    /// Narrows `limit`, but never so far that it cuts into the bounds.
    void limitTo(Interval reach);
    /// Limits the widening to what is affordable where each value costs memory, or else to the given distance.
    void limitWidening(Value distance = 256);
};

/// Those of a MiniZinc or a JSON model. A declaration such as `var int` or `var bool` has none, and neither has a
/// puzzle, whose values are a part of its rules.
std::vector<DeclaredDomain> declaredDomainsOf(const Model& model);

/// The places in `domains` of those that can matter to these statements: of the variables that they mention, directly
/// or through functions and definitions, and of those that restrict every part of the model.
std::vector<int> domainsReachedBy(const Model& model, const std::vector<DeclaredDomain>& domains,
                                  std::vector<int> statements);

/// A copy of a JSON model with these domains in place of its own. Its sources stay as they are.
Model withDomainsReplaced(Model model, const std::vector<DeclaredDomain>& domains);

} // namespace quarbor
