import {
  CodeActionKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type Diagnostic as LspDiagnostic,
  type Range,
} from 'vscode-languageserver';
import { SEVERITIES, type Diagnostic } from '../../language/base/diagnostic.js';
import { changesOf, cursorAt, type DocumentView, type Snapshot } from '../snapshot.js';

const SEVERITY = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
} as const;

export function convertDiagnostic(
  snapshot: Snapshot,
  { code, message, span, related }: Diagnostic,
  manual: string | undefined,
): LspDiagnostic {
  return {
    code,
    message,
    source: 'tilewright',
    severity: SEVERITY[SEVERITIES[code]],
    range: snapshot.rangeOf(span),
    codeDescription: manual === undefined ? undefined : { href: `${manual}#${code}` },
    tags: code === 'no-effect' ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((remark) => ({
      message: remark.message,
      location: snapshot.locationOf(remark.span),
    })),
  };
}

export function quickFixes(view: DocumentView, range: Range, manual: string | undefined): CodeAction[] {
  const { compilation, snapshot, source } = view;
  const [{ start }, { end }] = [cursorAt(view, range.start), cursorAt(view, range.end)];
  return snapshot
    .diagnosticsIn(source.file)
    .filter(({ span }) => span.start <= end && start <= span.end)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map(({ title, edits }, index) => ({
        title,
        kind: CodeActionKind.QuickFix,
        isPreferred: index === 0,
        diagnostics: [convertDiagnostic(snapshot, diagnostic, manual)],
        edit: { changes: changesOf([compilation], edits, snapshot.uriOf) },
      })),
    );
}
