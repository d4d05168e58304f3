// Runs main.go, which defines answer. wasm_exec.js comes with Go, and defines Go.

/**
 * @type {{
 *   importScripts: (name: string) => void,
 *   Go: new () => {importObject: WebAssembly.Imports, run: (instance: WebAssembly.Instance) => Promise<void>},
 *   answer?: (method: string, question: string) => {answer?: string, error?: string},
 * }}
 */
const scope = /** @type {any} */ (self);

scope.importScripts("wasm_exec.js");

onmessage = async ({ data }) => {
  try {
    if (!scope.answer) {
      const go = new scope.Go();
      go.run(await WebAssembly.instantiate(/** @type {WebAssembly.Module} */ (data.module), go.importObject));
    }
    postMessage(scope.answer?.(data.method, data.question) ?? { error: "the toolchain has stopped" });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
