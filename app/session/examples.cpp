#include "session/examples.h"

#include "io/json_field.h"
#include "io/model_file.h"
#include "session/edits.h"

#include <QFile>

namespace quarbor {
namespace {

std::vector<Example> readIndex() {
    const QString folder = QStringLiteral(":/puzzles/");
    QFile index(folder + QStringLiteral("index.json"));
    index.open(QIODevice::ReadOnly);
    std::vector<Example> all;
    for (const JsonField& group : JsonField::parse(index.readAll().toStdString()).items())
        for (const JsonField& example : group["examples"].items())
            all.push_back(
                {QString::fromStdString(group["group"].text()), QString::fromStdString(example["title"].text()),
                 folder + QString::fromStdString(example["file"].text()), example.find("paper_formulation").has_value(),
                 example.find("version_1_file") ? folder + QString::fromStdString(example["version_1_file"].text())
                                                : QString()});
    return all;
}

} // namespace

std::shared_ptr<const Model> Example::load(Translation translation) const {
    const QString& file = translation == Translation::First && !firstPath.isEmpty() ? firstPath : path;
    auto model = std::make_shared<Model>(*ModelFile::readAll({file.toStdString()}, translation).model(0));
    if (usesPapersFormulation)
        *model = withFormulation(*model, true);
    model->name = title.toStdString();
    return model;
}

const std::vector<Example>& examples() {
    static const std::vector<Example> all = readIndex();
    return all;
}

const Example& defaultExample() {
    return examples().front();
}

} // namespace quarbor
