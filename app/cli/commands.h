#pragma once

#include "arguments/arguments.h"

namespace quarbor {

struct Command {
    std::string_view name;
    std::string_view usage;
    std::string_view summary;
    Options options;
    void (*run)(const Arguments& arguments, std::ostream& out);
    /// A line on what the file was read as comes first. Off where the report says that itself, or is for a program.
    bool announcesFormat = true;
    bool needsDomains = false;

    /// The same command, refusing another solver's tree.
    Command needingDomains() && {
        needsDomains = true;
        return std::move(*this);
    }
};

Command solveCommand();
Command propagateCommand();
Command traceCommand();
Command explainCommand();
Command checkCommand();
Command profileCommand();
Command exportCommand();
Command listenCommand();
Command exercisesCommand();
Command lessonCommand();
Command qasmCommand();
Command estimateCommand();
Command scalingCommand();
Command crossoverCommand();
Command walkCommand();
Command chunksCommand();
Command flatZincCommand();
Command resourcesCommand();

inline Options jsonOption() {
    return {{"json", "", "Print JSON, one object a line"}};
}

} // namespace quarbor
