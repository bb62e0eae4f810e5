// Shows the slides that app/figures/replay_page.cpp wrote into the page as JSON. The fields that are set as innerHTML
// here were escaped there.
"use strict";

const ui = Object.fromEntries([...document.querySelectorAll("[id]")].map((element) => [element.id, element]));
const main = document.querySelector("main");
const drawings = document.querySelectorAll("template");
const {slides, summary, numbers, key} = JSON.parse(ui.data.textContent);
const isLesson = summary !== null;
const lastPage = isLesson ? slides.length : slides.length - 1;
const questionPages = [...slides.keys()].filter((page) => slides[page].question);
/** The most choices that are offered as buttons at one time. */
const mostButtons = 12;

/**
 * All that a reload keeps. `answers` has an entry for each question that has been answered: the place of a choice, a
 * number, or null if the answer was only shown. `tries` counts how often each question has been answered.
 */
let state = {page: 0, step: 0, answers: {}, tries: {}};
let timer = 0;

// A browser may refuse storage, for example in a private window. The page then works, but forgets.
function loadState() {
    try {
        state = {...state, ...JSON.parse(localStorage.getItem(`quarbor-${key}`))};
    } catch {}
}

function saveState() {
    try {
        localStorage.setItem(`quarbor-${key}`, JSON.stringify(state));
    } catch {}
}

const clamp = (number, most) => Math.max(0, Math.min(most, number));
const currentQuestion = () => slides[state.page]?.question;
const isAnswered = (page = state.page) => page in state.answers;

// Marking

/** Reads a "count", or a "chance" in per cent, as typed_answers.cpp does. Returns null if it is not understood. */
function typedNumber(text, kind) {
    let plain = text.toLowerCase();
    for (const [scope, pattern, replacement] of numbers.rewrites)
        if (scope === "any" || scope === kind) plain = plain.replace(new RegExp(pattern, "g"), replacement);
    const [, digits, divisor, thousands, perCent] = plain.match(numbers.number) ?? [];
    const number = Number(digits) / Number(divisor ?? 1) * (thousands ? 1000 : 1);
    if (kind === "count") return !perCent && Math.abs(number - Math.round(number)) < 1e-6 ? Math.round(number) : null;
    const chance = !perCent && (number <= 1 || divisor) ? 100 * number : number;
    return chance >= 0 && chance <= 100 ? chance : null;
}

/** Whether an answer is right, and if not, why. */
function verdictOf(question, answer) {
    if (question.choices.length > 0) return question.choices[answer];
    const excess = Math.round(answer) - question.number;
    const given = Math.round(answer).toLocaleString("en") + (question.kind === "chance" ? "%" : "");
    return {isRight: Math.abs(excess) <= question.within, whyWrong: `${given} is too ${excess > 0 ? "high" : "low"}.`};
}

/** "open", "shown", "right" or "wrong". */
function outcomeOf(page) {
    if (!isAnswered(page)) return "open";
    if (state.answers[page] === null) return "shown";
    return verdictOf(slides[page].question, state.answers[page]).isRight ? "right" : "wrong";
}

const rightCount = () => questionPages.filter((page) => outcomeOf(page) === "right").length;

function answerWith(answer) {
    state.answers[state.page] = answer;
    state.tries[state.page] = (state.tries[state.page] ?? 0) + 1;
    state.step = slides[state.page].views.length - 1;
    showPage();
    ui.feedback.focus({preventScroll: true});
    ui.result.scrollIntoView({block: "nearest"});
}

function tryAgain() {
    delete state.answers[state.page];
    state.step = 0;
    showPage();
    ui.form.querySelector(ui.typing.hidden ? "#choices button" : "input").focus();
}

// Choosing something in a figure

/** The places of the choices that a spot stands for. */
const choicesOf = ([, , , , , first, last]) => Array.from({length: last - first + 1}, (_, offset) => first + offset);

/** Tints a choice wherever the figures show it. Null takes the tint away. */
function tint(choice) {
    ui.figures.querySelectorAll(".ring").forEach((ring) => ring.remove());
    if (state.step !== 0 || isAnswered()) return;
    for (const [figure, x, y, width, height, first, last] of currentQuestion()?.spots ?? [])
        if (first === choice && last === choice)
            ui.figures.children[figure].firstChild.insertAdjacentHTML("beforeend", `<rect class="ring" x="${x}" y="${y}" width="${width}" height="${height}"/>`);
}

function makeButton(html, act) {
    const button = Object.assign(document.createElement("button"), {type: "button", innerHTML: html});
    button.addEventListener("click", act);
    return button;
}

function offer(container, choices) {
    container.replaceChildren(...choices.map((choice) => {
        const button = makeButton(currentQuestion().choices[choice].html, () => answerWith(choice));
        for (const event of ["focus", "pointerenter"]) button.addEventListener(event, () => tint(choice));
        return button;
    }));
}

/**
 * A tap that can mean only one choice is the answer. A candidate in a Sudoku is much smaller than a finger, though, so
 * if several choices lie under the finger they are offered as buttons, the nearest first.
 */
function tap(event, figure) {
    const toFigure = event.currentTarget.getScreenCTM().inverse();
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(toFigure);
    const distanceTo = ([, x, y, width, height]) =>
        Math.hypot(Math.max(x - point.x, 0, point.x - x - width), Math.max(y - point.y, 0, point.y - y - height)) / toFigure.a;
    const fingerRadius = 22;
    const near = currentQuestion().spots.filter((spot) => spot[0] === figure && distanceTo(spot) <= fingerRadius)
        .sort((one, other) => distanceTo(one) - distanceTo(other));
    const isMouse = !matchMedia("(pointer: coarse)").matches && event.pointerType !== "touch";
    const fitsFinger = ([, , , width, height]) => Math.min(width, height) / toFigure.a >= 2 * fingerRadius;
    const isPrecise = near.length > 0 && distanceTo(near[0]) === 0 && (isMouse || fitsFinger(near[0]));
    const choices = [...new Set((isPrecise ? near.slice(0, 1) : near).flatMap(choicesOf))];
    if (choices.length === 1) return answerWith(choices[0]);
    ui.picker.hidden = choices.length === 0;
    tint(choices[0] ?? null);
    if (choices.length === 0) return;
    // The buttons take room from the figure, so there are only a few, unless the tap was on a variable with more values.
    offer(ui.nearby, choices.slice(0, Math.max(6, Math.min(choicesOf(near[0]).length, 2 * mostButtons))));
    ui.figures.children[figure].querySelector(".ring")?.scrollIntoView({block: "nearest", inline: "nearest"});
}

/** The choices whose names have all the typed words. If there are none, the last word may be the start of one. */
function choicesNamed(text) {
    const wordsOf = (phrase) => phrase.toLowerCase().match(/-?[\p{L}\p{N}_]+/gu) ?? [];
    const typed = wordsOf(text);
    const names = currentQuestion().choices.map((choice) => wordsOf(choice.name));
    const having = (mayBeCutShort) => [...names.keys()].filter((choice) => {
        const unused = [...names[choice]];
        return typed.every((word, place) => {
            const found = unused.findIndex((own) => own === word || (mayBeCutShort && place === typed.length - 1 && own.startsWith(word)));
            return found >= 0 && unused.splice(found, 1).length > 0;
        });
    });
    if (typed.length === 0) return {choices: [], isWhole: false};
    const same = [...names.keys()].filter((choice) => names[choice].join() === typed.join());
    const whole = same.length > 0 ? same : having(false);
    return {choices: whole.length > 0 ? whole : having(true), isWhole: whole.length > 0};
}

function submit() {
    const question = currentQuestion();
    if (!question.isAboutFigure) {
        const number = typedNumber(ui.typed.value, question.kind);
        if (number !== null) answerWith(number);
        else ui.refusal.textContent = numbers.refusals[question.kind];
        return;
    }
    const {choices, isWhole} = choicesNamed(ui.typed.value);
    if (isWhole && choices.length === 1) return answerWith(choices[0]);
    offer(ui.choices, choices.slice(0, mostButtons));
    if (choices.length > 0) ui.refusal.textContent = "Which one do you mean? Choose it, or type more of it.";
    else ui.refusal.textContent = `That was not understood, so it does not count. Type something like “${question.choices[0].name}”.`;
}

// Showing

function showQuestion(question) {
    ui.prompt.innerHTML = question.prompt;
    ui.form.hidden = isAnswered();
    ui.result.hidden = !isAnswered();
    if (isAnswered()) {
        const outcome = outcomeOf(state.page);
        let opening = outcome === "right" ? "✓ Right. " : "";
        if (outcome === "wrong") {
            const verdict = verdictOf(question, state.answers[state.page]);
            opening = `✗ Not quite. ${verdict.html ? `You chose “${verdict.html}”. ` : ""}${verdict.whyWrong} `;
        }
        ui.feedback.innerHTML = `<p>${opening}${question.truth} ${outcome === "right" ? "" : question.reasoning}</p>${question.remark}`;
        ui.feedback.className = outcome;
        return;
    }
    const hasButtons = question.choices.length > 0 && !question.isAboutFigure;
    ui.typing.hidden = hasButtons;
    ui.typed.value = ui.refusal.textContent = ui.how.textContent = "";
    ui.typed.placeholder = question.kind === "chance" ? "a percentage" : "a number";
    if (question.isAboutFigure) {
        ui.how.textContent = question.spots.length > 0 ? "Tap it in the picture, or type it here." : "Type it here.";
        ui.typed.placeholder = `such as ${question.choices[0].name}`;
    }
    ui.choices.classList.toggle("stacked", hasButtons);
    offer(ui.choices, hasButtons ? [...question.choices.keys()] : []);
}

function showStep() {
    const views = slides[state.page]?.views ?? [{figures: [], sentence: ""}];
    // The last view shows the answer, so it waits until the question has been answered.
    let lastStep = views.length - 1;
    if (currentQuestion() && !isAnswered()) lastStep = currentQuestion().stepsAfterAnswerOnly ? 0 : lastStep - 1;
    state.step = clamp(state.step, lastStep);
    const view = views[state.step];
    const isAsking = currentQuestion()?.spots.length > 0 && !isAnswered();
    ui.figures.replaceChildren(...view.figures.map((drawing, place) => {
        const figure = document.createElement("figure");
        figure.append(drawings[drawing].content.cloneNode(true));
        figure.classList.toggle("tappable", isAsking && state.step === 0);
        // The spots belong to the question's own picture, so a tap on a later step first goes back there.
        if (isAsking) figure.firstChild.addEventListener("click", (event) => (state.step === 0 ? tap(event, place) : goToStep(0)));
        return figure;
    }));
    ui.sentence.innerHTML = view.sentence;
    ui.picker.hidden = true;
    ui.stepper.hidden = lastStep === 0;
    ui.steps.max = lastStep;
    ui.steps.value = state.step;
    ui.stepLabel.textContent = state.step === 0 ? "The question" : view.label || "The answer";
    ui.stepBack.disabled = state.step === 0;
    ui.stepOn.disabled = state.step === lastStep;
    saveState();
}

function showEnding() {
    ui.summary.innerHTML = summary || `<p>This lesson covered:</p><ul>${slides.map((slide) => `<li>${slide.heading}</li>`).join("")}</ul>`;
    ui.total.textContent = questionPages.length > 0 ? `Your score: ${rightCount()} of ${questionPages.length} right.` : "";
    ui.results.replaceChildren(...questionPages.map((page) => {
        const words = {open: "○ Not answered", shown: "○ Answer shown", right: "✓ Right", wrong: "✗ Not right"}[outcomeOf(page)];
        const tries = outcomeOf(page) === "right" && state.tries[page] > 1 ? ` at try ${Number(state.tries[page])}` : "";
        return makeButton(`${words}${tries}: page ${page + 1}, ${slides[page].heading}`, () => goToPage(page));
    }));
    ui.restart.hidden = questionPages.length === 0;
}

function showPage() {
    const slide = slides[state.page];
    ui.slide.hidden = !slide;
    ui.ending.hidden = Boolean(slide);
    if (slide) {
        ui.slide.classList.toggle("hasSeveralFigures", slide.views.some((view) => view.figures.length > 1));
        ui.heading.innerHTML = slide.heading;
        ui.text.innerHTML = slide.text;
        ui.meanings.innerHTML = slide.terms;
        ui.terms.hidden = !slide.terms;
        ui.question.hidden = !slide.question;
        if (slide.question) showQuestion(slide.question);
    } else {
        showEnding();
    }
    showStep();
    ui.score.textContent = questionPages.some((page) => isAnswered(page)) ? `${rightCount()} of ${questionPages.length} right` : "";
    ui.slider.value = state.page;
    ui.place.textContent = slide ? `Page ${state.page + 1} of ${slides.length}` : "Summary";
    ui.back.disabled = state.page === 0;
    ui.next.disabled = state.page === lastPage;
    if (ui.next.disabled) setPlaying(false);
}

// Moving

function turnTo(page) {
    if (clamp(page, lastPage) === state.page) return;
    state.page = clamp(page, lastPage);
    state.step = isAnswered() ? Infinity : 0;
    showPage();
    main.scrollTo(0, 0);
    window.scrollTo(0, 0);
    if (!document.activeElement.closest("nav")) main.focus({preventScroll: true});
}

function goToPage(page) {
    setPlaying(false);
    turnTo(page);
}

function goToStep(step) {
    state.step = step;
    showStep();
    // On a phone the figures lie below the text.
    if (ui.figures.getBoundingClientRect().top > main.getBoundingClientRect().top + main.clientHeight / 3) ui.figures.scrollIntoView();
}

/** An arrow key takes a step if the page has one left in that direction, and otherwise turns the page. */
function moveBy(direction) {
    const hasStep = !(direction > 0 ? ui.stepOn : ui.stepBack).disabled;
    if (hasStep) goToStep(state.step + direction);
    else goToPage(state.page + direction);
}

function setPlaying(plays) {
    clearInterval(timer);
    timer = plays ? setInterval(() => turnTo(state.page + 1), 1500) : 0;
    ui.play.textContent = plays ? "Pause" : "Play";
}

const clicks = {
    back: () => goToPage(state.page - 1),
    next: () => goToPage(state.page + 1),
    play: () => setPlaying(timer === 0),
    stepBack: () => goToStep(state.step - 1),
    stepOn: () => goToStep(state.step + 1),
    reveal: () => answerWith(null),
    again: tryAgain,
    restart: () => {
        state = {...state, answers: {}, tries: {}};
        goToPage(0);
    },
};
const keys = {
    ArrowRight: () => moveBy(1),
    ArrowLeft: () => moveBy(-1),
    PageDown: clicks.next,
    PageUp: clicks.back,
    Home: () => goToPage(0),
    End: () => goToPage(lastPage),
    ...(isLesson ? {} : {" ": clicks.play}),
};

for (const [id, act] of Object.entries(clicks)) ui[id].addEventListener("click", act);
ui.slider.addEventListener("input", () => goToPage(Number(ui.slider.value)));
ui.steps.addEventListener("input", () => goToStep(Number(ui.steps.value)));
ui.form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
});
ui.typed.addEventListener("input", () => {
    ui.refusal.textContent = "";
    if (currentQuestion().isAboutFigure) offer(ui.choices, choicesNamed(ui.typed.value).choices.slice(0, mostButtons));
});
document.addEventListener("keydown", (event) => {
    const isTakenByControl = (event.target.matches("input") && !event.key.startsWith("Page")) || (event.key === " " && event.target.matches("button"));
    if (event.ctrlKey || event.altKey || event.metaKey || isTakenByControl || !(event.key in keys)) return;
    event.preventDefault();
    keys[event.key]();
});

ui.slide.classList.toggle("hasWords", isLesson);
ui.play.hidden = isLesson;
ui.slider.max = lastPage;
loadState();
showPage();
main.focus({preventScroll: true});
