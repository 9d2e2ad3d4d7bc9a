const USE_LINE = /^use "([^"]*)".*\n/gm;

/** An example with the files that it uses after it, since an untitled document has no folder to find them in. */
export async function inOneFile(name: string, read: (path: string) => Promise<string>): Promise<string> {
  const text = await read(name);
  const used = await Promise.all([...text.matchAll(USE_LINE)].map(([, path]) => read(path)));
  return [text.replace(USE_LINE, '').replace(/\n{3,}/g, '\n\n'), ...used].join('\n');
}
