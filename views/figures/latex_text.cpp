#include "figures/latex_text.h"

#include <QHash>
#include <QStringList>

namespace quarbor {
namespace {

/// Builds a table from words that each consist of a character followed by its LaTeX. The LaTeX replaces %1 in
/// `pattern`.
QHash<char32_t, QString> tableOf(const QString& words, const QString& pattern) {
    QHash<char32_t, QString> table;
    for (const QString& word : words.split(u' '))
        table[word.front().unicode()] = pattern.arg(word.mid(1));
    return table;
}

const QHash<char32_t, QString>& symbols() {
    static const QHash<char32_t, QString> table = [] {
        QHash<char32_t, QString> all = tableOf(
            R"(#\# %\% &\& _\_ {\{ }\} ${\char36} ~\~{} ^\^{} \\textbackslash{} "{''} `{`} -{-} –-- —--- ‘{`} ’{'} )"
            R"(“{``} ”{''} …\dots{} ß\ss{} ø\o{} Ø\O{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ł\l{} Ł\L{} ı\i{})",
            "%1");
        all.insert(tableOf(
            R"(<< >> |\vert ≠\neq ≤\leq ≥\geq −- ×\times ±\pm ·\cdot •\bullet ›> ‹< →\rightarrow ←\leftarrow ≈\approx )"
            R"(↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow √\surd ∞\infty ⟨\langle ⟩\rangle ⊕\oplus ⊗\otimes ∈\in )"
            R"(∉\notin ∅\emptyset ∧\wedge ∨\vee ¬\neg ∑\Sigma ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ′{}' †{}^\dagger ∗\ast )"
            R"(°{}^\circ ✓\surd ✗\times ÷\div ∝\propto ¹{}^1 ²{}^2 ³{}^3 ⁻{}^- ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 )"
            R"(₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ℓ\ell α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta κ\kappa )"
            R"(λ\lambda μ\mu µ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta )"
            R"(Θ\Theta Λ\Lambda Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega)",
            "${%1}$"));
        return all;
    }();
    return table;
}

const QHash<char32_t, QString>& accents() {
    static const QHash<char32_t, QString> table = tableOf(
        "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv \u0327c", "\\%1");
    return table;
}

/// The LaTeX for a plain letter with one accent that LaTeX knows. It is empty for anything else.
QString accented(const QString& letter) {
    const QString parts = letter.normalized(QString::NormalizationForm_D);
    if (parts.size() != 2 || parts[0].unicode() > u'z' || !parts[0].isLetter() ||
        !accents().contains(parts[1].unicode()))
        return {};
    return accents()[parts[1].unicode()] + u'{' + (parts[0] == u'i' ? QStringLiteral("\\i") : parts.left(1)) + u'}';
}

} // namespace

QString latexText(const QString& text) {
    QString latex;
    for (const char32_t code : text.normalized(QString::NormalizationForm_C).toUcs4()) {
        // TeX joins two hyphens into a dash, so one that follows another gets braces. A single one is left bare, which
        // is easier to edit.
        if (code == U'-' && !latex.endsWith(u'-'))
            latex += u'-';
        else if (symbols().contains(code))
            latex += symbols()[code];
        else if (QChar::isSpace(code) || !QChar::isPrint(code))
            latex += latex.endsWith(u' ') ? QStringLiteral("\\ ") : QStringLiteral(" ");
        else if (code < 0x80)
            latex += QChar(static_cast<char16_t>(code));
        else if (const QString letter = accented(QString::fromUcs4(&code, 1)); !letter.isEmpty())
            latex += letter;
        else if (const QString joined = accented(latex.right(1) + QString::fromUcs4(&code, 1)); !joined.isEmpty())
            latex.replace(latex.size() - 1, 1, joined);
        else
            latex += QStringLiteral("\\quarborchar{%1}{%2}")
                         .arg(QString::number(code, 16).toUpper(), QString::fromUcs4(&code, 1));
    }
    return latex;
}

} // namespace quarbor
