#include "storage/run_fields.h"

#include "io/input_error.h"
#include "options/schema.h"

namespace quarbor::runs {
namespace {

void readSetting(const JsonField& field, const Setting& setting, Settings& settings) {
    QString value;
    switch (setting.field.type) {
    case Field::Type::Flag: value = setting.word(field.boolean() ? 1 : 0); break;
    case Field::Type::Integer: value = QString::number(field.integer()); break;
    case Field::Type::Real:
        value = QString::number(field.number(setting.field.least, setting.field.most), 'g', 17);
        break;
    default: value = qtText(field.text()); break;
    }
    try {
        setting.set(settings, value);
    } catch (const InputError& error) {
        field.fail(std::string("it ") + error.what());
    }
}

std::optional<int> stepOnShow(const JsonField& root, std::string_view part) {
    const std::optional<JsonField> step = root.find(part) ? root[part].find("step") : std::nullopt;
    return step ? std::optional(smallInteger(*step)) : std::nullopt;
}

} // namespace

int smallInteger(const JsonField& field, int least, int most) {
    return static_cast<int>(field.integer({least, most}));
}

std::vector<JsonField> itemsIfAny(const JsonField& field, std::string_view key) {
    const std::optional<JsonField> list = field.find(key);
    return list ? list->items() : std::vector<JsonField>();
}

QString trackOf(const JsonField& bookmark) {
    static const std::vector<std::string_view> tracks{"walk", "circuit", "gates", "grover"};
    const std::optional<JsonField> track = bookmark.find("track");
    return track ? qtText(tracks[track->choice(tracks, "track")]) : QString();
}

void readSettings(const JsonField& root, Settings& settings) {
    for (const Setting& setting : schema())
        if (const std::optional<JsonField> part = root.find(setting.key.section(u'/', 0, 0).toStdString()))
            if (const std::optional<JsonField> field = part->find(setting.key.section(u'/', 1).toStdString()))
                readSetting(*field, setting, settings);
}

void readSettingsAndSteps(const JsonField& root, SavedRun& run) {
    readSettings(root, run.settings);
    run.walkStep = stepOnShow(root, "walk");
    run.circuitStep = stepOnShow(root, "circuit");
    const std::optional<JsonField> second = root.find("second");
    if (!second)
        return;
    for (const Setting* setting : comparableSettings()) {
        if (const std::optional<JsonField> value = (*second)["options"].find(setting->name.toStdString())) {
            Settings read;
            readSetting(*value, *setting, read);
            run.settings.second[setting->name] = setting->get(read);
        }
    }
}

} // namespace quarbor::runs
