#include "paint/theme.h"

#include <array>

namespace quarbor {
namespace {

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [&](int a, int b) { return qRound(a + ((b - a) * share)); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

} // namespace

Theme Theme::light() {
    return {.paper = 0xffffff,
            .window = 0xf2f4f8,
            .border = 0xdde2ea,
            .ink = 0x1b2230,
            .muted = 0x5d6880,
            .faint = 0x9aa5b8,
            .blue = 0x0072b2,
            .sky = 0x56b4e9,
            .green = 0x009e73,
            .orange = 0xe69f00,
            .vermilion = 0xd55e00,
            .purple = 0xcc79a7};
}

Theme Theme::dark() {
    return {.paper = 0x1e232d,
            .window = 0x14181f,
            .border = 0x363e4d,
            .ink = 0xe9edf4,
            .muted = 0xa3aec2,
            .faint = 0x6b778c,
            .blue = 0x56b4e9,
            .sky = 0x56b4e9,
            .green = 0x1fbf92,
            .orange = 0xe69f00,
            .vermilion = 0xf0772a,
            .purple = 0xcc79a7,
            .isDark = true};
}

Theme Theme::greyscale() const {
    Theme grey = *this;
    for (QColor* colour : {&grey.paper, &grey.window, &grey.border, &grey.ink, &grey.muted, &grey.faint, &grey.blue,
                           &grey.sky, &grey.green, &grey.orange, &grey.vermilion, &grey.purple}) {
        const int level = qGray(colour->rgb());
        *colour = QColor(level, level, level);
    }
    return grey;
}

QColor Theme::tint(const QColor& colour, double strength) const {
    return blend(paper, colour, strength);
}

QColor Theme::readable(const QColor& colour) const {
    return blend(colour, ink, 0.35);
}

QColor Theme::series(int index) const {
    const std::array colours{orange, sky, green, purple};
    return colours[index % colours.size()];
}

} // namespace quarbor
