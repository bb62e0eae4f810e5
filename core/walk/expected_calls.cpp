#include "walk/expected_calls.h"

#include <Eigen/Core>

#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

/// The calculation ignores any course of the search that is less likely than this.
constexpr double negligible = 1e-6;

/// For each level, the probability that a phase estimation gives 0 and that a measurement then gives a node of that
/// level.
///
/// The basis has one state for each level, the uniform superposition of its nodes. A level has twice as many nodes as
/// the one above, so in this basis the stars between the two are the vector (1, √2), or (1, √(2α)) at the root.
Eigen::VectorXd chancesByLevel(int depth, const Estimation& estimation) {
    std::array<Eigen::MatrixXd, 2> reflections;
    reflections.fill(Eigen::MatrixXd::Identity(depth + 1, depth + 1));
    for (int level = 0; level < depth; ++level) {
        const Eigen::Vector2d star = Eigen::Vector2d(1, std::sqrt(level == 0 ? 2 * estimation.alpha : 2)).normalized();
        reflections[level % 2].block<2, 2>(level, level) -= 2 * star * star.transpose();
    }
    reflections[depth % 2](depth, depth) = -1;
    // The sum of Uʲ over j < M is the product of 1 + U, 1 + U², 1 + U⁴, …, so it takes only one squaring for each bit.
    Eigen::MatrixXd power = reflections[1] * reflections[0];
    Eigen::VectorXd mean = Eigen::VectorXd::Unit(depth + 1, 0);
    for (int bit = 0; bit < estimation.bits; ++bit) {
        stopPoint(StopScope::workBetweenChecks);
        mean = (mean + (power * mean)) / 2;
        power *= power;
    }
    return mean.cwiseAbs2();
}

/// A cache of chancesByLevel(), whose keys are the depth, α and the bits.
using KnownChances = std::map<std::tuple<int, double, int>, Eigen::VectorXd>;

struct TestResult {
    double work = 0;
    double yes = 0;
};

/// The mean work of a test and its probability of saying yes, when each run gives 0 with the probability `zero`.
TestResult expectedResultOf(const Detection& test, double zero) {
    if (!test.endsEarly)
        return {test.runs * static_cast<double>(test.walkCalls()),
                binomialRange(test.runs, std::clamp(zero, 1e-12, 1 - 1e-12), test.zerosForYes, test.runs)};
    TestResult result;
    // Entry z is the probability that the test is still undecided after `done` runs, of which z gave 0.
    std::vector<double> undecided{1};
    for (int done = 0; done <= test.runs; ++done) {
        undecided.push_back(0);
        for (int zeros = done; zeros >= 0; --zeros) {
            const double chance = undecided[zeros];
            undecided[zeros] = 0;
            if (test.isOver(zeros, done)) {
                result.yes += zeros >= test.zerosForYes ? chance : 0;
                continue;
            }
            result.work += chance * static_cast<double>(test.walkCalls());
            undecided[zeros + 1] += chance * zero;
            undecided[zeros] = chance * (1 - zero);
        }
    }
    return result;
}

/// Follows the steps of WalkAlgorithms, but takes every branch with its probability where that class draws a sample.
///
/// A parameter `chance` is the probability that the search gets to that point, and so the weight with which the work
/// done there is added to the mean. A node's height is the number of levels below it.
class Calculation {
public:
    Calculation(int depth, const QuantumSearchOptions& options, double error, KnownChances& known)
        : depth_(depth), options_(options), tuning_(options.usesTextbookConstants), error_(error), known_(known) {}

    /// Montanaro and Jarret–Wan. No node is marked, so every yes is false and leads to a dead end and another round.
    double ofWholeTree() {
        double bound = options_.sizeBound ? static_cast<double>(*options_.sizeBound) : depth_ + 1;
        // For each round, the probability that it begins with the current bound on T.
        std::map<int, double> rounds{{1, 1}};
        // For each round, the probability that it has ended in a dead end, and that the bound is still being raised.
        std::map<int, double> raising;
        for (; !rounds.empty() || !raising.empty(); bound *= tuning_.boundGrowth()) {
            for (auto& [round, chance] : raising) {
                const double stops = checkBound(chance, bound, errorOf(round));
                rounds[round + 1] += stops;
                chance -= stops;
            }
            for (const auto& [round, chance] : rounds)
                raising[round] += chance < negligible ? 0 : runRound(chance, bound, errorOf(round));
            rounds.clear();
            std::erase_if(raising, [](const auto& entry) { return entry.second < negligible; });
        }
        return work_;
    }

    /// Ambainis–Kokainis.
    double ofPrefixes() {
        for (int power = 0; power <= depth_ + 1; ++power) {
            const double count = std::exp2(power);
            chargeForPath(0, count - 1, 1);
            work_ += power == 0 ? 1 : workToRefute(2 * count, power);
        }
        return work_;
    }

    /// Chunky search. If there are too many chunks, a sample spread evenly over the tree stands for them all.
    double ofChunks() {
        constexpr double mostChunksSampled = 2000;
        const double size = options_.chunkSize;
        const double chunks = std::ceil(nodesOfFullBinaryTree(depth_) / size);
        const double weight = std::max(1.0, chunks / mostChunksSampled);
        Random random(1);
        for (int sample = 0; sample < std::min(chunks, mostChunksSampled); ++sample, stopPoint(depth_)) {
            const double number = std::floor((sample + (weight > 1 ? random.fraction() : 0)) * weight);
            if (options_.estimatesBoundaries)
                chargeForPath(number * size, size - 1, weight);
            const double ancestors = depth_ - heightOf(number * size);
            work_ += weight * workToRefute(((options_.estimatesBoundaries ? 2 : 1) * size) + ancestors, number + 1);
        }
        return work_;
    }

private:
    const Eigen::VectorXd& chancesAfterZero(int height, const Estimation& estimation) {
        const auto [entry, isNew] = known_.try_emplace({height, estimation.alpha, estimation.bits});
        if (isNew)
            entry->second = chancesByLevel(height, estimation);
        return entry->second;
    }

    /// The share of the error that goes to the test with this number, as in WalkAlgorithms::nextError().
    double errorOf(double test) const { return error_ / (test * (test + 1)); }

    /// Adds the work of one detection, and returns the probability that it is reached and says yes.
    double detect(double chance, int height, double bound, double error) {
        const Detection test = tuning_.detection(height, bound, error);
        const TestResult result = expectedResultOf(test, chancesAfterZero(height, test).sum());
        work_ += chance * result.work;
        return chance * result.yes;
    }

    /// Adds the work of checking a raised bound on T, and returns the probability that it is reached and accepted.
    double checkBound(double chance, double bound, double error) {
        const Detection test = tuning_.detection(depth_, bound, error);
        for (int check = 0; check < tuning_.boundChecks(); ++check) {
            work_ += chance * static_cast<double>(test.walkCalls());
            chance *= 1 - chancesAfterZero(depth_, test).sum();
        }
        return chance;
    }

    /// Adds the work of one round, and returns the probability that it is reached and ends in a dead end.
    double runRound(double chance, double bound, double error) {
        const bool detects = !options_.usesJarretWan() || !tuning_.isTextbook();
        const double yes = detects ? detect(chance, depth_, bound, error) : chance;
        if (options_.usesJarretWan()) {
            const double goesOn = descendByMeasuring(yes, bound, error);
            return detects ? yes : goesOn;
        }
        const double errorBelow = tuning_.descentError(error, depth_);
        double here = yes;
        for (int height = depth_ - 1; height > 0 && here > negligible; --height) {
            const double first = detect(here, height, bound, errorBelow);
            here = first + detect(here - first, height, bound, errorBelow);
        }
        // The two leaves at the bottom are checked classically.
        work_ += 2 * here;
        return yes;
    }

    /// Adds the work of Jarret and Wan's descent, and returns the probability that it gets an estimate of R at the
    /// root.
    double descendByMeasuring(double chance, double bound, double error) {
        // For each height, the probability that the descent arrives at a node of that height.
        std::vector<double> arrives(depth_ + 1, 0);
        arrives.back() = chance;
        double goesOn = 0;
        for (int height = depth_; height > 0; --height) {
            double unsettled = arrives[height];
            for (int doublings = 0; unsettled > negligible && std::exp2(doublings - 2) < height; ++doublings) {
                const double alpha = std::min<double>(std::exp2(doublings - 1), height);
                const double here = unsettled;
                for (const auto& [estimate, share] : estimateChanceOfZero(here, height, alpha, bound, error)) {
                    measure(here * share, height, Tuning::resistanceFrom(estimate, alpha, height), bound, arrives);
                    unsettled -= here * share;
                }
            }
            if (height == depth_)
                goesOn = chance - unsettled;
        }
        return goesOn;
    }

    /// Adds the work of estimating P(0). Returns each median that reaches the threshold, with its probability.
    std::map<double, double> estimateChanceOfZero(double chance, int height, double alpha, double bound, double error) {
        const Estimation estimation = tuning_.measurement(alpha, bound);
        const int runs = tuning_.resistanceRuns(alpha == height, error);
        const int bits = tuning_.amplitudeBits();
        work_ += chance * runs * amplitudeEstimationRuns(bits) * static_cast<double>(estimation.walkCalls());
        const std::vector<double> distribution =
            amplitudeEstimationDistribution(chancesAfterZero(height, estimation).sum(), bits);
        std::map<double, double> medians;
        double cumulative = 0;
        double medianCumulative = 0;
        for (int outcome = 0; outcome <= countOf(distribution) / 2; ++outcome) {
            // The outcomes k and M − k give the same estimate, and so count together, except at 0 and M/2.
            cumulative += (2 * outcome % countOf(distribution) == 0 ? 1 : 2) * distribution[outcome];
            // The median is at most this outcome if more than half of the runs are.
            const double reached = binomialRange(runs, std::clamp(cumulative, 1e-12, 1 - 1e-12), (runs / 2) + 1, runs);
            const double share = reached - medianCumulative;
            medianCumulative = reached;
            if (const double estimate = std::pow(std::sin(std::numbers::pi * outcome / countOf(distribution)), 2);
                estimate >= detectionThreshold)
                medians[estimate] = share;
        }
        return medians;
    }

    /// Adds the work of trying to measure a node below the root, and records at which heights that arrives.
    void measure(double chance, int height, double alpha, double bound, std::vector<double>& arrives) {
        if (chance < negligible)
            return;
        const Estimation estimation = tuning_.measurement(alpha, bound);
        const Eigen::VectorXd& levels = chancesAfterZero(height, estimation);
        const double leavesRoot = levels.tail(height).sum();
        double tries = 0;
        for (int before = 0; before < tuning_.mostTries(); ++before)
            tries += chance * std::pow(1 - leavesRoot, before);
        work_ += tries * (static_cast<double>(estimation.walkCalls()) + leavesRoot);
        for (int level = 1; level <= height; ++level)
            arrives[height - level] += tries * levels[level];
    }

    /// The height of the node with that depth-first number.
    int heightOf(double node) const {
        int height = depth_;
        for (; node > 0; --height)
            node -= node > nodesOfFullBinaryTree(height - 1) ? nodesOfFullBinaryTree(height - 1) + 1 : 1;
        return height;
    }

    /// Adds the work of WalkAlgorithms::extendPath(), from the node `end` on by `count` nodes.
    void chargeForPath(double end, double count, double weight) {
        for (double left = count; left > 0 && end + 1 < nodesOfFullBinaryTree(depth_);) {
            const int height = heightOf(end + 1);
            if (left > 1)
                work_ += weight * workToEstimateSize(height, count, left);
            const double passed = nodesOfFullBinaryTree(height) <= left ? nodesOfFullBinaryTree(height) : 1;
            end += passed;
            left -= passed;
        }
    }

    double workToEstimateSize(int height, double count, double left) const {
        // A leaf is checked classically, and needs no walk.
        if (height == 0)
            return 1;
        const Estimation estimation = tuning_.boundaryEstimation(height, count, left);
        return tuning_.boundaryRuns(error_) * static_cast<double>(estimation.walkCalls());
    }

    /// The mean work of the detection that finds no mark in the part with this number, which has at most `bound` nodes.
    double workToRefute(double bound, double part) const {
        const Detection test = tuning_.detection(depth_, bound, errorOf(tuning_.isTextbook() ? part : 1));
        return expectedResultOf(test, test.mostChanceOfZero).work;
    }

    int depth_;
    const QuantumSearchOptions& options_;
    Tuning tuning_;
    double error_;
    KnownChances& known_;
    double work_ = 0;
};

} // namespace

std::map<int, double> expectedWork(const std::function<QuantumSearchOptions(int depth)>& optionsAt, double error) {
    std::map<int, double> work;
    KnownChances known;
    for (int depth = 2; depth <= deepestCalculated; depth += 2) {
        const QuantumSearchOptions options = optionsAt(depth);
        Calculation calculation(depth, options, error, known);
        switch (options.algorithm) {
        case TreeAlgorithm::AmbainisKokainis: work[depth] = calculation.ofPrefixes(); break;
        case TreeAlgorithm::Chunky: work[depth] = calculation.ofChunks(); break;
        case TreeAlgorithm::BoundedDepth: return {};
        default: work[depth] = calculation.ofWholeTree(); break;
        }
    }
    return work;
}

} // namespace quarbor
