#pragma once

#include <QDialog>

#include <functional>

namespace quarbor {

/// One button of a question, and the action that runs after the question has closed.
struct Reply {
    QString label;
    std::function<void()> action = {};
    bool isDefault = false;
};

/// Asks a question in plain text, without blocking. Escape chooses the last reply, and so does Return unless another is
/// the default. These keys are easily pressed by accident, so neither reply may discard any work.
QDialog* askToChoose(QWidget* parent, const QString& text, const std::vector<Reply>& replies);

} // namespace quarbor
