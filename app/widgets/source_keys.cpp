#include "widgets/source_keys.h"

#include <QApplication>
#include <QKeyEvent>

namespace quarbor {

SourceKeys::SourceKeys(QWidget& pane, SourceEditor& editor, FindBar& findBar, const SourceDraft& draft,
                       const Appearance& appearance)
    : pane_(pane), editor_(editor), findBar_(findBar), draft_(draft), appearance_(appearance) {
    setObjectName(QStringLiteral("sourceKeys"));
    setProperty("role", "muted");
    setWordWrap(true);
    setContentsMargins(5, 1, 5, 1);
    pane.installEventFilter(this);
    connect(qApp, &QApplication::focusChanged, this, &SourceKeys::refresh, Qt::QueuedConnection);
    connect(&appearance, &Appearance::themeChanged, this, &SourceKeys::refresh);
}

bool SourceKeys::goToText() const {
    return editor_.hasFocus() || findBar_.isAncestorOf(QApplication::focusWidget());
}

void SourceKeys::giveBack() {
    if (goToText())
        pane_.setFocus();
}

void SourceKeys::refresh() {
    QString line = tr("Keys go to the timeline. Click the text to edit it.");
    if (goToText())
        line = findBar_.isHidden() ? tr("Keys go to the text. Esc gives them back.")
                                   : tr("Keys go to the text. Esc closes the search.");
    setText(draft_.isEdited() ? tr("● Not saved. %1").arg(line) : line);
    setVisible(!editor_.isReadOnly());
    const Theme& theme = appearance_.theme();
    const QString look = goToText() ? QStringLiteral("background: %1; color: %2; border-radius: 4px;")
                                          .arg(theme.blue.name(), theme.paper.name())
                                    : QString();
    if (styleSheet() != look)
        setStyleSheet(look);
}

std::function<void()> SourceKeys::ownMeaningOf(QKeyCombination key) {
    if (key == QKeyCombination(Qt::Key_Escape))
        return [this] { findBar_.isHidden() ? giveBack() : findBar_.dismiss(); };
    if (key == (Qt::CTRL | Qt::Key_F))
        return [this] { findBar_.askForText(); };
    if (key == (Qt::CTRL | Qt::Key_G))
        return [this] { findBar_.askForLine(); };
    // A text that has no file yet is saved from the File menu, which asks for a name.
    if (key == (Qt::CTRL | Qt::Key_S) && !draft_.onDisk().isEmpty())
        return [this] { emit saveRequested(); };
    return {};
}

/// The keys that the editor and the find field do not use reach the pane. Accepting a ShortcutOverride keeps a key from
/// the menus.
bool SourceKeys::eventFilter(QObject* /*watched*/, QEvent* event) {
    if ((event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride) || !goToText())
        return false;
    const std::function<void()> act = ownMeaningOf(static_cast<QKeyEvent*>(event)->keyCombination());
    if (!act)
        return false;
    if (event->type() == QEvent::KeyPress) {
        act();
        refresh();
    }
    event->accept();
    return true;
}

} // namespace quarbor
