#pragma once

#include "paint/figure.h"

namespace quarbor {

/// Writes figures as SVG elements for one web page. They share their styles, which makes them a fifth of the size of
/// an exported SVG.
class InlineSvgs {
public:
    QString element(const Figure& figure, const Theme& theme);
    /// For all the elements so far.
    QString styleSheet() const;

private:
    class Writer;

    QStringList styles_;
};

} // namespace quarbor
