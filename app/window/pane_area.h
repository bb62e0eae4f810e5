#pragma once

#include "panes/layout.h"
#include "panes/pane.h"
#include "widgets/canvas.h"

#include <QRubberBand>

namespace quarbor {

/// Holds every pane, and tiles those of a layout. Since it gives each its rectangle, they cannot overlap.
/// The user drags the gaps to share the room, and a tab to move its pane.
class PaneArea : public QWidget {
    Q_OBJECT

public:
    PaneArea(Workbench& bench, SourceDraft& draft);

    const QList<Pane*>& panes() const { return panes_; }
    /// Throws InputError.
    Pane& pane(const QString& name) const { return *panes_[&paneNamed(name) - paneTable().data()]; }
    const Layout& layoutOnShow() const { return layout_; }
    void hidePane(const QString& name);
    /// The name of the pane that fills the window, or an empty one. Filling leaves the layout as it is, and ends when
    /// another layout or a pane from another place is shown.
    const QString& filledPane() const { return filled_; }
    /// With an empty name, or that of a pane which is not tiled in the layout, all the panes are shown.
    void fillWith(const QString& name);
    /// Fills the window with the pane that the user is working in, or goes back.
    void toggleFill();
    /// The canvases that the zoom keys act on: the one under the pointer, or else the one with the focus, or else all
    /// that are visible.
    QList<Canvas*> activeCanvases() const;
    /// In a lesson or a presentation, shares the room out afresh, according to what the drawings now need.
    void refit() { requestFit(true); }

signals:
    /// The layout was changed by dragging, hiding or revealing a pane. showLayout() does not emit this.
    void rearranged();

protected:
    /// A staged layout is one that a lesson or a presentation chose. It shows its panes even if they do not suit the
    /// model, and does not offer their other pages.
    void showLayout(const Layout& layout, bool isStaged);
    void bringToFront(const QString& name);
    void rearrange(const std::function<void(Layout&)>& change);
    void resizeEvent(QResizeEvent* event) override;

private:
    /// The gap between two columns or two cells. Dragging its `handle` moves room from one share to the other.
    struct Gap {
        Qt::Orientation along;
        QRect bothSides, handle;
        double* shareBefore;
        double* shareAfter;
    };

    QStringList visibleTabsOf(const Layout::Cell& cell) const;
    template <class Item>
    QList<QRect> divide(const QRect& area, Qt::Orientation along, const QList<Item*>& items);
    /// Gives each pane of the layout its rectangle, and hides all other panes.
    void tile();
    QList<Pane*> tiledPanes() const;
    /// The layout without the tabs that are hidden, and with the tab in front named in each cell.
    Layout visibleLayout() const;
    /// Unless `afresh` is set, panes that are all on show and legible stay as they are, so that a step does not move
    /// them.
    void requestFit(bool afresh);
    void fitPanes();
    void followStaging();
    void place(const QString& name, const QStringList& tabs, std::optional<QRect> area);
    void toggleFillOf(const QString& name);
    void dragTab(const QString& name, QPoint globalPosition, bool isDropped);
    void showTabMenu(const QString& name, QPoint globalPosition);

    bool eventFilter(QObject* watched, QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    Session& session_;
    QList<Pane*> panes_;
    Layout layout_;
    /// In a lesson or a presentation, the variation of `layout_` that is tiled in its place.
    std::optional<Layout> fitted_;
    /// What `fitted_` was before the panes that a question veils were made small. They get this room back in place.
    Layout fittedWithoutVeils_;
    /// The staging that followStaging() last saw.
    Staging lastStaging_;
    bool isFitRequested_ = false;
    bool fitsAfresh_ = false;
    /// The pane that the user last brought to the front, which is then not dropped for lack of room.
    QString revealed_;
    bool isStaged_ = false;
    QString filled_;
    /// Panes that do not suit the model, and were asked for all the same.
    QStringList askedFor_;
    QList<Gap> gaps_;
    int draggedGap_ = none;
    QRubberBand* dropMark_ = new QRubberBand(QRubberBand::Rectangle, this);
};

} // namespace quarbor
