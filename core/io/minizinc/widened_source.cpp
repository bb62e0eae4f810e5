#include "io/minizinc/widened_source.h"

#include "io/minizinc/minizinc.h"
#include "zinc/program.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

std::string spelledDomain(const DeclaredDomain& domain) {
    const auto spelled = [&](Value value) {
        if (std::abs(value) >= DeclaredDomain::infinity)
            return std::string(value < 0 ? "-infinity" : "infinity");
        return domain.type && domain.type->has(value) ? domain.type->spellings[value] : std::to_string(value);
    };
    std::vector<std::string> runs;
    for (const Interval run : domain.runs())
        runs.push_back(spelled(run.min) + ".." + spelled(run.max));
    return fmt::format("{}", fmt::join(runs, " union "));
}

/// The line breaks inside the span are kept, so that everything else stays on its line.
void replaceSpan(std::string& text, const zinc::Span& span, const std::string& replacement) {
    const std::vector<zinc::Token> tokens = zinc::tokensOf(text);
    const std::string_view first = std::ranges::lower_bound(tokens, span.first, {}, &zinc::Token::place)->text;
    const std::string_view last = std::prev(std::ranges::upper_bound(tokens, span.last, {}, &zinc::Token::place))->text;
    const std::string_view old(first.data(), last.data() + last.size());
    // The old text may have touched the word before it, as in `var{1,3}`.
    const bool needsSpace = old.data() > text.data() && *(old.data() - 1) != ' ';
    text.replace(old.data() - text.data(), old.size(),
                 (needsSpace ? " " : "") + replacement + std::string(std::ranges::count(old, '\n'), '\n'));
}

/// A model that has only what a compile needs: the changed sources, and the statements, which keep their numbers.
Model sourceWithDomains(const Model& model, std::vector<DeclaredDomain> domains) {
    const auto itemOf = [&](const DeclaredDomain& domain) { return model.statements[domain.statement].item; };
    // Later declarations go first, because a change moves what follows it on its line.
    std::ranges::sort(domains, std::greater(), itemOf);
    std::vector<SourceFile> sources = *model.sources;
    for (const DeclaredDomain& domain : domains) {
        const zinc::Item& item = model.program->items()[itemOf(domain)];
        replaceSpan(sources[item.source].text, item.declared.type.domain.span, spelledDomain(domain));
    }
    Model changed;
    changed.name = model.name;
    changed.description = model.description;
    changed.sources = std::make_shared<std::vector<SourceFile>>(std::move(sources));
    changed.statements = model.statements;
    changed.program = model.program;
    return changed;
}

} // namespace

Model compileWithDomains(const Model& model, const std::vector<DeclaredDomain>& domains) {
    return compileWithout(sourceWithDomains(model, domains), leftOutOf(model));
}

Widener widenerOf(const std::shared_ptr<const Model>& model) {
    if (!canRecompile(*model))
        return nullptr;
    return [model](const std::vector<DeclaredDomain>& domains) {
        return recompilerOf(std::make_shared<Model>(sourceWithDomains(*model, domains)));
    };
}

} // namespace quarbor
