#pragma once

#include "figures/registry.h"
#include "figures/rendering.h"
#include "widgets/figure_preview.h"
#include "widgets/pill_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace quarbor {

/// Previews a figure of the moment at which it was opened, writes or copies it, and shows the command that makes it.
class ExportDialog final : public QDialog {
public:
    enum View : std::uint8_t { TreeView, IcicleView, GraphView, BoardView, FirstOfPanes };

    /// What the window showed.
    struct Shown {
        SavedRun run;
        TreeFolding folding;
        /// The figures of the other panes on show. Those of the tree, the graph and the board are always offered.
        std::vector<Exportable> ofPanes;
        OpenFiles openFiles;
    };

    /// `view` is a View, or a place after them among the panes' figures.
    ExportDialog(QWidget* parent, Workbench& bench, Shown shown, int view);

    /// In the format of the path's ending. Throws InputError.
    void saveTo(const QString& path);
    void copyFigure();
    /// The words after `quarbor`, to be run in the figure's folder.
    QStringList command() const;

private:
    enum Size : std::uint8_t { Column, Page, Slide, OtherWidth, Natural };

    void buildForm();
    void addSizes();
    void addPageRange();
    void showSize(const StyledFigure& made, const Rendering& chosen);
    /// The file holds text or numbers, and has no size.
    bool isData() const { return ending() == u"csv" || (ending() == u"tex" && !current_.latex.isEmpty()); }
    QLayout* buildFileRows();
    QCheckBox* addSwitch(const QString& title, const char* name, bool isOn);
    void followView();
    void refresh();
    void applyTreeChoices();
    Exportable chosenView() const;
    Rendering rendering() const;
    QString ending() const { return format_->currentData().toString(); }
    /// With the format's ending, if none was typed.
    QString path() const;
    /// The files that saving the figure as `path` must not replace.
    FilePaths inputsFor(const QString& path) const;
    void browse();
    void save();

    Workbench& bench_;
    Session& session_;
    Shown shown_;
    /// These three stay as they were when the dialog opened, while the tree grows with a search that is still running.
    Position position_;
    Exportable graph_, board_;
    Exportable current_;

    PillBar* view_;
    FigurePreview* preview_ = new FigurePreview;
    QFormLayout* form_ = new QFormLayout;
    QComboBox* part_ = new QComboBox;
    QComboBox* format_ = new QComboBox;
    QSpinBox* budget_ = new QSpinBox;
    QComboBox* size_ = new QComboBox;
    QDoubleSpinBox* centimetres_ = new QDoubleSpinBox;
    QSpinBox* width_ = new QSpinBox;
    QWidget* range_ = new QWidget;
    QSpinBox* firstPage_ = new QSpinBox;
    QSpinBox* lastPage_ = new QSpinBox;
    QCheckBox* labels_ = nullptr;
    QCheckBox* path_ = nullptr;
    QCheckBox* collapse_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* greyscale_ = nullptr;
    QCheckBox* dark_ = nullptr;
    QCheckBox* pages_ = nullptr;
    QCheckBox* keepsRun_ = new QCheckBox;
    QLineEdit* file_ = new QLineEdit;
    QLineEdit* command_ = new QLineEdit;
    QLabel* note_;
    QPushButton* save_ = nullptr;
    QPushButton* copy_ = nullptr;
};

} // namespace quarbor
