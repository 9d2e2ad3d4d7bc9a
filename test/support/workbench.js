// Drives a real VS Code: code-server with the packaged extension in a clean profile.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installCodeServer, startCodeServer, workbenchUrl } from '../../scripts/lib/code-server.js';
import { packageExtension } from '../../scripts/lib/vsix.js';
import { launchBrowser } from './browser.js';

const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'window.commandCenter': false,
  'git.enabled': false,
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
};

/** VS Code has errors of its own, such as for the requests that are blocked here. */
const OURS = /tilewright|dist\/preview|blob:/i;

export class Workbench {
  /** What went wrong in the extension's code, in any page, frame or worker. */
  errors = [];

  static async start({ settings = {}, withExtension = true, isTrusting = true } = {}) {
    installCodeServer();
    const profile = mkdtempSync(join(tmpdir(), 'tilewright-profile-'));
    const vsix = withExtension ? packageExtension(join(profile, 'tilewright.vsix')) : undefined;
    const server = await startCodeServer({
      profile,
      vsix,
      isTrusting,
      settings: { ...SETTINGS, ...settings },
    });
    return Object.assign(new Workbench(), { profile, server, browser: await launchBrowser() });
  }

  /** A new window. `prepare` gets its page before it loads. */
  async open(folder, payload, { viewport = { width: 1400, height: 860 }, prepare } = {}) {
    await this.page?.context().close();
    this.page = await (
      await this.browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] })
    ).newPage();
    // On a busy machine, the browser's extension host alone takes half of this to start.
    this.page.setDefaultTimeout(60_000);
    const note = (text) => OURS.test(text) && this.errors.push(text);
    this.page.on('pageerror', (error) => note(error.stack ?? error.message));
    this.page.on(
      'console',
      (message) => message.type() === 'error' && note(`${message.text()} ${message.location().url}`),
    );
    // Nothing may leave this machine, though VS Code would ask for updates and walkthroughs.
    await this.page.context().route(
      (url) => url.hostname !== '127.0.0.1' && !url.hostname.endsWith('.vscode-resource.vscode-cdn.net'),
      (route) => route.abort(),
    );
    await prepare?.(this.page);
    await this.page.goto(workbenchUrl(this.server.url, folder, payload));
    await this.page.locator('.monaco-workbench').waitFor();
  }

  get preview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('iframe#active-frame');
  }

  get editor() {
    return this.page.locator('.editor-instance .monaco-editor').first();
  }

  get unsavedBadge() {
    return this.page.locator('.activitybar [aria-label*="unsaved file"]').first();
  }

  async pick(text) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  }

  explorerItem(name) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name });
  }

  /** The quick fixes at the cursor. */
  async fixes() {
    await this.page.keyboard.press('Escape');
    await this.page.keyboard.press('Control+.');
    await this.page.waitForTimeout(500);
    return this.page.locator('.action-widget .monaco-list-row.action').allInnerTexts();
  }

  async command(title) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input').fill(`>${title}`);
    await this.pick(title);
  }

  /** Accepts the path that a dialog suggests. */
  async acceptPath(ending) {
    const input = this.page.locator('.quick-input-widget input');
    await this.page.waitForFunction(
      (end) => globalThis.document.querySelector('.quick-input-widget input')?.value.endsWith(end),
      ending,
    );
    await input.press('Enter');
  }

  async focusEditor() {
    await this.editor.locator('.native-edit-context, textarea.inputarea').focus();
  }

  /** The disk has a file's text a moment before VS Code takes it for saved. */
  async untilSaved() {
    await this.unsavedBadge.waitFor({ state: 'detached' });
  }

  async goTo(line, column = 1) {
    await this.focusEditor();
    await this.page.keyboard.press('Control+g');
    await this.page.locator('.quick-input-widget input').fill(`:${line}:${column}`);
    await this.page.keyboard.press('Enter');
    // Keys that come before the editor has the focus again are lost.
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
    await this.focusEditor();
  }

  /** The lines in view, without hints. */
  visibleText() {
    return this.editor.locator('.view-lines > .view-line').evaluateAll((lines) =>
      lines
        .sort((a, b) => parseInt(a.style.top) - parseInt(b.style.top))
        .map((line) =>
          [...line.querySelectorAll('span > span:not([class*="dyn-rule"])')]
            .map((part) => part.textContent)
            .join('')
            .replaceAll('\u00a0', ' '),
        )
        .join('\n'),
    );
  }

  async stop() {
    await this.browser.close();
    this.server.stop();
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
