#include "figures/replay_page.h"

#include "io/model_file.h"
#include "paint/lesson_text.h"
#include "paint/notation.h"

#include <QCryptographicHash>
#include <QJsonDocument>
#include <QJsonObject>

namespace quarbor {
namespace {

QString resourceText(const char* name) {
    return qtText(readTextFile(std::string(":/replay/") + name));
}

QJsonObject viewJson(const ReplayPage::View& view) {
    QJsonArray figures;
    for (const int figure : view.figures)
        figures.append(figure);
    return {{"figures", figures},
            {"sentence", view.hasNotation ? notationHtml(view.sentence) : view.sentence.toHtmlEscaped()},
            {"label", view.label}};
}

QJsonObject questionJson(const ReplayPage::Question& question) {
    QJsonArray choices;
    for (const ReplayPage::Choice& choice : question.choices)
        choices.append(QJsonObject{{"html", lessonLineHtml(choice.label)},
                                   {"name", lessonPlainText(choice.label)},
                                   {"isRight", choice.isRight},
                                   {"whyWrong", notationHtml(choice.whyWrong)}});
    QJsonArray spots;
    for (const auto& [figure, area, first, last] : question.spots)
        spots.append(QJsonArray{figure, area.x(), area.y(), area.width(), area.height(), first, last});
    return {{"prompt", lessonLineHtml(question.prompt)},
            {"choices", choices},
            {"isAboutFigure", question.isAboutFigure},
            {"spots", spots},
            {"stepsAfterAnswerOnly", question.stepsAfterAnswerOnly},
            {"number", question.number},
            {"within", question.within},
            {"kind", question.isChance ? "chance" : "count"},
            {"truth", notationHtml(question.truth)},
            {"reasoning", notationHtml(question.reasoning)},
            {"remark", lessonHtml(question.remark)}};
}

} // namespace

int ReplayPage::draw(const Figure& figure) {
    const QString element = drawings_.element(figure, theme_);
    if (!numberOfFigure_.contains(element)) {
        numberOfFigure_.insert(element, countOf(figures_));
        figures_ << element;
    }
    return numberOfFigure_.value(element);
}

qsizetype ReplayPage::sizeOf(const View& view) const {
    qsizetype size = 0;
    for (const int figure : view.figures)
        size += figures_[figure].size();
    return size;
}

void ReplayPage::add(const Slide& slide) {
    QJsonObject json{{"heading", summary_ ? notationHtml(slide.heading) : slide.heading.toHtmlEscaped()},
                     {"text", lessonHtml(slide.text)},
                     {"terms", lessonHtml(slide.terms)}};
    QJsonArray views{viewJson(slide.view)};
    if (slide.question) {
        json["question"] = questionJson(*slide.question);
        for (const View& step : slide.question->steps)
            views.append(viewJson(step));
    }
    json["views"] = views;
    slides_.append(json);
}

QByteArray ReplayPage::html() const {
    QJsonObject data{{"slides", slides_},
                     {"summary", summary_ ? QJsonValue(lessonHtml(*summary_)) : QJsonValue()},
                     {"numbers", QJsonDocument::fromJson(resourceText("numbers.json").toUtf8()).object()}};
    // A browser keeps the answers under this key, so two lessons never share theirs, and nor do two versions of one.
    data["key"] = QString::fromLatin1(
        QCryptographicHash::hash(title_.toUtf8() + QJsonDocument(data).toJson(), QCryptographicHash::Sha256).toHex());
    QString templates;
    for (const QString& figure : figures_)
        templates += "<template>" + figure + "</template>\n";
    // All placeholders are filled by one call, so that a "%1" in the model's text is not taken for another. The JSON
    // has no "<" left that could end its <script> element.
    return resourceText("page.html")
        .arg(title_.toHtmlEscaped(), resourceText("page.css") + drawings_.styleSheet(), templates,
             QString::fromUtf8(QJsonDocument(data).toJson(QJsonDocument::Compact).replace('<', "\\u003c")),
             resourceText("replay.js"))
        .toUtf8();
}

} // namespace quarbor
