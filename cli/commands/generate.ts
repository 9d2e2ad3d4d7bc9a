import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { interruptibly, Refusal } from '../exit.js';
import { Generation, type Options, SEED_MARK } from '../generation.js';

function checkOptions({ embed, output = [], seeds, values }: Options): void {
  const writes = (ending: RegExp): boolean => output.some((path) => ending.test(path));
  if (values && !writes(/\.csv$/i))
    throw new Refusal('--values is for a table: add -o FILE.csv. JSON always has the values.');
  if (embed && !writes(/\.tm[xj]$/i))
    throw new Refusal('--embed is for a Tiled map: add -o FILE.tmx or FILE.tmj.');
  const shared = seeds && seeds[0] < seeds[1] && output.find((path) => !path.includes(SEED_MARK));
  if (shared)
    throw new Refusal(`With --seeds, each map needs a name of its own: put ${SEED_MARK} into ${shared}.`);
}

export async function generate(file: string, options: Options): Promise<number> {
  checkOptions(options);
  const generation = await Generation.of(file, options);
  const { output, seed, seeds } = options;
  await generation.checkOutputs(seeds?.[0]);
  if (output) process.stderr.write(generation.describe(generation.compilation.warnings));
  if (seeds)
    return interruptibly(async (signal) =>
      (await import('../many-seeds.js')).makeAll({ file, options }, seeds, signal),
    );
  const { notes, refusal, status } = await interruptibly((signal) =>
    generation.make(seed, signal, (json) =>
      pipeline(Readable.from(json), process.stdout, { end: false, signal }),
    ),
  );
  process.stderr.write(notes);
  if (refusal) throw new Refusal(refusal, status);
  return status;
}
