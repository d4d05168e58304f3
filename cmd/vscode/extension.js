// Starts autocode lsp for the languages that package.json names. The server does all the rest.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const command = vscode.workspace.getConfiguration("autocode").get("path", "autocode");
  /** @type {{id: string}[]} */
  const languages = context.extension.packageJSON.contributes.languages;
  const documentSelector = languages.map(({ id }) => ({ language: id }));
  client = new LanguageClient("autocode", "Autocode", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    client = undefined;
    vscode.window.showErrorMessage(`Cannot start ${command}. Put it on PATH, or give its place in the setting autocode.path.`);
  }
};

exports.deactivate = () => client?.stop();
