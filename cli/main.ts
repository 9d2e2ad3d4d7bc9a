import { Command, CommanderError, Option } from 'commander';
import { FormatError, messageOf } from '../formats/format-error.js';
import { endingsFor, EXPORT_FORMATS } from '../formats/registry.js';
import { causeOf } from '../host/causes.js';
import manifest from '../package.json' with { type: 'json' };
import { ALGORITHMS } from '../solver/index.js';
import {
  collect,
  collectParameter,
  parseOrigin,
  parseSeconds,
  parseSeeds,
  parseSize,
  wholeNumber,
} from './arguments.js';
import { EXIT, statusOf } from './exit.js';
import { printable } from './printable.js';

const MAX_JOBS = 64;
const MAX_PROBE = 1024;

/** Each command's code loads when it runs, which keeps the start quick. */
function lazily<Input, Options>(
  load: () => Promise<(input: Input, options: Options) => number | Promise<number>>,
) {
  return async (input: Input, options: Options): Promise<void> => {
    process.exitCode = await (await load())(input, options);
  };
}

const program = new Command('tilewright')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();

program
  .command('check')
  .description('report errors, impossible maps and hints')
  .argument('<file...>', '.tiles files')
  .option('--json', 'print the diagnostics as JSON')
  .action(lazily(async () => (await import('./commands/check.js')).check));

program
  .command('generate')
  .description('generate a map')
  .argument('<file>', 'a .tiles file')
  .option('--map <name>', 'the map to generate (default: the first)')
  .option('--size <WxH[xD]>', "replace the map's size; of an endless map, the window's", parseSize)
  .option('--origin <X,Y>', 'where the window of an endless map starts (default: 0,0)', parseOrigin)
  .option('--seed <n>', "replace the map's seed", wholeNumber())
  .addOption(
    new Option(
      '--seeds <A..B>',
      'make a map for each of these seeds, on all cores; -o then needs {seed} in its name',
    )
      .argParser(parseSeeds)
      .conflicts('seed'),
  )
  .option('--param <name=value>', "replace a parameter's default; may be repeated", collectParameter)
  .addOption(new Option('--solver <name>', "replace the map's algorithm").choices(ALGORITHMS))
  .option('--timeout <seconds>', 'stop solving after this long', parseSeconds)
  .option(
    '--jobs <n>',
    'threads for a map that takes long; the map is the same for any number (default: one for each core, up to 8)',
    wholeNumber(1, MAX_JOBS),
  )
  .option(
    '-o, --output <file>',
    `write .${EXPORT_FORMATS.join(' .')}; may be repeated (default: JSON on standard output)`,
    collect,
  )
  .option('--embed', 'put the tile sets inside a Tiled map, as Phaser needs')
  .option('--values', 'in a .csv, write what each learned tile shows in its sample, in place of its name')
  .action(lazily(async () => (await import('./commands/generate.js')).generate));

program
  .command('analyze')
  .description("count tiles and pairs, and measure how far a tile's influence reaches (TACCL)")
  .argument('<file>', 'a .tiles file')
  .option('--map <name>', 'the map whose boundary and setup apply (default: the first)')
  .option('--probe <n>', 'run one probe of this side', wholeNumber(1, MAX_PROBE))
  .option('--no-taccl', 'only count')
  .option('--json', 'print the figures as JSON')
  .action(lazily(async () => (await import('./commands/analyze.js')).analyze));

program
  .command('import')
  .description('turn a tile set, a level or a picture into .tiles text')
  .argument('<file>', `.${endingsFor('import').join(' .')}; the format is recognised by content`)
  .requiredOption('-o, --output <file>', 'the .tiles file to write')
  .option('--subset <name>', 'a WFC subset, a set of terrains, or an LDtk level')
  .action(lazily(async () => (await import('./commands/import.js')).importCommand));

program
  .command('compile')
  .description('write the rules as JSON, for tilewright/solver to generate from at run time')
  .argument('<file>', 'a .tiles file')
  .option('-o, --output <file>', 'the .json file to write (default: standard output)')
  .option('--param <name=value>', "replace a parameter's default; may be repeated", collectParameter)
  .action(lazily(async () => (await import('./commands/compile.js')).compile));

program
  .command('format')
  .description('format .tiles files in place')
  .argument('<file...>', '.tiles files')
  .option('--check', 'change nothing; exit with 1 if a file is not formatted')
  .action(lazily(async () => (await import('./commands/format.js')).format));

program
  .command('lsp')
  .description('run the language server on standard input and output')
  // Editors add flags such as --stdio and --clientProcessId.
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async () => (await import('../server/node/platform.js')).serveOnStdio());

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(EXIT.fine);
  console.error(`tilewright: Standard output cannot be written: ${causeOf(error)}.`);
  process.exit(EXIT.usage);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.fine : EXIT.usage;
  } else {
    const isTooLarge = error instanceof FormatError && error.code === 'too-large';
    console.error(`tilewright: ${isTooLarge ? 'too-large: ' : ''}${printable(messageOf(error))}`);
    process.exitCode = statusOf(error);
  }
});
