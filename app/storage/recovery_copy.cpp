#include "storage/recovery_copy.h"

#include "io/file_writing.h"
#include "io/json/json_field.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "storage/open_files.h"
#include "storage/run_model.h"
#include "storage/versions_json.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>

namespace quarbor {
namespace {

// The run and the trees are ordinary files, so that they can still be opened by hand if the index is damaged.
constexpr const char* recoveryIndexName = "work.json";
constexpr const char* recoveryRunName = "run.quarbor";
constexpr const char* recoveryLessonName = "draft.lesson";
constexpr const char* recoveryFormat = "quarbor-recovery";

QString nameOfTreeFile(Value number) {
    return QStringLiteral("tree-%1.cpstream").arg(number);
}

/// The next window may start in another folder, so the paths of files on disk are made absolute.
QJsonObject draftJson(const SourceDraft::Content& draft) {
    QJsonArray opened;
    for (const QString& path : draft.onDisk)
        opened.append(QFileInfo(path).absoluteFilePath());
    QJsonArray sources;
    for (int number = 0; const SourceFile& source : draft.sources) {
        const QString path = qtText(source.path);
        const bool isOnDisk = !opened.isEmpty() && source.role != SourceFile::Role::Typed;
        QJsonObject json{{"path", isOnDisk ? QFileInfo(path).absoluteFilePath() : path},
                         {"included_as", qtText(source.includedAs)},
                         {"include_folders", QJsonArray::fromStringList(pathListOf(source.includeFolders))},
                         {"text", qtText(source.text)}};
        addRole(json, source);
        if (const std::string& saved = draft.savedTexts[number++]; saved != source.text)
            json["saved_text"] = qtText(saved);
        sources.append(json);
    }
    return {{"opened", opened}, {"sources", sources}};
}

SourceDraft::Content readDraft(const JsonField& field) {
    SourceDraft::Content draft;
    for (const JsonField& path : field["opened"].items())
        draft.onDisk << qtText(path.text());
    for (const JsonField& source : field["sources"].items()) {
        draft.sources.push_back(
            {source["path"].text(), source["text"].text(), source["included_as"].text(), readRole(source)});
        if (const std::optional<JsonField> folders = source.find("include_folders"))
            for (const JsonField& folder : folders->items())
                draft.sources.back().includeFolders.push_back(folder.text());
        draft.savedTexts.push_back(source.find("saved_text").value_or(source["text"]).text());
    }
    return draft;
}

QJsonObject originJson(const FileOrigin& origin) {
    return {{"run_path", origin.runPath},
            {"versions", versionsJson(origin.versions)},
            {"shares_its_file", origin.sharesItsFile}};
}

FileOrigin readOrigin(const JsonField& field) {
    return {qtText(field["run_path"].text()), readVersions(field["versions"]), field["shares_its_file"].boolean()};
}

QJsonObject unsavedLessonJson(const UnsavedLesson& lesson) {
    return {{"title", lesson.title},
            {"path", lesson.origin.path},
            {"versions", versionsJson(lesson.origin.versions)},
            {"asks_for_name", lesson.origin.asksForName},
            {"page", lesson.page}};
}

UnsavedLesson readUnsavedLesson(const JsonField& field) {
    return {qtText(field["title"].text()),
            {qtText(field["path"].text()), readVersions(field["versions"]), field["asks_for_name"].boolean()},
            static_cast<int>(field["page"].integer({0, std::numeric_limits<int>::max()}))};
}

QString titleOfWork(const UnsavedWork& work) {
    if (work.lesson)
        return work.lesson->title.isEmpty() ? QObject::tr("Untitled lesson") : work.lesson->title;
    return qtText((work.run.model ? work.run.model : work.trees.rbegin()->second.model)->name);
}

QJsonObject receivedTreeJson(int number, const Listener::Run& tree) {
    return {{"number", number},
            {"nodes", qint64{tree.counts.nodes}},
            {"solutions", qint64{tree.counts.solutions}},
            {"failures", qint64{tree.counts.failures}},
            {"skipped", qint64{tree.counts.skipped}},
            {"restarts", tree.counts.restarts},
            {"seconds", tree.seconds}};
}

Listener::Run readReceivedTree(const JsonField& field, const QDir& folder) {
    Listener::Run tree;
    tree.model = ModelFile::read(folder.filePath(nameOfTreeFile(field["number"].integer())).toStdString()).model(0);
    if (recordingOf(*tree.model) == nullptr)
        field.fail("its file holds no solver's tree");
    tree.counts.nodes = field["nodes"].integer();
    tree.counts.solutions = field["solutions"].integer();
    tree.counts.failures = field["failures"].integer();
    tree.counts.skipped = field["skipped"].integer();
    tree.counts.restarts = static_cast<int>(field["restarts"].integer());
    tree.seconds = field["seconds"].number(0, std::numeric_limits<double>::max());
    return tree;
}

std::string recoveryIndexOf(const UnsavedWork& work) {
    QJsonArray trees;
    for (const auto& [number, tree] : work.trees)
        trees.append(receivedTreeJson(number, tree));
    QJsonObject index{{"format", recoveryFormat}, {"version", 1}, {"title", titleOfWork(work)}, {"trees", trees}};
    if (work.lesson)
        index["lesson"] = unsavedLessonJson(*work.lesson);
    if (work.run.model)
        index["edits"] = QJsonObject{{"to_model", work.hasModelEdits},
                                     {"to_run", work.hasRunEdits},
                                     {"draft", draftJson(work.draft)},
                                     {"origin", originJson(work.origin)}};
    return QJsonDocument(index).toJson().toStdString();
}

} // namespace

RecoveryCopy::RecoveryCopy(const QString& folder) : folder_(folder), lock_(folder_.filePath("lock")) {}

std::shared_ptr<RecoveryCopy> RecoveryCopy::makeIn(const QString& root) {
    return std::make_shared<RecoveryCopy>(QDir(root).filePath(QUuid::createUuid().toString(QUuid::Id128)));
}

std::vector<std::shared_ptr<RecoveryCopy>> RecoveryCopy::abandonedIn(const QString& root) {
    std::vector<std::shared_ptr<RecoveryCopy>> copies;
    for (const QFileInfo& folder : QDir(root).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot | QDir::NoSymLinks)) {
        auto copy = std::make_shared<RecoveryCopy>(folder.filePath());
        if (!copy->contentFiles().isEmpty() && copy->lock_.tryLock(0))
            copies.push_back(std::move(copy));
    }
    std::ranges::sort(copies, [](const auto& first, const auto& second) { return first->time() > second->time(); });
    return copies;
}

QStringList RecoveryCopy::contentFiles() const {
    return QDir(folder()).entryList({recoveryIndexName, recoveryRunName, recoveryLessonName, "*.cpstream"},
                                    QDir::Files);
}

QDateTime RecoveryCopy::time() const {
    const QFileInfo index(folder_.filePath(recoveryIndexName));
    return (index.exists() ? index : QFileInfo(folder())).lastModified();
}

std::string RecoveryCopy::lessonPath() const {
    return pathOf(recoveryLessonName);
}

QString RecoveryCopy::title() const {
    try {
        return qtText(JsonField::parse(readTextFile(pathOf(recoveryIndexName)))["title"].text());
    } catch (const InputError&) {
        return {};
    }
}

void RecoveryCopy::makeFolder() {
    // The folder may have been deleted under a running window, along with the lock and the trees.
    if (lock_.isLocked() && folder_.exists())
        return;
    lock_.unlock();
    writtenTrees_.clear();
    if (!QDir().mkpath(folder()) || !lock_.tryLock(0))
        throw InputError("this folder cannot be made").inFile(folder().toStdString());
    QFile::setPermissions(folder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
}

void RecoveryCopy::write(const UnsavedWork& work) {
    makeFolder();
    for (const auto& [number, tree] : work.trees) {
        Listener::Run& written = writtenTrees_[number];
        if (written.model == tree.model && written.counts.nodes == tree.counts.nodes &&
            written.hasEnded == tree.hasEnded)
            continue;
        writeFile(pathOf(nameOfTreeFile(number)), writeModel(*tree.model));
        written = tree;
    }
    const std::string run = work.run.model ? writeRun(work.run) : std::string();
    const std::string index = recoveryIndexOf(work);
    std::vector<FileContent> files{{pathOf(recoveryIndexName), index}};
    if (work.run.model)
        files.insert(files.begin(), {pathOf(recoveryRunName), run});
    if (work.lesson)
        files.insert(files.begin(), {lessonPath(), work.lesson->text});
    writeFiles(files, {});
    std::erase_if(writtenTrees_, [&](const auto& tree) {
        return !work.trees.contains(tree.first) && folder_.remove(nameOfTreeFile(tree.first));
    });
}

UnsavedWork RecoveryCopy::read() const {
    try {
        const JsonField index = JsonField::parse(readTextFile(pathOf(recoveryIndexName)));
        index["format"].choice({recoveryFormat}, "format");
        index["version"].integer({1, 1});
        UnsavedWork work;
        for (const JsonField& tree : index["trees"].items())
            work.trees.emplace(countOf(work.trees), readReceivedTree(tree, folder_));
        if (const std::optional<JsonField> edits = index.find("edits")) {
            work.run = readRun(pathOf(recoveryRunName));
            work.hasModelEdits = (*edits)["to_model"].boolean();
            work.hasRunEdits = (*edits)["to_run"].boolean();
            work.draft = readDraft((*edits)["draft"]);
            work.origin = readOrigin((*edits)["origin"]);
        }
        if (const std::optional<JsonField> lesson = index.find("lesson"))
            work.lesson = readUnsavedLesson(*lesson);
        return work;
    } catch (const InputError& error) {
        throw error.inFile(pathOf(recoveryIndexName));
    }
}

void RecoveryCopy::remove() {
    if (!lock_.isLocked())
        return;
    // The content goes while the lock is held, so that no other window offers a copy that is half removed.
    for (const QString& name : contentFiles())
        folder_.remove(name);
    lock_.unlock();
    folder_.removeRecursively();
}

} // namespace quarbor
