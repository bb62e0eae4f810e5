#include "dialogs/target_menu.h"
#include "panes/figure_pane.h"
#include "session/edits.h"
#include "widgets/controls.h"

#include <QSlider>

namespace quarbor {
namespace {

/// The search tree at the current step of a walk or a quantum search, with its amplitudes or the part being searched.
class QuantumTreePane final : public FigurePane {
public:
    explicit QuantumTreePane(const PaneSetup& setup) : FigurePane(setup), lab_(bench_.walkLab) {
        constexpr int chunkSizeForLargeTrees = 256;
        constexpr int sliderEnd = 64;
        useChunks_ =
            addButton(tr("Search it in chunks"), tr("Chunky search builds only as much of the tree as it needs"),
                      [this] { lab_.searchInChunks(chunkSizeForLargeTrees); });
        useChunks_->setProperty("role", "primaryPill");
        backToRoot_ = addButton(tr("From the root"), tr("Go back to the whole tree"), [this] { lab_.startFrom(0); });
        addExportButton();
        slider_->setObjectName(QStringLiteral("chunkSlider"));
        slider_->setAccessibleName(tr("The chunk size χ"));
        slider_->setRange(1, sliderEnd);
        slider_->setPageStep(4);
        slider_->setFixedWidth(110);
        controls().insertWidget(static_cast<int>(entry_.parameters.indexOf("chunkSize")) + 1, slider_);
        addMoreOptions();
        connect(slider_, &QSlider::valueChanged, this,
                [this](int size) { bench_.set("chunkSize", QString::number(size)); });
        connect(canvas_, &Canvas::clicked, this, [this](const Target& target) { visit(target.node); });
        connect(canvas_, &Canvas::menuRequested, this,
                [this](const Target& target, QPoint at) { showMenu(target.node, at); });
    }

private:
    /// The controls that are seldom needed wait behind one button.
    void addMoreOptions() {
        auto* popup = new QFrame(this, Qt::Popup);
        popup->setObjectName(QStringLiteral("walkOptions"));
        popup->setFrameShape(QFrame::StyledPanel);
        auto* column = new QVBoxLayout(popup);
        for (const QString& parameter : entry_.parametersPlacedByPane)
            column->addWidget(makeControl(bench_, parameter));
        more_ = addControl(tr("More…"), tr("Noise, the seed, and other ways to find the solution"), [this, popup] {
            popup->adjustSize();
            popup->move(more_->mapToGlobal(more_->rect().bottomLeft()));
            popup->show();
        });
    }

    void refresh() override {
        FigurePane::refresh();
        const WalkSettings& settings = lab_.settings();
        useChunks_->setVisible(lab_.chunksMayHelp());
        backToRoot_->setVisible(settings.search.start > 0);
        backToRoot_->setText(tr("From node %1  ×").arg(settings.search.start));
        const QSignalBlocker quiet(slider_);
        slider_->setVisible(settings.isRunning(TreeAlgorithm::Chunky));
        slider_->setValue(settings.search.chunkSize);
    }

    /// Handles a click on a node. A leaf of a bare tree is marked or unmarked, and any other node is gone to.
    void visit(NodeId node) {
        if (node == none || !lab_.showsClassicalTree())
            return;
        const auto* bare = std::get_if<BareTree>(&session_.model().family);
        if (bare != nullptr && bare->isLeaf(node))
            session_.changeModel(withMarkToggled(session_.model(), node),
                                 (bare->marked.contains(node) ? tr("unmark node %1") : tr("mark node %1")).arg(node));
        else
            session_.goTo({node, Position::end});
    }

    void showMenu(NodeId node, QPoint where) {
        QMenu* menu = makePopup(this, session_);
        if (node != none && lab_.showsClassicalTree())
            menu->addAction(tr("Start from node %1").arg(node), this, [=, this] { lab_.startFrom(node); });
        menu->addAction(tr("Start from the root"), this, [this] { lab_.startFrom(0); })
            ->setEnabled(lab_.settings().search.start > 0);
        menu->addAction(tr("Fit"), canvas_, &Canvas::fit);
        menu->popup(where);
    }

    WalkLab& lab_;
    QSlider* slider_ = new QSlider(Qt::Horizontal);
    QAbstractButton* useChunks_;
    QAbstractButton* backToRoot_;
    QAbstractButton* more_ = nullptr;
};

} // namespace

Pane* makeQuantumTreePane(const PaneSetup& setup) {
    return new QuantumTreePane(setup);
}

} // namespace quarbor
