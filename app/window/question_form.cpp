#include "window/question_form.h"

#include "paint/lesson_text.h"
#include "widgets/pill_bar.h"
#include "widgets/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QScopedValueRollback>

namespace quarbor {
namespace {

constexpr int noQuestion = -1;

/// What the editor calls a subject. The keys are the subjects' words in a file.
QString titleOfSubject(std::string_view word) {
    static const std::map<std::string_view, const char*> titles{{"removed", "Which value is removed?"},
                                                                {"branch-variable", "Which variable is branched on?"},
                                                                {"negative-node", "Which amplitude is negative?"},
                                                                {"chunk-end", "Where does the chunk end?"},
                                                                {"outcome", "How does the node end?"},
                                                                {"found", "Is a solution found?"},
                                                                {"cheaper", "Is quantum or classical cheaper?"},
                                                                {"nodes", "How many nodes?"},
                                                                {"failures", "How many failures?"},
                                                                {"solutions", "How many solutions?"},
                                                                {"second-nodes", "How many nodes in the second run?"},
                                                                {"matching", "How many matched edges?"},
                                                                {"grover-chance", "What chance of a marked item?"},
                                                                {"zero-chance", "What chance of the outcome 0?"},
                                                                {"phase-bits", "How many bits of phase?"},
                                                                {"objective", "What is the objective's value?"},
                                                                {"conflict-size", "How large is the conflict?"},
                                                                {"qubits", "How many qubits?"}};
    const auto found = titles.find(word);
    return found == titles.end() ? qtText(word).replace(u'-', u' ') : QObject::tr(found->second);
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
    kind_->addItem(tr("No question"), noQuestion);
    kind_->addItem(tr("Multiple choice"), static_cast<int>(Subject::OwnChoices));
    for (int subject = 0; subject < countOf(subjectWords); ++subject)
        kind_->addItem(titleOfSubject(subjectWords[subject]), subject);
    kind_->setMaxVisibleItems(kind_->count());
    rightChoice_->setObjectName(QStringLiteral("questionRightChoice"));
    rightChoice_->setAccessibleName(tr("The right answer"));
    rightChoice_->setPlaceholderText(tr("Choose the right answer"));
    for (QComboBox* box : {kind_, rightChoice_})
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    within_->setObjectName(QStringLiteral("questionWithin"));
    within_->setAccessibleName(tr("How far an answer may be off"));
    within_->setPrefix(tr("An answer may be off by "));
    within_->setRange(0, 1'000'000'000);
    within_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    answer_->setObjectName(QStringLiteral("questionAnswer"));
    QAbstractButton* use = makePill(tr("The answer is shown at this view"), useView.toolTip());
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
        question.subject = static_cast<Subject>(kind);
        if (question.choices.isEmpty())
            question.rightChoice = none;
        page.question = question;
    });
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
    kind_->setCurrentIndex(kind_->findData(asked ? static_cast<int>(question.subject) : noQuestion));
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
        trial = {draft_.selected(), page->setup.model,    page->view,
                 question.view,     question.then.size(), question.subject};
    if (trial && trial == rehearsed_)
        return;
    rehearsed_ = trial;
    delete rehearsal_;
    within_->hide();
    if (!trial)
        return;
    const QString advice = question.view || !question.then.empty()
                               ? QString()
                               : tr(" Go on in the window until the answer shows, and then press the button above.");
    answer_->setText(tr("The engine is working out the answer…"));
    rehearsal_ = new Rehearsal(*page, this, [this, advice](const Rehearsal& done) {
        const std::optional<Verdict>& verdict = done.player().verdict();
        within_->setVisible(verdict && done.player().candidates().empty());
        answer_->setText(
            (verdict ? verdict->truth : tr("The engine cannot mark this yet, because %1.").arg(done.player().cause())) +
            advice);
    });
}

} // namespace quarbor
