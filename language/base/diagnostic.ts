import type { FileId } from '../../formats/paths.js';

export type Severity = 'error' | 'warning' | 'information';

/** Every diagnostic code. Each has a section of the same name in docs/diagnostics.md. */
export const SEVERITIES = {
  syntax: 'error',
  'unknown-name': 'error',
  'duplicate-name': 'error',
  'bad-value': 'error',
  'outside-map': 'error',
  'missing-file': 'error',
  'too-large': 'error',
  unsatisfiable: 'error',
  'not-endless': 'error',
  'no-solution-found': 'warning',
  'left-out': 'warning',
  'frozen-changed': 'warning',
  'near-miss': 'warning',
  'same-picture': 'warning',
  'no-neighbor': 'warning',
  'dead-tile': 'warning',
  'no-image': 'warning',
  'empty-region': 'warning',
  'no-effect': 'warning',
  'no-target': 'warning',
  'unbounded-correlation': 'warning',
  'block-too-small': 'warning',
  taccl: 'information',
  'far-from-weights': 'information',
  'unsure-labels': 'information',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

/** Offsets in the text of a file; `end` is exclusive. */
export interface TextSpan {
  readonly file: FileId;
  readonly start: number;
  readonly end: number;
}

export interface Edit {
  readonly span: TextSpan;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Related {
  readonly span: TextSpan;
  readonly message: string;
  /** Present where the place is at fault too. The editor then marks it, and offers these there. */
  readonly fixes?: readonly Fix[];
}

export interface Diagnostic {
  readonly code: Code;
  readonly span: TextSpan;
  readonly message: string;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Fix[];
  /** It stands on a slip that other diagnostics may follow from, and is listed before them. */
  readonly isCause?: boolean;
}

export interface NearMiss extends Diagnostic {
  /** The first mends it. */
  readonly fixes: readonly Fix[];
  /** Ends the sentence "The likely cause is …". */
  readonly slip: string;
}

export const isError = (diagnostic: Diagnostic): boolean => SEVERITIES[diagnostic.code] === 'error';
export const spanContains = (span: TextSpan, { file, start }: TextSpan): boolean =>
  span.file === file && span.start <= start && start <= span.end;

/** The text of a file. */
export interface FileText {
  readonly file: FileId;
  readonly text: string;
}

/** Finds the text that a span stands in. */
export interface Texts {
  sourceAt(span: Pick<TextSpan, 'file'>): FileText;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

/** Where a span will start after these edits. */
export const offsetAfter = ({ file, start }: TextSpan, edits: readonly Edit[]): number =>
  edits
    .filter(({ span }) => span.file === file && span.end <= start)
    .reduce((at, { span, text }) => at + text.length - (span.end - span.start), start);

/** Tells a diagnostic from others by its code and by where it starts, or will start after these edits. */
export const identityOf = ({ code, span }: Diagnostic, edits: readonly Edit[] = []): string =>
  `${code} ${offsetAfter(span, edits)} ${span.file}`;
