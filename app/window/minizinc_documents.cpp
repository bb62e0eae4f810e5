#include "dialogs/minizinc_dialogs.h"
#include "io/json/json_model.h"
#include "io/minizinc/minizinc.h"
#include "io/minizinc/zinc_formats.h"
#include "window/main_window.h"
#include "window/recent_files.h"

#include <QDir>

// The part of Documents that only MiniZinc needs: projects, parameters, new models, and models that do not compile.
namespace quarbor {
namespace {

constexpr std::string_view starterModel = R"(% A model to start from. Change it, and press
% Ctrl+Return to try it or Ctrl+S to save it.
include "globals.mzn";

% Without "= 3", you are asked for the value.
int: n = 3;

% The solver chooses the values of variables.
array[1..n] of var 1..9: digit;

% No digit is used twice
constraint all_different(digit);

% The digits add up to 20
constraint sum(digit) = 20;

solve satisfy;

% The Output pane shows this for a solution.
output ["The digits are \(digit).\n"];
)";

} // namespace

bool Documents::hasMiniZincSource() const {
    return !draft_.sources().empty() && !miniZincFormat().describe(session_.model()).empty();
}

void Documents::openNewMiniZinc() {
    read([this] {
        const SourceFile source{std::string(SourceDraft::untitled), std::string(starterModel)};
        return [this, model = ModelFile::fromSources({source}).model(0)] {
            saving_.confirmLeaving([=, this] {
                open(model);
                window_.workspaces().reveal("source");
            });
        };
    });
}

void Documents::saveModel() {
    const bool hasNewerText =
        isJsonProblem(session_.model()) && draft_.isEdited() && !draft_.isLoadedIn(session_.model());
    if (hasMiniZincSource())
        saving_.saveDraft([this] { reloadDraft(); });
    else if (hasNewerText && draft_.onDisk().isEmpty())
        session_.tell(tr("The text in the Source pane has changed. Press Reload there, and then save."));
    else if (hasNewerText)
        saveAndReloadDraft();
    else
        saving_.askToSaveModel();
}

void Documents::openProject(const QStringList& paths, const TypedInput& typed) {
    read([=, this] {
        return [=, this, project = readProject(pathsOf(paths))] {
            const auto openChosen = [=, this](const QStringList& chosen) {
                readFiles(chosen, project.withOwnFolders(typed), false);
            };
            if (project.needsChoice())
                openProjectDialog(&window_, project, QFileInfo(qtText(projectAmong(pathsOf(paths)))).absolutePath(),
                                  openChosen);
            else
                openChosen(pathListOf(project.files()));
        };
    });
}

std::function<void()> Documents::mendingOf(const CompileError& error, const QStringList& paths,
                                           const FileVersions& versions, bool isReload) {
    if (!isReload)
        return [=, this] { confirmOpening(paths, versions, [=, this] { openForMending(error, paths, versions); }); };
    // The last version that compiled stays open, with its breakpoints and marks, and only the text is the new one.
    return [=, this] {
        confirmReloading(paths, versions, [=, this] {
            saving_.noteRead(versions, false);
            draft_.reset(standInFor(error), paths);
            emit changed();
            showCompileError(error);
        });
    };
}

void Documents::openForMending(const CompileError& error, const QStringList& paths, const FileVersions& versions) {
    open(std::make_shared<const Model>(standInFor(error)));
    noteOpened({nullptr, paths, versions}, 0);
    startMending();
    showCompileError(error);
}

/// The other panes have nothing to show until the model compiles.
void Documents::startMending() {
    window_.workspaces().stage(Layout::parse(session_.model().trace.empty() ? "source" : "65: source | 35: output"));
    isMending_ = true;
    emit changed();
}

void Documents::endMending() {
    // A lesson that has just opened has staged its own panes.
    if (std::exchange(isMending_, false) && !window_.lessons().isOpen())
        window_.workspaces().unstage();
}

void Documents::showCompileError(const CompileError& error) {
    const bool lacksParameters = !error.missingParameters().empty();
    window_.workspaces().reveal("source");
    QString message = qtText(error.what());
    if (lacksParameters)
        message += tr(". Model ▸ Parameters asks for what is missing.");
    else if (isMending_)
        message += tr("\nThe model does not compile yet. Correct it, and press Ctrl+Return to try again.");
    // The Output pane has the trace of the model in the session, which may be an earlier version.
    if (constexpr int lastLines = 5; !error.trace().empty() && error.trace() != session_.model().trace)
        message += tr("\nBefore that, trace() printed:\n") + qtText(error.trace()).trimmed().section(u'\n', -lastLines);
    emit draft_.failed(qtText(error.file()), error.line(), message);
    if (lacksParameters)
        askForParameters();
}

void Documents::askForParameters() {
    const auto useValues = [this](const TypedInput& typed) {
        draft_.setTyped(typed);
        reloadDraft();
    };
    const QString folder =
        draft_.onDisk().isEmpty() ? folderOfLastFile() : QFileInfo(draft_.allFiles().front()).absolutePath();
    read([=, this, sources = draft_.sources()] {
        return [=, this, parameters = openParametersOf(sources)] {
            openParametersDialog(&window_, parameters, sources.front().includeFolders, folder,
                                 {useValues, [this](const QString& path) { addDataFile(path); }});
        };
    });
}

void Documents::addDataFile(const QString& path) {
    read([=, this] {
        return [=, this, data = SourceFile{path.toStdString(), readTextFile(path.toStdString())}] {
            draft_.addData(data);
            if (!draft_.onDisk().isEmpty())
                rememberFiles(draft_.onDisk());
            reloadDraft();
        };
    });
}

} // namespace quarbor
