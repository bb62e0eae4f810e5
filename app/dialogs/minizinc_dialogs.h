#pragma once

#include "io/minizinc/project.h"
#include "workbench/workbench.h"

#include <QWidget>

// The dialogs for the files and values that go with a MiniZinc model.
namespace quarbor {

/// What the user may do in the form for a model's parameters.
struct ParameterReplies {
    std::function<void(const TypedInput&)> useValues;
    std::function<void(const QString& path)> useDataFile;
};

/// Asks for the values of the parameters that the model's files leave open, and for the folders of included files.
/// `folder` is where the chooser for a data file starts.
void openParametersDialog(QWidget* parent, const std::vector<OpenParameter>& parameters,
                          const std::vector<std::string>& includeFolders, const QString& folder,
                          const ParameterReplies& replies);

/// Asks which model, data file and checker of a project to open. They are shown by their paths from `folder`.
void openProjectDialog(QWidget* parent, const Project& project, const QString& folder,
                       const std::function<void(const QStringList& paths)>& open);

/// Asks for a name, and saves the solution on show, or else the best so far, as a .dzn file. It serves any model.
void askToSaveSolution(QWidget* parent, Workbench& bench);

} // namespace quarbor
