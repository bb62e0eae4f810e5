#include "authored/wording.h"
#include "circuit/block_sentences.h"
#include "circuit/circuit_figure.h"
#include "panes/pane.h"

#include <QHeaderView>
#include <QTreeWidget>

#include <numeric>

namespace quarbor {
namespace {

/// A table of the basis states at the circuit's current step, with their amplitudes and what their registers hold.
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
        connect(table_, &QTreeWidget::itemEntered, this, [this](const QTreeWidgetItem* row) {
            session_.selection().point({.node = row->data(0, Qt::UserRole).toInt()});
        });
        refreshOn(&session_, &Session::trackChanged);
        refreshOn(&lab_, &Track::changed);
        refreshOn(&session_.appearance(), &Appearance::themeChanged);
        connect(&session_.selection(), &Selection::highlightChanged, this, [this] { tintPointedNode(); });
    }

private:
    static QString amplitudeText(std::complex<double> amplitude) {
        const QString imaginary =
            std::abs(amplitude.imag()) < 5e-4 ? QString() : QString::asprintf("%+.3fi", amplitude.imag());
        return QString(QString::asprintf("%+.3f", amplitude.real()) + imaginary).replace(u'-', u'−');
    }

    /// The names of the qubits that are 1 in a basis state, in two lists: those of the path, and the ancillas. The
    /// first qubit of a path register only says that the register is blank, so it is left out, and so are the phase
    /// bits.
    static std::array<QStringList, 2> namesOfSetQubits(const gates::Program& program, const gates::SparseState& state,
                                                       int term) {
        using enum gates::Register::Role;
        QStringList path;
        QStringList ancillas;
        for (const gates::Register& each : program.registers) {
            if (each.role == Phase)
                continue;
            const bool isPath = each.role == Path;
            for (int qubit = each.first + (isPath ? 1 : 0); qubit < each.first + each.size; ++qubit) {
                if (!state.bit(term, qubit))
                    continue;
                if (isPath)
                    path << qtText(program.labelOf(qubit));
                else
                    ancillas << qtText(program.nameOf(qubit));
            }
        }
        return {path, ancillas};
    }

    void showGateState(const GateLab& lab) {
        constexpr int mostNamed = 6;
        table_->setHeaderHidden(!lab.run());
        setSubtitle({});
        if (!lab.run())
            return;
        const gates::Program& program = lab.run()->program();
        const gates::SparseState& state = lab.state();
        const bool hasPhase = lab.options().bits > 0;
        // The largest terms are kept, and then listed by node. Rounding keeps equal amplitudes in their order.
        std::vector<int> terms(state.size());
        std::iota(terms.begin(), terms.end(), 0);
        std::ranges::stable_sort(terms, std::greater(),
                                 [&](int term) { return std::lround(1e9 * std::abs(state.amplitude(term))); });
        terms.resize(std::min(state.size(), CircuitFrame::mostTermsKept));
        std::ranges::stable_sort(terms, {}, [&](int term) { return lab.run()->tree().nodeOf(state, term); });
        const QStringList titles = QStringList{tr("amplitude"), tr("node")} +
                                   (hasPhase ? QStringList{tr("phase")} : QStringList()) +
                                   QStringList{tr("path"), tr("work qubits that are 1")};
        table_->setColumnCount(countOf(titles));
        table_->setHeaderLabels(titles);
        for (const int term : terms) {
            const NodeId node = lab.run()->tree().nodeOf(state, term);
            const auto [path, ancillas] = namesOfSetQubits(program, state, term);
            QStringList cells{amplitudeText(state.amplitude(term)), QString::number(node)};
            if (hasPhase)
                cells << QString::number(state.valueOf(term, program.registers.front()));
            cells << (path.isEmpty() ? tr("the root") : path.join(QStringLiteral(", "))) + QStringLiteral("   ")
                  << (ancillas.size() > mostNamed ? qtText(countText(ancillas.size(), "qubit")) : ancillas.join(u' '));
            auto* row = new QTreeWidgetItem(cells);
            row->setData(0, Qt::UserRole, int{node});
            table_->addTopLevelItem(row);
        }
        const QString count = qtText(countText(state.size(), "basis state"));
        setSubtitle(state.size() > countOf(terms) ? tr("the %1 largest of %2").arg(terms.size()).arg(count) : count);
    }

    void refresh() override {
        table_->clear();
        if (bench_.gateLab.options().isShown) {
            showGateState(bench_.gateLab);
            return;
        }
        const CircuitFrame* frame = lab_.current();
        table_->setHeaderHidden(frame == nullptr);
        setSubtitle({});
        if (frame == nullptr)
            return;
        const Block& circuit = lab_.run().circuitOf(*frame);
        const std::vector<Wire> wires = wiresOf(circuit);
        const std::vector<Wire> changed = frame->path.empty() ? std::vector<Wire>() : circuit.at(frame->path).targets();
        // Spaces part the columns, because padding from the style sheet would paint over a cell's tint.
        const QString gap = QStringLiteral("   ");
        QStringList titles{tr("amplitude"), tr("node")};
        for (const Wire wire : wires)
            titles.append(qtText(nameOf(wire).symbol));
        table_->setColumnCount(countOf(titles));
        table_->setHeaderLabels(titles);
        for (const CircuitFrame::Term& term : frame->terms) {
            auto* row = new QTreeWidgetItem(table_, {amplitudeText(term.amplitude), QString::number(term.node)});
            row->setData(0, Qt::UserRole, int{term.node});
            for (int column = 2; const Wire wire : wires) {
                row->setText(column,
                             qtText(contentsText(session_.model(), lab_.run().edges, term.registers, wire)) + gap);
                row->setToolTip(column, tooltipText(qtText(contentsText(session_.model(), lab_.run().edges,
                                                                        term.registers, wire, true))));
                if (std::ranges::count(changed, wire) > 0)
                    row->setBackground(column,
                                       session_.appearance().theme().tint(session_.appearance().theme().sky, 0.25));
                ++column;
            }
        }
        const QString terms = qtText(countText(frame->termCount, "basis state"));
        setSubtitle(frame->termCount > countOf(frame->terms)
                        ? tr("the %1 largest of %2").arg(frame->terms.size()).arg(terms)
                        : tr("%1. This block acts on the tinted columns.").arg(terms));
    }

    void tintPointedNode() {
        for (int index = 0; index < table_->topLevelItemCount(); ++index) {
            QTreeWidgetItem* row = table_->topLevelItem(index);
            const bool isPointed = row->data(0, Qt::UserRole).toInt() == session_.selection().highlight().target.node;
            row->setBackground(
                1, isPointed ? QBrush(session_.appearance().theme().tint(session_.appearance().theme().orange, 0.5))
                             : QBrush());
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
