#include "dialogs/minizinc_dialogs.h"

#include "authored/solution_data.h"
#include "dialogs/form_dialog.h"
#include "widgets/plain_text.h"
#include "widgets/save_chooser.h"
#include "zinc/tokens.h"

#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>

namespace quarbor {
namespace {

/// An example of a value, for the kinds of parameter whose notation is not obvious.
QString exampleFor(const OpenParameter& parameter) {
    const QString declaration = qtText(parameter.declaration);
    if (parameter.isOptional)
        return QObject::tr("may be left empty");
    if (declaration.startsWith(u"enum"))
        return QObject::tr("such as {Red, Green}");
    if (declaration.startsWith(u"array"))
        return declaration.section(u']', 0, 0).contains(u',') ? QObject::tr("such as [| 1, 2 | 3, 4 |]")
                                                              : QObject::tr("such as [3, 1, 2]");
    return declaration.startsWith(u"set") ? QObject::tr("such as 1..5 or {2, 4}") : QString();
}

/// Adds a field for each parameter, under its declaration. The fields scroll if there are many.
QList<QLineEdit*> addParameterFields(FormDialog& dialog, const std::vector<OpenParameter>& parameters) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    QList<QLineEdit*> fields;
    for (const OpenParameter& parameter : parameters) {
        auto* label = new QLabel(parameter.declaration.empty()
                                     ? QObject::tr("%1, which the model does not ask for. Clear its value to drop it.")
                                           .arg(qtText(parameter.name))
                                     : qtText(parameter.declaration));
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
        auto* field = new QLineEdit;
        field->setMaxLength(std::numeric_limits<int>::max());
        field->setText(qtText(parameter.value));
        field->setObjectName("parameter " + qtText(parameter.name));
        field->setAccessibleName(label->text());
        field->setPlaceholderText(exampleFor(parameter));
        column->addWidget(label);
        column->addWidget(field);
        fields << field;
    }
    column->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setWidgetResizable(true);
    scroller->setWidget(page);
    page->setAutoFillBackground(false);
    scroller->viewport()->setAutoFillBackground(false);
    dialog.form().addRow(scroller);
    scroller->setVisible(!fields.isEmpty());
    return fields;
}

void addDataFileButton(FormDialog* dialog, const QString& folder, const std::function<void(const QString&)>& use) {
    auto* button = new QPushButton(QObject::tr("Take the values from a &data file…"));
    button->setAutoDefault(false);
    dialog->form().addRow(button);
    QObject::connect(button, &QPushButton::clicked, dialog, [=] {
        auto* chooser = new QFileDialog(dialog, QObject::tr("Choose a data file"), folder,
                                        QObject::tr("MiniZinc data (*.dzn *.json)"));
        chooser->setAttribute(Qt::WA_DeleteOnClose);
        chooser->setFileMode(QFileDialog::ExistingFile);
        QObject::connect(
            chooser, &QFileDialog::fileSelected, dialog,
            [=](const QString& path) {
                use(path);
                dialog->reject();
            },
            Qt::QueuedConnection);
        chooser->open();
    });
}

} // namespace

void openParametersDialog(QWidget* parent, const std::vector<OpenParameter>& parameters,
                          const std::vector<std::string>& includeFolders, const QString& folder,
                          const ParameterReplies& replies) {
    auto* dialog = new FormDialog(parent, QObject::tr("The model's parameters"), QObject::tr("Use these values"));
    dialog->setMinimumWidth(520);
    dialog->addNote(parameters.empty()
                        ? QObject::tr("The model's files give every parameter its value. To type one here, declare it "
                                      "without a value, as in “int: n;”.")
                        : QObject::tr("The model's files give these parameters no value. Type each one as you would in "
                                      "a data file. Model ▸ Parameters changes them later."));
    const QList<QLineEdit*> fields = addParameterFields(*dialog, parameters);
    if (!parameters.empty())
        addDataFileButton(dialog, folder, replies.useDataFile);
    auto* folders = dialog->add<QLineEdit>(QObject::tr("Folders of &included files"), "includeFolders");
    folders->setText(pathListOf(includeFolders).join(QDir::listSeparator()));
    folders->setPlaceholderText(QObject::tr("optional; put “%1” between two").arg(QDir::listSeparator()));
    dialog->onAccept([=] {
        TypedInput typed;
        for (int number = 0; const OpenParameter& parameter : parameters) {
            const std::string value = fields[number++]->text().trimmed().toStdString();
            if (!value.empty())
                typed.addData(zinc::spelledName(parameter.name) + " = " + value);
        }
        for (const QString& path : folders->text().split(QDir::listSeparator(), Qt::SkipEmptyParts))
            typed.addIncludeFolder(QDir(folder).filePath(path.trimmed()).toStdString());
        replies.useValues(typed);
    });
    const auto firstEmpty = std::ranges::find_if(fields, [](const QLineEdit* each) { return each->text().isEmpty(); });
    QLineEdit* first = firstEmpty != fields.end() ? *firstEmpty : fields.value(0, folders);
    first->setFocus();
    first->selectAll();
    dialog->open();
}

void openProjectDialog(QWidget* parent, const Project& project, const QString& folder,
                       const std::function<void(const QStringList& paths)>& open) {
    auto* dialog = new FormDialog(parent, QObject::tr("Choose the project's files"), QObject::tr("Open"));
    const auto addFiles = [&](const QString& title, const char* name, const FilePaths& paths, bool isOptional) {
        auto* list = dialog->add<QComboBox>(title, name);
        for (const QString& path : pathListOf(paths))
            list->addItem(QDir(folder).relativeFilePath(QFileInfo(path).absoluteFilePath()), path);
        if (isOptional)
            list->addItem(QObject::tr("None"), QString());
        list->setEnabled(list->count() > 1);
        return list;
    };
    QComboBox* model = addFiles(QObject::tr("&Model"), "projectModel", project.models, false);
    QComboBox* data = addFiles(QObject::tr("&Data"), "projectData", project.dataFiles, true);
    QComboBox* checker = addFiles(QObject::tr("Solution &checker"), "projectChecker", project.checkers, true);
    const auto followModel = [=] {
        const int own = checker->findData(qtText(project.checkerOf(model->currentData().toString().toStdString())));
        checker->setCurrentIndex(own >= 0 ? own : checker->count() - 1);
    };
    QObject::connect(model, &QComboBox::currentIndexChanged, dialog, followModel);
    followModel();
    dialog->onAccept([=] {
        QStringList paths;
        for (const QComboBox* list : {model, data, checker})
            paths << list->currentData().toString();
        paths.removeAll(QString());
        open(paths);
    });
    dialog->open();
}

void askToSaveSolution(QWidget* parent, Workbench& bench) {
    const std::optional<FoundSolution> solution = currentSolution(bench.session);
    if (!solution) {
        bench.session.tell(bench.session.abilities().hasDomains
                               ? QObject::tr("There is no solution to save yet. Press S to search for one.")
                               : QObject::tr("This tree has no variables, so there is no solution to save."));
        return;
    }
    const FilePaths inputs = bench.openFiles.all();
    const QDir folder = inputs.empty() ? QDir() : QFileInfo(qtText(inputs.front())).dir();
    auto* chooser = makeSaveChooser(parent, QObject::tr("Save the solution"), folder.filePath("solution.dzn"),
                                    QObject::tr("MiniZinc data (*.dzn)"), QStringLiteral("dzn"));
    const auto save = [=, &bench, text = solutionData(bench.session.model(), solution->values)](const QString& path) {
        try {
            writeFile(path.toStdString(), text, inputs);
            bench.session.tell(QObject::tr("Saved %1.").arg(QDir::toNativeSeparators(path)));
        } catch (const InputError& error) {
            showProblem(parent, QObject::tr("Nothing was saved."), qtText(error.what()));
        }
    };
    QObject::connect(chooser, &QFileDialog::fileSelected, parent, save, Qt::QueuedConnection);
    chooser->open();
}

} // namespace quarbor
