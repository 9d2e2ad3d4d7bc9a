/** The tiles in the order of their sheet. The first lies under the objects. */
export const FRAMES =
  'floor cracks wall rock door gold-gate blue-gate chest gold-key blue-key bat skeleton ogre boss hero face'.split(
    ' ',
  );
export const VIEW = [30, 18];

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export function start(scene, { level: { cells, properties, size }, cell, hero, things, say }) {
  const keys = new Set();
  let [[x, y], score] = [hero.at, 0];
  const tell = () =>
    say(
      `Find the boss with the arrow keys. A fight costs points. Keys: ${[...keys].join(', ') || 'none'}. Score: ${score}`,
    );

  function step(event) {
    if (!STEPS[event.key]) return;
    event.preventDefault();
    const to = [x + STEPS[event.key][0], y + STEPS[event.key][1]];
    const thing = things.find(({ at, image }) => image.active && at[0] === to[0] && at[1] === to[1]);
    const { damage = 0, lock, opens, worth = 0 } = thing?.properties ?? {};
    const isOutside = to.some((at, axis) => at < 0 || at >= size[axis]);
    if (isOutside || properties[cells[to[0] + to[1] * size[0]]].solid || (lock && !keys.has(lock))) return;
    [x, y] = to;
    hero.image.setPosition((x + 0.5) * cell, (y + 0.5) * cell);
    thing?.image.destroy();
    score += worth - 10 * damage;
    if (opens) keys.add(opens);
    tell();
    if (thing?.name !== 'boss') return;
    removeEventListener('keydown', step);
    say(`You win, with a score of ${score}.`);
  }

  addEventListener('keydown', step);
  tell();
}
