#include "window/bookmark_menu.h"

#include "dialogs/form_dialog.h"
#include "window/main_window.h"

#include <QLineEdit>

namespace quarbor {
namespace {

QString placeText(const Bookmark& bookmark) {
    const QString step = QObject::tr("step %1").arg(bookmark.position.step);
    return bookmark.track.isEmpty() ? QObject::tr("node %1, %2").arg(bookmark.position.node).arg(step) : step;
}

void askForNote(MainWindow& window) {
    window.player().setPlaying(false);
    const Bookmark here = window.debugger().here();
    auto* dialog = new FormDialog(&window, QObject::tr("Bookmark %1").arg(placeText(here)));
    auto* note = dialog->add<QLineEdit>(QObject::tr("Note"), "bookmarkNote");
    if (const Bookmark* existing = window.debugger().bookmarkHere())
        note->setText(existing->note);
    dialog->onAccept([=, &window] {
        window.debugger().setBookmark({here.position, note->text().simplified(), here.track});
    });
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
            if (bookmark.track == window.debugger().here().track)
                menu.addAction(
                    menuText(QObject::tr("%1 (%2)").arg(elided(bookmark.note, 360, 13), placeText(bookmark))), &window,
                    [&window, bookmark] { window.debugger().goTo(bookmark); });
    });
}

} // namespace quarbor
