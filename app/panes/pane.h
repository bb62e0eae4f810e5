#pragma once

#include "session/debugger.h"
#include "session/exportable.h"
#include "widgets/plain_text.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QDockWidget>

namespace quarbor {

/// A dock drawn as a card, with a title and a subtitle. It brings itself up to date only while it can be seen.
class Pane : public QDockWidget {
    Q_OBJECT

public:
    /// `name` identifies the pane in saved layouts.
    Pane(Session& session, const QString& name, const QString& title);

    /// The board, the graph and the tree are always on offer, so their panes need not answer.
    virtual std::vector<Exportable> exportables() const { return {}; }
    /// It has work of its own under way.
    virtual bool isBusy() const { return false; }
    /// Starts its measurements. Throws InputError if it makes none.
    virtual void measure();
    virtual void stopMeasuring() {}
    virtual bool hasMeasured() const { return false; }

signals:
    void exportRequested(const quarbor::Pane* pane);

protected:
    void addExportButton();
    virtual void refresh() {}
    void requestRefresh();
    bool isOnShow() const { return isOnShow_; }
    template <class Sender, class Signal>
    void refreshOn(const Sender* sender, Signal signal) {
        connect(sender, signal, this, [this] { requestRefresh(); });
    }

    void setSubtitle(const QString& text);
    QHBoxLayout& header() { return *header_; }
    QVBoxLayout& body() { return *body_; }

    Session& session_;

private:
    QHBoxLayout* header_;
    QVBoxLayout* body_;
    ElidedLabel* subtitle_ = new ElidedLabel(Qt::AlignRight);
    bool isOnShow_ = false;
    bool isStale_ = true;
};

/// A small rounded button. A checkable one is filled while it is on.
QAbstractButton* makePill(const QString& title, const QString& tooltip, bool isCheckable = false);

} // namespace quarbor
