/** The tiles in the order of their sheet. The first lies under the objects. */
export const FRAMES =
  'sky turf brink cliff foot soil crate bush cloud:0:0 cloud:1:0 spikes coin flag hero flowers'.split(' ');
export const VIEW = [32, 15];

// In cells and seconds. This jump goes a little higher and farther than that of the `mover`, so every level is fair.
const [GRAVITY, RUN, JUMP_HEIGHT] = [50, 8, 2.7];

export function start(scene, { level, cell, solids, hero: { image }, things, say }) {
  const { physics } = scene;
  const { body } = physics.add.existing(image);
  const home = [image.x, image.y];
  physics.world.setBounds(0, 0, level.size[0] * cell, level.size[1] * cell, true, true, true, false);
  body
    .setSize(9, 14)
    .setOffset(3.5, 2)
    .setGravityY(GRAVITY * cell)
    .setMaxVelocityY(20 * cell)
    .setCollideWorldBounds(true);
  physics.add.collider(image, physics.add.staticGroup(solids));

  let score = 0;
  const tell = () => say(`Run and jump with the arrow keys, to the flag. Score: ${score}`);
  for (const { image: thing, name, properties } of things) {
    physics.add.existing(thing, true);
    if (properties.deadly) thing.body.setSize(10, 5).setOffset(3, 11);
    // One cannot jump over the flag.
    if (name === 'flag') thing.body.setSize(8, 2 * thing.y + cell, false).setOffset(4, -2 * thing.y);
    physics.add.overlap(image, thing, () => {
      if (properties.deadly) return body.reset(...home);
      if (name === 'flag') {
        physics.pause();
        return say(`You win, with a score of ${score}.`);
      }
      score += properties.worth;
      thing.destroy();
      return tell();
    });
  }

  const keys = scene.input.keyboard.createCursorKeys();
  scene.events.on('update', () => {
    body.setVelocityX(RUN * cell * (keys.right.isDown - keys.left.isDown));
    if (body.blocked.down && (keys.up.isDown || keys.space.isDown))
      body.setVelocityY(-cell * Math.sqrt(2 * GRAVITY * JUMP_HEIGHT));
    if (image.y > (level.size[1] + 2) * cell) body.reset(...home);
  });
  tell();
}
