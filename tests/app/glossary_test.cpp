#include "glossary/glossary.h"
#include "glossary/term_marks.h"
#include "window_fixture.h"

#include <QTextBrowser>
#include <QToolTip>

using namespace quarbor;

class GlossaryTest : public test::WindowFixture {
    Q_OBJECT

    static QStringList wordsMarkedIn(const QString& text) {
        QStringList words;
        for (const TermUse& use : termsIn(text))
            words << text.mid(use.start, use.length);
        return words;
    }

    QLabel* addLabel(const QString& text) {
        auto* label = new QLabel(text, window_.get());
        label->setTextFormat(Qt::PlainText);
        explainTermsIn(label);
        label->setGeometry(200, 200, 500, 30);
        label->show();
        settle();
        return label;
    }

    static QStringList titlesMarkedIn(const QLabel& label) {
        QStringList titles;
        for (const int term : termsOnShow(label))
            titles << glossary()[term].title;
        return titles;
    }

private slots:
    void eachSpellingLeadsToItsOwnTerm() {
        QVERIFY(!glossary().empty());
        for (int index = 0; const GlossaryEntry& term : glossary()) {
            QVERIFY2(term.meaning.endsWith('.'), qPrintable(term.title));
            for (const QString& spelling : term.title.split(", "))
                if (!spelling.contains('('))
                    QVERIFY2(termsIn(spelling).at(0).term == index, qPrintable(spelling));
            ++index;
        }
    }

    void anEverydayPhraseIsNoTerm() {
        QVERIFY(termsIn("The square root of a fixed size").empty());
        QCOMPARE(termsIn("The square root, and the root").at(0).start, 25);
    }

    void onlyWholeWordsAreTermsAndEachOnce() {
        QCOMPARE(wordsMarkedIn("Two queries start phase estimation, with α = 2. A query has a phase."),
                 (QStringList{"queries", "phase estimation", "α", "phase"}));
        QCOMPARE(wordsMarkedIn("phase[2], my_star, x[root], job.depth and domain(x) run."), QStringList());
    }

    void aClickShowsTheMeaningAndTheTextStaysText() {
        QLabel* label = addLabel("Hall set <b>");
        click(label, {12, 15});
        QVERIFY2(QToolTip::text().contains("<b>Hall set</b>"), qPrintable(QToolTip::text()));
        QCOMPARE(label->text(), "Hall set <b>");
        label->setText("Amplitude");
        label->repaint();
        click(label, {12, 15});
        QVERIFY2(QToolTip::text().contains("<b>Amplitude</b>"), qPrintable(QToolTip::text()));
        QToolTip::hideText();
    }

    void theModelsOwnNamesAreNoTerms() {
        Model model;
        model.addVariable("phase", ValueSet::range(0, 1));
        model.valueNames = {"Red Star", "Rovers"};
        window_->documents().openNew(std::move(model));
        QLabel* label = addLabel("The domain of phase holds Red Star.");
        QCOMPARE(titlesMarkedIn(*label), QStringList{"Domain"});
        label->setText("Red Star is no star.");
        QCOMPARE(titlesMarkedIn(*label), QStringList{"Star"});
    }

    void aKeyListsTheTermsOnShowAndSearchesTheRest() {
        addLabel("An ancilla");
        press("F4");
        auto* page = find<QTextBrowser>("glossary");
        QVERIFY(page->toPlainText().section("\nProblems\n", 0, 0).contains("Ancilla"));
        type("low link");
        QVERIFY2(page->toPlainText().startsWith("Low link"), qPrintable(page->toPlainText()));
        type("<i>");
        QCOMPARE(page->toPlainText(), "The glossary has nothing on “low link<i>”.");
        dismissWith("Esc");
    }
};

QUARBOR_SUITE(GlossaryTest)
#include "glossary_test.moc"
