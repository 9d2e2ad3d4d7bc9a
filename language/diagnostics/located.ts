import { TextDocument } from 'vscode-languageserver-textdocument';
import { SEVERITIES, type Code, type Diagnostic, type Severity, type TextSpan } from './diagnostic.js';

/** Lines and columns count from 1. */
export interface Remark {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface LocatedDiagnostic extends Remark {
  readonly code: Code;
  readonly severity: Severity;
  readonly related: readonly Remark[];
}

/** Diagnostics as the command line and the library give them. */
export function locate(text: string, diagnostics: readonly Diagnostic[]): LocatedDiagnostic[] {
  const document = TextDocument.create('', 'tiles', 0, text);
  const place = ({ start }: TextSpan): { line: number; column: number } => {
    const { line, character } = document.positionAt(start);
    return { line: line + 1, column: character + 1 };
  };
  return diagnostics.map(({ code, message, span, related = [] }) => ({
    code,
    severity: SEVERITIES[code],
    message,
    ...place(span),
    related: related.map((remark) => ({ ...place(remark.span), message: remark.message })),
  }));
}
