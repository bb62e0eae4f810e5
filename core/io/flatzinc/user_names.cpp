#include "io/flatzinc/user_names.h"

#include "base/limits.h"

#include <QRegularExpression>
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace quarbor::flatzinc {
namespace {

using Kind = Expression::Kind;

bool isCompilersName(std::string_view name) {
    return name.starts_with("X_INTRODUCED_");
}

/// An array as the output model writes it: `array2d(1..3,0..1,content)`, or a bare list that counts from 1.
struct ShapedArray {
    const Expression* content = nullptr;
    std::vector<Expression> ranges;

    explicit ShapedArray(const Expression& value) : content(&value) {
        if (value.kind == Kind::Array) {
            ranges = {{Kind::Range, 1, countOf(value.items)}};
        } else if (value.kind == Kind::Call && value.name.starts_with("array") && value.items.size() > 1) {
            content = &value.items.back();
            ranges.assign(value.items.begin(), value.items.end() - 1);
        }
    }

    /// The indices of the entry at a place, from 0, in row-major order.
    std::vector<Value> indicesAt(Value place) const {
        std::vector<Value> indices(ranges.size());
        for (std::size_t dimension = ranges.size(); dimension-- > 0;) {
            const Value length = std::max<Value>(1, ranges[dimension].end - ranges[dimension].number + 1);
            indices[dimension] = ranges[dimension].number + (place % length);
            place /= length;
        }
        return indices;
    }

    Expression outputAnnotation() const {
        if (ranges.empty())
            return {.kind = Kind::Name, .name = "output_var"};
        return {.kind = Kind::Call, .name = "output_array", .items = {{.kind = Kind::Array, .items = ranges}}};
    }
};

/// The output model defines each of the user's variables in terms of FlatZinc's. This reads those definitions
/// backwards, to find the user's name for each FlatZinc variable.
class NameRestorer {
public:
    NameRestorer(Program& program, const std::string& outputModel, const Enums& enums)
        : program_(program), enums_(enums) {
        for (int place = 0; place < countOf(program.declarations); ++place)
            places_[program.declarations[place].name] = place;
        const QString text = QString::fromStdString(outputModel);
        static const QRegularExpression definition(
            QStringLiteral(R"(^(?:array \[.*?\] of )?(?:opt |set of )*(int|bool): ('[^'\n]*'|[^\s;]+) = (.*);$)"),
            QRegularExpression::MultilineOption);
        for (const QRegularExpressionMatch& match : definition.globalMatch(text))
            if (std::optional<Expression> value =
                    parseExpression(program.ownedTexts.emplace_back(match.captured(3).toStdString())))
                definitions_[program.ownedTexts.emplace_back(match.captured(2).toStdString())] = {
                    std::move(*value), match.captured(1) == u"bool",
                    match.captured().section(u':', 0, 0).contains(u"set of")};
        // The section in .dzn syntax shows each of the user's variables as "name = ", in the model's order.
        static const QRegularExpression shown(QStringLiteral(R"re([\[,]"('[^'\n]*'|[^\s"]+) = )re"));
        for (const QRegularExpressionMatch& match :
             shown.globalMatch(text, std::max<qsizetype>(0, text.indexOf(uR"(\"dzn\": )"))))
            shown_.push_back(match.captured(1).toStdString());
    }

    void run() {
        for (const std::string& name : shown_) {
            const auto found = definitions_.find(name);
            if (found == definitions_.end())
                continue;
            variable_ = program_.ownedTexts.emplace_back(name);
            if (!addIfFixed(found->second))
                nameParts(found->second.value, name, 0);
            if (found->second.isSet)
                addSets(found->second.value, name);
        }
    }

private:
    struct Definition {
        Expression value;
        bool isBoolean = false;
        bool isSet = false;
    };

    /// If the compiler has fixed the variable and dropped it, declares it again with its value and returns true.
    bool addIfFixed(const Definition& definition) {
        const ShapedArray shaped(definition.value);
        const auto isNumber = [](const Expression& entry) {
            return entry.kind == Kind::Integer && std::abs(entry.number) <= maxValue;
        };
        const bool isArray = shaped.content->kind == Kind::Array;
        if (definition.isSet ||
            !(isArray ? std::ranges::all_of(shaped.content->items, isNumber) : isNumber(*shaped.content)))
            return false;
        const auto [place, isNew] = places_.try_emplace(variable_, countOf(program_.declarations));
        if (isNew)
            program_.declarations.push_back({0,
                                             isArray,
                                             true,
                                             definition.isBoolean ? Declaration::Type::Bool : Declaration::Type::Int,
                                             {},
                                             variable_,
                                             {},
                                             *shaped.content,
                                             {}});
        if (Declaration& declared = program_.declarations[place->second];
            declared.isArray == isArray && declared.output() == nullptr)
            declared.annotations.push_back(shaped.outputAnnotation());
        return true;
    }

    /// Follows the compiler's names to what the output model defines them as.
    const Expression& definitionOf(const Expression& value) const {
        const auto found = value.kind == Kind::Name && isCompilersName(value.name) ? definitions_.find(value.name)
                                                                                   : definitions_.end();
        return found == definitions_.end() ? value : found->second.value;
    }

    /// Nothing if the output model has it in some form that is not known here.
    std::optional<std::map<Value, Expression>> membersOf(const Expression& set) const {
        const Expression yes{.number = 1};
        std::map<Value, Expression> members;
        if (set.kind == Kind::Set || (set.kind == Kind::Range && set.end - set.number < limits::listedValues)) {
            for (const Expression& member : set.items)
                members[member.number] = yes;
            for (Value value = set.number; set.kind == Kind::Range && value <= set.end; ++value)
                members[value] = yes;
            return members;
        }
        if (set.name != "reverse_map_ab2si" || set.items.size() != 1)
            return std::nullopt;
        const ShapedArray shaped(definitionOf(set.items.front()));
        const Expression& content = *ShapedArray(definitionOf(*shaped.content)).content;
        const auto place = places_.find(content.name);
        const std::optional<Expression>& flat =
            place != places_.end() ? program_.declarations[place->second].value : std::optional(content);
        if (!flat || flat->kind != Kind::Array)
            return std::nullopt;
        for (Value value = shaped.ranges.empty() ? 1 : shaped.ranges[0].number; const Expression& item : flat->items) {
            const Expression& isIn =
                places_.contains(item.name) && definitionOf(item).kind != Kind::Integer ? item : definitionOf(item);
            if (isIn.kind != Kind::Integer && !places_.contains(isIn.name))
                return std::nullopt;
            members[value++] = isIn;
        }
        return members;
    }

    void addSets(const Expression& value, const std::string& name) {
        const ShapedArray shaped(definitionOf(value));
        const std::vector<Expression> alone{value};
        SetOutput sets{name, shaped.ranges};
        for (const Expression& set :
             shaped.ranges.empty() ? alone : ShapedArray(definitionOf(*shaped.content)).content->items) {
            std::optional<std::map<Value, Expression>> members = membersOf(definitionOf(set));
            if (!members)
                return;
            sets.members.push_back(std::move(*members));
        }
        if (!sets.members.empty())
            program_.sets.push_back(std::move(sets));
    }

    void rename(std::string_view flatName, const ShapedArray& shaped, const std::string& name) {
        const auto place = places_.find(flatName);
        if (place == places_.end() || !isCompilersName(place->first))
            return;
        Declaration& declared = program_.declarations[place->second];
        if (declared.output() == nullptr || !declared.shownName.empty())
            return;
        declared.shownName = name;
        if (declared.isArray && !shaped.ranges.empty())
            declared.annotations.insert(declared.annotations.begin(), shaped.outputAnnotation());
    }

    void nameParts(const Expression& expression, const std::string& name, int depth) {
        constexpr int deepest = 4;
        if (depth > deepest)
            return;
        const Expression& value = definitionOf(expression);
        const bool isSet = value.name == "reverse_map_ab2si" && value.items.size() == 1;
        const ShapedArray shaped(isSet ? definitionOf(value.items.front()) : value);
        const Expression& content = *ShapedArray(definitionOf(*shaped.content)).content;
        if (content.kind == Kind::Name) {
            rename(content.name, shaped, name);
        } else if (content.name.starts_with("reverse_map_var_opt") && content.items.size() == 2) {
            nameParts(content.items[0], "occurs(" + name + ")", depth + 1);
            nameParts(content.items[1], "deopt(" + name + ")", depth + 1);
        } else if (content.kind == Kind::Array && !shaped.ranges.empty()) {
            for (int place = 0; place < countOf(content.items); ++place)
                nameParts(content.items[place], partName(name, shaped.indicesAt(place), isSet), depth + 1);
        }
    }

    std::string partName(const std::string& whole, const std::vector<Value>& indices, bool isSet) const {
        if (isSet)
            return fmt::format("{} in {}", enums_.valueText(std::string(variable_), indices.front()), whole);
        std::vector<std::string> texts(indices.size());
        for (int dimension = 0; dimension < countOf(indices); ++dimension)
            texts[dimension] = enums_.indexText(std::string(variable_), dimension, indices[dimension]);
        return fmt::format("{}[{}]", whole, fmt::join(texts, ","));
    }

    Program& program_;
    const Enums& enums_;
    std::unordered_map<std::string_view, int> places_;
    std::unordered_map<std::string_view, Definition> definitions_;
    std::vector<std::string> shown_;
    /// The one whose parts are being named.
    std::string_view variable_;
};

} // namespace

void restoreNames(Program& program, const std::string& outputModel, const Enums& enums) {
    if (!outputModel.empty())
        NameRestorer(program, outputModel, enums).run();
}

} // namespace quarbor::flatzinc
