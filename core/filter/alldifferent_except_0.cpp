#include "filter/filters.h"
#include "filter/value_graph_filter.h"

namespace quarbor {
namespace {

class ExceptZeroFilter final : public ValueGraphFilter {
public:
    explicit ExceptZeroFilter(const Scope& vars) : vars_(vars) {}
    bool run(Pruner& pruner) override { return filterValueGraph(pruner, vars_, true); }

private:
    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story = ValueGraphFilter::describe(pruner);
        story.subtitle = "a 0 for each variable";
        story.introduction += ", with a private copy of 0 for each variable that can take it";
        return story;
    }

    const Scope& vars_;
};

} // namespace

std::unique_ptr<Filter> makeFilter(const AllDifferentExcept0& rule) {
    return std::make_unique<ExceptZeroFilter>(rule.vars);
}

} // namespace quarbor
