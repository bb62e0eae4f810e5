// libFuzzer's entry point. The first byte of an input chooses the reader, and what is read is searched a little.

#include "io/answers/answer_reader.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/flatzinc/source_items.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "io/profiler/profiler_stream.h"
#include "io/text/text.h"
#include "search/search.h"
#include "storage/saved_run.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace quarbor;
    static const std::array<std::string, 11> endings{"txt", "json",    "dat", "tsp",      "fzn", "nsp",
                                                     "gen", "quarbor", "dzn", "cpstream", "jsp"};
    constexpr int mostVariablesSearched = 200;
    if (size == 0)
        return 0;
    const std::string& ending = endings[data[0] % endings.size()];
    try {
        if (ending == streamEnding) {
            const std::string bytes(data + 1, data + size);
            StreamDecoder decoder;
            decoder.feed(bytes.substr(0, size / 2));
            decoder.feed(bytes.substr(size / 2));
            const auto model = std::make_shared<Model>(finishedModel(decoder));
            const StopSignal neverRaised;
            Search(model, {}, neverRaised).run({});
            encodeStream(*recordingOf(*model));
            return 0;
        }
        std::vector<SourceFile> sources{{"input." + ending, decodeText({data + 1, data + size})}};
        if (ending == "gen")
            sources.push_back({"input.nsp", "1 3 2  1 0 0 0 1 0  1 2 3 4 5 6"});
        if (ending == "dzn") {
            static const Model model =
                readFlatZinc("var 1..3: a; var bool: b :: output_var;\n"
                             "array [1..2] of var int: x :: output_array([1..2]) = [a,2];\nsolve satisfy;");
            const minizinc::SourceItems items(sources);
            parseAnswer(sources.front().text, model);
            return 0;
        }
        Setup setup;
        if (ending == SavedRun::ending) {
            setup = parseRun(sources.front().text).setup();
        } else {
            setup.model = ModelFile::fromSources(std::move(sources)).model(0);
            setup.options = defaultOptions(*setup.model);
            readAs(*setup.model);
        }
        StopSignal stop;
        stop.setDeadline(StopSignal::Clock::now() + std::chrono::milliseconds(20));
        if (countOf(setup.model->variables) <= mostVariablesSearched)
            Search(setup.model, setup.options, stop).run({.nodes = 5});
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
