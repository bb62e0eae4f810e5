#pragma once

#include "walk_panes/walk_lab.h"

#include <QBoxLayout>
#include <QSpinBox>

namespace quarbor {

/// "Walk" and the five searches.
QStringList walkTitles();
int walkChoiceOf(const WalkSettings& settings);
void chooseWalk(WalkLab& lab, int choice);

void openBoundsDialog(QWidget* parent, WalkLab& lab);

/// The choice of search, and the live controls that go with the chosen one.
class WalkControls final : public QWidget {
public:
    WalkControls(Session& session, WalkLab& lab);

private:
    using Test = std::function<bool(const WalkSettings&)>;

    void addChoice();
    void addWalkFields();
    void addSearchFields();
    void add(QWidget* field, const Test& applies, const std::function<void()>& show);
    void addSwitch(const QString& title, const QString& tooltip, bool QuantumSearchOptions::*option,
                   const Test& applies);
    template <class Edit>
    void edit(Edit change) {
        WalkSettings settings = lab_.settings();
        change(settings);
        lab_.change(settings);
    }

    Session& session_;
    WalkLab& lab_;
    QVBoxLayout* rows_;
    QHBoxLayout* fields_ = new QHBoxLayout;
};

} // namespace quarbor
