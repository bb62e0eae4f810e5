#include "authored/constraint_names.h"

#include "authored/statements.h"
#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

namespace quarbor {
namespace {

/// Names are compared without their spaces, so that "n = Ash" finds "n=Ash".
std::string withoutSpaces(std::string_view text) {
    std::string bare(text);
    std::erase(bare, ' ');
    return bare;
}

/// Tries each way of naming constraints in turn, from the most exact.
class NameSearch {
public:
    explicit NameSearch(const Model& model) : model_(model), statements_(model) {}

    NamedConstraints find(std::string_view name) {
        name_ = withoutSpaces(name);
        if (name_.empty())
            return {};
        NamedConstraints found = whole(statements_.named(std::string(name)));
        for (const auto way : {&NameSearch::byLabel, &NameSearch::byLineOfFile, &NameSearch::byNumber,
                               &NameSearch::byPartOfLabel, &NameSearch::byText})
            if (found.isEmpty())
                found = (this->*way)();
        return found;
    }

private:
    NamedConstraints whole(const std::vector<int>& numbers) const {
        NamedConstraints found{numbers};
        for (const int number : numbers)
            std::ranges::copy(statements_[number].constraints, std::back_inserter(found.constraints));
        std::ranges::sort(found.constraints);
        return found;
    }

    NamedConstraints statementsThat(const std::function<bool(const Statement&)>& matches) const {
        std::vector<int> numbers;
        for (int number = 0; number < statements_.size(); ++number)
            if (statements_[number].kind != Statement::Kind::Declaration && matches(statements_[number]))
                numbers.push_back(number);
        return whole(numbers);
    }

    NamedConstraints constraintsThat(const std::function<bool(ConstraintId)>& matches) const {
        NamedConstraints found;
        for (ConstraintId id = 0; id < countOf(model_.constraints); ++id)
            if (matches(id))
                found.constraints.push_back(id);
        return found;
    }

    bool isName(std::string_view text) const { return withoutSpaces(text) == name_; }

    NamedConstraints byLabel() const {
        return constraintsThat([this](ConstraintId id) {
            return isName(model_.constraints[id].label) || isName(constraintTitle(model_, id));
        });
    }

    NamedConstraints byLineOfFile() const {
        return statementsThat([this](const Statement& statement) {
            for (int line = statement.line; line > 0 && line <= statement.lastLine; ++line)
                if (isName(fmt::format("line {} of {}", line, statement.file)))
                    return true;
            return false;
        });
    }

    NamedConstraints byNumber() const {
        int number = 0;
        const char* end = name_.data() + name_.size();
        if (std::from_chars(name_.data(), end, number).ptr != end || number < 1 || number > countOf(model_.constraints))
            return {};
        return {{}, {ConstraintId(number - 1)}};
    }

    /// Some consecutive parts of a label. They must not fit two statements, as "n=Ash" alone may well do.
    NamedConstraints byPartOfLabel() const {
        const auto holdsName = [this](const std::string& label) {
            return withoutSpaces(',' + label + ',').find(',' + name_ + ',') != std::string::npos;
        };
        constexpr std::string_view word = "line";
        int line = 0;
        if (const std::size_t start = name_.rfind(word); start != std::string::npos)
            std::from_chars(name_.data() + start + word.size(), name_.data() + name_.size(), line);
        const NamedConstraints found = constraintsThat([&](ConstraintId id) {
            const Statement& statement = statements_[statements_.of(id)];
            const WrittenInstance* instance = instanceOf(model_, id);
            if (holdsName(model_.constraints[id].label))
                return true;
            // An instance is found under any line of its statement, or under the statement's name alone.
            const std::string place = statement.covers(line) ? fmt::format("line {},", line) : "";
            return instance != nullptr && (holdsName(statement.label + ',' + instance->loopValues) ||
                                           holdsName(statement.name + ',' + place + instance->loopValues));
        });
        std::set<std::pair<std::string_view, int>> lines;
        for (const ConstraintId id : found.constraints)
            lines.emplace(statements_[statements_.of(id)].file, statements_[statements_.of(id)].line);
        return lines.size() == 1 && lines.begin()->second > 0 ? found : NamedConstraints();
    }

    NamedConstraints byText() const {
        const NamedConstraints found = statementsThat([this](const Statement& statement) {
            return isName(statementText(model_, statement)) || isName(briefTextOf(model_, statement));
        });
        return !found.isEmpty() ? found : constraintsThat([this](ConstraintId id) {
            return instanceOf(model_, id) != nullptr && isName(instanceOf(model_, id)->text);
        });
    }

    const Model& model_;
    Statements statements_;
    /// The name that is sought, without its spaces.
    std::string name_;
};

} // namespace

NamedConstraints findConstraints(const Model& model, std::string_view name) {
    NameSearch search(model);
    NamedConstraints found = search.find(name);
    // Lists put the constraint's text after its label and a colon. The label may have colons of its own.
    for (std::size_t colon = name.rfind(':'); found.isEmpty() && colon != std::string_view::npos && colon > 0;
         colon = name.rfind(':', colon - 1))
        found = search.find(name.substr(0, colon));
    return found;
}

std::vector<std::vector<ConstraintId>> constraintsAsWritten(const Model& model) {
    std::vector<std::vector<ConstraintId>> groups;
    std::map<InstanceKey, int> places;
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
        const auto [place, isNew] = places.try_emplace(instanceKeyOf(model, id), countOf(groups));
        if (isNew)
            groups.emplace_back();
        groups[place->second].push_back(id);
    }
    return groups;
}

std::vector<ConstraintId> piecesOf(const Model& model, ConstraintId constraint) {
    const InstanceKey wanted = instanceKeyOf(model, constraint);
    std::vector<ConstraintId> pieces;
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id)
        if (instanceKeyOf(model, id) == wanted)
            pieces.push_back(id);
    return pieces;
}

std::vector<ConstraintId> demandsAmong(const Model& model, std::vector<ConstraintId> pieces) {
    const auto computesHelper = [&](ConstraintId id) {
        return std::ranges::any_of(mentionedVariables(model.constraints[id].rule),
                                   [&](VarId x) { return model.variables[x].definition == id; });
    };
    if (pieces.size() > 1 && !std::ranges::all_of(pieces, computesHelper))
        std::erase_if(pieces, computesHelper);
    return pieces;
}

} // namespace quarbor
