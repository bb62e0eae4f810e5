#include "cli/command_line.h"

#include "base/platform.h"
#include "cli/commands.h"
#include "io/file_writing.h"
#include "io/minizinc/compile_error.h"
#include "io/text/text.h"
#include "storage/examples.h"
#include "walk/explored_tree.h"
#include "window/launch.h"

#include <QFileInfo>
#include <fmt/format.h>

#include <ostream>

namespace quarbor {
namespace {

std::vector<Command> allCommands() {
    return {solveCommand(),
            propagateCommand().needingDomains(),
            traceCommand(),
            explainCommand().needingDomains(),
            checkCommand().needingDomains(),
            profileCommand(),
            exportCommand(),
            scalingCommand(),
            crossoverCommand(),
            walkCommand(),
            chunksCommand(),
            resourcesCommand().needingDomains(),
            qasmCommand().needingDomains(),
            estimateCommand().needingDomains(),
            listenCommand(),
            lessonCommand(),
            exercisesCommand(),
            flatZincCommand()};
}

void printOptions(const Options& options, std::ostream& out) {
    constexpr std::size_t column = 28;
    for (const Option& option : options) {
        const std::string shortForm = option.shortName.empty() ? "" : fmt::format("-{}, ", option.shortName);
        const std::string head = fmt::format("{}--{} {}", shortForm, option.name, option.value);
        out << fmt::format("  {:{}}", head, column);
        if (head.size() + 1 >= column)
            out << fmt::format("\n  {:{}}", "", column);
        out << option.help << '\n';
    }
}

Options windowOptions() {
    return modelOptions() +
           Options{{"desktop", "", "If the file cannot be read, say so in the window and do not exit"}};
}

void printOverview(std::ostream& out) {
    out << "Quarbor shows how a constraint solver searches.\n\n";
    out << fmt::format("  quarbor {:36}{}\n", "[FILE]", "Open the window");
    for (const Command& command : allCommands())
        out << fmt::format("  quarbor {:36}{}\n", fmt::format("{} {}", command.name, command.usage), command.summary);
    out << "\n`quarbor COMMAND --help` lists a command's options. The window takes these:\n";
    printOptions(windowOptions(), out);
}

/// A mistyped command would otherwise be reported as a missing file.
void refuseUnknownCommand(const QString& first) {
    if (first.isEmpty() || first.startsWith(u'-') || QFileInfo::exists(first) || first.contains(u'.') ||
        first.contains(u'/'))
        return;
    std::vector<std::string_view> names;
    for (const Command& command : allCommands())
        names.push_back(command.name);
    throw InputError(fmt::format("{} is neither a command nor a file{}", inQuotes(first.toStdString()),
                                 suggestion(first.toStdString(), names)));
}

int openWindow(QStringList words, std::ostream& out, std::ostream& errors) {
    refuseUnknownCommand(words.value(0));
    const Arguments arguments(words, windowOptions(), &errors);
    if (platform::hasDisplay())
        return launchWindow(arguments);
    errors << "There is no display (neither DISPLAY nor WAYLAND_DISPLAY is set), so there is no window.\n"
              "Solving in the terminal instead; `quarbor --help` lists the other commands.\n\n";
    if (arguments.files().isEmpty())
        words.prepend(defaultExample().path);
    words.removeAll(u"--desktop");
    const Command solve = solveCommand();
    solve.run(Arguments(words, solve.options, &errors), out);
    return 0;
}

/// How to give the parameters that the model lacks, if that is its fault.
std::string adviceOn(const CompileError& error) {
    if (error.missingParameters().empty())
        return {};
    return fmt::format(". Name a data file after the model, or add -D \"{}=…\".",
                       fmt::join(error.missingParameters(), "=…; "));
}

int dispatch(const QStringList& words, std::ostream& out, std::ostream& errors) {
    const bool wantsHelp = words.contains(u"--help") || words.contains(u"-h") || words.value(0) == u"help";
    for (const Command& command : allCommands()) {
        if (words.value(words.value(0) == u"help" ? 1 : 0).toStdString() != command.name)
            continue;
        if (wantsHelp) {
            out << fmt::format("quarbor {} {}\n{}.\n\n", command.name, command.usage, command.summary);
            printOptions(command.options, out);
        } else {
            Arguments arguments(words.mid(1), command.options, &errors);
            arguments.setNeedsDomains(command.needsDomains);
            if (command.announcesFormat && !arguments.has("json"))
                arguments.announceFormatTo(out);
            command.run(arguments, out);
        }
        return 0;
    }
    if (wantsHelp)
        printOverview(out);
    else if (words.contains(u"--version"))
        out << "Quarbor " QUARBOR_VERSION "\n";
    else
        return openWindow(words, out, errors);
    return 0;
}

} // namespace

int runCommandLine(const QStringList& words, std::ostream& out, std::ostream& errors) {
    platform::surviveFileSizeLimit();
    try {
        const int status = dispatch(words, out, errors);
        if (!out.flush())
            throw std::runtime_error("the output could not be written");
        return status;
    } catch (const DiskError& error) {
        errors << error.what() << '\n';
        return 1;
    } catch (const Stopped&) {
        errors << "quarbor: a limit or an interrupt stopped the work before there was a result\n";
        return 1;
    } catch (const CompileError& error) {
        errors << error.what() << adviceOn(error) << '\n';
        return 2;
    } catch (const InputError& error) {
        errors << error.what() << '\n';
        return 2;
    } catch (const NoSuchNode& error) {
        errors << error.what() << ", which --node asks for\n";
        return 2;
    } catch (const WrongDepthBound& error) {
        errors << error.what() << ". Raise --depth-bound, or leave it out.\n";
        return 2;
    } catch (const TreeTooLarge& error) {
        errors << error.what() << ". Use solve --search chunky with a smaller --chunk, or a subtree with --node.\n";
        return 2;
    } catch (const gates::NotCompilable& error) {
        errors << error.what() << ".\nFor the smallest circuit, use --inference none --branch nary --var input.\n";
        return 2;
    } catch (const std::bad_alloc&) {
        errors << "quarbor: out of memory. Use --node-limit to keep the search tree smaller\n";
        return 1;
    } catch (const std::exception& error) {
        errors << "quarbor: " << error.what() << '\n';
        return 1;
    }
}

} // namespace quarbor
