import {
  CodeActionKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type Diagnostic as LspDiagnostic,
  type Range,
} from 'vscode-languageserver';
import { SEVERITIES, type Diagnostic } from '../../language/diagnostics/diagnostic.js';
import type { Snapshot } from '../snapshot.js';

const SEVERITY = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
} as const;
/** Editors show no more than about this many for a file. */
const MAX_PUBLISHED = 1000;
const MANUAL = new URL('../docs/diagnostics.md', import.meta.url);

function convert(snapshot: Snapshot, { code, message, span, related }: Diagnostic): LspDiagnostic {
  return {
    code,
    message,
    source: 'tilewright',
    severity: SEVERITY[SEVERITIES[code]],
    range: snapshot.rangeOf(span),
    codeDescription: { href: `${MANUAL.href}#${code}` },
    tags: code === 'no-effect' ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((remark) => ({
      message: remark.message,
      location: { uri: snapshot.uri, range: snapshot.rangeOf(remark.span) },
    })),
  };
}

export function publishable(snapshot: Snapshot): LspDiagnostic[] {
  return snapshot.diagnostics.slice(0, MAX_PUBLISHED).map((diagnostic) => convert(snapshot, diagnostic));
}

export function quickFixes(snapshot: Snapshot, range: Range): CodeAction[] {
  const [start, end] = [snapshot.offsetAt(range.start), snapshot.offsetAt(range.end)];
  return snapshot.diagnostics
    .filter(({ span }) => span.start <= end && start <= span.end)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map(({ title, edits }, index) => ({
        title,
        kind: CodeActionKind.QuickFix,
        isPreferred: index === 0,
        diagnostics: [convert(snapshot, diagnostic)],
        edit: { changes: { [snapshot.uri]: snapshot.textEdits(edits) } },
      })),
    );
}
