/* global Phaser */
import { generate } from 'tilewright/solver';
import * as crypt from './crypt.js';
import * as platformer from './platformer.js';

const CELL = 16;

const asked = new URLSearchParams(location.search);
const form = document.querySelector('form');
for (const name of ['game', 'danger']) if (asked.has(name)) form.elements[name].value = asked.get(name);
const name = form.elements.game.value || 'platformer';
const game = { crypt, platformer }[name];
form.elements.danger.disabled = game !== platformer;
const say = (text) => (document.querySelector('[role=status]').textContent = text);

/** A search can give up. Another seed is then the cure. */
async function newLevel() {
  const rules = await (await fetch(`${name}.json`)).json();
  const params = game === platformer ? { danger: Number(form.elements.danger.value) } : {};
  for (let seed = Number(asked.get('seed') ?? Date.now()); ; seed++) {
    const level = await generate(rules, { seed, params });
    if (level.status === 'solved') return level;
    if (level.status === 'unsatisfiable') throw new Error('These rules have no level.');
  }
}

/** A tile is named `brink`, or `brink@m0` when it is mirrored, or `door@90` when it is turned. */
function draw(scene, tileName, x, y) {
  const [, tile, mirrored, degrees] = /^([^@]*)(?:@(m?)(\d+))?/.exec(tileName);
  const image = scene.add.image((x + 0.5) * CELL, (y + 0.5) * CELL, 'art', game.FRAMES.indexOf(tile));
  return image.setFlipX(mirrored === 'm').setAngle(Number(degrees ?? 0));
}

function build(scene, level) {
  const { cells, objects, properties, size, tiles } = level;
  const objectTiles = new Set(objects.map(({ tile }) => tile));
  const solids = [];
  cells.forEach((tile, cell) => {
    const image = draw(
      scene,
      objectTiles.has(tile) ? game.FRAMES[0] : tiles[tile],
      cell % size[0],
      Math.floor(cell / size[0]),
    );
    if (properties[tile].solid) solids.push(image);
  });
  const things = objects.map((object) => ({
    ...object,
    image: draw(scene, tiles[object.tile], ...object.at),
  }));
  const hero = things.find((thing) => thing.name === 'hero');
  hero.image.setDepth(1);
  scene.cameras.main.setBounds(0, 0, size[0] * CELL, size[1] * CELL).startFollow(hero.image, true);
  game.start(scene, {
    level,
    cell: CELL,
    solids,
    hero,
    things: things.filter((thing) => thing !== hero),
    say,
  });
}

const level = await newLevel();
new Phaser.Game({
  type: Phaser.CANVAS,
  parent: document.querySelector('main'),
  width: game.VIEW[0] * CELL,
  height: game.VIEW[1] * CELL,
  zoom: 2,
  pixelArt: true,
  audio: { noAudio: true },
  physics: { default: 'arcade' },
  scene: {
    preload() {
      this.load.spritesheet('art', `../art/${name}.png`, { frameWidth: CELL, frameHeight: CELL });
    },
    create() {
      build(this, level);
    },
  },
});
