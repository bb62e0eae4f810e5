#include "figures/replay_page.h"

#include "io/model_file.h"
#include "paint/notation.h"

namespace quarbor {
namespace {

QString resourceText(const char* name) {
    return qtText(readTextFile(std::string(":/replay/") + name));
}

QString viewHtml(const ReplayPage::View& view, const char* attributes) {
    QString html = QStringLiteral(R"(<div %1><div class="figures">)").arg(attributes);
    for (const QString& figure : view.figures)
        html += "<figure>" + figure + "</figure>";
    return html + R"(</div><p class="sentence">)" +
           (view.hasNotation ? notationHtml(view.sentence) : view.sentence.toHtmlEscaped()) + "</p></div>";
}

QString questionHtml(const ReplayPage::Question& question) {
    QString html = QStringLiteral(R"(<form data-number="%1" data-within="%2" data-chance="%3"><label>)")
                       .arg(question.number, 0, 'g', 15)
                       .arg(question.within)
                       .arg(question.isChance ? 1 : 0) +
                   "<b>" + notationHtml(question.prompt) + "</b>";
    html += question.choices.empty() ? R"(<input autocomplete="off" required>)"
                                     : R"(<select required><option value="">Choose</option>)";
    for (const ReplayPage::Choice& choice : question.choices)
        html += QStringLiteral(R"(<option data-right="%1" data-why="%2">%3</option>)")
                    .arg(choice.isRight ? "1" : "0", choice.whyWrong.toHtmlEscaped(), choice.label.toHtmlEscaped());
    return html + (question.choices.empty() ? "" : "</select>") +
           R"(</label><button>Check</button><button type="button" class="reveal">Show the answer</button></form>)"
           R"(<p class="feedback" role="status" hidden><span></span> )" +
           question.truth.toHtmlEscaped() + u' ' + notationHtml(question.remark) + "</p>";
}

} // namespace

void ReplayPage::add(const Slide& slide) {
    slides_ += R"(<section hidden><div class="words"><h2>)" + slide.heading.toHtmlEscaped() + "</h2>";
    for (const QString& paragraph : slide.text.split("\n\n", Qt::SkipEmptyParts))
        slides_ += "<p>" + notationHtml(paragraph) + "</p>";
    slides_ += (slide.question ? questionHtml(*slide.question) : QString()) + "</div>" +
               viewHtml(slide.view, R"(class="before")");
    if (slide.question)
        slides_ += viewHtml(slide.question->after, R"(class="after" hidden)");
    slides_ += "</section>\n";
}

QByteArray ReplayPage::html() const {
    // All placeholders are filled by one call, so that a "%1" in the model's text is not taken for another.
    return resourceText("page.html")
        .arg(title_.toHtmlEscaped(), resourceText("page.css") + drawings_.styleSheet(), slides_,
             resourceText("replay.js"))
        .toUtf8();
}

} // namespace quarbor
