#!/usr/bin/env node
/**
 * Starts the command line from V8's compiled code, since compiling it would take longer than most commands do. That
 * code suits one version of V8, so it is made by the build, or else by the first run that may write beside the bundle.
 */
import { createRequire } from 'node:module';

/** The build puts in a hash of the bundle. V8 itself compares only lengths. */
declare const BUNDLE_HASH: string;

// Importing one of Node's modules would load all that it exports lazily.
const load = createRequire(import.meta.url);
const { readFileSync, renameSync, rmSync, writeFileSync } = load('node:fs') as typeof import('node:fs');
const { Script } = load('node:vm') as typeof import('node:vm');

const bundle = load.resolve('./commands.cjs');
const cache = `${bundle}.${BUNDLE_HASH}-${process.versions.v8}-${process.arch}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });

function saveCache(): void {
  const temporary = `${cache}.${process.pid}`;
  try {
    writeFileSync(temporary, '');
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cache);
  } catch {
    // A folder that cannot be written to costs only time.
    rmSync(temporary, { force: true });
  }
}

// The build runs several commands in turn, and each adds the functions that it needed.
if (!cachedData || process.env.TILEWRIGHT_TRAINING) process.once('exit', saveCache);
(script.runInThisContext() as (require: NodeJS.Require, url: string) => void)(load, import.meta.url);
