// Runs inside the extension host: of desktop VS Code (desktop.js) and of code-server (extension-host.test.ts).
/* eslint-disable @typescript-eslint/no-require-imports -- the extension host loads suites as CommonJS */
const assert = require('node:assert/strict');
const Mocha = require('mocha');
const vscode = require('vscode');

async function eventually(find) {
  for (;;) {
    const found = await find();
    if (found) return found;
    await new Promise((resume) => setTimeout(resume, 100));
  }
}

async function open(content) {
  const document = await vscode.workspace.openTextDocument({ language: 'tiles', content });
  await vscode.window.showTextDocument(document);
  return document;
}

const TESTS = {
  async 'an impossible map gets its diagnostic'() {
    const { uri } = await open(
      'tile a { edges x } tile b { edges y } map m { pin a at 0, 0  pin b at 1, 0 }',
    );
    const { message, relatedInformation } = await eventually(() =>
      vscode.languages.getDiagnostics(uri).find(({ code }) => code.value === 'unsatisfiable'),
    );
    assert.match(message, /only a may be east of a/);
    assert.equal(relatedInformation.length, 1);
  },

  async 'a tile has a hover with its picture'() {
    const { uri } = await open('tile a { edges x }');
    const hover = await eventually(
      async () =>
        (
          await vscode.commands.executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(0, 5))
        )[0],
    );
    assert.match(hover.contents[0].value, /data:image\/png/);
  },

  async 'the preview opens beside the text'() {
    await open('tile a { edges x }');
    await vscode.commands.executeCommand('tilewright.openPreview');
    const tab = await eventually(() =>
      vscode.window.tabGroups.all
        .flatMap(({ tabs }) => tabs)
        .find(({ input }) => input instanceof vscode.TabInputWebview),
    );
    assert.equal(tab.group.viewColumn, vscode.ViewColumn.Two);
  },

  async 'a document of a virtual file system is checked'() {
    vscode.workspace.registerTextDocumentContentProvider('virtual', {
      provideTextDocumentContent: () => 'tile a { image "a.png" } group g = b',
    });
    const { uri } = await vscode.workspace.openTextDocument(vscode.Uri.parse('virtual:/a.tiles'));
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
    const diagnostics = await eventually(
      () => vscode.languages.getDiagnostics(uri).length > 0 && vscode.languages.getDiagnostics(uri),
    );
    assert.deepEqual(
      diagnostics.map(({ code }) => code.value),
      ['missing-file', 'unknown-name'],
    );
  },
};

exports.run = () => {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  for (const [title, body] of Object.entries(TESTS)) mocha.suite.addTest(new Mocha.Test(title, body));
  return new Promise((pass, fail) =>
    mocha.run((failures) => (failures > 0 ? fail(new Error(`${failures} tests failed.`)) : pass())),
  );
};
