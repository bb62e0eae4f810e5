#pragma once

#include <QObject>
#include <QTest>

#include <functional>
#include <map>
#include <memory>

namespace quarbor::test {

/// The test classes of this executable, by the name of the file that holds each.
std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites();

template <class Suite>
bool registerSuite(const QString& file) {
    return suites()
        .emplace(file.section(u'/', -1).section(u'.', 0, 0), [] { return std::make_unique<Suite>(); })
        .second;
}

} // namespace quarbor::test

#define QUARBOR_SUITE(Suite)                                                                                           \
    [[maybe_unused]] static const bool isRegistered##Suite = quarbor::test::registerSuite<Suite>(__FILE__);
