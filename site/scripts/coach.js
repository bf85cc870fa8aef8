// The panel under a practice table, which gives its help a little at a time.
import { byId, showRendered } from "./page.js";

// From least to most. Python offers those that apply to an entry.
const STAGES = ["start", "hint", "slip", "line"];

let offered = [];
let shown = 0;
let drawn = "";

function draw() {
  const next = offered[shown + 1];
  // The line reads best with the slip that it shows still above it.
  const visible = offered.filter((stage, at) => at === shown || (at < shown && stage.name === "slip"));
  const html = visible.map((stage) => stage.html).join("");
  if (html !== drawn) showRendered(byId("advice"), (drawn = html));
  if (!next && document.activeElement === byId("more-help")) byId("advice").focus();
  byId("more-help").hidden = !next;
  byId("more-help").firstChild.textContent = next?.button ?? "";
}

/** Shows the stages of help for one entry, as far as the one called `reached`. */
export function coach({ title, verdict = "", stages, reached = "start" }) {
  offered = stages;
  shown = Math.max(
    0,
    stages.findLastIndex(({ name }) => STAGES.indexOf(name) <= STAGES.indexOf(reached)),
  );
  byId("coach").hidden = false;
  byId("coach").dataset.verdict = verdict;
  byId("coach-title").textContent = title;
  draw();
}

/** Returns the name of the stage that is now shown. */
export function helpMore() {
  shown = Math.min(shown + 1, offered.length - 1);
  draw();
  return offered[shown].name;
}

export function hideCoach() {
  byId("coach").hidden = true;
}

// The browser then keeps the entry in focus clear of the panel, however tall that is.
new ResizeObserver(() => {
  document.documentElement.style.scrollPaddingBottom = `${Math.max(88, byId("coach").offsetHeight + 40)}px`;
  if (document.activeElement.matches(".entry input")) document.activeElement.scrollIntoView({ block: "nearest" });
}).observe(byId("coach"));
