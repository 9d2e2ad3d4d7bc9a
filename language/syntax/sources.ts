import type { AstNode, CstNode } from 'langium';
import { attempt, checkLimit, FormatError } from '../../formats/format-error.js';
import { LIMITS } from '../../formats/limits.js';
import type { FileSet } from '../../formats/loading.js';
import { folderOf, resolveBeside, type FileId } from '../../formats/paths.js';
import type { Diagnostic, TextSpan } from '../base/diagnostic.js';
import type { Statement, Use } from '../generated/ast.js';
import { Source, type ErrorSpan } from './source.js';

/** Texts that were parsed before. What has not changed in them is not parsed again. */
export type KnownSources = (file: FileId) => Source | undefined;

export function parsed(file: FileId, text: string, known?: KnownSources): Source {
  const earlier = known?.(file);
  return earlier?.text === text ? earlier : new Source(file, text, earlier);
}

/** A file with all that it uses. */
export class Sources {
  /** The main file first. */
  readonly byFile = new Map<FileId, Source>();
  /** A used file's statements stand where it is first used, without its maps and its title. */
  readonly statements: Statement[] = [];
  /** The syntax errors that bear on these statements. */
  readonly errorSpans: ErrorSpan[] = [];
  /** One for each `use` whose file cannot be read. */
  readonly unread: Diagnostic[] = [];
  private readonly owners = new Map<CstNode | undefined, Source>();

  constructor(
    readonly main: Source,
    private readonly files: FileSet,
    /** Not kept: it leads to the compilation before, and so to all of them. */
    known?: KnownSources,
  ) {
    this.include(main, known);
  }

  /** The pictures, models and samples that the statements name. */
  get assets(): FileId[] {
    return this.statements.flatMap((statement) =>
      statement.$type === 'Use' ? [] : this.sourceOf(statement).filesNamedBy(statement),
    );
  }

  sourceOf(node: AstNode): Source {
    return this.owners.get(node.$cstNode?.root) ?? this.main;
  }

  sourceAt({ file }: Pick<TextSpan, 'file'>): Source {
    return this.byFile.get(file) ?? this.main;
  }

  spanOf(node: AstNode, property?: string, index?: number): TextSpan {
    return this.sourceOf(node).spanOf(node, property, index);
  }

  /** Causes first; then in the order of the files, and of the text in each. */
  sorted(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const order = new Map([...this.byFile.keys()].map((file, index) => [file, index]));
    return diagnostics.toSorted(
      (a, b) =>
        Number(b.isCause ?? false) - Number(a.isCause ?? false) ||
        (order.get(a.span.file) ?? 0) - (order.get(b.span.file) ?? 0) ||
        a.span.start - b.span.start,
    );
  }

  private include(source: Source, known?: KnownSources): void {
    this.byFile.set(source.file, source);
    const isBroughtIn = (type: string | undefined): boolean =>
      source === this.main || (type !== 'MapDeclaration' && type !== 'Title');
    if (source !== this.main) for (const root of source.roots) this.owners.set(root, source);
    for (const errorSpan of source.errorSpans)
      if (isBroughtIn(errorSpan.statement?.$type)) this.errorSpans.push(errorSpan);
    for (const statement of source.statements) {
      if (isBroughtIn(statement.$type)) this.statements.push(statement);
      const used = statement.$type === 'Use' && this.open(source, statement, known);
      if (used) this.include(used, known);
    }
  }

  /** Undefined for a file that is in already, or cannot be read. */
  private open(user: Source, node: Use, known?: KnownSources): Source | undefined {
    const written = resolveBeside(user.file, node.path);
    const file = this.byFile.has(written) ? written : this.files.spellingOf(written);
    if (this.byFile.has(file)) return undefined;
    const text = attempt(() => {
      checkLimit('Up to here, the file', this.byFile.size + 1, LIMITS.usedFiles, 'or more used files');
      return tilesText(this.files.readText(file));
    });
    if (text instanceof FormatError) {
      this.unread.push({
        code: text.code,
        span: user.spanOf(node, 'path'),
        message: `"${node.path}": ${text.message}`,
      });
      return undefined;
    }
    // The library is given a text without its name, so a circle back to it shows only in the text.
    const isMain = text === this.main.text && folderOf(file) === folderOf(this.main.file);
    return isMain ? undefined : parsed(file, text, known);
  }
}

export function tilesText(text: string): string {
  if (text.includes('\0'))
    throw new FormatError('This is not a text file. `tilewright import` reads other formats.');
  return text;
}
