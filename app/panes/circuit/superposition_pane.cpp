#include "circuit/block_sentences.h"
#include "circuit/circuit_figure.h"
#include "model/wording.h"
#include "panes/pane.h"

#include <QHeaderView>
#include <QTreeWidget>

namespace quarbor {
namespace {

class SuperpositionPane final : public Pane {
public:
    explicit SuperpositionPane(const PaneSetup& setup) : Pane(setup), lab_(bench_.circuitLab) {
        table_->setObjectName(QStringLiteral("terms"));
        table_->setAccessibleName(windowTitle());
        table_->setRootIsDecorated(false);

        table_->setSelectionMode(QAbstractItemView::NoSelection);
        table_->setFocusPolicy(Qt::NoFocus);
        table_->setMouseTracking(true);
        table_->header()->setMinimumSectionSize(30);
        table_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        body().addWidget(table_);
        connect(table_, &QTreeWidget::itemEntered, this,
                [this](const QTreeWidgetItem* row) { session_.point({.node = row->data(0, Qt::UserRole).toInt()}); });
        refreshOn(&lab_, &Track::changed);
        refreshOn(&session_, &Session::themeChanged);
        connect(&session_, &Session::highlightChanged, this, [this] { showPointed(); });
    }

private:
    void refresh() override {
        table_->clear();
        const CircuitFrame* frame = lab_.current();
        table_->setHeaderHidden(frame == nullptr);
        setSubtitle({});
        if (frame == nullptr)
            return;
        const Block& circuit = lab_.run().circuitOf(*frame);
        const std::vector<Wire> wires = wiresOf(circuit);
        const std::vector<Wire> changed = frame->path.empty() ? std::vector<Wire>() : circuit.at(frame->path).targets();
        // Padding from the style sheet would paint over the tint.
        const QString gap = QStringLiteral("   ");
        QStringList titles{tr("amplitude"), tr("node")};
        for (const Wire wire : wires)
            titles.append(qtText(nameOf(wire).symbol));
        table_->setColumnCount(countOf(titles));
        table_->setHeaderLabels(titles);
        for (const CircuitFrame::Term& term : frame->terms) {
            auto* row = new QTreeWidgetItem(
                table_, {QString::asprintf("%+.3f", term.amplitude).replace(u'-', u'−'), QString::number(term.node)});
            row->setData(0, Qt::UserRole, term.node);
            for (int column = 2; const Wire wire : wires) {
                row->setText(column,
                             qtText(contentsText(session_.model(), lab_.run().edges, term.registers, wire)) + gap);
                row->setToolTip(column, tooltipText(qtText(contentsText(session_.model(), lab_.run().edges,
                                                                        term.registers, wire, true))));
                if (std::ranges::count(changed, wire) > 0)
                    row->setBackground(column, session_.theme().tint(session_.theme().sky, 0.25));
                ++column;
            }
        }
        const QString terms = qtText(countText(frame->termCount, "basis state"));
        setSubtitle(frame->termCount > countOf(frame->terms)
                        ? tr("the %1 largest of %2").arg(frame->terms.size()).arg(terms)
                        : tr("%1; tinted: what this block acts on").arg(terms));
    }

    void showPointed() {
        for (int index = 0; index < table_->topLevelItemCount(); ++index) {
            QTreeWidgetItem* row = table_->topLevelItem(index);
            const bool isPointed = row->data(0, Qt::UserRole).toInt() == session_.highlight().target.node;
            row->setBackground(1, isPointed ? QBrush(session_.theme().tint(session_.theme().orange, 0.5)) : QBrush());
        }
    }

    CircuitLab& lab_;
    QTreeWidget* table_ = new QTreeWidget;
};

} // namespace

Pane* makeSuperpositionPane(const PaneSetup& setup) {
    return new SuperpositionPane(setup);
}

} // namespace quarbor
