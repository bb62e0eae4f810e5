#pragma once

#include "circuit/resources.h"

#include <QStringList>

// The resource estimates in words, for the window and the terminal alike.
namespace quarbor {

struct ResourceTable {
    QList<QStringList> rows;
    QStringList notes;
};

ResourceTable registerTable(const Resources& resources);
ResourceTable qramTable(const Resources& resources);
ResourceTable schemeTable(const Resources& resources);
QString chunkAdvice(int phaseBits, double depth);

} // namespace quarbor
