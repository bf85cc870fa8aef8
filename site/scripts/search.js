// Filters a table of contents as the reader types.
import { byId } from "./page.js";

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[-_]/g, " ");

export function offerSearch(box) {
  const entries = [...document.querySelectorAll(".entries > li")].map((entry) => [entry, plain(entry.dataset.words)]);
  const filter = () => {
    const words = plain(box.value).split(/\s+/).filter(Boolean);
    for (const [entry, text] of entries) entry.hidden = !words.every((word) => text.includes(word));
    for (const chapter of document.querySelectorAll(".chapter")) {
      const count = chapter.querySelectorAll("li:not([hidden])").length;
      const link = document.querySelector(`.finder a[href="#${chapter.id}"]`);
      chapter.hidden = link.parentElement.hidden = count === 0;
      link.querySelector(".count").textContent = count;
    }
    const found = entries.filter(([entry]) => !entry.hidden).length;
    const outcome = found ? `${found} of ${entries.length} match.` : "Nothing matches. Try fewer words.";
    byId("found").textContent = words.length ? outcome : "";
  };
  box.addEventListener("input", filter);
  // Going back restores the words, and so should restore their matches.
  addEventListener("pageshow", filter);
  filter();
}
