// The way to the toolchain in a site of static files: WebAssembly, in a worker for each lane.

// Compiled once, so that a worker is quickly replaced. A plain host may not give the type that streaming needs.
const toolchain = fetch("autocode.wasm").then(async (response) => {
  if (!response.ok) throw new Error(`autocode.wasm: ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
});

export class Engine {
  /** @type {Worker | undefined} one that has nothing to do */
  #idle;

  /**
   * @param {string} method
   * @param {object} question
   * @param {AbortSignal} signal
   * @returns {Promise<any>}
   */
  async ask(method, question, signal) {
    const module = await toolchain;
    signal.throwIfAborted();
    const worker = this.#idle ?? new Worker("worker.js");
    this.#idle = undefined;
    return new Promise((resolve, reject) => {
      // A worker that is busy hears nothing, so it can only be killed.
      const kill = () => {
        worker.terminate();
        reject(new Error("the worker has stopped"));
      };
      signal.addEventListener("abort", kill);
      worker.onerror = kill;
      worker.onmessage = ({ data }) => {
        signal.removeEventListener("abort", kill);
        if (data.error) {
          worker.terminate();
          return reject(new Error(data.error));
        }
        this.#idle = worker;
        resolve(JSON.parse(data.answer));
      };
      worker.postMessage({ module, method, question: JSON.stringify(question) });
    });
  }
}
