#include "authored/source_domains.h"

#include "authored/cells.h"
#include "authored/wording.h"
#include "base/limits.h"
#include "zinc/quotation.h"

#include <algorithm>

namespace quarbor {
namespace {

/// The expression as it is written, with nothing in it worked out.
std::string quoted(const zinc::Expr& expression) {
    constexpr int width = 60;
    return zinc::plainQuotation(expression, width);
}

/// Every name that the item binds anywhere, each with no known value. They hide top-level names of the same spelling.
zinc::Bindings unknownLocalsOf(const zinc::Item& item) {
    zinc::Bindings bindings;
    const auto bind = [&](const std::string& name) {
        bindings = std::make_shared<zinc::Binding>(zinc::Binding{name, {}, bindings});
    };
    for (const zinc::Declaration& parameter : item.parameters)
        bind(parameter.name);
    forEachSubexpression(item.declared.value, [&](const zinc::Expr& each) {
        if (each.is(zinc::Expr::Kind::Local))
            bind(each.declaration->name);
        if (each.is(zinc::Expr::Kind::Generator))
            for (const zinc::Expr& name : std::span(each.items).subspan(2))
                bind(name.text);
    });
    return bindings;
}

/// Whether the expression asks the compiler for the bounds of a variable. Such a bound follows the others by itself.
bool readsOtherBounds(const zinc::Expr& expression) {
    bool isFound = false;
    forEachSubexpression(expression, [&](const zinc::Expr& each) {
        const std::string_view word = std::string_view(each.text).substr(0, each.text.find('_'));
        isFound = isFound || (each.is(zinc::Expr::Kind::Call) && (word == "lb" || word == "ub" || word == "dom"));
    });
    return isFound;
}

class SourceDomains {
public:
    explicit SourceDomains(const Model& model)
        : model_(model), program_(*model.program), evaluator_(program_, unvaluedDecisionsOf(model)) {}

    std::vector<DeclaredDomain> read() {
        for (const Statement& each : model_.statements) {
            if (each.kind != Statement::Kind::Declaration || each.item == none)
                continue;
            const zinc::Declaration& declared = program_.items()[each.item].declared;
            collect(declared.type,
                    {.domain = {.name = declared.name, .bounds = {}, .holders = {{declared.name}}, .item = each.item}});
        }
        for (int item = 0; item < countOf(program_.items()); ++item)
            collectLocalsOf(item);
        for (const zinc::Item& item : program_.items())
            forEachSubexpression(item.declared.value, [this](const zinc::Expr& each) { limitIndicesOf(each); });
        return std::move(domains_);
    }

private:
    /// What is known on the way from a declaration down to one of the domains in its type.
    struct Way {
        DeclaredDomain domain;
        bool isVariable = false;
        zinc::Bindings bindings = {};
        int depth = 0;
    };

    void collectLocalsOf(int item) {
        const zinc::Item& owner = program_.items()[item];
        zinc::Bindings bindings;
        forEachSubexpression(owner.declared.value, [&](const zinc::Expr& each) {
            if (!each.is(zinc::Expr::Kind::Local) || readsOtherBounds(each.declaration->type.domain))
                return;
            bindings = bindings ? bindings : unknownLocalsOf(owner);
            collect(each.declaration->type,
                    {.domain = {.name = each.declaration->name, .bounds = {}, .item = item}, .bindings = bindings});
        });
    }

    void collect(const zinc::Type& type, Way way) {
        if (++way.depth > limits::flatZincNesting)
            return;
        way.isVariable = way.isVariable || type.isVariable;
        way.domain.isOfSet = way.domain.isOfSet || type.isSet;
        const zinc::Item* named =
            type.domain.is(zinc::Expr::Kind::Name) ? program_.declarationOf(type.domain.text) : nullptr;
        if (named != nullptr && named->kind == zinc::Item::Kind::TypeAlias) {
            way.domain.name = named->declared.name;
            way.domain.item = program_.numberOf(*named);
            way.bindings = {};
            collect(named->declared.type, way);
        } else if (type.base == zinc::Type::Base::Domain && way.isVariable) {
            add(type.domain, way);
        }
        for (int field = 0; field < countOf(type.parts); ++field) {
            Way down = way;
            down.domain.name += '.' + fieldName(type, field);
            for (DeclaredDomain::Holder& holder : down.domain.holders)
                holder.fields.push_back(field);
            collect(type.parts[field], down);
        }
    }

    void add(const zinc::Expr& written, const Way& way) {
        DeclaredDomain domain = way.domain;
        domain.span = written.span;
        if (const auto known = std::ranges::find_if(domains_, std::bind_front(&DeclaredDomain::isVersionOf, &domain));
            known != domains_.end()) {
            std::ranges::copy(domain.holders, std::back_inserter(known->holders));
            return;
        }
        const zinc::Datum values = evaluator_.evaluate(written, way.bindings);
        if (!values.runs().empty())
            domain.setRuns(values.runs());
        else if (!written.is(zinc::Expr::Kind::Binary, "..") || !readEnds(written, way.bindings, domain))
            return;
        domain.type = values.type;
        domain.written = domain.hasOpenEnd() ? "" : writtenText(written, domain.text());
        domain.limitTo(domain.type ? Interval{1, countOf(domain.type->spellings) - 1} : domain.limit);
        if (domain.isOfSet || !domain.gaps.empty())
            domain.limitWidening();
        domains_.push_back(std::move(domain));
    }

    /// Reads a range that is empty, or whose ends are not both known. False if it is not one of integers.
    bool readEnds(const zinc::Expr& range, const zinc::Bindings& bindings, DeclaredDomain& domain) {
        for (const int side : {0, 1}) {
            const zinc::Expr& end = range.items[side];
            if (const zinc::Datum value = evaluator_.evaluate(end, bindings); value.isNumber())
                (side == 0 ? domain.bounds.min : domain.bounds.max) = value.number;
            else if (domain.isLocal() && !end.is(zinc::Expr::Kind::Missing) && !end.is(zinc::Expr::Kind::OtherLiteral))
                domain.openEnds[side] = {quoted(end), end.span};
            else
                return false;
        }
        return true;
    }

    std::string writtenText(const zinc::Expr& written, const std::string& values) {
        const zinc::Item* named = written.is(zinc::Expr::Kind::Name) ? program_.declarationOf(written.text) : nullptr;
        const zinc::Expr* definition =
            named != nullptr && named->kind != zinc::Item::Kind::Enum ? program_.definitionOf(written.text) : nullptr;
        const zinc::Expr& shown = definition != nullptr ? *definition : written;
        std::vector<std::string> parameters;
        bool hasNames = false;
        forEachSubexpression(shown, [&](const zinc::Expr& each) {
            if (!each.is(zinc::Expr::Kind::Name) || program_.declarationOf(each.text) == nullptr)
                return;
            hasNames = true;
            const zinc::Datum value = evaluator_.valueOf(each.text);
            if (const std::string text = value.isNumber() ? each.text + " = " + textOf(value) : "";
                !text.empty() && std::ranges::count(parameters, text) == 0)
                parameters.push_back(text);
        });
        if (!hasNames)
            return definition != nullptr && written.text != values ? written.text : "";
        return (definition != nullptr ? written.text + " = " : "") + quoted(shown) +
               (parameters.empty() ? "" : ", where " + listText(parameters));
    }

    /// An index beyond its array makes the test around it false. That can satisfy an implication, and would pass for a
    /// solution. So a bound that keeps an index inside its array is not moved past the end of the array.
    void limitIndicesOf(const zinc::Expr& access) {
        if (!access.is(zinc::Expr::Kind::Access) || !access.items.front().is(zinc::Expr::Kind::Name))
            return;
        for (int place = 1; place < countOf(access.items); ++place)
            for (DeclaredDomain& domain : domains_)
                if (mayBeDomainOf(access.items[place], domain))
                    limitToIndices(domain, evaluator_.valueOf(access.items.front().text), place - 1);
    }

    /// A field or a local is known here only by its own name, which another one may share.
    static bool mayBeDomainOf(const zinc::Expr& index, const DeclaredDomain& domain) {
        const zinc::Expr& variable = index.is(zinc::Expr::Kind::Access) ? index.items.front() : index;
        if (variable.is(zinc::Expr::Kind::Field))
            return domain.name.ends_with('.' + variable.text);
        return variable.is(zinc::Expr::Kind::Name) &&
               (domain.name == variable.text ||
                std::ranges::count(domain.holders, DeclaredDomain::Holder{variable.text}) > 0);
    }

    static void limitToIndices(DeclaredDomain& domain, const zinc::Datum& array, int dimension) {
        if (dimension < countOf(array.indexSets()) && !domain.hasOpenEnd()) {
            const Interval range = array.indexSets()[dimension].range;
            domain.limitTo({domain.bounds.min >= range.min ? range.min : domain.limit.min,
                            domain.bounds.max <= range.max ? range.max : domain.limit.max});
        } else if (domain.isLocal()) {
            domain.limit = domain.bounds;
        }
    }

    const Model& model_;
    const zinc::Program& program_;
    zinc::Evaluator evaluator_;
    std::vector<DeclaredDomain> domains_;
};

} // namespace

std::vector<DeclaredDomain> domainsInSourceOf(const Model& model) {
    return SourceDomains(model).read();
}

} // namespace quarbor
