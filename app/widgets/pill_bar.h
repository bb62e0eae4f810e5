#pragma once

#include <QButtonGroup>
#include <QWidget>

namespace quarbor {

/// A row of rounded buttons of which at most one is on.
class PillBar final : public QWidget {
    Q_OBJECT

public:
    explicit PillBar(const QStringList& titles = {}, bool isLarge = false);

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
    bool isLarge_;
};

} // namespace quarbor
