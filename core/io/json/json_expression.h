#pragma once

#include "zinc/syntax.h"

#include <QJsonValue>

namespace quarbor {

/// The MiniZinc expression that a value stands for in MiniZinc's JSON, which data files and printed solutions use.
/// A string is a name, null is the absent value, and "_" is the open one.
zinc::Expr expressionOfJson(const QJsonValue& value);

} // namespace quarbor
