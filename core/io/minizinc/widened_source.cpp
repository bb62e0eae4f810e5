#include "io/minizinc/widened_source.h"

#include "io/minizinc/minizinc.h"
#include "zinc/program.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

std::string spelledValue(const DeclaredDomain& domain, Value value) {
    if (std::abs(value) >= DeclaredDomain::infinity)
        return value < 0 ? "-infinity" : "infinity";
    return domain.type && domain.type->has(value) ? domain.type->spellings[value] : std::to_string(value);
}

/// The text of the file from the first token of the span to its last.
std::string_view textIn(const std::string& text, const zinc::Span& span) {
    const std::vector<zinc::Token> tokens = zinc::tokensOf(text);
    const std::string_view first = std::ranges::lower_bound(tokens, span.first, {}, &zinc::Token::place)->text;
    const std::string_view last = std::prev(std::ranges::upper_bound(tokens, span.last, {}, &zinc::Token::place))->text;
    return {first.data(), last.data() + last.size()};
}

/// The domain as MiniZinc, on one line. `text` is that of the file in which it was written.
std::string spelledDomain(const DeclaredDomain& domain, const std::string& text) {
    const auto spelled = [&](Value value, const DeclaredDomain::OpenEnd& end) {
        if (end.text.empty() || std::abs(value) >= DeclaredDomain::infinity)
            return spelledValue(domain, value);
        const std::vector<zinc::Token> tokens = zinc::tokensOf(textIn(text, end.span));
        return zinc::textOf(tokens) + DeclaredDomain::offsetText(value);
    };
    std::vector<std::string> runs;
    for (const Interval run : domain.runs())
        runs.push_back(spelled(run.min, domain.openEnds[0]) + ".." + spelled(run.max, domain.openEnds[1]));
    return fmt::format("{}", fmt::join(runs, " union "));
}

/// The line breaks inside the span are kept, so that everything else stays on its line.
void replaceSpan(std::string& text, const zinc::Span& span, const std::string& replacement) {
    const std::string_view old = textIn(text, span);
    // The old text may have touched the word before it, as in `var{1,3}`.
    const bool needsSpace = old.data() > text.data() && *(old.data() - 1) != ' ';
    text.replace(old.data() - text.data(), old.size(),
                 (needsSpace ? " " : "") + replacement + std::string(std::ranges::count(old, '\n'), '\n'));
}

/// A model that has only what a compile needs: the changed sources, and the statements, which keep their numbers.
Model sourceWithDomains(const Model& model, std::vector<DeclaredDomain> domains) {
    // Later declarations go first, because a change moves what follows it on its line.
    std::ranges::sort(domains, std::greater(), [](const DeclaredDomain& domain) { return domain.span.first; });
    std::vector<SourceFile> sources = *model.sources;
    for (const DeclaredDomain& domain : domains) {
        std::string& text = sources[model.program->items()[domain.item].source].text;
        replaceSpan(text, domain.span, spelledDomain(domain, text));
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
