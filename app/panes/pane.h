#pragma once

#include "panes/factories.h"
#include "panes/pane_tools.h"
#include "widgets/canvas.h"
#include "widgets/flow_layout.h"
#include "widgets/pill_bar.h"
#include "widgets/plain_text.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QFrame>

// A pane is one card in the window, such as the board, the search tree or a plot. pane_table.h lists every pane and
// every workspace, and a Layout says where a workspace puts its panes. Each pane is made once, and is then only shown,
// hidden and moved.
//
// A pane keeps almost no state of its own. It names the signals that make it out of date with refreshOn(), and its
// refresh() reads everything again from the Workbench. A hidden pane only notes that it is stale, and refreshes when it
// is next shown.
//
// Panes that share a place in the layout are its tabs. Panes with the same `group` in the table are pages: they take
// turns in a single tab.
//
// In a lesson or a presentation a pane shows only a heading and its drawing. Its tabs and controls then wait in a
// drawer (pane_tools.h), apart from those that the page has pinned.
namespace quarbor {

/// A card with its tabs, a subtitle and the controls of its figure. Its rows wrap, and what still does not fit scrolls.
/// It brings itself up to date only while it can be seen.
class Pane : public QFrame {
    Q_OBJECT

public:
    explicit Pane(const PaneSetup& setup);

    const PaneRow& row() const { return row_; }
    /// Shows a tab for each of the panes that share this one's place, itself included. With `showsPages`, it also
    /// offers the other pages of its group.
    void setTabs(const QList<const Pane*>& panes, bool showsPages);
    /// While the pane fills the window, its header has a button that brings the other panes back.
    void setFillsWindow(bool fills) { unfill_->setVisible(fills); }
    /// Puts a mark on the pane's tab.
    void setUnsaved(bool isUnsaved);
    QAbstractButton* addExportButton();
    /// Sends the keys to what the pane shows.
    virtual void focusContent() { setFocus(); }
    /// How well the content does at the pane's present size.
    Fitness fitness() const;
    /// Whether the current step happens in this pane, which is then the last to be dropped for lack of room.
    virtual bool isSceneOfStep() const { return false; }

signals:
    void exportRequested(const quarbor::Pane* pane);
    /// Asks for the pane of that name to be brought to the front.
    void revealRequested(const QString& name);
    void quantumSearchRequested(quarbor::NodeId from);
    void tabDragged(const QString& name, QPoint globalPosition, bool isDropped);
    void tabMenuRequested(const QString& name, QPoint globalPosition);
    /// Asks for the pane of that name to fill the window or, if it does already, to stop.
    void fillToggled(const QString& name);
    void tabTitleChanged();

protected:
    virtual void refresh() {}
    void showEvent(QShowEvent* event) override;
    /// Refreshes the pane now if its content can be seen, and otherwise when it is next shown.
    void requestRefresh();
    template <class Sender, class Signal>
    void refreshOn(const Sender* sender, Signal signal) {
        connect(sender, signal, this, [this] { requestRefresh(); });
    }

    /// Adds a button to the header, beside the tabs.
    QAbstractButton* addButton(const QString& title, const QString& tooltip, const std::function<void()>& act);
    /// Adds a button to the row of controls below the header.
    QAbstractButton* addControl(const QString& title, const QString& tooltip, const std::function<void()>& act);
    /// With `hasNotation`, a name such as W_A is drawn with a subscript.
    void setSubtitle(const QString& text, bool hasNotation = false);
    FlowLayout& header() { return *header_; }
    FlowLayout& controls() { return *controls_; }
    QVBoxLayout& body() { return *body_; }

    Workbench& bench_;
    Session& session_;
    Debugger& debugger_;

private:
    /// Says why the pane's content cannot be shown. It is empty if the content can be shown.
    QString placeholderText() const;
    void updatePlaceholder();
    /// Moves the tabs and the controls into the drawer or out of it, as the staging asks.
    void followStaging();
    void pinControls(const QStringList& names);
    void updateOffer();
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

    const PaneRow& row_;
    PillBar* tabs_ = new PillBar({}, "tab");
    PillBar* pages_ = new PillBar;
    QStringList tabNames_;
    FlowLayout* header_ = new FlowLayout;
    FlowLayout* controls_ = new FlowLayout;
    QWidget* controlRow_ = new QWidget;
    PaneHeading* heading_ = new PaneHeading;
    PaneTools* tools_ = new PaneTools(*this, *heading_);
    /// Holds a second copy of each control that the page has pinned.
    FlowLayout* pinned_ = new FlowLayout;
    QStringList pinnedNames_;
    QVBoxLayout* column_ = new QVBoxLayout(this);
    QVBoxLayout* body_ = new QVBoxLayout;
    ElidedLabel* subtitle_ = new ElidedLabel(Qt::AlignRight);
    QAbstractButton* unfill_ = makePill(tr("Show all panes"), tr("Bring the other panes back (Z or F12)"));
    /// Replaces the content when the tree has no domains to show, or the pane would answer a lesson's open question.
    QLabel* placeholder_ = makeHint();
    /// The widgets to show again when the placeholder goes.
    QList<QWidget*> hiddenByPlaceholder_;
    bool isStale_ = true;
    bool isDragging_ = false;
    bool isUnsaved_ = false;
};

} // namespace quarbor
