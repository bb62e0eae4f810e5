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
    /// Switches this pill on, or all of them off if the index is -1.
    void setCurrent(int index);
    int current() const { return group_.checkedId(); }
    QAbstractButton* pill(int index) const { return group_.button(index); }

signals:
    /// The user has clicked a pill. setCurrent() does not emit this.
    void chosen(int index);

private:
    QButtonGroup group_;
    QStringList titles_;
    const char* role_;
};

/// A small rounded button. A checkable one is filled while it is on.
QAbstractButton* makePill(const QString& title, const QString& tooltip, bool isCheckable = false);

} // namespace quarbor
