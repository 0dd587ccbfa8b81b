// The page reads without this. It adds sorting, filtering and zooming.
"use strict";

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const collator = new Intl.Collator(undefined, { numeric: true });

// Empty cells go last either way. A cell with a unit has its number in data-value.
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

// A row stays if each word is in it, or in the heading of its group.
function filter(section, text, status) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  let all = 0;
  let shown = 0;
  for (const body of section.querySelectorAll("tbody")) {
    const group = body.closest("details");
    const heading = group ? group.querySelector("summary").textContent : "";
    const before = shown;
    for (const row of body.rows) {
      const content = [heading, ...[...row.cells].map((cell) => cell.textContent)].join(" ").toLowerCase();
      row.hidden = !words.every((word) => content.includes(word));
      all += 1;
      shown += !row.hidden;
    }
    if (group) group.hidden = shown === before;
    if (group && words.length > 0) group.open = true;
  }
  status.textContent = words.length > 0 ? `${shown} of ${all} rows` : "";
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
  if (before === 1) sheet.style.maxHeight = `min(${sheet.offsetHeight}px, 80vh)`;
  if (after === 1) sheet.style.maxHeight = "";
  sheet.style.setProperty("--zoom", after);
  for (const tier of sheet.querySelectorAll(".tier"))
    tier.setAttribute("display", after >= tier.dataset.from && after < tier.dataset.to ? "inline" : "none");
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

function showInPlan(link) {
  const pin = document.getElementById(link.hash.slice(1));
  const figure = pin.closest("figure");
  const row = link.closest("tr, details");
  const back = make("a", { href: "#", textContent: "Back to the list" });
  for (const old of document.querySelectorAll(".pin.marked")) old.classList.remove("marked");
  for (const old of document.querySelectorAll(".marked-is")) old.replaceChildren();
  pin.classList.add("marked");
  back.onclick = () => {
    row.scrollIntoView({ block: "center" });
    link.focus();
    return false;
  };
  figure.querySelector(".marked-is").append(`\u25EF ${link.textContent}. `, back);
  centreOn(pin);
  figure.scrollIntoView();
  scrollBy(0, Math.max(0, pin.getBoundingClientRect().bottom - 0.8 * innerHeight));
}

for (const heading of document.querySelectorAll("thead th"))
  heading.replaceChildren(make("button", { onclick: () => sortBy(heading) }, heading.textContent));

for (const section of document.querySelectorAll("section")) {
  if (!section.querySelector("tbody")) continue;
  const status = make("span", { className: "about", role: "status" });
  const input = make("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter" });
  input.oninput = () => filter(section, input.value, status);
  section.querySelector("h2").after(make("p", { className: "filter" }, input, status));
}

document.querySelectorAll("figure").forEach(addTools);

document.addEventListener("click", (event) => {
  const link = event.target.closest("a.show");
  if (!link) return;
  event.preventDefault();
  showInPlan(link);
});

addEventListener("beforeprint", () => {
  for (const group of document.querySelectorAll("details")) group.open = true;
});
