#pragma once

#include "io/json/drawing.h"

#include <QObject>
#include <QUndoStack>

namespace quarbor {

/// A variable or a constraint of a drawing, or nothing.
struct DrawnItem {
    int variable = none, constraint = none;

    bool isNothing() const { return variable == none && constraint == none; }
    bool operator==(const DrawnItem&) const = default;
};

/// The state that the parts of the drawing dialog share: the drawing, what is selected in it, and how to undo.
class DrawingEditor final : public QObject {
    Q_OBJECT

public:
    /// It may refuse by throwing InputError.
    using Edit = std::function<void(Drawing&)>;

    /// What is worked out once about each constraint whenever the drawing changes.
    struct Summary {
        QList<int> scope;
        QString words, fault;
        std::optional<Relation> relation;
    };

    explicit DrawingEditor(const Drawing& drawing);

    const Drawing& drawing() const { return drawing_; }
    const QList<Summary>& summaries() const { return summaries_; }
    DrawnItem selected() const { return selected_; }
    QUndoStack& undoStack() { return undoStack_; }
    /// The widget whose run of edits the last change belongs to. Null after any other change.
    const QObject* continuing() const { return continuing_; }

    void select(DrawnItem item);
    /// Makes one change that can be undone, and then selects `item`. A refusal is announced, and gives false.
    bool change(const Edit& edit, DrawnItem item);
    /// Makes an edit in place of the last one from the same source, so that a typed word or a run of arrow keys is
    /// undone as one, and a half-typed text leaves no trace. Returns the sentence of a refusal, or an empty string.
    QString continueEdit(const QObject* source, const Edit& edit);

    void addVariable(QPointF place);
    /// Adds a constraint with the relation that the user last chose, or selects the one that says so already.
    void join(int left, int right);
    void rememberRelation(Relation relation) { relation_ = relation; }
    Relation relation() const { return relation_; }
    void removeSelected();

signals:
    /// The drawing or the selection has changed.
    void changed();
    void refused(const QString& sentence);
    /// The user is about to type the selected variable's name, or the selected constraint.
    void typingWanted();

private:
    class Step;

    void show(const Drawing& drawing, DrawnItem item);

    Drawing drawing_;
    QList<Summary> summaries_;
    DrawnItem selected_;
    Relation relation_ = Relation::NotEqual;
    const QObject* continuing_ = nullptr;
    /// The drawing before the run of edits from `continuing_`, and a number that tells the runs apart.
    Drawing beforeRun_;
    int run_ = 0;
    QUndoStack undoStack_;
};

/// The cause of an error as a sentence, with a capital and a full stop.
QString causeAsSentence(QString cause);

} // namespace quarbor
