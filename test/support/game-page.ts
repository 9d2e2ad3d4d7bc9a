import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';

const TYPES = { js: 'text/javascript', html: 'text/html', png: 'image/png', json: 'application/json' };

/** A browser page on a server of these folders, the first that has a file. `errors` are those that the page threw. */
export async function openPage(folders, path = '/') {
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, 'http://127.0.0.1');
    if (pathname === '/') return response.setHeader('content-type', TYPES.html).end('<body></body>');
    const file = folders.map((folder) => join(resolve(folder), pathname)).find(existsSync);
    if (!file) return response.writeHead(404).end();
    return response
      .setHeader('content-type', TYPES[file.split('.').at(-1)] ?? 'text/plain')
      .end(readFileSync(file));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const browser = await launchBrowser();
  onTestFinished(() => browser.close().then(() => void server.close()));
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  return { page, errors };
}
