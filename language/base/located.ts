import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileId } from '../../formats/paths.js';
import {
  SEVERITIES,
  type Code,
  type Diagnostic,
  type Severity,
  type Texts,
  type TextSpan,
} from './diagnostic.js';

/** Lines and columns count from 1. */
export interface LocatedRemark {
  /** Absent where `nameOf` gives none. */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface LocatedDiagnostic extends LocatedRemark {
  readonly code: Code;
  readonly severity: Severity;
  readonly related: readonly LocatedRemark[];
}

/** Diagnostics as the command line and the library give them. */
export function locateDiagnostics(
  texts: Texts,
  diagnostics: readonly Diagnostic[],
  nameOf: (file: FileId) => string | undefined,
): LocatedDiagnostic[] {
  const documents = new Map<FileId, TextDocument>();
  const place = (span: TextSpan): Omit<LocatedRemark, 'message'> => {
    const document =
      documents.get(span.file) ?? TextDocument.create('', 'tiles', 0, texts.sourceAt(span).text);
    documents.set(span.file, document);
    const { line, character } = document.positionAt(span.start);
    const file = nameOf(span.file);
    return { ...(file !== undefined && { file }), line: line + 1, column: character + 1 };
  };
  return diagnostics.map(({ code, message, span, related = [] }) => ({
    code,
    severity: SEVERITIES[code],
    message,
    ...place(span),
    related: related.map((remark) => ({ ...place(remark.span), message: remark.message })),
  }));
}
