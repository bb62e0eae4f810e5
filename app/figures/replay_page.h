#pragma once

#include "figures/inline_svg.h"

#include <optional>

namespace quarbor {

/// One web page that shows slides in turn, and needs no other file. Whatever is given to it stays plain text.
class ReplayPage {
public:
    /// What is on show at one moment.
    struct View {
        /// From draw().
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
        /// If there are none, the answer is the number.
        std::vector<Choice> choices;
        double number = 0, within = 0;
        bool isChance = false;
        /// Said once it has been answered.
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
