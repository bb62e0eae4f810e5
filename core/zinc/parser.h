#pragma once

#include "zinc/syntax.h"

namespace quarbor::zinc {

/// Reads one item, without its semicolon. An item that cannot be read has the kind Other.
Item parseItem(Tokens tokens);

/// Unreadable unless the tokens are exactly one expression.
Expr parseExpression(Tokens tokens);

} // namespace quarbor::zinc
