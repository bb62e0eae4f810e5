#include "walk/expected_calls.h"

#include <Eigen/Core>

#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

/// What is less likely than this is not followed.
constexpr double negligible = 1e-6;

double nodesOf(int depth) {
    return std::exp2(depth + 1) - 1;
}

/// By level, the chance that an estimation gives 0 and a measurement then gives a node of that level.
Eigen::VectorXd workOutChances(int depth, const Estimation& estimation) {
    std::array<Eigen::MatrixXd, 2> reflections;
    reflections.fill(Eigen::MatrixXd::Identity(depth + 1, depth + 1));
    for (int level = 0; level < depth; ++level) {
        const Eigen::Vector2d star = Eigen::Vector2d(1, std::sqrt(level == 0 ? 2 * estimation.alpha : 2)).normalized();
        reflections[level % 2].block<2, 2>(level, level) -= 2 * star * star.transpose();
    }
    reflections[depth % 2](depth, depth) = -1;
    // The sum of Uʲ over j < M is the product of 1 + U, 1 + U², 1 + U⁴, …
    Eigen::MatrixXd power = reflections[1] * reflections[0];
    Eigen::VectorXd mean = Eigen::VectorXd::Unit(depth + 1, 0);
    for (int bit = 0; bit < estimation.bits; ++bit) {
        stopPoint(StopScope::workBetweenChecks);
        mean = (mean + (power * mean)) / 2;
        power *= power;
    }
    return mean.cwiseAbs2();
}

/// By depth, α and bits.
using KnownChances = std::map<std::tuple<int, double, int>, Eigen::VectorXd>;

struct TestResult {
    double work = 0;
    double yes = 0;
};

TestResult resultOf(const Detection& test, double zero) {
    if (!test.endsEarly)
        return {test.runs * static_cast<double>(test.walkCalls()),
                binomialRange(test.runs, std::clamp(zero, 1e-12, 1 - 1e-12), test.zerosForYes, test.runs)};
    TestResult result;
    // The chances that it is still going, by the zeros so far.
    std::vector<double> going{1};
    for (int done = 0; done <= test.runs; ++done) {
        going.push_back(0);
        for (int zeros = done; zeros >= 0; --zeros) {
            const double chance = std::exchange(going[zeros], 0);
            if (test.isOver(zeros, done)) {
                result.yes += zeros >= test.zerosForYes ? chance : 0;
                continue;
            }
            result.work += chance * static_cast<double>(test.walkCalls());
            going[zeros + 1] += chance * zero;
            going[zeros] = chance * (1 - zero);
        }
    }
    return result;
}

/// It follows WalkAlgorithms, with the chance of each turn in place of a sample.
class Calculation {
public:
    Calculation(int depth, const QuantumSearchOptions& options, double error, KnownChances& known)
        : depth_(depth), options_(options), tuning_(options.usesTextbookConstants), error_(error), known_(known) {}

    double ofWholeTree() {
        double bound = options_.sizeBound ? static_cast<double>(*options_.sizeBound) : depth_ + 1;
        // By round, the chance that it begins with this bound.
        std::map<int, double> rounds{{1, 1}};
        // The same for raising the bound after that round.
        std::map<int, double> raising;
        for (; !rounds.empty() || !raising.empty(); bound *= tuning_.boundGrowth()) {
            for (auto& [round, chance] : raising) {
                const double stops = checkBound(chance, bound, errorOf(round));
                rounds[round + 1] += stops;
                chance -= stops;
            }
            for (const auto& [round, chance] : std::exchange(rounds, {}))
                raising[round] += chance < negligible ? 0 : runRound(chance, bound, errorOf(round));
            std::erase_if(raising, [](const auto& entry) { return entry.second < negligible; });
        }
        return work_;
    }

    double ofPrefixes() {
        for (int power = 0; power <= depth_ + 1; ++power) {
            const double count = std::exp2(power);
            passNodes(0, count - 1, 1);
            work_ += power == 0 ? 1 : workToRefute(2 * count, power);
        }
        return work_;
    }

    double ofChunks() {
        constexpr double mostLookedAt = 2000;
        const double size = options_.chunkSize;
        const double chunks = std::ceil(nodesOf(depth_) / size);
        const double weight = std::max(1.0, chunks / mostLookedAt);
        Random random(1);
        for (int sample = 0; sample < std::min(chunks, mostLookedAt); ++sample, stopPoint(depth_)) {
            const double number = std::floor((sample + (weight > 1 ? random.fraction() : 0)) * weight);
            if (options_.estimatesBoundaries)
                passNodes(number * size, size - 1, weight);
            const double ancestors = depth_ - heightOf(number * size);
            work_ += weight * workToRefute(((options_.estimatesBoundaries ? 2 : 1) * size) + ancestors, number + 1);
        }
        return work_;
    }

private:
    const Eigen::VectorXd& chancesAfterZero(int height, const Estimation& estimation) {
        const auto [entry, isNew] = known_.try_emplace({height, estimation.alpha, estimation.bits});
        if (isNew)
            entry->second = workOutChances(height, estimation);
        return entry->second;
    }

    double errorOf(double test) const { return error_ / (test * (test + 1)); }

    /// Returns the chance of a yes.
    double detect(double chance, int height, double bound, double error) {
        const Detection test = tuning_.detection(height, bound, error);
        const TestResult result = resultOf(test, chancesAfterZero(height, test).sum());
        work_ += chance * result.work;
        return chance * result.yes;
    }

    /// Returns the chance that the bound passes.
    double checkBound(double chance, double bound, double error) {
        const Detection test = tuning_.detection(depth_, bound, error);
        for (int check = 0; check < tuning_.boundChecks(); ++check) {
            work_ += chance * static_cast<double>(test.walkCalls());
            chance *= 1 - chancesAfterZero(depth_, test).sum();
        }
        return chance;
    }

    /// Returns the chance that its descent ends on nothing.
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
        work_ += 2 * here;
        return yes;
    }

    /// Returns the chance that the root has an estimate of R.
    double descendByMeasuring(double chance, double bound, double error) {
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
            goesOn = height == depth_ ? chance - unsettled : goesOn;
        }
        return goesOn;
    }

    /// The medians that are near enough to a half, with their chances.
    std::map<double, double> estimateChanceOfZero(double chance, int height, double alpha, double bound, double error) {
        const Estimation estimation = tuning_.measurement(alpha, bound);
        const int runs = tuning_.resistanceRuns(alpha == height, error);
        const int bits = tuning_.amplitudeBits();
        work_ += chance * runs * amplitudeEstimationRuns(bits) * static_cast<double>(estimation.walkCalls());
        const std::vector<double> one =
            amplitudeEstimationDistribution(chancesAfterZero(height, estimation).sum(), bits);
        std::map<double, double> medians;
        double upTo = 0;
        double medianUpTo = 0;
        for (int outcome = 0; outcome <= countOf(one) / 2; ++outcome) {
            upTo += (2 * outcome % countOf(one) == 0 ? 1 : 2) * one[outcome];
            const double reached = binomialRange(runs, std::clamp(upTo, 1e-12, 1 - 1e-12), (runs / 2) + 1, runs);
            const double share = reached - std::exchange(medianUpTo, reached);
            if (const double estimate = std::pow(std::sin(std::numbers::pi * outcome / countOf(one)), 2);
                estimate >= detectionThreshold)
                medians[estimate] = share;
        }
        return medians;
    }

    void measure(double chance, int height, double alpha, double bound, std::vector<double>& arrives) {
        if (chance < negligible)
            return;
        const Estimation estimation = tuning_.measurement(alpha, bound);
        const Eigen::VectorXd& levels = chancesAfterZero(height, estimation);
        const double leaves = levels.tail(height).sum();
        double tries = 0;
        for (int before = 0; before < tuning_.mostTries(); ++before)
            tries += chance * std::pow(1 - leaves, before);
        work_ += tries * (static_cast<double>(estimation.walkCalls()) + leaves);
        for (int level = 1; level <= height; ++level)
            arrives[height - level] += tries * levels[level];
    }

    /// Of the subtree of the node with that depth-first number.
    int heightOf(double node) const {
        int height = depth_;
        for (; node > 0; --height)
            node -= node > nodesOf(height - 1) ? nodesOf(height - 1) + 1 : 1;
        return height;
    }

    void passNodes(double end, double count, double weight) {
        for (double left = count; left > 0 && end + 1 < nodesOf(depth_);) {
            const int height = heightOf(end + 1);
            const auto calls = static_cast<double>(tuning_.boundaryEstimation(height, count, left).walkCalls());
            if (left > 1)
                work_ += weight * (height == 0 ? 1 : tuning_.boundaryRuns(error_) * calls);
            const double passed = nodesOf(height) <= left ? nodesOf(height) : 1;
            end += passed;
            left -= passed;
        }
    }

    double workToRefute(double bound, double part) const {
        const Detection test = tuning_.detection(depth_, bound, errorOf(tuning_.isTextbook() ? part : 1));
        return resultOf(test, test.mostChanceOfZero).work;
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
