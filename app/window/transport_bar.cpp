#include "window/transport_bar.h"

#include "session/filter_stages.h"
#include "widgets/style.h"

#include <QComboBox>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>

#include <cmath>

namespace quarbor {

namespace {

/// The button with the open model's name. It widens to fit a long name if the toolbar has room to spare, and otherwise
/// shortens the name in the middle.
class ModelChooser final : public QPushButton {
public:
    ModelChooser() { setMinimumWidth(leastWidth); }

    void setName(const QString& name) {
        name_ = name;
        setMaximumWidth(std::max(leastWidth, static_cast<int>(std::ceil(textWidth(name, textSize))) + widthBesideName));
        showName();
    }

    /// It asks only for its least width, so that a long name never pushes other controls out of the toolbar.
    QSize sizeHint() const override { return {leastWidth, QPushButton::sizeHint().height()}; }

private:
    static constexpr int leastWidth = 200;
    /// The padding and the menu's arrow.
    static constexpr int widthBesideName = 44;
    static constexpr int textSize = 13;

    void resizeEvent(QResizeEvent* /*event*/) override { showName(); }

    void showName() {
        // A button with a menu ignores its left padding, so two spaces stand in for it.
        setText(QStringLiteral("  ") + menuText(elided(name_, width() - widthBesideName, textSize)));
    }

    QString name_;
};

} // namespace

TransportBar::TransportBar(Workbench& bench, Documents& documents, Workspaces& workspaces, QMenuBar& menus)
    : session_(bench.session), player_(bench.player), menus_(menus), row_(new QHBoxLayout(this)) {
    setObjectName(QStringLiteral("transport"));
    row_->setContentsMargins(12, 3, 12, 8);
    row_->setSpacing(5);
    addModelChooser(documents, workspaces);
    row_->addSpacing(4);
    addWorkspaces(workspaces);
    row_->addStretch();
    addStepping();
    addStepSizeAndSpeed();
    addSearching();
}

void TransportBar::resizeEvent(QResizeEvent* /*event*/) {
    const bool isHere = extras_->parent() == this;
    const int needed = layout()->sizeHint().width() + (isHere ? 0 : extras_->sizeHint().width() + layout()->spacing());
    const bool fitsHere = needed <= width();
    if (isHere == fitsHere)
        return;
    if (fitsHere) {
        menus_.setCornerWidget(nullptr);
        layout()->addWidget(extras_);
    } else {
        layout()->removeWidget(extras_);
        menus_.setCornerWidget(extras_);
    }
    extras_->show();
}

void TransportBar::addModelChooser(Documents& documents, const Workspaces& workspaces) {
    auto* chooser = new ModelChooser;
    chooser->setObjectName(QStringLiteral("modelChooser"));
    chooser->setAccessibleName(tr("Model"));
    chooser->setProperty("role", "chooser");
    auto* menu = new QMenu(chooser);
    documents.addExamplesTo(*menu);
    menu->addSeparator();
    QAction* another = menu->addAction(tr("Another puzzle of this file…"), &documents, &Documents::choosePuzzle);
    menu->addAction(tr("Open a file…"), &documents, &Documents::askForFile);
    chooser->setMenu(menu);
    const auto update = [this, chooser, another, &documents, &workspaces] {
        const Model& model = session_.model();
        // An example's name may answer a question, and the Grover search by itself uses no model.
        QString standIn = session_.appearance().staging().hidesAnswers ? tr("Name hidden for now") : QString();
        if (workspaces.current() == Workspace::Grover)
            standIn = tr("Grover search");
        chooser->setName(standIn.isEmpty() ? qtText(model.name) : standIn);
        chooser->setToolTip(!standIn.isEmpty()
                                ? QString()
                                : tooltipText((qtText(model.name) + u'\n' + qtText(model.description)).trimmed()));
        another->setVisible(documents.hasSeveralPuzzles());
    };
    connect(&documents, &Documents::changed, this, update);
    connect(&workspaces, &Workspaces::switched, this, update);
    connect(&session_.appearance(), &Appearance::stagingChanged, this, update);
    update();
    row_->addWidget(chooser, 1);
}

void TransportBar::addWorkspaces(Workspaces& workspaces) {
    using enum Workspace;
    static const QList<Workspace> offered{Search, Filtering, QuantumSearch, Costs, Circuit, Debug};
    QStringList titles;
    for (const Workspace each : offered)
        titles << workspaceTable()[static_cast<std::size_t>(each)].title;
    auto* pills = new PillBar(titles, "largePill");
    pills->setObjectName(QStringLiteral("workspaces"));
    pills->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    for (int place = 0; const Workspace each : offered)
        pills->pill(place++)->setToolTip(tr("%1 (Ctrl+%2)")
                                             .arg(workspaceTable()[static_cast<std::size_t>(each)].question)
                                             .arg(static_cast<int>(each) + 1));
    const auto update = [this, pills, &workspaces] {
        for (int place = 0; const Workspace each : offered)
            pills->pill(place++)->setText(
                workspaceTable()[static_cast<std::size_t>(each)].titleUnder(session_.options().inference));
        pills->setCurrent(
            static_cast<int>(offered.indexOf(workspaces.current() == TwoRuns ? Debug : workspaces.current())));
    };
    connect(pills, &PillBar::chosen, this, [&workspaces](int index) { workspaces.switchTo(offered[index]); });
    connect(&workspaces, &Workspaces::switched, this, update);
    connect(&session_, &Session::setupChanged, this, update);
    update();
    row_->addWidget(pills);
}

QAbstractButton* TransportBar::addButton(const char* name, const QString& title, const QString& tooltip,
                                         const std::function<void()>& act) {
    auto* button = new QToolButton;
    button->setObjectName(QString::fromLatin1(name));
    button->setText(title);
    button->setAccessibleName(title);
    button->setToolTip(tooltip);
    button->setFixedHeight(31);
    connect(button, &QAbstractButton::clicked, this, act);
    row_->addWidget(button);
    return button;
}

void TransportBar::addStepping() {
    QAbstractButton* back = addButton("back", tr("Step back"), tr("Step back (←)"),
                                      [this] { player_.step(player_.stepSize(), Direction::Backwards); });
    QAbstractButton* play = addButton("play", tr("Play or pause"), tr("Play or pause (Space)"),
                                      [this] { player_.setPlaying(!player_.isPlaying()); });
    QAbstractButton* on = addButton("forward", tr("Step on"), tr("Step on (→)"),
                                    [this] { player_.step(player_.stepSize(), Direction::Forwards); });
    play->setProperty("role", "primary");
    const auto update = [=, this] {
        back->setIcon(glyphIcon(Glyph::Back, session_.appearance().theme().ink));
        play->setIcon(glyphIcon(player_.isPlaying() ? Glyph::Pause : Glyph::Play, session_.appearance().theme().paper));
        on->setIcon(glyphIcon(Glyph::Forward, session_.appearance().theme().ink));
    };
    connect(&player_, &Player::changed, this, update);
    connect(&session_.appearance(), &Appearance::themeChanged, this, update);
    update();
}

void TransportBar::addStepSizeAndSpeed() {
    auto* size = new QComboBox;
    size->setObjectName(QStringLiteral("stepSize"));
    size->setAccessibleName(tr("Step size"));
    size->setToolTip(tr("How far one step goes (keys 1 to 5)"));
    const auto nameSizes = [size, this] {
        const QStringList names = session_.track() != nullptr
                                      ? session_.track()->stepNames()
                                      : QStringList{tr("algorithm"), callNoun(session_.options().inference), tr("node"),
                                                    tr("solution"), tr("iteration")};
        // Qt's own estimate leaves out some of the padding that the style sheet adds.
        constexpr int widthBesideText = 43;
        double widest = 0;
        for (int index = 0; index < names.size(); ++index) {
            if (index == size->count())
                size->addItem({});
            size->setItemText(index, tr("Step: %1").arg(names[index]));
            widest = std::max(widest, textWidth(size->itemText(index), 13));
        }
        size->setMinimumWidth(qRound(widest) + widthBesideText);
    };
    nameSizes();
    connect(&session_, &Session::trackChanged, this, nameSizes);
    connect(&session_, &Session::setupChanged, this, nameSizes);
    auto* speed = new QSlider(Qt::Horizontal);
    speed->setAccessibleName(tr("Speed"));
    speed->setToolTip(tr("How fast the steps are played. The key [ slows down, and ] speeds up."));
    speed->setRange(0, Player::topSpeed);
    speed->setPageStep(1);
    speed->setFixedWidth(70);
    const auto update = [=, this] {
        size->setCurrentIndex(static_cast<int>(player_.stepSize()));
        speed->setValue(player_.speed());
    };
    update();
    connect(size, &QComboBox::activated, this,
            [this](int index) { player_.setStepSize(static_cast<StepSize>(index)); });
    connect(speed, &QSlider::valueChanged, &player_, &Player::setSpeed);
    connect(&player_, &Player::changed, this, update);
    QLabel* caption = makeHint(tr("Speed"));
    caption->setWordWrap(false);
    row_->addWidget(size);
    row_->addWidget(extras_);
    row_ = new QHBoxLayout(extras_);
    row_->setContentsMargins(6, 0, 0, 0);
    row_->setSpacing(5);
    row_->addWidget(caption);
    row_->addWidget(speed);
}

void TransportBar::addSearching() {
    QAbstractButton* next = addButton("nextSolution", tr("Next solution"), tr("Search on to the next solution (S)"),
                                      [this] { player_.step(StepSize::Solution, Direction::Forwards); });
    QAbstractButton* all =
        addButton("searchAll", tr("Search all"), tr("Search the whole tree (A), or stop (Esc)"), [this] {
            player_.setPlaying(false);
            if (session_.isWorking())
                session_.stop();
            else
                session_.searchAll();
        });
    all->setMinimumWidth(qRound(textWidth(all->text(), 13)) + 36);
    connect(&session_, &Session::workingChanged, this, [=, this] {
        next->setEnabled(!session_.isWorking());
        all->setText(session_.isWorking() ? tr("Stop") : tr("Search all"));
        all->setAccessibleName(all->text());
    });
}

} // namespace quarbor
