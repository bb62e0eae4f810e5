#include "window/marks_menu.h"

#include "dialogs/form_dialog.h"
#include "options/schema.h"
#include "widgets/question.h"
#include "window/main_window.h"

#include <QCoreApplication>
#include <QLineEdit>

namespace quarbor {
namespace {

class MarksMenu {
    Q_DECLARE_TR_FUNCTIONS(MarksMenu)

public:
    static void askForNote(MainWindow& window) {
        window.player().setPlaying(false);
        Marks& marks = window.session().marks();
        Mark here = marks.markHere();
        auto* dialog = new FormDialog(&window, tr("Bookmark %1").arg(numbersText(here, here.place.numbers)));
        auto* note = dialog->add<QLineEdit>(tr("Note"), "bookmarkNote");
        if (const Marks::Entry* existing = marks.bookmarkHere())
            note->setText(existing->mark.text);
        dialog->onAccept([here, note, &marks]() mutable {
            here.text = note->text().simplified();
            marks.setBookmark(here);
        });
        dialog->addNote(
            tr("The note is optional. Search ▸ Bookmarks lists your bookmarks, and they are saved with the run."));
        QObject::connect(&window.session(), &Session::setupChanged, dialog, &QDialog::reject);
        dialog->open();
    }

    static void listMarks(QMenu& menu, MainWindow& window) {
        const Marks& marks = window.session().marks();
        const auto add = [&](const Marks::Entry& entry) {
            menu.addAction(menuText(tr("%1 (%2)").arg(titleOf(entry.mark), whereText(entry))), &window,
                           [&window, id = entry.id] { visit(window, id); });
        };
        for (const Marks::Entry* entry : marks.bookmarksOnShow())
            add(*entry);
        if (window.session().track() != nullptr)
            return;
        for (const Marks::Entry& entry : marks.entries())
            if (!entry.mark.isBookmark() || !entry.location.isOnTree())
                add(entry);
    }

private:
    static QString numbersText(const Mark& mark, Position position) {
        const QString step = tr("step %1").arg(position.step);
        return mark.track.isEmpty() ? tr("node %1, %2").arg(position.node).arg(step) : step;
    }

    static QString titleOf(const Mark& mark) {
        const QString text = elided(mark.text, 360, 13);
        if (mark.isBookmark())
            return text.isEmpty() ? tr("Bookmark") : text;
        if (mark.annotation == Annotation::Kind::Note)
            return tr("Note on a node: %1").arg(text);
        return mark.annotation == Annotation::Kind::Path ? tr("Marked path") : tr("Marked subtree");
    }

    static QString whereText(const Marks::Entry& entry) {
        const Position position = entry.location.position;
        switch (entry.location.kind) {
        case Location::Kind::NotYet: return tr("not reached yet");
        case Location::Kind::Never: return tr("this search makes other decisions");
        case Location::Kind::NodeOnly: return tr("node %1, without that step now").arg(position.node);
        case Location::Kind::OtherCause: return tr("node %1, by another constraint now").arg(position.node);
        case Location::Kind::Found: break;
        }
        return entry.mark.isBookmark() ? numbersText(entry.mark, position) : tr("node %1").arg(position.node);
    }

    /// A line for each option in which the mark's strategy differs from the one on show.
    static QStringList differences(const SearchOptions& then, const SearchOptions& now) {
        QStringList lines;
        for (const Setting& row : schema())
            if (const QString value = row.get({then}); row.key.startsWith(u"options/") && value != row.get({now}))
                lines << row.displayWithTitle(value);
        if (then.disabled != now.disabled)
            lines << tr("Other constraints switched off");
        if (then.steering != now.steering)
            lines << tr("Other choices made by hand");
        return lines;
    }

    static void visit(MainWindow& window, int id) {
        Marks& marks = window.session().marks();
        const Marks::Entry* entry = marks.withId(id);
        if (entry == nullptr)
            return;
        const Location::Kind kind = entry->location.kind;
        const bool isItsOwnStrategy = entry->mark.strategy == window.session().options();
        const bool hasChanged = kind == Location::Kind::NodeOnly || kind == Location::Kind::OtherCause;
        if (kind == Location::Kind::Never || (hasChanged && !isItsOwnStrategy))
            askHowToGoOn(window, *entry);
        else
            marks.goTo(*entry);
    }

    /// Asks what to do with a mark whose step is missing or different in this search.
    static void askHowToGoOn(MainWindow& window, const Marks::Entry& entry) {
        Marks& marks = window.session().marks();
        const auto withEntry = [&marks, id = entry.id](void (Marks::*act)(const Marks::Entry&)) {
            return [&marks, id, act] {
                if (const Marks::Entry* chosen = marks.withId(id))
                    (marks.*act)(*chosen);
            };
        };
        const bool isOnTree = entry.location.isOnTree();
        const QString problem = (isOnTree ? tr("This search comes to the node of “%1”, but that step is different now.")
                                          : tr("This search never makes the decisions that lead to “%1”."))
                                    .arg(titleOf(entry.mark));
        const Reply remove{tr("&Delete it"), [&marks, id = entry.id] { marks.remove(id); }};
        const SearchOptions& now = window.session().options();
        if (entry.mark.strategy == now) {
            askToChoose(&window, problem + tr(" The model has changed since then."), {remove, {tr("Keep it")}});
            return;
        }
        askToChoose(&window,
                    problem + tr(" You made it under another strategy:\n\n") +
                        differences(entry.mark.strategy, now).join(u'\n'),
                    {{tr("&Change back and go there"), withEntry(&Marks::goToUnderItsStrategy), true},
                     isOnTree ? Reply{tr("&Go there in this search"), withEntry(&Marks::goTo)} : remove,
                     {tr("Cancel")}});
    }
};

} // namespace

void fillMarksMenu(QMenu& menu, MainWindow& window) {
    Marks& marks = window.session().marks();
    const auto add = [&](const QString& title, const char* key, const std::function<void()>& act) {
        menu.addAction(title, QKeySequence(QString::fromLatin1(key)), &window, act);
    };
    add(MarksMenu::tr("&Bookmark this step…"), "Ctrl+B", [&window] { MarksMenu::askForNote(window); });
    add(MarksMenu::tr("&Remove this bookmark"), "Ctrl+Shift+B", [&marks] {
        if (const Marks::Entry* here = marks.bookmarkHere())
            marks.remove(here->id);
    });
    add(MarksMenu::tr("&Next bookmark"), "B", [&marks] { marks.findBookmark(Direction::Forwards); });
    add(MarksMenu::tr("&Previous bookmark"), "Shift+B", [&marks] { marks.findBookmark(Direction::Backwards); });
    menu.addSeparator();
    QObject::connect(&menu, &QMenu::aboutToShow, &window, [&menu, &window, fixed = menu.actions().size()] {
        qDeleteAll(menu.actions().mid(fixed));
        MarksMenu::listMarks(menu, window);
    });
}

} // namespace quarbor
