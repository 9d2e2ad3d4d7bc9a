import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import typescript from 'typescript-eslint';

import { noCircles } from './scripts/lib/no-circles.js';

const FOLDERS = ['solver', 'formats', 'host', 'language', 'server', 'client', 'cli', 'library', 'test'];
const NO_NODE = { regex: '^node:', message: 'This code runs in a browser.' };

/** Each may import only those before it. The files at the top of solver/ come last. */
const SOLVER_LAYERS = [
  'base',
  'lattice',
  'model',
  'check',
  'propagation',
  'weights',
  'graphs',
  'search',
  'blocks',
  'repair',
  'requirements',
  'analysis',
  'algorithms',
  'runs',
  'endless',
];

const onlySolverIndex = {
  regex: '^(\\.\\./)+solver/(?!index\\.js$)',
  message: 'Outside solver/, import only solver/index.js. See docs/code-map.md.',
};

const onlySolverPackages = {
  regex: '^(?!\\.|(seedrandom|simplex-noise|yalps|lru-cache)$)',
  message: 'The solver depends on seedrandom, simplex-noise, yalps and lru-cache alone.',
};

/** Code in `files` may import from the folders in `allowed`, and nothing that `more` names. */
function layer(files, allowed, ...more) {
  const others = FOLDERS.filter((folder) => !allowed.includes(folder));
  const folders = {
    regex: `^(\\.\\./)+(${others.join('|')})/`,
    message: `This layer may import only ${allowed.join(', ')}. See docs/code-map.md.`,
  };
  const patterns = [folders, onlySolverIndex, ...more];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** It names what is allowed, so that a folder which is not in the order cannot be used by any layer. */
function solverLayer(name, place) {
  const earlier = SOLVER_LAYERS.slice(0, place);
  return layer([`solver/${name}/**`], ['solver'], onlySolverPackages, {
    regex: `^(\\.\\./)+(?!\\.|(${['generated', ...earlier].join('|')})/|[\\w-]+\\.js$)`,
    message: `solver/${name} may import only earlier layers: ${earlier.join(', ') || 'none'}. See docs/code-map.md.`,
  });
}

const onlyProtocol = {
  regex: '/server/(?!protocol\\.js$)',
  message: 'The client knows the server by its protocol alone.',
};

const onlyWords = {
  regex: '/language/(?!words/)',
  message: 'The client takes nothing from the language but its words for what the solver reports.',
};

export default defineConfig(
  { ignores: ['dist', '.cache', '*/generated', 'test/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.js', '**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['examples/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['{solver,formats,host,language,server,client,cli,library}/**/*.{ts,tsx}'],
    plugins: { regexp, tilewright: { rules: { 'no-circles': noCircles } } },
    rules: {
      'tilewright/no-circles': 'error',
      // Users' files go through these expressions, and must not be able to make one slow.
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': 'error',
    },
  },
  layer(['solver/**'], ['solver'], onlySolverPackages),
  SOLVER_LAYERS.map(solverLayer),
  {
    files: ['solver/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'console'],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'BinaryExpression[operator="**"][left.value!=2], MemberExpression[object.name="Math"][property.name=/^(log|exp|pow|hypot|cbrt|random|a?(sin|cos|tan))/]',
          message:
            'Engines round this differently, and a seed must repeat in all of them. See solver/base/exact.ts.',
        },
      ],
    },
  },
  layer(['formats/**'], ['formats', 'solver'], NO_NODE),
  layer(['host/**'], ['host', 'formats', 'solver']),
  layer(['language/**'], ['language', 'formats', 'solver'], NO_NODE),
  layer(['language/{base,syntax,compile}/**'], ['language', 'formats', 'solver'], NO_NODE, {
    regex: '^\\.\\./analysis/|/(diagnostics|editor)/',
    message: 'Checks and editor services build on the compiler, and not the other way round.',
  }),
  layer(['server/**'], ['server', 'language', 'formats', 'solver'], NO_NODE),
  layer(['server/node/**'], ['server', 'host', 'language', 'formats', 'solver']),
  layer(['library/**'], ['library', 'host', 'language', 'formats', 'solver'], NO_NODE),
  layer(
    [
      'library/{solver,generate,opened-map,shapes,field-shapes,field-conflicts,map-size,stored,rules-file,types}.ts',
    ],
    ['library', 'formats', 'solver'],
    NO_NODE,
  ),
  layer(['cli/**'], ['cli', 'library', 'server', 'host', 'language', 'formats', 'solver']),
  layer(
    ['client/**'],
    ['client', 'server', 'language', 'formats', 'solver'],
    onlyProtocol,
    onlyWords,
    NO_NODE,
  ),
  {
    files: ['{formats,language,server,client}/**'],
    ignores: ['server/node/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer'] },
  },
);
