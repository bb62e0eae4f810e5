#include "panes/pane.h"

#include <QComboBox>
#include <QFileInfo>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QShortcut>
#include <QTextBlock>

namespace quarbor {
namespace {

constexpr std::size_t mostBytesShown = 2 << 20;

class SourcePane final : public Pane {
public:
    explicit SourcePane(const PaneSetup& setup)
        : Pane(setup), draft_(setup.draft), file_(new QComboBox),
          reload_(makePill({}, tr("Open the model as it now reads (Ctrl+Return)"))) {
        file_->setObjectName(QStringLiteral("sourceFile"));
        file_->setAccessibleName(tr("The file to show"));
        editor_->setObjectName(QStringLiteral("sourceEditor"));
        editor_->setAccessibleName(windowTitle());
        editor_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        editor_->setTabChangesFocus(true);
        problem_->setObjectName(QStringLiteral("sourceProblem"));
        problem_->setProperty("role", "notice");
        reload_->setProperty("role", "primaryPill");
        header().addWidget(reload_);
        body().addWidget(file_);
        body().addWidget(editor_, 1);
        body().addWidget(problem_);
        connect(reload_, &QAbstractButton::clicked, &draft_, &SourceDraft::reloadRequested);
        connect(new QShortcut(QKeySequence(Qt::CTRL | Qt::Key_Return), editor_), &QShortcut::activated, reload_,
                &QAbstractButton::click);
        connect(editor_, &QPlainTextEdit::textChanged, this,
                [this] { draft_.edit(file_->currentIndex(), editor_->toPlainText()); });
        connect(editor_, &QPlainTextEdit::cursorPositionChanged, this,
                [this] { setSubtitle(tr("line %1").arg(editor_->textCursor().blockNumber() + 1)); });
        connect(file_, &QComboBox::activated, this, [this] { showFile(); });
        connect(&bench_, &Workbench::sourceFileChosen, this, [this](const QString& name) {
            file_->setCurrentText(name);
            showFile();
        });
        connect(&draft_, &SourceDraft::replaced, this, [this] { listFiles(); });
        connect(&draft_, &SourceDraft::failed, this,
                [this](const QString& path, int line, const QString& message) { showError(path, line, message); });
        refreshOn(&session_, &Session::momentChanged);
        refreshOn(&session_, &Session::highlightChanged);
        listFiles();
    }

private:
    void listFiles() {
        const int shown = file_->currentIndex();
        file_->clear();
        for (const SourceFile& source : draft_.sources())
            file_->addItem(QFileInfo(qtText(source.path)).fileName());
        file_->setCurrentIndex(std::min(std::max(shown, 0), file_->count() - 1));
        file_->setVisible(file_->count() > 1);
        reload_->setText(draft_.onDisk().isEmpty() ? tr("Reload") : tr("Save and reload"));
        reload_->setEnabled(file_->count() > 0);
        problem_->hide();
        showFile();
    }

    void showFile() {
        const QSignalBlocker quiet(editor_);
        const std::string* text = file_->count() > 0 ? &draft_.sources()[file_->currentIndex()].text : nullptr;
        const bool isShown = text != nullptr && text->size() <= mostBytesShown;
        editor_->setReadOnly(!isShown);
        editor_->setPlaceholderText(text == nullptr ? tr("This model is edited on its board.")
                                                    : tr("This file is too large to edit here."));
        // After a reload the text is the same, and the cursor and the undo history should stay.
        if (const QString wanted = isShown ? qtText(*text) : QString(); wanted != editor_->toPlainText())
            editor_->setPlainText(wanted);
        requestRefresh();
    }

    void mark(int line, const QColor& colour, bool scrolls) {
        QTextEdit::ExtraSelection band{QTextCursor(editor_->document()->findBlockByNumber(line - 1)), {}};
        const bool isThere = line >= 1 && line <= editor_->blockCount();
        if (isThere && scrolls)
            editor_->setTextCursor(band.cursor);
        band.cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        band.format.setBackground(session_.theme().tint(colour, 0.3));
        editor_->setExtraSelections(isThere ? QList{band} : QList<QTextEdit::ExtraSelection>());
    }

    void showError(const QString& path, int line, const QString& message) {
        const int source = file_->findText(QFileInfo(path).fileName());
        problem_->setText(QString(message).replace(path, QFileInfo(path).fileName()));
        problem_->show();
        if (source >= 0) {
            file_->setCurrentIndex(source);
            showFile();
        }
        mark(source >= 0 ? line : 0, session_.theme().vermilion, true);
    }

    void refresh() override {
        if (!problem_->isHidden())
            return;
        const ConstraintId pointed = session_.highlight().target.constraint;
        const ConstraintId shown = pointed != none ? pointed : session_.moment().constraint();
        int line = 0;
        if (shown != none && !draft_.isEdited()) {
            const Constraint& constraint = session_.model().constraints[shown];
            line = constraint.file.empty() || qtText(constraint.file) == file_->currentText() ? constraint.line : 0;
        }
        mark(line, session_.theme().sky, !editor_->hasFocus());
    }

    SourceDraft& draft_;
    QComboBox* file_;
    QAbstractButton* reload_;
    QPlainTextEdit* editor_ = new QPlainTextEdit;
    QLabel* problem_ = makeHint();
};

} // namespace

Pane* makeSourcePane(const PaneSetup& setup) {
    return new SourcePane(setup);
}

} // namespace quarbor
