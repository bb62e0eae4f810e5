// @ts-check
"use strict";

const slides = [...document.querySelectorAll("section")];
const slider = /** @type {HTMLInputElement} */ (document.getElementById("slider"));
const [back, play, next] = ["back", "play", "next"].map((id) => /** @type {HTMLButtonElement} */ (document.getElementById(id)));
let current = 0;
let timer = 0;

/** @type {(within: ParentNode, selector: string) => HTMLElement} */
const find = (within, selector) => /** @type {HTMLElement} */ (within.querySelector(selector));

/** @param {number} place */
function show(place) {
    current = Math.max(0, Math.min(slides.length - 1, place));
    slides.forEach((slide, index) => { slide.hidden = index !== current; });
    slider.value = String(current);
    find(document, "#place").textContent = `${current + 1} / ${slides.length}`;
    back.disabled = current === 0;
    next.disabled = current === slides.length - 1;
    if (next.disabled || slides[current].querySelector("form:not([hidden])")) setPlaying(false);
}

/** @param {boolean} plays */
function setPlaying(plays) {
    clearInterval(timer);
    timer = plays ? window.setInterval(() => show(current + 1), 1500) : 0;
    play.textContent = plays ? "Pause" : "Play";
}

/** @param {number} place */
function go(place) {
    setPlaying(false);
    show(place);
}

/**
 * As typed_answers.cpp reads it. NaN if the text holds no number.
 * @param {string} text
 * @param {boolean} isChance The result is then in per cent.
 * @returns {number}
 */
function typedNumber(text, isChance) {
    const words = [["three quarters", "3/4"], ["two thirds", "2/3"], ["(one |a )?half", "1/2"], ["(one |a )?third", "1/3"],
        ["(one |a )?quarter", "1/4"], ["none|no|never", "0"], ["certain|always", "1"], ["in|out of", "/"],
        ..."zero one two three four five six seven eight nine ten eleven twelve".split(" ").map((word, number) => [word, String(number)])];
    let plain = text.normalize("NFKC").toLowerCase().replace("⁄", "/").replace("−", "-");
    for (const [word, digits] of words) plain = plain.replace(new RegExp(`\\b(${word})\\b`, "g"), digits);
    plain = plain.replace(/(^|[^\d.,])([1-9]\d{0,2}(?:[, ']\d{3})+)(?!\d)/, (_, before, grouped) => before + grouped.replace(/\D/g, ""));
    const match = plain.replace(/,/g, ".").match(/(-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?:\/\s*(\d+\.?\d*)|(k)\b)?/);
    const number = match ? Number(match[1]) / Number(match[2] ?? 1) * (match[3] ? 1000 : 1) : NaN;
    return isChance && number <= 1 && !/%|per ?cent/.test(plain) ? 100 * number : number;
}

/**
 * @param {HTMLFormElement} form
 * @param {boolean | null} isRight Null if the answer was only asked for.
 * @param {string} why
 */
function conclude(form, isRight, why) {
    const slide = /** @type {HTMLElement} */ (form.closest("section"));
    const feedback = find(slide, ".feedback");
    feedback.prepend(find(form, "b"), document.createElement("br"));
    find(feedback, "span").textContent = isRight === null ? "" : isRight ? "✓ Right." : `✗ Not quite. ${why}`;
    feedback.classList.toggle("wrong", isRight === false);
    feedback.classList.toggle("right", isRight === true);
    form.hidden = find(slide, ".before").hidden = true;
    feedback.hidden = find(slide, ".after").hidden = false;
    find(document, "#score").textContent = `${document.querySelectorAll(".right").length} of ${document.forms.length} right`;
    /** @type {HTMLElement} */ (document.activeElement).blur();
}

/** @param {HTMLFormElement} form */
function mark(form) {
    const chosen = form.querySelector("select")?.selectedOptions[0];
    if (chosen) return conclude(form, chosen.dataset.right === "1", chosen.dataset.why ?? "");
    const field = /** @type {HTMLInputElement} */ (form.querySelector("input"));
    const isChance = form.dataset.chance === "1";
    const typed = Math.round(typedNumber(field.value, isChance));
    if (!Number.isFinite(typed)) {
        field.setCustomValidity(isChance ? "Give a chance, such as 50% or 0.5." : "Give a number.");
        return void field.reportValidity();
    }
    const off = typed - Number(form.dataset.number);
    const unit = isChance ? "%" : "";
    conclude(form, Math.abs(off) <= Number(form.dataset.within), `${typed}${unit} is ${Math.abs(off)} too ${off > 0 ? "high" : "low"}.`);
}

for (const form of document.forms) {
    form.addEventListener("submit", (event) => { event.preventDefault(); mark(form); });
    form.addEventListener("input", () => form.querySelector("input")?.setCustomValidity(""));
    find(form, ".reveal").addEventListener("click", () => conclude(form, null, ""));
}
slider.max = String(slides.length - 1);
slider.addEventListener("input", () => go(Number(slider.value)));
back.addEventListener("click", () => go(current - 1));
next.addEventListener("click", () => go(current + 1));
play.addEventListener("click", () => setPlaying(timer === 0));
document.addEventListener("keydown", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    if (event.ctrlKey || event.altKey || event.metaKey || target.closest("form") || (event.key === " " && target.closest("button"))) return;
    /** @type {Record<string, number>} */
    const places = {ArrowRight: current + 1, PageDown: current + 1, ArrowLeft: current - 1, PageUp: current - 1, Home: 0, End: slides.length - 1};
    if (event.key === " ") setPlaying(timer === 0);
    else if (event.key in places) go(places[event.key]);
    else return;
    event.preventDefault();
});
show(0);
