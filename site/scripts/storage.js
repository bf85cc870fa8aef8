// Work in progress. Each tab keeps its own, and a new tab starts from the last that was saved.
import { siteAddress } from "./page.js";

const STORES = ["sessionStorage", "localStorage"];
const keyFor = (name) => `tutor ${siteAddress("").pathname} ${name}`;

export function recall(name) {
  for (const store of STORES) {
    try {
      const saved = JSON.parse(window[store].getItem(keyFor(name)));
      if (saved) return saved;
    } catch {
      // Blocked or damaged storage is as good as empty.
    }
  }
  return null;
}

/** Returns whether there was anywhere to keep it. */
export function remember(name, value) {
  const kept = STORES.filter((store) => {
    try {
      window[store].removeItem(keyFor(name));
      window[store].setItem(keyFor(name), JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  });
  return kept.length > 0;
}
