#pragma once

#include "panes/factories.h"
#include "widgets/flow_layout.h"
#include "widgets/pill_bar.h"
#include "widgets/plain_text.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QFrame>

namespace quarbor {

/// A card with its tabs, a subtitle and the controls of its figure. Its rows wrap, and what still does not fit scrolls.
/// It brings itself up to date only while it can be seen.
class Pane : public QFrame {
    Q_OBJECT

public:
    explicit Pane(const PaneSetup& setup);

    const PaneRow& row() const { return row_; }
    /// The panes that share its place, itself among them. With `showsPages`, it offers the other pages of its group.
    void setTabs(const QStringList& names, bool showsPages);
    QAbstractButton* addExportButton();

signals:
    void exportRequested(const quarbor::Pane* pane);
    /// Another tab or page.
    void revealRequested(const QString& name);
    void quantumSearchRequested(quarbor::NodeId from);
    void tabDragged(const QString& name, QPoint globalPosition, bool isDropped);
    void tabMenuRequested(const QString& name, QPoint globalPosition);

protected:
    virtual void refresh() {}
    void showEvent(QShowEvent* event) override;
    void requestRefresh();
    template <class Sender, class Signal>
    void refreshOn(const Sender* sender, Signal signal) {
        connect(sender, signal, this, [this] { requestRefresh(); });
    }

    /// To the header.
    QAbstractButton* addButton(const QString& title, const QString& tooltip, const std::function<void()>& act);
    /// To the row below it.
    QAbstractButton* addControl(const QString& title, const QString& tooltip, const std::function<void()>& act);
    /// With `isOurs`, W_A gets its subscript.
    void setSubtitle(const QString& text, bool isOurs = false);
    FlowLayout& header() { return *header_; }
    FlowLayout& controls() { return *controls_; }
    QVBoxLayout& body() { return *body_; }

    Workbench& bench_;
    Session& session_;
    Debugger& debugger_;

private:
    QString lackText() const;
    void showLack();
    bool eventFilter(QObject* watched, QEvent* event) override;

    const PaneRow& row_;
    PillBar* tabs_ = new PillBar({}, "tab");
    PillBar* pages_ = new PillBar;
    QStringList tabNames_;
    FlowLayout* header_ = new FlowLayout;
    FlowLayout* controls_ = new FlowLayout;
    QVBoxLayout* body_ = new QVBoxLayout;
    ElidedLabel* subtitle_ = new ElidedLabel(Qt::AlignRight);
    /// Stands in for the body where another solver's tree leaves nothing to show, or a question is open.
    QLabel* lack_ = makeHint();
    /// What it has hidden.
    QList<QWidget*> hidden_;
    bool isStale_ = true;
    bool isDragging_ = false;
};

} // namespace quarbor
