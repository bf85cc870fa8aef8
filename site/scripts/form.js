// The Solve page's fields. They hold text; Python says what it means.
import { byId, say } from "./page.js";

const view = byId("form-view");
const controls = () => [...view.querySelectorAll("[name]")];
const templateOf = (method) => byId(`form-${method}`);
const listed = (input) =>
  (input.value.match(/\s*'(?:[^']|'')*'|[^,]+/g) ?? []).map((item) => item.trim()).filter(Boolean);
const quoted = (column) => (/[,:#'"{}[\]]|^[*&!%@|>]/.test(column) ? `'${column.replaceAll("'", "''")}'` : column);

// Keys with no field here, such as `source`, are carried along unchanged.
let unshown = {};

export const exampleOf = (method) => JSON.parse(templateOf(method).dataset.example);
export const firstExample = () => JSON.parse(document.querySelector("template[data-first]").dataset.example);
export const hasForm = (method) => Boolean(templateOf(method));

export function readFields() {
  return { ...unshown, ...Object.fromEntries(controls().map((control) => [control.name, control.value])) };
}

export function writeFields(fields) {
  const [main, more] = templateOf(fields.method).content.cloneNode(true).children;
  byId("main-fields").replaceChildren(main);
  byId("more-fields").replaceChildren(more);
  byId("key-method-help").textContent = templateOf(fields.method).dataset.summary;
  unshown = { ...fields };
  for (const control of controls()) {
    const value = fields[control.name] ?? "";
    delete unshown[control.name];
    if (control.options) choose(control, value);
    else control.value = value;
    if (value && control.closest("#more-fields")) control.closest("details").open = true;
  }
  followFields();
}

function choose(select, value) {
  if (value && ![...select.options].some((option) => option.value === value)) select.add(new Option(value));
  select.selectedIndex = Math.max(
    0,
    [...select.options].findIndex((option) => option.value === value),
  );
}

/** The fields for another method. A value is kept only where its key means the same in both. */
export function carriedOver(fields, from, to) {
  const help = (method, name) => templateOf(method).content.getElementById(`key-${name}-help`)?.textContent;
  const meansTheSame = ([name]) => !help(from, name) || help(from, name) === help(to, name);
  const kept = Object.fromEntries(Object.entries(fields).filter(meansTheSame));
  for (const input of templateOf(to).content.querySelectorAll("[data-start]")) kept[input.name] ||= input.dataset.start;
  return { ...kept, method: to };
}

/** Once the example's data are gone, so is the sense of its columns, its wording and its other figures. */
export function leaveExample(example) {
  const columns = example.data?.split("\n")[0].split("\t") ?? [];
  if (columns.length > 1 && columns.every((column) => byId("key-data").value.includes(column))) return;
  for (const control of controls()) {
    const isSetting = ["data", "method", "style"].includes(control.name) || "start" in control.dataset;
    if (!isSetting && control.value === example[control.name]) control.value = "";
  }
}

/** Offers the data's columns, and shows what a blank field stands for in the chosen textbook. */
export function showOutline({ columns, rows, defaults }) {
  byId("outline").textContent = rows ? `Read ${rows} ${rows === 1 ? "row" : "rows"}.` : "";
  for (const control of view.querySelectorAll("[data-default]")) {
    const usual = defaults[control.name] ?? control.dataset.default;
    if (!control.options) control.placeholder = usual;
    else control.options[0].text = usual ? `Default: ${usual}` : "Automatic";
  }
  for (const holder of view.querySelectorAll("[data-columns], .chips")) {
    if (!rows || holder.dataset.offered === JSON.stringify(columns)) continue;
    holder.dataset.offered = JSON.stringify(columns);
    if (holder.options) {
      const { value } = holder;
      holder.replaceChildren(holder.options[0], ...columns.map((column) => new Option(column)));
      choose(holder, value);
      holder.parentElement.hidden = columns.length < 2 && !value && !holder.ariaRequired;
    } else {
      const chip = (textContent) => Object.assign(document.createElement("button"), { type: "button", textContent });
      holder.replaceChildren(...columns.map(chip));
    }
  }
  followFields();
}

function followFields() {
  for (const slider of view.querySelectorAll("[type=range]")) {
    const value = Number(byId(slider.dataset.for).value.replace(",", ".") || NaN);
    if (!Number.isNaN(value)) slider.value = value;
  }
  for (const chip of view.querySelectorAll(".chips button")) {
    chip.ariaPressed = listed(byId(chip.parentElement.dataset.for)).includes(quoted(chip.textContent));
  }
}

/** Puts the message beside its field, or at the top if it has none. */
export function showFault(fault, inYaml = false) {
  const field = fault && byId(inYaml ? "yaml" : `key-${fault.key}`);
  const place = fault && byId(field && (inYaml || !view.hidden) ? `${field.id}-fault` : "problem-fault");
  for (const message of byId("problem").querySelectorAll(".fault"))
    say(message, message === place ? fault.message : "");
  for (const control of byId("problem").querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  field?.setAttribute("aria-invalid", "true");
  if (field?.matches("[data-columns]")) field.parentElement.hidden = false;
  field?.closest("details")?.setAttribute("open", "");
}

view.addEventListener("input", ({ target }) => {
  if (target.type === "range") byId(target.dataset.for).value = target.value;
  followFields();
});

view.addEventListener("click", ({ target }) => {
  if (!target.matches(".chips button")) return;
  const input = byId(target.parentElement.dataset.for);
  const column = quoted(target.textContent);
  const others = "several" in target.parentElement.dataset ? listed(input).filter((item) => item !== column) : [];
  input.value = (target.ariaPressed === "true" ? others : [...others, column]).join(", ");
  input.dispatchEvent(new Event("input", { bubbles: true }));
});
