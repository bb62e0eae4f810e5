#pragma once

#include "session/appearance.h"
#include "storage/source_draft.h"
#include "widgets/find_bar.h"

namespace quarbor {

/// The line below the source that says whether keys go to the text or to the timeline, and whether edits are unsaved.
/// While keys go to the text, it also gives Esc, Ctrl+F, Ctrl+G and Ctrl+S the meanings that they have in an editor.
class SourceKeys final : public QLabel {
    Q_OBJECT

public:
    /// The pane must hold the editor and the find bar. It takes the focus when the keys are given back.
    SourceKeys(QWidget& pane, SourceEditor& editor, FindBar& findBar, const SourceDraft& draft,
               const Appearance& appearance);

    /// Whether what the user types goes to the text or to the find field, and not to the timeline.
    bool goToText() const;
    void giveBack();
    void refresh();

signals:
    void saveRequested();

private:
    /// It is empty if the key means what it does in the rest of the window.
    std::function<void()> ownMeaningOf(QKeyCombination key);
    bool eventFilter(QObject* watched, QEvent* event) override;

    QWidget& pane_;
    SourceEditor& editor_;
    FindBar& findBar_;
    const SourceDraft& draft_;
    const Appearance& appearance_;
};

} // namespace quarbor
