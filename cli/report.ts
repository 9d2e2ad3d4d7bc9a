import type { Diagnostic } from '../language/diagnostics/diagnostic.js';
import { locate } from '../language/diagnostics/located.js';
import { printable } from './printable.js';

/** A longer source line is cut round the place. */
const SHOWN_WIDTH = 160;

function excerpt(line: string, column: number, length: number): string {
  const from = line.length > SHOWN_WIDTH ? Math.max(0, column - 1 - SHOWN_WIDTH / 2) : 0;
  const shown = line.slice(from, from + SHOWN_WIDTH);
  const before = column - 1 - from;
  return `    ${shown}\n    ${' '.repeat(before)}${'^'.repeat(Math.max(1, Math.min(length, shown.length - before)))}\n`;
}

/** `file:line:col: severity code: message`, each with its source line and related places. */
export function formatDiagnostics(file: string, text: string, diagnostics: readonly Diagnostic[]): string {
  const lines = text.split(/\r\n|\r|\n/);
  const reports = locate(text, diagnostics).map(
    ({ line, column, severity, code, message, related }, index) => {
      const { start, end } = diagnostics[index].span;
      const notes = related.map((remark) => `  ${file}:${remark.line}:${remark.column}: ${remark.message}\n`);
      return `${file}:${line}:${column}: ${severity} ${code}: ${message}\n${excerpt(lines[line - 1], column, end - start)}${notes.join('')}`;
    },
  );
  return printable(reports.join(''));
}
