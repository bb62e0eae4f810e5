#pragma once

#include "figures/inline_svg.h"

#include <optional>

namespace quarbor {

/// One web page that shows slides in turn, and needs no other file. All text is escaped, so none can become markup.
class ReplayPage {
public:
    /// The figures and the sentence that are on show at one moment.
    struct View {
        /// Each is an SVG element that draw() has returned.
        QStringList figures;
        QString sentence;
        bool hasNotation = false;
    };
    struct Choice {
        QString label;
        bool isRight = false;
        QString whyWrong;
    };
    struct Question {
        QString prompt;
        /// If there are no choices, the right answer is `number`, give or take `within`.
        std::vector<Choice> choices;
        double number = 0, within = 0;
        bool isChance = false;
        /// These two are shown once the question has been answered.
        QString truth, remark;
        View after;
    };
    struct Slide {
        QString heading, text;
        View view;
        std::optional<Question> question = std::nullopt;
    };

    ReplayPage(QString title, const Theme& theme) : title_(std::move(title)), theme_(theme) {}

    QString draw(const Figure& figure) { return drawings_.element(figure, theme_); }
    void add(const Slide& slide);
    QByteArray html() const;

private:
    QString title_;
    Theme theme_;
    InlineSvgs drawings_;
    QString slides_;
};

} // namespace quarbor
