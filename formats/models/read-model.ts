import { toLatin1 } from '../../solver/index.js';
import type { Reading } from '../files.js';
import { FormatError } from '../format-error.js';
import { parseJson } from '../json.js';
import { decodeText } from '../text.js';
import { readVox } from '../voxels/read-vox.js';
import { isVox } from '../voxels/vox-chunks.js';
import { voxelModel } from '../voxels/voxel-model.js';
import { GltfFile } from './gltf-file.js';
import { readGltf } from './gltf.js';
import type { Model } from './model.js';
import { readObj } from './obj.js';

const NOT_A_MODEL = 'This is not an OBJ, GLB, glTF or MagicaVoxel model.';

/** A file with nothing to draw is still an OBJ, as an exporter writes it for an empty tile. */
function isObj(text: string): boolean {
  const starts = text.split(/[\r\n]+/).map((line) => line.trim().split(/\s/, 1)[0]);
  return starts.includes('v') || starts.every((start) => /^(#|$|[ogs]$|mtllib$|usemtl$)/.test(start));
}

function readByContent(reading: Reading): Model | undefined {
  const bytes = reading.files.read(reading.path);
  if (isVox(bytes)) return voxelModel(readVox(bytes, reading.warnings));
  if (toLatin1(bytes.subarray(0, 4)) === 'glTF') return readGltf(GltfFile.ofGlb(bytes, reading));
  const text = decodeText(bytes);
  if (text.trimStart().startsWith('{')) return readGltf(new GltfFile(parseJson(text), reading));
  if (isObj(text)) return readObj(text, reading);
  throw new FormatError(
    /^newmtl\b/m.test(text) ? 'This is a material library. Name the OBJ model that uses it.' : NOT_A_MODEL,
  );
}

/** Reads a model with the files that it names. Undefined, with a warning, for a sound one that cannot be decoded. */
export function readModel(reading: Reading): Model | undefined {
  const model = readByContent(reading);
  if (model?.surfaces.length === 0) reading.warnings.push('The model has no faces, so nothing is drawn.');
  return model;
}
