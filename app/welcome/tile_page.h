#pragma once

#include "storage/examples.h"
#include "welcome/tile.h"
#include "work/experiment.h"

#include <QGridLayout>
#include <QScrollArea>

namespace quarbor {

/// Sections of tiles, which scroll. The pictures of examples are made on a worker, and appear as they are done.
class TilePage final : public QScrollArea {
public:
    explicit TilePage(const Appearance& appearance);

    /// The tiles that are added next go under this heading, so many to a row.
    void addSection(const QString& heading, int columns);
    /// `choose` is called from the event loop, so it may delete the page.
    Tile* addTile(const QString& title, const QString& about, const std::function<void()>& choose);
    void addExample(const Example& example, const std::function<void()>& choose);
    /// Starts on the pictures, and gives the first tile the focus.
    void start();

    /// The height at which nothing needs to scroll.
    int fullHeight(int width) const { return widget()->heightForWidth(width); }
    /// Moves the focus to the nearest tile in the direction of an arrow key.
    void moveFocus(int arrowKey);

private:
    const Appearance& appearance_;
    QVBoxLayout* sections_ = nullptr;
    QGridLayout* grid_ = nullptr;
    int columns_ = 1;
    std::vector<Tile*> tiles_;
    std::vector<Experiment::Measurement> picturesToMake_;
    Experiment pictures_;
};

} // namespace quarbor
