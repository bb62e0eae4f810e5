#include "analysis/joins.h"
#include "authored/cells.h"
#include "authored/wording.h"
#include "panes/pane.h"
#include "widgets/findings_page.h"

#include <QCompleter>
#include <QKeyEvent>
#include <QLineEdit>
#include <QRegularExpression>
#include <QStringListModel>

namespace quarbor {
namespace {

/// The solver's variable for each name that the user may type. It is none for a cell that the compiler has fixed.
std::map<QString, VarId> variablesByName(const Model& model) {
    std::map<QString, VarId> variables;
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        if (const Variable& each = model.variables[x]; !each.isIntroduced && each.cell == none)
            variables[qtText(each.label)] = variables[qtText(each.name)] = x;
    }
    for (const Cell& cell : model.cells) {
        const std::vector<VarId> parts = variablesOf(cell);
        variables[qtText(cell.name)] = parts.empty() ? VarId(none) : parts.front();
    }
    return variables;
}

/// A field in which Esc gives the keys back to the window.
class NameField final : public QLineEdit {
    bool event(QEvent* event) override {
        const bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
        if (!isKey || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape)
            return QLineEdit::event(event);
        event->accept();
        if (event->type() == QEvent::KeyPress)
            clearFocus();
        return true;
    }
};

/// The constraints that join the selected variables, so that the user can see that one is missing.
class JoinsPane final : public Pane {
public:
    explicit JoinsPane(const PaneSetup& setup)
        : Pane(setup), selection_(session_.selection()),
          page_(new FindingsPage(bench_, "joinsPage", tr("Constraints on the selected variables"))) {
        field_->setObjectName(QStringLiteral("joinsField"));
        field_->setAccessibleName(tr("Variables to select"));
        field_->setPlaceholderText(tr("Type a variable's name, and press Enter"));
        auto* completer = new QCompleter(names_, this);
        completer->setCaseSensitivity(Qt::CaseInsensitive);
        field_->setCompleter(completer);
        clear_ = addButton(tr("Clear"), tr("Deselect all the variables"), [this] { selection_.chooseVariables({}); });
        body().addWidget(field_);
        body().addWidget(page_, 1);
        // This is queued, because a completer that the same key closes puts its text back into the field.
        connect(field_, &QLineEdit::returnPressed, this, &JoinsPane::selectTyped, Qt::QueuedConnection);
        connect(&selection_, &Selection::chosenVariablesChanged, this, [this] {
            problem_.clear();
            if (!selection_.chosenVariables().empty() && !session_.appearance().staging().isPresenting)
                emit revealRequested(objectName());
        });
        connect(&bench_.joinLab, &JoinLab::namesRequested, this,
                [this] { QMetaObject::invokeMethod(field_, qOverload<>(&QWidget::setFocus), Qt::QueuedConnection); });
        refreshOn(&bench_.joinLab, &JoinLab::changed);
        refreshOn(page_, &FindingsPage::expanded);
        refreshOn(&session_.appearance(), &Appearance::themeChanged);
    }

private:
    VarId variableNamed(const QString& typed) const {
        const auto bare = [](QString name) { return name.remove(u' '); };
        auto found = variables_.find(typed);
        if (found == variables_.end())
            found = std::ranges::find_if(variables_, [&](const auto& each) {
                return bare(each.first).compare(bare(typed), Qt::CaseInsensitive) == 0;
            });
        return found == variables_.end() ? VarId(none) : found->second;
    }

    /// The field may hold one name, or several with spaces or commas between them.
    void selectTyped() {
        static const QRegularExpression oneName(QStringLiteral(R"((?:[^\s,\[]|\[[^\]]*\]?)+)"));
        const QString typed = field_->text().trimmed();
        QStringList names;
        for (const QRegularExpressionMatch& match : oneName.globalMatch(typed))
            names << match.captured();
        if (variableNamed(typed) != none)
            names = {typed};
        for (const QString& name : names) {
            if (variableNamed(name) != none)
                continue;
            problem_ = (variables_.contains(name)
                            ? tr("%1 cannot be selected, because MiniZinc fixed its value before the search.")
                            : tr("The model has no variable %1."))
                           .arg(name);
            requestRefresh();
            return;
        }
        field_->clear();
        for (const QString& name : names)
            selection_.toggleVariable(variableNamed(name));
    }

    void refresh() override {
        if (named_ != session_.setup().model) {
            named_ = session_.setup().model;
            variables_ = variablesByName(*named_);
            QStringList names;
            for (const auto& [name, x] : variables_)
                names << name;
            names_->setStringList(names);
        }
        clear_->setVisible(!selection_.chosenVariables().empty());
        if (!problem_.isEmpty())
            page_->addHeading(problem_);
        if (selection_.chosenVariables().empty())
            page_->addNote(
                tr("Select variables to see which constraints join them, and whether one is missing. "
                   "Ctrl+click them on the board, or type their names above. Do that again to deselect one."));
        else if (const Joins* joins = bench_.joinLab.joins())
            describe(*joins);
        else
            page_->addNote(bench_.joinLab.isRunning() ? tr("Looking… Esc stops.") : tr("The search was stopped."));
        page_->finish();
    }

    void describe(const Joins& joins) {
        page_->addHeading(qtText(joinsText(joins)));
        page_->addFindings(joins.ofAll);
        for (const std::string& note : joins.notes)
            page_->addNote(qtText(note));
        if (joins.names.size() == 1)
            page_->addNote(tr("Select another variable to see the constraints that mention both."));
        if (!joins.definitions.empty())
            page_->addHeading(joins.names.size() == 1 ? tr("It is also used to compute:")
                                                      : tr("They are used together to compute:"));
        page_->addFindings(joins.definitions);
        if (!joins.ofSome.empty())
            page_->addHeading(joins.names.size() == 2 ? tr("These depend on only one of them:")
                                                      : tr("These depend on only some of them:"));
        page_->addFindings(joins.ofSome);
    }

    Selection& selection_;
    FindingsPage* page_;
    QLineEdit* field_ = new NameField;
    QAbstractButton* clear_;
    QStringListModel* names_ = new QStringListModel(this);
    /// The model whose variables the field knows.
    std::shared_ptr<const Model> named_;
    std::map<QString, VarId> variables_;
    /// What is wrong with the names that were last typed.
    QString problem_;
};

} // namespace

Pane* makeJoinsPane(const PaneSetup& setup) {
    return new JoinsPane(setup);
}

} // namespace quarbor
