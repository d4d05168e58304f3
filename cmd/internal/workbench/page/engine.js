// The way to the toolchain on a server. A static site has wasm/engine.js in its place.

export class Engine {
  /**
   * @param {string} method
   * @param {object} question
   * @param {AbortSignal} signal
   * @returns {Promise<any>}
   */
  async ask(method, question, signal) {
    const response = await fetch(`api/${method}`, { method: "POST", body: JSON.stringify(question), signal });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }
}
