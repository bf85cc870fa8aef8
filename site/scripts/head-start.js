// Not a module, so that Python starts loading while the page still is. python.js takes the worker over.
if (location.protocol !== "file:") {
  const worker = new Worker(new URL("worker.js", document.currentScript.src), { type: "module" });
  const missed = [];
  worker.onmessage = worker.onerror = (event) => missed.push(event);
  window.headStart = { worker, missed };
}
