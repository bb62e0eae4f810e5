#include "lessons/exercise.h"
#include "paint/caption.h"
#include "paint/lesson_text.h"
#include "paint/painter_surface.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace quarbor {
namespace {

/// Writes blocks of text and figures down A4 pages, and never splits an exercise between two pages.
class SheetWriter {
public:
    explicit SheetWriter(QBuffer& buffer) : pdf_(&buffer) {
        pdf_.setCreator(QStringLiteral("Quarbor"));
        pdf_.setResolution(96);
        pdf_.setPageSize(QPageSize(QPageSize::A4));
        pdf_.setPageMargins({20, 18, 20, 18}, QPageLayout::Millimeter);
        painter_.begin(&pdf_);
    }

    void startSheet(const QString& title, const QString& subtitle) {
        if (top_ > 0)
            turnPage();
        pageNumber_ = 0;
        numberPage();
        writeTogether({{title, 20, QFont::DemiBold}, {subtitle, 12}, {.space = 14}});
    }

    void add(const Exercise& exercise, int number, bool asKey) {
        constexpr double answerRoom = 26;
        std::vector<Block> blocks{{QObject::tr("Exercise %1").arg(number), 15, QFont::DemiBold}};
        for (const QString& paragraph : exercise.statement)
            blocks.push_back({paragraph});
        if (!asKey)
            blocks.push_back({.figure = exercise.figure.get(), .space = exercise.workingRoom});
        for (char letter = 'a'; const ExercisePart& part : exercise.parts) {
            blocks.push_back({.text = QStringLiteral("(%1) ").arg(QLatin1Char(letter++)) + part.prompt,
                              .space = asKey ? 0 : answerRoom});
            if (asKey)
                blocks.push_back({QObject::tr("Answer: ") + part.answer(), 13, QFont::DemiBold});
        }
        for (const QString& line : asKey ? exercise.working : QStringList())
            blocks.push_back({line, 12});
        blocks.push_back({.figure = asKey ? exercise.keyFigure.get() : nullptr, .space = 18});
        writeTogether(blocks);
    }

private:
    struct Block {
        QString text = {};
        int size = 13;
        QFont::Weight weight = QFont::Normal;
        const Figure* figure = nullptr;
        double space = 0;
    };

    static double lineHeightOf(const Block& block) { return 1.45 * block.size; }
    QStringList linesOf(const Block& block) const {
        // The lines are measured in normal type, and bold type is wider.
        const double width = pdf_.width() * (block.weight == QFont::Normal ? 0.97 : 0.92);
        return wrappedLines(withExpressionsUnbroken(block.text), width, block.size)
            .replaceInStrings(QString(QChar::Nbsp), " ");
    }
    double scaleOf(const Figure& figure) const { return std::min(0.8, pdf_.width() / figure.size().width()); }
    double heightOf(const Block& block) const {
        return (lineHeightOf(block) * countOf(linesOf(block))) + block.space + 3 +
               (block.figure != nullptr ? block.figure->size().height() * scaleOf(*block.figure) : 0);
    }

    void turnPage() {
        pdf_.newPage();
        top_ = 0;
    }

    /// Each student's sheet counts its pages from 1.
    void numberPage() {
        painter_.resetTransform();
        PainterSurface(painter_, theme_, {0, 0, static_cast<double>(pdf_.width()), static_cast<double>(pdf_.height())})
            .text({pdf_.width() / 2.0, pdf_.height() - 8.0}, QObject::tr("Page %1").arg(++pageNumber_),
                  {11, {}, QFont::Normal, Qt::AlignHCenter});
    }

    void writeTogether(const std::vector<Block>& blocks) {
        double height = 0;
        for (const Block& block : blocks)
            height += heightOf(block);
        constexpr double footerHeight = 18;
        if (top_ > 0 && top_ + height > pdf_.height() - footerHeight) {
            turnPage();
            numberPage();
        }
        for (const Block& block : blocks) {
            painter_.setTransform(QTransform::fromTranslate(0, top_));
            top_ += heightOf(block);
            const QSizeF size = block.figure != nullptr ? block.figure->size() : QSizeF();
            PainterSurface surface(painter_, theme_, {{}, size});
            for (double y = lineHeightOf(block) / 2; const QString& line : linesOf(block)) {
                surface.text({0, y}, line, {block.size, {}, block.weight, Qt::AlignLeft});
                y += lineHeightOf(block);
            }
            if (block.figure == nullptr)
                continue;
            painter_.translate((pdf_.width() - (size.width() * scaleOf(*block.figure))) / 2, 0);
            painter_.scale(scaleOf(*block.figure), scaleOf(*block.figure));
            block.figure->paint(surface, {});
        }
    }

    QPdfWriter pdf_;
    QPainter painter_;
    Theme theme_ = Theme::light();
    double top_ = 0;
    int pageNumber_ = 0;
};

QString titleOf(const SheetRequest& request, bool asKey) {
    if (asKey)
        return QObject::tr("%1: worked key").arg(request.title.isEmpty() ? request.topic.title : request.title);
    return request.title.isEmpty() ? QObject::tr("%1: exercises").arg(request.topic.title) : request.title;
}

/// It gives whatever a student needs, beside the title, to practise the same sheet in the window.
QString subtitleOf(const SheetRequest& request, std::uint64_t seed, bool asKey) {
    QString text = QObject::tr("Sheet %1").arg(seed);
    if (request.level != Difficulty::Medium)
        text += ", " + qtText(difficultyWords[static_cast<std::size_t>(request.level)]);
    if (!request.title.isEmpty())
        text.prepend(request.topic.title + ". ");
    return asKey ? text : text + QObject::tr(". Name: ") + QString(40, u'_');
}

} // namespace

QByteArray exerciseSheets(const SheetRequest& request, bool asKey) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        SheetWriter writer(buffer);
        for (int sheet = 0; sheet < request.sheets; ++sheet) {
            const std::uint64_t seed = request.seed + sheet;
            writer.startSheet(titleOf(request, asKey), subtitleOf(request, seed, asKey));
            for (int number = 1;
                 const Exercise& exercise : makeExercises(request.topic, request.count, seed, request.level))
                writer.add(exercise, number++, asKey);
        }
    }
    return buffer.data();
}

} // namespace quarbor
