import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readPng } from '../../formats/pictures/png.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { fixtureFiles } from '../support/folders.js';
import { encodePng } from '../support/pictures.js';
import { COLORS, colorsOf, MAP, previewSession, withLines } from '../support/preview-session.js';
import { tilewright } from '../support/scratch.js';
import { DOMINOES, generated } from '../support/tiles.js';

describe.skipIf(mustSkip('the preview tests', browserObstacle))('the preview', () => {
  const { host, button, told, sent, footer, show } = previewSession();

  describe('side by side', () => {
    test('every map is a card, and the choice survives a reload', async () => {
      const page = await host.open(`${MAP}map second { size 4x4 }`);
      await host.cards('solved', 2);
      expect(await page.getByRole('heading').allInnerTexts()).toEqual(['m', 'second']);
      await page.getByLabel('Map', { exact: true }).selectOption('second');
      await expect.poll(() => page.getByRole('heading').allInnerTexts()).toEqual(['second']);
      await page.reload();
      await host.cards();
      expect(await page.getByRole('heading').allInnerTexts()).toEqual(['second']);
    });

    test('seeds are compared with linked views, and one is kept', async () => {
      const page = await show(MAP);
      await page.getByLabel('Compare').selectOption('seeds');
      await host.cards('solved', 4);
      expect(await host.colors(10, 2)).toEqual(colorsOf(MAP, { seed: 3 }));
      const before = await host.pixels(3);
      await host.drag({ x: 50, y: 50 }, { x: 120, y: 90 });
      expect(await host.pixels(3)).not.toBe(before);
      await page
        .getByRole('region', { name: 'seed 3' })
        .getByRole('button', { name: 'Keep this seed' })
        .click();
      await expect.poll(() => host.text).toBe(withLines('seed 3'));
    });

    test('solvers are compared, each with its status and time', async () => {
      const page = await show(MAP);
      await page.getByLabel('Compare').selectOption('solvers');
      await host.cards('solved', 6);
      expect(await page.locator('.status').allTextContents()).toEqual(
        Array(6).fill(expect.stringMatching(/Solved \d+ ms/)),
      );
      expect(await host.colors(10, 4)).toEqual(colorsOf(withLines('solver greedy')));
    });

    test('a reroll changes the picture and not the text, until it is kept', async () => {
      await show(MAP);
      await button('Reroll').click();
      await expect.poll(() => host.colors(10)).toEqual(colorsOf(MAP, { seed: 2 }));
      expect(host.text).toBe(MAP);
      await button('Keep this seed').click();
      await expect.poll(() => host.text).toBe(withLines('seed 2'));
    });
  });

  test('watching pauses, steps, marks the block, and ends in the same map', async () => {
    const text = withLines('solver poms { block 4  schedule uniform }');
    const page = await show(text);
    await button('Watch it work').click();
    await expect.poll(() => page.locator('.status').innerText()).toContain('Paused');
    await button('Play').click();
    await button('Pause').click();
    const hasBlock = () =>
      host
        .canvas()
        .evaluate((canvas) =>
          new Uint32Array(
            canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
          ).includes(0xff20b0ff),
        );
    await expect.poll(hasBlock).toBe(true);
    const steps = await told('step');
    await button('Step').click();
    await expect.poll(() => told('step')).toBe(steps + 1);
    await button('Play').click();
    await host.cards();
    expect(await host.colors(10)).toEqual(colorsOf(text));
  });

  describe('between text and picture', () => {
    const PINNED = withLines('pin water at 0..4, *', 'pin sand at 5, *', 'pin grass at 6..9, *');
    const cursorAt = async (line, character) =>
      host.post({
        type: 'highlight',
        highlight: await host.ask('highlight', { position: { line, character } }),
      });

    test('a cell names its tile and opens it; two show their rule', async () => {
      await show(PINNED);
      const place = await host.placer(10);
      await host.canvas().click({ position: place(5, 2) });
      await expect.poll(footer).toContain('sand at 5, 2');
      expect(sent('revealTile')).toMatchObject([{ tile: 'sand' }]);
      await host.canvas().click({ position: place(6, 2) });
      await expect
        .poll(footer)
        .toMatch(/grass may be east of\s+sand: allow sand beside \[sand grass\] line 5/);
    });

    test('the keyboard does the same', async () => {
      const page = await show(PINNED);
      await host.canvas().focus();
      for (const key of ['ArrowLeft', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
      await expect.poll(footer).toContain('water at 4, 5');
      expect(sent('revealTile')).toMatchObject([{ tile: 'water' }]);
    });

    test('taking up a tool ends the dimming', async () => {
      await show(MAP);
      await cursorAt(1, 6);
      await expect.poll(() => host.colors(10)).not.toEqual(colorsOf(MAP));
      await button('Redraw a region').click();
      await expect.poll(() => host.colors(10)).toEqual(colorsOf(MAP));
    });

    test('the cursor lights up a tile or a region', async () => {
      await show(PINNED);
      const plain = await host.pixels();
      await cursorAt(1, 6);
      await expect
        .poll(async () =>
          (await host.colors(10)).slice(4, 7).map((color) => Object.values(COLORS).includes(color)),
        )
        .toEqual([false, true, false]);
      await cursorAt(8, 17);
      await expect.poll(() => host.colors(10)).toEqual(colorsOf(PINNED));
      expect(await host.pixels()).not.toBe(plain);
    });

    test('the cursor on a tile of a lower layer lights it up under the layers above', async () => {
      await show(`${PINNED}tile air { invisible  edges air }\nmap top { over m  pin air at *, * }`);
      await host.page.getByLabel('Map', { exact: true }).selectOption('top');
      await cursorAt(1, 6);
      await expect
        .poll(async () =>
          (await host.colors(10)).slice(4, 7).map((color) => Object.values(COLORS).includes(color)),
        )
        .toEqual([false, true, false]);
    });

    test('a card lists its requirements, and the cursor on one lights up its cells', async () => {
      const text = withLines('count grass 3..5', 'connect sand through water { steps 0..* }');
      const page = await show(text);
      const found = colorsOf(text).filter((color) => color === COLORS.grass).length;
      const list = page.getByRole('list', { name: 'Requirements' }).getByRole('button');
      await expect
        .poll(async () => (await list.allInnerTexts()).map((line) => line.replace(/\s+/g, ' ').trim()))
        .toEqual([
          `count grass 3..5 ${found}`,
          'connect sand through water 1 part',
          expect.stringMatching(/^steps 0\.\.\* shortest walk \d/),
        ]);
      await cursorAt(8, 3);
      await expect
        .poll(async () => (await host.colors(10)).filter((color) => Object.values(COLORS).includes(color)))
        .toEqual(Array(found).fill(COLORS.grass));
      await list.nth(1).click();
      await expect.poll(() => sent('reveal')[0]?.place.range.start.line).toBe(9);
    });

    test('a name is never HTML', async () => {
      const name = '<img src=x onerror=alert(1)>';
      const page = await show(`tile \`${name}\` { edges s } map \`${name}\` { size 2x2 }`);
      await host.canvas().hover();
      await expect.poll(footer).toContain(name);
      for (const tab of ['Tiles', 'Analysis']) await page.getByRole('tab', { name: tab }).click();
      await page.getByRole('rowheader', { name }).waitFor();
      expect(await page.locator('img').count()).toBe(0);
    });
  });

  describe('failure', () => {
    test('an impossible map shows its proof, linked to the lines', async () => {
      const page = await host.open(withLines('pin water at 4, 4', 'pin grass at 5, 4'));
      await expect
        .poll(() => page.getByRole('alert').innerText())
        .toMatch(/only water or sand may be east of water\. line 10\s+.* line 9/);
      const marked = async () =>
        (await host.colors(10)).flatMap((color, cell, all) =>
          color === all[0] || Object.values(COLORS).includes(color) ? [] : cell,
        );
      await expect.poll(marked).toEqual([44, 45]);
      expect(await page.locator('.clue').evaluateAll((clues) => clues.map(({ title }) => title))).toEqual([
        'grass',
        'water',
      ]);
    });

    test('a run that gave up shows its partial map and its hotspots', async () => {
      const page = await host.open(
        `${DOMINOES.replaceAll('{ edges', '{ color #00f  edges')}map m { size 23x23  boundary wrap  solver spheres }`,
      );
      await host.cards('gave-up');
      expect(await page.locator('.explanation').innerText()).toContain('Contradictions gathered');
      const colors = await host.colors(23);
      expect([colors.includes('0,0,255'), colors.some((color) => color.split(',')[0] > 200)]).toEqual([
        true,
        true,
      ]);
    });
  });

  test('analysis has heat maps for all tiles or one, frequencies, and the neighbours of each tile', async () => {
    const page = await show(withLines('pin sand at *, 4..5'));
    await page.getByRole('tab', { name: 'Analysis' }).click();
    const plots = () =>
      page.locator('.heat-map svg').evaluateAll((all) => all.map((plot) => plot.getAttribute('aria-label')));
    await expect
      .poll(plots)
      .toEqual([
        'Tiles that change each cell: up to 3 at a cell',
        'Options removed from each cell: up to 6 at a cell',
      ]);
    expect(await page.locator('.heat-map .block').count()).toBe(2);
    await page.getByLabel('Tiles to fix').selectOption('one');
    await expect
      .poll(plots)
      .toEqual([expect.stringContaining('up to 1 '), expect.stringContaining('up to 2 ')]);

    const sand = generated(host.text).names.filter((name) => name === 'sand').length;
    expect(await page.getByRole('row', { name: /sand/ }).innerText()).toMatch(
      new RegExp(`33.3%\\s+${sand}.0%`),
    );
    expect(await page.getByLabel('Frequency').innerText()).toMatch(
      /KL divergence from the weights: 0\.\d+ bits/,
    );
    await page.getByRole('tab', { name: 'Tiles' }).click();
    await page.getByLabel('Tile sheet').getByRole('button', { name: 'grass' }).click();
    await expect
      .poll(() =>
        page
          .getByRole('group', { name: 'North' })
          .getByRole('button')
          .evaluateAll((all) => all.map(({ title }) => title)),
      )
      .toEqual(['sand', 'grass']);
  });

  test('an isometric map is drawn and picked as diamonds', async () => {
    await show(
      'sheet s "iso.tsx" tile a { image s(0, 0)  edges e } tile b { color #f00  edges e } map m { size 4x4  ban b  pin b at 3, 0 }',
      { files: fixtureFiles('faults/tiled') },
    );
    const { width, height } = await host.canvas().boundingBox();
    const colorAt = (x, y) =>
      host.canvas().evaluate(
        (canvas, at) =>
          canvas
            .getContext('2d')
            .getImageData(...at, 1, 1)
            .data.join(),
        [x, y],
      );
    expect([await colorAt(width - 60, height / 2), await colorAt(width - 60, height / 2 - 120)]).toEqual([
      '255,0,0,255',
      '0,0,0,0',
    ]);
    await host.canvas().hover({ position: { x: width - 60, y: height / 2 } });
    await expect.poll(footer).toContain('b at 3, 0');
  });

  test('a learned tile goes by its value, is shown in its patch, and exports its value', async () => {
    const page = await show('learn room from "values.csv" map m { size 4x3  boundary room.border }', {
      files: fixtureFiles('faults/csv'),
    });
    await host.canvas().hover({ position: { x: 100, y: 100 } });
    await expect.poll(footer).toContain('room("wall") at 0, 0');
    await button('Export').click();
    await page.getByRole('menuitem', { name: /values/ }).click();
    await expect
      .poll(
        () => existsSync(join(host.folder, 'map.csv')) && readFileSync(join(host.folder, 'map.csv'), 'utf8'),
      )
      .toBe(readFileSync(join(host.folder, 'values.csv'), 'utf8'));
    await page.getByRole('tab', { name: 'Tiles' }).click();
    expect((await page.locator('.patch-group h3').allInnerTexts()).map((text) => text.trim())).toEqual([
      'room("wall") 6',
      'room("floor") 4',
      'room("door") 1',
    ]);
    const patches = await page
      .locator('.patch-group')
      .first()
      .locator('.patch')
      .evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
    expect(new Set(patches).size).toBe(6);
  });

  test('a model is drawn with the texture beside it', async () => {
    await show('tile t { model "external-texture.glb"  edges a  up down: a } map m { size 1x1x2 }', {
      files: { ...fixtureFiles('faults/models'), 'Textures/colormap.png': encodePng([[[0, 255, 0, 255]]]) },
    });
    const hasGreen = ({ data }) =>
      data.some((value, at) => at % 4 === 1 && value > 100 && data[at - 1] + data[at + 1] < 80);
    await expect.poll(async () => hasGreen(readPng(await host.canvas().screenshot()))).toBe(true);
  });

  test('3D loads only when needed, draws OBJ and GLB models, orbits and slices', async () => {
    const page = await show(MAP, {
      files: {
        'roof.obj': 'v -.5 -.5 -.5\nv .5 -.5 -.5\nv 0 .5 0\nv 0 -.5 .5\nf 1 2 3\nf 2 4 3\nf 4 1 3\n',
        'one.tiles': 'tile a { color #00f  edges s } map m { size 1x1 }',
      },
    });
    await tilewright(host.folder, 'generate', 'one.tiles', '-o', 'blue.glb');
    const loadedThree = () => host.requests.some((url) => url.includes('stage'));
    expect(loadedThree()).toBe(false);
    host.edit(`tile base { model "blue.glb" } tile wall { color #0f0 } tile roof { model "roof.obj"  color #f00  rotate }
      allow any beside any  allow any above any  map m { size 3x3x3  pin base at *, *, 0  pin wall at *, *, 1  pin roof at *, *, 2 }`);
    const picture = async () => readPng(await host.canvas().screenshot()).data;
    const hues = async () => {
      const data = await picture();
      return [0, 1, 2].map((channel) =>
        data.some(
          (value, at) =>
            at % 4 === channel &&
            value > 90 &&
            data[at - channel] + data[at - channel + 1] + data[at - channel + 2] < value + 60,
        ),
      );
    };
    await expect.poll(hues).toEqual([true, true, true]);
    expect(loadedThree()).toBe(true);
    const before = Buffer.from(await picture());
    await host.drag({ x: 100, y: 300 }, { x: 220, y: 300 });
    await expect.poll(async () => before.equals(await picture())).toBe(false);
    await page.getByRole('slider').fill('0');
    await expect.poll(hues).toEqual([false, false, true]);
    await host.canvas().hover();
    await expect.poll(footer).toMatch(/base at \d, \d, 0/);
  });

  test('every format can be exported, with the cells that are shown', async () => {
    const page = await show(MAP);
    await button('Reroll').click();
    await expect.poll(() => host.colors(10)).toEqual(colorsOf(MAP, { seed: 2 }));
    for (const format of ['png', 'json', 'csv', 'tmx', 'tmj', 'tscn', 'ldtk', 'glb', 'stl']) {
      await button('Export').click();
      await page
        .getByRole('menuitem', { name: `.${format}` })
        .first()
        .click();
      await expect.poll(() => existsSync(join(host.folder, `map.${format}`))).toBe(true);
    }
    expect(JSON.parse(readFileSync(join(host.folder, 'map.json'), 'utf8'))).toMatchObject({
      seed: 2,
      cells: [...generated(MAP, { seed: 2 }).cells],
    });
  });

  test('a parameter is tried without an edit, is exported as shown, and is written by Keep', async () => {
    const page = await show(
      'param n = 1 in 0..9  tile a { edges g } tile b { edges g  weight 0 } map m { size 4  count b $n }',
    );
    await page.getByLabel('n, slider').fill('7');
    await page.locator('.requirement .obtained', { hasText: '7' }).waitFor();
    await button('Export').click();
    await page.getByRole('menuitem', { name: '.json' }).click();
    const path = join(host.folder, 'map.json');
    await expect
      .poll(() => existsSync(path) && JSON.parse(readFileSync(path, 'utf8')).requirements[0].obtained)
      .toEqual([7]);
    expect([
      host.text.includes('n = 1 in'),
      await page.getByRole('button', { name: 'Pin a tile' }).isDisabled(),
    ]).toEqual([true, true]);
    await button('Keep these values').click();
    await expect.poll(() => host.text).toContain('n = 7 in');
  });

  test('nothing is cut off in a narrow pane', async () => {
    const page = await show(`${MAP}map second { size 4x4 }`, { viewport: { width: 280, height: 600 } });
    await button('Reroll').first().click();
    for (const tab of ['Maps', 'Tiles', 'Analysis']) {
      await page.getByRole('tab', { name: tab }).click();
      expect(
        await page
          .locator('button:visible, select')
          .evaluateAll((all) =>
            all.filter((each) => each.getBoundingClientRect().right > innerWidth).map(({ title }) => title),
          ),
      ).toEqual([]);
    }
  });
});
