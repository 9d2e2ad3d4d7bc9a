import { openWorld } from 'tilewright/solver';

const COLORS = {
  deep: '#27609c',
  water: '#3f88c0',
  sand: '#ecd9a0',
  grass: '#8fc464',
  forest: '#3f8a4f',
  village: '#c8553d',
};
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** The cells along a chunk, and the pixels along a cell. */
const CHUNK = 32;
const CELL = 8;

const query = new URLSearchParams(location.search);
const world = openWorld(await (await fetch('rules.json')).json(), { seed: Number(query.get('seed') ?? 1) });
const player = { x: Number(query.get('x') ?? 0), y: Number(query.get('y') ?? 0) };
const canvas = document.querySelector('canvas');
const screen = canvas.getContext('2d');
/** The pictures of the chunks in view. One that is dropped comes back the same. */
let chunks = new Map();

function drawChunk(origin) {
  const { cells, tiles } = world.generateSync({ origin, size: [CHUNK, CHUNK] });
  const picture = new OffscreenCanvas(CHUNK, CHUNK);
  const context = picture.getContext('2d');
  cells.forEach((tile, cell) => {
    context.fillStyle = COLORS[tiles[tile]];
    context.fillRect(cell % CHUNK, Math.floor(cell / CHUNK), 1, 1);
  });
  return picture;
}

/** The north-west cells of the chunks in view, nearest first. */
function originsInView() {
  const along = (middle, pixels) => {
    const [first, last] = [-1, 1].map((side) => Math.floor((middle + (side * pixels) / CELL / 2) / CHUNK));
    return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * CHUNK);
  };
  const distance = ([x, y]) => Math.hypot(x + CHUNK / 2 - player.x, y + CHUNK / 2 - player.y);
  return along(player.x, canvas.width)
    .flatMap((x) => along(player.y, canvas.height).map((y) => [x, y]))
    .sort((a, b) => distance(a) - distance(b));
}

/** Makes at most one chunk, so that walking stays smooth. */
function drawFrame() {
  [canvas.width, canvas.height] = [innerWidth, innerHeight];
  const [left, top] = [canvas.width >> 1, canvas.height >> 1];
  const origins = originsInView();
  const missing = origins.find((origin) => !chunks.has(String(origin)));
  if (missing) chunks.set(String(missing), drawChunk(missing));
  chunks = new Map([...chunks].filter(([key]) => origins.some((origin) => String(origin) === key)));
  screen.imageSmoothingEnabled = false;
  for (const [x, y] of origins) {
    const picture = chunks.get(String([x, y]));
    if (picture)
      screen.drawImage(
        picture,
        left + (x - player.x) * CELL,
        top + (y - player.y) * CELL,
        CHUNK * CELL,
        CHUNK * CELL,
      );
  }
  screen.lineWidth = 2;
  screen.strokeRect(left - 1, top - 1, CELL + 2, CELL + 2);
  document.querySelector('output').value = `${player.x}, ${player.y}`;
  canvas.ariaBusy = String(Boolean(missing));
  requestAnimationFrame(drawFrame);
}

addEventListener('keydown', ({ key, shiftKey }) => {
  const [east, south] = STEPS[key] ?? [0, 0];
  player.x += east * (shiftKey ? 8 : 1);
  player.y += south * (shiftKey ? 8 : 1);
});
drawFrame();
