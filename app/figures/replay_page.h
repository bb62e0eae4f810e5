#pragma once

#include "figures/inline_svg.h"

#include <QHash>
#include <QJsonArray>

#include <optional>

namespace quarbor {

/// One web page that shows slides in turn, and needs no other file. The slides go into it as JSON, which the script
/// resources/replay/replay.js shows. All text is escaped, so none can become markup.
class ReplayPage {
public:
    /// The figures and the sentence that are on show at one moment.
    struct View {
        /// Each is a number that draw() has returned.
        QList<int> figures;
        QString sentence;
        bool hasNotation = false;
        /// Says which step this is, if it lies between a question and its answer.
        QString label = {};
    };
    struct Choice {
        /// This has the marks of a lesson's text.
        QString label;
        bool isRight = false;
        QString whyWrong;
    };
    /// A tap in this area of one of the slide's figures means one of these choices.
    struct Spot {
        /// The place in the figures of the slide's view.
        int figure = 0;
        QRect area;
        /// These are neighbours in the list of choices, as the values of one variable are.
        int firstChoice = 0, lastChoice = 0;
    };
    struct Question {
        QString prompt;
        /// If there are no choices, the right answer is `number`, give or take `within`.
        std::vector<Choice> choices = {};
        /// Whether the choices are things in the figures. Otherwise they are buttons.
        bool isAboutFigure = false;
        std::vector<Spot> spots = {};
        double number = 0, within = 0;
        bool isChance = false;
        /// These are shown once the question has been answered, but the reasoning not after a right answer.
        QString truth = {}, reasoning = {}, remark = {};
        /// The steps after the slide's own view. The last one shows the answer.
        std::vector<View> steps = {};
        /// Whether the very first step would give the answer away, so that all of them wait for it.
        bool stepsAfterAnswerOnly = false;
    };
    struct Slide {
        /// The text, like a question's prompt and remark, has the marks that paint/lesson_text.h describes.
        QString heading, text;
        View view;
        std::optional<Question> question = std::nullopt;
        /// Explains the terms that the slide uses. It has marks too.
        QString terms = {};
    };

    ReplayPage(QString title, const Theme& theme) : title_(std::move(title)), theme_(theme) {}

    /// Returns the figure's number. A figure that looks like an earlier one gets that one's number, and takes no room.
    int draw(const Figure& figure);
    /// The number of characters that the view's figures take.
    qsizetype sizeOf(const View& view) const;
    void add(const Slide& slide);
    /// Makes the page a lesson, which ends with the score and this summary. Call it before adding slides.
    void setSummary(const QString& summary) { summary_ = summary; }
    QByteArray html() const;

private:
    QString title_;
    Theme theme_;
    InlineSvgs drawings_;
    QStringList figures_;
    QHash<QString, int> numberOfFigure_;
    QJsonArray slides_;
    std::optional<QString> summary_;
};

} // namespace quarbor
