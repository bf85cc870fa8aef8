// Files in and out of the Solve page.
import { fromBase64, toBase64 } from "./link.js";
import { byId } from "./page.js";
import { ask, Fault } from "./python.js";
import { FILE_BYTES } from "./settings.js";

export async function readFile(file) {
  // One byte past the limit is enough for Python to refuse it.
  const bytes = await file
    .slice(0, FILE_BYTES + 1)
    .arrayBuffer()
    .catch(() => null);
  if (!bytes) throw new Fault({ message: `${file.name} cannot be read. Choose it again.` });
  const [sheet, range, grid] = ["file-sheet", "file-range", "key-grid"].map((id) => byId(id).value.trim());
  return ask("read_file", {
    name: file.name,
    content: toBase64(new Uint8Array(bytes)),
    sheet,
    cell_range: range,
    grid,
  });
}

/** Calls `open` with each file that is chosen or dropped, and again when another sheet or range is asked for. */
export function offerFiles(open) {
  let last;
  const take = (file) => {
    last = file;
    byId("file-sheet").value = byId("file-range").value = "";
    open(file);
  };
  byId("open-file").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    if (target.files.length) take(target.files[0]);
    target.value = "";
  });
  byId("file-options").addEventListener("change", () => open(last));
  for (const name of ["dragover", "dragleave", "drop"]) {
    addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("problem").classList.toggle("dropping", name === "dragover");
      if (name === "drop" && event.dataTransfer.files.length) take(event.dataTransfer.files[0]);
    });
  }
}

export function saveFile({ name, content }) {
  const href = URL.createObjectURL(new Blob([fromBase64(content)], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
