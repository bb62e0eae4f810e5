#include "filter/alldifferent_value.h"
#include "filter/alldifferent_words.h"
#include "filter/filters.h"
#include "filter/value_graph_filter.h"

namespace quarbor {
namespace {

/// Régin, "A filtering algorithm for constraints of difference in CSPs" (1994); Booth et al., Algorithm 2.
class DomainAllDifferent final : public ValueGraphFilter {
public:
    DomainAllDifferent(const Scope& vars, Domains& domains)
        : vars_(vars), kernel_(WordAllDifferent::create(vars, domains)) {}

    bool run(Pruner& pruner) override {
        if (kernel_ && pruner.isPlain())
            return kernel_->run(pruner.rawDomains());
        // A fixed variable is a Hall set of one. Dealing with those first keeps them out of the graph.
        return removeFixedValues(pruner, vars_, open_) && filterValueGraph(pruner, open_, false);
    }

private:
    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story = ValueGraphFilter::describe(pruner);
        if (open_.size() < vars_.size()) {
            story.subtitle = "fixed variables hidden";
            story.introduction += ", leaving out the fixed variables";
        }
        return story;
    }

    const Scope& vars_;
    Scope open_;
    std::optional<WordAllDifferent> kernel_;
};

} // namespace

std::unique_ptr<Filter> makeDomainAllDifferent(const Scope& vars, Domains& domains) {
    return std::make_unique<DomainAllDifferent>(vars, domains);
}

} // namespace quarbor
