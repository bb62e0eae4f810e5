#include "window/exercise_dialog.h"

#include "io/file_writing.h"
#include "lessons/exercise.h"
#include "widgets/figure_preview.h"
#include "widgets/save_chooser.h"
#include "window/main_window.h"

#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

namespace quarbor {
namespace {

class ExerciseDialog final : public QDialog {
public:
    explicit ExerciseDialog(MainWindow& window) : QDialog(&window), window_(window) {
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle(tr("Exercises"));
        auto* words = new QWidget;
        auto* column = new QVBoxLayout(words);
        column->setContentsMargins({});
        for (QLabel* label : {heading_, statement_})
            column->addWidget(label);
        heading_->setProperty("role", "title");
        for (int place = 0; place < countOf(rows_); ++place) {
            auto& [prompt, field, mark] = rows_[place];
            field->setObjectName(QStringLiteral("answer%1").arg(place));
            mark->setObjectName(QStringLiteral("mark%1").arg(place));
            field->setAccessibleName(tr("Your answer"));
            prompt->setBuddy(field);
            for (QWidget* each : std::initializer_list<QWidget*>{prompt, field, mark})
                column->addWidget(each);
        }
        working_->setObjectName(QStringLiteral("working"));
        column->addWidget(working_);
        column->addStretch();
        auto* scroller = new QScrollArea;
        scroller->setWidget(words);
        scroller->setWidgetResizable(true);
        scroller->setFrameShape(QFrame::NoFrame);
        auto* middle = new QHBoxLayout;
        middle->addWidget(scroller, 1);
        middle->addWidget(picture_, 1);
        auto* whole = new QVBoxLayout(this);
        whole->addLayout(buildChoices());
        whole->addLayout(buildSheetRow());
        whole->addLayout(middle, 1);
        whole->addLayout(buildButtons());
        resize(fittedToScreen(*this, {960, 600}));
        generateExercises();
    }

private:
    struct Row {
        QLabel* prompt = plainLabel();
        QLineEdit* field = new QLineEdit;
        QLabel* mark = plainLabel();
    };

    static QLabel* plainLabel() {
        auto* label = new QLabel;
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
        return label;
    }

    QPushButton* addButton(QBoxLayout& row, const QString& title, const std::function<void()>& act) {
        auto* button = new QPushButton(title);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, act);
        row.addWidget(button);
        return button;
    }

    QLayout* buildChoices() {
        auto* row = new QHBoxLayout;
        topic_->setObjectName(QStringLiteral("topic"));
        topic_->setAccessibleName(tr("Topic"));
        for (const ExerciseTopic& topic : exerciseTopics())
            topic_->addItem(topic.title);
        row->addWidget(topic_);
        level_->setObjectName(QStringLiteral("level"));
        level_->setAccessibleName(tr("Level of difficulty"));
        level_->setToolTip(tr("Harder exercises are larger, and take more steps"));
        level_->addItems({tr("Easy"), tr("Medium"), tr("Hard")});
        level_->setCurrentIndex(static_cast<int>(Difficulty::Medium));
        row->addWidget(level_);
        for (const auto& [field, name, prefix, most, value] :
             {std::tuple(count_, "exerciseCount", tr("exercises"), mostExercises, 4),
              {seed_, "exerciseSeed", tr("sheet number"), 999'999'999, 1},
              {sheets_, "sheets", tr("students"), SheetRequest::mostSheets, 1}}) {
            field->setObjectName(name);
            field->setAccessibleName(prefix);
            field->setPrefix(prefix + u' ');
            field->setRange(field == seed_ ? 0 : 1, most);
            field->setValue(value);
            field->setKeyboardTracking(false);
            row->addWidget(field);
        }
        seed_->setToolTip(
            tr("Each number gives other exercises, and always the same ones. It is printed on the sheet."));
        sheets_->setToolTip(tr("Each student gets a different sheet, with the next number"));
        for (const QComboBox* box : {topic_, level_})
            connect(box, &QComboBox::currentIndexChanged, this, &ExerciseDialog::generateExercises);
        for (const QSpinBox* field : {count_, seed_})
            connect(field, &QSpinBox::valueChanged, this, &ExerciseDialog::generateExercises);
        row->addStretch();
        return row;
    }

    QLayout* buildSheetRow() {
        title_->setObjectName(QStringLiteral("sheetTitle"));
        title_->setMaxLength(SheetRequest::longestTitle);
        title_->setPlaceholderText(tr("If this is empty, the topic is the title"));
        auto* label = new QLabel(tr("T&itle of the sheet"));
        label->setBuddy(title_);
        auto* row = new QHBoxLayout;
        row->addWidget(label);
        row->addWidget(title_, 1);
        addButton(*row, tr("&Save sheet and key…"), [this] { askWhereToSave(); });
        return row;
    }

    QLayout* buildButtons() {
        auto* row = new QHBoxLayout;
        QPushButton* check = addButton(*row, tr("Check"), [this] { mark(); });
        check->setDefault(true);
        addButton(*row, tr("Show the &working"), [this] { showWorking(); });
        step_ = addButton(*row, tr("Step &through it"), [this] {
            window_.documents().openSetup(exercises_[place_].setup);
            accept();
        });
        row->addStretch();
        previous_ = addButton(*row, tr("‹ &Previous"), [this] { turnTo(place_ - 1); });
        next_ = addButton(*row, tr("&Next ›"), [this] { turnTo(place_ + 1); });
        addButton(*row, tr("Close"), [this] { reject(); });
        return row;
    }

    const ExerciseTopic& topic() const { return exerciseTopics()[topic_->currentIndex()]; }

    Difficulty level() const { return static_cast<Difficulty>(level_->currentIndex()); }

    void generateExercises() {
        exercises_ = makeExercises(topic(), count_->value(), seed_->value(), level());
        turnTo(0);
    }

    void showFigure(const std::shared_ptr<const Figure>& figure) {
        picture_->setVisible(figure != nullptr);
        picture_->setFigure(figure, {.isDark = window_.session().appearance().theme().isDark});
    }

    void turnTo(int place) {
        place_ = place;
        const Exercise& exercise = exercises_[place];
        heading_->setText(tr("Exercise %1 of %2").arg(place + 1).arg(exercises_.size()));
        statement_->setText(exercise.statement.join("\n\n") + u'\n');
        for (int part = 0; part < countOf(rows_); ++part) {
            const auto& [prompt, field, mark] = rows_[part];
            const bool exists = part < countOf(exercise.parts);
            prompt->setVisible(exists);
            field->setVisible(exists);
            prompt->setText(exists ? exercise.parts[part].prompt : QString());
            field->setPlaceholderText(exists ? exercise.parts[part].example() : QString());
            field->clear();
            mark->clear();
        }
        working_->clear();
        showFigure(exercise.figure);
        step_->setVisible(exercise.setup.model != nullptr);
        previous_->setEnabled(place > 0);
        next_->setEnabled(place + 1 < countOf(exercises_));
        if (!topic_->hasFocus() && !level_->hasFocus() && !seed_->hasFocus() && !count_->hasFocus())
            rows_.front().field->setFocus();
    }

    void mark() {
        for (int place = 0; const ExercisePart& part : exercises_[place_].parts) {
            const Row& row = rows_[place++];
            row.mark->setText(row.field->text().trimmed().isEmpty() ? QString() : part.mark(row.field->text()).text);
        }
    }

    void showWorking() {
        const Exercise& exercise = exercises_[place_];
        for (int place = 0; const ExercisePart& part : exercise.parts)
            rows_[place++].mark->setText(tr("The answer is %1.").arg(part.answer()));
        working_->setText(exercise.working.join(u'\n'));
        showFigure(exercise.keyFigure);
    }

    void askWhereToSave() {
        auto* chooser = makeSaveChooser(this, tr("Save the sheet, with its key in the same folder"),
                                        qtText(topic().word) + ".pdf", tr("PDF files (*.pdf)"), QStringLiteral("pdf"));
        // One question covers both the sheet and its key.
        chooser->setOption(QFileDialog::DontConfirmOverwrite);
        connect(
            chooser, &QFileDialog::fileSelected, this,
            [this](const QString& path) {
                const QString key = QString(path).remove(QRegularExpression(R"(\.pdf$)")) + "-key.pdf";
                confirmWriting(this, {path, key}, window_.bench().openFiles.all(), [=, this] { save(path, key); });
            },
            Qt::QueuedConnection);
        chooser->open();
    }

    void save(const QString& path, const QString& key) {
        const SheetRequest request{topic(),          count_->value(), static_cast<std::uint64_t>(seed_->value()),
                                   sheets_->value(), level(),         title_->text().simplified()};
        try {
            writeFiles({{path.toStdString(), exerciseSheets(request, false).toStdString()},
                        {key.toStdString(), exerciseSheets(request, true).toStdString()}},
                       window_.bench().openFiles.all());
            working_->setText(tr("Saved %1 and %2.").arg(QDir::toNativeSeparators(path), QFileInfo(key).fileName()));
        } catch (const InputError& error) {
            showProblem(this, tr("Nothing was saved."), qtText(error.what()));
        }
    }

    MainWindow& window_;
    std::vector<Exercise> exercises_;
    int place_ = 0;
    QComboBox* topic_ = new QComboBox;
    QComboBox* level_ = new QComboBox;
    QLineEdit* title_ = new QLineEdit;
    QSpinBox* count_ = new QSpinBox;
    QSpinBox* seed_ = new QSpinBox;
    QSpinBox* sheets_ = new QSpinBox;
    QLabel* heading_ = plainLabel();
    QLabel* statement_ = plainLabel();
    QLabel* working_ = plainLabel();
    std::array<Row, 3> rows_;
    FigurePreview* picture_ = new FigurePreview;
    QPushButton* step_ = nullptr;
    QPushButton* previous_ = nullptr;
    QPushButton* next_ = nullptr;
};

} // namespace

void openExercises(MainWindow& window) {
    (new ExerciseDialog(window))->open();
}

} // namespace quarbor
