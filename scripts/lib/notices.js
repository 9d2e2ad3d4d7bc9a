import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

function licenseText(folder) {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|notice|thirdpartynotices)/i.test(name));
  if (files.length > 0)
    return files.map((name) => readFileSync(join(folder, name), 'utf8').trim()).join('\n\n');
  // A few packages keep their licence at the end of their README.
  const readme = readdirSync(folder).find((name) => /^readme/i.test(name));
  return (
    (readme &&
      /^(#+ *)?licen[cs]e\b[\s\S]*/im.exec(readFileSync(join(folder, readme), 'utf8'))?.[0].trim()) ??
    ''
  );
}

/** The licence of every package that has code or assets among these bundled files. */
export function thirdPartyNotices(bundledFiles) {
  const folders = new Set(
    bundledFiles.flatMap((file) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    return `${name} ${version} (${license})\n\n${licenseText(join(root, folder))}\n`;
  });
  return ['Tilewright includes these packages, under these licences.\n', ...notices].join(
    `\n${'-'.repeat(80)}\n\n`,
  );
}
