#include "widgets/save_chooser.h"

#include "storage/open_files.h"
#include "widgets/plain_text.h"
#include "widgets/question.h"

namespace quarbor {

void confirmWriting(QWidget* parent, const QStringList& paths, const FilePaths& inputs,
                    const std::function<void()>& write) {
    QStringList existing;
    for (const QString& path : paths)
        if (QFileInfo::exists(path))
            existing << QFileInfo(path).fileName();
    try {
        checkOutputs(pathsOf(paths), inputs);
    } catch (const InputError& error) {
        showProblem(parent, QObject::tr("Nothing was saved."), qtText(error.what()));
        return;
    }
    if (existing.isEmpty()) {
        write();
        return;
    }
    const QString question =
        existing.size() == 1 ? QObject::tr("%1 exists. Replace it?") : QObject::tr("%1 exist. Replace them?");
    askToChoose(parent, question.arg(existing.join(QObject::tr(" and "))),
                {{QObject::tr("&Yes"), write}, {QObject::tr("&No")}});
}

} // namespace quarbor
