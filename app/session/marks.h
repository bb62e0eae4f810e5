#pragma once

#include "session/mark.h"

#include <QObject>

namespace quarbor {

class Session;

/// The bookmarks and annotations of one session, and where each of them is in its search.
///
/// Whenever the strategy or the model changes, every mark is looked for again in the background. One that the new
/// search never comes to stays in the list, and marks nothing.
class Marks final : public QObject {
    Q_OBJECT

public:
    struct Entry {
        Mark mark;
        Location location;
        /// It is unique within the session, and is never used again. The first is 1.
        int id = 0;
    };

    explicit Marks(Session& session);

    const std::vector<Entry>& entries() const { return entries_; }
    std::vector<Mark> all() const;
    /// Returns null if that mark has been removed.
    const Entry* withId(int id) const;
    /// Takes the marks of a saved run, in place of any others.
    void restore(const std::vector<Mark>& marks);
    void remove(int id);

    /// The bookmarks that are on the tree or the track on show, in the order of the timeline.
    std::vector<const Entry*> bookmarksOnShow() const;
    const Entry* bookmarkHere() const;
    /// A bookmark for the step on show, with no text yet.
    Mark markHere() const;
    /// Adds a bookmark from markHere(), in place of any at that step.
    void setBookmark(const Mark& bookmark);
    void findBookmark(Direction direction);
    /// Goes to the mark, searching on as far as that takes. A bookmark of a track needs that track to be on show.
    void goTo(const Entry& entry);
    /// Changes to the strategy under which the mark was made, and goes to it.
    void goToUnderItsStrategy(const Entry& entry);

    /// The annotations whose nodes are in the present tree.
    const Annotations& annotations() const { return annotations_; }
    /// Replaces the annotations that are in the present tree. The others stay as they are.
    void setAnnotations(const Annotations& annotations);

signals:
    void changed();

private:
    void add(Mark mark, Location location);
    void followSetup();
    void lookFor(Entry& entry);
    void noteLocated(int id, const Location& location, const Place& place);
    void announce();
    QString trackOnShow() const;

    Session& session_;
    std::vector<Entry> entries_;
    Annotations annotations_;
    /// The version of the model whose names the marks use.
    std::shared_ptr<const Model> model_;
    int lastId_ = 0;
};

} // namespace quarbor
