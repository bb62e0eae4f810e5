#pragma once

#include "lessons/lesson.h"
#include "welcome/tile_page.h"

#include <QLabel>
#include <QPointer>
#include <QPushButton>

// The welcome is a card that lies over the window's panes. Its first page offers the courses, a few examples and the
// ways to one's own model. Further pages list the lessons of a course, and the gallery of all the examples.
//
// It only says what was chosen. The window does the opening.
namespace quarbor {

class Welcome final : public QWidget {
    Q_OBJECT

public:
    /// A way to start on a model of one's own.
    struct OwnModel {
        QString title, about;
        std::function<void()> start;
    };

    /// It covers `desk` while it is on show, and starts hidden.
    Welcome(QWidget& desk, const Appearance& appearance, std::vector<OwnModel> ownModels);
    ~Welcome() override;

    /// A `remark` stands in place of the line under the title.
    void showFirstPage(const QString& remark = {});
    void showGallery();
    /// Goes on to the model underneath.
    void dismiss();

signals:
    void lessonChosen(const QString& course, const quarbor::BundledLesson& lesson);
    void exampleChosen(const quarbor::Example& example);

private:
    void showCourse(const Course& course);
    /// Replaces the page with an empty one, which finishPage() shows once it is filled.
    void startPage(const QString& title, const QString& line, bool isFirst);
    void finishPage();
    void addExample(const Example& example);
    void placeCard();
    void cycleFocus(bool isNext);
    bool takeKey(const QKeyEvent& key);
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    const Appearance& appearance_;
    std::vector<OwnModel> ownModels_;
    QFrame* card_ = new QFrame(this);
    QVBoxLayout* column_ = new QVBoxLayout(card_);
    QLabel* title_ = new QLabel;
    QLabel* line_ = new QLabel;
    QLabel* keys_ = new QLabel;
    QPushButton* back_ = new QPushButton(tr("‹ Back"));
    /// Null while it is hidden.
    TilePage* page_ = nullptr;
    QPointer<QWidget> focusBefore_;
};

} // namespace quarbor
