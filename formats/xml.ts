import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { FormatError, parsing } from './format-error.js';
import { LIMITS } from './limits.js';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text?: string;
}

/** The parser's form: the tag's name holds its content, beside `:@` for attributes. Text has the name `#text`. */
type ParsedNode = Record<string, unknown>;

const NOT_XML = 'The XML is not well formed';
const NAMED_ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescape(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(amp|lt|gt|quot|apos));/gi,
    (whole, hex?: string, decimal?: string, name?: string) =>
      name
        ? (NAMED_ENTITIES[name] ?? whole)
        : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

function textOf(node: ParsedNode): string {
  const verbatim = (node['#cdata'] as ParsedNode[] | undefined)?.at(0)?.['#text'] as string | undefined;
  return verbatim ?? unescape((node['#text'] as string | undefined) ?? '');
}

function elementsOf(nodes: readonly ParsedNode[], depth: number): XmlElement[] {
  if (depth > LIMITS.nesting)
    throw new FormatError(`The XML nests more than ${LIMITS.nesting} deep, which is the limit.`, 'too-large');
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ':@');
    if (name === undefined || name.startsWith('#')) return [];
    const content = node[name] as ParsedNode[];
    const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>).map(
      ([key, value]) => [key, unescape(value.replace(/[\t\n]/g, ' '))] as const,
    );
    const text = content.map(textOf).join('');
    return {
      name,
      text,
      attributes: Object.fromEntries(attributes),
      children: elementsOf(content, depth + 1),
    };
  });
}

/** The root element. Entities that a document declares itself are never expanded. */
export function parseXml(source: string): XmlElement {
  // In a tag and outside quotes, a no-break space can only have been meant as a space.
  const inTag = (tag: string): string =>
    tag.replace(/"[^"]*"|\u00a0/g, (match) => (match.length > 1 ? match : ' '));
  const text = source.includes('\u00a0')
    ? source.replace(/<[^<>]*/g, inTag).trim()
    : source.replace(/^\s+(?=<\?xml)/, '');
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw new FormatError(`${NOT_XML} on line ${verdict.err.line}: ${verdict.err.msg}`);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    trimValues: false,
    cdataPropName: '#cdata',
    processEntities: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
  });
  const root = parsing(NOT_XML, () => elementsOf(parser.parse(text) as ParsedNode[], 0)).at(0);
  if (!root) throw new FormatError(`${NOT_XML}: it has no element.`);
  return root;
}

export const childrenNamed = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? [];
export const childNamed = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name);

export function numberAttribute({ name, attributes }: XmlElement, key: string): number | undefined {
  const text = attributes[key]?.trim();
  if (text === undefined) return undefined;
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text)))
    return Number(text);
  const cure = /^[-+]?\d*,\d+$/.test(text) ? ` It has a decimal comma: write ${text.replace(',', '.')}.` : '';
  const which = attributes.name ?? attributes.id;
  throw new FormatError(
    `${key}="${text}" in <${name}>${which === undefined ? '' : ` ${which}`} is not a number.${cure}`,
  );
}

export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>>,
  children: readonly XmlElement[] = [],
): XmlElement {
  return {
    name,
    children,
    attributes: Object.fromEntries(
      Object.entries(attributes).map(([key, value]) => [key, value?.toString()]),
    ),
  };
}

/** XML cannot hold most control characters at all. */
const escape = (text: string): string =>
  text
    .replace(/[&<>"\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');

export function openingTag({ name, attributes }: XmlElement): string {
  return `<${name}${Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escape(value)}"`))
    .join('')}>`;
}

export function xmlText(root: XmlElement, indent = ''): string {
  const start = indent + openingTag(root);
  if (root.children.length > 0)
    return `${start}\n${root.children.map((child) => xmlText(child, `${indent} `)).join('')}${indent}</${root.name}>\n`;
  return root.text ? `${start}${escape(root.text)}</${root.name}>\n` : `${start.slice(0, -1)}/>\n`;
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
