#include "dialogs/drawing_editor.h"

#include "io/input_error.h"

namespace quarbor {

class DrawingEditor::Step final : public QUndoCommand {
public:
    Step(DrawingEditor& editor, Drawing after, DrawnItem selectedAfter)
        : editor_(editor), before_(editor.drawing_), after_(std::move(after)), selectedBefore_(editor.selected_),
          selectedAfter_(selectedAfter), run_(editor.run_) {}

    int id() const override { return run_; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Step*>(next)->after_;
        setObsolete(after_ == before_);
        return true;
    }
    void undo() override {
        editor_.continuing_ = nullptr;
        editor_.show(before_, selectedBefore_);
    }
    void redo() override { editor_.show(after_, selectedAfter_); }

private:
    DrawingEditor& editor_;
    Drawing before_, after_;
    DrawnItem selectedBefore_, selectedAfter_;
    int run_;
};

QString causeAsSentence(QString cause) {
    if (cause.isEmpty())
        return cause;
    // A cause that starts with the user's own name for something keeps its case.
    static const QStringList openings{"a",   "all",   "an",   "compare",  "give",    "its",   "no",
                                      "the", "there", "this", "together", "unknown", "write", "expected"};
    if (openings.contains(cause.section(u' ', 0, 0)))
        cause[0] = cause[0].toUpper();
    return cause.endsWith(u'?') ? cause : cause + u'.';
}

DrawingEditor::DrawingEditor(const Drawing& drawing) {
    show(drawing, {});
}

void DrawingEditor::show(const Drawing& drawing, DrawnItem item) {
    drawing_ = drawing;
    selected_ = item;
    summaries_.clear();
    for (int constraint = 0; const QString& fault : drawing_.faults()) {
        summaries_ << Summary{drawing_.scopeOf(constraint), drawing_.wordsOf(constraint), causeAsSentence(fault),
                              drawing_.relationOf(constraint)};
        ++constraint;
    }
    emit changed();
}

void DrawingEditor::select(DrawnItem item) {
    if (item == selected_)
        return;
    continuing_ = nullptr;
    selected_ = item;
    emit changed();
}

bool DrawingEditor::change(const Edit& edit, DrawnItem item) {
    Drawing after = drawing_;
    try {
        edit(after);
    } catch (const InputError& error) {
        emit refused(causeAsSentence(QString::fromUtf8(error.what())));
        return false;
    }
    continuing_ = nullptr;
    ++run_;
    if (after == drawing_)
        select(item);
    else
        undoStack_.push(new Step(*this, after, item));
    return true;
}

QString DrawingEditor::continueEdit(const QObject* source, const Edit& edit) {
    if (std::exchange(continuing_, source) != source) {
        beforeRun_ = drawing_;
        ++run_;
    }
    Drawing after = beforeRun_;
    QString refusal;
    try {
        edit(after);
    } catch (const InputError& error) {
        after = beforeRun_;
        refusal = causeAsSentence(QString::fromUtf8(error.what()));
    }
    if (after != drawing_)
        undoStack_.push(new Step(*this, after, selected_));
    return refusal;
}

void DrawingEditor::addVariable(QPointF place) {
    if (change([&](Drawing& drawing) { drawing.addVariable(place); }, {.variable = drawing_.variableCount()}))
        emit typingWanted();
}

void DrawingEditor::join(int left, int right) {
    const bool isSymmetric = relation_ == Relation::Equal || relation_ == Relation::NotEqual;
    for (int constraint = 0; constraint < summaries_.size(); ++constraint) {
        const Summary& old = summaries_[constraint];
        if (old.relation == relation_ &&
            (old.scope == QList{left, right} || (isSymmetric && old.scope == QList{right, left}))) {
            select({.constraint = constraint});
            return;
        }
    }
    change([&](Drawing& drawing) { drawing.addConstraint(drawing.comparison(left, relation_, right)); },
           {.constraint = drawing_.constraintCount()});
}

void DrawingEditor::removeSelected() {
    change(
        [&](Drawing& drawing) {
            if (selected_.variable != none)
                drawing.removeVariable(selected_.variable);
            else if (selected_.constraint != none)
                drawing.removeConstraint(selected_.constraint);
        },
        {});
}

} // namespace quarbor
