// Retakes the pictures in docs/images, in a real VS Code. Build first. It needs ImageMagick and pngquant.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, run } from '../../scripts/lib/run.js';
import { Workbench } from '../support/workbench.js';

const WIDE = { width: 1400, height: 820 };
const button = ({ preview }, name) => preview.getByRole('button', { name }).first();

/** By theme and picture: the example, the window, what to do there, and whether the picture is of the preview alone. */
const SHOTS = {
  'Default Dark Modern': {
    editor: {
      file: 'crypt',
      viewport: WIDE,
      async act(code) {
        await code.focusEditor();
        await code.page.keyboard.press('Control+End');
        await code.editor
          .locator('.view-line', { hasText: /reach\sboss/ })
          .locator('span span', { hasText: /^reach$/ })
          .click();
        await code.page.mouse.move(0, 0);
      },
    },
    'seeds-dark': {
      file: 'realm',
      viewport: { width: 1800, height: 820 },
      act: ({ preview }) => preview.getByLabel('Compare').selectOption('seeds'),
      isCropped: true,
    },
    'analysis-dark': {
      file: 'maze',
      viewport: { width: 1500, height: 860 },
      act: ({ preview }) => preview.getByRole('tab', { name: 'Analysis' }).click(),
      isCropped: true,
    },
  },
  'Default Light Modern': {
    // First, since an edited file keeps its tab in the next window.
    'castle-light': { file: 'castle', viewport: WIDE },
    'paint-light': {
      file: 'roads',
      viewport: WIDE,
      async act(code) {
        await button(code, 'Pin a tile').click();
        await code.preview.getByLabel('Palette').getByRole('button', { name: 'tree' }).click();
        const { x, y, width, height } = await code.preview.locator('.map-canvas').boundingBox();
        await code.page.mouse.move(x + 0.25 * width, y + 0.55 * height);
        await code.page.mouse.down();
        await code.page.mouse.move(x + 0.45 * width, y + 0.55 * height, { steps: 8 });
        await code.page.mouse.up();
        await code.focusEditor();
        await code.page.keyboard.press('Control+End');
      },
    },
  },
  'Default High Contrast': {
    'impossible-narrow': { file: 'impossible', viewport: { width: 760, height: 640 }, isCropped: true },
  },
};

const EXAMPLES =
  'overworld crypt platformer village realm castle sketch roads world arena circuit maze'.split(' ');

const pathOf = (name) => join(root, 'docs/images', `${name}.png`);
/** The pictures ship in the .vsix. */
const shrink = (name) => run('pngquant', ['--force', '--nofs', '--ext', '.png', pathOf(name)]);

const only = process.argv.slice(2);
const folder = join(mkdtempSync(join(tmpdir(), 'tilewright-')), 'examples');
for (const [theme, shots] of Object.entries(SHOTS)) {
  const wanted = Object.entries(shots).filter(([name]) => only.length === 0 || only.includes(name));
  if (wanted.length === 0) continue;
  const code = await Workbench.start({
    settings: {
      'workbench.colorTheme': theme,
      'window.title': 'Tilewright',
      'editor.fontSize': 13,
      'breadcrumbs.enabled': false,
    },
  });
  for (const [name, { file, viewport, act, isCropped }] of wanted) {
    cpSync(join(root, 'examples'), folder, { recursive: true });
    await code.open(folder, { openFile: join(folder, `${file}.tiles`) }, { viewport });
    await code.preview.locator('.card:not([data-status="running"])').first().waitFor();
    await code.page.keyboard.press('Control+b');
    await act?.(code);
    await code.page.waitForTimeout(3000);
    await (isCropped ? code.page.locator('iframe.webview.ready') : code.page).screenshot({
      path: pathOf(name),
    });
    shrink(name);
    await code.command('File: Revert File');
  }
  await code.stop();
}
if (only.length === 0 || only.includes('examples')) {
  const maps = EXAMPLES.map((name) => join(folder, '..', `${name}.png`));
  for (const [index, name] of EXAMPLES.entries())
    run(process.execPath, ['dist/cli.js', 'generate', `examples/${name}.tiles`, '-o', maps[index]]);
  const layout = [
    '-resize',
    '240x200^',
    '-gravity',
    'center',
    '-extent',
    '240x200',
    '-tile',
    '6x',
    '-geometry',
    '+3+3',
  ];
  run('montage', ['-background', 'none', ...maps, ...layout, pathOf('examples')]);
  shrink('examples');
}
rmSync(join(folder, '..'), { recursive: true });
