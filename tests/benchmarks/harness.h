#pragma once

#include "model/model.h"

#include <QStringList>

#include <functional>

namespace quarbor::bench {

/// Makes a benchmark known to `main`. Each prints a table.
bool add(std::string name, void (*run)());

double secondsOf(const std::function<void()>& action);
/// The shortest of several runs, which is the one that other processes disturbed least.
double bestSeconds(int runs, const std::function<void()>& action);
double residentBytes();

/// What a program prints. Throws if it cannot be started, or fails.
QString outputOf(const QString& program, const QStringList& arguments);
/// The path of a new file that lasts as long as this process.
QString scratchFile(const QString& name, const std::string& content);

/// A patterned Latin square with `holes` cells blanked at random, and with Sudoku's boxes unless `box` is 0.
Model punchedSquare(int side, int box, int holes, std::uint64_t seed = 1);

} // namespace quarbor::bench

#define QUARBOR_BENCHMARK(name) [[maybe_unused]] const bool name##IsKnown = quarbor::bench::add(#name, name);
