#include "window/lesson_panel.h"

#include "glossary/term_marks.h"
#include "lessons/typed_answers.h"
#include "paint/lesson_text.h"
#include "paint/notation.h"
#include "widgets/pill_bar.h"

#include <QResizeEvent>
#include <QScrollBar>
#include <QShortcut>
#include <QStyle>

namespace quarbor {
namespace {

QLabel* makeText(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    explainTermsIn(label);
    return label;
}

} // namespace

LessonPanel::LessonPanel(LessonPlayer& player)
    : player_(player), title_(makeText("lessonTitle")), text_(makeText("lessonText")),
      prompt_(makeText("lessonPrompt")), howToAnswer_(makeText("lessonHowTo")), feedback_(makeText("lessonFeedback")),
      remark_(makeText("lessonRemark")), close_(makePill(tr("Close"), {})),
      again_(makePill(tr("Set up again"), tr("Put the panes and the step back as this page had them"))),
      showText_(makePill(tr("Show the text again"), tr("The page's text was put away to make room for the answer"))) {
    setObjectName(QStringLiteral("lesson"));
    setAccessibleName(tr("Lesson"));
    setProperty("role", "card");
    place_->setProperty("role", "muted");
    howToAnswer_->setProperty("role", "muted");
    connect(again_, &QAbstractButton::clicked, this, [this] { player_.turnTo(player_.pageNumber()); });
    connect(close_, &QAbstractButton::clicked, this, &LessonPanel::leave);
    connect(showText_, &QAbstractButton::clicked, this, [this] {
        showText_->hide();
        text_->show();
    });
    auto* header = new QHBoxLayout;
    header->setSpacing(4);
    header->addWidget(place_, 1);
    header->addWidget(again_);
    header->addWidget(close_);
    scroller_->setWidget(buildPage());
    scroller_->setWidgetResizable(true);
    scroller_->setFocusPolicy(Qt::NoFocus);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // If a page is too long for any size of type, it starts at its top, and goes to its feedback once there is some.
    connect(scroller_->verticalScrollBar(), &QScrollBar::rangeChanged, this, [this](int, int end) {
        const bool showsAnswer = feedback_->isVisible() && !(text_->isVisible() && player_.verdict());
        scroller_->verticalScrollBar()->setValue(showsAnswer ? std::min(end, feedback_->y()) : 0);
    });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 8, 12, 10);
    column->addLayout(header);
    column->addWidget(scroller_, 1);
    column->addLayout(buildFooter());
    connect(&player_, &LessonPlayer::changed, this, &LessonPanel::refresh);
    connect(&player_.bench().appearance, &Appearance::stagingChanged, this, &LessonPanel::fitPage,
            Qt::QueuedConnection);
    hide();
}

void LessonPanel::leave() {
    if (player_.lesson().isPreview)
        emit player_.editRequested();
    else
        player_.close();
}

void LessonPanel::buildTypedAnswer() {
    list_->setObjectName(QStringLiteral("lessonList"));
    list_->setPlaceholderText(tr("Choose an answer"));
    list_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    number_->setObjectName(QStringLiteral("lessonNumber"));
    auto* check = new QPushButton(tr("Check"));
    auto* row = new QHBoxLayout(typedAnswer_);
    row->setContentsMargins({});
    for (QWidget* field : std::initializer_list<QWidget*>{list_, number_}) {
        field->setAccessibleName(tr("Your answer"));
        // The field gives way to the button, however long its entries are.
        field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->addWidget(field, 1);
    }
    row->addWidget(check);
    const auto submit = [this] {
        if (player_.candidates().empty())
            submitNumber();
        else if (list_->currentIndex() >= 0)
            player_.predict(list_->currentIndex());
    };
    connect(check, &QPushButton::clicked, this, submit);
    for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Enter})
        new QShortcut(key, typedAnswer_, this, submit, Qt::WidgetWithChildrenShortcut);
}

QWidget* LessonPanel::buildPage() {
    buildTypedAnswer();
    auto* page = new QWidget;
    page->setObjectName(QStringLiteral("lessonPage"));
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 2, 0);
    column->setSpacing(6);
    lessonName_->setObjectName(QStringLiteral("lessonName"));
    lessonName_->setProperty("role", "muted");
    column->addWidget(lessonName_);
    column->addWidget(title_);
    column->addWidget(showText_, 0, Qt::AlignLeft);
    column->addWidget(text_);
    column->addWidget(prompt_);
    for (int place = 0; place < countOf(choices_); ++place) {
        choices_[place] = new ChoiceButton;
        column->addWidget(choices_[place]);
        choices_[place]->hide();
        connect(choices_[place], &QPushButton::clicked, this, [this, place] { choose(place); });
    }
    for (QWidget* part : std::initializer_list<QWidget*>{typedAnswer_, howToAnswer_, feedback_, remark_})
        column->addWidget(part);
    column->addStretch();
    return page;
}

QLayout* LessonPanel::buildFooter() {
    back_->setText(tr("‹ Back"));
    back_->setToolTip(tr("Page Up"));
    next_->setObjectName(QStringLiteral("lessonNext"));
    next_->setText(tr("Next ›"));
    next_->setToolTip(tr("Page Down"));
    next_->setProperty("role", "primary");
    connect(back_, &QPushButton::clicked, this, [this] { player_.turnTo(player_.pageNumber() - 1); });
    connect(next_, &QPushButton::clicked, this, [this] {
        if (player_.isAtSummary() && player_.nextLessons().empty())
            leave();
        else
            player_.goOn();
    });
    auto* row = new QHBoxLayout;
    row->addWidget(back_);
    row->addWidget(next_, 1);
    return row;
}

void LessonPanel::choose(int place) {
    if (!player_.isAtSummary())
        player_.predict(place);
    else if (const std::vector<NextLesson> next = player_.nextLessons(); place < countOf(next))
        player_.goOnTo(next[place]);
}

/// An answer that cannot be read is not marked, and stays in its field to be mended.
void LessonPanel::submitNumber() {
    if (!player_.awaitsPrediction())
        return;
    const bool asksChance = isChance(player_.question()->subject);
    if (const std::optional<double> number = asksChance ? typedChance(number_->text()) : typedNumber(number_->text())) {
        player_.predict(number);
        return;
    }
    setFeedback(refusalOfNumber(asksChance), true);
    howToAnswer_->hide();
    number_->selectAll();
    number_->setFocus();
    fitPage();
}

void LessonPanel::showButtons(const QStringList& choices) {
    for (int place = 0; place < countOf(choices_); ++place) {
        choices_[place]->setChoice(QString::number(place + 1), choices.value(place));
        choices_[place]->setVisible(place < choices.size());
    }
}

void LessonPanel::showAnswerFields() {
    const std::vector<Candidate>& candidates = player_.candidates();
    const bool asks = player_.awaitsPrediction();
    const bool hasButtons = !candidates.empty() && candidates.front().target.isEmpty();
    QStringList labels;
    for (int place = 0; asks && place < countOf(candidates); ++place)
        labels << (hasButtons ? choiceText(*player_.question(), candidates, place) : candidates[place].label);
    showButtons(hasButtons ? labels : QStringList());
    // Qt would pass the focus of a hidden field to some control of a pane, where the next key might change a setting.
    if (!asks && typedAnswer_->isAncestorOf(window()->focusWidget()))
        next_->setFocus();
    typedAnswer_->setVisible(asks && !hasButtons);
    list_->setVisible(!candidates.empty());
    number_->setVisible(candidates.empty());
    list_->clear();
    list_->addItems(labels);
    number_->clear();
    howToAnswer_->setVisible(asks);
    if (!asks) {
        setFocusProxy(next_);
    } else if (hasButtons) {
        howToAnswer_->setText(tr("Click one, or press its key."));
        setFocusProxy(choices_.front());
    } else if (!candidates.empty()) {
        howToAnswer_->setText(tr("Click your answer in the drawing, or choose it from this list."));
        setFocusProxy(list_);
    } else {
        const bool asksChance = isChance(player_.question()->subject);
        number_->setPlaceholderText(asksChance ? tr("a percentage") : tr("a number"));
        howToAnswer_->setText(asksChance ? tr("Type a chance, and press Return.")
                                         : tr("Type a number, and press Return."));
        setFocusProxy(number_);
    }
}

void LessonPanel::setFeedback(const QString& html, bool isWrong) {
    feedback_->setText(html);
    feedback_->setVisible(!html.isEmpty());
    feedback_->setProperty("isWrong", isWrong);
    // Qt applies the style sheet's rule for a changed property only when the widget is polished again.
    feedback_->style()->unpolish(feedback_);
    feedback_->style()->polish(feedback_);
}

/// Each line says one thing: whether the student was right, what the answer is, and after a mistake how it comes about.
void LessonPanel::showFeedback() {
    const std::optional<Verdict>& verdict = player_.verdict();
    const Question* const question = player_.question();
    const bool hasRemark = verdict && question != nullptr && !question->remark.isEmpty();
    remark_->setText(hasRemark ? lessonHtml(question->remark) : QString());
    remark_->setVisible(hasRemark);
    if (!verdict || question == nullptr) {
        setFeedback(player_.problem().toHtmlEscaped(), true);
        return;
    }
    const bool isWrong = player_.prediction() && !verdict->isRight;
    const auto html = [](const QString& sentence) { return notationHtml(withExpressionsUnbroken(sentence)); };
    QStringList lines;
    if (isWrong) {
        QStringList parts{tr("✗ Not quite.")};
        if (const auto place = static_cast<int>(player_.prediction().value_or(0)); !player_.candidates().empty())
            parts << tr("You chose “%1”.").arg(lessonLineHtml(choiceText(*question, player_.candidates(), place)));
        lines << (parts << html(verdict->whyWrong)).join(u' ').trimmed();
    } else if (player_.prediction()) {
        lines << tr("✓ That is right.");
    }
    lines << (question->subject == Subject::OwnChoices
                  ? tr("The answer: %1").arg(lessonLineHtml(question->choices[question->rightChoice]))
                  : html(verdict->truth));
    if (isWrong && !verdict->reasoning.isEmpty())
        lines << html(verdict->reasoning);
    setFeedback(lines.join(QStringLiteral("<br>")), isWrong);
}

void LessonPanel::showPage() {
    const LessonPage& page = player_.page();
    const int count = countOf(player_.lesson().pages);
    place_->setText(tr("Page %1 of %2").arg(player_.pageNumber() + 1).arg(count));
    title_->setText(notationHtml(page.title));
    text_->setText(lessonHtml(page.text));
    prompt_->setText(page.question ? lessonHtml(page.question->prompt) : QString());
    const QString nextTitle = player_.pageNumber() + 1 == count ? tr("Summary ›") : tr("Next ›");
    if (player_.isWorkingOnQuestion())
        next_->setText(tr("Working…"));
    else
        next_->setText(player_.awaitsPrediction() ? tr("Show the answer") : nextTitle);
}

void LessonPanel::showSummary() {
    const Lesson& lesson = player_.lesson();
    // A lesson without a summary of its own is summed up by the titles of its pages.
    QString titles = tr("This lesson covered:");
    for (const LessonPage& page : lesson.pages)
        titles += "\n- " + withMarksEscaped(page.title);
    place_->setText(tr("Summary"));
    title_->setText(notationHtml(lesson.title));
    text_->setText(lessonHtml(lesson.summary.isEmpty() ? titles : lesson.summary));
    QStringList offers;
    for (const NextLesson& next : player_.nextLessons())
        offers << QStringLiteral("%1: **%2**").arg(withMarksEscaped(next.course), withMarksEscaped(next.lesson.title));
    showButtons(offers);
    prompt_->setText(offers.isEmpty() ? QString() : tr("The next lesson"));
    next_->setText(offers.isEmpty() ? tr("Finish") : tr("Next lesson ›"));
}

void LessonPanel::refresh() {
    setVisible(player_.isOpen());
    if (!player_.isOpen())
        return;
    showAnswerFields();
    showFeedback();
    if (player_.isAtSummary())
        showSummary();
    else
        showPage();
    prompt_->setVisible(!prompt_->text().isEmpty());
    lessonName_->setLine(player_.lesson().title, true);
    place_->setToolTip(tooltipText(player_.lesson().title));
    again_->setVisible(!player_.isAtSummary());
    const bool isPreview = player_.lesson().isPreview;
    close_->setText(isPreview ? tr("Edit") : tr("Close"));
    close_->setToolTip(isPreview ? tr("Go back to the editor, and keep this view")
                                 : tr("Leave the lesson, and keep its model open"));
    back_->setEnabled(player_.pageNumber() > 0);
    fitPage();
}

bool LessonPanel::fitsWith(int width, int typeSize) {
    const QString sheet =
        QStringLiteral("#lesson { min-width: %1px; max-width: %1px; } #lessonName { font-size: 13px; }"
                       "#lessonText, #lessonPrompt, #lessonFeedback, #lessonRemark, #choiceText { font-size: %2px; }")
            .arg(width)
            .arg(typeSize);
    if (sheet != styleSheet())
        setStyleSheet(sheet);
    return pageFits();
}

bool LessonPanel::pageFits() {
    QLayout& column = *scroller_->widget()->layout();
    column.invalidate();
    for (const ChoiceButton* choice : choices_)
        choice->layout()->invalidate();
    const QMargins margins = layout()->contentsMargins();
    return column.totalHeightForWidth(minimumWidth() - margins.left() - margins.right()) <= scroller_->height();
}

void LessonPanel::fitPage() {
    if (!player_.isOpen())
        return;
    // The lesson's name is the first thing to go from a full page.
    lessonName_->hide();
    chooseSize();
    lessonName_->setVisible(!player_.isAtSummary());
    if (!pageFits())
        lessonName_->hide();
}

void LessonPanel::chooseSize() {
    // The widths and the sizes of type to try, in order. The type shrinks last, so that pages look alike.
    using Sizes = std::vector<std::pair<int, int>>;
    const bool isPresenting = player_.bench().appearance.staging().isPresenting;
    const Sizes sizes =
        isPresenting ? Sizes{{300, 18}, {340, 18}, {380, 18}, {380, 16}} : Sizes{{300, 14}, {340, 14}, {380, 14}};
    // They suit a screen that is 768 pixels high, and a projector with more pixels needs larger ones.
    const double scale = isPresenting ? std::clamp(window()->height() / 768.0, 1.0, 2.0) : 1;
    const auto fits = [&](const std::pair<int, int>& size) {
        return fitsWith(qRound(size.first * scale), qRound(size.second * scale));
    };
    layout()->activate();
    text_->setVisible(!text_->text().isEmpty());
    showText_->hide();
    if (!player_.verdict()) {
        // The card keeps its size until the page is ready, since the choices are not known before.
        if (!player_.isBusy())
            firstSize_ = static_cast<int>(std::ranges::find_if(sizes, fits) - sizes.begin());
        return;
    }
    // The drawings should not jump as the answer appears, so the text makes room before the card grows.
    const auto first = sizes.begin() + std::min(firstSize_, countOf(sizes) - 1);
    if (fits(*first))
        return;
    showText_->setVisible(!text_->text().isEmpty());
    text_->hide();
    std::ignore = std::find_if(first, sizes.end(), fits);
}

void LessonPanel::showEvent(QShowEvent* event) {
    QFrame::showEvent(event);
    window()->installEventFilter(this);
}

/// A digit picks a choice, or starts the number that the question asks for. It comes up to the window only if no field
/// wants it.
bool LessonPanel::eventFilter(QObject* /*window*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto& key = static_cast<const QKeyEvent&>(*event);
    const int digit = key.key() - Qt::Key_0;
    if (digit < 0 || digit > 9 ||
        key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier))
        return false;
    const bool picksChoice = digit >= 1 && digit <= countOf(choices_) && choices_[digit - 1]->isVisible();
    if (!picksChoice && !number_->isVisible())
        return false;
    event->accept();
    if (event->type() == QEvent::ShortcutOverride)
        return true;
    if (picksChoice) {
        choose(digit - 1);
    } else {
        number_->setFocus();
        number_->insert(QString::number(digit));
        scroller_->ensureWidgetVisible(number_);
    }
    return true;
}

void LessonPanel::resizeEvent(QResizeEvent* event) {
    QFrame::resizeEvent(event);
    if (event->size().height() != event->oldSize().height())
        QMetaObject::invokeMethod(this, &LessonPanel::fitPage, Qt::QueuedConnection);
}

} // namespace quarbor
