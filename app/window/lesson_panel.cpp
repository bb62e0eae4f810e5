#include "window/lesson_panel.h"

#include "lessons/typed_answers.h"
#include "paint/lesson_text.h"
#include "paint/notation.h"
#include "widgets/pill_bar.h"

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
    return label;
}

} // namespace

LessonPanel::LessonPanel(LessonPlayer& player)
    : player_(player), title_(makeText("lessonTitle")), text_(makeText("lessonText")),
      prompt_(makeText("lessonPrompt")), feedback_(makeText("lessonFeedback")) {
    setObjectName(QStringLiteral("lesson"));
    setAccessibleName(tr("Lesson"));
    setProperty("role", "card");
    place_->setProperty("role", "muted");
    QAbstractButton* again = makePill(tr("Set up again"), tr("Put the views back as this page had them"));
    QAbstractButton* close = makePill(tr("Close"), tr("Leave the lesson, and keep its model open"));
    connect(again, &QAbstractButton::clicked, this, [this] { player_.turnTo(player_.pageNumber()); });
    connect(close, &QAbstractButton::clicked, &player_, &LessonPlayer::close);
    auto* header = new QHBoxLayout;
    header->setSpacing(4);
    header->addWidget(place_, 1);
    header->addWidget(again);
    header->addWidget(close);
    scroller_->setWidget(buildPage());
    scroller_->setWidgetResizable(true);
    scroller_->setFocusPolicy(Qt::NoFocus);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // The feedback is at the foot of the page, so a long page scrolls down to it. Without feedback it starts at the
    // top.
    connect(scroller_->verticalScrollBar(), &QScrollBar::rangeChanged, this,
            [this](int, int end) { scroller_->verticalScrollBar()->setValue(feedback_->isVisible() ? end : 0); });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 8, 12, 10);
    column->addLayout(header);
    column->addWidget(scroller_, 1);
    column->addLayout(buildFooter());
    connect(&player_, &LessonPlayer::changed, this, &LessonPanel::refresh);
    hide();
}

QWidget* LessonPanel::buildPage() {
    list_->setObjectName(QStringLiteral("lessonList"));
    list_->setPlaceholderText(tr("or choose it here"));
    list_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    number_->setObjectName(QStringLiteral("lessonNumber"));
    auto* check = new QPushButton(tr("Check"));
    auto* row = new QHBoxLayout(typedAnswer_);
    row->setContentsMargins({});
    for (QWidget* field : std::initializer_list<QWidget*>{list_, number_}) {
        field->setAccessibleName(tr("Your prediction"));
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

    auto* page = new QWidget;
    page->setObjectName(QStringLiteral("lessonPage"));
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 2, 0);
    column->setSpacing(8);
    for (QWidget* part : std::initializer_list<QWidget*>{title_, text_, prompt_, typedAnswer_})
        column->addWidget(part);
    for (int place = 0; place < countOf(choices_); ++place) {
        column->addWidget(choices_[place]);
        choices_[place]->hide();
        connect(choices_[place], &QPushButton::clicked, this, [this, place] { player_.predict(place); });
    }
    column->addWidget(feedback_);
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
        const bool isLast = player_.pageNumber() + 1 == countOf(player_.lesson().pages);
        if (isLast && !player_.awaitsPrediction())
            player_.close();
        else
            player_.goOn();
    });
    auto* row = new QHBoxLayout;
    row->addWidget(back_);
    row->addWidget(next_, 1);
    return row;
}

void LessonPanel::submitNumber() {
    const bool asksChance = isChance(player_.page().question.value_or(Question()).subject);
    if (const std::optional<double> number = asksChance ? typedChance(number_->text()) : typedNumber(number_->text())) {
        player_.predict(number);
        return;
    }
    feedback_->setText(asksChance ? tr("Give a chance, such as 50% or 0.5.") : tr("Give a number."));
    feedback_->show();
}

void LessonPanel::showAnswerFields() {
    const std::vector<Candidate>& candidates = player_.candidates();
    const bool asks = player_.awaitsPrediction();
    const bool hasButtons = !candidates.empty() && candidates.front().target.isEmpty();
    for (int place = 0; place < countOf(choices_); ++place) {
        choices_[place]->setVisible(asks && hasButtons && place < countOf(candidates));
        choices_[place]->setText(hasButtons && place < countOf(candidates) ? candidates[place].label : QString());
    }
    typedAnswer_->setVisible(asks && !hasButtons);
    list_->setVisible(!candidates.empty());
    number_->setVisible(candidates.empty());
    list_->clear();
    for (const Candidate& candidate : candidates)
        list_->addItem(candidate.label);
    number_->clear();
    number_->setPlaceholderText(isChance(player_.page().question.value_or(Question()).subject) ? tr("a chance")
                                                                                               : tr("a number"));
    QWidget* const typed = candidates.empty() ? static_cast<QWidget*>(number_) : list_;
    setFocusProxy(hasButtons ? choices_.front() : typed);
    if (!asks)
        setFocusProxy(next_);
}

void LessonPanel::showFeedback() {
    const std::optional<Verdict>& verdict = player_.verdict();
    QString text = player_.problem();
    if (verdict) {
        QString opening;
        if (player_.prediction())
            opening = verdict->isRight ? tr("✓ Right. ") : tr("✗ Not quite. %1 ").arg(verdict->whyWrong);
        const QString reasoning = player_.prediction() && !verdict->isRight ? verdict->reasoning : QString();
        text = (opening + verdict->truth + u' ' + reasoning).trimmed();
    }
    feedback_->setText(notationHtml(text) +
                       (verdict ? lessonHtml(player_.page().question.value_or(Question{}).remark) : QString()));
    feedback_->setVisible(!text.isEmpty());
    feedback_->setProperty("isWrong", !verdict || (player_.prediction() && !verdict->isRight));
    // Qt applies the style sheet's rule for a changed property only when the widget is polished again.
    feedback_->style()->unpolish(feedback_);
    feedback_->style()->polish(feedback_);
}

void LessonPanel::refresh() {
    setVisible(player_.isOpen());
    if (!player_.isOpen())
        return;
    const LessonPage& page = player_.page();
    const int count = countOf(player_.lesson().pages);
    place_->setText(tr("Page %1 of %2").arg(player_.pageNumber() + 1).arg(count));
    place_->setToolTip(tooltipText(player_.lesson().title));
    title_->setText(notationHtml(page.title));
    text_->setText(lessonHtml(page.text));
    prompt_->setText(page.question ? lessonLineHtml(page.question->prompt) : QString());
    prompt_->setVisible(page.question.has_value());
    showAnswerFields();
    showFeedback();
    back_->setEnabled(player_.pageNumber() > 0);
    const QString nextTitle = player_.pageNumber() + 1 == count ? tr("Finish") : tr("Next ›");
    next_->setText(player_.awaitsPrediction() ? tr("Show the answer") : nextTitle);
}

} // namespace quarbor
