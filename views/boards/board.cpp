#include "boards/board.h"

#include "authored/wording.h"
#include "boards/abbreviations.h"
#include "boards/array_board.h"
#include "boards/shape_boards.h"
#include "boards/written_scope.h"
#include "model/recording.h"
#include "paint/bound_text.h"
#include "search/tree_source.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr int markSize = 12;
constexpr double markHeight = 16;
constexpr double cellPadding = 3;

/// The two ends of the arc that is being revised, or else the variables of the running constraint.
std::vector<VarId> scopeOfStep(const Model& model, const Moment& moment, bool isAsWritten) {
    const Check* check = moment.story().checkAt(moment.index());
    if (check != nullptr && check->arc.from != none && check->arc.to != none)
        return {check->arc.from, check->arc.to};
    const ConstraintId running = moment.constraint();
    if (running == none)
        return {};
    return isAsWritten ? scopeAsWritten(model, running) : mentionedVariables(model.constraints[running].rule);
}

} // namespace

PencilMarks PencilMarks::abbreviating(const QStringList& names, Value firstValue) {
    return {firstValue, static_cast<int>(std::ceil(std::sqrt(countOf(names)))), abbreviationsOf(names)};
}

QSizeF PencilMarks::leastCellSize() const {
    double widest = markHeight;
    for (const QString& label : labels)
        widest = std::max(widest, textWidth(label, markSize) + 4);
    return {std::ceil(widest * columns) + (2 * cellPadding), (markHeight * rows()) + (2 * cellPadding)};
}

QSizeF PencilMarks::tightCellSize() const {
    double widest = 0;
    for (const QString& label : labels)
        widest = std::max(widest, textWidth(label, markSize, QFont::Bold) + 2);
    return {(widest * columns) + (2 * cellPadding), ((markSize + 1) * rows()) + (2 * cellPadding)};
}

int PencilMarks::largestSizeIn(QSizeF cell) const {
    const QSizeF place = placeOf({{}, cell}, first).size();
    // Capitals and digits are lower than their type's size, which may therefore be a little more than the place's
    // height.
    double size = std::min(place.height() + 1, double{projectedTextSize});
    for (const QString& label : labels)
        size = std::min(size, markSize * (place.width() - 3) / textWidth(label, markSize, QFont::Bold));
    return std::max(markSize, static_cast<int>(size));
}

QRectF PencilMarks::placeOf(const QRectF& cell, Value value) const {
    const QSizeF place((cell.width() - (2 * cellPadding)) / columns, (cell.height() - (2 * cellPadding)) / rows());
    const auto [row, column] = std::div(static_cast<int>(value - first), columns);
    return {cell.topLeft() + QPointF(cellPadding + (column * place.width()), cellPadding + (row * place.height())),
            place};
}

std::optional<Value> PencilMarks::valueAt(const QRectF& cell, QPointF point) const {
    for (Value value = first; value < first + countOf(labels); ++value)
        if (placeOf(cell, value).contains(point))
            return value;
    return std::nullopt;
}

Board::Board(Scene scene)
    : scene_(std::move(scene)), markSize_(markSize), roles_(model().variables.size(), Role::None) {
    const bool isAsWritten = model().program && !scene_.showsHelpers;
    for (const VarId variable : scopeOfStep(model(), moment(), isAsWritten))
        roles_[variable] = Role::InScope;
    if (const Reason* reason = moment().reason(); reason != nullptr && reason->kind != Reason::Kind::Decision)
        for (const VarId variable : isAsWritten ? reasonAsWritten(model(), moment()) : reason->variables)
            roles_[variable] = Role::InReason;
    if (const Removal* removal = moment().removal())
        subject_ = removal->variable;
    else if (const Mistake* mistake = moment().story().mistakeAt(moment().index()))
        subject_ = mistake->literal.variable;
    else if (moment().step().type == StepType::Branch)
        subject_ = moment().story().nextDecision.variable;
    if (const Backtrack* backtrack = moment().backtrack())
        subject_ = backtrack->next.variable;
}

std::vector<VarId> Board::subjects() const {
    constexpr std::size_t most = 50;
    std::vector<VarId> all;
    if (subject_ != none)
        all.push_back(subject_);
    for (const Role role : {Role::InReason, Role::InScope})
        for (VarId x = 0; x < countOf(roles_) && all.size() < most; ++x)
            if (roles_[x] == role)
                all.push_back(x);
    all.insert(all.end(), scene_.followed.begin(), scene_.followed.end());
    all.resize(std::min(all.size(), most));
    return all;
}

SpokenLabels Board::labelsNamedIn(const QString& sentence) const {
    using enum Reason::Kind;
    constexpr int mostTried = 5000;
    const ConstraintId running = moment().constraint();
    const bool namesScope =
        running != none &&
        placeInSentence(sentence.toLower(), qtText(model().constraints[running].label).toLower()) >= 0;
    // A sentence about a Hall set speaks of all its members, though it may shorten their names or only count them.
    const Reason* reason = moment().reason();
    const bool namesReason = reason != nullptr && (reason->kind == Hall || reason->kind == TooFewValues);
    std::vector<VarId> variables = subjects();
    for (VarId x = 0; x < std::min(mostTried, countOf(model().variables)); ++x)
        variables.push_back(x);
    QList<QRectF> areas;
    QRectF context;
    for (const VarId x : variables) {
        const bool isNamed = x == subject_ || (namesScope && roles_[x] != Role::None) ||
                             (namesReason && roles_[x] == Role::InReason) ||
                             placeInSentence(sentence, qtText(model().variables[x].label)) >= 0;
        const QRectF area = isNamed || roles_[x] != Role::None ? areaOf(x) : QRectF();
        context |= area;
        if (isNamed && !area.isEmpty())
            areas << area;
    }
    if (context.isEmpty())
        return {};
    SpokenLabels labels = labelsInSentence(*this, sentence, areas.isEmpty() ? QList{context} : areas);
    labels.context = context;
    if (areas.isEmpty())
        labels.all = labels.first = areaOfStep();
    return labels;
}

QRectF Board::areaOfStep() const {
    for (const VarId x : subjects())
        if (const QRectF area = areaOf(x); !area.isEmpty())
            return area;
    return {};
}

QColor Board::tintOf(const Theme& theme, const Highlight& highlight, VarId variable) const {
    if (roles_[variable] == Role::InReason)
        return theme.tint(theme.orange, 0.32);
    if (roles_[variable] == Role::InScope)
        return theme.tint(theme.sky);
    if (std::ranges::binary_search(highlight.chain, variable))
        return theme.tint(theme.purple, 0.2);
    return std::ranges::binary_search(highlight.blamed, variable) ? theme.tint(theme.vermilion, 0.16) : QColor();
}

void Board::paintBackground(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId variable) const {
    if (const QColor tint = tintOf(surface.theme(), highlight, variable); tint.isValid())
        surface.box(cell, tint);
}

void Board::paintOutline(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId variable) const {
    const Theme& theme = surface.theme();
    const QRectF inner = cell.adjusted(1.5, 1.5, -1.5, -1.5);
    if (highlight.pointsAt(variable))
        surface.box(inner, {}, {theme.purple, 3}, 3);
    else if (variable == subject_)
        surface.box(inner, {}, {moment().step().call == none ? theme.blue : theme.vermilion, 2, Qt::DashLine}, 3);
    else if (roles_[variable] == Role::InReason)
        surface.box(inner, {}, {theme.orange, 2}, 3);
    else if (domains().isEmpty(variable))
        surface.box(inner, {}, {theme.vermilion, 2}, 3);
    else if (std::ranges::binary_search(highlight.blamed, variable))
        surface.box(inner, {}, {theme.vermilion, 1.2, Qt::DotLine}, 3);
}

bool Board::showsAsFixed(VarId variable) const {
    return domains().isFixed(variable) && (moment().step().call == none || moment().earlier().isFixed(variable));
}

void Board::paintMarks(Surface& surface, const Highlight& highlight, const QRectF& cell, VarId variable,
                       const PencilMarks& marks) const {
    for (int i = 0; i < countOf(marks.labels); ++i)
        paintCandidate(surface, highlight, marks.placeOf(cell, marks.first + i), {variable, marks.first + i},
                       marks.labels[i], markSize_);
}

void Board::paintCandidate(Surface& surface, const Highlight& highlight, const QRectF& place, Literal literal,
                           const QString& label, int size) const {
    paintChoice(surface, highlight, place, ShownCell::ofVariable(model(), literal.variable), literal.value, label,
                size);
}

VarId Board::paintFrame(Surface& surface, const Highlight& highlight, const QRectF& area, const ShownCell& cell) const {
    const Theme& theme = surface.theme();
    const auto tintRank = [&](VarId x) { return std::pair(roles_[x], tintOf(theme, highlight, x).isValid()); };
    const auto outlineRank = [&](VarId x) { return std::tuple(highlight.pointsAt(x), x == subject_, tintRank(x)); };
    const std::vector<VarId> parts = cell.variables();
    if (!parts.empty())
        paintBackground(surface, highlight, area, std::ranges::max(parts, {}, tintRank));
    surface.box(area, {}, {theme.border, 1});
    if (parts.empty())
        return none;
    const VarId leading = std::ranges::max(parts, {}, outlineRank);
    paintOutline(surface, highlight, area, leading);
    return leading;
}

bool Board::showsAsFixed(const ShownCell& cell) const {
    return cell.isFixed(domains()) && (moment().step().call == none || cell.isFixed(moment().earlier()));
}

bool Board::hasJustChanged(const ShownCell& cell) const {
    return std::ranges::any_of(cell.variables(),
                               [&](VarId x) { return moment().earlier().size(x) != domains().size(x); });
}

bool Board::isFreshlyRemoved(const ShownCell& cell, CellChoice choice) const {
    return cell.allows(moment().earlier(), choice) && !cell.allows(domains(), choice);
}

void Board::paintBraces(Surface& surface, const QRectF& inside) {
    surface.text({inside.left() - 2, inside.center().y()}, QStringLiteral("{"), {20, surface.theme().muted});
    surface.text({inside.right() + 2, inside.center().y()}, QStringLiteral("}"), {20, surface.theme().muted});
}

Target Board::targetOf(const ShownCell& cell, CellChoice choice) const {
    const Literal literal = cell.literalOf(choice);
    if (literal.variable == none)
        return {cell.firstVariable()};
    return {literal.variable, cell.isSet() && cell.demands(domains(), choice) ? 0 : literal.value};
}

std::vector<int> Board::firstPlacesOf(const std::vector<ShownCell>& cells) const {
    std::vector<int> places(model().variables.size(), none);
    for (int place = countOf(cells) - 1; place >= 0; --place) {
        const ShownCell& cell = cells[place];
        if (cell.isSet() || cell.isOptional()) {
            for (const VarId x : cell.variables())
                places[x] = place;
        } else if (const VarId x = cell.firstVariable(); x != none) {
            places[x] = place;
        }
    }
    return places;
}

void Board::paintChoice(Surface& surface, const Highlight& highlight, const QRectF& place, const ShownCell& cell,
                        CellChoice choice, QString label, int size) const {
    const Theme& theme = surface.theme();
    const Literal literal = cell.literalOf(choice);
    const Role role = literal.variable == none ? Role::None : roles_[literal.variable];
    const bool isPresent = cell.allows(domains(), choice);
    const bool isCertain = cell.demands(domains(), choice);
    const bool isPointed = (literal.variable != none && highlight.pointsAt(literal)) ||
                           (isPresent && role != Role::None && choice && highlight.pointsAtValue(*choice));
    if (cell.isSet() && isPresent && !isCertain)
        label += u'?';
    // A set's frame does not say which of its members the step is about.
    if (cell.isSet() && literal.variable != none && (literal.variable == subject_ || role == Role::InReason))
        surface.box(place, {}, {literal.variable == subject_ ? theme.blue : theme.orange, 1.5}, 4);
    if (isPointed)
        surface.box(place, theme.tint(theme.purple, 0.35), {}, 4);
    if (isFreshlyRemoved(cell, choice)) {
        const QPointF halfStrike(std::max(5.0, textWidth(label, size) / 2), -0.42 * size);
        surface.text(place.center(), label, {size, theme.vermilion, QFont::Medium});
        surface.line(place.center() - halfStrike, place.center() + halfStrike, {theme.vermilion, 1.3});
    } else if (isPresent && moment().backtrack() != nullptr && !cell.allows(moment().story().after, choice)) {
        surface.box(rectAround(place.center(), std::min(place.width(), textWidth(label, size) + 8),
                               std::min(place.height(), size + 4.0)),
                    theme.tint(theme.green, 0.3 * highlight.progress), {}, 4);
        surface.text(place.center(), label,
                     {size, theme.tint(theme.readable(theme.green), highlight.progress), QFont::Bold});
    } else if (isPresent) {
        const bool isStressed = isCertain || (role == Role::InReason && !cell.isSet());
        surface.text(place.center(), label,
                     {size, isStressed ? theme.ink : theme.muted, isStressed ? QFont::Bold : QFont::Normal});
    } else if (isPointed) {
        surface.text(place.center(), label, {size, theme.faint});
    }
}

void Board::paintTersely(Surface& surface, const QRectF& cell, VarId variable, const QString& label) const {
    if (domains().isFixed(variable))
        surface.text(cell.center(), label, fixedStyle(surface.theme(), variable, markSize));
    else
        surface.circle(cell.center(), 1.5, surface.theme().muted);
}

TextStyle Board::fixedStyle(const Theme& theme, VarId variable, int size) const {
    return variable == none || model().variables[variable].given ? TextStyle{size, theme.ink, QFont::Bold}
                                                                 : TextStyle{size, theme.blue, QFont::Medium};
}

TextStyle Board::headerStyle(const Theme& theme, const Highlight& highlight, ConstraintId constraint, int size) const {
    if (constraint == none)
        return {size, theme.muted};
    if (constraint == moment().constraint())
        return {size, theme.blue, QFont::Bold};
    if (constraint == highlight.target.constraint || std::ranges::binary_search(highlight.chainConstraints, constraint))
        return {size, theme.readable(theme.purple), QFont::Bold};
    if (std::ranges::binary_search(highlight.blamedConstraints, constraint))
        return {size, theme.readable(theme.vermilion), QFont::Bold};
    return {size, theme.muted};
}

QString Board::costCaption(VarId total, const QString& noun) const {
    QString text = noun + QStringLiteral(" too high");
    if (!domains().isEmpty(total))
        text = noun + (domains().isFixed(total) ? " " : " at least ") + boundText(domains().min(total));
    if (const std::optional<Value> best = moment().story().incumbent)
        text += (moment().step().type == StepType::Solution ? QStringLiteral("  ·  beats ")
                                                            : QStringLiteral("  ·  to beat: ")) +
                qtText(groupedText(*best));
    return text;
}

std::unique_ptr<Figure> makeNoDomainsFigure() {
    return std::make_unique<NoticeFigure>(QString(qtText(noDomainsText) + u'.').replace(". ", ".\n").split(u'\n'));
}

std::unique_ptr<Figure> makeBoard(const Scene& scene, bool asGrid) {
    if (!abilitiesOf(*scene.model).hasDomains)
        return makeNoDomainsFigure();
    if (std::holds_alternative<BareTree>(scene.model->family))
        return std::make_unique<NoticeFigure>(
            QStringList{QStringLiteral("This tree has no variables to show."),
                        QStringLiteral("It is made for the Quantum search workspace.")});
    if (asGrid || scene.showsHelpers)
        return makeGridBoard(scene);
    if (showsShape(scene))
        return makeShapeBoard(scene);
    return std::visit(Overloaded{[&](const Sudoku&) { return makeSudokuBoard(scene); },
                                 [&](const Roster&) { return makeRosterBoard(scene); },
                                 [&](const Tournament&) { return makeTournamentBoard(scene); },
                                 [&](const TravellingSalesman&) { return makeTourBoard(scene); },
                                 [&](const QuadraticAssignment&) { return makeLayoutBoard(scene); },
                                 [&](const FlatModel&) { return makeArrayBoard(scene); },
                                 [&](const auto&) { return makeGridBoard(scene); }},
                      scene.model->family);
}

} // namespace quarbor
