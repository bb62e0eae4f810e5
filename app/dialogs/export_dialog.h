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

    /// What the window showed when the dialog was opened.
    struct WindowState {
        SavedRun run;
        TreeFolding folding;
        /// The figures of the other panes on show. Those of the tree, the graph and the board are always offered.
        std::vector<Exportable> ofPanes;
        OpenFiles openFiles;
    };

    /// `view` is the figure to start with: a View, or FirstOfPanes plus an index into `ofPanes`.
    ExportDialog(QWidget* parent, Workbench& bench, WindowState shown, int view);

    /// Writes the figure in the format that the path's ending names. Throws InputError.
    void saveTo(const QString& path);
    void copyFigure();
    /// The arguments with which `quarbor`, run in the figure's folder, makes the same figure.
    QStringList command() const;

private:
    enum Size : std::uint8_t { Column, Page, Slide, OtherWidth, Natural };

    void buildForm();
    void addSizes();
    void addPageRange();
    void showSize(const StyledFigure& made, const Rendering& chosen);
    /// Whether the file will hold a table or numbers instead of a drawing, so that it has no size.
    bool isData() const { return ending() == u"csv" || (ending() == u"tex" && !current_.latex.isEmpty()); }
    QLayout* buildFileRows();
    QCheckBox* addSwitch(const QString& title, const char* name, bool isOn);
    void adaptToView();
    void refresh();
    void storeTreeChoices();
    Exportable chosenView() const;
    Rendering rendering() const;
    QString ending() const { return format_->currentData().toString(); }
    /// The file name as typed, with the format's ending added if it has no known ending.
    QString path() const;
    /// The files that saving the figure as `path` must not replace.
    FilePaths inputsFor(const QString& path) const;
    void browse();
    void save();

    Workbench& bench_;
    Session& session_;
    WindowState windowState_;
    /// These three stay as they were when the dialog opened, while the tree grows with a search that is still running.
    Position position_;
    Exportable graph_, board_;
    Exportable current_;

    PillBar* view_;
    FigurePreview* preview_ = new FigurePreview;
    QFormLayout* form_ = new QFormLayout;
    QComboBox* part_ = new QComboBox;
    QComboBox* format_ = new QComboBox;
    QSpinBox* mostNodes_ = new QSpinBox;
    QComboBox* size_ = new QComboBox;
    QDoubleSpinBox* centimetres_ = new QDoubleSpinBox;
    QSpinBox* width_ = new QSpinBox;
    QWidget* pageRange_ = new QWidget;
    QSpinBox* firstPage_ = new QSpinBox;
    QSpinBox* lastPage_ = new QSpinBox;
    QCheckBox* labels_ = nullptr;
    QCheckBox* marksPath_ = nullptr;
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
