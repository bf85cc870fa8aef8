// Small things that every page uses.

export const byId = (id) => document.getElementById(id);
export const siteAddress = (file) => new URL(`../../${file}`, import.meta.url);

/** Shows the text in an element, or hides the element if there is none. */
export function say(element, text) {
  // Setting the same text again would have a screen reader repeat it.
  if (element.textContent !== text) element.textContent = text;
  element.hidden = !text;
}

/** Puts in markup that Python rendered, and in which it has escaped every word of the user's. */
export function showRendered(element, html) {
  element.innerHTML = html;
  makeWideLinesReachable(element);
}

/** What scrolls sideways must take the focus, or a keyboard could not scroll it. */
export function makeWideLinesReachable(element) {
  for (const lines of element.querySelectorAll(".steps")) {
    if (lines.scrollWidth <= lines.clientWidth + 1) continue;
    lines.tabIndex = 0;
    lines.role = "group";
    lines.ariaLabel = "Working";
  }
}

export async function keepOffline() {
  try {
    await navigator.serviceWorker.register(siteAddress("service-worker.js"));
    await navigator.serviceWorker.ready;
    byId("offline").hidden = false;
  } catch {
    // Private windows and plain http have no service workers. The site still works online.
  }
}
