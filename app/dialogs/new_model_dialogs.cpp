#include "dialogs/new_model_dialogs.h"

#include "dialogs/form_dialog.h"
#include "families/builders.h"
#include "io/input_error.h"
#include "io/json/json_model.h"
#include "io/model_file.h"
#include "io/sudoku/sudoku_reader.h"
#include "io/text/text.h"

#include <QComboBox>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace quarbor {
namespace {

QStringList commaSeparated(const QString& text) {
    QStringList items;
    for (const QString& item : text.split(u','))
        if (!item.trimmed().isEmpty())
            items.append(item.trimmed());
    return items;
}

/// Reads the field as a JSON number, or else as a JSON list of the names between its commas.
QJsonValue countOrNames(const QLineEdit& field) {
    const std::optional<Value> count = parseInteger(field.text().trimmed().toStdString());
    return count ? QJsonValue(qint64{*count}) : QJsonValue(QJsonArray::fromStringList(commaSeparated(field.text())));
}

/// How many things a result of countOrNames() stands for. A huge count is capped, so that no huge list is built from it
/// before the reader refuses it.
int countIn(const QJsonValue& countOrList) {
    constexpr int aboveEveryLimit = 1000;
    return countOrList.isArray() ? countOf(countOrList.toArray()) : std::clamp(countOrList.toInt(), 0, aboveEveryLimit);
}

QLineEdit* addText(FormDialog& dialog, const QString& label, const char* name, const QString& text,
                   const QString& placeholder) {
    auto* field = dialog.add<QLineEdit>(label, name);
    field->setText(text);
    field->setPlaceholderText(placeholder);
    field->setToolTip(placeholder);
    field->selectAll();
    return field;
}

/// The dialogs go through the file reader, so that they share its checks and its limits.
Model modelOf(const QJsonObject& file) {
    return readJsonModel(QJsonDocument(file).toJson().toStdString());
}

} // namespace

void openNewQueensDialog(QWidget* parent, const ModelTaker& take) {
    constexpr int mostQueens = 100;
    auto* dialog = new FormDialog(parent, QObject::tr("New queens problem"), QObject::tr("Create"));
    QLineEdit* queens = addText(*dialog, QObject::tr("Queens"), "queens", QStringLiteral("8"), {});
    dialog->addNote(QObject::tr("Any number from 1 to %1. The board has as many rows and columns.").arg(mostQueens));
    dialog->onAccept([=] {
        const int count = queens->text().toInt();
        if (count < 1 || count > mostQueens)
            throw InputError(QObject::tr("Give a number from 1 to %1.").arg(mostQueens).toStdString());
        // It is read from the text of a file, so that it can be saved and edited like any other JSON problem.
        take(*ModelFile::parse(linearProblemText(queensModel(count)), "queens.json").model(0));
    });
    dialog->open();
}

void openNewSudokuDialog(QWidget* parent, const ModelTaker& take) {
    auto* dialog = new FormDialog(parent, QObject::tr("New Sudoku"), QObject::tr("Create"));
    auto* size = dialog->add<QComboBox>(QObject::tr("Size"), "size");
    for (const int side : {4, 6, 8, 9, 12, 16, 25}) {
        const Sudoku blank = blankSudoku(side);
        size->addItem(QObject::tr("%1 × %1, with boxes of %2 × %3").arg(side).arg(blank.boxRows).arg(blank.boxColumns),
                      side);
    }
    size->setCurrentIndex(size->findData(9));
    auto* clues = dialog->add<QPlainTextEdit>(QObject::tr("Clues"), "clues");
    clues->setPlaceholderText(QObject::tr("Paste a puzzle here, or leave this empty and type the clues on the board."));
    clues->setTabChangesFocus(true);
    QObject::connect(clues, &QPlainTextEdit::textChanged, size,
                     [=] { size->setEnabled(clues->toPlainText().trimmed().isEmpty()); });
    dialog->onAccept([=] {
        try {
            Model model = buildModel(blankSudoku(size->currentData().toInt()));
            if (!size->isEnabled()) {
                const SudokuCollection pasted = readSudokus(decodeText(clues->toPlainText().toStdString()));
                if (pasted.count() > 1)
                    throw InputError("these are several puzzles; File ▸ Paste a puzzle lets you choose among them");
                model = buildModel(pasted.puzzle(0));
                model.description = pasted.remark(0);
            }
            model.name = "New Sudoku";
            take(std::move(model));
        } catch (const InputError& error) {
            throw error.inFile("Clues");
        }
    });
    dialog->open();
}

void openNewRosterDialog(QWidget* parent, const ModelTaker& take) {
    auto* dialog = new FormDialog(parent, QObject::tr("New roster"), QObject::tr("Create"));
    const QString either = QObject::tr("A number, or names between commas");
    QLineEdit* nurses = addText(*dialog, QObject::tr("Nurses"), "nurses", QStringLiteral("5"), either);
    QLineEdit* days =
        addText(*dialog, QObject::tr("Days"), "days", QStringLiteral("Mon, Tue, Wed, Thu, Fri, Sat, Sun"), either);
    QLineEdit* shifts = addText(*dialog, QObject::tr("Shifts"), "shifts", QStringLiteral("M, A, E"), either);
    const RangeField cover = dialog->addRange(QObject::tr("Nurses on each shift"), {1, 1}, 999);
    const RangeField daysOff = dialog->addRange(QObject::tr("Days off"), {2, 3}, 999);
    QLineEdit* forbidden = addText(*dialog, QObject::tr("Shifts that may not follow each other"), "forbidden", {},
                                   QObject::tr("Such as: E then M, E then A"));
    dialog->addNote(QObject::tr("Afterwards, press Edit on the board to change how many nurses a day needs, or to give "
                                "a nurse a certain shift."));
    dialog->onAccept([=] {
        const auto rangeJson = [](Interval range) {
            return QJsonValue(QJsonArray{qint64{range.min}, qint64{range.max}});
        };
        const auto repeated = [](const QJsonValue& item, int count) {
            return QJsonValue(QJsonArray::fromVariantList(QVariantList(count, item.toVariant())));
        };
        QJsonArray successions;
        for (const QString& pair : commaSeparated(forbidden->text()))
            successions.append(QJsonArray::fromStringList(pair.split(QStringLiteral(" then "))));
        take(modelOf({{"kind", "roster"},
                      {"name", "New roster"},
                      {"nurses", countOrNames(*nurses)},
                      {"days", countOrNames(*days)},
                      {"shifts", countOrNames(*shifts)},
                      {"cover", repeated(repeated(rangeJson(cover.value()), countIn(countOrNames(*shifts))),
                                         countIn(countOrNames(*days)))},
                      {"days_off", rangeJson(daysOff.value())},
                      {"forbidden_successions", successions}}));
    });
    dialog->open();
}

void openNewTournamentDialog(QWidget* parent, const ModelTaker& take) {
    auto* dialog = new FormDialog(parent, QObject::tr("New tournament"), QObject::tr("Create"));
    QLineEdit* teams = addText(*dialog, QObject::tr("Teams"), "teams", QStringLiteral("6"),
                               QObject::tr("A number, or names between commas"));
    dialog->addNote(
        QObject::tr("A number, or names between commas. With an odd number, one team rests in each round."));
    dialog->onAccept([=] {
        take(modelOf({{"kind", "tournament"}, {"name", "New tournament"}, {"teams", countOrNames(*teams)}}));
    });
    dialog->open();
}

} // namespace quarbor
