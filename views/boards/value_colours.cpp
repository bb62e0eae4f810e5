#include "boards/value_colours.h"

#include <array>

namespace quarbor {

QColor colourNamed(const QString& name) {
    QString letters = name;
    letters.removeIf([](QChar each) { return each == u' ' || each == u'_' || each == u'-'; });
    const QColor colour = letters.startsWith(u'#') && letters.size() != 7 ? QColor() : QColor::fromString(letters);
    return colour.alpha() == 255 ? colour : QColor();
}

QColor fillFor(const Theme& theme, const QString& name, int place) {
    // The first seven are the Okabe–Ito colours, which colour-blind people can tell apart.
    static constexpr std::array<QRgb, 12> palette{0xe69f00, 0x0072b2, 0xf0e442, 0x009e73, 0xcc79a7, 0x56b4e9,
                                                  0xd55e00, 0x5b3a94, 0xa6d96a, 0x8c5a2b, 0xb8bfcc, 0x9e1b4d};
    QColor colour = colourNamed(name);
    if (!colour.isValid()) {
        const auto [round, entry] = std::div(place, static_cast<int>(palette.size()));
        colour = Theme::light().tint(palette[entry], 1 - (0.3 * (round % 3)));
    }
    // Red, green and blue are almost equally dark, so greys go by the place and not by the colour.
    static constexpr std::array greys{222, 160, 90, 195, 122, 55};
    const int level = greys[place % greys.size()];
    return theme == theme.greyscale() && colour.saturation() > 0 ? QColor(level, level, level) : colour;
}

QColor inkOn(const QColor& fill) {
    const double brightness = (0.299 * fill.red()) + (0.587 * fill.green()) + (0.114 * fill.blue());
    return brightness > 135 ? Qt::black : Qt::white;
}

} // namespace quarbor
