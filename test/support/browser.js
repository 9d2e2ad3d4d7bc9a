import { chromium } from 'playwright-core';
import { findProgram } from '../../scripts/lib/run.js';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];

export const browserPath = findProgram(
  ...(process.env.TILEWRIGHT_BROWSER ? [process.env.TILEWRIGHT_BROWSER] : NAMES),
);
export const browserObstacle = browserPath
  ? undefined
  : 'no browser was found. Install Chromium ("sudo apt install chromium") or Chrome, or set TILEWRIGHT_BROWSER to its path.';

/** Whether tests must be skipped for want of a tool. Under CI=true that is a failure instead. */
export function mustSkip(what, obstacle) {
  if (!obstacle) return false;
  if (process.env.CI === 'true') throw new Error(`Cannot run ${what}: ${obstacle}`);
  process.stderr.write(`Skipping ${what}: ${obstacle}\n`);
  return true;
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: browserPath,
    args: [
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--enable-unsafe-swiftshader',
    ],
  });
}
