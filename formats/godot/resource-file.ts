import { type Document, openDocument } from '../document.js';
import { type Files, readReferred } from '../files.js';
import { FormatError } from '../format-error.js';
import { type FileId, foldersAbove, resolveBeside, resolveIn } from '../paths.js';
import { Call, parseSections, type Section, textOr, type Value } from './resource-text.js';

export const isGodotText = (document: Document, kind = 'scene|resource'): boolean =>
  document.syntax === 'text' &&
  new RegExp(String.raw`^\s*\[gd_(?:${kind})\b`).test(document.text.slice(0, 200));

const sectionsOf = new WeakMap<Document, Section[]>();

export interface Resource {
  readonly file: ResourceFile;
  readonly section: Section;
  readonly type: string;
}

/** A scene or a resource, and what it refers to. */
export class ResourceFile {
  readonly sections: readonly Section[];
  private readonly byId = new Map<string, Section>();
  private knownRoot?: FileId;

  constructor(
    document: Document,
    readonly path: FileId,
    readonly files: Files,
  ) {
    if (document.syntax !== 'text' || !isGodotText(document))
      throw new FormatError('This is not a Godot scene or resource.');
    if (/^[^\]]*\bformat=[12]\b/.test(document.text.slice(0, 200)))
      throw new FormatError(
        'This file is from Godot 3 or earlier. Open its project in Godot 4, and save the file again.',
      );
    const sections = sectionsOf.get(document) ?? parseSections(document.text);
    sectionsOf.set(document, sections);
    this.sections = sections;
    for (const section of sections)
      this.byId.set(`${section.kind} ${JSON.stringify(section.head.get('id'))}`, section);
  }

  /** Where `res://` starts: at the nearest project.godot. */
  get root(): FileId {
    // All are asked for at once, so that one round of loading answers.
    this.knownRoot ??= foldersAbove(this.path)
      .filter((folder) => this.files.exists(resolveIn(folder, 'project.godot')))
      .at(-1);
    if (this.knownRoot === undefined)
      throw new FormatError(
        'Its paths start at res://, but no folder above it has a project.godot. Use the file where it lies in its project.',
      );
    return this.knownRoot;
  }

  /** That of a `.tres`. */
  get main(): Resource | undefined {
    const section = this.sections.find(({ kind }) => kind === 'resource');
    return section && { file: this, section, type: textOr(this.sections[0].head.get('type')) };
  }

  /** The section that an `ExtResource` or a `SubResource` names. */
  sectionOf(reference: Value | undefined): Section | undefined {
    if (!(reference instanceof Call)) return undefined;
    return this.byId.get(
      `${reference.name === 'ExtResource' ? 'ext' : 'sub'}_resource ${JSON.stringify(reference.values[0])}`,
    );
  }

  pathOf(external: Section): FileId {
    const written = textOr(external.head.get('path'));
    return written.startsWith('res://')
      ? resolveIn(this.root, written.slice('res://'.length))
      : resolveBeside(this.path, written);
  }

  /** What a reference leads to, in this file or in one of its own. */
  follow(reference: Value | undefined): Resource | undefined {
    const section = this.sectionOf(reference);
    if (section?.kind !== 'ext_resource')
      return section && { file: this, section, type: textOr(section.head.get('type')) };
    const path = this.pathOf(section);
    return readReferred(this.files, path, (bytes) => new ResourceFile(openDocument(bytes), path, this.files))
      .main;
  }
}
