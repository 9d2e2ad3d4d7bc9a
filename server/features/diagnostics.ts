import {
  CodeActionKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type Diagnostic as LspDiagnostic,
  type Range,
} from 'vscode-languageserver';
import type { FileId } from '../../formats/paths.js';
import { workingFixes } from '../../language/analyze.js';
import {
  SEVERITIES,
  type Code,
  type Diagnostic,
  type Fix,
  type Related,
} from '../../language/base/diagnostic.js';
import { memoized } from '../../language/base/memoized.js';
import { changesOf, cursorAt, type DocumentView, type Snapshot } from '../snapshot.js';

/** The address of a code's section in the manual, if the editor can open one. */
export type ManualLink = (code: Code) => string | undefined;

const SEVERITY = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
} as const;
/** A wall may be a thousand pins. */
const MAX_MARKS = 50;

/** What the editor underlines: a diagnostic, or another line that is at fault with it. */
interface Mark {
  readonly diagnostic: Diagnostic;
  readonly remark?: Related;
}

export function marksIn(snapshot: Snapshot, file: FileId): Mark[] {
  const marks = snapshot.diagnostics.flatMap((diagnostic): Mark[] => [
    { diagnostic },
    ...(diagnostic.related ?? [])
      .filter(({ fixes }) => fixes)
      .slice(0, MAX_MARKS)
      .map((remark) => ({ diagnostic, remark })),
  ]);
  return marks.filter(({ diagnostic, remark }) => (remark ?? diagnostic).span.file === file);
}

export function convertMark(
  snapshot: Snapshot,
  { diagnostic, remark }: Mark,
  linkTo: ManualLink,
): LspDiagnostic {
  const { code, message, span, related } = diagnostic;
  const href = linkTo(code);
  const codeDescription = href === undefined ? undefined : { href };
  if (remark)
    return {
      code: 'in-proof',
      codeDescription,
      message: 'This line is a part of what makes a map impossible.',
      source: 'tilewright',
      severity: DiagnosticSeverity.Information,
      range: snapshot.rangeOf(remark.span),
      relatedInformation: [{ message, location: snapshot.locationOf(span) }],
    };
  return {
    code,
    message,
    source: 'tilewright',
    severity: SEVERITY[SEVERITIES[code]],
    range: snapshot.rangeOf(span),
    codeDescription,
    tags: code === 'no-effect' ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((each) => ({
      message: each.message,
      location: snapshot.locationOf(each.span),
    })),
  };
}

/** Deep analysis has tried its own fixes. Those of the quick diagnostics are tried when they are first asked for. */
const fixesIn = memoized(({ compilation, quick }: Snapshot) =>
  memoized((diagnostic: Diagnostic): readonly Fix[] =>
    quick.includes(diagnostic) ? workingFixes(compilation, diagnostic) : (diagnostic.fixes ?? []),
  ),
);
/** Trying a fix compiles the file, and a selection may cover a thousand errors. */
const MAX_FIXED = 8;

export function quickFixes(view: DocumentView, range: Range, linkTo: ManualLink): CodeAction[] {
  const { compilation, snapshot, source } = view;
  const [{ start }, { end }] = [cursorAt(view, range.start), cursorAt(view, range.end)];
  const actions = marksIn(snapshot, source.file)
    .filter(({ diagnostic, remark: { span } = diagnostic }) => span.start <= end && start <= span.end)
    .slice(0, MAX_FIXED)
    .flatMap((mark) =>
      (mark.remark?.fixes ?? fixesIn(snapshot)(mark.diagnostic)).map(({ title, edits }, index) => ({
        title,
        kind: CodeActionKind.QuickFix,
        isPreferred: index === 0,
        diagnostics: [convertMark(snapshot, mark, linkTo)],
        edit: { changes: changesOf([compilation], edits, snapshot.uriOf) },
      })),
    );
  // A cause and its consequence may stand on one word, with the same fix.
  const editOf = ({ edit }: CodeAction): string => JSON.stringify(edit);
  return actions.filter(
    (action, index) => actions.findIndex((other) => editOf(other) === editOf(action)) === index,
  );
}
