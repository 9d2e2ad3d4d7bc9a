import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { allDiagnostics, Analyzer } from '../../language/analyze.js';
import { locateDiagnostics } from '../../language/base/located.js';
import { noSolutionFound } from '../../language/diagnostics/no-solution-found.js';
import { Budget } from '../../solver/base/budget.js';
import { trialSolve } from '../../solver/runs/trial.js';
import {
  COAST,
  compileText,
  DOMINOES,
  expectDiagnostic,
  expectDiagnostics,
  compileValid,
} from '../support/tiles.js';

const RIVER = 'tile grass { edges land  weight 5 }\ntile river { edges land  north south: flow }\n';

test.each(readdirSync('test/fixtures/cases'))('%s gets what its header says', (name) => {
  const text = readFileSync(`test/fixtures/cases/${name}`, 'utf8');
  const header = (key) => new RegExp(`^// ${key}: (.*)`, 'm').exec(text)?.[1].split(' ') ?? [];
  const diagnostics = locateDiagnostics(
    compileText(text).sources,
    allDiagnostics(compileText(text)),
    () => undefined,
  );
  const found = diagnostics.find(({ code }) => code === header('expect')[0]);
  const lines = [found, ...found.related].map(({ line }) => String(line));
  expect(diagnostics.filter(({ severity, code }) => severity === 'error' && code !== found.code)).toEqual([]);
  expect(lines).toEqual(expect.arrayContaining(header('cites')));
  expect(lines.filter((line) => header('omits').includes(line))).toEqual([]);
  if (header('perTile').length > 0)
    expect([...new Analyzer().analyze(compileValid(text))].at(-1).maps[0].taccl.perTile).toEqual(
      header('perTile').map(Number),
    );
});

describe('no-neighbor', () => {
  test('suggests a near miss', () => {
    expect(
      expectDiagnostic('tile a { edges land } tile b { edges land  east: «lnad» }', 'no-neighbor', {
        besides: ['near-miss'],
      }).fixed[0],
    ).toBe('tile a { edges land } tile b { edges land  east: land }');
  });

  test('suggests a list that reads the other way', () => {
    expect(
      expectDiagnostic('tile a { edges [p q] } tile b { edges [p q]  east: «[q p]» }', 'no-neighbor').message,
    ).toContain('Did you mean [p q]?');
  });

  test('names all the sides that have no socket', () => {
    expect(
      expectDiagnostic('tile a { edges s } tile «b» { north south: s }', 'no-neighbor', {
        besides: ['dead-tile'],
      }).message,
    ).toContain('east and west sides of b');
  });

  test('counts boundary tiles, and up and down only in 3D', () => {
    expectDiagnostics(
      'tile a { edges s } tile b { edges s  north: sky } boundary tile sky { south: sky } map m { boundary north: sky }',
      [],
    );
    expectDiagnostic(
      'tile a { edges s  up down: v } tile «b» { edges s  down: v } map m { size 4x4x4 }',
      'no-neighbor',
    );
  });
});

describe('dead-tile', () => {
  const SPIRE =
    'tile a { edges s } tile «spire» { edges s  north: top } tile «cap» { edges s  south: top  north: nothing } boundary tile o { edges s }';

  test('says why', () => {
    const [spire, cap] = expectDiagnostics(`${SPIRE} map m { boundary o }`, ['dead-tile', 'dead-tile'], {
      besides: ['no-neighbor'],
    });
    expect(spire.message).toContain('only cap may be north of spire');
    expect(cap.message).toContain('no tile of the map may be north of cap');
  });

  test('spares a tile that another map can hold, or that is banned', () => {
    const unmarked = SPIRE.replace(/[«»]/g, '');
    expectDiagnostics(`${unmarked} map m { boundary o } map n { }`, [], { besides: ['no-neighbor'] });
    expectDiagnostics(`${unmarked} map m { boundary o  ban [spire cap] }`, [], { besides: ['no-neighbor'] });
  });
});

describe('no-effect', () => {
  test.each([
    [`${COAST}«allow sand east of water»`, 'fits without it'],
    ['tile a { edges s } «allow a beside a»', 'fits without it'],
    [`${COAST}«forbid water beside grass»`, 'may touch anyway'],
    [`${COAST}«allow water above sand»`, 'no map has depth'],
    [`${COAST}map m { «permit sand» }`, 'nothing has taken'],
    [`${COAST}map m { pin sand at 1, 1  «pin sand at 1, 1» }`, 'like that already'],
    [`${COAST}map m { «ban sand at 1, 1»  pin grass at 0..2, 1 }`, 'later `pin`'],
    [`${COAST}map m { «weight sand 1» }`, 'that weight already'],
    [`${COAST}map m { «boundary north: sand»  boundary water }`, 'override all'],
    [`${COAST}map m { «seed 1»  seed 2 }`, 'a later one'],
    ['tile a { «weight 1»  edges s  weight 2 }', 'a later one'],
  ])('%s', (marked, why) => {
    const { message, fixed } = expectDiagnostic(marked, 'no-effect');
    expect(message).toContain(why);
    expectDiagnostics(fixed[0], []);
  });

  test('spares statements that overlap only in part', () => {
    expectDiagnostics(
      `${COAST}map m { ban sand at 0..3, 0  ban sand at 2..5, 0  permit sand at 1, 0  weight sand 2  weight sand 1 at 0, 0  boundary water  boundary north: sand }`,
      [],
    );
  });
});

describe('correlation', () => {
  test('taccl gives the reach and the block', () => {
    expect(expectDiagnostic(`${COAST}map «m» { }`, 'taccl').message).toMatch(/TACCL 3×3.*block of 8/);
  });

  test('unbounded-correlation names the axis and the structure, not its background, and can be silenced', () => {
    const { message, related, fixed } = expectDiagnostic(`${RIVER}map «m» { }`, 'unbounded-correlation');
    expect(message).toMatch(/What river builds cannot end along y \(north to south\)/);
    expect(related).toEqual(['river']);
    expectDiagnostics(fixed.at(-1), []);
  });

  test('block-too-small offers the recommended size, and spares an axis that the map fills', () => {
    expect(
      expectDiagnostic(`${COAST}map m { solver poms { block «2x9» } }`, 'block-too-small').fixed[0],
    ).toContain('block 8 }');
    expectDiagnostics(`${COAST}map m { size 2x30  solver poms { block 2x9 } }`, []);
  });
});

test('an ignore comment silences its own code, on the next line, and never an error', () => {
  expectDiagnostic(
    `${COAST}// tilewright-ignore no-effect\nallow sand beside sand\n// tilewright-ignore dead-tile\n«allow sand beside sand»`,
    'no-effect',
  );
  expectDiagnostic('// tilewright-ignore unknown-name\ngroup g = «x»', 'unknown-name');
});

test('no-solution-found is for a trial that stalls without a proof, and never says impossible', () => {
  const compilation = compileValid(`${DOMINOES} map m { size 23x23  boundary wrap }`);
  const trial = trialSolve(compilation.maps[0].problem, 1, new Budget(3e6));
  expect(trial.outcome).toBe('stalled');
  const { code, message } = noSolutionFound(compilation, compilation.maps[0], trial);
  expect([code, /impossible|unsatisfiable/i.test(message)]).toEqual(['no-solution-found', false]);
  expect(allDiagnostics(compilation).map((diagnostic) => diagnostic.code)).toContain('no-solution-found');
});

test('analysis is cached by the compiled problem, and can be cancelled', () => {
  let calls = 0;
  const analyzer = new Analyzer(() => calls++);
  const workFor = (text) => {
    calls = 0;
    Array.from(analyzer.analyze(compileValid(text)));
    return calls;
  };
  expect(workFor(COAST)).toBeGreaterThan(0);
  expect(workFor(`// a comment\n${COAST.replace('#38d', '#000')}`)).toBe(0);
  const cancelling = new Analyzer(() => {
    throw new Error('cancelled');
  });
  expect(() => [...cancelling.analyze(compileValid(COAST))]).toThrow('cancelled');
});
