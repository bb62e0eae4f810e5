#include "window/start_bar.h"

#include "labs/inference_runs.h"
#include "storage/showcase.h"
#include "widgets/pill_bar.h"
#include "window/lesson_editor.h"
#include "window/main_window.h"

namespace quarbor {
namespace {

std::vector<Welcome::OwnModel> waysToOwnModel(MainWindow& window) {
    Documents& documents = window.documents();
    return {{QObject::tr("Open a file…"), QObject::tr("A MiniZinc model, a Sudoku or a saved run."),
             [&documents] { documents.askForFile(); }},
            {QObject::tr("Draw a problem…"), QObject::tr("Click to add variables, and drag to join them."),
             [&documents] { documents.drawNewProblem(); }},
            {QObject::tr("Write a MiniZinc model"), QObject::tr("Start from a small model, and change it."),
             [&documents] { documents.openNewMiniZinc(); }},
            {QObject::tr("Write a lesson"), QObject::tr("Turn views into pages with text and questions."),
             [&window] { window.lessonEditor().open({}, 0); }}};
}

} // namespace

StartBar::StartBar(MainWindow& window, QWidget& desk)
    : window_(window), welcome_(new Welcome(desk, window.bench().appearance, waysToOwnModel(window))) {
    setObjectName(QStringLiteral("startBar"));
    QAbstractButton* lessons = makePill(tr("Take a lesson"), tr("Show the two courses (Ctrl+H)"));
    QAbstractButton* gallery = makePill(tr("Other examples"), tr("Show the examples by picture (Ctrl+Shift+H)"));
    QAbstractButton* close = makePill(tr("Hide"), tr("Hide this line"));
    lessons->setProperty("role", "primaryPill");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 6, 8, 6);
    auto* line = new ElidedLabel;
    line->setLine(tr("New here? Press → to watch the solver colour this map, or let a lesson guide you."));
    row->addWidget(line, 1);
    for (QAbstractButton* button : {lessons, gallery, close})
        row->addWidget(button);
    hide();

    connect(lessons, &QAbstractButton::clicked, this, [this] { welcome_->showFirstPage(); });
    connect(gallery, &QAbstractButton::clicked, welcome_, &Welcome::showGallery);
    connect(close, &QAbstractButton::clicked, this, &QWidget::hide);
    connect(&window.presenter(), &Presenter::toggled, this, &QWidget::hide);
    connect(&window.session(), &Session::opened, this, &QWidget::hide);
    connect(&window.session(), &Session::opened, welcome_, &Welcome::dismiss);
    connect(welcome_, &Welcome::exampleChosen, &window.documents(), &Documents::openExample);
    connect(welcome_, &Welcome::lessonChosen, this, [this](const QString& course, const BundledLesson& lesson) {
        window_.lessons().goOnTo({course, lesson});
    });
}

void StartBar::greet(const QString& remark) {
    window_.workspaces().switchTo(Workspace::Search);
    show();
    welcome_->showFirstPage(remark);
}

void StartBar::addActionsTo(QMenu& help) {
    help.addAction(tr("&Welcome: lessons and examples"), QKeySequence("Ctrl+H"), this,
                   [this] { welcome_->showFirstPage(); });
    help.addAction(tr("&Examples by picture"), QKeySequence("Ctrl+Shift+H"), welcome_, &Welcome::showGallery);
}

Setup landingSetup() {
    const std::shared_ptr<const Model> model = featuredExamples().front()->load();
    return {model, comparedOptions(defaultOptions(*model), Inference::Forward)};
}

} // namespace quarbor
