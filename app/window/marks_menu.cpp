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
        QObject::connect(&window.session(), &Session::setupChanged, dialog, &QDialog::reject);
        dialog->open();
    }

    static void listMarks(QMenu& menu, MainWindow& window) {
        const Marks& marks = window.session().marks();
        const auto add = [&](const Marks::Entry& entry, const QString& where) {
            menu.addAction(menuText(tr("%1 (%2)").arg(titleOf(entry.mark), where)), &window,
                           [&window, id = entry.id] { visit(window, id); });
        };
        for (const Marks::Entry* entry : marks.bookmarksOnShow())
            add(*entry, entry->location.kind == Location::Kind::NodeOnly
                            ? tr("node %1, which lacks that step now").arg(entry->location.position.node)
                            : numbersText(entry->mark, entry->location.position));
        if (window.session().track() != nullptr)
            return;
        for (const Marks::Entry& entry : marks.entries())
            if (!entry.location.isOnTree())
                add(entry,
                    entry.location.kind == Location::Kind::Never ? tr("not in this search") : tr("not reached yet"));
    }

private:
    static QString numbersText(const Mark& mark, Position position) {
        const QString step = tr("step %1").arg(position.step);
        return mark.track.isEmpty() ? tr("node %1, %2").arg(position.node).arg(step) : step;
    }

    static QString titleOf(const Mark& mark) {
        if (!mark.text.isEmpty())
            return elided(mark.text, 360, 13);
        if (mark.isBookmark())
            return tr("Bookmark");
        return mark.annotation == Annotation::Kind::Path ? tr("Marked path") : tr("Marked subtree");
    }

    /// A line for each option in which the mark's strategy differs from the one on show.
    static QStringList differences(const SearchOptions& then, const SearchOptions& now) {
        QStringList lines;
        for (const Setting& row : schema())
            if (const QString value = row.get({then}); row.key.startsWith(u"options/") && value != row.get({now}))
                lines << (row.field.choices.empty() ? QString() : row.title + QStringLiteral(": ")) +
                             row.display(value);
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
        if (entry->location.kind != Location::Kind::Never) {
            marks.goTo(*entry);
            return;
        }
        const QString missing =
            tr("This search never makes the decisions that lead to “%1”.").arg(titleOf(entry->mark));
        const Reply remove{tr("&Delete the mark"), [&marks, id] { marks.remove(id); }};
        const Reply changeBack{tr("&Change back and go there"),
                               [&marks, id] {
                                   if (const Marks::Entry* chosen = marks.withId(id))
                                       marks.goToUnderItsStrategy(*chosen);
                               },
                               true};
        if (const SearchOptions& now = window.session().options(); entry->mark.strategy == now)
            askToChoose(&window, missing + tr(" The model has changed since you made that mark."),
                        {remove, {tr("Keep it")}});
        else
            askToChoose(&window,
                        missing + tr(" You made that mark under another strategy:\n\n") +
                            differences(entry->mark.strategy, now).join(u'\n'),
                        {changeBack, remove, {tr("Cancel")}});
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
