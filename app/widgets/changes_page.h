#pragma once

#include "model/model.h"
#include "session/appearance.h"

#include <QTextBrowser>

namespace quarbor {

/// The lines in which the texts of two versions of a model differ, with a few unchanged lines around them.
class ChangesPage final : public QTextBrowser {
public:
    /// The appearance must outlive it.
    explicit ChangesPage(const Appearance& appearance);

    /// `before` is the second run's model, or null if both runs have the same one.
    void showVersions(std::shared_ptr<const Model> before, std::shared_ptr<const Model> after);

private:
    QString pageHtml() const;

    const Appearance& appearance_;
    std::shared_ptr<const Model> before_, after_;
};

} // namespace quarbor
