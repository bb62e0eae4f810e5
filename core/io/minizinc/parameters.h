#pragma once

#include "io/input_error.h"
#include "model/model.h"

// The parameters of a MiniZinc model that its files leave open, and the values that the user types for them.
//
// The typed values are kept as MiniZinc data in one more source, which has the role Typed. So they are compiled, shown,
// saved with a run and recovered like any data file, but nothing looks for them on disk.
namespace quarbor {

/// A parameter or an enum that no file gives a value, or any other name for which a value was typed.
struct OpenParameter {
    std::string name;
    /// As it was written, such as "array[1..n] of int: cost". It is empty if the model declares no such name.
    std::string declaration = {};
    /// The MiniZinc expression that was typed for it, if any.
    std::string value = {};
    /// An optional parameter needs no value, because it is absent without one.
    bool isOptional = false;
    std::string path = {};
    int line = 0;

    bool isMissing() const { return value.empty() && !isOptional; }
};

/// In the order of their declarations.
std::vector<OpenParameter> openParametersOf(const std::vector<SourceFile>& sources);

/// The error that names all of these parameters as having no value, at the line of the first.
InputError missingParametersError(const std::vector<OpenParameter>& missing);

/// What the user gives to a MiniZinc model besides its files, as -D and -I do on the command line.
struct TypedInput {
    /// Assignments such as "n = 8;".
    std::string data = {};
    std::vector<std::string> includeFolders = {};

    bool isEmpty() const { return data.empty() && includeFolders.empty(); }
    /// Adds one or more assignments to the data. The last semicolon may be left out.
    void addData(std::string_view assignments);
    /// Adds the folder by its absolute path. Throws InputError if there is no such folder.
    void addIncludeFolder(const std::string& path);
};

TypedInput typedInputOf(const std::vector<SourceFile>& sources);
/// Replaces whatever was typed before. The model must be the first of the sources.
void setTypedInput(std::vector<SourceFile>& sources, const TypedInput& input);
/// Takes out the typed values of those parameters that a file now gives, since MiniZinc refuses a second value.
void dropTypedValuesThatFilesGive(std::vector<SourceFile>& sources);

} // namespace quarbor
