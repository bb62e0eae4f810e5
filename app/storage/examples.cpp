#include "storage/examples.h"

#include "io/json/json_field.h"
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
            all.push_back({QString::fromStdString(group["group"].text()),
                           QString::fromStdString(example["title"].text()),
                           folder + QString::fromStdString(example["file"].text()),
                           example.find("paper_formulation").has_value()});
    return all;
}

} // namespace

std::shared_ptr<const Model> Example::load() const {
    auto model = std::make_shared<Model>(*ModelFile::read(path.toStdString()).model(0));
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
