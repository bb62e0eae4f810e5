#pragma once

#include "arguments/arguments.h"

// Each command of `quarbor` is a Command: its name, its help, the options that it takes, and the function that runs it.
// command_line.cpp lists the commands, picks one by the first word, and turns exceptions into messages and exit codes.
// A command writes to the stream that it is given, so tests can run it without starting a process.
namespace quarbor {

struct Command {
    std::string_view name;
    std::string_view usage;
    std::string_view summary;
    Options options;
    void (*run)(const Arguments& arguments, std::ostream& out);
    /// Whether a line on the file's format is printed first. It is false for a command whose report has that line
    /// already, or whose output is read by a program.
    bool announcesFormat = true;
    bool needsDomains = false;

    /// Returns the same command, but one that refuses another solver's tree, which has no domains.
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
