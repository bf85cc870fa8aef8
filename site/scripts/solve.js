// The Solve page: keeps the draft, and has Python solve it after every change.
import { ask, latestOnly } from "./python.js";
import { offerFiles, readFile, saveFile } from "./files.js";
import {
  carriedOver,
  exampleOf,
  firstExample,
  hasForm,
  leaveExample,
  readFields,
  showFault,
  showOutline,
  writeFields,
} from "./form.js";
import { linkedProblem, linkHasProblem, linkTo } from "./link.js";
import { byId, say, showRendered, siteAddress } from "./page.js";
import { recall, remember } from "./storage.js";

const siteTitle = document.title;
let method;
// The data before the latest keystroke or paste.
let lastData;
let solvedYaml = "";
// Counts changes, so that a slow reply never overwrites what was typed meanwhile.
let edits = 0;

const inYaml = () => !byId("yaml-view").hidden;
const draft = () => (inYaml() ? { yaml: byId("yaml").value } : { fields: readFields() });
const onExample = () => lastData === (exampleOf(method).data ?? "");
const looks = () => ({ detail: byId("detail").value, decimal_comma: byId("decimal-comma").checked });

function showDraft({ yaml, fields }) {
  byId("yaml-view").hidden = Boolean(fields);
  byId("form-view").hidden = !fields;
  byId("view-form").ariaPressed = Boolean(fields);
  byId("view-yaml").ariaPressed = !fields;
  method = fields?.method;
  lastData = fields?.data ?? "";
  if (fields) writeFields(fields);
  else byId("yaml").value = yaml;
}

function showOutcome({ html, title, yaml = "", fault }) {
  solvedYaml = yaml;
  showFault(fault, inYaml());
  byId("stale").hidden = !fault;
  // The last solution stays, faded, so that the page does not jump while a figure is half typed.
  byId("solution").inert = Boolean(fault);
  byId("solution").ariaBusy = false;
  for (const button of document.querySelectorAll("[data-solved]")) button.disabled = Boolean(fault);
  byId("announcement").textContent = "";
  if (fault) return;
  showRendered(byId("solution"), html);
  document.title = `${title} · ${siteTitle}`;
  byId("announcement").textContent =
    [...document.querySelectorAll("#solution .answer")].at(-1)?.firstChild.textContent ?? "";
}

const solve = latestOnly(async (outdated) => {
  byId("solution").ariaBusy = true;
  const reply = await ask("solve", { draft: draft(), ...looks() }).catch((fault) => ({ fault }));
  if (reply.columns && !outdated()) showOutline(reply);
  if (!reply.fault || !outdated()) showOutcome(reply);
  if (outdated()) byId("solution").ariaBusy = true;
});

function changed() {
  edits += 1;
  byId("shared").hidden = true;
  // The link no longer says what the page does, and a reload would bring it back.
  if (linkHasProblem()) history.replaceState(null, "", location.pathname + location.search);
  const saved = remember("solve", { draft: draft(), looks: looks() });
  window.onbeforeunload = saved ? null : (event) => event.preventDefault();
  solve();
}

/** Replaces the draft with the one that `make` gives, or says why not. */
async function rewrite(make, key) {
  const before = edits;
  try {
    const made = await make();
    if (edits !== before) return;
    showDraft(made);
    changed();
  } catch (fault) {
    showFault({ message: fault.message, key: key ?? fault.key }, inYaml());
  }
}

/** In the form if it fits there, and otherwise as it is. */
const bestView = (yaml) =>
  ask("as_form", { draft: { yaml } }).then(
    (fields) => ({ fields }),
    () => ({ yaml }),
  );

async function openLink() {
  const before = ++edits;
  try {
    const yaml = await linkedProblem();
    showDraft({ yaml });
    const best = await bestView(yaml);
    if (edits !== before) return;
    showDraft(best);
    solve();
  } catch (error) {
    byId("solution").ariaBusy = false;
    showFault(error);
  }
}

function changeMethod(to) {
  const fields = readFields();
  // Until there are data of the user's own, each method shows its example.
  showDraft({ fields: onExample() ? { ...exampleOf(to), style: fields.style } : carriedOver(fields, method, to) });
}

function dataChanged() {
  if (onExample()) leaveExample(exampleOf(method));
  lastData = byId("key-data").value;
}

function forgetFile() {
  say(byId("file-note"), "");
  byId("file-options").hidden = true;
}

function openFile(file) {
  forgetFile();
  byId("file-options").hidden = !/\.xls[xm]$/i.test(file.name);
  rewrite(async () => {
    const { yaml, data, note } = await readFile(file);
    if (yaml !== undefined) return bestView(yaml);
    if (inYaml()) throw new Error("A data file goes into the form. Open it there, or paste its table under 'data: |'.");
    say(byId("file-note"), note);
    byId("key-data").value = data;
    dataChanged();
    return { fields: { ...readFields(), grid: "", decimal_mark: "" } };
  }, "data");
}

async function share() {
  const link = await linkTo(siteAddress("solve.html"), solvedYaml);
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  byId("shared").hidden = false;
  byId("shared").querySelector("label").textContent =
    `${copied ? "Copied." : "Copy this link."} It holds the whole problem.`;
  byId("link").value = link;
  if (!copied) byId("link").select();
}

function closeMenu(refocus) {
  if (refocus && byId("downloads").open) byId("downloads").firstElementChild.focus();
  byId("downloads").open = false;
}

const CLICKS = {
  "view-form": () => inYaml() && rewrite(async () => ({ fields: await ask("as_form", { draft: draft() }) })),
  "view-yaml": () => inYaml() || rewrite(async () => ({ yaml: await ask("as_yaml", { draft: draft() }) })),
  "add-part": () =>
    rewrite(async () => ({ yaml: await ask("add_part", { draft: draft(), method: byId("new-part").value }) })),
  example() {
    if (lastData && !onExample() && !confirm("Replace your data with this method’s example?")) return;
    forgetFile();
    rewrite(() => ({ fields: { ...exampleOf(method), style: readFields().style } }));
  },
  print: () => print(),
  share,
  practice: async () => location.assign(await linkTo(siteAddress("your-problem.html"), solvedYaml)),
  stale(event) {
    event.preventDefault();
    (document.querySelector("[aria-invalid]") ?? byId("view-form")).focus();
  },
  downloads({ target }) {
    if (!target.dataset.download) return;
    closeMenu(true);
    ask("download", { draft: draft(), form: target.dataset.download, ...looks() }).then(saveFile, showFault);
  },
};

for (const [id, action] of Object.entries(CLICKS)) byId(id).addEventListener("click", action);
addEventListener("click", ({ target }) => byId("downloads").contains(target) || target.download || closeMenu(false));
addEventListener("keydown", ({ key }) => key === "Escape" && closeMenu(true));
addEventListener("hashchange", () => linkHasProblem() && openLink());
byId("problem").addEventListener("submit", (event) => event.preventDefault());
byId("toolbar").addEventListener("input", changed);
byId("problem").addEventListener("input", ({ target }) => {
  if (!target.name && !target.matches("#yaml, [type=range]")) return;
  if (target.name === "method") changeMethod(target.value);
  if (target.name === "data") {
    forgetFile();
    dataChanged();
  }
  changed();
});
offerFiles(openFile);

const saved = recall("solve");
const usable = typeof saved?.draft?.yaml === "string" || hasForm(saved?.draft?.fields?.method);
showDraft(usable ? saved.draft : { fields: firstExample() });
byId("detail").value = saved?.looks?.detail ?? "normal";
byId("decimal-comma").checked = Boolean(saved?.looks?.decimal_comma);
if (linkHasProblem()) openLink();
else solve();
