#include "network/graph_layout.h"

#include "base/random.h"

#include <QPolygonF>

#include <algorithm>
#include <cmath>
#include <numbers>

// Each component is placed so that the distance between two vertices is close to the length of the shortest path
// between them. The error, called stress, is minimised by stochastic gradient descent (Zheng, Pawar and Goodman).
namespace quarbor {
namespace {

constexpr double edgeLength = 100;
constexpr double leastGap = 75;

using Neighbours = std::vector<std::vector<int>>;

double lengthOf(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

/// The number of edges on a shortest path to each vertex, or none if there is no path.
std::vector<int> hopsFrom(const Neighbours& neighbours, int source) {
    std::vector<int> hops(neighbours.size(), none);
    std::vector<int> queue{source};
    hops[source] = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const int to : neighbours[queue[next]]) {
            if (hops[to] == none) {
                hops[to] = hops[queue[next]] + 1;
                queue.push_back(to);
            }
        }
    }
    return hops;
}

/// One connected component. Its points are in the order of its vertices.
class Component {
public:
    Component(std::vector<int> members, const Neighbours& neighbours, const std::map<int, Spot>& pinned)
        : vertices(std::move(members)), points(countOf(vertices)), isFree_(vertices.size(), 1) {
        for (int a = 0; a < countOf(vertices); ++a) {
            if (const auto pin = pinned.find(vertices[a]); pin != pinned.end()) {
                isFree_[a] = 0;
                points[a] = centre_ = {pin->second.x, pin->second.y};
            }
            const std::vector<int> hops = hopsFrom(neighbours, vertices[a]);
            for (int b = 0; b < a; ++b) {
                pairs_.push_back({a, b, hops[vertices[b]]});
                if (hops[vertices[b]] == 1)
                    edges_.emplace_back(a, b);
            }
        }
    }

    bool hasPins() const { return std::ranges::count(isFree_, 0) > 0; }

    void layOut() {
        constexpr int largestRing = 24;
        const int size = countOf(vertices);
        // Where nearly all pairs are joined, only a ring keeps the edges off the vertices.
        if (!hasPins() && size > 2 && size <= largestRing && edges_.size() * 4 >= pairs_.size() * 3) {
            placeOnRing(size);
            return;
        }
        const auto endsAtLast = [size](const std::pair<int, int>& edge) { return edge.first == size - 1; };
        if (!hasPins() && size > 3 && size <= largestRing && std::ranges::all_of(edges_, endsAtLast)) {
            // In a star, the descent would shuffle the leaves. The last vertex stays in the middle.
            placeOnRing(size - 1);
            return;
        }
        // The descent finds only a local optimum, so a small component gets several attempts.
        std::pair<double, QPolygonF> best;
        for (int attempt = 0; attempt < std::clamp(120 / size, 1, 10); ++attempt) {
            descend(attempt);
            separate();
            if (const double now = stress(); attempt == 0 || now < best.first)
                best = {now, points};
        }
        points = best.second;
        if (!hasPins())
            setUpright();
    }

    std::vector<int> vertices;
    QPolygonF points;

private:
    struct Pair {
        int a, b, hops;
    };

    /// Puts the first `count` vertices on a ring around the origin, clockwise from the top.
    void placeOnRing(int count) {
        const double turn = 2 * std::numbers::pi / count;
        const double radius = std::max(edgeLength / 2 / std::sin(turn / 2), count < countOf(vertices) ? edgeLength : 0);
        for (int i = 0; i < count; ++i)
            points[i] = radius * QPointF(std::sin(turn * (i - 0.5)), -std::cos(turn * (i - 0.5)));
    }

    /// Moves the free ones of two vertices a share of the way to the wanted distance.
    void pull(const Pair& pair, double wanted, double share) {
        const int freeCount = isFree_[pair.a] + isFree_[pair.b];
        if (freeCount == 0)
            return;
        const QPointF apart = points[pair.a] - points[pair.b];
        const double length = lengthOf(apart);
        const QPointF move = (length > 0 ? apart / length : QPointF(1, 0)) * (share * (wanted - length) / freeCount);
        points[pair.a] += move * isFree_[pair.a];
        points[pair.b] -= move * isFree_[pair.b];
    }

    void descend(int attempt) {
        constexpr int rounds = 24;
        constexpr double lastRate = 0.02;
        Random random(attempt + 1);
        for (int i = 0; i < countOf(vertices); ++i)
            if (isFree_[i] != 0)
                points[i] = centre_ + (edgeLength * QPointF{random.fraction() - 0.5, random.fraction() - 0.5});
        random.shuffle(pairs_);
        const int diameter = pairs_.empty() ? 1 : std::ranges::max(pairs_, {}, &Pair::hops).hops;
        // A component of many vertices and short paths needs more room than its paths would give it.
        const double unit = std::max(edgeLength, 1.3 * leastGap * std::sqrt(countOf(vertices)) / (diameter + 1));
        const double firstRate = 1.0 * diameter * diameter;
        for (int round = 0; round < rounds; ++round) {
            const double rate = firstRate * std::pow(lastRate / firstRate, round / (rounds - 1.0));
            for (const Pair& pair : pairs_)
                pull(pair, unit * pair.hops, std::min(1.0, rate / pair.hops / pair.hops));
        }
    }

    /// Pushes vertices apart until none is too close to another.
    void separate() {
        constexpr int mostRounds = 60;
        bool isCrowded = true;
        for (int round = 0; round < mostRounds && isCrowded; ++round) {
            isCrowded = false;
            for (const Pair& pair : pairs_) {
                if (lengthOf(points[pair.a] - points[pair.b]) < leastGap) {
                    pull(pair, 1.1 * leastGap, 1);
                    isCrowded = true;
                }
            }
        }
    }

    double stress() const {
        double sum = 0;
        for (const Pair& pair : pairs_)
            sum += std::pow((lengthOf(points[pair.a] - points[pair.b]) / pair.hops) - edgeLength, 2);
        return sum;
    }

    /// Turns the component so that as many edges as possible lie along the axes, and so that it is wider than tall.
    void setUpright() {
        QPointF sum;
        for (const auto& [a, b] : edges_) {
            const double angle = 4 * std::atan2(points[a].y() - points[b].y(), points[a].x() - points[b].x());
            sum += QPointF(std::cos(angle), std::sin(angle));
        }
        const double turn = -std::atan2(sum.y(), sum.x()) / 4;
        for (QPointF& point : points)
            point = (point * std::cos(turn)) + (QPointF(-point.y(), point.x()) * std::sin(turn));
        const bool isTall = points.boundingRect().height() > points.boundingRect().width();
        for (QPointF& point : points)
            point = isTall ? point.transposed() : point;
        // The first vertex comes before the last in the direction of reading.
        const bool isBackwards = points.front().x() > points.back().x();
        for (QPointF& point : points)
            point.rx() *= isBackwards ? -1 : 1;
    }

    std::vector<int> isFree_;
    /// The free vertices start around this point.
    QPointF centre_;
    std::vector<Pair> pairs_;
    std::vector<std::pair<int, int>> edges_;
};

std::vector<Component> componentsOf(const Neighbours& neighbours, const std::map<int, Spot>& pinned) {
    std::vector<Component> components;
    std::vector<bool> isTaken(neighbours.size());
    for (int first = 0; first < countOf(neighbours); ++first) {
        if (isTaken[first])
            continue;
        std::vector<int> members;
        const std::vector<int> hops = hopsFrom(neighbours, first);
        for (int vertex = first; vertex < countOf(neighbours); ++vertex) {
            if (hops[vertex] != none) {
                members.push_back(vertex);
                isTaken[vertex] = true;
            }
        }
        components.emplace_back(std::move(members), neighbours, pinned).layOut();
    }
    return components;
}

/// Puts the components that have no pins into rows, the tallest first, under those that have.
void packIntoRows(std::vector<Component>& components) {
    QPolygonF fixed;
    std::vector<Component*> loose;
    double area = 0;
    double width = 0;
    for (Component& component : components) {
        const QSizeF size = component.points.boundingRect().size();
        if (component.hasPins())
            fixed += component.points;
        else
            loose.push_back(&component);
        area += (size.width() + edgeLength) * (size.height() + edgeLength);
        width = std::max(width, size.width());
    }
    width = std::max(width, std::sqrt(area) - (edgeLength / 2));
    std::ranges::stable_sort(loose, std::greater(),
                             [](const Component* each) { return qRound(each->points.boundingRect().height()); });
    const QPointF start = fixed.isEmpty() ? QPointF() : fixed.boundingRect().bottomLeft() + QPointF(0, edgeLength);
    QPointF at;
    double bottom = 0;
    for (Component* component : loose) {
        const QRectF bounds = component->points.boundingRect();
        if (at.x() > 0 && at.x() + bounds.width() > width)
            at = {0, bottom + edgeLength};
        component->points.translate(start + at - bounds.topLeft());
        bottom = std::max(bottom, at.y() + bounds.height());
        at.rx() += bounds.width() + edgeLength;
    }
}

} // namespace

std::vector<Spot> layOutGraph(int vertexCount, const std::vector<std::pair<int, int>>& edges,
                              const std::map<int, Spot>& pinned) {
    Neighbours neighbours(vertexCount);
    for (const auto& [a, b] : edges) {
        neighbours[a].push_back(b);
        neighbours[b].push_back(a);
    }
    std::vector<Component> components = componentsOf(neighbours, pinned);
    packIntoRows(components);
    std::vector<Spot> spots(vertexCount);
    for (const Component& component : components)
        for (int i = 0; i < countOf(component.vertices); ++i)
            spots[component.vertices[i]] = {component.points[i].x(), component.points[i].y()};
    return spots;
}

} // namespace quarbor
