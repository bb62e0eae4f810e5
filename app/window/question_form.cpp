#include "window/question_form.h"

#include "authored/wording.h"
#include "lessons/question_kinds.h"
#include "paint/lesson_text.h"
#include "widgets/pill_bar.h"
#include "widgets/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QScopedValueRollback>

namespace quarbor {
namespace {

constexpr int noQuestion = -1;
/// Chances are rounded on the screen, so a student who works one out may be a little off.
constexpr int usualToleranceOfChance = 2;

QString adviceFor(const Question& question) {
    return question.view || !question.then.empty()
               ? QString()
               : QObject::tr(
                     " Go on in the window until the answer shows, and then press “Use this view as the answer”.");
}

/// Says all that a student may answer and be right.
QString rightAnswersText(const Question& question, const Verdict& verdict) {
    if (!verdict.rightAnswers.isEmpty())
        return QObject::tr("Counted as right: %1.").arg(verdict.rightAnswers.join(QStringLiteral("; ")));
    const bool inPerCent = isChance(question.subject);
    const auto text = [&](double number) {
        const auto whole = static_cast<std::int64_t>(inPerCent ? std::clamp(number, 0.0, 100.0) : number);
        return qtText(groupedText(whole)) + (inPerCent ? "%" : "");
    };
    if (question.within == 0)
        return QObject::tr("%1 Only that counts as right.").arg(verdict.truth);
    return QObject::tr("%1 Answers from %2 to %3 count as right.")
        .arg(verdict.truth, text(verdict.number - question.within), text(verdict.number + question.within));
}

QStringList choicesIn(const QString& text) {
    QStringList choices;
    for (const QString& line : text.split(u'\n'))
        if (!line.trimmed().isEmpty())
            choices << line.simplified();
    return choices;
}

} // namespace

QuestionForm::QuestionForm(LessonDraft& draft, QAction& useView)
    : draft_(draft), prompt_(new MarkedTextEdit("questionPrompt", tr("Question"), tr("Type the question."))),
      choices_(new MarkedTextEdit("questionChoices", tr("Choices"), tr("Type from 2 to 6 choices, one on each line."))),
      remark_(new MarkedTextEdit("questionRemark", tr("Remark"), tr("Optional: a remark for after the answer."))),
      dropView_(makePill(tr("Clear"), tr("Stay at the page's own view when the question is answered"))),
      answer_(makeHint()) {
    kind_->setObjectName(QStringLiteral("questionKind"));
    kind_->setAccessibleName(tr("Kind of question"));
    kind_->setToolTip(tr("You give the answer to a multiple-choice question. The engine marks all the other kinds."));
    kind_->setMaxVisibleItems(countOf(subjectWords) + 2);
    variable_->setObjectName(QStringLiteral("questionVariable"));
    variable_->setAccessibleName(tr("The variable whose values the student chooses from"));
    rightChoice_->setObjectName(QStringLiteral("questionRightChoice"));
    rightChoice_->setAccessibleName(tr("The right answer"));
    rightChoice_->setPlaceholderText(tr("Choose the right answer"));
    for (QComboBox* box : {kind_, rightChoice_, variable_})
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    within_->setObjectName(QStringLiteral("questionWithin"));
    within_->setAccessibleName(tr("How far an answer may be off"));
    within_->setPrefix(tr("May be off by "));
    within_->setRange(0, 1'000'000'000);
    within_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    answer_->setObjectName(QStringLiteral("questionAnswer"));
    QAbstractButton* use = makePill(tr("Use this view as the answer"), useView.toolTip());
    connect(use, &QAbstractButton::clicked, &useView, &QAction::trigger);

    auto* viewRow = new QHBoxLayout;
    viewRow->addWidget(use);
    viewRow->addWidget(dropView_);
    viewRow->addStretch();
    auto* fields = new QVBoxLayout(fields_);
    fields->setContentsMargins({});
    fields->setSpacing(4);
    fields->addWidget(prompt_, 2);
    fields->addWidget(choices_, 3);
    fields->addWidget(rightChoice_);
    fields->addWidget(variable_);
    fields->addLayout(viewRow);
    fields->addWidget(answer_);
    fields->addWidget(within_);
    fields->addWidget(remark_, 1);
    auto* form = new QWidget;
    form->setObjectName(QStringLiteral("questionForm"));
    auto* column = new QVBoxLayout(form);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(kind_);
    column->addWidget(fields_, 1);
    column->addStretch();
    setWidget(form);
    setWidgetResizable(true);
    setFocusProxy(kind_);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connectFields();
    connect(&draft_, &LessonDraft::changed, this, &QuestionForm::refresh);
}

void QuestionForm::connectFields() {
    connect(kind_, &QComboBox::activated, this, [this] { chooseKind(kind_->currentData().toInt()); });
    connect(prompt_, &MarkedTextEdit::edited, this, [this] {
        editQuestion([this](Question& question) { question.prompt = prompt_->toPlainText(); }, prompt_);
    });
    connect(remark_, &MarkedTextEdit::edited, this, [this] {
        editQuestion([this](Question& question) { question.remark = remark_->toPlainText(); }, remark_);
    });
    const auto takeChoices = [this](Question& question) {
        const QString right = question.choices.value(question.rightChoice);
        const QStringList typed = choicesIn(choices_->toPlainText());
        // When lines come or go, the right answer is the one with the same words, wherever it now stands.
        if (typed.size() != question.choices.size())
            question.rightChoice = static_cast<int>(typed.indexOf(right));
        question.choices = typed;
    };
    connect(choices_, &MarkedTextEdit::edited, this, [=, this] { editQuestion(takeChoices, choices_); });
    connect(rightChoice_, &QComboBox::activated, this,
            [this](int place) { editQuestion([=](Question& question) { question.rightChoice = place; }); });
    connect(variable_, &QComboBox::activated, this, [this] {
        editQuestion([this](Question& question) { question.variable = variable_->currentData().toString(); });
    });
    connect(within_, &QSpinBox::valueChanged, this,
            [this](int within) { editQuestion([=](Question& question) { question.within = within; }, within_); });
    connect(dropView_, &QAbstractButton::clicked, this, [this] {
        editQuestion([](Question& question) {
            question.view = nullptr;
            question.then.clear();
        });
    });
}

void QuestionForm::editQuestion(const std::function<void(Question&)>& change, const QObject* field) {
    const auto changePage = [&](LessonPage& page) {
        if (page.question)
            change(*page.question);
    };
    if (!isRefreshing_)
        draft_.editPage(changePage, field);
}

void QuestionForm::chooseKind(int kind) {
    draft_.editPage([kind](LessonPage& page) {
        if (kind == noQuestion) {
            page.question.reset();
            return;
        }
        Question question = page.question.value_or(Question());
        const auto subject = static_cast<Subject>(kind);
        if (isChance(subject) != isChance(question.subject))
            question.within = isChance(subject) ? usualToleranceOfChance : 0;
        question.subject = subject;
        if (question.choices.isEmpty())
            question.rightChoice = none;
        page.question = question;
    });
}

/// The list has the kinds that suit the page, and the one that its question has already.
void QuestionForm::showKinds(const LessonPage& page) {
    const int chosen = page.question ? static_cast<int>(page.question->subject) : noQuestion;
    kind_->clear();
    kind_->addItem(tr("No question"), noQuestion);
    kind_->addItem(tr("Multiple choice"), static_cast<int>(Subject::OwnChoices));
    for (const QuestionKind& kind : questionKindsFor(page)) {
        const bool isChosen = static_cast<int>(kind.subject) == chosen;
        if (kind.suitsPage || isChosen)
            kind_->addItem(kind.title, static_cast<int>(kind.subject));
        if (isChosen)
            within_->setSuffix(u' ' + qtText(kind.unit) + (page.question.value_or(Question()).within == 1 ? "" : "s"));
    }
    kind_->setCurrentIndex(kind_->findData(chosen));
}

void QuestionForm::showVariables(const LessonPage& page, const Question& question) {
    variable_->setVisible(question.subject == Subject::Removed);
    if (!page.question || question.subject != Subject::Removed)
        return;
    if (std::exchange(listedModel_, page.setup.model) != page.setup.model) {
        constexpr int mostListed = 2000;
        variable_->clear();
        variable_->addItem(tr("A value of any variable"), QString());
        for (const Variable& each : listedModel_->variables)
            if (!each.isIntroduced && each.domain.size() > 1 && variable_->count() <= mostListed)
                variable_->addItem(tr("Only a value of %1").arg(qtText(each.label)), qtText(each.name));
    }
    variable_->setCurrentIndex(question.variable.isEmpty() ? 0 : variable_->findData(question.variable));
}

void QuestionForm::showChoices(const Question& question) {
    if (choicesIn(choices_->toPlainText()) != question.choices)
        choices_->showText(question.choices.join(u'\n'));
    rightChoice_->clear();
    for (const QString& choice : question.choices)
        rightChoice_->addItem(tr("Right answer: %1").arg(lessonPlainText(choice)));
    rightChoice_->setCurrentIndex(question.rightChoice);
}

void QuestionForm::refresh() {
    const QScopedValueRollback refreshing(isRefreshing_, true);
    const std::optional<Question> asked = draft_.page() != nullptr ? draft_.page()->question : std::nullopt;
    const Question question = asked.value_or(Question());
    const bool hasChoices = question.subject == Subject::OwnChoices;
    if (const LessonPage* const page = draft_.page()) {
        showKinds(*page);
        showVariables(*page, question);
    }
    fields_->setVisible(asked.has_value());
    prompt_->showText(question.prompt);
    remark_->showText(question.remark);
    showChoices(question);
    choices_->setVisible(hasChoices);
    rightChoice_->setVisible(hasChoices);
    answer_->setVisible(!hasChoices);
    if (within_->value() != question.within)
        within_->setValue(question.within);
    dropView_->setVisible(question.view || !question.then.empty());
    rehearse();
    showRightAnswers();
}

void QuestionForm::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    refresh();
}

void QuestionForm::rehearse() {
    const LessonPage* const page = draft_.page();
    const Question question = page != nullptr ? page->question.value_or(Question()) : Question();
    std::optional<Trial> trial;
    if (isVisible() && page != nullptr && page->question && question.subject != Subject::OwnChoices)
        trial = {draft_.selected(),    page->setup.model, page->view,       question.view,
                 question.then.size(), question.subject,  question.variable};
    if (trial && trial == rehearsed_)
        return;
    rehearsed_ = trial;
    delete rehearsal_;
    verdict_.reset();
    if (!trial)
        return;
    answer_->setText(tr("The engine is working out the answer…"));
    rehearsal_ = new Rehearsal(*page, this, [this, question](const Rehearsal& done) {
        verdict_ = done.player().verdict();
        answer_->setText(tr("The engine cannot mark this yet, because %1.").arg(done.player().cause()) +
                         adviceFor(question));
        showRightAnswers();
    });
}

void QuestionForm::showRightAnswers() {
    within_->setVisible(verdict_ && verdict_->rightAnswers.isEmpty());
    if (!verdict_ || draft_.page() == nullptr)
        return;
    const Question question = draft_.page()->question.value_or(Question());
    answer_->setText(rightAnswersText(question, *verdict_) + adviceFor(question));
}

} // namespace quarbor
