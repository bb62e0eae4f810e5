#include "window/recovery.h"

#include "widgets/question.h"
#include "window/lesson_editor.h"
#include "window/main_window.h"

#include <QGuiApplication>
#include <QLocale>

#include <bit>

namespace quarbor {

Recovery::Recovery(MainWindow& window, Workbench& bench, Documents& documents)
    : window_(window), bench_(bench), documents_(documents) {
    constexpr int millisecondsBetweenCopies = 300;
    copyTimer_.setInterval(millisecondsBetweenCopies);
    connect(&copyTimer_, &QTimer::timeout, this, &Recovery::copyIfChanged);
    connect(&documents, &Documents::changed, this, [this] { ++documentChanges_; });
    connect(&documents.draft(), &SourceDraft::edited, this, [this] { ++documentChanges_; });
    // The desktop's session manager announces a logout this way.
    connect(qGuiApp, &QGuiApplication::commitDataRequest, this, &Recovery::copyNow);
}

void Recovery::start(const QString& root) {
    root_ = root;
    connect(&window_.lessonEditor().draft(), &LessonDraft::changed, this, [this] { ++documentChanges_; });
    ownCopy_ = RecoveryCopy::makeIn(root);
    copyTimer_.start();
}

Recovery::State Recovery::currentState() const {
    State state{bench_.session.setup().model,
                bench_.comparison.version(),
                documents_.saving().runEdits(),
                {},
                documentChanges_};
    for (const int number : bench_.listener.unsavedRuns()) {
        // A tree that is still arriving is copied each time it has doubled, which keeps the total work linear.
        const Listener::Run& tree = bench_.listener.runs().at(number);
        const auto doublings = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(tree.counts.nodes)));
        state.trees.append({number, tree.hasEnded ? none : doublings});
    }
    return state;
}

void Recovery::copyIfChanged() {
    if (copying_.valid() && copying_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return;
    finishCopying();
    if (currentState() != copiedState_)
        startCopying();
}

void Recovery::startCopying() {
    copiedState_ = currentState();
    const LessonEditor& editor = window_.lessonEditor();
    UnsavedWork unsaved = documents_.saving().unsavedWork();
    unsaved.lesson = editor.unsavedLesson();
    auto writeCopy = [own = ownCopy_, restored = restored_, work = std::move(unsaved),
                      lesson = editor.draft().lesson()]() mutable {
        try {
            if (work.lesson)
                work.lesson->text = writeLesson(lesson, LessonStage::Draft);
            if (work.run.model || !work.trees.empty() || work.lesson)
                own->write(work);
            else
                own->remove();
        } catch (const std::exception& error) {
            return QString::fromUtf8(error.what());
        }
        for (const std::shared_ptr<RecoveryCopy>& copy : restored)
            copy->remove();
        return QString();
    };
    copying_ = std::async(std::launch::async, std::move(writeCopy));
}

void Recovery::finishCopying() {
    if (!copying_.valid())
        return;
    const QString problem = copying_.get();
    if (!problem.isEmpty() && !hasFailed_)
        bench_.session.tell(tr("Save your work soon, because no recovery copy can be kept: %1").arg(problem));
    hasFailed_ = !problem.isEmpty();
}

void Recovery::copyNow() {
    if (!ownCopy_)
        return;
    finishCopying();
    startCopying();
    finishCopying();
}

void Recovery::finish() {
    if (!ownCopy_)
        return;
    copyTimer_.stop();
    finishCopying();
    ownCopy_->remove();
    ownCopy_.reset();
    for (const std::shared_ptr<RecoveryCopy>& copy : restored_)
        copy->remove();
}

bool Recovery::offerAbandonedWork() {
    const Copies copies = ownCopy_ ? RecoveryCopy::abandonedIn(root_) : Copies();
    offer(copies);
    return !copies.empty();
}

void Recovery::offer(Copies copies) {
    if (copies.empty())
        return;
    const std::shared_ptr<RecoveryCopy> copy = copies.front();
    copies.erase(copies.begin());
    const QString title = copy->title();
    const QString when = QLocale().toString(copy->time(), tr("d MMMM yyyy 'at' HH:mm"));
    QString text = title.isEmpty() ? tr("Quarbor ended before your work was saved.")
                                   : tr("Quarbor ended before your work on “%1” was saved.").arg(title);
    text += tr(" It kept a copy on %1. Restore it in this window?\n\n").arg(when);
    text += copies.empty() ? tr("If you decide later, the copy stays under File ▸ Recover unsaved work.")
                           : tr("Other work was left unsaved too. Every copy that you do not restore or delete stays "
                                "under File ▸ Recover unsaved work.");
    const auto removeAndGoOn = [=, this] {
        copy->remove();
        offer(copies);
    };
    askToChoose(&window_, text,
                {{tr("Restore"), [=, this] { restore(copy, copies); }, true},
                 {tr("Delete the copy"), removeAndGoOn},
                 {tr("Decide later"), [=, this] { offer(copies); }}});
}

void Recovery::restore(const std::shared_ptr<RecoveryCopy>& copy, const Copies& others) {
    const auto takeOver = [=, this] {
        restored_.push_back(copy);
        ++documentChanges_;
    };
    documents_.restore(copy, takeOver, [=, this](const InputError& error) {
        askToChoose(&window_,
                    tr("The copy could not be restored. Its files stay in %1.\n\n%2")
                        .arg(QDir::toNativeSeparators(copy->folder()), qtText(error.what())),
                    {{tr("OK"), [=, this] { offer(others); }}});
    });
}

} // namespace quarbor
