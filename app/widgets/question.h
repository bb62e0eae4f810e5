#pragma once

#include <QDialog>

#include <functional>

namespace quarbor {

/// A button of a question, and what it does once the question has gone.
struct Reply {
    QString label;
    std::function<void()> action = {};
    bool isDefault = false;
};

/// Asks without blocking, and shows the text as plain text. Escape gives the last reply, and so does Return unless
/// another is the default. Neither of those two replies may lose anything.
QDialog* askToChoose(QWidget* parent, const QString& text, const std::vector<Reply>& replies);

} // namespace quarbor
