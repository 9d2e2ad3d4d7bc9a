import { clamp } from '../../solver/index.js';
import type { Reading } from '../files.js';
import { type Material, type TextureUse, WRAP } from './model.js';
import { numbersOf, type ObjLine, objLines } from './obj-lines.js';
import { textureFile } from './textures.js';
import { linearOf } from './vertices.js';

/** How many words follow each option of a texture line. Those with a range take as many numbers as there are. */
const OPTION_WORDS: Readonly<Record<string, number | undefined>> = {
  '-blendu': 1,
  '-blendv': 1,
  '-bm': 1,
  '-boost': 1,
  '-cc': 1,
  '-clamp': 1,
  '-imfchan': 1,
  '-texres': 1,
  '-type': 1,
  '-mm': 2,
  '-o': 3,
  '-s': 3,
  '-t': 3,
};
/** What exporters write for every material, and what glTF's lighting has no place for. */
const PHONG_TERMS = ['ka', 'ks', 'ni', 'illum', 'tf'];
const NORMAL_MAPS = ['norm', 'map_bump', 'bump'];
const READ = new Set([
  'kd',
  'ke',
  'd',
  'tr',
  'ns',
  'pr',
  'pm',
  'map_kd',
  'map_ke',
  'map_d',
  ...NORMAL_MAPS,
  ...PHONG_TERMS,
]);
/** Blender's `Ns` for a mirror. */
const SHINIEST = 1000;

type Statements = ReadonlyMap<string, ObjLine>;

function parseTextureLine({ rest }: ObjLine): { file: string; options: Map<string, string[]> } {
  const words = rest.split(/\s/);
  const options = new Map<string, string[]>();
  let at = 0;
  while (words[at] === '' || Object.hasOwn(OPTION_WORDS, words[at])) {
    const option = words[at++];
    const most = OPTION_WORDS[option] ?? 0;
    const values: string[] = [];
    while (
      values.length < most &&
      at + 1 < words.length &&
      (most === 1 || Number.isFinite(Number(words[at])))
    )
      if (words[at++] !== '') values.push(words[at - 1]);
    options.set(option, values);
  }
  return {
    file: words
      .slice(at)
      .join(' ')
      .replace(/^"(.*)"$/, '$1'),
    options,
  };
}

function textureUse(line: ObjLine | undefined, reading: Reading): TextureUse | undefined {
  if (!line) return undefined;
  const { file, options } = parseTextureLine(line);
  const texture = textureFile(reading, file);
  if (!texture) return undefined;
  const [scaleU = 1, scaleV = 1] = options.get('-s')?.map(Number) ?? [];
  const [offsetU = 0, offsetV = 0] = options.get('-o')?.map(Number) ?? [];
  const isMoved = scaleU !== 1 || scaleV !== 1 || offsetU !== 0 || offsetV !== 0;
  // OBJ counts v from the bottom, and glTF from the top.
  const transform = { scale: [scaleU, scaleV], offset: [offsetU, 1 - scaleV - offsetV] };
  const isClamped = options.get('-clamp')?.[0] === 'on';
  return {
    texture: isClamped ? { ...texture, sampler: { wrapS: WRAP.clamp, wrapT: WRAP.clamp } } : texture,
    extensions: isMoved ? { KHR_texture_transform: transform } : undefined,
  };
}

function colorIn(line: ObjLine | undefined): number[] | undefined {
  if (!line) return undefined;
  const [red, green = red, blue = red] = numbersOf(line, 1);
  const isBytes = Math.max(red, green, blue) > 1 && [red, green, blue].every(Number.isInteger);
  return [red, green, blue].map((value) => clamp(isBytes ? linearOf(value / 255) : value, 0, 1));
}

function materialOf(name: string, statements: Statements, reading: Reading): Material {
  const share = (keyword: string, whole = 1): number | undefined => {
    const line = statements.get(keyword);
    return line && clamp(numbersOf({ ...line, words: line.words.slice(-1) }, 1)[0] / whole, 0, 1);
  };
  const [diffuse, mask] = [statements.get('map_kd'), statements.get('map_d')];
  const isCutOut = diffuse && mask && parseTextureLine(diffuse).file === parseTextureLine(mask).file;
  const unread = [...statements].filter(([key]) => !READ.has(key) || (key === 'map_d' && !isCutOut));
  if (unread.length > 0)
    reading.warnings.push(
      `Of the material "${name}", ${unread.map(([, { keyword }]) => keyword).join(', ')} is left out.`,
    );

  const baseColorTexture = textureUse(diffuse, reading);
  const emissiveTexture = textureUse(statements.get('map_ke'), reading);
  const alpha = share('d') ?? 1 - (share('tr') ?? 0);
  // Beside a texture, exporters write a `Kd` that is only meant for viewers without textures.
  const color = (baseColorTexture ? undefined : colorIn(statements.get('kd'))) ?? [1, 1, 1];
  return {
    name,
    alphaMode: alpha < 1 ? 'BLEND' : isCutOut ? 'MASK' : undefined,
    emissiveTexture,
    emissiveFactor: emissiveTexture ? [1, 1, 1] : colorIn(statements.get('ke')),
    normalTexture: textureUse(NORMAL_MAPS.map((key) => statements.get(key)).find(Boolean), reading),
    pbrMetallicRoughness: {
      baseColorFactor: [...color, alpha],
      baseColorTexture,
      metallicFactor: share('pm') ?? 0,
      roughnessFactor: share('pr') ?? 1 - Math.sqrt(share('ns', SHINIEST) ?? 0),
    },
  };
}

/** The materials of an `.mtl` file that are `wanted`, by name. The textures of others are not read. */
export function readMtl(text: string, wanted: ReadonlySet<string>, reading: Reading): Map<string, Material> {
  const byName = new Map<string, Map<string, ObjLine>>();
  let current: Map<string, ObjLine> | undefined;
  for (const line of objLines(text)) {
    if (line.keyword === 'newmtl') byName.set(line.rest, (current = new Map<string, ObjLine>()));
    else current?.set(line.keyword.toLowerCase(), line);
  }
  return new Map(
    [...byName]
      .filter(([name]) => wanted.has(name))
      .map(([name, statements]) => [name, materialOf(name, statements, reading)]),
  );
}
