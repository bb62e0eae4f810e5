#include "panes/filtering/log_view.h"

#include "trace/sentences.h"
#include "widgets/plain_text.h"

#include <QVBoxLayout>

namespace quarbor {

/// Sentences are made only for the rows on show, unless there is a filter to apply.
class LogView::Steps final : public QAbstractListModel {
public:
    Steps(const Session& session, QObject* parent) : QAbstractListModel(parent), session_(session) {}

    void show(const QString& filter) {
        if (story_ == session_.moment().sharedStory() && filter_ == filter)
            return;
        beginResetModel();
        model_ = session_.setup().model;
        story_ = session_.moment().sharedStory();
        filter_ = filter;
        steps_.clear();
        for (int step = 0; step <= story_->lastStep(); ++step)
            if (filter.isEmpty() || sentence(step).contains(filter, Qt::CaseInsensitive))
                steps_.push_back(step);
        endResetModel();
    }

    Position positionOf(const QModelIndex& row) const { return {story_->node, steps_[row.row()]}; }
    /// The last row at or before the step.
    QModelIndex rowOf(int step) const {
        return index(static_cast<int>(std::ranges::upper_bound(steps_, step) - steps_.begin()) - 1);
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : countOf(steps_); }

    QVariant data(const QModelIndex& row, int role) const override {
        const int step = steps_[row.row()];
        switch (role) {
        case Qt::DisplayRole: return sentence(step);
        case Qt::ToolTipRole: return tooltipText(tr("Step %1: %2").arg(step).arg(sentence(step)));
        case Qt::SizeHintRole: return QSize(100, 36);
        case Qt::FontRole:
            return figureFont(12, story_->steps[step].type == StepType::Filter ? QFont::DemiBold : QFont::Normal);
        case Qt::ForegroundRole:
            return step > session_.moment().index() ? session_.theme().muted : session_.theme().ink;
        default: return {};
        }
    }

private:
    QString sentence(int step) const { return qtText(sentenceAt(*model_, *story_, step)); }

    const Session& session_;
    std::shared_ptr<const Model> model_;
    std::shared_ptr<const NodeStory> story_;
    QString filter_;
    std::vector<int> steps_;
};

LogView::LogView(Session& session, Debugger& debugger) : session_(session), steps_(new Steps(session, this)) {
    search_->setObjectName(QStringLiteral("logSearch"));
    search_->setAccessibleName(tr("Search the log"));
    search_->setPlaceholderText(tr("Filter this node; Enter searches on"));
    list_->setObjectName(QStringLiteral("log"));
    list_->setAccessibleName(tr("Log"));
    list_->setModel(steps_);
    list_->setUniformItemSizes(true);
    list_->setWordWrap(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(search_);
    column->addWidget(list_);
    connect(search_, &QLineEdit::textChanged, this, &LogView::refresh);
    connect(search_, &QLineEdit::returnPressed, this,
            [this, &debugger] { debugger.findText(search_->text().trimmed()); });
    for (const auto signal : {&QListView::clicked, &QListView::activated})
        connect(list_, signal, this, [this](const QModelIndex& row) { session_.goTo(steps_->positionOf(row)); });
}

void LogView::refresh() {
    steps_->show(search_->text().trimmed());
    const QModelIndex row = steps_->rowOf(session_.moment().index());
    list_->setCurrentIndex(row);
    list_->scrollTo(row);
    list_->viewport()->update();
}

} // namespace quarbor
