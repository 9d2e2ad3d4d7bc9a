import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runTool } from './run.js';

/** Runs Langium's generator, and copies the grammar's JSON to a module that can be loaded without Langium's services. */
export function generateGrammar() {
  runTool('langium-cli', 'langium', ['generate']);
  const folder = join(root, 'language/generated');
  const [, literal] = /loadGrammarFromJson\(('.*')\)/.exec(readFileSync(join(folder, 'grammar.ts'), 'utf8'));
  writeFileSync(join(folder, 'grammar-json.ts'), `export const GRAMMAR_JSON: string = ${literal};\n`);
}
