#include "constraints/packing/bins.h"

namespace quarbor::packing {

Bins::Bins(const BinPackingLoad& packing, const Model& model) : rule(packing) {
    for (int index = 0; index < countOf(rule.bins); ++index) {
        if (rule.weights[index] > 0)
            items.push_back({rule.bins[index], rule.weights[index], index, isDeclaredWide(model, rule.bins[index])});
        totalWeight += rule.weights[index];
    }
    std::ranges::stable_sort(items, std::greater(), &Item::weight);
    for (const Operand& load : rule.loads)
        bins.push_back({load, 0, totalWeight});
    wordsPerBin_ = (countOf(items) + wordBits - 1) / wordBits;
    wordsPerItem_ = (countOf(bins) + wordBits - 1) / wordBits;
    candidates_ = fullRows(countOf(bins), countOf(items));
    choices_ = fullRows(countOf(items), countOf(bins));
}

std::vector<Trailed> Bins::fullRows(int rows, int bits) {
    std::vector<Trailed> words;
    for (int row = 0; row < rows; ++row)
        for (int first = 0; first < bits; first += wordBits)
            words.emplace_back(static_cast<Value>(lowBits(bits - first)));
    return words;
}

void Bins::update(Domains& domains, Value since) {
    for (int rank = 0; rank < countOf(items); ++rank)
        if ((since < 0 || hasChanged(domains, items[rank].bin, since)) && items[rank].isPacked == 0)
            updateItem(domains, rank);
    for (Bin& bin : bins)
        if (since < 0 || hasChanged(domains, bin.load, since))
            bin.isDueForLoads = bin.isDueForSubsets = true;
}

inline void Bins::dropCandidate(Domains& domains, int rank, int bin) {
    Trailed& bits = candidates_[(bin * wordsPerBin_) + (rank / wordBits)];
    domains.set(bits, static_cast<Value>(wordAt(bits) & ~(Word{1} << (rank % wordBits))));
    bins[bin].isDueForLoads = bins[bin].isDueForSubsets = true;
}

void Bins::updateItem(Domains& domains, int rank) {
    Item& item = items[rank];
    stopPoint(wordsPerItem_);
    for (int word = 0; word < wordsPerItem_; ++word) {
        Trailed& seen = choices_[(rank * wordsPerItem_) + word];
        const Value base = rule.firstBin + (Value{word} * wordBits);
        const Word now = OperandView{domains}.bitsFrom(item.bin, base);
        if (now == wordAt(seen))
            continue;
        forEachBit(wordAt(seen) & ~now, [&](int bit) {
            const int bin = (word * wordBits) + bit;
            domains.set(bins[bin].possible, bins[bin].possible - item.weight);
            dropCandidate(domains, rank, bin);
        });
        domains.set(seen, static_cast<Value>(now));
    }
    const Interval range = rangeOf(domains, item.bin);
    for (Value number = range.min; item.isWide && number <= range.max; ++number)
        bins[number - rule.firstBin].isDueForLoads = bins[number - rule.firstBin].isDueForSubsets = true;
    if (range.min == range.max) {
        const auto bin = static_cast<int>(range.min - rule.firstBin);
        domains.set(bins[bin].packed, bins[bin].packed + item.weight);
        domains.set(item.isPacked, 1);
        dropCandidate(domains, rank, bin);
    }
}

bool Bins::isPossible(int rank, int bin) const {
    return ((wordAt(choices_[(rank * wordsPerItem_) + (bin / wordBits)]) >> (bin % wordBits)) & 1U) != 0;
}

void Bins::citePacked(Reason& reason, int bin) const {
    for (int rank = 0; rank < countOf(items); ++rank) {
        if (items[rank].isPacked != 0 && isPossible(rank, bin)) {
            needsWithin(reason, items[rank].bin, {rule.firstBin + bin, rule.firstBin + bin});
            highlight(reason, items[rank].bin);
        }
    }
}

void Bins::citeExcluded(Reason& reason, int bin) const {
    for (int rank = 0; rank < countOf(items); ++rank)
        if (items[rank].bin.variable != none && !isPossible(rank, bin))
            reason.needsGone(items[rank].bin.variable, {rule.firstBin + bin, rule.firstBin + bin});
}

std::string Bins::itemName(const Model& model, int rank) const {
    return nameOf(model, items[rank].bin, "item", items[rank].index);
}

Reason Bins::reasonAbout(Reason::Kind kind, int bin, int rank) const {
    Reason reason{.kind = kind, .because = {}, .vertices = {bin}};
    highlight(reason, bins[bin].load);
    if (rank != none)
        highlight(reason, items[rank].bin);
    return reason;
}

} // namespace quarbor::packing
