// The page reads without this. It adds sorting, filtering, zooming and copying.
"use strict";

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const collator = new Intl.Collator(undefined, { numeric: true });

// Empty cells go last either way. An amount or a size has its number in data-value.
function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const way = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const keyed = [...body.rows].map((row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, text: cell.textContent, value: cell.dataset.value };
  });
  keyed.sort((a, b) => {
    if (!a.text || !b.text) return !a.text - !b.text;
    return way * (a.value && b.value ? a.value - b.value : collator.compare(a.text, b.text));
  });
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", way > 0 ? "ascending" : "descending");
  body.append(...keyed.map(({ row }) => row));
}

// Words and numbers, so that "DN20" is "DN 20", and "400x200" is "400×200".
function tokensOf(text) {
  const plain = text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replaceAll("\u00D7", "x");
  return plain.match(/\d+(?:[.,]\d+)*|\p{L}+/gu) ?? [];
}

const isNumber = (token) => /^\d/.test(token);

// A word may be typed in part, but 20 is not 202.57. `null` stands for any number.
function fits(typed, token = "") {
  if (typed === null) return isNumber(token);
  return isNumber(typed) ? token === typed : token.startsWith(typed);
}

// What a row says, cell by cell; of a plant, its name and place. Ids are kept apart, since a GUID is
// full of chance words and numbers.
function read(row) {
  const copy = row.cloneNode(true);
  copy.querySelectorAll("h3 + p ~ *").forEach((sentence) => sentence.remove());
  const ids = [...copy.querySelectorAll(".id")].map((id) => (id.remove(), id.textContent.toLowerCase()));
  return { row, ids, cells: [...copy.children].map((cell) => tokensOf(cell.textContent)) };
}

function holds(entry, { text, tokens }) {
  const mayBeCut = text.length >= 6 && /\D/.test(text);
  return entry.ids.some((id) => id === text || (mayBeCut && id.startsWith(text))) ||
    entry.cells.some((cell) => cell.some((_, at) => tokens.every((typed, i) => fits(typed, cell[at + i]))));
}

// "DN 20" and "Level 1" are one term each, since some cell has a number after that word.
function termsOf(text, entries) {
  const terms = [];
  for (const word of text.toLowerCase().split(/\s+/)) {
    const tokens = tokensOf(word);
    const last = terms.at(-1);
    if (tokens.length === 0) continue;
    if (last && isNumber(tokens[0]) && !isNumber(last.tokens.at(-1)) &&
        entries.some((entry) => holds(entry, { text: "", tokens: [...last.tokens, null] })))
      Object.assign(last, { text: `${last.text} ${word}`, tokens: [...last.tokens, ...tokens] });
    else
      terms.push({ text: word, tokens });
  }
  return terms;
}

const shownRows = (parent) => [...parent.querySelectorAll("tbody tr")].filter((row) => !row.hidden);

// The page's own totals come back with the filter off, since they count rows that it left out too.
function addUp(table, isOn) {
  const rows = shownRows(table);
  for (const total of table.tFoot.querySelectorAll(".number")) {
    const whole = total.dataset.whole ??= total.textContent;
    const sum = rows.reduce((so, row) => so + Number(row.cells[total.cellIndex].dataset.value ?? 0), 0);
    total.textContent = isOn && whole ? sum.toFixed(whole.split(".")[1]?.length ?? 0) : whole;
  }
}

// A group opens to show what was found in it, and is as it was once the filter is off.
function showGroup(group, isOn) {
  const found = shownRows(group).length;
  const summary = group.querySelector("summary");
  const count = summary.querySelector(".found") ?? summary.appendChild(make("span", { className: "found" }));
  count.textContent = isOn ? `, ${found} shown` : "";
  group.hidden = isOn && found === 0;
  if (isOn) {
    group.wasOpen ??= group.open;
    group.open = true;
  } else {
    group.open = group.wasOpen ?? group.open;
    delete group.wasOpen;
  }
}

// A row stays if it holds every term. So do a plant and all its terminals, if the plant does.
function filter(section, text, status) {
  const entries = section.entries ??= [...section.querySelectorAll(".lead, tbody tr")].map(read);
  const terms = termsOf(text, entries);
  const isOn = terms.length > 0;
  const found = new Set(entries.filter((entry) => terms.every((term) => holds(entry, term)))
    .map((entry) => entry.row));
  const rows = section.querySelectorAll("tbody tr");
  const articles = [...section.querySelectorAll("article")];

  for (const row of rows) row.hidden = !found.has(row) && !found.has(row.closest("article")?.firstElementChild);
  for (const group of section.querySelectorAll("details")) showGroup(group, isOn);
  for (const article of articles)
    article.hidden = !found.has(article.firstElementChild) && shownRows(article).length === 0;
  for (const foot of section.querySelectorAll("tfoot")) addUp(foot.parentNode, isOn);
  const outcome = articles.length > 0
    ? `${articles.filter((article) => !article.hidden).length} of ${articles.length}`
    : `${shownRows(section).length} of ${rows.length} rows`;
  status.textContent = isOn ? `Filtered by \u201C${text.trim()}\u201D: ${outcome}` : "";
  status.parentNode.classList.toggle("on", isOn);
}

function centreOn(pin) {
  const sheet = pin.closest(".sheet");
  const [spot, frame] = [pin, sheet].map((element) => element.getBoundingClientRect());
  sheet.scrollBy(spot.x + spot.width / 2 - frame.x - frame.width / 2,
                 spot.y + spot.height / 2 - frame.y - frame.height / 2);
}

// About the marked spot if there is one, and else about the middle of the view.
function zoom(sheet, wanted) {
  const before = Number(sheet.style.getPropertyValue("--zoom") || 1);
  const after = Math.min(Math.max(wanted(before), 1), 64);
  const x = (sheet.scrollLeft + sheet.clientWidth / 2) * after / before;
  const y = (sheet.scrollTop + sheet.clientHeight / 2) * after / before;
  if (before === 1) sheet.style.maxHeight = `clamp(60vh, ${sheet.offsetHeight}px, 85vh)`;
  if (after === 1) sheet.style.maxHeight = "";
  sheet.style.setProperty("--zoom", after);
  const svg = sheet.querySelector("svg");
  const scale = after > 1 ? Math.max(1, svg.clientWidth / svg.viewBox.baseVal.width) : 1;
  sheet.style.setProperty("--shrink", scale);
  for (const tier of sheet.querySelectorAll(".tier"))
    tier.setAttribute("display", scale >= tier.dataset.from && scale < tier.dataset.to ? "inline" : "none");
  sheet.scrollTo(x - sheet.clientWidth / 2, y - sheet.clientHeight / 2);
  sheet.querySelectorAll(".marked").forEach(centreOn);
}

function addTools(figure) {
  const sheet = figure.querySelector(".sheet");
  const button = (textContent, title, wanted) =>
    make("button", { textContent, title, onclick: () => zoom(sheet, wanted) });
  figure.querySelector("figcaption").append(
    make("span", { className: "marked-is", role: "status" }),
    make("span", { className: "tools" },
      button("+", "Zoom in", (now) => now * 2),
      button("\u2212", "Zoom out", (now) => now / 2),
      button("Fit", "Show all", () => 1)));
  sheet.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "mouse" || event.buttons !== 1) return;
    getSelection().removeAllRanges();
    sheet.scrollBy(-event.movementX, -event.movementY);
  });
}

const links = [...document.querySelectorAll("a.show")];

function unmark() {
  for (const old of document.querySelectorAll(".pin.marked")) old.classList.remove("marked");
  for (const old of document.querySelectorAll(".marked-is")) old.replaceChildren();
}

function showInPlan(link) {
  const pin = document.getElementById(link.hash.slice(1));
  const figure = pin.closest("figure");
  const back = make("a", { href: "#", textContent: "Back to the list", onclick: () => (history.back(), false) });
  unmark();
  pin.classList.add("marked");
  figure.querySelector(".marked-is").append(`\u25EF ${link.textContent}. `, back);
  centreOn(pin);
  figure.scrollIntoView();
  scrollBy(0, Math.max(0, pin.getBoundingClientRect().bottom - 0.9 * innerHeight));
  back.focus({ preventScroll: true });
}

// A jump to a plan is a step in the history, so that the browser's Back returns to its link.
function jump(link) {
  history.replaceState({ left: links.indexOf(link) }, "");
  history.pushState({ marked: links.indexOf(link) }, "");
  showInPlan(link);
}

function revisit({ state }) {
  if (links[state?.marked]) showInPlan(links[state.marked]);
  if (!links[state?.left]) return;
  unmark();
  links[state.left].focus();
}

function copy(id) {
  getSelection().selectAllChildren(id);
  id.classList.toggle("copied", document.execCommand("copy"));
  setTimeout(() => id.classList.remove("copied"), 1200);
}

// A model with no rooms needs no column for them.
function hideIfEmpty(heading) {
  const cells = [...heading.closest("table").rows].map((row) => row.cells[heading.cellIndex]);
  if (cells.every((cell) => cell === heading || !cell.textContent)) cells.forEach((cell) => cell.hidden = true);
}

for (const heading of document.querySelectorAll("thead th")) {
  hideIfEmpty(heading);
  heading.replaceChildren(make("button", { onclick: () => sortBy(heading) }, heading.textContent));
}

for (const section of document.querySelectorAll("section")) {
  if (!section.querySelector("tbody, article")) continue;
  const status = make("span", { className: "about", role: "status" });
  const input = make("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter" });
  input.oninput = () => filter(section, input.value, status);
  section.querySelector("h2").after(make("p", { className: "filter" }, input, status));
}

document.querySelectorAll("figure").forEach(addTools);

// The keyboard's focus can follow a link only to what may take it.
for (const target of document.querySelectorAll("section, details[id]")) target.tabIndex = -1;

for (const id of document.querySelectorAll(".id"))
  Object.assign(id, { tabIndex: 0, role: "button", title: "Copy" });

document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (event.target.matches(".id")) copy(event.target);
  if (link?.matches(".opening a")) document.getElementById(link.hash.slice(1)).open = true;
  if (!link?.matches(".show")) return;
  event.preventDefault();
  jump(link);
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches(".id")) copy(event.target);
});

addEventListener("popstate", revisit);

// Not every browser lets the style sheet unfold a group for paper.
addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("details:not([open], .folded)")];
  const setOpen = (open) => closed.forEach((group) => Object.assign(group, { open }));
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
});
