#include "painted_texts.h"
#include "window_fixture.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QDir>
#include <QMenuBar>
#include <QRegularExpression>
#include <QStyleOptionComboBox>

using namespace quarbor;

/// Looks at the window as a projector of 1024 × 768 shows it. If QUARBOR_SCREENSHOTS names a folder, a picture of every
/// page and step is saved there. `app_tests projector_test everyPageOfALesson:04-matchings` runs one row.
class ProjectorTest : public test::WindowFixture {
    Q_OBJECT

    QStringList faults_;
    QByteArray lastCase_;

    const Staging& staging() { return session().appearance().staging(); }

    void project(bool presents) {
        // The test's screen is too small to go full screen on, so only the signal is sent.
        if (staging().isPresenting != presents)
            emit window_->presenter().toggled(presents);
        window_->menuBar()->setMaximumHeight(presents ? 0 : QWIDGETSIZE_MAX);
        window_->setAnimates(false);
        window_->resize(1024, 768);
        settle();
    }

    void openLesson(const QString& path) {
        window_->documents().openFiles({path});
        settle();
    }

    std::vector<test::PaintedText> textsPaintedBy(QWidget& widget) {
        return test::textsPaintedBy(widget, session().appearance().theme().paper);
    }

    void checkTexts(QWidget& widget, const QString& where) {
        const std::vector<test::PaintedText> texts = textsPaintedBy(widget);
        for (auto text = texts.begin(); text != texts.end(); ++text) {
            if (text->isCut)
                faults_ << QString("%1: “%2” is cut").arg(where, text->text);
            for (auto other = texts.begin(); other != text; ++other)
                if (other->box.adjusted(1, 1, -1, -1).intersects(text->box))
                    faults_ << QString("%1: “%2” overlaps “%3”").arg(where, text->text, other->text);
        }
    }

    /// For any widget of a pane in a lesson, be it a drawing, a label, a list or a table.
    void checkType(QWidget& widget, const QString& where) {
        // A subscript is this much smaller than the text that it belongs to.
        constexpr double subscriptShare = 0.65;
        // This is for any text of a drawing. checkNamedThings() asks for more where the sentence names it.
        constexpr double leastInDrawing = 11;
        const bool isDrawing = qobject_cast<Canvas*>(&widget) != nullptr;
        const double least = isDrawing ? leastInDrawing : staging().textSizes().least;
        const std::vector<test::PaintedText> texts = textsPaintedBy(widget);
        QStringList small;
        for (auto text = texts.begin(); text != texts.end(); ++text) {
            const bool isSubscript = text != texts.begin() && text->size < (text - 1)->size &&
                                     std::abs(text->box.left() - (text - 1)->box.right()) < 2;
            if (staging().isPresenting && text->size < (isSubscript ? subscriptShare : 1) * least - 0.01)
                small << QString("“%1” (%2)").arg(text->text).arg(text->size, 0, 'f', 1);
            if (!isDrawing && qobject_cast<QAbstractItemView*>(widget.parent()) != nullptr && text->text.contains(u'…'))
                faults_ << QString("%1: “%2” is shortened").arg(where, text->text);
        }
        if (!small.isEmpty())
            faults_
                << QString("%1: %2 texts are too small, such as %3").arg(where).arg(small.size()).arg(small.front());
    }

    void checkListsAreWideEnough(const QString& where) {
        for (const QComboBox* list : window_->findChildren<QComboBox*>()) {
            QStyleOptionComboBox option;
            option.initFrom(list);
            const QRect field =
                list->style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, list);
            if (!list->visibleRegion().isEmpty() &&
                list->fontMetrics().horizontalAdvance(list->currentText()) > field.width())
                faults_ << QString("%1: “%2” is cut in its list").arg(where, list->currentText());
        }
    }

    static bool isWhole(const FigureCanvas& canvas) {
        return QRectF(canvas.figurePointAt({-1, -1}),
                      canvas.figurePointAt(QPointF(canvas.width() + 1, canvas.height() + 1)))
            .contains(QRectF({}, canvas.figure().size()));
    }

    /// A lesson's text may speak of any part of a drawing. Only one that is too large to be read whole may be cropped.
    void checkIsWhole(const QWidget& widget, const QString& where) {
        if (const auto* canvas = dynamic_cast<const FigureCanvas*>(&widget);
            canvas != nullptr && !isWhole(*canvas) && canvas->isSmall())
            faults_ << where + ": the drawing is cropped";
        if (&widget != &tree() && widget.objectName() != u"firstTree")
            return;
        for (NodeId node = 0; node < std::min<NodeId>(session().tree().size(), 1000); ++node)
            if (!QRectF(widget.rect())
                     .adjusted(0, 0, 0, -Legend::rowHeight)
                     .contains(static_cast<const TreeCanvas&>(widget).positionOf(node)))
                faults_ << where + ": the tree is cropped";
    }

    void checkNamedThings(const FigureCanvas& canvas, const QString& where) {
        const SpokenLabels& named = canvas.spoken();
        if (named.leastSize == 0)
            return;
        // A table's headers are always in view, and when it is scrolled they cover the edge of its cells.
        const QPointF headers = canvas.figure().grid().corner;
        const QRectF view(canvas.figurePointAt({-1, -1}) + headers,
                          canvas.figurePointAt(QPointF(canvas.width() + 1, canvas.height() + 1)));
        const QRectF cells(headers, canvas.figure().size());
        QList<QRectF> areas{named.all & cells};
        // The second of two runs has a sentence of its own.
        for (VarId x = 0; x < countOf(session().model().variables) && !find<Pane>("compare")->isAncestorOf(&canvas);
             ++x)
            if (placeInSentence(sentence(), qtText(session().model().variables[x].label)) >= 0)
                areas << (canvas.figure().areaOf(x) & cells);
        for (const QRectF& area : areas)
            if (!area.isEmpty() && !view.contains(area))
                faults_ << QString("%1: something is out of view that “%2” names").arg(where, sentence());
        // Text cannot be made larger once the named things fill a pane that has all the width or all the height.
        const QSize room = window_->workspaces().size();
        const bool fillsTheRoom =
            (named.all.height() > 0.85 * view.height() && canvas.height() > 0.8 * room.height()) ||
            (named.all.width() > 0.85 * view.width() && canvas.width() > 0.9 * room.width());
        const double size = named.leastSize * canvas.scale();
        // A lesson accepts somewhat smaller text in order to show a drawing whole.
        const TextSizes& sizes = staging().textSizes();
        if (size < (staging().hasChosenPanes && isWhole(canvas) ? sizes.readable() : sizes.least) - 0.01 &&
            !fillsTheRoom)
            faults_ << QString("%1: what “%2” names is %3 pixels high").arg(where, sentence()).arg(size, 0, 'f', 1);
    }

    void checkCurrentNode(const TreeCanvas& canvas, const QString& where) {
        if (!QRectF(canvas.rect()).contains(canvas.positionOf(position().node)))
            faults_ << where + ": the current node is out of view";
    }

    void checkView(const QString& name) {
        settle();
        if (const QString folder = qEnvironmentVariable("QUARBOR_SCREENSHOTS"); !folder.isEmpty())
            QVERIFY(QDir().mkpath(folder) &&
                    window_->grab().save(QString("%1/%2-%3.png").arg(folder, QTest::currentDataTag(), name)));
        QList<Pane*> panes = window_->workspaces().panes();
        panes.removeIf([](const Pane* pane) { return !pane->isVisible(); });
        // A page's text may speak of a pane that had to go, so its author should know.
        for (const QString& asked : window_->workspaces().layoutOnShow().names())
            if (window_->lessons().isOpen() && !window_->workspaces().pane(asked).isVisible())
                qInfo().noquote() << QString("%1 has no room for the pane %2, which waits as a tab").arg(name, asked);
        for (const Pane* pane : panes) {
            const QString where = name + ", " + pane->objectName();
            for (QWidget* widget : pane->findChildren<QWidget*>()) {
                if (window_->lessons().isOpen() && !widget->visibleRegion().isEmpty()) {
                    checkType(*widget, where);
                    checkIsWhole(*widget, where);
                }
                const bool isDrawing = qobject_cast<Canvas*>(widget) != nullptr ||
                                       widget->objectName() == u"pseudocode" || widget->objectName() == u"networkNotes";
                if (!isDrawing || !widget->isVisible())
                    continue;
                checkTexts(*widget, where);
                if (const auto* canvas = dynamic_cast<const FigureCanvas*>(widget))
                    checkNamedThings(*canvas, where);
                if (widget == &tree())
                    checkCurrentNode(tree(), where);
            }
        }
        checkListsAreWideEnough(name);
        if (const auto* label = find<QLabel>("sentence");
            label->isVisible() && (label->heightForWidth(label->width()) > label->height() ||
                                   label->font().pixelSize() < staging().textSizes().least))
            faults_ << QString("%1: “%2” is too long for its bar").arg(name, sentence());
    }

    void reportFaults() {
        QStringList faults = std::exchange(faults_, {});
        faults.removeDuplicates();
        for (const QString& fault : faults)
            qInfo().noquote() << fault;
        QCOMPARE(faults.size(), 0);
    }

    bool isInView(const char* widget) { return !find<QWidget>(widget)->visibleRegion().isEmpty(); }

    QString lessonOn(const QByteArray& page) {
        return write("own.lesson", R"({"format": "quarbor-lesson", "version": 2, "title": "Own", "pages": [
            {"title": "One", "text": "x", )" +
                                       page + R"(}, {"title": "Two", "text": "x"}]})");
    }

private slots:
    /// Making a window and changing its style take longer than a row's own work, so the rows of a case share one.
    void init() {
        if (std::exchange(lastCase_, QTest::currentTestFunction()) != QTest::currentTestFunction())
            WindowFixture::init();
        window_->lessons().close();
        window_->bench().store.edit([](Settings& all) { all.view = {}; });
    }

    void cleanup() {}
    void cleanupTestCase() { WindowFixture::cleanup(); }

    void everyPageOfALesson_data() {
        QTest::addColumn<QString>("path");
        QTest::addColumn<bool>("presents");
        for (const bool presents : {false, true})
            for (const BundledLesson& lesson : bundledLessons())
                QTest::newRow(qPrintable(QFileInfo(lesson.path).baseName() + (presents ? "-presented" : "")))
                    << lesson.path << presents;
    }

    void everyPageOfALesson() {
        QFETCH(QString, path);
        QFETCH(bool, presents);
        LessonPlayer& player = window_->lessons();
        project(presents);
        openLesson(path);
        for (int page = 0; page < countOf(player.lesson().pages); ++page) {
            if (page > 0)
                player.turnTo(page);
            const QString name = QString("page%1").arg(page + 1);
            checkView(name);
            if (player.awaitsPrediction()) {
                player.goOn();
                checkView(name + "-answered");
            }
        }
        reportFaults();
    }

    void sampledStepsOfAnExample_data() {
        QTest::addColumn<QString>("title");
        for (const Example& example : examples())
            QTest::newRow(qPrintable(QString(example.title).replace(QRegularExpression("\\W+"), "-"))) << example.title;
    }

    void sampledStepsOfAnExample() {
        QFETCH(QString, title);
        project(true);
        openExample(title);
        using enum StepSize;
        for (int sample = 1;
             const std::vector<StepSize>& moves : {std::vector{Algorithm, Algorithm}, {Constraint}, {Node, Node}}) {
            for (const StepSize size : moves) {
                session().step(size, Direction::Forwards);
                settle();
            }
            checkView(QString("step%1").arg(sample++));
        }
        // The last removal of this node, which has a reason to show.
        if (const NodeStory& story = session().moment().story(); !story.removals.empty()) {
            session().goTo({story.node, story.removals.back().step});
            checkView("removal");
        }
        reportFaults();
    }

    void controlsWaitForThePointerOrTheKeyboard() {
        project(true);
        press("Right, Right");
        const QRect drawing = find<Canvas>("graphCanvas")->geometry();
        QVERIFY(!isInView("stages"));
        QTest::mouseMove(window_->windowHandle(), find<QWidget>("graphHeading")->mapTo(window_.get(), QPoint(20, 8)));
        QTRY_VERIFY(isInView("stages"));
        QCOMPARE(find<Canvas>("graphCanvas")->geometry(), drawing);
        QTest::mouseMove(window_->windowHandle(), QPoint(20, 750));
        QTRY_VERIFY(!isInView("stages"));

        find<Canvas>("graphCanvas")->setFocus();
        for (int presses = 0; presses < 200 && !isInView("stages"); ++presses)
            press("Tab");
        QVERIFY(isInView("stages"));
        project(false);
        board().setFocus();
        QVERIFY(isInView("stages") && !find<QWidget>("graphHeading")->isVisible());
    }

    void aPageKeepsTheControlsThatItIsAbout() {
        const auto countInView = [&](const char* name) {
            return std::ranges::count_if(window_->findChildren<QWidget*>(name),
                                         [](const QWidget* each) { return !each->visibleRegion().isEmpty(); });
        };
        project(false);
        openLesson(lessonOn(R"("example": "Sudoku: a naked pair", "panes": ["board"], "go": ["set controls=grid"])"));
        QCOMPARE(countInView("grid"), 1);
        QVERIFY(buttonNamed("Export") == nullptr);
        press("PgDown");
        QCOMPARE(countInView("grid"), 0);
        openLesson(lessonOn(R"("example": "Three variables", "panes": ["tree"], "go": ["set controls=all"])"));
        QVERIFY(buttonNamed("Fit") != nullptr);
        openLesson(lessonOn(R"("example": "Three variables", "panes": ["tree"], "go": ["set controls=gird"])"));
        QVERIFY(window_->lessons().problem().contains("no control"));
    }

    void aPaneThatHasNoRoomBecomesATab() {
        project(true);
        openLesson(lessonOn(R"("example": "Sudoku: a naked pair", "panes": ["board", "graph", "tree", "algorithm"],
                               "go": ["hall-set"])"));
        QVERIFY(board().isVisible() && !find<Pane>("algorithm")->isVisible());
        window_->workspaces().reveal("algorithm");
        settle();
        QVERIFY(find<Pane>("algorithm")->isVisible());
    }

    void anOpenQuestionHidesTheCountsOfEveryPane() {
        const auto mentionsNodes = [&](const char* pane) {
            return std::ranges::any_of(find<Pane>(pane)->findChildren<QLabel*>(), [](const QLabel* label) {
                return label->isVisible() && label->text().contains(QRegularExpression("\\d\\Wnode"));
            });
        };
        project(false);
        for (const char* pane : {"tree", "compare"}) {
            QByteArray page = R"("example": "Three variables", "panes": ["PANE"],
                                 "ask": {"about": "nodes", "prompt": "How many?", "then": ["all"]})";
            openLesson(lessonOn(page.replace("PANE", pane)));
            QVERIFY2(window_->lessons().awaitsPrediction(), qPrintable(window_->lessons().problem()));
            QVERIFY(!mentionsNodes(pane));
            window_->lessons().goOn();
            settle();
            QVERIFY(mentionsNodes(pane));
        }
    }

    void aVeiledPaneIsSmallAndGrowsInPlace() {
        project(false);
        openLesson(lessonOn(R"("example": "Three variables", "panes": ["board", "tree"])"));
        const Pane& pane = *find<Pane>("tree");
        const auto veil = [&](const QStringList& names) {
            Staging changed = staging();
            changed.hidesAnswers = !names.isEmpty();
            changed.veiledPanes = names;
            session().appearance().setStaging(changed);
            settle();
            return pane.geometry();
        };
        const QRect small = veil({"tree"});
        const QRect grown = veil({});
        QVERIFY(grown.contains(small));
        QVERIFY(grown.width() * grown.height() > 1.5 * small.width() * small.height());
    }

    void aLegendListsOnlyWhatIsDrawn() {
        const auto shows = [&](QWidget& canvas, const QString& key) {
            return std::ranges::count(textsPaintedBy(canvas), key, &test::PaintedText::text) > 0;
        };
        openExample("Pairwise ≠ sees nothing");
        press("Ctrl+1, N");
        QVERIFY(shows(tree(), "branch") && !shows(tree(), "failure"));
        press("A");
        QVERIFY(shows(tree(), "failure") && !shows(tree(), "solution"));
        QVERIFY(!shows(tree(), "chosen by hand"));
        SearchOptions options = session().options();
        options.steering[{}].branch = Literal{1, session().model().variables[1].domain.min()};
        session().changeOptions(options, "Branch by hand");
        settle();
        QVERIFY(shows(tree(), "chosen by hand"));
    }
};

QUARBOR_SUITE(ProjectorTest)
#include "projector_test.moc"
