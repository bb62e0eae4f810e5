#pragma once

#include "base/types.h"

#include <vector>

namespace quarbor {

template <class T>
class SquareMatrix {
public:
    SquareMatrix() = default;
    explicit SquareMatrix(int size, T fill = {}) : size_(size), cells_(static_cast<std::size_t>(size) * size, fill) {}

    int size() const { return size_; }
    T& operator()(int row, int column) { return cells_[(static_cast<std::size_t>(row) * size_) + column]; }
    const T& operator()(int row, int column) const { return cells_[(static_cast<std::size_t>(row) * size_) + column]; }

    bool isSymmetric() const {
        for (int row = 0; row < size_; ++row)
            for (int column = 0; column < row; ++column)
                if ((*this)(row, column) != (*this)(column, row))
                    return false;
        return true;
    }

private:
    int size_ = 0;
    std::vector<T> cells_;
};

using CostMatrix = SquareMatrix<Value>;

} // namespace quarbor
