#include "welcome/welcome.h"

#include "storage/showcase.h"
#include "widgets/style.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>

namespace quarbor {
namespace {

constexpr int examplesInRow = 4;

bool isModifierKey(int key) {
    return QList<int>{Qt::Key_Shift, Qt::Key_Control, Qt::Key_Alt, Qt::Key_AltGr, Qt::Key_Meta}.contains(key);
}

/// Such a key closes the welcome and then does what it always does, whereas a plain key only closes it.
bool isCommandKey(const QKeyEvent& key) {
    return key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier) ||
           (key.key() >= Qt::Key_F1 && key.key() <= Qt::Key_F12);
}

} // namespace

Welcome::Welcome(QWidget& desk, const Appearance& appearance, std::vector<OwnModel> ownModels)
    : QWidget(&desk), appearance_(appearance), ownModels_(std::move(ownModels)) {
    setObjectName(QStringLiteral("welcome"));
    setAccessibleName(tr("Welcome"));
    setAttribute(Qt::WA_NoMousePropagation);
    card_->setProperty("role", "card");
    card_->setAttribute(Qt::WA_NoMousePropagation);
    title_->setObjectName(QStringLiteral("welcomeTitle"));
    line_->setObjectName(QStringLiteral("welcomeLine"));
    line_->setTextFormat(Qt::PlainText);
    line_->setWordWrap(true);
    keys_->setProperty("role", "muted");
    auto* icon = new QLabel;
    icon->setPixmap(applicationIcon().pixmap(46));
    auto* header = new QGridLayout;
    header->setHorizontalSpacing(14);
    header->setVerticalSpacing(0);
    header->addWidget(icon, 0, 0, 2, 1);
    header->addWidget(title_, 0, 1);
    header->addWidget(line_, 1, 1);
    header->setColumnStretch(1, 1);

    auto* goOn = new QPushButton(tr("Go on to the open model ›"));
    connect(goOn, &QPushButton::clicked, this, &Welcome::dismiss);
    connect(back_, &QPushButton::clicked, this, [this] { showFirstPage(); });
    auto* footer = new QHBoxLayout;
    footer->addWidget(back_);
    footer->addWidget(keys_, 1);
    footer->addWidget(goOn);
    column_->setContentsMargins(24, 18, 20, 14);
    column_->setSpacing(12);
    column_->addLayout(header);
    column_->addLayout(footer);
    hide();
}

Welcome::~Welcome() {
    qApp->removeEventFilter(this);
}

void Welcome::showFirstPage(const QString& remark) {
    startPage(tr("Welcome to Quarbor"),
              remark.isEmpty() ? tr("Watch a solver work through a puzzle or a schedule, one step at a time.") : remark,
              true);
    page_->addSection(tr("Take a lesson"), countOf(courses()));
    for (const Course& course : courses())
        page_
            ->addTile(tr("%1: %2 lessons").arg(course.title).arg(course.lessons.size()), aboutCourse(course.title),
                      [this, &course] { showCourse(course); })
            ->setProminent();
    const std::vector<const Example*> featured = featuredExamples();
    page_->addSection(tr("Watch an example"), countOf(featured) + 1);
    for (const Example* example : featured)
        addExample(*example);
    Tile* more = page_->addTile(tr("All the examples"), tr("Rosters, tournaments, schedules and more."),
                                [this] { showGallery(); });
    more->expectPicture();
    more->setWordsForPicture(tr("%1 more ›").arg(examples().size() - featured.size()));
    page_->addSection(tr("Make your own"), countOf(ownModels_));
    for (const OwnModel& own : ownModels_)
        page_->addTile(own.title, own.about, [this, &own] {
            dismiss();
            own.start();
        });
    finishPage();
}

void Welcome::showCourse(const Course& course) {
    startPage(course.title, aboutCourse(course.title), false);
    page_->addSection(tr("Each lesson builds on the ones before it"), 2);
    for (int number = 1; const BundledLesson& lesson : course.lessons) {
        Tile* tile =
            page_->addTile(QStringLiteral("%1. %2").arg(number).arg(lesson.title), {}, [this, &course, &lesson] {
                dismiss();
                emit lessonChosen(course.title, lesson);
            });
        if (number++ == 1)
            tile->setProminent();
    }
    finishPage();
}

void Welcome::showGallery() {
    startPage(tr("Examples"), tr("Choose one, and then press → to see each step that the solver takes."), false);
    // The group of the first featured example suits a newcomer best, so it comes first.
    std::vector<const Example*> ordered;
    for (const Example& example : examples())
        ordered.push_back(&example);
    const QString firstGroup = featuredExamples().front()->group;
    std::ranges::stable_partition(ordered, [&](const Example* example) { return example->group == firstGroup; });
    QString group;
    for (const Example* example : ordered) {
        if (std::exchange(group, example->group) != example->group)
            page_->addSection(group, examplesInRow);
        addExample(*example);
    }
    finishPage();
}

void Welcome::addExample(const Example& example) {
    page_->addExample(example, [this, &example] {
        dismiss();
        emit exampleChosen(example);
    });
}

void Welcome::startPage(const QString& title, const QString& line, bool isFirst) {
    if (page_ == nullptr) {
        focusBefore_ = window()->focusWidget();
        qApp->installEventFilter(this);
    } else {
        setFocus();
        page_->hide();
        page_->deleteLater();
    }
    title_->setText(title);
    line_->setText(line);
    back_->setHidden(isFirst);
    keys_->setText(isFirst ? tr("Choose with the arrow keys and Return. Any other key goes on.")
                           : tr("Choose with the arrow keys and Return. Backspace goes back."));
    page_ = new TilePage(appearance_);
    column_->insertWidget(1, page_, 1);
}

void Welcome::finishPage() {
    page_->show();
    show();
    raise();
    placeCard();
    page_->start();
}

void Welcome::dismiss() {
    if (page_ == nullptr)
        return;
    qApp->removeEventFilter(this);
    if (focusBefore_)
        focusBefore_->setFocus();
    hide();
    page_->hide();
    std::exchange(page_, nullptr)->deleteLater();
}

void Welcome::placeCard() {
    constexpr int widest = 940;
    constexpr int border = 28;
    setGeometry(parentWidget()->rect());
    const int cardWidth = std::min(widest, width() - (2 * border));
    const QMargins margins = column_->contentsMargins() + card_->contentsMargins();
    const int inside = cardWidth - margins.left() - margins.right();
    const int wanted = column_->itemAt(0)->heightForWidth(inside) + page_->fullHeight(inside) +
                       back_->sizeHint().height() + (3 * column_->spacing()) + margins.top() + margins.bottom();
    QRect place(0, 0, cardWidth, std::min(wanted, height() - border));
    place.moveCenter(rect().center());
    card_->setGeometry(place);
}

/// Returns false for a key that Qt should handle in its usual way.
bool Welcome::takeKey(const QKeyEvent& key) {
    switch (key.key()) {
    case Qt::Key_Tab:
    case Qt::Key_Backtab: cycleFocus(key.key() == Qt::Key_Tab); return true;
    case Qt::Key_Left:
    case Qt::Key_Right:
    case Qt::Key_Up:
    case Qt::Key_Down: page_->moveFocus(key.key()); return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        if (auto* button = qobject_cast<QAbstractButton*>(window()->focusWidget()); button && isAncestorOf(button))
            button->click();
        return true;
    default: break;
    }
    if (isModifierKey(key.key()))
        return false;
    const bool isPageKey = key.key() == Qt::Key_PageDown || key.key() == Qt::Key_PageUp;
    if (back_->isHidden() || (!isPageKey && key.key() != Qt::Key_Backspace))
        dismiss();
    else if (isPageKey)
        for (int row = 0; row < 2; ++row)
            page_->moveFocus(key.key() == Qt::Key_PageDown ? Qt::Key_Down : Qt::Key_Up);
    else
        showFirstPage();
    return true;
}

/// While it is on show, it takes the window's keys before the menus' shortcuts and the panes underneath can.
/// A click anywhere beside the card closes it.
bool Welcome::eventFilter(QObject* watched, QEvent* event) {
    if (watched == parentWidget() && event->type() == QEvent::Resize)
        placeCard();
    const auto* widget = qobject_cast<const QWidget*>(watched);
    if (widget == nullptr || widget->window() != window())
        return false;
    if (event->type() == QEvent::MouseButtonPress && !card_->isAncestorOf(widget))
        dismiss();
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto& key = *static_cast<QKeyEvent*>(event);
    if (isCommandKey(key) && !isModifierKey(key.key())) {
        dismiss();
        return false;
    }
    event->accept();
    return event->type() == QEvent::ShortcutOverride || takeKey(key);
}

/// Tab stays among the welcome's own buttons.
void Welcome::cycleFocus(bool isNext) {
    QList<QAbstractButton*> buttons = page_->findChildren<QAbstractButton*>();
    for (QAbstractButton* button : card_->findChildren<QAbstractButton*>(Qt::FindDirectChildrenOnly))
        if (!button->isHidden())
            buttons << button;
    const qsizetype current = buttons.indexOf(qobject_cast<QAbstractButton*>(window()->focusWidget()));
    QAbstractButton* next = buttons[(current + (isNext ? 1 : buttons.size() - 1)) % buttons.size()];
    next->setFocus();
    page_->ensureWidgetVisible(next);
}

void Welcome::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), appearance_.theme().isDark ? QColor(0, 0, 0, 150) : QColor(24, 32, 44, 110));
}

} // namespace quarbor
