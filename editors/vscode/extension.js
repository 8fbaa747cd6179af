// Starts `smarty-native lsp` for Smarty templates. docs/editors.md says how to package and install this client.
'use strict';

const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
function activate() {
  const command = workspace.getConfiguration('smartyNative').get('path') || 'smarty-native';
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ language: 'smarty', scheme }));
  client = new LanguageClient('smartyNative', 'smarty-native', { command, args: ['lsp'] }, { documentSelector });
  return client.start();
}

/** @returns {Promise<void> | undefined} */
function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}

module.exports = { activate, deactivate };
