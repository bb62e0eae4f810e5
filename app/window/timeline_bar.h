#pragma once

#include "session/debugger.h"
#include "widgets/plain_text.h"
#include "widgets/scrubber.h"

#include <QFrame>
#include <QProgressBar>

namespace quarbor {

/// The step's sentence in large type, the scrubbers for nodes and steps, and the status line.
class TimelineBar final : public QWidget {
public:
    TimelineBar(Session& session, Debugger& debugger);

    void setLarge(bool isLarge);
    /// Shows or hides the sentence and the scrubbers. The status line always stays.
    void setShowsStep(bool shows);

private:
    void buildLayout();
    void showMoment();
    void showStepOfNode();
    void showProgress();
    void showBookmarks();
    static QString bookmarkNotice(const Marks::Entry& bookmark);
    /// Goes to the node's first bookmark if it has one, and otherwise to its end.
    void goToNode(NodeId node);
    void showTrack(const Track& track);
    void showNotice(const QString& notice);
    QString keyHint() const;
    void showSentence(const QString& sentence, bool hasNotation);
    void fitSentence();
    void resizeEvent(QResizeEvent* event) override;

    Session& session_;
    Debugger& debugger_;
    bool isLarge_ = false;
    /// Whether the notice on show is a bookmark's, which must be cleared when the timeline leaves the bookmark.
    bool showsBookmark_ = false;
    QLabel* sentence_ = new QLabel;
    Scrubber* nodes_;
    Scrubber* steps_;
    QLabel* nodeCaption_ = makeHint();
    QLabel* stepCaption_ = makeHint();
    QLabel* status_ = makeHint();
    ElidedLabel* hint_ = new ElidedLabel(Qt::AlignRight);
    ElidedLabel* notice_ = new ElidedLabel(Qt::AlignRight);
    QProgressBar* activity_ = new QProgressBar;
    /// The story whose removals the step scrubber has ticks for, and whether those of helpers are among them. With
    /// this, the ticks need not be made again at each step.
    std::pair<std::shared_ptr<const NodeStory>, bool> storyOfTicks_;
};

} // namespace quarbor
