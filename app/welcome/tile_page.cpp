#include "welcome/tile_page.h"

#include "figures/example_picture.h"
#include "io/input_error.h"
#include "storage/showcase.h"

#include <QLabel>

namespace quarbor {

TilePage::TilePage(const Appearance& appearance) : appearance_(appearance) {
    auto* content = new QWidget;
    content->setObjectName(QStringLiteral("tiles"));
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(0, 0, 4, 0);
    sections_ = new QVBoxLayout;
    sections_->setSpacing(6);
    column->addLayout(sections_);
    column->addStretch(1);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void TilePage::addSection(const QString& heading, int columns) {
    if (grid_ != nullptr)
        sections_->addSpacing(10);
    auto* label = new QLabel(heading);
    label->setProperty("role", "title");
    sections_->addWidget(label);
    columns_ = columns;
    grid_ = new QGridLayout;
    grid_->setSpacing(10);
    for (int column = 0; column < columns; ++column)
        grid_->setColumnStretch(column, 1);
    sections_->addLayout(grid_);
}

Tile* TilePage::addTile(const QString& title, const QString& about, const std::function<void()>& choose) {
    auto* tile = new Tile(appearance_, title, about);
    connect(tile, &Tile::clicked, this, choose, Qt::QueuedConnection);
    grid_->addWidget(tile, grid_->count() / columns_, grid_->count() % columns_);
    tiles_.push_back(tile);
    return tile;
}

void TilePage::addExample(const Example& example, const std::function<void()>& choose) {
    Tile* tile = addTile(example.title, showcaseOf(example).about, choose);
    tile->expectPicture();
    picturesToMake_.emplace_back([tile, &example](const StopSignal& stop) -> std::function<void()> {
        try {
            return [tile, make = prepareExamplePicture(example, stop)] { tile->setFigure(make()); };
        } catch (const InputError&) {
            // The examples are built in and tested, so only a missing or broken compiler keeps one from being read.
            return [tile] { tile->setWordsForPicture(tr("Install MiniZinc to open this example.")); };
        } catch (const Stopped&) {
            return {};
        }
    });
}

void TilePage::start() {
    pictures_.start(std::exchange(picturesToMake_, {}));
    tiles_.front()->setFocus();
}

void TilePage::moveFocus(int arrowKey) {
    const auto current = std::ranges::find(tiles_, window()->focusWidget());
    Tile* best = current == tiles_.end() ? tiles_.front() : *current;
    if (current != tiles_.end() && arrowKey == Qt::Key_Left && current != tiles_.begin()) {
        best = *std::prev(current);
    } else if (current != tiles_.end() && arrowKey == Qt::Key_Right && *current != tiles_.back()) {
        best = *std::next(current);
    } else if (current != tiles_.end() && (arrowKey == Qt::Key_Up || arrowKey == Qt::Key_Down)) {
        // The nearest row comes first, and then the nearest tile in that row.
        const auto distanceTo = [from = best->pos(), sign = arrowKey == Qt::Key_Down ? 1 : -1](const Tile* tile) {
            const int ahead = sign * (tile->y() - from.y());
            return std::tuple(ahead <= 0, std::abs(ahead), std::abs(tile->x() - from.x()));
        };
        best = *std::ranges::min_element(tiles_, {}, distanceTo);
    }
    best->setFocus();
    constexpr int roomForHeading = 32;
    ensureWidgetVisible(best, 0, roomForHeading);
}

} // namespace quarbor
