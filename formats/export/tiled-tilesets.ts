import type { Structured } from '../document.js';
import type { Output } from '../host.js';
import { fileNameOf, pathFrom, resolveBeside } from '../paths.js';
import { writePng } from '../pictures/png.js';
import type { PlacedTileset } from '../tiled/frame.js';
import { element, XML_DECLARATION, xmlText, type XmlElement } from '../xml.js';
import type { OwnSheet, TiledPlan } from './tiled-plan.js';

type Json = Readonly<Record<string, unknown>>;
type Move = (written: string) => string;

/** A tile set as a map refers to it or embeds it, in the map's own syntax, and the files that go with it. */
export interface WrittenTileset {
  readonly entry: Structured;
  readonly outputs: readonly Output[];
}

function movedXml(node: XmlElement, move: Move): XmlElement {
  const key =
    node.name === 'image'
      ? 'source'
      : node.name === 'property' && node.attributes.type === 'file'
        ? 'value'
        : 'template';
  const written = node.attributes[key];
  return {
    ...node,
    attributes: { ...node.attributes, ...(written && { [key]: move(written) }) },
    children: node.children.map((child) => movedXml(child, move)),
  };
}

function movedJson(root: Json, move: Move): Json {
  return JSON.parse(JSON.stringify(root), function (this: Json, key, value: unknown) {
    const isPath = key === 'image' || key === 'template' || (key === 'value' && this.type === 'file');
    return isPath && typeof value === 'string' && value ? move(value) : value;
  }) as Json;
}

function reference(syntax: Structured['syntax'], firstgid: number, source: string): Structured {
  return syntax === 'xml'
    ? { syntax, root: element('tileset', { firstgid, source }) }
    : { syntax, root: { firstgid, source } };
}

/** An embedded tile set is carried over whole. For a map of the other syntax it becomes a file of its own, which Tiled reads as well. */
function original(
  { firstGid, tileset }: PlacedTileset,
  syntax: Structured['syntax'],
  mapPath: string,
  stem: string,
): WrittenTileset {
  if (!tileset.isEmbedded)
    return { entry: reference(syntax, firstGid, pathFrom(mapPath, tileset.path)), outputs: [] };
  const move: Move = (written) => pathFrom(mapPath, resolveBeside(tileset.path, written));
  const { document } = tileset;
  const entry: Structured =
    document.syntax === 'xml'
      ? {
          syntax: 'xml',
          root: movedXml(
            { ...document.root, attributes: { ...document.root.attributes, firstgid: String(firstGid) } },
            move,
          ),
        }
      : { syntax: 'json', root: movedJson({ ...document.root, firstgid: firstGid }, move) };
  if (entry.syntax === syntax) return { entry, outputs: [] };
  const path = `${stem}.${firstGid}.${entry.syntax === 'xml' ? 'tsx' : 'tsj'}`;
  const content =
    entry.syntax === 'xml'
      ? XML_DECLARATION +
        xmlText({ ...entry.root, attributes: { ...entry.root.attributes, firstgid: undefined } })
      : JSON.stringify({ ...entry.root, type: 'tileset', firstgid: undefined });
  return { entry: reference(syntax, firstGid, fileNameOf(path)), outputs: [{ path, content }] };
}

function own(
  { columns, firstGid, names, picture }: OwnSheet,
  { frame }: TiledPlan,
  syntax: Structured['syntax'],
  stem: string,
): WrittenTileset {
  const path = `${stem}.tileset.png`;
  const [{ width, height }, source] = [picture, fileNameOf(path)];
  const facts = {
    firstgid: firstGid,
    name: fileNameOf(stem),
    tilewidth: frame.grid.width,
    tileheight: frame.grid.height,
    tilecount: (columns * height) / frame.grid.height,
    columns,
  };
  const entry: Structured =
    syntax === 'xml'
      ? {
          syntax,
          root: element('tileset', facts, [
            element('image', { source, width, height }),
            ...names.map((value, id) =>
              element('tile', { id }, [
                element('properties', {}, [element('property', { name: 'name', value })]),
              ]),
            ),
          ]),
        }
      : {
          syntax,
          root: {
            ...facts,
            margin: 0,
            spacing: 0,
            image: source,
            imagewidth: width,
            imageheight: height,
            tiles: names.map((value, id) => ({ id, properties: [{ name: 'name', type: 'string', value }] })),
          },
        };
  return { entry, outputs: [{ path, content: writePng(picture) }] };
}

export function writeTilesets(
  plan: TiledPlan,
  syntax: Structured['syntax'],
  mapPath: string,
): WrittenTileset[] {
  const stem = mapPath.replace(/\.\w+$/, '');
  return [
    ...plan.frame.tilesets.map((placed) => original(placed, syntax, mapPath, stem)),
    ...(plan.sheet ? [own(plan.sheet, plan, syntax, stem)] : []),
  ];
}
