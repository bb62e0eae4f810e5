#include "dialogs/drawing_dialog.h"
#include "io/json/json_model.h"
#include "widgets/plain_text.h"
#include "window/main_window.h"

// The part of Documents that opens the editor of drawings, and takes over what was drawn.
namespace quarbor {

void Documents::drawNewProblem() {
    // The question comes first, so that nothing stands between a finished drawing and its search.
    saving_.confirmLeaving([this] { openEditor({}, std::nullopt); });
}

void Documents::editDrawing() {
    const Setup whole = window_.bench().conflictLab.wholeSetup();
    const bool hasNewerText = draft_.isEdited() && !draft_.isLoadedIn(*whole.model);
    try {
        Drawing drawing(hasNewerText ? draft_.sources().front().text : writeJsonModel(*whole.model));
        const auto& dragged = window_.bench().view().draggedSpots;
        for (int x = 0; x < drawing.variableCount(); ++x)
            if (const auto put = dragged.find(drawing.nameOf(x).toStdString()); put != dragged.end())
                drawing.move(x, {put->second.x, put->second.y});
        openEditor(drawing, whole);
    } catch (const InputError& error) {
        showProblem(&window_, tr("This problem cannot be edited as a drawing. Its text is in the Source pane."),
                    qtText(error.inFile(whole.model->name).what()));
    }
}

void Documents::openEditor(const Drawing& drawing, const std::optional<Setup>& edited) {
    stopReading();
    auto* dialog = new DrawingDialog(&window_, drawing, session_.appearance().theme());
    const QPointer<DrawingDialog> editor(dialog);
    const std::string path = edited ? edited->model->sources->front().path : "drawing.json";
    connect(dialog, &DrawingDialog::stopRequested, this, &Documents::stopReading);
    connect(dialog, &DrawingDialog::finishRequested, this, [=, this](bool thenSave) {
        if (edited && !editor->isChanged() && !thenSave) {
            editor->accept();
            return;
        }
        read(
            [=, this, text = editor->drawing().text()] {
                const std::shared_ptr<const Model> model = ModelFile::fromSources({{path, text}}).model(0);
                return [=, this, setup = edited ? carriedOver(*edited, model) : Setup{model, {}}] {
                    const auto finish = [=, this] {
                        adoptDrawn(setup, !edited);
                        if (editor)
                            editor->accept();
                    };
                    if (!thenSave) {
                        finish();
                        return;
                    }
                    // The user can go on drawing if no file is chosen.
                    editor->showFailure({});
                    saving_.askToSaveDrawing(*editor, editor->drawing().title(), finish);
                };
            },
            [editor](const InputError& error) { editor->showFailure(qtText(error.what())); });
    });
    dialog->open();
}

void Documents::adoptDrawn(const Setup& setup, bool isNew) {
    if (isNew) {
        open(setup.model, Inference::Arc);
    } else {
        // The drawing began with the dragged places, and has the last word on them.
        window_.bench().store.edit([](Settings& all) { all.view.draggedSpots.clear(); });
        adoptReloaded(setup);
        // The file on disk still holds the old problem, so the Source pane no longer stands for that file.
        files_ = {};
        draft_.reset(*setup.model, {});
    }
    saving_.noteUnsavedModel();
    emit changed();
}

} // namespace quarbor
