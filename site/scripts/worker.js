// Runs Python off the page's thread, and passes requests to tutor.site.bridge.
import { PYTHON, PACKAGE, SIZES, STYLES } from "./settings.js";

const address = (file) => new URL(`../../${file}`, import.meta.url).href;
const total = Object.values(SIZES).reduce((sum, size) => sum + size);
const plainFetch = self.fetch.bind(self);
let loaded = 0;

async function count(response) {
  const reader = response.body.getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    loaded += piece.value.length;
    postMessage({ progress: { loaded, total } });
  }
}

async function download(file) {
  const response = await plainFetch(address(file));
  if (!response.ok) throw new Error(`${file}: ${response.status}`);
  if (file in SIZES) count(response.clone()).catch(() => {});
  return response;
}

const bytesOf = async (response) => new Uint8Array(await (await response).arrayBuffer());

async function start() {
  const responses = new Map(Object.keys(SIZES).map((file) => [address(file), download(file)]));
  const [libraries, tutor] = [`${PYTHON}/libraries.zip`, PACKAGE].map((file) => bytesOf(responses.get(address(file))));
  // Pyodide fetches its own files. It is handed those already on their way, typed as not every host types them.
  self.fetch = async (url, options) => {
    const response = await (responses.get(String(url)) ?? plainFetch(url, options));
    const mistyped = String(url).endsWith(".wasm") && response.headers.get("Content-Type") !== "application/wasm";
    return mistyped ? new Response(response.body, { headers: { "Content-Type": "application/wasm" } }) : response;
  };
  const modules = ["pyodide.js", "pyodide.asm.js"].map((file) => import(address(`${PYTHON}/${file}`)));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([...modules, ...responses.values()]);
  const indexURL = address(`${PYTHON}/`);
  const loading = loadPyodide({
    indexURL,
    packageBaseUrl: indexURL,
    stdLibURL: `${indexURL}stdlib.zip`,
    createPyodideModule,
  });
  const [pyodide] = await Promise.all([loading, libraries, tutor]);

  const addArchive = (name, bytes) => {
    pyodide.FS.writeFile(`/${name}.zip`, bytes, { canOwn: true });
    pyodide.runPython(`sys.path.insert(0, "/${name}.zip")`);
  };
  pyodide.runPython("import gc, sys; gc.disable()");
  addArchive("libraries", await libraries);
  pyodide.FS.writeFile("/tutor.zip", await tutor, { canOwn: true });
  pyodide.runPython("import zipfile; zipfile.ZipFile('/tutor.zip').extractall('/app'); sys.path.append('/app')");
  const bridge = pyodide.pyimport("tutor.site.bridge");
  bridge.start(JSON.stringify(STYLES));

  const added = new Set();
  return async function answer(name, values) {
    const reply = JSON.parse(bridge.handle(name, JSON.stringify(values)));
    if (!reply.needs || added.has(reply.needs)) return reply;
    addArchive(reply.needs, await bytesOf(download(`${PYTHON}/${reply.needs}.zip`)));
    added.add(reply.needs);
    return answer(name, values);
  };
}

const started = start();
started.then(
  () => postMessage({ ready: true }),
  (error) => postMessage({ failed: String(error) }),
);

self.addEventListener("message", async ({ data: { id, name, values } }) => {
  const answer = await started.catch(() => null);
  try {
    if (answer) postMessage({ id, ...(await answer(name, values)) });
  } catch (error) {
    postMessage({ id, crash: String(error) });
  }
});
