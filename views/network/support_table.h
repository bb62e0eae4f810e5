#pragma once

#include "network/network_marks.h"
#include "paint/surface.h"

namespace quarbor {

/// The lines under the network. The first names the constraint or the arc that the step is about. For an arc, a table
/// follows, which has each value of the revised variable above the value that supports it.
class SupportTable {
public:
    struct Column {
        enum class Verdict : std::uint8_t { NotCheckedYet, Supported, Unsupported };

        QString value, support;
        Verdict verdict = Verdict::NotCheckedYet;
    };

    SupportTable(const Model& model, const Moment& moment, const NetworkMarks& marks);

    const std::vector<Column>& columns() const { return columns_; }
    double height() const { return title_.isEmpty() ? 0 : heightFor(!columns_.empty()); }
    static double heightFor(bool hasArc) { return hasArc ? 68 : 24; }
    /// The columns that do not fit are counted instead. The one that the step is about is always among those shown.
    void paint(Surface& surface, const QRectF& area) const;

private:
    void addColumns(const Model& model, const Moment& moment, const Call& call);

    /// The short title, if there is one, is used where the other does not fit.
    QString title_, shortTitle_, valueHeading_, supportHeading_;
    std::vector<Column> columns_;
    /// How many values the variable has, which may be more than there are columns.
    Value valueCount_ = 0;
    /// The column of the value that the step removes, or else the first.
    int current_ = 0;
};

} // namespace quarbor
