#include "analysis/profile.h"
#include "authored/wording.h"
#include "io/input_error.h"
#include "io/profiler/profiler_stream.h"
#include "search/tree_index.h"
#include "support/streams.h"
#include "support/suite.h"
#include "support/trees.h"

#include <numeric>

using namespace quarbor;
using namespace quarbor::test;

class ProfilerStreamTest : public QObject {
    Q_OBJECT

    static constexpr auto branch = Recording::Status::Branch, failed = Recording::Status::Failed;

    static ModelPointer decoded(const std::string& bytes, int piece = 1 << 20) {
        StreamDecoder decoder;
        for (std::size_t at = 0; at < bytes.size(); at += piece)
            decoder.feed(std::string_view(bytes).substr(at, piece));
        return std::make_shared<Model>(finishedModel(decoder));
    }

    static std::vector<std::tuple<NodeId, Outcome, std::string>> nodesOf(const ModelPointer& model) {
        const Solved solved(model);
        const TreeSource& tree = solved.search.tree();
        std::vector<std::tuple<NodeId, Outcome, std::string>> nodes;
        nodes.reserve(tree.size());
        for (NodeId node = 0; node < tree.size(); ++node)
            nodes.emplace_back(tree.parent(node), tree.outcome(node), tree.label(node, false));
        return nodes;
    }

    static QString refusalOf(const std::string& bytes) {
        try {
            decoded(bytes);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

    static std::string firstOf(const std::vector<std::string>& messages, int count) {
        return std::accumulate(messages.begin(), messages.begin() + count, std::string());
    }

    /// It must be the same after the tree has been saved and read again.
    static SearchStatus statusOf(const std::string& bytes) {
        const ModelPointer model = decoded(bytes);
        const SearchStatus status = Solved(model).search.status();
        QTest::qCompare(Solved(decoded(encodeStream(*recordingOf(*model)))).search.status(), status, "saved", "sent",
                        __FILE__, __LINE__);
        return status;
    }

private slots:
    void anyTreeArrivesWholeInAnyPiecesAndEitherOrder() {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            const BareTree tree = randomTree(random, 2 + random.below(60), 3);
            const int size = countOf(tree.parents);
            std::vector<int> order(size);
            std::vector<int> depths(size);
            std::vector<std::tuple<NodeId, Outcome, std::string>> expected;
            for (int node = 0; node < size; ++node) {
                order[node] = node;
                depths[node] = node == 0 ? 0 : depths[tree.parents[node]] + 1;
                const Outcome ofLeaf = tree.marked.contains(node) ? Outcome::Solved : Outcome::Failed;
                expected.emplace_back(tree.parents[node], tree.isLeaf(node) ? ofLeaf : Outcome::Open,
                                      node == 0 ? "" : "x==" + std::to_string(node));
            }
            // Level by level is as far from depth-first as a parallel search can be.
            if (trial % 2 == 1)
                std::ranges::stable_sort(order, {}, [&](int node) { return depths[node]; });
            std::string bytes = startMessage("solver");
            const int stride = trial % 3 == 0 ? 1000 : 1;
            for (const int node : order) {
                const Recording::Status ofLeaf = tree.marked.contains(node) ? Recording::Status::Solved : failed;
                bytes += nodeMessage(node * stride, node == 0 ? -1 : tree.parents[node] * stride,
                                     static_cast<int>(std::ranges::count(tree.parents, node)),
                                     tree.isLeaf(node) ? ofLeaf : branch, std::get<2>(expected[node]));
            }
            const ModelPointer model = decoded(bytes, 1 + random.below(50));
            QVERIFY(nodesOf(model) == expected);
            QCOMPARE(recordingOf(*model)->state(), Recording::State::Exhausted);
            QVERIFY(nodesOf(decoded(encodeStream(*recordingOf(*model)))) == expected);
        }
    }

    void restartsSkipsAndRepeatedSolutionsFollowChuffed() {
        for (const ModelPointer& model :
             {decoded(streamWithRestart()), decoded(encodeStream(*recordingOf(*decoded(streamWithRestart()))))}) {
            const Solved solved(model);
            QCOMPARE(solved.search.counts(), (SearchCounts{8, 1, 1, 4, 1, 1}));
            QCOMPARE(solved.search.tree().label(1, false), "run 1");
            QCOMPARE(solved.search.tree().label(2, true), "X3=1");
            QVERIFY(solved.search.tree().isSkipped(7));
            QCOMPARE(recordingOf(*model)->details(2).nogood, "X_INTRODUCED_3_!=1");
            QCOMPARE(recordingOf(*model)->details(2).info, "cost 7");
        }
    }

    void aCutStreamKeepsWhatCameAndProvesNothing() {
        const std::string whole = startMessage("s") + nodeMessage(0, -1, 2, branch) + nodeMessage(1, 0, 0, failed) +
                                  nodeMessage(2, 0, 0, failed);
        QCOMPARE(Solved(decoded(whole)).search.status(), SearchStatus::Unsatisfiable);
        for (const std::size_t missing : {std::size_t{1}, nodeMessage(2, 0, 0, failed).size()}) {
            const ModelPointer cut = decoded(whole.substr(0, whole.size() - missing));
            QCOMPARE(nodesOf(cut).size(), 2U);
            QCOMPARE(Solved(cut).search.status(), SearchStatus::Unknown);
            QCOMPARE(cut->warnings.size(), 1U);
        }
    }

    void aRefutedBoundProvesThatTheLastSolutionIsOptimal() {
        for (const bool maximises : {false, true}) {
            const std::vector<std::string> messages = optimisingMessages(maximises);
            const std::string whole = firstOf(messages, countOf(messages));
            QCOMPARE(statusOf(whole), SearchStatus::Optimal);
            QCOMPARE(statusOf(whole + doneMessage()), SearchStatus::Optimal);
            const Solved solved(decoded(whole));
            QCOMPARE(solved.search.solutionNode(), 6);
            TreeIndex index(solved.search.sharedTree());
            index.catchUp();
            QVERIFY(!index.hasUnexploredDescendant(0));
        }
    }

    void anOptimisationThatIsCutAnywhereProvesNothing() {
        const std::vector<std::string> messages = optimisingMessages();
        for (int count = 3; count < countOf(messages); ++count) {
            QCOMPARE(statusOf(firstOf(messages, count)), SearchStatus::Satisfiable);
            const Solved solved(decoded(firstOf(messages, count)));
            QVERIFY(!solved.search.isProved());
            QVERIFY(solved.search.solutionNode() == 6 || count < 8);
        }
    }

    void aSolverThatClosesProvesAnOptimumOnlyWithNothingBetterLeftToTry() {
        const std::vector<std::string> messages = optimisingMessages();
        // These end with the restart after a solution, or with the whole subtree of the bound searched.
        const std::set<int> proofs{4, 9, 13};
        for (int count = 3; count < countOf(messages); ++count)
            QCOMPARE(statusOf(firstOf(messages, count) + doneMessage()),
                     proofs.contains(count) ? SearchStatus::Optimal : SearchStatus::Satisfiable);
        const std::string ofGecode =
            nodeMessage(0, -1, 2, branch) + nodeMessage(1, 0, 0, Recording::Status::Solved, "x = 1");
        QCOMPARE(statusOf(ofGecode + restartMessage() + doneMessage()), SearchStatus::Satisfiable);
    }

    void aBackjumpNeedNotReportTheBranchesThatItSkips() {
        const auto stream = [](const std::string& nogood) {
            return nodeMessage(0, -1, 2, branch) + nodeMessage(1, 0, 2, branch, "x==1") +
                   nodeMessage(2, 1, 0, failed, "y==1", nogood) + nodeMessage(3, 0, 0, failed, "y!=1");
        };
        QCOMPARE(statusOf(stream("y!=1")), SearchStatus::Unsatisfiable);
        QCOMPARE(statusOf(stream("")), SearchStatus::Unknown);
    }

    void theAnswerIsTheLastSolutionUnlessTheSolverListsThem() {
        const std::string first = nodeMessage(0, -1, 2, branch) + nodeMessage(1, 0, 0, Recording::Status::Solved);
        const std::string second = nodeMessage(2, 0, 0, Recording::Status::Solved);
        QCOMPARE(Solved(decoded(first + second)).search.solutionNode(), 2);
        QCOMPARE(Solved(decoded(first + nodeMessage(1, 0, 0, failed, "", "x!=1") + second)).search.solutionNode(), 1);
        QCOMPARE(statusOf(first + second), SearchStatus::Satisfiable);
    }

    void badMessagesAreRefusedWithTheirPlace() {
        const std::string root = nodeMessage(0, -1, 2, branch);
        QVERIFY(
            refusalOf(root + "\xff\xff\xff\x7f").contains(u"at byte 38 is refused: it would have 2,147,483,647 bytes"));
        QVERIFY(refusalOf(root + nodeMessage(1, 9, 0, failed)).contains(u"has not been sent"));
        QVERIFY(refusalOf(root + nodeMessage(1, 0, 0, failed) + nodeMessage(2, 1, 0, failed)).contains(u"is a leaf"));
        QVERIFY(refusalOf(root + std::string("\1\0\0\0\x09", 5)).contains(u"no message of type 9"));
        QVERIFY(refusalOf(root + std::string("\2\0\0\0\0\0", 6)).contains(u"in the middle of a field"));
        QVERIFY(refusalOf(startMessage("s")).contains(u"no node"));
    }

    void damagedStreamsAreRefusedOrMakeATree() {
        Random random(2);
        int refused = 0;
        for (int trial = 0; trial < 5000; ++trial) {
            std::string bytes = streamWithRestart();
            bytes[random.below(countOf(bytes))] =
                static_cast<char>(random.below(2) == 0 ? random.below(6) : random.below(256));
            if (!refusalOf(bytes).isEmpty()) {
                ++refused;
                continue;
            }
            const auto nodes = nodesOf(decoded(bytes));
            for (NodeId node = 1; node < countOf(nodes); ++node) {
                NodeId above = node - 1;
                while (above != none && above != std::get<0>(nodes[node]))
                    above = std::get<0>(nodes[above]);
                QVERIFY(above != none && std::get<1>(nodes[above]) == Outcome::Open);
            }
        }
        QVERIFY(refused > 100 && refused < 4900);
    }

    void repeatsNameTheSolversVariables() {
        const ModelPointer model =
            decoded(nodeMessage(0, -1, 2, branch) + nodeMessage(1, 0, 2, branch, "a = 1") +
                    nodeMessage(2, 1, 0, failed, "b = 1") + nodeMessage(3, 1, 0, failed, "b != 1") +
                    nodeMessage(4, 0, 2, branch, "a != 1") + nodeMessage(5, 4, 0, failed, "b = 1") +
                    nodeMessage(6, 4, 0, failed, "b != 1"));
        QCOMPARE(repeatText(*model, findRepeats(Solved(model).search.tree(), 7, 1).front()),
                 "They share no decision. They differ in a. Each branches on b.");
    }
};

QUARBOR_SUITE(ProfilerStreamTest)
#include "profiler_stream_test.moc"
