import type { AstNode, CompositeCstNode, CstNode, GrammarAST, LeafCstNode, RootCstNode } from 'langium';
import { type TokenKind, type Token, endOf } from './tokens.js';

/** Langium's concrete syntax tree, in as little memory as its interfaces allow. */

abstract class Concrete {
  abstract readonly offset: number;
  abstract readonly end: number;
  abstract readonly root: Root;

  get length(): number {
    return this.end - this.offset;
  }

  get text(): string {
    return this.root.fullText.slice(this.offset, this.end);
  }

  get range(): CstNode['range'] {
    const [start, end] = [this.offset, this.end].map((offset) => {
      const lines = this.root.fullText.slice(0, offset).split(/\r\n?|\n/);
      return { line: lines.length - 1, character: lines[lines.length - 1].length };
    });
    return { start, end };
  }
}

export class Leaf extends Concrete implements LeafCstNode {
  readonly offset: number;
  readonly end: number;
  readonly tokenType: TokenKind;

  constructor(
    token: Token,
    readonly container: Composite,
    readonly grammarSource?: GrammarAST.AbstractElement,
  ) {
    super();
    this.offset = token.start;
    this.end = endOf(token);
    this.tokenType = token.kind;
  }

  get hidden(): boolean {
    return this.tokenType.isHidden === true;
  }

  get root(): Root {
    return this.container.root;
  }

  get astNode(): AstNode {
    return this.container.astNode;
  }
}

/** It spans its tokens, without the comments before and after them. */
export class Composite extends Concrete implements CompositeCstNode {
  content: (Leaf | Composite)[] = [];
  end = 0;
  readonly root: Root;

  constructor(
    public astNode: AstNode,
    readonly offset: number,
    public container?: Composite,
    readonly grammarSource?: GrammarAST.AbstractElement,
  ) {
    super();
    this.root = container?.root ?? (this as Composite as Root);
  }

  get hidden(): boolean {
    return false;
  }
}

export class Root extends Composite implements RootCstNode {
  constructor(
    astNode: AstNode,
    offset: number,
    readonly fullText: string,
  ) {
    super(astNode, offset);
  }
}
