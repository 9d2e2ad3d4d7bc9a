import { dirname, isAbsolute, join } from 'node:path';
import { pathFrom, type FileId } from '../formats/paths.js';
import { idOfPath } from '../host/disk.js';
import type { Diagnostic, Texts } from '../language/base/diagnostic.js';
import { locateDiagnostics, type LocatedDiagnostic } from '../language/base/located.js';
import { printable } from './printable.js';

/** A longer source line is cut round the place. */
const SHOWN_WIDTH = 160;

function excerpt(line: string, column: number, length: number): string {
  const from = line.length > SHOWN_WIDTH ? Math.max(0, column - 1 - SHOWN_WIDTH / 2) : 0;
  const shown = line.slice(from, from + SHOWN_WIDTH);
  const before = column - 1 - from;
  return `    ${shown}\n    ${' '.repeat(before)}${'^'.repeat(Math.max(1, Math.min(length, shown.length - before)))}\n`;
}

/** Diagnostics with every file named as the user would: `file` as they wrote it, and others by the way from there. */
export function locateFrom(
  file: string,
  texts: Texts,
  diagnostics: readonly Diagnostic[],
): LocatedDiagnostic[] {
  const own = idOfPath(file);
  const nameOf = (other: FileId): string => {
    const path = pathFrom(own, other);
    return other === own ? file : isAbsolute(path) ? path : join(dirname(file), path);
  };
  return locateDiagnostics(texts, diagnostics, nameOf);
}

/** `file:line:col: severity code: message`, each with its source line and related places. */
export function formatDiagnostics(named: string, texts: Texts, diagnostics: readonly Diagnostic[]): string {
  const linesByFile = new Map<FileId, string[]>();
  const reports = locateFrom(named, texts, diagnostics).map(
    ({ file, line, column, severity, code, message, related }, index) => {
      const { span } = diagnostics[index];
      const lines = linesByFile.get(span.file) ?? texts.sourceAt(span).text.split(/\r\n|\r|\n/);
      linesByFile.set(span.file, lines);
      const notes = related.map(
        (remark) => `  ${remark.file}:${remark.line}:${remark.column}: ${remark.message}\n`,
      );
      return `${file}:${line}:${column}: ${severity} ${code}: ${message}\n${excerpt(lines[line - 1], column, span.end - span.start)}${notes.join('')}`;
    },
  );
  return printable(reports.join(''));
}
