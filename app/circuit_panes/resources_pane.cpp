#include "circuit_panes/circuit_panes.h"
#include "circuit_panes/resource_table.h"
#include "widgets/fields.h"
#include "widgets/number_table.h"
#include "widgets/pill_bar.h"

namespace quarbor {
namespace {

class ResourcesPane final : public Pane {
public:
    ResourcesPane(Session& session, WalkLab& lab)
        : Pane(session, QStringLiteral("resources"), tr("Resources")),
          page_(new PillBar({tr("Qubits"), tr("QRAM"), tr("Schemes")})),
          depth_(
              makeNumberField("maxDepth", tr("L"), 0, 999'999, tr("A bound on the depth. At 0 it follows the model."))),
          children_(makeNumberField("maxChildren", tr("B"), 0, 999'999,
                                    tr("A bound on the children of a node. At 0 it follows the model."))),
          bits_(makeNumberField("phaseBits", tr("phase bits"), 1, mostPlannedPhaseBits,
                                tr("The most bits of phase that the machine has"))),
          use_(makePill(tr("Use this χ"), tr("Make it the chunk size of the Quantum search workspace"))),
          table_(new NumberTable("resourceTable", windowTitle())) {
        constexpr int usualBits = 8;
        page_->setCurrent(0);
        depth_->setSpecialValueText(tr("L auto"));
        children_->setSpecialValueText(tr("B auto"));
        bits_->setValue(usualBits);
        advice_->setObjectName(QStringLiteral("chunkAdvice"));
        header().addWidget(page_);
        addRow({depth_, children_});
        body().addWidget(table_, 1);
        addRow({bits_, use_});
        body().addWidget(advice_);
        connect(use_, &QAbstractButton::clicked, this, [this, &lab] {
            const auto size = static_cast<int>(std::min<std::int64_t>(chunk().value_or(1), mostSimulatedNodes / 2));
            lab.searchInChunks(size);
            session_.tell(tr("Chunky search now has χ = %1 (Ctrl+3).").arg(size));
        });
        for (QSpinBox* field : {depth_, children_, bits_})
            refreshOn(field, &QSpinBox::valueChanged);
        refreshOn(page_, &PillBar::chosen);
        refreshOn(&session, &Session::progressChanged);
    }

private:
    void addRow(std::initializer_list<QWidget*> fields) {
        auto* row = new QHBoxLayout;
        for (QWidget* field : fields)
            row->addWidget(field);
        row->addStretch();
        body().addLayout(row);
    }

    TreeBounds bounds() const {
        TreeBounds known = boundsBeforeSearch(session_.model(), session_.options().branching);
        if (session_.progress().isComplete)
            known.depth = std::max(1, session_.progress().counts.depth);
        return {depth_->value() > 0 ? depth_->value() : known.depth,
                children_->value() > 0 ? children_->value() : known.children};
    }

    std::optional<std::int64_t> chunk() const { return largestChunkFor(bits_->value(), bounds().depth); }

    void refresh() override {
        const Resources resources = estimateResources(session_.model(), bounds());
        ResourceTable table = std::array{registerTable, qramTable, schemeTable}[page_->current()](resources);
        if (depth_->value() == 0 && page_->current() != 1)
            table.notes.append(session_.progress().isComplete
                                   ? tr("L is the depth of the whole tree.")
                                   : tr("L is what the domains allow. Search all (A) finds the true depth."));
        table_->setRows(table.rows, table.notes);
        advice_->setText(chunkAdvice(bits_->value(), resources.bounds.depth));
        use_->setEnabled(chunk().has_value());
    }

    PillBar* page_;
    QSpinBox* depth_;
    QSpinBox* children_;
    QSpinBox* bits_;
    QAbstractButton* use_;
    NumberTable* table_;
    QLabel* advice_ = makeHint();
};

} // namespace

Pane* makeResourcesPane(Session& session, WalkLab& lab) {
    return new ResourcesPane(session, lab);
}

} // namespace quarbor
