#pragma once

#include "figures/rendering.h"
#include "figures/search_figures.h"
#include "storage/open_files.h"
#include "storage/saved_run.h"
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
        Exportable board;
        std::vector<Exportable> ofPanes;
        OpenFiles openFiles;
    };

    /// `view` is a View, or a place after them among the panes' figures.
    ExportDialog(QWidget* parent, Session& session, Shown shown, int view);

    /// In the format of the path's ending. Throws InputError.
    void saveTo(const QString& path);
    void copyFigure();
    /// The words after `quarbor`, to be run in the figure's folder.
    QStringList command() const;

private:
    void buildForm();
    enum Size : std::uint8_t { Column, Page, Slide, OtherWidth, Natural };

    void addSizes();
    void addPageRange();
    void showSize(const StyledFigure& made, const Rendering& chosen);
    /// The file holds text or numbers, and has no size.
    bool isData() const { return ending() == u"csv" || (ending() == u"tex" && !current_.latex.isEmpty()); }
    QLayout* buildFileRows();
    QCheckBox* addSwitch(const QString& title, const char* name, bool isOn);
    void followView();
    void refresh();
    TreeFigureOptions treeOptions() const;
    QStringList treeWords() const;
    Exportable chosenView() const;
    Rendering rendering() const;
    QString ending() const { return format_->currentData().toString(); }
    /// With the format's ending, if none was typed.
    QString path() const;
    /// The files that saving the figure as `path` must not replace.
    FilePaths inputsFor(const QString& path) const;
    void browse();
    void save();

    Session& session_;
    Shown shown_;
    Scene scene_;
    SearchedTree tree_;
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
