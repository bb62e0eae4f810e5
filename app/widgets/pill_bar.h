#pragma once

#include <QButtonGroup>
#include <QWidget>

namespace quarbor {

/// A row of rounded buttons of which at most one is on. It wraps when it must.
class PillBar final : public QWidget {
    Q_OBJECT

public:
    explicit PillBar(const QStringList& titles = {}, const char* role = "pill");

    void setTitles(const QStringList& titles);
    /// -1 for no pill.
    void setCurrent(int index);
    int current() const { return group_.checkedId(); }
    QAbstractButton* pill(int index) const { return group_.button(index); }

signals:
    /// By the user.
    void chosen(int index);

private:
    QButtonGroup group_;
    QStringList titles_;
    const char* role_;
};

/// A small rounded button. A checkable one is filled while it is on.
QAbstractButton* makePill(const QString& title, const QString& tooltip, bool isCheckable = false);

} // namespace quarbor
