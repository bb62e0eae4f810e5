#include "boards/cell_board.h"

namespace quarbor {
namespace {

constexpr int opponentSize = 14;
constexpr double widestOpponent = 96;

/// Teams by rounds, each cell holding the opponent.
class TournamentBoard final : public CellBoard {
public:
    explicit TournamentBoard(const Scene& scene) : CellBoard(scene) {
        const auto& tournament = std::get<Tournament>(model().family);
        double widest = 0;
        for (int team = 0; team < tournament.sides(); ++team) {
            names_.append(qtText(model().valueNames[team + 1]));
            widest = std::max(widest, textWidth(names_.back(), opponentSize, QFont::Bold));
        }
        marks_ = PencilMarks::abbreviating(names_, 1);
        // Teams that are called "Team 1", "Team 2" and so on need only their numbers.
        for (int team = 0; team < tournament.sides(); ++team)
            if (const QString number = QString::number(team + 1); names_[team].endsWith(u' ' + number))
                marks_.labels[team] = number;
        for (int team = 0; team < tournament.sides(); ++team) {
            const QString& mark = marks_.labels[team];
            const bool isMarkInName = names_[team].startsWith(mark) || names_[team].endsWith(u' ' + mark);
            rows_.push_back({isMarkInName ? names_[team] : QStringLiteral("%1 (%2)").arg(names_[team], mark),
                             Tournament::opponentsConstraint(team)});
        }
        for (int round = 0; round < tournament.rounds(); ++round)
            columns_.push_back({QStringLiteral("Round %1").arg(round + 1), tournament.roundConstraint(round)});
        layOut({std::clamp(widest + 10, tournament.rounds() > 9 ? 66.0 : 60.0, widestOpponent), 42}, 13);
    }

private:
    void paintFixed(Surface& surface, const QRectF& cell, VarId variable) const override {
        surface.text(cell.center(),
                     elided(names_[domains().min(variable) - 1], cell.width() - 8, opponentSize, QFont::Bold),
                     fixedStyle(surface.theme(), variable, opponentSize));
    }

    QStringList names_;
};

} // namespace

std::unique_ptr<Figure> makeTournamentBoard(const Scene& scene) {
    return std::make_unique<TournamentBoard>(scene);
}

} // namespace quarbor
