#include "storage/showcase.h"

#include "io/json/json_field.h"
#include "io/model_file.h"
#include "paint/surface.h"

namespace quarbor {
namespace {

const JsonField& welcomeFile() {
    static const JsonField root = JsonField::parse(readTextFile(":/welcome.json"));
    return root;
}

/// The example's path within the folder of puzzles, by which the file names it.
std::string showcaseKeyOf(const Example& example) {
    return example.path.section(u'/', 2).toStdString();
}

} // namespace

Showcase showcaseOf(const Example& example) {
    const std::optional<JsonField> entry = welcomeFile()["examples"].find(showcaseKeyOf(example));
    if (!entry)
        return {};
    const auto picture = (*entry)["picture"].choice({"start", "solution", "constraint", "tree"}, "picture");
    return {static_cast<Showcase::Picture>(picture), qtText((*entry)["about"].text())};
}

QString aboutCourse(const QString& title) {
    const std::optional<JsonField> about = welcomeFile()["courses"].find(title.toStdString());
    return about ? qtText(about->text()) : QString();
}

std::vector<const Example*> featuredExamples() {
    std::vector<const Example*> featured;
    for (const JsonField& key : welcomeFile()["featured"].items())
        for (const Example& example : examples())
            if (showcaseKeyOf(example) == key.text())
                featured.push_back(&example);
    return featured;
}

} // namespace quarbor
