#include "model/wording.h"
#include "panes/target_menu.h"
#include "session/edits.h"
#include "walk_panes/walk_controls.h"
#include "walk_panes/walk_panes.h"
#include "widgets/figure_canvas.h"

namespace quarbor {
namespace {

constexpr int roomyChunk = 256;

class QuantumTreePane final : public Pane {
public:
    QuantumTreePane(Session& session, WalkLab& lab, const std::function<void()>& showCircuit)
        : Pane(session, QStringLiteral("quantumTree"), tr("Quantum tree")), lab_(lab),
          canvas_(new FigureCanvas(
              session, [this] { return figure(); }, FigureCanvas::Follows::Size)),
          chunks_(
              makePill(tr("Search it in chunks"), tr("Chunky search builds only as much of the tree as it needs"))) {
        canvas_->setObjectName(QStringLiteral("quantumTreeCanvas"));
        canvas_->setAccessibleName(windowTitle());
        chunks_->setProperty("role", "primaryPill");
        QAbstractButton* circuit = makePill(tr("Circuit ›"), tr("The same walk as a circuit over registers (Ctrl+5)"));
        connect(circuit, &QAbstractButton::clicked, this, showCircuit);
        header().addWidget(chunks_);
        header().addWidget(circuit);
        addExportButton();
        body().addWidget(new WalkControls(session, lab));
        body().addWidget(canvas_, 1);
        connect(chunks_, &QAbstractButton::clicked, this, [this] { lab_.searchInChunks(roomyChunk); });
        connect(canvas_, &Canvas::clicked, this, [this](const Target& target) { visit(target.node); });
        connect(canvas_, &Canvas::menuRequested, this,
                [this](const Target& target, QPoint at) { showMenu(target.node, at); });
        refreshOn(&lab, &Track::changed);
    }

    std::vector<Exportable> exportables() const override {
        if (lab_.current() == nullptr)
            return {};
        const auto one = [](const QuantumScene& scene, const CodeView&) { return makeQuantumTreeFigure(scene); };
        if (!lab_.settings().isRunning(TreeAlgorithm::Chunky))
            return {lab_.exportable(windowTitle(), QStringLiteral("walk"), one)};
        const auto all = [scene = lab_.scene(), size = lab_.settings().search.chunkSize](bool showsLegend) mutable {
            scene.showsLegend = showsLegend;
            return makeChunkStackFigure(scene, exactChunks(scene.root, scene.tree->end(scene.root) - 1, size));
        };
        return {lab_.exportable(tr("This chunk"), QStringLiteral("chunk"), one),
                {tr("All exact chunks"), QStringLiteral("chunks"), all}};
    }

private:
    std::unique_ptr<Figure> figure() const {
        if (lab_.current() == nullptr)
            return std::make_unique<NoticeFigure>(lab_.notice());
        // Marks grow with a large pane, as they do in the other drawings.
        const QSizeF room = QSizeF(canvas_->size()) - QSizeF(8, 8);
        return makeQuantumTreeFigure(lab_.scene(),
                                     room / std::max(1.0, std::min(room.width() / 900, room.height() / 450)));
    }

    void refresh() override {
        canvas_->refresh();
        chunks_->setVisible(lab_.isRefused());
        const WalkSettings& settings = lab_.settings();
        setSubtitle(settings.isBareWalk ? tr("signed amplitudes as W_A and W_B alternate")
                                        : qtText(choiceOf(settings.search.algorithm).meaning));
    }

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
    FigureCanvas* canvas_;
    QAbstractButton* chunks_;
};

} // namespace

Pane* makeQuantumTreePane(Session& session, WalkLab& lab, const std::function<void()>& showCircuit) {
    return new QuantumTreePane(session, lab, showCircuit);
}

} // namespace quarbor
