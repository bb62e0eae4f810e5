#include "dialogs/debug_dialogs.h"
#include "panes/pane.h"

#include <QListWidget>

namespace quarbor {
namespace {

class BreakpointsPane final : public Pane {
public:
    explicit BreakpointsPane(const PaneSetup& setup)
        : Pane(setup), hint_(makeHint(tr("A breakpoint stops the search when something happens. To set one, press Add, "
                                         "or right-click a variable or a constraint."))) {
        list_->setObjectName(QStringLiteral("breakpointList"));
        list_->setAccessibleName(tr("Breakpoints"));
        hint_->setAlignment(Qt::AlignTop);
        addButton(tr("Add…"), tr("Add a breakpoint (F9)"), [this] { openBreakpointDialog(this, session_, debugger_); });
        remove_ = addButton(tr("Remove"), tr("Remove the selected breakpoint"),
                            [this] { debugger_.toggle(debugger_.breakpoints()[std::max(0, list_->currentRow())]); });
        body().addWidget(list_, 1);
        body().addWidget(hint_, 1);

        addControl(tr("‹ Hit"), tr("Go back to the last step at which a breakpoint stops (Shift+F5)"),
                   [this] { debugger_.continueTo(Direction::Backwards); });
        addControl(tr("Hit ›"), tr("Go on to the next step at which a breakpoint stops (F5)"),
                   [this] { debugger_.continueTo(Direction::Forwards); });
        addControl(tr("Into"), tr("Take the smallest step, even inside a quantum search (F11)"),
                   [this] { session_.step(StepSize::Iteration, Direction::Forwards); });
        addControl(tr("Over"), tr("Skip to the end of the work that starts at this step (F10)"),
                   [this] { debugger_.stepOver(); });
        addControl(tr("Out"), tr("Skip to the end of this filter, or else of this node (Shift+F11)"),
                   [this] { debugger_.stepOut(); });

        connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
            debugger_.setEnabled(list_->row(item), item->checkState() == Qt::Checked);
        });
        refreshOn(&debugger_, &Debugger::breakpointsChanged);
        refreshOn(&session_, &Session::momentChanged);
    }

private:
    void refresh() override {
        const std::vector<Breakpoint>& breakpoints = debugger_.breakpoints();
        const QSignalBlocker quiet(list_);
        // Items are reused, because this may run while one of them is reporting a click.
        while (list_->count() > countOf(breakpoints))
            delete list_->takeItem(list_->count() - 1);
        for (int row = 0; row < countOf(breakpoints); ++row) {
            QListWidgetItem* item = row < list_->count() ? list_->item(row) : new QListWidgetItem(list_);
            item->setText(tr("When %1").arg(qtText(breakpoints[row].text(session_.model()))));
            item->setCheckState(breakpoints[row].isEnabled ? Qt::Checked : Qt::Unchecked);
            item->setFont(itemFont(debugger_.hit() == &breakpoints[row] ? QFont::Bold : QFont::Normal));
        }
        list_->setVisible(!breakpoints.empty());
        hint_->setVisible(breakpoints.empty());
        remove_->setEnabled(!breakpoints.empty());
    }

    QListWidget* list_ = new QListWidget;
    QLabel* hint_;
    QAbstractButton* remove_;
};

} // namespace

Pane* makeBreakpointsPane(const PaneSetup& setup) {
    return new BreakpointsPane(setup);
}

} // namespace quarbor
