import type { Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { quickDiagnostics, type Findings } from '../language/analyze.js';
import { compile, type Compilation } from '../language/compile/compile.js';
import type { Diagnostic, Edit, TextSpan } from '../language/diagnostics/diagnostic.js';

/** An earlier state of a file, as a diff shows it. Its URI has the file's path. */
export const isRevision = (uri: string): boolean => /^(git|gitlens|hg|svn|pr|review):/.test(uri);

/** One version of a document, compiled. Findings are attached to the version they were made for, and so never go stale. */
export class Snapshot {
  readonly compilation: Compilation;
  readonly quick: readonly Diagnostic[];
  findings: Findings;
  private readonly document: TextDocument;

  constructor(document: TextDocument, folder: string, previous?: Compilation) {
    // The original changes in place with the next edit.
    this.document = TextDocument.create(
      document.uri,
      document.languageId,
      document.version,
      document.getText(),
    );
    this.compilation = compile(document.getText(), { folder, previous });
    // A revision is read with today's files beside it, and those that it named may be gone by now.
    this.quick = quickDiagnostics(this.compilation).filter(
      ({ code }) => code !== 'missing-file' || !isRevision(document.uri),
    );
    this.findings = {
      diagnostics: [],
      maps: [],
      next: this.compilation.errors.length > 0 ? undefined : 'starting',
    };
  }

  get uri(): string {
    return this.document.uri;
  }

  get version(): number {
    return this.document.version;
  }

  get diagnostics(): Diagnostic[] {
    return [...this.quick, ...this.findings.diagnostics];
  }

  offsetAt(position: Range['start']): number {
    return this.document.offsetAt(position);
  }

  rangeOf({ start, end }: TextSpan): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map(({ span, text }) => ({ range: this.rangeOf(span), newText: text }));
  }
}
