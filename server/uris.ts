import { URI } from 'langium';
import { fileId, isOnDisk, type FileId } from '../formats/paths.js';

/** An earlier state of a file, as a diff shows it. Its URI has the file's path. */
export const isRevision = (uri: string): boolean => /^(git|gitlens|hg|svn|pr|review):/.test(uri);

export function idOfUri(uri: string): FileId {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== 'file' && !isRevision(uri)) return fileId(`${scheme}://${authority}${path}`);
  return fileId(
    authority && scheme === 'file' ? `//${authority}${path}` : path.replace(/^\/(?=[a-z]:)/i, ''),
  );
}

export function uriOfId(file: FileId): string {
  if (isOnDisk(file)) return URI.file(file).toString();
  const [scheme, , authority, ...parts] = file.split('/');
  return URI.from({ scheme: scheme.slice(0, -1), authority, path: `/${parts.join('/')}` }).toString();
}
