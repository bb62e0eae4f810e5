#pragma once

#include "paint/figure.h"

namespace quarbor {

/// Writes figures as <svg> elements for one web page. They share one style sheet, which keeps the page small.
class InlineSvgs {
public:
    QString element(const Figure& figure, const Theme& theme);
    /// The CSS rules that the elements written so far refer to.
    QString styleSheet() const;

private:
    QStringList styles_;
};

} // namespace quarbor
