#pragma once

#include "session/exportable.h"
#include "session/session.h"
#include "tree/tree_figure.h"
#include "widgets/figure_preview.h"
#include "widgets/pill_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace quarbor {

/// Previews a figure of the moment at which it was opened, and writes it.
class ExportDialog final : public QDialog {
public:
    static constexpr int treeView = 0;
    static constexpr int graphView = 1;
    static constexpr int firstExtra = 3;

    /// The tree, the graph and the board come first, then `extras`; `view` is a place in that list.
    /// `folding` and `asGrid` carry over what the panes show.
    ExportDialog(QWidget* parent, Session& session, std::vector<Exportable> extras, int view, TreeFolding folding,
                 bool asGrid);

    /// In the format of the path's ending. Throws InputError.
    void saveTo(const QString& path);

private:
    void buildForm();
    QCheckBox* addSwitch(const QString& title, const char* name, bool isOn);
    void refresh();
    std::unique_ptr<Figure> makeTree(bool showsLegend) const;
    ExportStyle chosenStyle() const;
    void askForFile();

    Session& session_;
    Scene scene_;
    TreeFolding folding_;
    std::vector<Exportable> views_;
    std::shared_ptr<const Figure> figure_;

    PillBar* view_;
    FigurePreview* preview_ = new FigurePreview;
    QFormLayout* form_ = new QFormLayout;
    QComboBox* part_ = new QComboBox;
    QComboBox* format_ = new QComboBox;
    QSpinBox* budget_ = new QSpinBox;
    QSpinBox* width_ = new QSpinBox;
    QCheckBox* labels_ = nullptr;
    QCheckBox* path_ = nullptr;
    QCheckBox* collapse_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* greyscale_ = nullptr;
    QCheckBox* dark_ = nullptr;
    QLabel* sizeNote_;
};

} // namespace quarbor
