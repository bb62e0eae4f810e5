#include "glossary/term_marks.h"

#include "glossary/model_names.h"

#include <QEvent>
#include <QPointer>
#include <QTextCursor>
#include <QTextDocument>
#include <QToolTip>

namespace quarbor {
namespace {

constexpr QStringView termScheme = u"term:";
constexpr const char* termMarksName = "termMarks";

/// Turns the terms into links in the document that the label lays out, just before the label is painted. So the label's
/// owner sets its text as usual, and a user's text never passes through markup.
class TermMarks final : public QObject {
public:
    explicit TermMarks(QLabel& label) : QObject(&label), label_(label) {
        setObjectName(termMarksName);
        // A label keeps a document for plain text only if that text can be selected.
        const Qt::FocusPolicy focusPolicy = label.focusPolicy();
        label.setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::LinksAccessibleByMouse);
        label.setFocusPolicy(focusPolicy);
        label.setMouseTracking(true);
        label.installEventFilter(this);
        connect(&label, &QLabel::linkHovered, this, &TermMarks::showMeaning);
        connect(&label, &QLabel::linkActivated, this, &TermMarks::showMeaning);
    }

    const std::vector<TermUse>& uses() {
        markIfChanged();
        return uses_;
    }

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Paint)
            markIfChanged();
        return false;
    }

    ModelNames* modelNames() const {
        for (const QObject* above = &label_; above != nullptr; above = above->parent())
            if (auto* names = above->findChild<ModelNames*>({}, Qt::FindDirectChildrenOnly))
                return names;
        return nullptr;
    }

    void markIfChanged() {
        // The label fills its document only when it needs the layout.
        label_.sizeHint();
        auto* document = label_.findChild<QTextDocument*>();
        if (document == markedDocument_ && isMarked_)
            return;
        uses_.clear();
        if (document == nullptr)
            return;
        if (std::exchange(markedDocument_, document) != document)
            connect(document, &QTextDocument::contentsChanged, this, [this] { isMarked_ = false; });
        const QString text = document->toPlainText();
        uses_ =
            termsIn(text, [&, names = modelNames()](const TermUse& use) { return names && names->covers(text, use); });
        QTextCursor cursor(document);
        cursor.beginEditBlock();
        for (const TermUse& use : uses_) {
            QTextCharFormat format;
            format.setAnchor(true);
            format.setAnchorHref(termScheme.toString() + QString::number(use.term));
            format.setUnderlineStyle(QTextCharFormat::DotLine);
            format.setUnderlineColor(label_.palette().color(QPalette::Disabled, QPalette::Text));
            cursor.setPosition(static_cast<int>(use.start));
            cursor.setPosition(static_cast<int>(use.start + use.length), QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(format);
        }
        cursor.endEditBlock();
        isMarked_ = true;
    }

    void showMeaning(const QString& link) {
        if (!link.startsWith(termScheme)) {
            QToolTip::hideText();
            return;
        }
        // On a projector the label's type is large, and the definition grows with it.
        const int size = std::clamp(label_.fontInfo().pixelSize(), 14, 28);
        constexpr int shownMilliseconds = 60'000;
        QToolTip::showText(QCursor::pos(),
                           QStringLiteral(R"(<table width="%1"><tr><td style="font-size:%2px">%3</td></tr></table>)")
                               .arg(QString::number(24 * size), QString::number(size),
                                    definitionHtml(glossary().at(link.mid(termScheme.size()).toUInt()))),
                           &label_, {}, shownMilliseconds);
    }

    QLabel& label_;
    QPointer<QTextDocument> markedDocument_;
    bool isMarked_ = false;
    std::vector<TermUse> uses_;
};

} // namespace

void explainTermsIn(QLabel* label) {
    new TermMarks(*label);
}

std::vector<int> termsOnShow(const QWidget& window) {
    std::vector<int> terms;
    for (QObject* marks : window.findChildren<QObject*>(termMarksName)) {
        if (!static_cast<QLabel*>(marks->parent())->isVisible())
            continue;
        for (const TermUse& use : static_cast<TermMarks*>(marks)->uses())
            if (std::ranges::find(terms, use.term) == terms.end())
                terms.push_back(use.term);
    }
    return terms;
}

} // namespace quarbor
