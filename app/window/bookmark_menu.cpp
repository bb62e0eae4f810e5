#include "window/bookmark_menu.h"

#include "dialogs/form_dialog.h"
#include "window/main_window.h"

#include <QLineEdit>

namespace quarbor {
namespace {

void askForNote(MainWindow& window) {
    window.player().setPlaying(false);
    const Position position = window.session().moment().position();
    auto* dialog =
        new FormDialog(&window, QObject::tr("Bookmark node %1, step %2").arg(position.node).arg(position.step));
    auto* note = dialog->add<QLineEdit>(QObject::tr("Note"), "bookmarkNote");
    if (const Bookmark* existing = window.debugger().bookmarkHere())
        note->setText(existing->note);
    dialog->onAccept([=, &window] { window.debugger().setBookmark({position, note->text().simplified()}); });
    dialog->open();
}

} // namespace

void addBookmarkMenu(QMenu& parent, MainWindow& window) {
    QMenu& menu = *parent.addMenu(QObject::tr("Boo&kmarks"));
    Debugger& debugger = window.debugger();
    menu.addAction(QObject::tr("&Bookmark this step…"), QKeySequence(Qt::CTRL | Qt::Key_B), &window,
                   [&window] { askForNote(window); });
    menu.addAction(QObject::tr("&Remove this bookmark"), QKeySequence(Qt::CTRL | Qt::SHIFT | Qt::Key_B), &debugger,
                   &Debugger::removeBookmarkHere);
    menu.addAction(QObject::tr("&Next bookmark"), QKeySequence(Qt::Key_B), &window,
                   [&debugger] { debugger.findBookmark(Direction::Forwards); });
    menu.addAction(QObject::tr("&Previous bookmark"), QKeySequence(Qt::SHIFT | Qt::Key_B), &window,
                   [&debugger] { debugger.findBookmark(Direction::Backwards); });
    menu.addSeparator();
    QObject::connect(&menu, &QMenu::aboutToShow, &window, [&menu, &window, fixed = menu.actions().size()] {
        qDeleteAll(menu.actions().mid(fixed));
        for (const Bookmark& bookmark : window.debugger().bookmarks())
            menu.addAction(
                menuText(QObject::tr("Node %1: %2").arg(bookmark.position.node).arg(elided(bookmark.note, 360, 13))),
                &window, [&window, position = bookmark.position] { window.session().goTo(position); });
    });
}

} // namespace quarbor
