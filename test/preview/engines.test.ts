// Our exports in the readers of real engines.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { openPage } from '../support/game-page.js';
import { GAME_FILES } from '../support/game.js';
import { scratchFolder, tilewright } from '../support/scratch.js';

const PLAIN = GAME_FILES['game.tiles'].replace(/image t\((\d), 0\)/g, 'color #$1$1f');

describe.skipIf(mustSkip('the tests in engines', browserObstacle)).each([
  ['the user’s tile set', GAME_FILES],
  ['plain colours', { ...GAME_FILES, 'game.tiles': PLAIN }],
])('with %s', (_, files) => {
  async function exported(...args) {
    const folder = scratchFolder(files);
    expect((await tilewright(folder, 'generate', 'game.tiles', ...args)).status).toBe(0);
    return folder;
  }

  test('Excalibur loads a .tmx, with its properties and objects', async () => {
    const folder = await exported('-o', 'm.tmx');
    const contents = `export { TiledResource } from '@excaliburjs/plugin-tiled';`;
    buildSync({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      format: 'esm',
      outfile: join(folder, 'engine.js'),
    });
    const { page } = await openPage([folder]);
    const found = await page.evaluate(`import('/engine.js').then(async ({ TiledResource }) => {
      const map = new TiledResource('/m.tmx', { strict: true });
      await map.load();
      const { tiledTile } = map.getTileLayers()[0].getTileByCoordinate(4, 2);
      return [tiledTile.properties.get('solid'), tiledTile.properties.get('damage'), map.getObjectsByClassName('coin').map((coin) => coin.properties.get('worth'))];
    })`);
    expect(found).toEqual([true, 3, [5, 5, 5]]);
  });

  test('Phaser loads a .tmj, stops at a solid tile, and finds the objects', async () => {
    const { page, errors } = await openPage([
      await exported('-o', 'm.tmj', '--embed'),
      'node_modules/phaser/dist',
    ]);
    await page.addScriptTag({ url: '/phaser.min.js' });
    const found =
      await page.evaluate(`fetch('/m.tmj').then((reply) => reply.json()).then(({ tilesets }) => new Promise((done) => {
      function preload() {
        this.load.tilemapTiledJSON('level', '/m.tmj');
        for (const { name, image } of tilesets) this.load.image(name, image);
      }
      function create() {
        const map = this.make.tilemap({ key: 'level' });
        const layer = map.createLayer('Tiles', map.tilesets.map(({ name }) => map.addTilesetImage(name)));
        layer.setCollisionByProperty({ solid: true });
        const spawn = map.findObject('Objects', ({ type }) => type === 'spawn');
        const player = this.physics.add.existing(this.add.rectangle(spawn.x + 4, spawn.y + 4, 6, 6));
        player.body.setVelocityX(60);
        const coins = map.createFromObjects('Objects', { type: 'coin' });
        this.physics.add.collider(player, layer, (_, { x, y }) => done([x, y, coins.map((coin) => coin.getData('worth'))]));
      }
      new Phaser.Game({ type: Phaser.CANVAS, physics: { default: 'arcade' }, audio: { noAudio: true }, scene: { preload, create } });
    }))`);
    expect([found, errors]).toEqual([[4, 2, [5, 5, 5]], []]);
  });
});
