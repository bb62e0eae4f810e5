#include "session/marks.h"

#include "session/session.h"

namespace quarbor {
namespace {

Position positionOf(const Marks::Entry* entry) {
    return entry->location.position;
}

/// Returns nothing for a bookmark, or for an annotation that is not on the tree.
std::optional<Annotation> annotationOf(const Marks::Entry& entry) {
    if (!entry.mark.annotation || !entry.location.isOnTree())
        return std::nullopt;
    return Annotation{entry.location.position.node, *entry.mark.annotation, entry.mark.text};
}

} // namespace

Marks::Marks(Session& session) : session_(session) {
    connect(&session, &Session::opened, this, [this] { entries_.clear(); });
    connect(&session, &Session::setupChanged, this, &Marks::followSetup);
}

std::vector<Mark> Marks::all() const {
    std::vector<Mark> marks;
    marks.reserve(entries_.size());
    for (const Entry& entry : entries_)
        marks.push_back(entry.mark);
    return marks;
}

const Marks::Entry* Marks::withId(int id) const {
    const auto found = std::ranges::find(entries_, id, &Entry::id);
    return found == entries_.end() ? nullptr : &*found;
}

void Marks::restore(const std::vector<Mark>& marks) {
    entries_.clear();
    for (const Mark& mark : marks) {
        add(mark, {});
        lookFor(entries_.back());
    }
    announce();
}

void Marks::add(Mark mark, Location location) {
    entries_.push_back({std::move(mark), location, ++lastId_});
}

void Marks::remove(int id) {
    std::erase_if(entries_, [id](const Entry& entry) { return entry.id == id; });
    announce();
}

/// Carries the marks over to a new search, and starts to look for each of them there.
void Marks::followSetup() {
    // Each search has a new navigator.
    connect(&session_.navigator(), &Navigator::located, this, &Marks::noteLocated);
    const std::shared_ptr<const Model> before = model_;
    model_ = session_.setup().model;
    if (before != model_ && !entries_.empty()) {
        const Correspondence correspondence(*before, *model_);
        for (Entry& entry : entries_) {
            entry.mark.place = carriedOver(entry.mark.place, *before, *model_, correspondence);
            entry.mark.strategy = correspondence.options(entry.mark.strategy);
        }
    }
    for (Entry& entry : entries_)
        lookFor(entry);
    // No signal goes out, because the panes have yet to hear of the new search, and redraw when they do.
    annotations_.clear();
}

void Marks::lookFor(Entry& entry) {
    const Mark& mark = entry.mark;
    const bool isItsOwnStrategy = mark.strategy == session_.options();
    if (!mark.track.isEmpty()) {
        entry.location = {Location::Kind::Found, mark.place.numbers};
    } else if (!canBeLookedFor(mark.place, isItsOwnStrategy, session_.abilities())) {
        entry.location = {Location::Kind::Never};
    } else {
        entry.location = {};
        // Under its own strategy the mark's node is known to come, so the search may go at least that far.
        const NodeId nodesUpToMark = isItsOwnStrategy ? mark.place.numbers.node + 1 : 0;
        session_.navigator().locate(entry.id, mark.place, std::max(nodesUpToMark, Session::nodesSearchedUnasked));
    }
}

void Marks::noteLocated(int id, const Location& location, const Place& place) {
    const auto entry = std::ranges::find(entries_, id, &Entry::id);
    if (entry == entries_.end())
        return;
    entry->location = location;
    entry->mark.place = place;
    announce();
}

/// Brings annotations() up to date, and tells the panes.
void Marks::announce() {
    annotations_.clear();
    for (const Entry& entry : entries_)
        if (const std::optional<Annotation> annotation = annotationOf(entry))
            annotate(annotations_, *annotation);
    emit changed();
}

QString Marks::trackOnShow() const {
    return session_.track() == nullptr ? QString() : session_.track()->objectName();
}

std::vector<const Marks::Entry*> Marks::bookmarksOnShow() const {
    std::vector<const Entry*> shown;
    for (const Entry& entry : entries_)
        if (entry.mark.isBookmark() && entry.mark.track == trackOnShow() && entry.location.isOnTree())
            shown.push_back(&entry);
    std::ranges::stable_sort(shown, {}, positionOf);
    return shown;
}

const Marks::Entry* Marks::bookmarkHere() const {
    const std::vector<const Entry*> shown = bookmarksOnShow();
    const auto found = std::ranges::find(shown, session_.positionOnShow(), positionOf);
    return found == shown.end() ? nullptr : *found;
}

Mark Marks::markHere() const {
    const Place place = session_.track() != nullptr
                            ? Place{session_.positionOnShow()}
                            : placeOf(session_.model(), session_.tree().tree(), session_.moment());
    return {place, {}, std::nullopt, session_.options(), trackOnShow()};
}

void Marks::setBookmark(const Mark& bookmark) {
    const Location location{Location::Kind::Found, bookmark.place.numbers};
    std::erase_if(entries_, [&](const Entry& entry) {
        return entry.mark.isBookmark() && entry.mark.track == bookmark.track && entry.location.isOnTree() &&
               entry.location.position == location.position;
    });
    add(bookmark, location);
    announce();
}

void Marks::findBookmark(Direction direction) {
    const std::vector<const Entry*> shown = bookmarksOnShow();
    const auto [firstHere, firstLater] = std::ranges::equal_range(shown, session_.positionOnShow(), {}, positionOf);
    const auto isOffTheTree = [](const Entry& entry) { return entry.mark.isBookmark() && !entry.location.isOnTree(); };
    if (direction == Direction::Forwards && firstLater != shown.end())
        goTo(**firstLater);
    else if (direction == Direction::Backwards && firstHere != shown.begin())
        goTo(**std::prev(firstHere));
    else if (std::ranges::any_of(entries_, isOffTheTree))
        session_.tell(tr("No bookmark in this tree lies in that direction. Search ▸ Bookmarks lists the others."));
    else if (shown.empty())
        session_.tell(tr("No bookmark is set. Ctrl+B adds one."));
    else
        session_.tell(direction == Direction::Forwards ? tr("No bookmark comes later. Shift+B goes to an earlier one.")
                                                       : tr("No bookmark comes earlier. B goes to a later one."));
}

void Marks::goTo(const Entry& entry) {
    if (!entry.mark.track.isEmpty())
        session_.track()->goTo(entry.location.position.step);
    else if (entry.location.isOnTree())
        session_.goTo(entry.location.position);
    else
        session_.navigator().goTo(entry.mark.place, SearchTree::capacity, Navigator::Fallback::Stay);
}

void Marks::goToUnderItsStrategy(const Entry& entry) {
    session_.change({session_.setup().model, entry.mark.strategy}, tr("change the strategy"), entry.mark.place);
}

void Marks::setAnnotations(const Annotations& annotations) {
    std::erase_if(entries_, [&](const Entry& entry) {
        const std::optional<Annotation> shown = annotationOf(entry);
        return shown && std::ranges::find(annotations, *shown) == annotations.end();
    });
    for (const Annotation& annotation : annotations) {
        if (std::ranges::find(annotations_, annotation) != annotations_.end())
            continue;
        const Position end{annotation.node, Position::end};
        const bool isExplored = annotation.node < session_.tree().size();
        add({isExplored ? placeOf(session_.model(), session_.tree().tree(), annotation.node) : Place{end},
             annotation.text, annotation.kind, session_.options()},
            {Location::Kind::Found, end});
        if (!isExplored)
            lookFor(entries_.back());
    }
    announce();
}

} // namespace quarbor
