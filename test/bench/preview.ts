import { execFileSync } from 'node:child_process';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { PreviewHost } from '../support/preview-host.js';
import { median, row, table, time, timed } from './report.js';

/** 48 corner tiles of three terrains, and two more of plain ground. */
const corners = Array.from({ length: 81 }, (_, code) =>
  [27, 9, 3, 1].map((place) => Math.floor(code / place) % 3),
).filter((tile) => new Set(tile).size < 3);
const TILES = [...corners, ...Array(50 - corners.length).fill([0, 0, 0, 0])]
  .map(
    ([nw, ne, sw, se], index) =>
      `tile t${index} { pixels "${nw}${ne}" "${sw}${se}"  north: [c${nw} c${ne}]  south: [c${sw} c${se}]  west: [c${nw} c${sw}]  east: [c${ne} c${se}] }`,
  )
  .join('\n');
const textWith = (weight, size) =>
  `palette { "0" #38d  "1" #ec8  "2" #5a4 }\n${TILES}\ntile extra { weight ${weight}  edges [c0 c0] }\nmap m { size ${size} }`;

/** Runs in the page: settles with the time of the frame after the card has been solving and is solved again. */
function nextRedraw() {
  const card = document.querySelector('.card');
  addEventListener('pointerup', () => (globalThis.releasedAt = performance.now()), {
    capture: true,
    once: true,
  });
  globalThis.redrawn = new Promise((done) => {
    const observer = new MutationObserver(() => {
      if (card.dataset.status !== 'solved') return;
      observer.disconnect();
      requestAnimationFrame(() => done(performance.now()));
    });
    observer.observe(card, { attributeFilter: ['data-status'] });
  });
}

/** Runs in the page: the time between frames while the view moves. */
async function frameTimes() {
  const canvas = document.querySelector('.map-canvas');
  const times = [];
  canvas.setPointerCapture = () => {};
  canvas.dispatchEvent(new PointerEvent('pointerdown', { clientX: 700, clientY: 400 }));
  for (let frame = 0, last = performance.now(); frame < 90; frame++) {
    canvas.dispatchEvent(
      new PointerEvent('pointermove', { clientX: 700 - 12 * frame, clientY: 400 - 5 * frame }),
    );
    await new Promise(requestAnimationFrame);
    times.push(-last + (last = performance.now()));
  }
  return times;
}

if (!mustSkip('the preview benchmark', browserObstacle)) {
  const host = await PreviewHost.start();
  const report = (title, times) => row(title, time(median(times)), time(Math.max(...times)));
  const heapMegabytes = async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send('HeapProfiler.collectGarbage');
    return ((await session.send('Runtime.getHeapUsage')).usedSize / 2 ** 20).toFixed(1);
  };
  table('The preview, in headless Chromium without a GPU.', 'Work', 'Median', 'Worst');

  let page = await host.open(textWith(1, '48x48'));
  await host.cards();
  const edit = async (weight) => {
    await page.evaluate(nextRedraw);
    return timed(() => {
      host.edit(textWith(weight, '48x48'));
      return page.evaluate(() => globalThis.redrawn);
    });
  };
  const times = [];
  for (let weight = 2; weight < 22; weight++) {
    await page.waitForTimeout(300);
    times.push(await edit(weight));
  }
  report('From an edit to the redrawn 48×48 map of 51 tiles', times);

  page = await host.open(textWith(1, '256x256'));
  await host.cards();
  await page.getByRole('button', { name: 'Pin a tile' }).click();
  const [place, corner] = [await host.placer(256), await host.canvas().boundingBox()];
  const strokeTimes = [];
  for (let count = 0; count < 320; count++) {
    await page.getByRole('button', { name: `t${(7 * count) % 45}`, exact: true }).click();
    const { x, y } = place(2 + ((37 * count) % 252), 2 + ((101 * count) % 251));
    await page.mouse.move(corner.x + x, corner.y + y);
    if (count <= 20 || count >= 300) await page.waitForTimeout(1200);
    await page.evaluate(nextRedraw);
    await page.mouse.down();
    await page.mouse.up();
    strokeTimes.push(await page.evaluate(async () => (await globalThis.redrawn) - globalThis.releasedAt));
  }
  report('From a first stroke, which freezes it, to the redrawn 256×256 map', strokeTimes.slice(0, 1));
  report('From each of the next 20 strokes', strokeTimes.slice(1, 21));
  report('From one more stroke, after 300', strokeTimes.slice(300));
  page = await host.open(textWith(1, '48x48'));
  await host.cards();

  const serverMegabytes = () =>
    Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(host.client.process.pid)])) / 1024);
  const memory = [];
  for (let burst = 0; burst < 3; burst++) {
    for (let stroke = 0; stroke < 1000; stroke++) {
      host.edit(textWith(100 + 1000 * burst + stroke, '48x48'));
      await new Promise((resume) => setTimeout(resume, 10));
    }
    await page.waitForTimeout(1000);
    memory.push(
      `${time(await edit(50 + burst))}; page ${await heapMegabytes(page)} MB, server ${serverMegabytes()} MB`,
    );
  }

  page = await host.open(textWith(1, '1024x1024'));
  await host.cards();
  await host.canvas().hover();
  for (let turn = 0; turn < 6; turn++) await page.mouse.wheel(0, -200);
  report('A frame while panning a 1024×1024 map', await page.evaluate(frameTimes));
  table('Edits ten milliseconds apart.', 'After', 'The next edit, and memory');
  memory.forEach((figures, burst) => row(`${1000 * (burst + 1)} edits`, figures));
  await host.stop();
}
